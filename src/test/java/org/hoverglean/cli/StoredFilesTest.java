package org.hoverglean.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.util.DoubleComparator;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.Point;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.VehicleSpec;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.testing.StoredFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What release 0.1.0 wrote. */
class StoredFilesTest {

  @TempDir Path folder;

  @BeforeEach
  void copy() throws IOException {
    StoredFiles.copy(StoredFiles.ROOT.resolve("format-1"), folder);
  }

  @Test
  void theMissionAndThePlanHoldTheSameSettings() {
    Plan plan = PlanFile.read(folder);
    for (Mission mission :
        List.of(plan.mission(), MissionFile.read(folder.resolve("mission.yaml")).mission())) {
      assertThat(mission.field().areaM2()).isCloseTo(9400, within(20.0));
      assertThat(mission.sensors().register()).hasSize(60);
      assertThat(mission.goal().describe()).isEqualTo("85 % of the sensors on 90 % of flights");
      assertThat(mission.radioOf(2).lora().orElseThrow().frequencyHz()).isEqualTo(868_100_000);
      assertThat(mission.vehicles()).map(VehicleSpec::cruiseOverHover).containsExactly(1.1, 1.0);
      assertThat(mission.keepOuts().fences()).hasSize(1);
      assertThat(mission.surroundings().wind().speed()).isEqualTo(2);
      assertThat(mission.groundM(new Point(0, 0))).isBetween(415.0, 425.0);
    }
    assertThat(plan.hovers())
        .map(Hover::position)
        .containsExactly(new LatLon(47.39775, 8.5452), new LatLon(47.39775, 8.546));
    assertThat(plan.hovers()).allMatch(hover -> hover.slots() == 177 && hover.holdSeconds() == 13);
    assertThat(plan.promise().orElseThrow().value()).isCloseTo(0.94, within(0.001));
    assertThat(plan.sorties())
        .map(Sortie::batterySeconds)
        .usingComparatorForType(new DoubleComparator(0.01), Double.class)
        .containsExactly(98.16, 99.15);
  }

  @Test
  void theFlightGivesAllItsReadingsAndItsTrack() throws IOException {
    JsonNode report = CommandRun.of("report", folder.resolve("flight"), "--json").json();

    assertThat(report.get("readings").asInt()).isEqualTo(165);
    assertThat(report.get("sensors_heard").asInt()).isEqualTo(56);
    assertThat(report.get("unreadable_bytes").asInt()).isZero();
    assertThat(report.get("flown_s").asDouble()).isCloseTo(194, within(1.0));
    assertThat(report.get("hovers").findValuesAsText("readings")).containsExactly("78", "87");
    assertThat(Files.readAllLines(folder.resolve("flight/readings.csv"))).hasSize(166);
    // Both vehicles heard some of the sensors, which are new only once.
    assertThat(folder.resolve("flight/report.html"))
        .content(UTF_8)
        .contains("<td>165</td><td>56</td>", "Sensor not heard");
  }

  @ParameterizedTest
  @CsvSource({
    "plan, mission.yaml, mission.yaml",
    "simulate, plan.json, plan.json",
    "report, flight, flight/sortie-2/plan.json"
  })
  void aFileFromANewerVersionIsRefusedInWords(String command, String argument, String file)
      throws IOException {
    Path newer = folder.resolve(file);
    Files.writeString(
        newer,
        Files.readString(newer)
            .replaceFirst(
                "(\"?format\"?): 1",
                file.endsWith("yaml") ? "$1: 2\nlasers: 3" : "$1: 2, \"lasers\": 3"));

    CommandRun run = CommandRun.of(command, folder.resolve(argument));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("Upgrade hoverglean");
  }
}
