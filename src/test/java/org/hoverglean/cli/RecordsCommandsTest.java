package org.hoverglean.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.formats.mission.SiteKeyFile;
import org.hoverglean.mission.Mission;
import org.hoverglean.sim.field.SimulatedLog;
import org.hoverglean.testing.LoggerSites;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * From a new sensor to records on the computer: keys, listen, and flights that go on from each
 * other.
 */
class RecordsCommandsTest {
  private static final String KEY = "000102030405060708090a0b0c0d0e0f";

  @TempDir Path folder;

  private Path mission(String... pairs) throws IOException {
    return Files.writeString(folder.resolve("mission.yaml"), LoggerSites.threeWith(pairs));
  }

  private Path keyed(String... pairs) throws IOException {
    Path file = mission(pairs);
    return Files.writeString(
        file, Files.readString(file).replace("  records:", "  keys: site.key\n  records:"));
  }

  private Path site() {
    return folder.resolve("flights");
  }

  /** The rows of sensor 7's temperature. */
  private List<List<String>> exported() {
    CommandRun export = CommandRun.of("export", site(), "--format", "csv").succeeded();
    assertThat(export.err()).doesNotContain("Warning");
    return export
        .out()
        .lines()
        .filter(row -> row.startsWith("7,") && row.contains("soil_temperature"))
        .map(row -> List.of(row.split(",", -1)))
        .toList();
  }

