package org.hoverglean.flight.follow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dronefleet.mavlink.common.MissionSetCurrent;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hoverglean.analysis.HoverResult;
import org.hoverglean.geo.Point;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.KnownSensors;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.MovingPlans;
import org.hoverglean.testing.Pilot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole moving flights, on which some stretches turn out not to be needed. */
@LongCampaign
class RouteShortenerTest extends MovingFixture {
  /** Stretches 2 and 3 are a detour, and stretch 4 is slow and needed. */
  private Plan detour(String more) throws IOException {
    return MovingPlans.flownFor(
        plan(more, to(0, 100, TOP), to(200, 250, TOP), to(-40, 330, TOP), to(-200, 330, 3), home()),
        2,
        1,
        1,
        2,
        2);
  }

  /** Stretch 2 passes 30 m from where the next needed one begins. */
  private Plan hairpin() throws IOException {
    return MovingPlans.flownFor(
        plan("", to(0, 100, TOP), to(0, 400, 4), to(-30, 330, TOP), to(-130, 330, 3), home()),
        2,
        1,
        1,
        2,
        2);
  }

  /** A straight line out, so that nothing can be gained by skipping. */
  private Plan line(double thirdSpeed, long thirdSensor) throws IOException {
    return MovingPlans.flownFor(
        plan("", to(0, 60, TOP), to(0, 260, 2), to(0, 300, thirdSpeed), to(0, 380, 3), home()),
        2,
        1,
        thirdSensor,
        2,
        2);
  }

  private void assertStretchFourWasFlownWhole() {
    assertThat(missM(-50, 330)).isLessThan(5);
    assertThat(nearest(-160, 330).speed()).isLessThan(3.3);
    assertThat(missM(-190, 330)).isLessThan(5);
    assertIsDownAt(DOCK);
  }

  @ParameterizedTest
  @EnumSource
  void aDetourIsSkippedAndTheNextNeededStretchIsFlownWhole(SimVehicle.Firmware kind)
      throws IOException {
    setUp(kind, detour(""));

    assertThat(rig.fly()).as("%s", rig.operator.told).isEqualTo(FlightOutcome.COMPLETE);

    assertThat(rig.operator.told)
        .contains("Skipping listening legs 2 to 3: their sensors have all been heard.");
    assertThat(missM(200, 250)).isGreaterThan(150);
    assertStretchFourWasFlownWhole();
  }

  @ParameterizedTest
  @EnumSource
  void withEverySensorHeardItSlantsHomeFromASlowStretchAndNeedsNoLink(SimVehicle.Firmware kind)
      throws IOException {
    setUp(
        kind,
        MovingPlans.flownFor(
            plan("", to(0, 200, TOP), to(100, 300, 1), to(300, 300, TOP), home()), 2, 1, 1, 1));
    cutLinkAfter(MovingFixture::isSetCurrent);

    assertThat(rig.fly()).isEqualTo(FlightOutcome.LINK_LOST);

    assertThat(rig.operator.told).anyMatch(line -> line.endsWith("The vehicle is coming home."));
    assertThat(
            track.stream()
                .dropWhile(point -> point.at().y() < 190)
                .filter(point -> Math.abs(point.at().y() - 100) < 2))
        .isNotEmpty()
        .allMatch(point -> point.speed() > 9 && Math.abs(point.heightM() - 20) < 3);
    assertThat(airSeconds()).isLessThan(plan.totalSeconds() / 2);
    assertIsDownAt(DOCK);
  }

  @ParameterizedTest
  @EnumSource
  void onceEnoughSensorsAreHeardTheRestCountsAsServed(SimVehicle.Firmware kind) throws IOException {
    setUp(kind, MovingPlans.untilHeard(plan("", to(0, 200, TOP), to(300, 300, TOP), home()), 1));

    assertThat(rig.fly()).as("%s", rig.operator.told).isEqualTo(FlightOutcome.COMPLETE);

    assertThat(rig.operator.told)
        .anyMatch(line -> line.matches("Skipping .*: enough sensors have been heard.*"));
    assertThat(missM(300, 300)).isGreaterThan(150);
    assertThat(rig.report().hovers()).allMatch(HoverResult::wasServed);
  }

  @ParameterizedTest
  @EnumSource
  void aShortcutWaitsUntilItClearsAZone(SimVehicle.Firmware kind) throws IOException {
    setUp(kind, detour(KnownSensors.zone(-10, 220, 25)));

    assertThat(rig.fly()).as("%s", rig.operator.told).isEqualTo(FlightOutcome.COMPLETE);

    assertThat(clearanceM()).isGreaterThan(10);
    assertThat(missM(200, 250)).isGreaterThan(20);
    assertStretchFourWasFlownWhole();
  }

  @ParameterizedTest
  @EnumSource
  void withEveryOrderLostTheStoredMissionIsFlown(SimVehicle.Firmware kind) throws IOException {
    setUp(kind, detour(""));
    link.up.dropIf = MovingFixture::isSetCurrent;

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);

