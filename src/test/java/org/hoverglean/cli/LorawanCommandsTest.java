package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.LorawanSites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@LongCampaign
class LorawanCommandsTest {
  @TempDir Path folder;

  private CommandRun listen(Path mission, String name, Object... more) {
    return CommandRun.of(
        Stream.concat(
                Stream.of("listen", mission, "--radio", "sim", "--out", folder.resolve(name)),
                Arrays.stream(more))
            .toArray());
  }

  private List<String> rows(String quantity) {
    return CommandRun.of("export", folder)
        .succeeded()
        .out()
        .replace("\"", "")
        .lines()
        .filter(line -> line.contains("," + quantity + ","))
        .toList();
  }

  @Test
  void boxedSensorsJoinAndArePreparedOnlyOnceTheSettingsAreAccepted() {
    Path mission = LorawanSites.write(folder, "EU868", "lht65n,20 min", "em300-th,1 h");
    CommandRun declined = listen(mission, "declined", "--for", "3min", "--prepare");
    assertThat(declined.out()).contains("010004B0", "FF03100E", "Nothing was sent.");
    assertThat(folder.resolve("declined")).doesNotExist();
    CommandRun run = listen(mission, "bench", "--for", "5min", "--prepare", "--yes").succeeded();
    assertThat((run.out() + run.err()).lines().filter(line -> line.endsWith("It is prepared.")))
        .hasSize(2);
    assertThat(run.out()).contains("Heard 2 sensors");
    assertThat(folder.resolve("keys.csv.sessions")).doesNotExist();
  }

  @Test
  void aCorrectedCodecGivesTheValuesThatAFaultyOneMissed() {
    Path codec = folder.resolve("probe.js");
    TextFiles.write(codec, "function Decoder() { throw 'unfinished'; }");
    Path mission = LorawanSites.write(folder, "EU868", "probe.js,1 min");
    assertThat(listen(mission, "walk", "--for", "3min").succeeded().toString())
        .contains("unfinished");
    assertThat(rows("volts")).isEmpty();
    for (int divisor : List.of(100, 1000)) {
      TextFiles.write(
          codec,
          "function Decoder(bytes) { return {volts: ((bytes[0] & 63) << 8 | bytes[1]) / "
              + divisor
              + "}; }");
      CommandRun.of("decode", mission, folder).succeeded();
    }
    assertThat(rows("volts"))
        .hasSize(3)
        .allMatch(row -> row.startsWith("A840410000000001,Plot 1,") && row.contains(",3.05,"));
  }

  @Test
  void aPlanAfterOneVisitIsTimedAndShorterAndFlies() throws IOException {
    Path mission = LorawanSites.write(folder, "EU868", LorawanSites.times(4, "lht65n,20 min"));
    JsonNode first = CommandRun.of("plan", mission, "--json").json();
    assertThat(first.at("/sorties/0/hovers/0/hold_s").asInt()).isGreaterThan(1200);
    listen(mission, "first", "--for", "25min").succeeded();
    int before = rows("humidity").size();
    JsonNode second =
        CommandRun.of("plan", mission, "--json", "--out", folder.resolve("plan")).json();
    assertThat(second.has("take_off")).isTrue();
    assertThat(second.get("total_s").asDouble()).isLessThan(0.8 * first.get("total_s").asDouble());
    assertThat(
            CommandRun.of(
                    "simulate", folder.resolve("plan"), "--flights", 60, "--full-holds", "--json")
                .json()
                .get("refuted")
                .asBoolean())
        .isFalse();
    CommandRun.of(
            "fly",
            folder.resolve("plan"),
            "--sim",
            "--speed",
            100,
            "--yes",
            "--out",
            folder.resolve("second"))
        .succeeded();
    assertThat(rows("humidity").size() - before).isBetween(3 * 144, 4 * 147);
  }

  @Test
  void whatNoBatteryWaitsForIsSaidWithItsCure() {
    assertThat(
            CommandRun.of(
                    "plan", LorawanSites.write(folder, "EU868", "em500-smtc,10 min"), "--json")
                .err())
        .contains("hoverglean listen", "longer interval", "more often");
    assertThat(
            CommandRun.of(
                    "plan",
                    LorawanSites.write(folder, "EU868", "lht65n,2 h", "lht65n,5 min"),
                    "--json")
                .succeeded()
                .err())
        .contains("A840410000000001 (Plot 1)", "through its interval");
  }

  @Test
  void initMakesALorawanMissionOfARegisterOfEuis() throws IOException {
    LorawanSites.write(folder, "EU868", LorawanSites.times(4, "lht65n,20 min"));
    CommandRun.of("init", folder.resolve("sensors.csv"), "--out", folder.resolve("new.yaml"))
        .succeeded();
    assertThat(
            CommandRun.of("plan", folder.resolve("new.yaml"), "--json")
                .json()
                .at("/mission/radio/kind")
                .asText())
        .isEqualTo("lorawan");
  }

  @Test
  void anEmptyCodecIsNamedBeforeTheListeningStarts() {
    TextFiles.write(folder.resolve("probe.js"), "");
    Path mission = LorawanSites.write(folder, "EU868", "probe.js,1 h");

    assertThat(listen(mission, "walk", "--for", "1s").toString())
        .containsSubsequence("probe.js does not work: it is empty", "Listening with");
  }
}
