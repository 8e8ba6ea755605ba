package org.hoverglean.flight.preflight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavSeverity;
import io.dronefleet.mavlink.common.MissionItemInt;
import io.dronefleet.mavlink.common.Statustext;
import io.dronefleet.mavlink.common.SysStatus;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavType;
import org.hoverglean.flight.collect.RadioPayload;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.wire.FrameEncoder;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.FakeRadio;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Pilot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreflightTest extends PreflightFixture {
  @ParameterizedTest
  @CsvSource({"PX4, OK PX4 1.17.0", "ARDUPILOT, OK ArduCopter 4.7.0-dev"})
  void theChecklistIsWholeBeforeTheQuestion(SimVehicle.Firmware kind, String firmware) {
    setUp(kind, Missions.PAPER);

    rig.fly();

    assertThat(rig.operator.checklist)
        .map(Check::name)
        .contains(
            "Airframe",
            "Firmware",
            "Position",
            "Home",
            "Battery",
            "Radio",
            "Speed",
            "Acceleration",
            "Return altitude",
            "Link loss",
            "Fence",
            "Mission");
    assertThat(rig.operator.check("Firmware")).startsWith(firmware);
    assertThat(rig.operator.asked).hasSize(1);
    assertThat(link.sim.stored(ItemList.FENCE)).hasSize(12);
  }

  @ParameterizedTest
  @CsvSource({
    "PX4, MPC_XY_VEL_MAX, 4, Speed, WARN, allows 4.0",
    "PX4, MPC_ACC_HOR, 1, Acceleration, WARN, longer",
    "PX4, RTL_RETURN_ALT, 5, Return altitude, WARN, below the floor",
    "PX4, NAV_DLL_ACT, 3, Link loss, WARN, lands where it is",
    "PX4, GF_ACTION, 3, Fence, OK, returns (GF_ACTION)",
    "PX4, GF_ACTION, 1, Fence, WARN, will not enforce",
    "ARDUPILOT, FENCE_ENABLE, 0, Fence, WARN, Set FENCE_ENABLE",
    "ARDUPILOT, FENCE_ENABLE, 1, Fence, OK, returns (FENCE_ACTION)",
    "ARDUPILOT, WPNAV_ACCEL, 100, Acceleration, WARN, 1.0 m/s2"
  })
  void aSettingIsJudgedAgainstThePlan(
      SimVehicle.Firmware kind,
      String parameter,
      double value,
      String check,
      String level,
      String words) {
    setUp(kind, Missions.PAPER);
    link.sim.setParameter(parameter, value);

    rig.fly();

    assertThat(rig.operator.check(check)).startsWith(level).contains(words);
  }

  @ParameterizedTest
  @CsvSource({
    "PX4, RTL_RETURN_ALT, 150, above the ceiling",
    "ARDUPILOT, RTL_ALT, 15000, above the ceiling",
    "PX4, NAV_DLL_ACT, 5, stops its motors",
    "PX4, GF_MAX_HOR_DIST, 20, GF_MAX_HOR_DIST stops it at 20 m",
    "PX4, SENS_EN_GPSSIM, 0, There is no global position estimate",
    "ARDUPILOT, SIM_GPS1_ENABLE, 0, no position fix"
  })
  void aDangerousStateStopsItBeforeAnythingIsWritten(
      SimVehicle.Firmware kind, String parameter, double value, String words) {
    setUp(kind, Missions.PAPER);
    link.sim.setParameter(parameter, value);

    assertStoppedUntouched(words);
  }

  @Test
  void aPlanForAnotherPlaceStopsIt() {
    setUp(SimVehicle.Firmware.PX4, Missions.paperWith("47.397742", "47.407742"));

    assertStoppedUntouched("1112 m from the plan's dock");
  }

  @Test
  void aTakeoffNearTheDockIsWarnedOfAndFenced() {
    setUp(SimVehicle.Firmware.PX4, Missions.paperWith("47.397742", "47.399"));

    rig.fly();

    assertThat(rig.operator.check("Home")).startsWith("WARN It is 140 m");
    assertThat(rig.operator.check("Fence")).startsWith("OK");
  }

  @Test
  void aDeadRadioStopsIt() {
    setUp(SimVehicle.Firmware.PX4, Missions.PAPER);
    FakeRadio radio = new FakeRadio();
    radio.alive = false;
    rig.payload = new RadioPayload.Driven(radio);

    assertStoppedUntouched("does not answer");
  }

  @Test
  void aBatteryThatWouldEatIntoTheReserveStopsIt() {
    setUp(SimVehicle.Firmware.PX4, Missions.PAPER + "  endurance: 10 min\n");
    replaceFromVehicle(SysStatus.class, status -> SysStatus.builder().batteryRemaining(60).build());

    assertStoppedUntouched("It has 60 %, and the flight with its reserve needs at least 6");
  }

  @Test
  void aPlaneStopsIt() {
    setUp(SimVehicle.Firmware.ARDUPILOT, Missions.PAPER);
    replaceFromVehicle(
        Heartbeat.class,
        beat ->
            Heartbeat.builder()
                .type(MavType.MAV_TYPE_FIXED_WING)
                .autopilot(beat.autopilot())
                .build());

    assertStoppedUntouched("fixed_wing");
  }

  @Test
  void anArmedVehicleIsNotUploadedTo() {
    setUp(SimVehicle.Firmware.PX4, Missions.PAPER);
    link.connect().pause(6);
    link.fromStranger(Pilot.command(MavCmd.MAV_CMD_COMPONENT_ARM_DISARM, 1));

    assertStoppedUntouched("It is armed");
  }

  @ParameterizedTest
  @CsvSource({
    "PX4, SENS_EN_MAGSIM, 0, fewer compasses",
    "ARDUPILOT, SIM_RC_FAIL, 1, Arm: RC not found"
  })
  void aRefusalToArmShowsTheAutopilotsOwnReason(
      SimVehicle.Firmware kind, String parameter, double value, String reason) {
    setUp(kind, Missions.PAPER);
    rig.operator.decline("nothing");
    link.sim.setParameter(parameter, value);

    assertThatThrownBy(rig::fly)
        .hasMessageContainingAll("refused to arm", reason)
        .hasMessageNotContaining("offboard");
    assertThat(rig.report().outcome()).contains(reason);
  }

  @Test
  void aMissionThatPx4AcceptsAndThenJudgesInfeasibleStopsIt() {
    setUp(SimVehicle.Firmware.PX4, Missions.PAPER);
    link.sim.setParameter("MIS_TKO_LAND_REQ", 2);

    assertThatThrownBy(rig::fly).hasMessageContainingAll("cannot be flown", "needs a landing item");
    assertThat(rig.operator.asked).isEmpty();
  }

  @Test
  void aFailedUploadToArduCopterNeverStarts() {
    setUp(SimVehicle.Firmware.ARDUPILOT, Missions.PAPER);
    rig.operator.decline("nothing");
    link.up.dropIf =
        frame ->
            frame
                .as(MissionItemInt.class)
                .filter(item -> ItemList.MISSION.is(item.missionType()) && item.seq() == 5)
                .isPresent();

    assertThatThrownBy(rig::fly).hasMessageContainingAll("at item 5", "DO NOT FLY");
    assertThat(link.orders()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "ARDUPILOT, FS_GCS_ENABLE, 2, FS_OPTIONS, 16, WARN, returns (FS_GCS_ENABLE)",
    "ARDUPILOT, FS_GCS_ENABLE, 3, FS_OPTIONS, 0, WARN, the way it came",
    "ARDUPILOT, FS_GCS_ENABLE, 1, FS_OPTIONS, 18, OK, carries on (FS_OPTIONS)",
    "PX4, NAV_DLL_ACT, 2, COM_DLL_EXCEPT, 1, OK, carries on (COM_DLL_EXCEPT)",
    "PX4, NAV_DLL_ACT, 2, COM_DLL_EXCEPT, 2, WARN, returns (NAV_DLL_ACT)"
  })
  void aMissionMayBeExemptFromTheLinkLossAction(
      SimVehicle.Firmware kind,
      String action,
      int which,
      String options,
      int bits,
      String level,
      String words) {
    setUp(kind, Missions.PAPER);
    link.sim.setParameter(action, which);
    link.sim.setParameter(options, bits);
    rig.fly();

    assertThat(rig.operator.check("Link loss")).startsWith(level).contains(words);
  }

  /** The link comes up after the command, so the first frame that we hear is of version 1. */
  @ParameterizedTest
  @CsvSource({"14, 1.3", "15, 2.3", "16, 3.7"})
  void anOlderPx4IsTalkedUpToMavlink2AndIsNotSaidToFindTheMissionFeasible(
      int minor, double deafSeconds) {
    setUp(SimVehicle.Firmware.PX4, Missions.PAPER);
    link.sim.imitate(1, minor);
    link.up.dropIf = frame -> link.now() < deafSeconds;
    rig.fly();

    assertThat(link.emitted.get(0).version()).isEqualTo(1);
    assertThat(link.sim.stored(ItemList.FENCE)).hasSize(12);
    assertThat(rig.operator.check("Firmware")).isEqualTo("OK PX4 1." + minor + ".0, MAVLink 2");
    assertThat(rig.operator.check("Mission")).startsWith("WARN").contains("does not say");
  }

  @Test
  void aChannelThatDoesNotSuitThePlaceIsNamedInTheChecklistAndTheReport() {
    setUp(SimVehicle.Firmware.PX4, Missions.loraWith("EU868", "US915"));
    rig.fly();

    assertThat(rig.operator.check("Radio rules")).startsWith("WARN").contains("US915");
    assertThat(rig.report().warnings()).isNotEmpty().allMatch(warning -> warning.contains("US915"));
  }

  @Test
  void anOlderPx4sObjectionToAMissionStopsIt() {
    setUp(SimVehicle.Firmware.PX4, Missions.PAPER);
    link.sim.imitate(1, 15);
    link.sim.setParameter("MIS_TKO_LAND_REQ", 2);

    assertThatThrownBy(rig::fly).hasMessageContainingAll("rejects it", "needs a landing item");
  }

  @ParameterizedTest
  @CsvSource({
    "Add Landing item or remove Takeoff., needs a landing item",
    "Takeoff altitude below home altitude!, is too low"
  })
  void soDoItsObjectionsToTheTakeOff(String text, String meaning) {
    setUp(SimVehicle.Firmware.PX4, Missions.PAPER);
    link.sim.imitate(1, 15);
    Statustext objection =
        Statustext.builder().severity(MavSeverity.MAV_SEVERITY_CRITICAL).text(text).build();
    link.when(
        () -> !link.sim.stored(ItemList.MISSION).isEmpty(),
        () -> link.overhear(new FrameEncoder(1, 1).encode(objection, 2)));

    assertThatThrownBy(rig::fly).hasMessageContainingAll("rejects it", meaning);
  }

  @ParameterizedTest
  @CsvSource({
    "PX4, 1.0, 0",
    "ARDUPILOT, 1.0, 0",
    "PX4, 0.6, 0.2",
    "ARDUPILOT, 0.6, 0.2",
    "PX4, 0.05, 0.2"
  })
  void theRoundTripIsTheLinksAndNotThatOfARepeatedQuestion(
      SimVehicle.Firmware kind, double eachWaySeconds, double loss) {
    setUp(kind, Missions.PAPER);
    link.bothWays(
        faults -> {
          faults.latencySeconds = eachWaySeconds;
          faults.loss = loss;
        });
    rig.fly();

    assertThat(
            Double.parseDouble(
                rig.operator.check("Link").replaceFirst(".*round trip (\\d+) ms.*", "$1")))
        .isCloseTo(2000 * eachWaySeconds, withinPercentage(15));
  }
}
