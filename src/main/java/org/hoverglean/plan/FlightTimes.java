package org.hoverglean.plan;

import java.util.List;
import org.hoverglean.geo.LatLon;
import org.hoverglean.route.Kinematics;

/**
 * What a real flight adds to the legs and the listening. The figures lie between those of PX4 and
 * ArduCopter with their default parameters; docs/method.md has the comparison.
 */
final class FlightTimes {
  /** PX4 starts its hold 2 m out and still moving, and can take 2 s to be seen at rest. */
  private static final double SETTLE_SECONDS = 2.5;

  /** Limited jerk makes a leg this much longer than its trapezoid. */
  private static final double LEG_EXTRA_SECONDS = 2.5;

  private static final double MEAN_ROUNDING_SECONDS = 0.5;
  private static final double SPOOL_UP_SECONDS = 5;
  private static final double CLIMB_SPEED = 2;
  private static final double DESCENT_SPEED = 1.5;
  private static final double FINAL_DESCENT_M = 10;
  private static final double FINAL_DESCENT_SPEED = 0.6;
  private static final double LANDING_EXTRA_SECONDS = 9;

  /** PX4 returns at 5 m/s and ArduCopter at 10. This speed takes the mean of their times. */
  private static final double RETURN_SPEED = 6.7;

  /** PX4 returns at 30 m or more, and ArduCopter at 15. */
  private static final double RETURN_HEIGHT_M = 20;

  private FlightTimes() {}

  /** Whole seconds, since ArduCopter drops the fraction. */
  static int holdSeconds(double listenSeconds) {
    return (int) Math.ceil(listenSeconds + SETTLE_SECONDS);
  }

  /** The time that each hover adds to the circuit besides listening. */
  static double stopSeconds(VehicleSpec vehicle) {
    return vehicle.stopSeconds().orElse(SETTLE_SECONDS + MEAN_ROUNDING_SECONDS + LEG_EXTRA_SECONDS);
  }

  /** From arming to disarming, with every hold in full. */
  static double sortieSeconds(VehicleSpec vehicle, LatLon dock, List<Hover> hovers) {
    double seconds = SPOOL_UP_SECONDS + hovers.get(0).heightM() / CLIMB_SPEED;
    LatLon from = dock;
    for (Hover hover : hovers) {
      seconds += vehicle.kinematics().legSeconds(from.distanceTo(hover.position()));
      seconds +=
          Math.max(
              hover.holdSeconds() + LEG_EXTRA_SECONDS,
              hover.listenSeconds() + vehicle.stopSeconds().orElse(0));
      from = hover.position();
    }
    return seconds
        + returnSeconds(vehicle, from.distanceTo(dock), hovers.get(hovers.size() - 1).heightM());
  }

  /** A return ignores the mission's speed, and from low down it climbs first. */
  private static double returnSeconds(VehicleSpec vehicle, double metres, double fromHeightM) {
    Kinematics homeward =
        new Kinematics(
            RETURN_SPEED, vehicle.kinematics().acceleration(), vehicle.kinematics().deceleration());
    // Near home, both firmwares climb only to a cone above it.
    double height = Math.max(fromHeightM, Math.min(RETURN_HEIGHT_M, metres));
    double slowPart = Math.min(height, FINAL_DESCENT_M);
    return (height - fromHeightM) / CLIMB_SPEED
        + homeward.legSeconds(metres)
        + (height - slowPart) / DESCENT_SPEED
        + slowPart / FINAL_DESCENT_SPEED
        + LANDING_EXTRA_SECONDS;
  }
}
