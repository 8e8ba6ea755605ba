package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.geo.LatLon;
import org.hoverglean.job.FlightSetup;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.store.StoredFlight;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A job of six hovers that one flight does not finish. */
class ResumedFlightTest {
  @TempDir Path folder;

  /** Over the sensors of seed 1. It is ended some seconds into a stay. */
  private FlightRig cutShort(SimVehicle.Firmware kind, int hover, boolean byReturn) {
    Plan plan = Missions.paperPlan();
    VirtualLink link = new VirtualLink(kind, plan, 1);
    FlightRig rig = new FlightRig(link, plan, folder.resolve("my first"));
    try (FlightRecorder record = rig.openRecord()) {
      record.set(FlightFact.SEED, "1");
    }
    double[] arrived = {Double.POSITIVE_INFINITY};
    link.when(rig.inPhase("at hover " + hover + "/6"), () -> arrived[0] = link.now());
    link.when(
        () -> link.now() > arrived[0] + 2,
        () -> {
          rig.operator.wantsReturn = byReturn;
          rig.stop = !byReturn;
        });
    rig.fly();
    return rig;
  }

  private static Map<Long, LatLon> places(Path flight) {
    try (StoredFlight stored = new StoredFlight(new FlightFolder(flight))) {
      return stored.placedSensors().stream()
          .collect(
              Collectors.toMap(StoredFlight.HeardSensor::id, StoredFlight.HeardSensor::position));
    }
  }

  @Test
  @LongCampaign
  void theRestMeetsTheSameSensorsAndEachHoverCountsOnce() throws IOException {
    FlightRig first = cutShort(SimVehicle.Firmware.PX4, 3, /* byReturn= */ true);
    Path second = folder.resolve("second");
    CommandRun.of("resume", first.folder.path(), "--out", folder.resolve("rest")).succeeded();
    CommandRun run =
        CommandRun.of(
                "fly", folder.resolve("rest"), "--sim", "--yes", "--speed", 300, "--out", second)
            .succeeded();

    Map<Long, LatLon> before = places(first.folder.path());
    assertThat(places(second).entrySet())
        .filteredOn(sensor -> before.containsKey(sensor.getKey()))
        .isNotEmpty()
        .allMatch(sensor -> sensor.getValue().distanceTo(before.get(sensor.getKey())) < 0.1);
    assertThat(run.out())
        .containsPattern("at 6 of 6 hovers, for (\\d+) of \\1 planned slots")
        .doesNotContain("Warning");
    assertThat(Files.readString(second.resolve("report.html")))
        .contains("<strong>6 of 6</strong>hovers completed", "<td>resumed</td>")
        .doesNotContain("<td>missed</td>", "Missed hover");
    JsonNode json = CommandRun.of("report", second, "--json").json();
    assertThat(json.get("hovers_planned").asInt()).isEqualTo(6);
    assertThat(json.get("hovers_served").asInt()).isEqualTo(6);

    try (FlightRecorder record = first.openRecord()) {
      record.set(FlightFact.SEED, "2");
      record.addEvent(FlightRecorder.ALERT + "It entered <a zone>.");
    }
    assertThat(CommandRun.of("report", second).out())
        .startsWith("!!! ALERT: It entered <a zone>. (flight 1, ")
        .containsSubsequence(
            "Warning: ", "different simulated sensors", "(seeds 2, 1)", "planned slots");
    assertThat(Files.readString(second.resolve("report.html")))
        .containsSubsequence(
            "Safety alerts", "It entered &lt;a zone&gt;.", "Warnings", "planned slots");
    JsonNode alert = CommandRun.of("report", second, "--json").json().get("alerts").get(0);
    assertThat(alert.get("text").asText()).isEqualTo("It entered <a zone>.");
    assertThat(alert.get("flight").asInt()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"PX4, 2", "ARDUPILOT, 2", "PX4, 6", "ARDUPILOT, 6"})
  void anAbortIsCalledOne(SimVehicle.Firmware kind, int hover) {
    assertThat(cutShort(kind, hover, /* byReturn= */ true).report().differences())
        .contains("The flight was broken off during the stay at hover " + hover + ".")
        .noneMatch(sentence -> sentence.contains("too short"));
  }

  @Test
  void aStoppedRecordingNamesBothWaysOn() {
    Path flight = cutShort(SimVehicle.Firmware.PX4, 2, /* byReturn= */ false).folder.path();

    assertThat(CommandRun.of("report", flight).succeeded().out())
        .containsSubsequence(
            "The recording ended during the stay at hover 2.",
            "continue recording",
            "Once it has landed, hoverglean resume \"" + flight + "\" plans")
        .doesNotContain("too short");
  }

  @Test
  void theSortiesOfOnePlanShareASeed() throws IOException {
    Path file = folder.resolve("plan.json");
    Files.writeString(file, PlanFile.toJson(Missions.fleetPlan()));

    assertThat(seed(PlanFile.read(file), 1)).isEqualTo(seed(PlanFile.read(file), 2));
  }

  private static long seed(Plan plan, int sortie) {
    return new SimOptions()
        .seed(new FlightSetup(plan, List.of(sortie), List.of(), List.of(), List.of()));
  }
}
