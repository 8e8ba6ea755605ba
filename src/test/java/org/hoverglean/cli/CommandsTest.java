package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  @TempDir Path folder;
  private Path mission;
  private Path plan;

  @BeforeEach
  void writeMissionAndPlan() throws IOException {
    mission = Files.writeString(folder.resolve("mission.yaml"), Missions.PAPER);
    plan = Files.writeString(folder.resolve("plan.json"), PlanFile.toJson(Missions.paperPlan()));
  }

  @Test
  void planPrintsBothTablesAndWritesItsFiles() {
    CommandRun run =
        CommandRun.of("plan", mission, "--method", "paper", "--out", folder.resolve("p"))
            .succeeded();

    assertThat(run.out())
        .containsPattern(" 6 +29.9 +108.0 +114.4 +222.4  <- chosen")
        .containsPattern("  6 +47\\.39\\d{5} +8\\.54\\d{5} +29.9 +29.9 +90 ");
    assertThat(folder.resolve("p").toFile().list())
        .containsExactlyInAnyOrder(
            "plan.json",
            "plan.html",
            "sortie-1.plan",
            "sortie-1.waypoints",
            "plan.kml",
            "plan.geojson");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          plan DIR/none.yaml                          | none.yaml: no such file
          plan DIR/plan.json                          | plan.json:3: The key "method" is unknown
          plan DIR/mission.yaml --hovers 0            | from 1 to 2000
          plan DIR/mission.yaml --hovers x            | --hovers
          plan DIR/mission.yaml --hovers 1 --json     | mission.yaml:7: The goal is out of reach
          simulate DIR --flights 1                    | --flights is out of range
          simulate DIR/mission.yaml                   | not a hoverglean plan
          plan DIR/mission.yaml --method worst        | Use --method best
          plan DIR/mission.yaml --out DIR/plan.json   | is a file
          plan                                        | MISSION
          fly DIR/mission.yaml --sim                  | not a hoverglean plan
          fly DIR                                     | either --link
          fly DIR --sim --sortie 2                    | no sortie 2
          fly DIR --sim --speed 0                     | --speed is out of range
          fly DIR --sim --speed NaN                   | --speed is out of range
          fly DIR --sim --yes --watch                 | Give one of them
          fly DIR --sim --leave-distance 1            | arriving at a hover
          fly DIR --sim --out DIR                     | never overwrites
          fly DIR --link udp:127.0.0.1:9              | --link needs --radio
          fly DIR --link COM7 --radio lora            | is not a radio
          fly DIR --link COM7 --radio tunnel          | radio.kind: lora
          fly DIR --sim --radio tunnel                | simulates the radio too
          drain DIR                                   | one way to the bridge
          drain DIR --radio COM7                      | not a flight folder
          drain DIR --radio semtech://0.0.0.0:1700    | keeps no readings
          fly DIR --link nonsense --radio sim         | is not a link
          fly DIR --link udp:127.0.0.1:14550 --radio sim --forward | leads back
          upload DIR                                  | needs a link
          upload DIR --link COM7 --signing-key-file DIR/none | no such file
          report DIR                                  | not a flight folder
          flyy                                        | Did you mean
          """)
  void badInputExitsWithTwoAndNoStackTrace(String command, String words) {
    CommandRun run =
        CommandRun.of(
            Arrays.stream(command.split(" ", -1))
                .map(word -> word.replace("DIR", folder.toString()))
                .toArray());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .startsWith("Error: ")
        .contains(words)
        .doesNotContain("\tat ", "Exception");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void simulateGivesTheGoalsFigureWithItsInterval() throws IOException {
    JsonNode result = CommandRun.of("simulate", plan, "--flights", 200, "--json").json();
    assertThat(result.get("measure").asText()).isEqualTo("mean_samples");
    assertThat(result.get("value").asDouble())
        .isCloseTo(250, within(5.0))
        .isBetween(result.get("low").asDouble(), result.get("high").asDouble());
    assertThat(result.get("high").asDouble() - result.get("low").asDouble()).isBetween(2.0, 5.0);
    assertThat(result.get("mean_sensors_heard").asDouble()).isCloseTo(221, within(4.0));
    Files.writeString(plan, Files.readString(plan).replace("\"samples\": 250", "\"sensors\": 250"));
    assertThat(CommandRun.of("simulate", plan, "--flights", 50).succeeded().out())
        .contains("falls short of its goal of 250 sensors on 95 % of flights");
  }
}
