package org.hoverglean.testing;

import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import java.util.Arrays;
import java.util.List;
import org.hoverglean.mavlink.autopilot.Autopilot;

/** The commands with which a pilot, or another ground station, changes a vehicle's mode. */
public final class Pilot {
  private Pilot() {}

  public static CommandLong command(MavCmd command, float... params) {
    float[] p = Arrays.copyOf(params, 3);
    return CommandLong.builder()
        .targetSystem(1)
        .targetComponent(1)
        .command(command)
        .param1(p[0])
        .param2(p[1])
        .param3(p[2])
        .build();
  }

  /** Hold on PX4, and BRAKE on ArduCopter. */
  public static CommandLong hold(Autopilot autopilot) {
    return autopilot == Autopilot.PX4
        ? command(MavCmd.MAV_CMD_DO_SET_MODE, 1, 4, 3)
        : command(MavCmd.MAV_CMD_DO_SET_MODE, 1, 17);
  }

  public static CommandLong resume(Autopilot autopilot) {
    return autopilot == Autopilot.PX4
        ? command(MavCmd.MAV_CMD_DO_SET_MODE, 1, 4, 4)
        : command(MavCmd.MAV_CMD_DO_SET_MODE, 1, 3);
  }

  public static List<CommandLong> start(Autopilot autopilot) {
    return autopilot.startOrders().stream()
        .map(order -> command(order.command(), order.param1(), order.param2(), order.param3()))
        .toList();
  }
}
