package org.hoverglean.flight.follow;

import static org.assertj.core.api.Assertions.assertThat;

import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.minimal.Heartbeat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.sim.vehicle.TrueState;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Pilot;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SafetyMonitorTest {
  private final Plan plan = Missions.plan(Missions.BEHIND_A_ZONE);

  @TempDir Path folder;

  /** A failsafe's return, or the pilot's, from behind the zone. */
  private List<String> alertsOfAStraightReturn(VirtualLink link) {
    FlightRig rig = new FlightRig(link, plan, folder);
    TrueState truth = new TrueState(link.sim);
    link.when(
        () -> truth.position().distanceTo(Missions.at(0, 160)) < 35 && truth.speed() < 0.2,
        () -> link.fromStranger(Pilot.command(MavCmd.MAV_CMD_NAV_RETURN_TO_LAUNCH)));
    rig.fly();
    return rig.operator.told.stream().filter(line -> line.startsWith("ALERT")).toList();
  }

  @Test
  @LongCampaign
  void px4HoldsInsideTheZoneUntilItsBatteryEnds() {
    VirtualLink link = new VirtualLink(SimVehicle.Firmware.PX4, plan, 1);

    assertThat(alertsOfAStraightReturn(link))
        .satisfiesExactly(
            zone -> assertThat(zone).contains("entered a keep-out zone"),
            fence -> assertThat(fence).contains("breached its fence"),
            hold -> assertThat(hold).contains("holding in Hold"));
    assertThat(new TrueState(link.sim).position().distanceTo(Missions.at(0, 60))).isLessThan(22);
    assertThat(link.now()).isGreaterThan(2 * plan.totalSeconds());
  }

  @Test
  void arduCopterCrossesTheZoneEvenWithItsFenceOn() {
    VirtualLink link = new VirtualLink(SimVehicle.Firmware.ARDUPILOT, plan, 1);
    link.sim.setParameter("FENCE_ENABLE", 1);
    link.sim.setParameter("FENCE_RADIUS", 900);

    assertThat(alertsOfAStraightReturn(link))
        .hasSize(2)
        .anyMatch(line -> line.contains("keep-out zone"));
    assertThat(new TrueState(link.sim).position().distanceTo(Missions.CENTRE)).isLessThan(2);
  }

  @ParameterizedTest
  @EnumSource
  @LongCampaign
  void aVehicleThatStaysArmedOnTheGroundIsAnnounced(SimVehicle.Firmware kind) {
    VirtualLink link = new VirtualLink(kind);
    FlightRig rig = new FlightRig(link, Missions.paperPlan(), folder);
    TrueState truth = new TrueState(link.sim);
    List<Frame> armedBeat = new ArrayList<>();
    link.when(
        () -> truth.hasFinished() && truth.heightM() == 0,
        () -> {
          link.emitted.stream()
              .filter(frame -> frame.as(Heartbeat.class).isPresent())
              .forEach(armedBeat::add);
          double until = link.now() + 17;
          link.down.dropIf =
              frame -> {
                boolean replaced = frame.as(Heartbeat.class).isPresent() && link.now() < until;
                if (replaced) {
                  link.overhear(armedBeat.get(armedBeat.size() - 1));
                }
                return replaced;
              };
        });

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertThat(rig.operator.told)
        .filteredOn(line -> line.startsWith("ALERT"))
        .singleElement()
        .asString()
        .contains("STILL ARMED");
  }
}
