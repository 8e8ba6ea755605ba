package org.hoverglean.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MissionCount;
import io.dronefleet.mavlink.common.MissionItemInt;
import io.dronefleet.mavlink.common.MissionSetCurrent;
import io.dronefleet.mavlink.common.ParamSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.analysis.HoverResult;
import org.hoverglean.flight.follow.FlightOutcome;
import org.hoverglean.flight.preflight.Preflight;
import org.hoverglean.formats.plan.SortieItems;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Pilot;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole flights on both simulated autopilots, with time moved by the link. */
class FlightTest {
  private static final List<MavCmd> PX4_START = List.of(MavCmd.MAV_CMD_MISSION_START);
  private static final List<MavCmd> ARDUCOPTER_START =
      List.of(
          MavCmd.MAV_CMD_DO_SET_MODE,
          MavCmd.MAV_CMD_COMPONENT_ARM_DISARM,
          MavCmd.MAV_CMD_MISSION_START);

  @TempDir Path folder;
  private Plan plan = Missions.paperPlan();
  private VirtualLink link;
  private FlightRig rig;
  private Autopilot autopilot;

  private void setUp(SimVehicle.Firmware kind) {
    link = new VirtualLink(kind, plan, 1);
    rig = new FlightRig(link, plan, folder);
    autopilot = kind == SimVehicle.Firmware.PX4 ? Autopilot.PX4 : Autopilot.ARDUCOPTER;
  }

  private void assertOnlyStartWasOrdered() {
    assertThat(link.orders()).isEqualTo(autopilot == Autopilot.PX4 ? PX4_START : ARDUCOPTER_START);
  }

  private void assertEverySlotRan() {
    assertThat(rig.report().hovers())
        .allMatch(
            hover -> hover.slots() == hover.planned().slots() && hover.counts().readings() > 20);
  }

  private void uploadBeforehand() {
    new Preflight(rig.context, link.connect(), /* keepFence= */ true).upload();
    link.sent.clear();
  }

  private void uploadFromElsewhere(List<MavItem> items) {
    link.fromStranger(ItemList.MISSION.count(1, 1, items.size()));
    IntStream.range(0, items.size())
        .forEach(seq -> link.fromStranger(items.get(seq).message().seq(seq).build()));
  }

  @ParameterizedTest
  @EnumSource
  void aFlightServesEveryHoverInAboutThePredictedTime(SimVehicle.Firmware kind) {
    plan = Missions.plan(Missions.paperWith("  stop_time: 10 s\n", ""));
    setUp(kind);

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);

