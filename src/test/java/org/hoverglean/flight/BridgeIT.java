package org.hoverglean.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.Statustext;
import io.dronefleet.mavlink.common.Tunnel;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.analysis.HoverResult;
import org.hoverglean.flight.collect.RadioPayload;
import org.hoverglean.flight.follow.FlightOutcome;
import org.hoverglean.flight.preflight.Preflight;
import org.hoverglean.formats.plan.SortieItems;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.gateway.bridge.TunnelMessages;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.BridgeSim;
import org.hoverglean.testing.DatabaseRows;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.KnownSensors;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Pilot;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole flights through the tunnel to the real C bridge and C sensors, with time moved by hand. */
class BridgeIT {
  @TempDir Path folder;
  private Plan plan = Missions.plan(Missions.LORA);
  private VirtualLink link;
  private BridgeSim bridge;
  private FlightRig rig;

  private void setUp(SimVehicle.Firmware kind, Object... options) throws Exception {
    link = new VirtualLink(kind, plan, 1);
    bridge = new BridgeSim(link, options);
    rig = rig(folder);
  }

  private FlightRig rig(Path parent) {
    FlightRig made = new FlightRig(link, plan, parent);
    made.payload = new RadioPayload.Tunnelled();
    return made;
  }

  @AfterEach
  void stop() {
    bridge.close();
  }

  private void assertAllIsStored() throws SQLException {
    assertThat(DatabaseRows.uplinks(rig.folder.path()))
        .isEqualTo(bridge.logged())
        .isGreaterThan(100);
    assertThat(bridge.held()).isZero();
    assertThat(rig.report().hovers()).allMatch(hover -> hover.slots() == hover.planned().slots());
  }

  private static boolean isTunnel(Frame frame) {
    return frame.messageId() == Frame.idOf(Tunnel.class);
  }

  /** Over the link that is now in use. */
  private void drain() {
    rig(folder).drain();
  }

