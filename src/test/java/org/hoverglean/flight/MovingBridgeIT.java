package org.hoverglean.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.dronefleet.mavlink.common.MissionCurrent;
import java.nio.file.Path;
import java.util.List;
import org.hoverglean.flight.collect.RadioPayload;
import org.hoverglean.flight.follow.FlightOutcome;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.store.StoredFlight;
import org.hoverglean.testing.BridgeSim;
import org.hoverglean.testing.DatabaseRows;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.MovingPlans;
import org.hoverglean.testing.Pilot;
import org.hoverglean.testing.TrueTrack;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Flights that listen on the move with the real C bridge and C sensors, of today and of the
 * release.
 */
class MovingBridgeIT {
  @TempDir Path folder;
  private Plan plan = moving(Missions.LORA);
  private VirtualLink link;
  private BridgeSim bridge;
  private FlightRig rig;

  private static Plan moving(String yaml) {
    return MovingPlans.along(Missions.mission(yaml), MovingPlans.LOOP);
  }

  private void setUp(SimVehicle.Firmware kind, Object... options) throws Exception {
    link = new VirtualLink(kind, plan, 1);
    bridge = new BridgeSim(link, options);
    rig = new FlightRig(link, plan, folder);
    rig.payload = new RadioPayload.Tunnelled();
  }

  @AfterEach
  void stop() {
    if (bridge != null) {
      bridge.close();
    }
  }

  @ParameterizedTest
  @EnumSource
  void withTheLinkCutTheBridgeDoesItAllAloneOverReleasedSensors(SimVehicle.Firmware kind)
      throws Exception {
    setUp(kind, BridgeSim.Build.RELEASED_SENSORS);
    link.when(rig.inPhase("climbing"), () -> link.outage(plan.totalSeconds() + 30));
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertThat(DatabaseRows.uplinks(rig.folder.path())).isEqualTo(bridge.logged());
    TrueTrack.assertListenedThroughout(rig, 0.98);
    new TrueTrack(link).assertPlacesReadings(rig, 125, 0.5);
    assertThat(rig.operator.told).filteredOn(line -> line.startsWith("Leg ")).hasSize(6);
    try (StoredFlight stored = new StoredFlight(rig.folder)) {
      // A round takes the vehicle 7 m on from its beacon.
      assertThat(stored.firstArrivals())
          .allMatch(
              first ->
                  first
                          .position()
                          .orElseThrow()
                          .distanceTo(first.vehicle().orElseThrow().position())
                      < 28 + 7.5);
    }
  }

  /**
   * At this path loss a beacon carries 70 m, so those at the leg's ends wake none in its middle.
   */
  @ParameterizedTest
  @CsvSource({"24 B, 0", "16 B, 1"})
  void releasedSensorsThatSleepAreWokenAllAlongTheWay(String packet, int blind) throws Exception {
    plan =
        MovingPlans.along(
            Missions.mission(
                Missions.loraWith(
                    "24 B", packet + "\n  wake_up: 0.25 s", "exponent: 2.7", "exponent: 5.8")),
            List.of(
                new MovingPlans.Mark(20, 0, 28, 8),
                new MovingPlans.Mark(300, 0, 28, 8),
                new MovingPlans.Mark(0, 0, 28, 8)));
    setUp(
        SimVehicle.Firmware.PX4,
        BridgeSim.Build.RELEASED_SENSORS,
        "--side",
        500,
        "--count",
        400,
        "--wake-up",
        0.25,
        "--path-loss",
        5.8,
        "--blind",
        blind);
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    try (StoredFlight stored = new StoredFlight(rig.folder)) {
      assertThat(stored.firstArrivals())
          .filteredOn(
              first ->
                  first.vehicle().orElseThrow().position().distanceTo(Missions.at(145, 0)) < 45)
          .hasSizeGreaterThan(3);
    }
  }

  @Test
  void aPilotWhoTakesOverEndsTheListeningUntilTheMissionGoesOn() throws Exception {
    setUp(SimVehicle.Firmware.ARDUPILOT);
    link.when(
        rig.inPhase("on leg 3/6"),
        () -> {
          link.after(8, () -> link.fromStranger(Pilot.hold(Autopilot.ARDUCOPTER)));
          link.after(28, () -> link.fromStranger(Pilot.resume(Autopilot.ARDUCOPTER)));
        });
    rig.fly();
    List<Epoch> parts = rig.report().hovers().get(2).epochs();
    assertThat(parts).hasSize(2);
    assertThat(parts.get(1).openedSeconds() - parts.get(0).closedSeconds())
        .isCloseTo(20, within(1.5));
  }

  @Test
  void theTrackMakesUpForItemsThatNeverReachTheBridge() throws Exception {
    setUp(SimVehicle.Firmware.PX4);
    link.sim.connectPayload(
        frame -> {
          if (frame.messageId() != Frame.idOf(MissionCurrent.class)
              || !rig.operator.phase.matches(".* leg [34]/6")) {
            bridge.feed(frame);
          }
        });
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    TrueTrack.assertListenedThroughout(rig, 0.98);
  }

  @Test
  void aBridgeThatHearsNoPositionLeavesAGap() throws Exception {
    setUp(SimVehicle.Firmware.PX4);
    link.when(
        rig.inPhase("on leg 3/6"),
        () -> {
          link.after(8, () -> link.sim.connectPayload(frame -> {}));
          link.after(20, () -> link.sim.connectPayload(bridge::feed));
        });
    assertThat(rig.fly()).isEqualTo(FlightOutcome.INCOMPLETE);
    assertThat(Epoch.listenedShare(rig.report().hovers().get(2).epochs()))
        .isCloseTo(1 - 12 * 3 / 76.0, within(0.06));
  }

  @Test
  void aReleasedBridgeStopsAMovingPlanAtTheChecklist() throws Exception {
    setUp(SimVehicle.Firmware.PX4, BridgeSim.Build.RELEASED);
    assertThatThrownBy(rig::fly).hasMessageContainingAll("too old", "flash", "--listen hovering");
    assertThat(link.sim.isArmed()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"RELEASED, 3", "CURRENT, 0.3"})
  void aHoveringPlanFliesOnEitherBridgeAndItsReadingsArePlaced(
      BridgeSim.Build build, double withinM) throws Exception {
    plan = Missions.plan(Missions.LORA);
    setUp(SimVehicle.Firmware.PX4, build);
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    new TrueTrack(link).assertPlacesReadings(rig, 100, withinM);
  }
}
