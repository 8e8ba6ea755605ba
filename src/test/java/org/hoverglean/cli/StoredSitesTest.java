package org.hoverglean.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.formats.mission.MissionYaml;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.mission.SensorLoss;
import org.hoverglean.mission.Sensors;
import org.hoverglean.testing.DatabaseRows;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.StoredFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sites of release 0.2.0, after they have been moved. */
@LongCampaign
class StoredSitesTest {
  private static final String NEXT_VISIT = "2026-12-25T02:20:40Z";

  @TempDir Path folder;

  @BeforeEach
  void copy() throws IOException {
    StoredFiles.copy(StoredFiles.RELEASE_0_2, folder);
  }

  @ParameterizedTest
  @CsvSource({
    "loggers, export, --format=csv, export.csv",
    "loggers, sensors, --json, sensors.json",
    "lorawan, export, --format=csv, export.csv",
    "lorawan, export, --simulated, export-simulated.csv",
    "lorawan, sensors, --json, sensors.json"
  })
  void aSiteGivesTheSameAnswersWithItsOldIndexAndWithNone(
      String site, String command, String option, String answer) throws IOException {
    for (int run = 0; run < 2; run++) {
      StoredFiles.assertKept(
          folder.resolve("answers").resolve(site).resolve(answer),
          CommandRun.of(command, folder.resolve(site), option).succeeded().out());
      Files.delete(folder.resolve(site).resolve(".hoverglean/index.sqlite"));
    }
  }

  @Test
  void theRecordsAreWhatTheLoggersMeasuredAndWhen() throws IOException {
    Map<String, String[]> logged = new HashMap<>();
    for (String line : Files.readAllLines(folder.resolve("firmware/logged.csv"))) {
      String[] cells = line.split(",", -1);
      logged.put(cells[0] + "-" + cells[1], cells);
    }

    assertThat(StoredFiles.rows(CommandRun.of("export", folder.resolve("loggers")).out()))
        .hasSize(3 * 38 * 2)
        .allSatisfy(
            row -> {
              String[] truth =
                  logged.get(row.get("record").replaceFirst(".*-", row.get("sensor") + "-"));
              assertThat(Double.parseDouble(row.get("value")))
                  .isEqualTo(
                      Double.parseDouble(
                          truth[row.get("quantity").equals("soil_moisture") ? 4 : 5]));
              assertThat(Instant.parse(row.get("time")).toEpochMilli() / 1e3)
                  .isCloseTo(Double.parseDouble(truth[3]), within(2.0));
            });
  }

  private JsonNode nextSensors(String site) throws IOException {
    return CommandRun.of(
            "plan", folder.resolve(site).resolve("mission.yaml"), "--at", NEXT_VISIT, "--json")
        .json()
        .at("/mission/sensors/register");
  }

  @Test
  void theNextPlanKnowsEachBacklogAndTimer() throws IOException {
    // Each logs every 20 s, and its last stored record is from 02:10:36.
    assertThat(nextSensors("loggers").findValuesAsText("backlog"))
        .containsExactly("30", "30", "30");
    // They last sent at 02:08:31 and 02:08:49, and send every 5 min and every minute.
    assertThat(nextSensors("lorawan").findValuesAsText("time"))
        .containsExactly("2026-12-25T02:23:31Z", "2026-12-25T02:20:49Z");
  }

  @Test
  void theNextMissionHasTheLearnedLossesOfThePlanThatWasMadeFromIt() {
    List<Sensors.Placed> sensors =
        MissionFile.read(folder.resolve("known/flights/stopped/next-mission.yaml"))
            .mission()
            .sensors()
            .register();

    assertThat(sensors)
        .isEqualTo(PlanFile.read(folder.resolve("known/moving")).mission().sensors().register());
    assertThat(sensors.get(7).name()).isEqualTo("Pond");
    assertThat(sensors.get(7).learned()).contains(new SensorLoss(3, 2.8));
  }

  @Test
  void aStoppedFlightIsResumedWithoutTheSensorsThatItHeard() throws IOException {
    JsonNode rest =
        CommandRun.of("resume", folder.resolve("known/flights/stopped"), "--json").json();

    assertThat(rest.at("/earlier/heard")).map(JsonNode::asInt).containsExactly(105, 106, 107, 108);
    assertThat(rest.at("/sorties/0/hovers/0/sensors")).map(JsonNode::asInt).contains(101, 102);
  }

  @Test
  void theSiteKeyGivesEachSensorTheKeyThatItWasProgrammedWith() {
    assertThat(
            CommandRun.of("keys", folder.resolve("loggers/mission.yaml"), "--sensor", 1002)
                .succeeded()
                .out()
                .replaceAll("0x|[,\\s]", ""))
        .contains("bf5eac544934d098e47d00e7fec1dbbd");
  }

  private CommandRun fly(String plan, String out) {
    return CommandRun.of(
            "fly",
            folder.resolve(plan),
            "--sim",
            "--speed",
            50,
            "--seed",
            2,
            "--yes",
            "--out",
            folder.resolve(out))
        .succeeded();
  }

  @Test
  void aMovingPlanStillFliesWithItsReturnRoutesAroundTheZone() throws IOException {
    fly("known/moving", "again");

    JsonNode report = CommandRun.of("report", folder.resolve("again"), "--json").json();
    assertThat(report.get("hovers_served").asInt()).isEqualTo(3);
    assertThat(DatabaseRows.texts(folder.resolve("again"), "SELECT text FROM events"))
        .anyMatch(line -> line.contains("stored in the mission"));
  }

  @Test
  void aTimedPlanMeetsTheSameSimulatedSensorsAndFindsItsCodec() throws IOException {
    assertThat(fly("lorawan/timed", "lorawan/flights/again").err()).contains("2 earlier visits");

    assertThat(
            DatabaseRows.texts(
                folder.resolve("lorawan/flights/again"), "SELECT name FROM quantities"))
        .contains("level", "humidity");
  }

  @Test
  void theNextMissionOfAMovedLorawanSiteFindsItsCodec() {
    Path next = folder.resolve("lorawan/flights/timed/next-mission.yaml");
    MissionYaml.write(PlanFile.read(folder.resolve("lorawan/timed")).mission(), List.of(), next);

    assertThat(
            MissionFile.read(next)
                .mission()
                .sensors()
                .register()
                .get(1)
                .device()
                .orElseThrow()
                .model())
        .isEqualTo(folder.resolve("lorawan/tank.js").toString());
  }

  @Test
  void aReportOfASiteNamesTheFoldersThatItLeavesOut() throws IOException {
    Path flights = folder.resolve("loggers/flights");
    Path sortie = StoredFiles.copy(flights.resolve("visit"), flights.resolve("fleet/sortie-1"));

    assertThat(CommandRun.of("report", flights).succeeded().out())
        .contains(
            "Flights in subfolders are left out: " + sortie + ".",
            "listen are left out: " + flights.resolve("bench") + ".");
    assertThat(flights.resolve("report.html")).content(UTF_8).contains("subfolders are left out");

    JsonNode joined = CommandRun.of("report", flights, flights.resolve("fleet"), "--json").json();
    assertThat(joined.get("flights").asInt()).isEqualTo(2);
    assertThat(joined.get("warnings").toString()).contains("bench").doesNotContain("subfolders");
  }

  @Test
  void aResumeOfASiteNamesTheFoldersThatItLeavesOut() throws IOException {
    Path flights = folder.resolve("loggers/flights");
    assertThat(CommandRun.of("resume", flights, "--out", folder.resolve("rest")).toString())
        .contains("listen are left out: " + flights.resolve("bench"));
  }
}
