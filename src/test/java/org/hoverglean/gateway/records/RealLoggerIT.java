package org.hoverglean.gateway.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hoverglean.gateway.AirCodec;
import org.hoverglean.gateway.Beacon;
import org.hoverglean.gateway.ReceivedFrame;
import org.hoverglean.testing.BridgeSim;
import org.hoverglean.testing.FieldLoggers;
import org.hoverglean.testing.LoggerAir;
import org.hoverglean.testing.LoggerSites;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The C logger, on its model of flash, drained by the Java gateway. */
class RealLoggerIT extends LoggerAir {
  private static final Instant START = Instant.parse("2026-06-01T00:00:00Z");

  @TempDir Path folder;
  private final List<byte[]> sent = new ArrayList<>();
  private final List<byte[]> answered = new ArrayList<>();
  private final List<ReceivedFrame> inbox = new ArrayList<>();
  private UnaryOperator<List<byte[]>> tamper = frames -> frames;
  private FieldLoggers loggers;
  private Process process;
  private BufferedReader air;
  private double now;
  private double ranUntil;

  RealLoggerIT() {
    super(LoggerSites.one());
    key = FieldLoggers.key();
  }

  private void switchOn(Object... more) throws Exception {
    loggers = new FieldLoggers(mission, folder);
    List<String> command = new ArrayList<>(BridgeSim.command(loggers.options(START, more)));
    command.addAll(List.of("--air", "1"));
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    air = process.inputReader(UTF_8);
  }

  @AfterEach
  void stop() {
    process.destroy();
  }