    FlightSummary flight = rig.report();
    assertEverySlotRan();
    assertOnlyStartWasOrdered();
    assertThat(flight.flownSeconds()).isCloseTo(plan.totalSeconds(), withinPercentage(6));
    assertThat(flight.hovers())
        .allMatch(
            hover ->
                hover.position().distanceTo(hover.planned().position()) < 1
                    && Math.abs(hover.seconds() - hover.planned().holdSeconds()) < 3);
    assertThat(link.sent(ParamSet.class)).isEmpty();
    assertThat(link.sent(CommandLong.class))
        .filteredOn(c -> c.command().entry() == MavCmd.MAV_CMD_COMPONENT_ARM_DISARM)
        .allMatch(c -> c.param1() == 1 && c.param2() == 0);
    assertThat(rig.operator.told).noneMatch(line -> line.contains("The pilot"));
  }

  @ParameterizedTest
  @EnumSource
  @LongCampaign
  void aLossySlowRadioStillGivesAWholeFlight(SimVehicle.Firmware kind) {
    setUp(kind);
    link.bothWays(
        faults -> {
          faults.loss = 0.2;
          faults.latencySeconds = 0.15;
          faults.duplicates = 0.05;
        });

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertEverySlotRan();
  }

  @ParameterizedTest
  @EnumSource
  void withoutTheOperatorsWordNothingIsOrdered(SimVehicle.Firmware kind) {
    setUp(kind);
    rig.operator.decline("take off");

    assertThat(rig.fly()).isEqualTo(FlightOutcome.NOT_STARTED);
    assertThat(link.orders()).isEmpty();
  }

  @Test
  void aReturnThatIsAskedForAfterTheConfirmationCancelsTheStart() {
    setUp(SimVehicle.Firmware.PX4);
    link.bothWays(faults -> faults.latencySeconds = 0.05);
    link.when(
        () -> rig.operator.told.contains("Reading the mission once more."),
        () -> rig.operator.wantsReturn = true);

    assertThat(rig.fly()).isEqualTo(FlightOutcome.NOT_STARTED);
    assertThat(link.orders()).isEmpty();
    assertThat(rig.operator.told).contains("The start was cancelled.");
  }

  @ParameterizedTest
  @EnumSource
  @LongCampaign
  void lostAcknowledgementsOfTheStartDoNotStopTheFlight(SimVehicle.Firmware kind) {
    setUp(kind);
    link.down.dropIf =
        frame ->
            frame
                .as(CommandAck.class)
                .filter(ack -> ack.command().entry() == MavCmd.MAV_CMD_MISSION_START)
                .isPresent();

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertThat(link.orders()).filteredOn(MavCmd.MAV_CMD_MISSION_START::equals).hasSizeLessThan(4);
  }

  @Test
  void aStartThatIsNeverConfirmedWarnsThatTheVehicleMayFly() {
    setUp(SimVehicle.Firmware.PX4);
    link.when(link.sim::isArmed, () -> link.outage(100));
    link.down.dropIf = frame -> link.sim.isArmed();

    assertThatThrownBy(rig::fly).hasMessageContaining("MAY BE ARMED OR FLYING");
  }

  @Test
  void px4StartsFromTheFirstItemWhateverWasCurrent() {
    setUp(SimVehicle.Firmware.PX4);
    uploadBeforehand();
    link.fromStranger(MissionSetCurrent.builder().seq(5).build());

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
  }

  @ParameterizedTest
  @EnumSource
  void aTakeoverEndsOurCommandingButNotOurRecording(SimVehicle.Firmware kind) {
    setUp(kind);
    link.when(
        rig.inPhase("to hover 3/6"),
        () -> {
          link.fromStranger(Pilot.hold(autopilot));
          link.after(5, () -> rig.operator.wantsReturn = true);
          link.after(15, () -> link.fromStranger(Pilot.resume(autopilot)));
          link.after(20, () -> rig.operator.wantsReturn = true);
        });

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);

    assertOnlyStartWasOrdered();
    assertEverySlotRan();
    assertThat(rig.operator.told)
        .anyMatch(line -> line.contains("The pilot or a failsafe"))
        .filteredOn(line -> line.contains("not in control"))
        .hasSize(2);
  }

  @Test
  void aMissionThatIsReplacedInFlightIsNotOursToCommand() {
    setUp(SimVehicle.Firmware.ARDUPILOT);
    List<MavItem> items = new ArrayList<>(SortieItems.of(plan, plan.sortie(1), autopilot));
    items.add(items.size() - 1, MavItem.groundSpeed(7));
    link.when(
        rig.inPhase("climbing"),
        () -> {
          uploadFromElsewhere(items);
          link.after(2, () -> rig.operator.wantsReturn = true);
          link.after(5, () -> rig.stop = true);
        });

    rig.fly();

    assertOnlyStartWasOrdered();
    assertThat(rig.operator.told).anyMatch(line -> line.contains("changed the vehicle's mission"));
  }

  @ParameterizedTest
  @EnumSource
  void theOperatorsKeyBringsItHome(SimVehicle.Firmware kind) {
    setUp(kind);
    link.when(
        rig.inPhase("at hover 2/6"), () -> link.after(5, () -> rig.operator.wantsReturn = true));

    assertThat(rig.fly()).isEqualTo(FlightOutcome.INCOMPLETE);

    assertThat(link.orders()).containsOnlyOnce(MavCmd.MAV_CMD_NAV_RETURN_TO_LAUNCH);
    assertThat(link.sim.isArmed()).isFalse();
    assertThat(rig.report().visited()).hasSize(2);
    assertThat(rig.report().hovers().get(1).slots()).isBetween(25L, 60L);
    assertThat(rig.operator.told).noneMatch(line -> line.contains("The pilot"));
  }

  @ParameterizedTest
  @EnumSource
  @LongCampaign
  void anOutageInAHoverLosesNothingAndQueuesNoOrder(SimVehicle.Firmware kind) {
    setUp(kind);
    link.when(
        rig.inPhase("at hover 2/6"),
        () -> {
          link.outage(24);
          link.after(6, () -> rig.operator.wantsReturn = true);
        });

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);

    assertEverySlotRan();
    assertOnlyStartWasOrdered();
    assertThat(rig.operator.sawStale).isTrue();
    assertThat(rig.operator.told).contains("The link is back.");
  }

  @ParameterizedTest
  @CsvSource({"PX4, NAV_DLL_ACT, 2", "ARDUPILOT, FS_GCS_ENABLE, 1"})
  void aFailsafeDuringAnOutageIsNotFought(SimVehicle.Firmware kind, String parameter, int returns) {
    setUp(kind);
    link.sim.setParameter(parameter, returns);
    link.when(rig.inPhase("to hover 2/6"), () -> link.outage(20));

    assertThat(rig.fly()).isEqualTo(FlightOutcome.INCOMPLETE);

    assertOnlyStartWasOrdered();
    assertThat(rig.operator.told).anyMatch(line -> line.contains("The pilot or a failsafe"));
  }

  @Test
  void aLinkThatNeverComesBackEndsTheRecord() {
    setUp(SimVehicle.Firmware.PX4);
    link.when(rig.inPhase("to hover 3/6"), () -> link.outage(3000));

    assertThat(rig.fly()).isEqualTo(FlightOutcome.LINK_LOST);
    assertThat(rig.report().visited()).hasSize(2);
  }

  @Test
  void stoppingClosesTheEpochAndSendsNothingMore() {
    setUp(SimVehicle.Firmware.ARDUPILOT);
    link.when(rig.inPhase("at hover 2/6"), () -> link.after(8, () -> rig.stop = true));

    assertThat(rig.fly()).isEqualTo(FlightOutcome.STOPPED);

    assertOnlyStartWasOrdered();
    assertThat(link.sim.isArmed()).isTrue();
    assertThat(rig.report().hovers().get(1).seconds()).isCloseTo(8, within(0.5));
    assertThat(rig.report().outcome()).isEqualTo(FlightOutcome.STOPPED.sentence());
  }

  @Test
  void eachReadingIsOnTheDiskWhileItsEpochIsStillOpen() {
    setUp(SimVehicle.Firmware.PX4);
    List<FlightSummary> midway = new ArrayList<>();
    link.when(rig.inPhase("at hover 1/6"), () -> link.after(10, () -> midway.add(rig.report())));

    rig.fly();

    assertThat(midway.get(0).readings()).isBetween(12L, 40L);
    assertThat(midway.get(0).hovers().get(0).seconds()).isCloseTo(9.5, within(1.0));
    assertThat(midway.get(0).outcome()).contains("was not finished");
  }

  @ParameterizedTest
  @EnumSource
  void watchingServesAMissionThatOthersLoadAndStart(SimVehicle.Firmware kind) {
    setUp(kind);
    // Another ground station's version, with an item more, loaded after the watch began.
    List<MavItem> items = new ArrayList<>(SortieItems.of(plan, plan.sortie(1), autopilot));
    items.add(items.size() - 7, MavItem.groundSpeed(7));
    link.after(50, () -> link.fromStranger(Pilot.command(MavCmd.MAV_CMD_COMPONENT_ARM_DISARM, 1)));
    link.after(80, () -> uploadFromElsewhere(items));
    link.after(90, () -> Pilot.start(autopilot).forEach(link::fromStranger));
    link.when(rig.inPhase("at hover 1/6"), () -> rig.operator.wantsReturn = true);

    assertThat(rig.run(Flight::watch)).isEqualTo(FlightOutcome.COMPLETE);

    assertEverySlotRan();
    assertThat(link.orders()).isEmpty();
    assertThat(link.sent(MissionCount.class)).isEmpty();
    assertThat(rig.operator.told).contains("The vehicle disarmed without flying.");
  }

  @ParameterizedTest
  @EnumSource
  @LongCampaign
  void watchingCanJoinAFlightUnderWay(SimVehicle.Firmware kind) {
    setUp(kind);
    uploadBeforehand();
    Vehicle before = link.connect();
    before.pause(45);
    Pilot.start(autopilot).forEach(link::fromStranger);
    before.await(
        () -> before.telemetry().currentItem() == (kind == SimVehicle.Firmware.PX4 ? 4 : 5), 200);

    assertThat(rig.run(Flight::watch)).isEqualTo(FlightOutcome.INCOMPLETE);
    assertThat(rig.report().visited()).map(HoverResult::number).containsExactly(3, 4, 5, 6);
  }

  @ParameterizedTest
  @EnumSource
  void aLostStartIsNotRepeatedOnceThePilotHasTheVehicle(SimVehicle.Firmware kind) {
    setUp(kind);
    link.up.dropIf = FlightTest::isStart;
    link.when(
        () -> link.orders().contains(MavCmd.MAV_CMD_MISSION_START),
        () -> {
          // Position on PX4, and LOITER on ArduCopter.
          link.fromStranger(
              Pilot.command(
                  MavCmd.MAV_CMD_DO_SET_MODE, 1, kind == SimVehicle.Firmware.PX4 ? 3 : 5));
          link.fromStranger(Pilot.command(MavCmd.MAV_CMD_COMPONENT_ARM_DISARM, 1));
          link.after(1.2, () -> link.up.dropIf = frame -> false);
        });

    assertThat(rig.fly()).isEqualTo(FlightOutcome.INCOMPLETE);

    assertThat(rig.report().verdict().headline()).isEqualTo("Nothing was collected");
    assertThat(rig.operator.told).anyMatch(line -> line.contains("sends no more commands"));
  }

  @ParameterizedTest
  @EnumSource
  @LongCampaign
  void aSecondFlightStartsFromWhateverModeTheFirstLeft(SimVehicle.Firmware kind) {
    setUp(kind);
    rig.fly();

    assertThat(new FlightRig(link, plan, folder.resolve("second")).fly())
        .isEqualTo(FlightOutcome.COMPLETE);
  }

  @Test
  void aHoverThatWasOnlyTouchedIsNotServed() {
    setUp(SimVehicle.Firmware.PX4);
    link.when(
        rig.inPhase("at hover 6/6"), () -> link.after(2, () -> rig.operator.wantsReturn = true));

    assertThat(rig.fly()).isEqualTo(FlightOutcome.INCOMPLETE);
    assertThat(rig.report().visited()).hasSize(6);
  }

  @Test
  void aDisarmInTheAirIsNoLanding() {
    setUp(SimVehicle.Firmware.PX4);
    link.when(rig.inPhase("Return"), link.sim::restart);

    assertThat(rig.fly()).isEqualTo(FlightOutcome.DISARMED_ALOFT);
    assertThat(rig.operator.told).anyMatch(line -> line.contains("last seen at 47.39"));
  }

  @Test
  void stoppingInMidUploadWarnsOfAMixedMission() {
    setUp(SimVehicle.Firmware.ARDUPILOT);
    link.up.dropIf =
        frame ->
            rig.stop |=
                frame
                    .as(MissionItemInt.class)
                    .filter(item -> ItemList.MISSION.is(item.missionType()) && item.seq() == 4)
                    .isPresent();

    assertThatThrownBy(rig::fly)
        .hasMessageContainingAll("stopped before it was verified", "DO NOT FLY");
  }

  private static boolean isStart(Frame frame) {
    return frame
        .as(CommandLong.class)
        .filter(c -> c.command().entry() == MavCmd.MAV_CMD_MISSION_START)
        .isPresent();
  }
}
