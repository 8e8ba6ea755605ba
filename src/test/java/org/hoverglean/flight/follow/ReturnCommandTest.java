package org.hoverglean.flight.follow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MissionSetCurrent;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.geo.Point;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.Planner;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.sim.vehicle.TrueState;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Tiles;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Returns that are ordered where a zone or a ridge lies on the straight way home. */
@LongCampaign
class ReturnCommandTest {
  @TempDir Path folder;

  private VirtualLink link;
  private FlightRig rig;
  private TrueState truth;
  private double clearanceM = Double.POSITIVE_INFINITY;
  private final DoubleSummaryStatistics heights = new DoubleSummaryStatistics();

  private void setUp(SimVehicle.Firmware kind, Plan plan) {
    link = new VirtualLink(kind, plan, 1);
    rig = new FlightRig(link, plan, folder);
    truth = new TrueState(link.sim);
    Mission mission = plan.mission();
    Point dock = mission.frame().toLocal(plan.sortie(1).dock());
    link.afterStep =
        () -> {
          Point at = mission.frame().toLocal(truth.position());
          if (at.distanceTo(dock) > 5) {
            clearanceM = Math.min(clearanceM, mission.keepOuts().clearanceM(List.of(at, at)));
            heights.accept(truth.heightM() + mission.groundM(dock) - mission.groundM(at));
          }
        };
  }

  /**
   * Asks so long after the take-off, and cuts the link for good as soon as an order has arrived.
   */
  private void returnUnseen(double seconds) {
    link.when(
        () -> truth.heightM() > 0,
        () -> link.after(seconds, () -> rig.operator.wantsReturn = true));
    link.arrival =
        frame -> {
          link.sim.receive(frame);
          if (frame.as(MissionSetCurrent.class).isPresent()
              || link.orders().contains(MavCmd.MAV_CMD_NAV_RETURN_TO_LAUNCH)) {
            link.outage(3000);
          }
        };
    assertThat(rig.fly()).isEqualTo(FlightOutcome.LINK_LOST);
    assertThat(link.sim.isArmed()).isFalse();
    assertThat(truth.position().distanceTo(rig.context.sortie().dock())).isLessThan(2);
  }

  @ParameterizedTest
  @CsvSource({
    "PX4, 5",
    "PX4, 38",
    "PX4, 70",
    "PX4, 110",
    "ARDUPILOT, 30",
    "ARDUPILOT, 55",
    "ARDUPILOT, 90",
    "ARDUPILOT, 125"
  })
  void itGoesAroundAZoneAndNeedsNoLinkAfterTheOrder(SimVehicle.Firmware kind, double seconds) {
    setUp(kind, Missions.plan(Missions.BEHIND_A_ZONE));
    returnUnseen(seconds);

    assertThat(clearanceM).isGreaterThan(5);
  }

  @ParameterizedTest
  @CsvSource({"PX4, 75", "ARDUPILOT, 100"})
  void itFollowsTheGroundOverARidge(SimVehicle.Firmware kind, double seconds) throws IOException {
    Tiles.ridge(folder);
    String yaml =
        Missions.paperWith("m, lat: 47.397742, lon: 8.545594", "m, lat: 47.397742, lon: 8.5505")
            + "terrain: N47E008.hgt\nlimits: {floor: 20 m, ceiling: 50 m}\n";
    setUp(
        kind,
        Planner.paperUntried(
            MissionFile.parse(yaml, folder.resolve("m.yaml")).mission(), OptionalInt.empty()));
    returnUnseen(seconds);

    assertThat(heights.getMin()).isGreaterThan(18);
    assertThat(heights.getMax()).isLessThan(52);
  }

  @ParameterizedTest
  @EnumSource
  void aLostOrderIsRepeatedOnASlowLinkAndTheFlightEndsAsOrdered(SimVehicle.Firmware kind) {
    setUp(kind, Missions.plan(Missions.BEHIND_A_ZONE));
    link.when(
        rig.inPhase("at hover 2/" + rig.context.hovers().size()),
        () -> {
          link.bothWays(faults -> faults.latencySeconds = 1);
          link.up.dropIf =
              frame ->
                  frame.as(MissionSetCurrent.class).isPresent()
                      && link.sent(MissionSetCurrent.class).size() == 1;
          rig.operator.wantsReturn = true;
        });

    assertThat(rig.fly()).isEqualTo(FlightOutcome.INCOMPLETE);
    assertThat(link.sent(MissionSetCurrent.class)).hasSize(2);
    assertThat(rig.operator.told)
        .anyMatch(line -> line.contains("stored in its mission"))
        .noneMatch(line -> line.matches(".*(ALERT|failsafe).*"));
    assertThat(clearanceM).isGreaterThan(5);
  }

  @ParameterizedTest
  @EnumSource
  void anUndisturbedFlightJumpsOverTheWaysHome(SimVehicle.Firmware kind) {
    Plan plan = Missions.plan(Missions.BEHIND_A_ZONE);
    setUp(kind, plan);

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertThat(link.sim.stored(ItemList.MISSION)).anyMatch(item -> item.command() == MavItem.JUMP);
    assertThat(rig.report().flownSeconds()).isCloseTo(plan.totalSeconds(), withinPercentage(12));
    assertThat(rig.operator.told).noneMatch(line -> line.contains("ALERT"));
  }

  @Test
  void aPx4ThatRetracesItsMissionIsGivenNoWaysToFlyBackwards() {
    setUp(SimVehicle.Firmware.PX4, Missions.plan(Missions.BEHIND_A_ZONE));
    link.sim.setParameter("RTL_TYPE", 2);
    rig.operator.decline("take off");
    rig.fly();

    assertThat(link.sim.stored(ItemList.MISSION))
        .isNotEmpty()
        .noneMatch(item -> item.command() == MavItem.JUMP);
  }
}