  private void order(String command) {
    try {
      process.getOutputStream().write((command + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
      for (String line = air.readLine(); !line.isEmpty(); line = air.readLine()) {
        String[] words = line.split(" ", -1);
        byte[] frame = HexFormat.of().parseHex(words[3]);
        answered.add(frame);
        for (byte[] heard : tamper.apply(List.of(frame))) {
          inbox.add(
              new ReceivedFrame(
                  heard,
                  (double) (Long.parseLong(words[0]) - 1_000_000 * START.getEpochSecond()) / 1e6,
                  Double.parseDouble(words[1]) / 10,
                  Double.parseDouble(words[2]) / 10));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void runAir(double until) {
    ranUntil = Math.max(ranUntil, until);
    order("run " + (1_000_000 * START.getEpochSecond() + Math.round(1e6 * ranUntil)));
  }

  @Override
  public double now() {
    return now;
  }

  @Override
  public double unixAtZero() {
    return (double) START.getEpochSecond();
  }

  @Override
  public double transmit(byte[] frame, int preambleSymbols, double atSeconds) {
    runAir(atSeconds);
    sent.add(frame);
    order("send " + preambleSymbols + " " + HexFormat.of().formatHex(frame));
    return ranUntil;
  }

  @Override
  public List<ReceivedFrame> receive(double untilSeconds) {
    runAir(untilSeconds);
    List<ReceivedFrame> heard = List.copyOf(inbox);
    inbox.clear();
    return heard;
  }

  /**
   * Until the logger is drained and told so, or the time is up. Returns the seconds to the first.
   */
  private double visit(long flight, double most) {
    startFlight(flight);
    double start = now;
    double taken = 0;
    while (now < start + Math.min(most, taken + 1)) {
      now += 0.005;
      gateway.advance();
      taken = readings.isEmpty() ? now - start : taken;
    }
    rest();
    return taken;
  }

  private void rest() {
    now += 3;
    receive(now);
  }

  private static boolean is(byte[] frame, Class<?> kind) {
    return LoggerCodec.decode(frame).filter(sound -> kind.isInstance(sound.body())).isPresent();
  }

  @Test
  void twoWeeksComeInSecondsThoughATenthOfTheFramesAreLost() throws Exception {
    switchOn("--uplink-loss", 0.1, "--beacon-loss", 0.1);
    assertThat(visit(1, 60)).isLessThan(12);
    assertThat(records).hasSizeGreaterThanOrEqualTo(1008);
    assertThat(records.stream().map(LoggedRecord::number)).doesNotHaveDuplicates();
    loggers.assertAllCame(records, START);
    Contact contact = contacts.get(0);
    LoggedRecord newest =
        records.stream().max(Comparator.comparingLong(LoggedRecord::number)).orElseThrow();
    assertThat(
            unixAtZero()
                + contact.vehicleSeconds()
                - (double) (contact.ticksMs() - newest.ticksMs()) / 1000)
        .isCloseTo(loggers.truth().get((int) newest.number()).unixSeconds(), within(1.2));
  }

  @Test
  void visitsThatAreCutShortGoOnAcrossRestartsAndPowerCutsInTheFlash() throws Exception {
    switchOn("--uplink-loss", 0.2, "--beacon-loss", 0.2);
    for (int flight = 1; flight <= 8; flight++) {
      order(flight % 2 == 0 ? "restart 7 5000" : "cut 7 " + 97 * flight);
      order("pass 100000");
      now += 100_000;
      visit(flight, 3);
    }
    Instant last = START.plusSeconds((long) now);
    visit(9, 60);
    loggers.assertAllCame(records, last);
    assertThat(records.stream().map(LoggedRecord::boot).distinct()).hasSizeGreaterThan(7);
    assertThat(gaps).isEmpty();
  }

  @Test
  void anOverflowIsAGapAndANewLoggerIsAnotherLog() throws Exception {
    switchOn("--logger-flash", 12_288);
    visit(1, 60);
    assertThat(gaps)
        .containsExactly(new RecordGap(records.get(0).log(), 0, records.get(0).number()));
    order("wipe 7");
    visit(2, 60);
    assertThat(records.get(records.size() - 1))
        .matches(first -> first.number() == 0 && !first.log().equals(records.get(0).log()));
  }

  @Test
  void forgedAndReplayedFramesDoNothingOnEitherSide() throws Exception {
    switchOn();
    tamper =
        frames ->
            frames.stream()
                .map(
                    frame -> {
                      byte[] changed = frame.clone();
                      changed[changed.length / 2] ^=
                          (byte) (is(frame, LoggerFrame.RecordBatch.class) ? 1 : 0);
                      return changed;
                    })
                .toList();
    visit(1, 8);
    List<byte[]> tape = List.copyOf(answered);
    assertThat(tape).anyMatch(frame -> is(frame, LoggerFrame.RecordBatch.class));
    tamper = frames -> is(frames.get(0), LoggerFrame.RecordBatch.class) ? tape : frames;
    visit(2, 8);
    assertThat(records).isEmpty();

    tamper = frames -> frames;
    visit(3, 60);
    List<byte[]> polls = sent.stream().filter(frame -> is(frame, LoggerFrame.Poll.class)).toList();
    order("restart 7 0");
    rest();
    long ticket =
        ((LoggerFrame.Hello) LoggerCodec.decode(helloTo(3)).orElseThrow().body()).ticket();
    byte[] stolen =
        FieldLoggers.key()
            .of(8)
            .seal(
                new LoggerFrame(
                    1,
                    7,
                    new LoggerFrame.Poll(
                        3,
                        ticket,
                        1,
                        0,
                        60_000,
                        1000,
                        255,
                        new LoggerFrame.PollRequest(true, 0, 0, List.of()))),
                SensorKey.NO_CONTEXT);
    answered.clear();
    for (byte[] poll : Stream.concat(polls.stream(), Stream.of(stolen)).toList()) {
      transmit(poll, 8, now);
      rest();
    }
    assertThat(answered).isEmpty();
    visit(3, 60);
    assertThat(readings).hasSize(1);
    loggers.assertAllCame(records, START);
  }

  /** To a forged beacon. */
  private byte[] helloTo(long flight) {
    answered.clear();
    transmit(
        AirCodec.encodeForLoggers(
            new Beacon(1, true, flight, 1, Missions.CENTRE, 60_000, -128, 60_000, 1, 1, List.of())),
        8,
        now);
    rest();
    return answered.get(0);
  }
}
