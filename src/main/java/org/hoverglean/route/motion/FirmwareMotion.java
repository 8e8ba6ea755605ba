package org.hoverglean.route.motion;

import org.hoverglean.route.Kinematics;
import org.jspecify.annotations.Nullable;

/**
 * How each firmware flies through waypoints, with its default parameters. These are formulas for
 * the planner, fitted to flights of the real firmware, which the package's comment describes.
 */
public enum FirmwareMotion {
  PX4,
  ARDUCOPTER;

  /** The acceptance radius that both firmwares have by default. */
  public static final double USUAL_CORNER_M = 2;

  /** A leg that is steeper than these rates allow is flown more slowly. PX4 climbs at 3 m/s. */
  public static final double CLIMB_SPEED = 2.5;

  public static final double DESCENT_SPEED = 1.5;

  /** A shorter leg joins two waypoints at one place. */
  static final double NO_LENGTH_M = 0.05;

  /** Both take off and land more slowly below this height. */
  private static final double SLOW_BELOW_M = 10;

  /** A leg depends on its two neighbours alone. Without one, it starts or ends at rest. */
  public LegMotion fly(
      Kinematics vehicle, @Nullable PathLeg before, PathLeg leg, @Nullable PathLeg after) {
    if (isPoint(leg)) {
      return LegMotion.NONE;
    }
    PathLeg from = before == null || before.cornerM() == 0 || isPoint(before) ? null : before;
    PathLeg to = after == null || leg.cornerM() == 0 || isPoint(after) ? null : after;
    double agility = Math.min(1, vehicle.acceleration() / ArduCopterMotion.ACCELERATION);
    return this == PX4
        ? Px4Motion.fly(agility, from, leg, to)
        : ArduCopterMotion.fly(agility, from, leg, to);
  }

  private static boolean isPoint(PathLeg leg) {
    return Math.abs(leg.eastM()) + Math.abs(leg.northM()) + Math.abs(leg.upM()) < NO_LENGTH_M;
  }

  /** From arming to the top of the take-off. PX4 loses 3 s in changing to its faster climb. */
  public double takeoffSeconds(double heightM) {
    double high = Math.max(0, heightM - SLOW_BELOW_M);
    return this == PX4
        ? 5 + (heightM - high) / 1.5 + high / CLIMB_SPEED + Math.min(3.2, high)
        : 6.3 + heightM / CLIMB_SPEED;
  }

  /** What a hold takes besides the legs, which end as its timer starts, and begin as it ends. */
  public double staySeconds(int holdSeconds) {
    return holdSeconds;
  }

  /** From the end of the last leg, over the dock, to disarming. */
  public double landingSeconds(double heightM) {
    double high = Math.max(0, heightM - SLOW_BELOW_M);
    return high / DESCENT_SPEED
        + (this == PX4
            ? 4.4 + (heightM - high) / 0.7
            : 3.3 + (heightM - high) / 0.5 + Math.min(1.2, high / 4));
  }
}
