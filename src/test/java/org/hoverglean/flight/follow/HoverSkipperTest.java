package org.hoverglean.flight.follow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.testing.KnownSensors.stop;
import static org.hoverglean.testing.KnownSensors.zone;

import io.dronefleet.mavlink.common.MissionCurrent;
import io.dronefleet.mavlink.common.MissionSetCurrent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.analysis.HoverResult;
import org.hoverglean.analysis.PlanDeviations;
import org.hoverglean.analysis.RemainingWork;
import org.hoverglean.geo.Point;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.report.FlightReport;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.sim.vehicle.TrueState;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.KnownSensors;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole flights to known sensors, of which some are heard before their own hover. */
@LongCampaign
class HoverSkipperTest {
  @TempDir Path folder;
  private Plan plan;
  private VirtualLink link;
  private FlightRig rig;
  private TrueState truth;
  private boolean askedBack;
  private double clearanceM = Double.POSITIVE_INFINITY;

  /** Hover 2 is a detour for a sensor that lies under hover 1. */
  private Plan detour(String more) throws IOException {
    return KnownSensors.plan(
        KnownSensors.mission(folder, Missions.CENTRE, more, -150, 200, -149, 201, 150, 200),
        stop(-150, 200, 1),
        stop(0, 400, 2),
        stop(150, 200, 3));
  }

  private void setUp(SimVehicle.Firmware kind, Plan toFly) {
    plan = toFly;
    link = new VirtualLink(kind, plan, 1);
    rig = new FlightRig(link, plan, folder);
    truth = new TrueState(link.sim);
    Mission mission = plan.mission();
    link.afterStep =
        () -> {
          Point at = mission.frame().toLocal(truth.position());
          clearanceM = Math.min(clearanceM, mission.keepOuts().clearanceM(List.of(at, at)));
        };
  }

  private static boolean isSetCurrent(Frame frame) {
    return frame.messageId() == Frame.idOf(MissionSetCurrent.class);
  }

  private void assertIsDownAtTheDock() {
    assertThat(link.sim.isArmed()).isFalse();
    assertThat(truth.position().distanceTo(Missions.CENTRE)).isLessThan(2);
  }

  @ParameterizedTest
  @EnumSource
  void aHoverWhoseSensorsWereHeardIsSkippedAndCountsAsServed(SimVehicle.Firmware kind)
      throws IOException {
    setUp(kind, detour(""));

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertThat(rig.operator.told).contains("Skipping hover 2: its sensors have all been heard.");
    FlightSummary flight = rig.report();
    assertThat(flight.verdict().headline()).startsWith("Goal met");
    assertThat(flight.hovers()).map(HoverResult::wasSkipped).containsExactly(false, true, false);
    assertThat(flight.hovers()).allMatch(hover -> hover.wasServed() && hover.seconds() < 6);
    assertThat(flight.wasCutShort()).isFalse();
    FlightReport.write(List.of(rig.folder.path()), folder);
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("No stop was needed at hover 2", "<td>skipped</td>")
        .doesNotContain("never seen", "Missed hover", "hover missed");
  }

  @ParameterizedTest
  @EnumSource
  void withEverySensorHeardItGoesStraightHome(SimVehicle.Firmware kind) throws IOException {
    setUp(
        kind,
        KnownSensors.plan(
            KnownSensors.mission(folder, Missions.CENTRE, "", 0, 100, 1, 101, 2, 99),
            stop(0, 100, 1),
            stop(0, 300, 2),
            stop(200, 300, 3)));

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertThat(rig.operator.told)
        .contains("Skipping hovers 2 to 3: their sensors have all been heard.")
        .noneMatch(line -> line.contains("The pilot or a failsafe"));
    assertThat(rig.report().visited()).hasSize(1);
    assertThat(new PlanDeviations(rig.report().flights().get(0), 0, true).sentences())
        .noneMatch(line -> line.contains("the mode changed"));
    assertIsDownAtTheDock();
  }

  @ParameterizedTest
  @EnumSource
  void whereAZoneIsInTheWayItFliesToTheHoverAndLeavesAtOnce(SimVehicle.Firmware kind)
      throws IOException {
    setUp(kind, detour(zone(0, 200, 20)));

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertThat(rig.report().visited()).hasSize(3).allMatch(hover -> hover.seconds() < 6);
    assertThat(clearanceM).isGreaterThan(10);
  }

