package org.hoverglean.mavlink.vehicle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavSeverity;
import io.dronefleet.mavlink.common.ParamValue;
import io.dronefleet.mavlink.common.Statustext;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import io.dronefleet.mavlink.minimal.MavType;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.hoverglean.FailureException;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.autopilot.VehicleSettings;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.mavlink.wire.FrameEncoder;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.Pilot;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VehicleTest {
  private static Frame heartbeatOf(int system, MavType type, MavAutopilot autopilot) {
    return new FrameEncoder(system, 1)
        .encode(Heartbeat.builder().type(type).autopilot(autopilot).build(), 2);
  }

  @Test
  void aGroundStationOrAGimbalIsNotTakenForTheVehicle() {
    VirtualLink link = new VirtualLink(SimVehicle.Firmware.PX4);
    link.overhear(heartbeatOf(254, MavType.MAV_TYPE_GCS, MavAutopilot.MAV_AUTOPILOT_GENERIC));
    link.overhear(
        heartbeatOf(71, MavType.MAV_TYPE_GIMBAL, MavAutopilot.MAV_AUTOPILOT_ARDUPILOTMEGA));

    assertThat(link.connect().system()).isEqualTo(1);
  }

  @Test
  void withTwoAircraftTheOperatorMustChoose() {
    VirtualLink link = new VirtualLink(SimVehicle.Firmware.PX4);
    Runnable second =
        () ->
            link.overhear(
                heartbeatOf(2, MavType.MAV_TYPE_QUADROTOR, MavAutopilot.MAV_AUTOPILOT_PX4));
    link.after(0.5, second);

    assertThatThrownBy(link::connect).hasMessageContainingAll("systems [1, 2]", "--vehicle");
    second.run();
    assertThat(VehicleFinder.connect(link.station(() -> false), OptionalInt.of(1), 10).system())
        .isEqualTo(1);
  }

  @Test
  void silenceEndsInAFailureAfterHeartbeatsInBothVersions() {
    VirtualLink link = new VirtualLink(SimVehicle.Firmware.PX4);
    link.outage(100);

    assertThatThrownBy(link::connect)
        .isInstanceOf(FailureException.class)
        .hasMessageContaining("No heartbeat came from an autopilot within 60 s");
    assertThat(link.sent).hasSize(60).map(Frame::version).contains(1, 2);
  }

  @Test
  void streamsAreAskedForAgainAfterARestart() {
    VirtualLink link = new VirtualLink(SimVehicle.Firmware.ARDUPILOT);
    Vehicle vehicle = link.connect();
    vehicle.pause(60);
    int requests = link.sent(CommandLong.class).size();
    vehicle.pause(60);
    assertThat(link.sent(CommandLong.class)).hasSize(requests);

    link.sim.restart();
    vehicle.pause(30);

    assertThat(vehicle.telemetry().fix().orElseThrow().seconds()).isCloseTo(30, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({"PX4, NAV_DLL_ACT, 2, 3, 30", "ARDUPILOT, FS_GCS_ENABLE, 1, 2.5, 15"})
  void settingsAreReadInEachAutopilotsOwnEncoding(
      SimVehicle.Firmware kind,
      String parameter,
      int returns,
      double acceleration,
      double returnAltitude) {
    VirtualLink link = new VirtualLink(kind);
    link.sim.setParameter(parameter, returns);
    link.bothWays(faults -> faults.loss = 0.2);

    VehicleSettings settings = link.connect().readSettings();

    assertThat(settings.linkLoss())
        .contains(new VehicleSettings.Reaction(parameter, VehicleSettings.Action.RETURN));
    assertThat(settings.acceleration().orElseThrow().amount()).isEqualTo(acceleration);
    assertThat(settings.returnAltitude().orElseThrow().amount()).isEqualTo(returnAltitude);
  }

  @Test
  void arduCoptersRenamedParametersAreInMetres() {
    VehicleSettings settings =
        Autopilot.ARDUCOPTER.settings(
            Map.of(
                "RTL_ALT_M",
                ParamValue.builder().paramValue(40).build(),
                "WP_ACC",
                ParamValue.builder().paramValue(2).build()));

    assertThat(settings.returnAltitude()).contains(new VehicleSettings.Value("RTL_ALT_M", 40));
    assertThat(settings.acceleration()).contains(new VehicleSettings.Value("WP_ACC", 2));
  }

  @Test
  void lossIsMeasuredThroughDuplicatesAndReordering() {
    VirtualLink link = new VirtualLink(SimVehicle.Firmware.PX4);
    link.down.loss = 0.3;
    link.down.duplicates = 0.2;
    link.down.heldBack = 0.2;
    link.down.holdBackSeconds = 1.5;
    Vehicle vehicle = link.connect();
    link.after(
        5, () -> link.fromStranger(Pilot.command(MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL, 33, 20_000)));

    vehicle.pause(100);

    assertThat(vehicle.lostShare()).isCloseTo(0.3, within(0.03));
  }

  @Test
  void aLongTextIsJoinedAndCannotDriveTheTerminal() {
    StatusMessageReader reader = new StatusMessageReader(Autopilot.PX4);
    FrameEncoder encoder = new FrameEncoder(1, 1);
    BiFunction<Integer, String, List<StatusMessage>> chunk =
        (seq, text) ->
            reader.read(
                encoder.encode(
                    Statustext.builder()
                        .severity(MavSeverity.MAV_SEVERITY_ERROR)
                        .id(7)
                        .chunkSeq(seq)
                        .text(text)
                        .build(),
                    2));

    assertThat(chunk.apply(0, "x".repeat(50))).isEmpty();
    assertThat(chunk.apply(0, "x".repeat(50))).isEmpty();
    assertThat(chunk.apply(1, "y\033[2J\t"))
        .containsExactly(new StatusMessage("x".repeat(50) + "y [2J", true));
  }
}