    assertThat(link.sent(MissionSetCurrent.class)).hasSizeGreaterThan(1);
    assertThat(missM(200, 250)).isLessThan(10);
    assertStretchFourWasFlownWhole();
  }

  @Test
  void noSkipIsSentSoNearItsWaypointThatACopyCouldComeAfterIt() throws IOException {
    setUp(SimVehicle.Firmware.PX4, hairpin());
    DoubleSummaryStatistics metres = new DoubleSummaryStatistics();
    link.up.dropIf =
        frame -> {
          if (isSetCurrent(frame)) {
            metres.accept(truth.position().distanceTo(Missions.at(-30, 330)));
          }
          return isSetCurrent(frame) || isHurry(frame);
        };

    rig.fly();

    assertThat(metres.getMin()).isBetween(5 * TOP, 125.0);
  }

  /** The first orders are lost, so that the one that is doubled goes near its waypoint. */
  @ParameterizedTest
  @EnumSource
  void aLateCopyOfASkipDoesNotTurnItBack(SimVehicle.Firmware kind) throws IOException {
    setUp(kind, hairpin());
    link.arrival =
        frame -> {
          link.sim.receive(frame);
          if (isSetCurrent(frame)) {
            link.after(4.9, () -> link.sim.receive(frame));
          }
        };
    link.up.dropIf =
        frame ->
            isHurry(frame)
                || (isSetCurrent(frame)
                    && truth.position().distanceTo(Missions.at(-30, 330)) > 125);

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);

    assertThat(missM(0, 400)).isGreaterThan(50);
    List<MavItem> items = link.sim.stored(ItemList.MISSION);
    assertThat(
            track.stream()
                .map(TrackPoint::item)
                .filter(item -> items.get(item).command() == MavItem.WAYPOINT))
        .isSorted();
  }

  @ParameterizedTest
  @EnumSource
  void aSlowStretchIsHurriedButNoLaterOneThoughTheLinkIsLost(SimVehicle.Firmware kind)
      throws IOException {
    setUp(kind, line(TOP, 2));
    cutLinkAfter(MovingFixture::isHurry);

    assertThat(rig.fly()).isEqualTo(FlightOutcome.LINK_LOST);

    assertThat(rig.operator.told)
        .contains("Flying leg 2 at 10.0 m/s: its sensors have all been heard.");
    assertThat(outboundSpeedAt(180)).isGreaterThan(9);
    assertThat(outboundSpeedAt(365)).isLessThan(3.5);
    assertIsDownAt(DOCK);
  }

  private double outboundSpeedAt(double north) {
    return track.stream().filter(point -> point.at().y() > north).findFirst().orElseThrow().speed();
  }

  @ParameterizedTest
  @CsvSource({"PX4, 2, false", "ARDUPILOT, 2, false", "PX4, 1, true", "ARDUPILOT, 1, false"})
  void beforeAnotherSlowStretchOnlyPx4IsHurriedAndOnlyIfThatIsNotNeeded(
      SimVehicle.Firmware kind, long sensor, boolean hurried) throws IOException {
    setUp(kind, line(2, sensor));

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);

    assertThat(outboundSpeedAt(180) > 2.2).isEqualTo(hurried);
    assertThat(outboundSpeedAt(285)).isLessThan(2.2);
  }

  @ParameterizedTest
  @EnumSource
  void noHurryIsSentSoLateThatACopyCouldReachASlowStretch(SimVehicle.Firmware kind)
      throws IOException {
    setUp(kind, line(TOP, 2));
    link.when(
        () -> isNear(0, 50),
        () -> link.up.dropIf = frame -> truth.position().distanceTo(Missions.CENTRE) < 235);

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);

    assertThat(link.sent).noneMatch(MovingFixture::isHurry);
  }

  @ParameterizedTest
  @EnumSource
  void afterATakeoverNothingIsShortened(SimVehicle.Firmware kind) throws IOException {
    setUp(kind, detour(""));
    Autopilot autopilot = kind == SimVehicle.Firmware.PX4 ? Autopilot.PX4 : Autopilot.ARDUCOPTER;
    link.when(
        () -> isNear(0, 50),
        () -> {
          link.fromStranger(Pilot.hold(autopilot));
          link.after(3, () -> link.fromStranger(Pilot.resume(autopilot)));
        });

    rig.fly();

    assertThat(link.sent).noneMatch(frame -> isSetCurrent(frame) || isHurry(frame));
    assertThat(missM(200, 250)).isLessThan(10);
  }

  @ParameterizedTest
  @EnumSource
  void aHoverIsLeftEarlyAndTheSlowStretchAfterItKeepsItsSpeed(SimVehicle.Firmware kind)
      throws IOException {
    setUp(
        kind,
        MovingPlans.flownFor(
            plan("", to(0, 60, TOP), to(0, 80, 0), to(60, 80, 2), home()), 2, 1, 2, 2));

    assertThat(rig.fly()).as("%s", rig.operator.told).isEqualTo(FlightOutcome.COMPLETE);

    assertThat(link.sent(MissionSetCurrent.class)).isNotEmpty();
    assertThat(
            track.stream().filter(point -> point.at().distanceTo(new Point(0, 80)) < 1).count()
                * SimVehicle.STEP_SECONDS)
        .isLessThan(plan.hovers().get(1).holdSeconds());
    assertThat(nearest(30, 80).speed()).isCloseTo(2, within(0.2));
  }

  /** From there, the zone lies on the straight way home. */
  @ParameterizedTest
  @EnumSource
  void aReturnFromAShortcutGoesAroundAZone(SimVehicle.Firmware kind) throws IOException {
    setUp(
        kind,
        MovingPlans.flownFor(
            plan(
                KnownSensors.zone(0, 130, 20),
                to(-150, 250, TOP),
                to(0, 440, 3),
                to(200, 250, TOP),
                to(200, 150, 3),
                home()),
            2,
            1,
            1,
            2,
            2));
    link.when(
        () -> truth.position().distanceTo(Missions.at(-30, 255)) < 15,
        () -> rig.operator.wantsReturn = true);

    assertThat(rig.fly()).as("%s", rig.operator.told).isEqualTo(FlightOutcome.INCOMPLETE);

    assertThat(rig.operator.told)
        .anyMatch(line -> line.contains("follows a return route"))
        .noneMatch(line -> line.contains("No return route is clear"));
    assertThat(clearanceM()).isGreaterThan(5);
    assertIsDownAt(DOCK);
  }
}