  @Test
  void keysMakesAPrivateKeyOnce() throws IOException {
    CommandRun first = CommandRun.of("keys", keyed()).succeeded();
    CommandRun second = CommandRun.of("keys", keyed()).succeeded();

    assertThat(first.err()).contains("Made a new key");
    assertThat(second.err()).isEmpty();
    assertThat(second.out())
        .isEqualTo(first.out())
        .contains(
            ".id = 7,", ".id = 9,", "North gate", ".per_hour_us = 36000000", ".every_s = 1200");
    assertThat(Files.getPosixFilePermissions(folder.resolve("site.key")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void keysPrintsTheKeyOfTheSharedVectors() throws IOException {
    Files.writeString(
        folder.resolve("site.key"),
        "# ours\r\n " + KEY.toUpperCase(Locale.ROOT) + " # the key\r\n\r\n",
        UTF_16);
    String expected =
        Files.readAllLines(Path.of("firmware-bridge/test/vectors/keys.txt")).stream()
            .filter(line -> line.startsWith(KEY + " 7 "))
            .findAny()
            .orElseThrow()
            .split(" ", -1)[2];

    assertThat(
            CommandRun.of("keys", keyed("soil_moisture", "'a\"b\\'"), "--sensor", 7)
                .succeeded()
                .out()
                .replaceAll("(, )?0x", ""))
        .contains("{" + expected + "}", "\"a\\042b\\134\"")
        .doesNotContain(KEY, ".id = 8");
  }

  @Test
  void aBadKeyIsRefusedAndNeitherShownNorReplaced() throws IOException {
    Path key = Files.writeString(folder.resolve("site.key"), KEY.substring(1));
    CommandRun run = CommandRun.of("keys", keyed());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains("does not contain a site's key")
        .doesNotContain(KEY.substring(1));
    assertThat(key).hasContent(KEY.substring(1));
  }

  @Test
  void aRealRadioNeedsTheKeyBeforeAnythingIsOpened() throws IOException {
    Path port = folder.resolve("no-such-port");
    assertThat(
            CommandRun.of("listen", mission(), "--radio", port, "--out", site().resolve("a")).err())
        .contains("the mission names none");
    assertThat(
            CommandRun.of("listen", keyed(), "--radio", port, "--out", site().resolve("a")).err())
        .contains("The site's key is not at");
    assertThat(site()).doesNotExist();
  }

  @Test
  void aKeyThatMovedWithItsPlanIsFound() throws IOException {
    Mission mission = MissionFile.read(keyed()).mission();
    Path plan = Files.createDirectories(folder.resolve("moved/plans/p"));
    Path key = Files.writeString(folder.resolve("moved/site.key"), KEY);

    assertThat(SiteKeyFile.find(mission, plan)).isEqualTo(key);
  }

  @Test
  void listenShowsEachSensorAndALaterVisitFetchesOnlyWhatIsNew() throws IOException {
    CommandRun first =
        CommandRun.of(
                "listen", mission(), "--radio", "sim", "--for", "20s", "--out", site().resolve("a"))
            .succeeded();
    CommandRun second =
        CommandRun.of(
                "listen",
                mission(),
                "--radio",
                "sim",
                "--for",
                "20s",
                "--later",
                "14d",
                "--out",
                site().resolve("b"))
            .succeeded();

    assertThat(first.out())
        .containsPattern(
            "Sensor 7 \\(North gate\\): -\\d+ dBm, SNR \\d+ dB, battery 3.6\\d V, 14[45] new"
                + " records, soil_moisture \\d+\\.\\d %, soil_temperature \\d+\\.\\d\\d degC")
        .contains("Heard 3 sensors");
    assertThat(second.out()).containsPattern("Sensor 7 .* 100[789] new records");
    List<List<String>> rows = exported();
    assertThat(rows).hasSizeBetween(1152, 1153).allMatch(row -> row.get(1).contains("North gate"));
    // The sensor's clock is some 20 s out by now, and the exported times must not be.
    Instant installed =
        Instant.parse(first.err().replaceFirst("(?s).*logged since (\\S+Z).*", "$1"));
    SimulatedLog truth =
        new SimulatedLog(
            7,
            LoggerSites.three().sensors().records().orElseThrow(),
            40,
            0,
            (double) installed.getEpochSecond());
    assertThat(Math.abs(truth.secondsOf(1151) - truth.secondsOf(0) - 1151 * 1200))
        .isGreaterThan(10);
    assertThat(IntStream.range(0, rows.size()))
        .allMatch(
            i ->
                Math.abs(
                        (double) Instant.parse(rows.get(i).get(2)).toEpochMilli() / 1000
                            - truth.secondsOf(i))
                    < 2);
    assertThat(CommandRun.of("report", site().resolve("a")).out()).contains("report.html");
    assertThat(site().resolve("a/report.html")).content().contains("sensors heard");
    assertThat(CommandRun.of("report", site().resolve("a"), "--json").err())
        .contains("made by hoverglean listen");
  }

  @LongCampaign
  @ParameterizedTest
  @ValueSource(strings = {"hovering", "moving"})
  void twoFlightsBringEveryRecordHomeAndNoSecret(String listen) throws IOException {
    Files.writeString(folder.resolve("site.key"), KEY);
    Path plan = folder.resolve("plan");
    CommandRun.of(
            "plan",
            keyed("docks:", "listen: " + listen + "\ndocks:", "waiting: 2 d", "waiting: 14 d"),
            "--out",
            plan)
        .succeeded();
    CommandRun first =
        CommandRun.of(
                "fly",
                plan,
                "--sim",
                "--speed",
                40,
                "--yes",
                "--seed",
                1,
                "--out",
                site().resolve("a"))
            .succeeded();
    CommandRun second =
        CommandRun.of(
                "fly",
                plan,
                "--sim",
                "--speed",
                40,
                "--yes",
                "--later",
                "7d",
                "--out",
                site().resolve("b"))
            .succeeded();

    assertThat(first.out()).contains("Goal met: 3 sensors");
    assertThat(second.err()).containsPattern("This flight has stored 151\\d records");
    assertThat(exported()).hasSize(1008 + 504 + 1);
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(file -> Files.isRegularFile(file) && !file.endsWith("site.key")))
          .noneMatch(file -> new String(TextFiles.bytes(file, 100), ISO_8859_1).contains(KEY));
    }
  }

  @Test
  void listenServesSensorsOfVersionOne() throws IOException {
    Path file =
        Files.writeString(folder.resolve("one.yaml"), Missions.loraWith("count: 200", "count: 5"));

    assertThat(
            CommandRun.of(
                    "listen", file, "--radio", "sim", "--for", "20s", "--out", site().resolve("a"))
                .succeeded()
                .out())
        .containsPattern("Sensor 5: -\\d+ dBm, SNR \\d+ dB, \\d+\\.\\d+")
        .contains("Heard 5 sensors.");
  }

  @Test
  void anHourOfListeningStaysWithinTheDutyCycleAndHearsNewRecords() throws IOException {
    CommandRun run =
        CommandRun.of(
                "listen", mission(), "--radio", "sim", "--for", "1h", "--out", site().resolve("a"))
            .succeeded();

    assertThat(run.err()).doesNotContain("duty cycle");
    assertThat(run.out().lines().filter(line -> line.startsWith("Sensor 7"))).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({
    "--radio tunnel, needs a vehicle",
    "--radio sim --for 5, has no unit",
    "--radio sim --for 8d, out of range",
    "--radio sim --later 1s, out of range",
    "--radio /dev/example --later 1d, for simulated sensors"
  })
  void listenRefuses(String options, String complaint) throws IOException {
    CommandRun run =
        CommandRun.of(
            Stream.concat(
                    Stream.of("listen", mission(), "--out", site()),
                    Arrays.stream(options.split(" ", -1)))
                .toArray());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(complaint);
  }
}
