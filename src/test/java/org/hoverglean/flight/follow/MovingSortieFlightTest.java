package org.hoverglean.flight.follow;

import static org.assertj.core.api.Assertions.assertThat;

import io.dronefleet.mavlink.common.MavCmd;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hoverglean.flight.Flight;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.preflight.Preflight;
import org.hoverglean.formats.plan.SortieItems;
import org.hoverglean.geo.Point;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.mavlink.vehicle.ItemStore;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.airspace.Geofence;
import org.hoverglean.plan.airspace.WaysHome;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.KnownSensors;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Pilot;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Moving sorties from the checklist to the landing, with nothing left out on the way. */
@LongCampaign
class MovingSortieFlightTest extends MovingFixture {
  private static final Point ASIDE = new Point(14, 0);

  private Plan triangle() throws IOException {
    return plan("", to(0, 80, TOP), to(60, 80, 3), home());
  }

  /** The slow stretch passes behind a zone. */
  private Plan behindAZone() throws IOException {
    return plan(
        KnownSensors.zone(0, 100, 20),
        to(-70, 160, TOP),
        to(-15, 200, TOP),
        to(15, 200, 1),
        to(90, 160, TOP),
        home());
  }

  private void standAside(SimVehicle.Firmware kind) throws IOException {
    Plan elsewhere =
        KnownSensors.plan(
            KnownSensors.mission(folder, Missions.at(ASIDE.x(), ASIDE.y()), "", 0, 0),
            KnownSensors.stop(0, 50, 1));
    setUp(new VirtualLink(kind, elsewhere, 1), triangle());
  }

  /** Real ArduCopter looks ahead wrongly through a jump to a speed item, and never lands. */
  @Test
  void everyJumpLeadsToAWaypointOrTheLanding() throws IOException {
    Plan zoned = behindAZone();
    WaysHome ways = new WaysHome(zoned.mission(), zoned.sortie(1), Geofence.NONE, 100);
    List<MavItem> items =
        SortieItems.of(
            zoned, zoned.sortie(1), Autopilot.ARDUCOPTER, ways, Optional.of(Missions.at(8, 0)));

    assertThat(items)
        .filteredOn(item -> item.command() == MavItem.JUMP)
        .map(jump -> items.get((int) jump.param1()).command())
        .contains(MavItem.LAND)
        .isSubsetOf(MavItem.WAYPOINT, MavItem.LAND);
  }

  @ParameterizedTest
  @EnumSource
  void itLandsWhereItTookOffAndWithNoRuleIsNeverHurried(SimVehicle.Firmware kind)
      throws IOException {
    standAside(kind);
    List<String> phases = new ArrayList<>();
    Runnable tracking = link.afterStep;
    link.afterStep =
        () -> {
          tracking.run();
          phases.add(rig.operator.phase);
        };

    assertThat(rig.fly()).as("%s", rig.operator.told).isEqualTo(FlightOutcome.COMPLETE);

    assertIsDownAt(ASIDE);
    assertThat(rig.operator.checklist)
        .noneMatch(
            check ->
                check.level() != Check.Level.OK
                    && check.name().matches("Corners|Pace|Landing|Mission"));
    assertThat(phases).containsSubsequence("climbing", "on leg 2/3", "on leg 3/3", "landing");
    assertThat(link.sent).noneMatch(frame -> isSetCurrent(frame) || isHurry(frame));
  }

  @ParameterizedTest
  @EnumSource
  void anUploadedMissionComesHomeWhereverItStartsAndIsServedByWatching(SimVehicle.Firmware kind)
      throws IOException {
    standAside(kind);
    Vehicle vehicle = link.connect();
    new Preflight(rig.context, vehicle, /* keepFence= */ false).upload();
    link.after(60, () -> Pilot.start(vehicle.telemetry().autopilot()).forEach(link::fromStranger));

    assertThat(rig.run(Flight::watch))
        .as("%s", rig.operator.told)
        .isEqualTo(FlightOutcome.COMPLETE);

    assertThat(rig.operator.told)
        .contains("The vehicle's mission contains 3 of the plan's 3 listening legs.");
    assertThat(link.orders()).isEmpty();
    assertIsDownAt(ASIDE);
  }

  @Test
  void watchingWarnsOfAMissionThatLandsElsewhere() throws IOException {
    standAside(SimVehicle.Firmware.PX4);
    Vehicle vehicle = link.connect();
    vehicle.pause(10);
    new ItemStore(vehicle, ItemList.MISSION)
        .store(SortieItems.of(plan, plan.sortie(1), Autopilot.PX4), 0);
    link.after(20, () -> rig.stop = true);

    rig.run(Flight::watch);

    assertThat(rig.operator.told).anyMatch(line -> line.contains("lands 14 m from the take-off"));
  }

  @ParameterizedTest
  @EnumSource
  void aReturnFromASlowStretchGoesAroundAZoneAtFullSpeedWithoutTheLink(SimVehicle.Firmware kind)
      throws IOException {
    setUp(kind, behindAZone());
    link.when(() -> isNear(10, 200), () -> rig.operator.wantsReturn = true);
    cutLinkAfter(MovingFixture::isSetCurrent);

    assertThat(rig.fly()).isEqualTo(FlightOutcome.LINK_LOST);

    assertThat(
            track.stream()
                .dropWhile(point -> point.at().y() < 195)
                .filter(point -> Math.abs(point.at().y() - 80) < 2))
        .isNotEmpty()
        .allMatch(point -> point.speed() > 8);
    assertThat(clearanceM()).isGreaterThan(5);
    assertIsDownAt(DOCK);
  }

  @Test
  void aPx4WhoseReturnWouldFlyTheRestOfTheRouteIsSentByAWayHome() throws IOException {
    setUp(SimVehicle.Firmware.PX4, plan("", to(0, 80, TOP), to(200, 80, 3), home()));
    link.sim.setParameter("RTL_TYPE", 2);
    link.when(() -> isNear(20, 80), () -> rig.operator.wantsReturn = true);

    assertThat(rig.fly()).isEqualTo(FlightOutcome.INCOMPLETE);

    assertThat(rig.operator.check("Return to")).startsWith("WARN").contains("REST OF THE ROUTE");
    assertThat(link.orders()).doesNotContain(MavCmd.MAV_CMD_NAV_RETURN_TO_LAUNCH);
    assertThat(missM(200, 80)).isGreaterThan(100);
    assertIsDownAt(DOCK);
  }

  @Test
  void aReturnOnTheLastStretchIsThePilotsAndTheSlantHomeNeedsNone() throws IOException {
    setUp(SimVehicle.Firmware.PX4, triangle());
    link.when(
        rig.inPhase("on leg 3/3"),
        () -> {
          rig.operator.wantsReturn = true;
          link.after(
              2, () -> link.fromStranger(Pilot.command(MavCmd.MAV_CMD_NAV_RETURN_TO_LAUNCH)));
        });

    rig.fly();

    assertThat(rig.operator.told)
        .contains("The vehicle is already returning.")
        .anyMatch(line -> line.contains("The pilot or a failsafe"));
  }

  @Test
  void theSlowestStretchIsNotTakenForAHold() throws IOException {
    setUp(
        SimVehicle.Firmware.PX4, plan("", to(0, 40, TOP), to(0, 47, 0.3), to(1, 40, 0.3), home()));

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);

    assertIsDownAt(DOCK);
  }
}