  /** All six sensors lie under the first hover, and the last is flown for one that is dead. */
  @ParameterizedTest
  @EnumSource
  void aHoverIsLeftOrSkippedOnceTheBridgeHasHeardItsSensors(SimVehicle.Firmware kind)
      throws Exception {
    plan =
        KnownSensors.plan(
            plan.mission(),
            KnownSensors.stop(10, 0, 1, 2, 3, 4, 5, 6),
            KnownSensors.stop(0, 150, 5, 6),
            KnownSensors.stop(100, 0, 7));
    setUp(kind, "--side", 10, "--count", 6);

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    List<HoverResult> hovers = rig.report().hovers();
    assertThat(hovers.get(0).seconds()).isLessThan(hovers.get(0).planned().holdSeconds() / 2.0);
    assertThat(hovers.get(1).wasSkipped()).isTrue();
    assertThat(hovers.get(2).slots()).isEqualTo(hovers.get(2).planned().slots());
    assertThat(bridge.held()).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void eachSensorIsHeardOnceAndTheBridgeGivesNoOrder(SimVehicle.Firmware kind) throws Exception {
    setUp(kind);
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertAllIsStored();
    FlightSummary flight = rig.report();
    assertThat(flight.readings()).isEqualTo(flight.sensorsHeard());
    assertThat(flight.placedSensors()).allMatch(sensor -> sensor.value() == sensor.id());
    assertThat(flight.hovers())
        .allMatch(
            hover ->
                hover.position().distanceTo(hover.planned().position()) < 1
                    && Math.abs(hover.seconds() - hover.planned().holdSeconds()) < 3);
    assertThat(bridge.emitted.stream().flatMap(frame -> frame.as(CommandLong.class).stream()))
        .isNotEmpty()
        .allMatch(command -> command.command().entry() == MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL);
    assertThat(rig.operator.check("Bridge memory")).startsWith("OK");
  }

  @ParameterizedTest
  @EnumSource
  void hoversAreLeftEarlyOnTheBridgesWord(SimVehicle.Firmware kind) throws Exception {
    plan = Missions.best(Missions.loraWith("samples: 150", "sensors: 90 %"));
    setUp(kind, "--count", 20);
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertThat(rig.report().sensorsHeard()).isEqualTo(20);
    assertThat(rig.operator.told).anyMatch(line -> line.contains("gone quiet"));
    assertThat(rig.report().flownSeconds()).isLessThan(plan.totalSeconds() - 5);
  }

  @Test
  void theFixedProbabilityGivesWhatThePlanExpects() throws Exception {
    plan =
        Missions.plan(
            Missions.loraWith(
                "acknowledged: true", "acknowledged: false", "samples: 150", "samples: 600"));
    setUp(SimVehicle.Firmware.PX4);
    rig.fly();
    assertAllIsStored();
    assertThat((double) rig.report().readings())
        .isCloseTo(plan.expectedUplinks(), withinPercentage(15));
    assertThat(rig.report().repeats()).isZero();
  }

  @Test
  void aMissedAcknowledgementIsLoggedAndNotCountedTwice() throws Exception {
    setUp(SimVehicle.Firmware.PX4, "--beacon-loss", 0.3);
    rig.fly();
    assertAllIsStored();
    FlightSummary flight = rig.report();
    assertThat(flight.repeats()).isGreaterThan(5).isEqualTo(bridge.logged() - flight.readings());
    assertThat(flight.readings()).isEqualTo(flight.sensorsHeard());
  }

  @Test
  void sleepingSensorsThatDoNotKnowTheirPlaceAreWoken() throws Exception {
    plan = Missions.plan(Missions.loraWith("24 B", "16 B\n  wake_up: 1 s"));
    setUp(SimVehicle.Firmware.PX4, "--blind", 1, "--wake-up", 1);
    rig.fly();
    assertAllIsStored();
    assertThat(rig.report().placedSensors()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void thirtyPercentLossBothWaysLosesNothing(SimVehicle.Firmware kind) throws Exception {
    setUp(kind);
    link.bothWays(
        faults -> {
          faults.loss = 0.3;
          faults.duplicates = 0.05;
          faults.heldBack = 0.1;
          faults.holdBackSeconds = 0.5;
          faults.latencySeconds = 0.1;
        });
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertAllIsStored();
  }

  @ParameterizedTest
  @EnumSource
  void withTheLinkCutForTheWholeFlightTheReadingsComeAfterwards(SimVehicle.Firmware kind)
      throws Exception {
    setUp(kind);
    link.when(rig.inPhase("climbing"), () -> link.outage(plan.totalSeconds() + 30));
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertAllIsStored();
    assertThat(rig.operator.told)
        .containsSubsequence(
            "The link is back.",
            rig.operator.told.stream()
                .filter(line -> line.startsWith("Hover 1 "))
                .findFirst()
                .orElseThrow());
  }

  @Test
  void readingsThatWereNeverFetchedStopTheNextFlightUntilTheyAreDrained() throws Exception {
    setUp(SimVehicle.Firmware.PX4);
    link.when(rig.inPhase("climbing"), () -> link.outage(plan.totalSeconds() + 100));
    assertThat(rig.fly()).isEqualTo(FlightOutcome.LINK_LOST);
    assertThat(rig.report().readings()).isZero();
    FlightRig next = rig(folder.resolve("next"));
    assertThatThrownBy(next::fly)
        .hasMessageContainingAll("readings from another flight", "hoverglean drain");
    drain();
    assertAllIsStored();
    assertThat(next.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertThat(next.report().sensorsHeard()).isGreaterThan(100);
  }

  @Test
  void drainingAnotherBridgeChangesNothing() throws Exception {
    setUp(SimVehicle.Firmware.PX4);
    link.when(rig.inPhase("climbing"), () -> link.outage(plan.totalSeconds() + 100));
    rig.fly();
    VirtualLink own = link;
    link = new VirtualLink(SimVehicle.Firmware.PX4, plan, 2);
    try (BridgeSim unused = new BridgeSim(link)) {
      assertThatThrownBy(this::drain).hasMessageContaining("another bridge");
    }
    link = own;
    drain();
    assertAllIsStored();
  }

  @Test
  void drainingInFlightSaysThatMoreWillCome() throws Exception {
    setUp(SimVehicle.Firmware.PX4);
    link.when(rig.inPhase("at hover 1/" + plan.hovers().size()), () -> rig.stop = true);
    rig.fly();
    rig.stop = false;
    rig.drain();
    assertThat(rig.operator.told).anyMatch(line -> line.contains("Download from it again"));
  }

  @Test
  void aWatchThatEndsInFlightSaysToDownloadThoughTheVehicleHadDisarmedOnce() throws Exception {
    setUp(SimVehicle.Firmware.PX4);
    new Preflight(rig.context, link.connect(), /* keepFence= */ true).upload();
    link.after(15, () -> link.fromStranger(Pilot.command(MavCmd.MAV_CMD_COMPONENT_ARM_DISARM, 1)));
    link.after(45, () -> Pilot.start(Autopilot.PX4).forEach(link::fromStranger));
    link.when(rig.inPhase("at hover 1/" + plan.hovers().size()), () -> rig.stop = true);

    assertThat(rig.run(Flight::watch)).isEqualTo(FlightOutcome.STOPPED);
    assertThat(rig.operator.told)
        .contains("The vehicle disarmed without flying.")
        .anyMatch(line -> line.contains("The bridge goes on collecting"));
  }

  @Test
  void aResetThatANewScheduleHidesIsStillNoticed() throws Exception {
    setUp(SimVehicle.Firmware.PX4);
    link.when(rig.inPhase("to hover 2/" + plan.hovers().size()), () -> rig.stop = true);
    rig.fly();
    long before = DatabaseRows.uplinks(rig.folder.path());
    rig = rig(folder);
    rig.limits = new HoverTolerance(3, 3, 1, 6);
    boolean[] reset = {false};
    link.up.dropIf =
        frame -> {
          if (!reset[0]
              && frame.as(Tunnel.class).filter(tunnel -> tunnel.payload()[0] == 0x12).isPresent()) {
            reset[0] = true;
            bridge.cyclePower();
          }
          return false;
        };
    rig.fly();
    assertThat(rig.operator.told).anyMatch(line -> line.contains("The bridge has restarted"));
    assertThat(DatabaseRows.uplinks(rig.folder.path()))
        .isGreaterThanOrEqualTo(before + bridge.logged());
  }

  @Test
  void aWatchWhoseBridgeIsSilentInvitesNoFlight() throws Exception {
    setUp(SimVehicle.Firmware.PX4);
    link.up.dropIf = BridgeIT::isTunnel;
    assertThatThrownBy(() -> rig.run(Flight::watch)).hasMessageContaining("would collect nothing");
  }

  @Test
  void aRunOnTheSameFolderTakesUpTheFlightAndGivesNoOrder() throws Exception {
    setUp(SimVehicle.Firmware.ARDUPILOT);
    link.when(rig.inPhase("at hover 2/" + plan.sortie(1).hovers().size()), () -> rig.stop = true);
    assertThat(rig.fly()).isEqualTo(FlightOutcome.STOPPED);
    link.sent.clear();
    rig = rig(folder);
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertAllIsStored();
    assertThat(link.orders()).isEmpty();
    assertThatThrownBy(() -> rig(folder)).hasMessageContaining("never overwrites");
  }

  @Test
  void aResetIsReportedWithWhatWasHeldAndThoseSensorsSpeakAgain() throws Exception {
    setUp(SimVehicle.Firmware.PX4);
    long[] lost = {0};
    link.down.dropIf =
        frame ->
            lost[0] == 0
                && TunnelMessages.fromBridge(frame)
                    .filter(payload -> payload[0] == 0x1A)
                    .isPresent();
    link.when(
        () -> link.sim.isArmed() && bridge.held() >= 8,
        () -> {
          lost[0] = bridge.held();
          bridge.cyclePower();
        });
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertThat(rig.operator.told)
        .filteredOn(line -> line.contains("The bridge has restarted"))
        .singleElement()
        .asString()
        .contains("it had " + lost[0] + " readings");
    assertThat(DatabaseRows.uplinks(rig.folder.path()))
        .isEqualTo(bridge.logged())
        .isGreaterThan(100);
  }

  @Test
  void aFullBridgeSaysSoAndAcknowledgesNothingThatItCannotKeep() throws Exception {
    setUp(SimVehicle.Firmware.PX4, "--memory", 1500);
    link.when(
        link.sim::isArmed,
        () ->
            link.down.dropIf =
                frame ->
                    link.sim.isArmed()
                        && TunnelMessages.fromBridge(frame)
                            .filter(payload -> payload[0] == 0x1A)
                            .isPresent());
    assertThat(rig.fly()).isEqualTo(FlightOutcome.INCOMPLETE);
    assertThat(rig.operator.check("Bridge memory"))
        .startsWith("WARN It fills up if the link is lost");
    assertThat(rig.operator.told).anyMatch(line -> line.contains("The bridge is full"));
    assertThat(bridge.emitted)
        .anyMatch(
            frame ->
                frame
                    .as(Statustext.class)
                    .filter(text -> text.text().contains("full"))
                    .isPresent());
    assertThat(DatabaseRows.uplinks(rig.folder.path()))
        .isEqualTo(bridge.logged())
        .isBetween(20L, 35L);
  }

  @Test
  void aSmallMemoryIsEnoughWhileTheLinkHolds() throws Exception {
    setUp(SimVehicle.Firmware.PX4, "--memory", 1500);
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertAllIsStored();
  }

  @Test
  void aBridgeThatCannotBeReachedStopsTheFlight() throws Exception {
    setUp(SimVehicle.Firmware.PX4);
    link.up.dropIf = BridgeIT::isTunnel;
    assertThatThrownBy(rig::fly)
        .hasMessageContainingAll("does not answer", "MAV_1_FORWARD", "Nothing was uploaded");
  }

  @Test
  void aWatchedMissionWithOtherItemNumbersIsServed() throws Exception {
    setUp(SimVehicle.Firmware.PX4);
    List<MavItem> items = new ArrayList<>(SortieItems.of(plan, plan.sortie(1), Autopilot.PX4));
    items.add(2, MavItem.groundSpeed(7));
    link.after(
        80,
        () -> {
          link.fromStranger(ItemList.MISSION.count(1, 1, items.size()));
          IntStream.range(0, items.size())
              .forEach(seq -> link.fromStranger(items.get(seq).message().seq(seq).build()));
        });
    link.after(90, () -> Pilot.start(Autopilot.PX4).forEach(link::fromStranger));
    assertThat(rig.run(Flight::watch)).isEqualTo(FlightOutcome.COMPLETE);
    assertAllIsStored();
  }
}