  @ParameterizedTest
  @EnumSource
  void aSilentSensorGetsItsWholeHoverAndTheSkipFollows(SimVehicle.Firmware kind)
      throws IOException {
    setUp(
        kind,
        KnownSensors.plan(
            KnownSensors.mission(folder, Missions.CENTRE, "", 400, -400, -149, 201, 150, 200),
            stop(-150, 200, 1),
            stop(0, 400, 2),
            stop(150, 200, 3)));

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    List<HoverResult> hovers = rig.report().hovers();
    assertThat(hovers.get(0).slots()).isEqualTo(hovers.get(0).planned().slots());
    assertThat(hovers.get(1).wasSkipped()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void withEveryOrderLostTheStoredMissionIsFlown(SimVehicle.Firmware kind) throws IOException {
    setUp(kind, detour(""));
    link.up.dropIf = HoverSkipperTest::isSetCurrent;

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertThat(rig.report().visited())
        .hasSize(3)
        .allMatch(hover -> hover.slots() == hover.planned().slots());
  }

  @ParameterizedTest
  @EnumSource
  void afterASkipItNeedsNoLinkToFinish(SimVehicle.Firmware kind) throws IOException {
    setUp(kind, detour(""));
    link.when(rig.inPhase("to hover 3/3"), () -> link.outage(3000));

    assertThat(rig.fly()).isEqualTo(FlightOutcome.LINK_LOST);
    assertIsDownAtTheDock();
  }

  @ParameterizedTest
  @EnumSource
  void lateCopiesNeverTurnItBack(SimVehicle.Firmware kind) throws IOException {
    setUp(kind, detour(""));
    link.when(
        rig.inPhase("climbing"),
        () -> {
          link.up.duplicates = 1;
          link.up.heldBack = 0.5;
          link.up.holdBackSeconds = 5;
        });

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertThat(rig.report().hovers().get(1).wasSkipped()).isTrue();
    assertThat(
            link.emitted.stream()
                .flatMap(frame -> frame.as(MissionCurrent.class).stream())
                .map(MissionCurrent::seq)
                .dropWhile(seq -> seq < 3)
                .takeWhile(seq -> seq > 1))
        .isSorted();
  }

  /** Half way along the shortcut, the zone lies on the straight way home. */
  @ParameterizedTest
  @EnumSource
  void aReturnFromAShortcutGoesAroundAZoneAndLeavesOnlyTheLastHoverToResume(
      SimVehicle.Firmware kind) throws IOException {
    setUp(kind, detour(zone(0, 120, 20)));
    link.when(
        () -> truth.position().distanceTo(Missions.at(-30, 200)) < 5,
        () -> rig.operator.wantsReturn = true);

    assertThat(rig.fly()).isEqualTo(FlightOutcome.INCOMPLETE);
    assertThat(rig.operator.told)
        .anyMatch(line -> line.contains("follows a return route"))
        .noneMatch(line -> line.contains("No return route is clear"));
    assertThat(clearanceM).isGreaterThan(5);
    assertIsDownAtTheDock();
    assertThat(RemainingWork.of(List.of(rig.folder.path())).plan().orElseThrow().hovers())
        .map(Hover::position)
        .containsExactly(plan.hovers().get(2).position());
  }

  /** The first hover is behind the zone, so the return is itself a change of the current item. */
  @ParameterizedTest
  @EnumSource
  void aLateCopyOfASkipDoesNotUndoAReturn(SimVehicle.Firmware kind) throws IOException {
    Plan behind =
        KnownSensors.plan(
            KnownSensors.mission(
                folder, Missions.CENTRE, zone(0, 120, 40), 0, 250, 1, 251, 2, 249, 200, 250),
            stop(-200, 150, 4),
            stop(0, 250, 1, 2),
            stop(100, 400, 2),
            stop(200, 250, 4));
    setUp(kind, behind);
    link.arrival =
        frame -> {
          link.sim.receive(frame);
          if (isSetCurrent(frame)
              && truth.position().distanceTo(Missions.at(0, 250)) < 3
              && !askedBack) {
            askedBack = true;
            rig.operator.wantsReturn = true;
            link.after(4.5, () -> link.sim.receive(frame));
          }
        };

    assertThat(rig.fly()).isEqualTo(FlightOutcome.INCOMPLETE);
    assertThat(rig.operator.told)
        .anyMatch(line -> line.startsWith("Skipping hover 3"))
        .anyMatch(line -> line.contains("follows a return route"));
    assertThat(rig.report().visited()).map(HoverResult::number).containsExactly(1, 2);
    assertThat(clearanceM).isGreaterThan(5);
  }

  @Test
  void aReturnThatRetracesTheRouteRulesOutSkipping() throws IOException {
    setUp(SimVehicle.Firmware.PX4, detour(""));
    link.sim.setParameter("RTL_TYPE", 2);

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertThat(rig.report().visited()).hasSize(3);
  }
}
