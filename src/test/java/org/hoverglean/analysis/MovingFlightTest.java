package org.hoverglean.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.hoverglean.export.FlightExports;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.report.FlightReport;
import org.hoverglean.sim.field.GatewayTrials;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.MovingPlans;
import org.hoverglean.testing.Pages;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole flights in the simulator, from the plan to the report. */
class MovingFlightTest {
  private static final Plan LOOP =
      MovingPlans.along(Missions.mission(Missions.DISTINCT), MovingPlans.LOOP);

  @TempDir Path folder;

  /** Orders a return once the vehicle has been in a phase for some seconds. */
  private FlightRig fly(
      Plan plan, SimVehicle.Firmware firmware, String name, String phase, double seconds) {
    VirtualLink link = new VirtualLink(firmware, plan, 1);
    FlightRig rig = new FlightRig(link, plan, folder.resolve(name));
    link.when(
        () -> rig.operator.phase.startsWith(phase),
        () -> {
          double due = link.now() + seconds;
          link.when(() -> link.now() >= due, () -> rig.operator.wantsReturn = true);
        });
    rig.fly();
    return rig;
  }

  @ParameterizedTest
  @EnumSource(SimVehicle.Firmware.class)
  @LongCampaign
  void theReportSetsEachStretchBesideItsPlan(SimVehicle.Firmware firmware) throws IOException {
    Path flight = fly(LOOP, firmware, "whole", "never", 0).folder.path();
    FlightReport report = FlightReport.of(List.of(flight), flight);
    FlightSummary summary = report.summary();

    assertThat(summary.progress().served()).isEqualTo(6);
    assertThat(summary.differences()).isEmpty();
    assertThat(summary.outcome())
        .isEqualTo("The vehicle completed every listening leg and landed.");
    assertThat(summary.verdict().detail()).contains("on 6 of 6 listening legs");
    assertThat(new PlanDeviations(summary.flights().get(0), 0, true).parts())
        .hasSize(4)
        .allMatch(phase -> Math.abs(phase.flownSeconds() - phase.plannedSeconds()) < 10);
    assertThat(flight.resolve("report.html"))
        .content(UTF_8)
        .contains("listening legs completed", "Speed (m/s)")
        .doesNotContainPattern(Pages.BROKEN_NUMBER);
    CSVRecord slow =
        CSVFormat.RFC4180
            .builder()
            .setHeader()
            .get()
            .parse(new StringReader(Files.readString(flight.resolve("hovers.csv"))))
            .getRecords()
            .get(2);
    assertThat(Double.parseDouble(slow.get("length_m"))).isCloseTo(76, within(0.1));
    assertThat(Double.parseDouble(slow.get("speed_m_s"))).isBetween(2.7, 4.5);
    assertThat(
            new ObjectMapper()
                .readTree(flight.resolve("flight.geojson").toFile())
                .findValuesAsText("kind"))
        .filteredOn(List.of("stretch", "hover")::contains)
        .containsExactlyElementsOf(Collections.nCopies(6, "stretch"));

    Mission next = MissionFile.read(flight.resolve(FlightExports.NEXT_MISSION)).mission();
    assertThat(next.isMoving()).isTrue();
    assertThat(next.vehicle().stopSeconds()).isEqualTo(LOOP.mission().vehicle().stopSeconds());
    assertThat(next.vehicle().kinematics()).isEqualTo(LOOP.mission().vehicle().kinematics());
  }

  @Test
  void aFlightThatWasBrokenOffLeavesTheRestOfItsStretch() {
    FlightRig rig = fly(LOOP, SimVehicle.Firmware.PX4, "cut", "on leg 3", 12);
    FlightSummary summary = rig.report();
    PlanProgress progress = summary.progress();

    assertThat(progress.served()).isEqualTo(2);
    assertThat(summary.differences())
        .contains(
            "The flight was broken off on listening leg 3.",
            "The vehicle was never seen on listening legs 4, 5, 6.");
    assertThat(LOOP.hovers())
        .map(progress::hasListenedInFull)
        .containsExactly(true, true, false, false, false, false);
    Hover rest = progress.gapsOf(LOOP.hovers().get(2)).remainder();
    assertThat(rest.position()).isEqualTo(LOOP.hovers().get(2).position());
    assertThat(rest.lengthM()).isCloseTo(76 - 3 * 12, within(8.0));

    FlownSortie alone = FlownSortie.of(LOOP, summary.flights().get(0).log());
    assertThat(alone.hovers())
        .map(HoverResult::reachedItsEnd)
        .containsExactly(true, true, false, false, false, false);
  }

  @Test
  @LongCampaign
  void aResumedPlanGoesOnFromThePlaceThatWasReachedAndTheReportJoinsBoth() {
    Plan plan =
        MovingPlans.along(
            Missions.mission(
                Missions.paperWith("samples: 250", "sensors: 170\n  confidence: 95 %")),
            MovingPlans.LOOP);
    FlightRig first = fly(plan, SimVehicle.Firmware.PX4, "first", "on leg 3", 12);
    Hover broken = plan.hovers().get(2);

    Plan rest = RemainingWork.of(List.of(first.folder.path())).plan().orElseThrow();

    List<Hover> earlier = rest.earlier().flights().get(0);
    assertThat(earlier).hasSize(3);
    assertThat(broken.shareAt(earlier.get(2).position())).isBetween(0.35, 0.65);
    assertThat(rest.hovers().get(0).start().distanceTo(earlier.get(2).position())).isLessThan(1);
    assertThat(GatewayTrials.fly(rest, 100, 1, /* leavingEarly= */ true).promise().value())
        .isGreaterThan(0.9);

    FlightSummary both = fly(rest, SimVehicle.Firmware.ARDUPILOT, "second", "never", 0).report();
    assertThat(both.flights()).hasSize(2);
    assertThat(both.progress().hovers()).isEqualTo(6);
    assertThat(both.progress().served()).isEqualTo(6);
    assertThat(both.verdict().headline()).startsWith("Goal met");
  }
}
