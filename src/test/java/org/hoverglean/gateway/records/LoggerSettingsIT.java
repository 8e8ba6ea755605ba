package org.hoverglean.gateway.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hoverglean.export.SensorSettings;
import org.hoverglean.gateway.ReceivedFrame;
import org.hoverglean.mission.Mission;
import org.hoverglean.radio.PollTiming;
import org.hoverglean.testing.LoggerAir;
import org.hoverglean.testing.LoggerSites;
import org.hoverglean.testing.Peers;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our gateway against the C logger, built with the settings that {@code keys} prints. */
class LoggerSettingsIT {
  private static final double DAY = 86_400;

  @TempDir Path folder;

  /** Loses a tenth of the frames each way. */
  private static final class PeerRadio extends LoggerAir {
    private final PollTiming timing;
    private final PrintWriter in;
    private final BufferedReader out;
    private final Deque<ReceivedFrame> coming = new ArrayDeque<>();
    private final SplittableRandom random = new SplittableRandom(1);
    double now;

    PeerRadio(Mission mission, Process logger) {
      super(mission);
      timing = new PollTiming(mission.radio());
      in = new PrintWriter(logger.outputWriter(UTF_8), true);
      out = logger.inputReader(UTF_8);
    }

    @Override
    public double now() {
      return now;
    }

    @Override
    public double unixAtZero() {
      return 1_800_000_000;
    }

    @Override
    public double transmit(byte[] frame, int preambleSymbols, double atSeconds) {
      coming.clear();
      if (random.nextDouble() >= 0.1) {
        in.println(
            Math.round(1e6 * (atSeconds + timing.airSeconds(frame.length)))
                + " "
                + HexFormat.of().formatHex(frame));
        for (String line : out.lines().takeWhile(text -> !text.equals(".")).toList()) {
          String[] parts = line.split(" ", -1);
          byte[] bytes = HexFormat.of().parseHex(parts[1]);
          if (random.nextDouble() >= 0.1) {
            coming.add(
                new ReceivedFrame(
                    bytes,
                    (double) Long.parseLong(parts[0]) / 1e6 + timing.airSeconds(bytes.length),
                    -70,
                    9));
          }
        }
      }
      return atSeconds;
    }

    @Override
    public List<ReceivedFrame> receive(double untilSeconds) {
      List<ReceivedFrame> heard = new ArrayList<>();
      while (!coming.isEmpty() && coming.element().endSeconds() <= Math.min(now, untilSeconds)) {
        heard.add(coming.remove());
      }
      return heard;
    }
  }

  private Process start(Mission mission, SiteKey key) throws Exception {
    String[] shared = SensorSettings.shared(mission).split("\n\n", -1);
    Files.writeString(folder.resolve("values.inc"), shared[0] + "\n");
    Files.writeString(
        folder.resolve("config.inc"), shared[1] + SensorSettings.own(mission, 7, key));
    Path program = folder.resolve("logger");
    List<Object> command =
        new ArrayList<>(
            List.of(
                "cc",
                "-std=c11",
                "-o",
                program,
                "-Ifirmware-bridge",
                "-I" + folder,
                "src/test/c/logger_peer.c",
                "firmware-bridge/storage/ring.c",
                "firmware-bridge/ports/host/flash_model.c"));
    for (String part : List.of("air", "logger")) {
      try (Stream<Path> files = Files.list(Path.of("firmware-bridge", part))) {
        files.filter(file -> file.toString().endsWith(".c")).forEach(command::add);
      }
    }
    command.add("-lm");
    Peers.run(command.toArray());
    return new ProcessBuilder(program.toString())
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  @ParameterizedTest
  @CsvSource({"EU868, 7, 16", "US915, 9, 140"})
  void threeVisitsBringEveryRecordOnce(String region, int factor, double mostSeconds)
      throws Exception {
    Mission mission =
        LoggerSites.one("EU868", region, "factor: 7", "factor: " + factor, "degC", "°C");
    SiteKey key = new SiteKey("this site's key!".getBytes(UTF_8));
    Process logger = start(mission, key);
    PeerRadio radio = new PeerRadio(mission, logger);
    radio.key = key;
    try {
      for (int visit = 0; visit < 3; visit++) {
        radio.now = 100 + visit * 14 * DAY;
        radio.startFlight(visit + 1);
        for (double end = radio.now + mostSeconds;
            radio.readings.isEmpty() && radio.now < end;
            radio.now += 0.01) {
          radio.gateway.advance();
        }
        assertThat(radio.readings).hasSize(1);
      }
    } finally {
      logger.destroy();
    }

    List<LoggedRecord> records = radio.records;
    assertThat(records).map(LoggedRecord::number).hasSize(2017).doesNotHaveDuplicates();
    for (LoggedRecord record : records) {
      long number = record.number();
      assertThat(record.measurands()).isEqualTo(mission.sensors().records().orElseThrow().values());
      assertThat(record.values())
          .containsExactly(
              number % 50 == 7 ? Double.NaN : (double) (number % 300) / 10,
              (double) (number * 37 % 900 - 400) / 100);
    }
    assertThat(radio.contacts)
        .allMatch(
            contact ->
                Math.abs((double) contact.ticksMs() / 1000 - contact.vehicleSeconds())
                    <= contact.errorSeconds());
    assertThat(radio.marks)
        .isNotEmpty()
        .allMatch(mark -> Math.abs(mark.unixMs() - mark.ticksMs() - 1_800_000_000_000L) <= 1000);
  }
}
