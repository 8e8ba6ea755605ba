package org.hoverglean.plan;

import java.util.List;
import org.hoverglean.geo.Point;
import org.hoverglean.mission.VehicleSpec;
import org.hoverglean.mission.Wind;
import org.hoverglean.route.Kinematics;

/**
 * What a real flight adds to the legs and the listening. The figures lie between those of PX4 and
 * ArduCopter with their default parameters; docs/benchmarks.md compares them with real firmware.
 */
public final class FlightTimes {
  /** PX4 starts its hold 2 m out and still moving, and can take 2 s to be seen at rest. */
  private static final double SETTLE_SECONDS = 2.5;

  /** Limited jerk makes a leg this much longer than its trapezoid. */
  private static final double LEG_EXTRA_SECONDS = 2.5;

  /** A waypoint without a hold is timed as a stop, though a gentle corner is quicker. */
  private static final double PASSING_EXTRA_SECONDS = 0.5;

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
  public static int holdSeconds(double listenSeconds) {
    return (int) Math.ceil(listenSeconds + SETTLE_SECONDS);
  }

  /** The listening that a hold has room for. */
  public static double listenSeconds(int holdSeconds) {
    return holdSeconds - SETTLE_SECONDS;
  }

  /** The time that each hover adds to the circuit besides listening. */
  public static double stopSeconds(VehicleSpec vehicle) {
    return vehicle.stopSeconds().orElse(SETTLE_SECONDS + MEAN_ROUNDING_SECONDS + LEG_EXTRA_SECONDS);
  }

  /** All that a hover takes besides its leg. */
  public static double staySeconds(VehicleSpec vehicle, double listenSeconds, int holdSeconds) {
    return Math.max(
        holdSeconds + LEG_EXTRA_SECONDS, listenSeconds + vehicle.stopSeconds().orElse(0));
  }

  /** The paper's total: the listening, the closed tour over the ground, and the stops. */
  static double circuitSeconds(VehicleSpec vehicle, List<Hover> hovers) {
    double seconds = 0;
    Hover from = hovers.get(hovers.size() - 1);
    for (Hover hover : hovers) {
      seconds +=
          vehicle.kinematics().legSeconds(from.position().distanceTo(hover.position()))
              + hover.listenSeconds()
              + stopSeconds(vehicle);
      from = hover;
    }
    return seconds;
  }

  public static double takeoffSeconds(double heightM) {
    return SPOOL_UP_SECONDS + heightM / CLIMB_SPEED;
  }

  /** From arming to the first hover, in calm air and over flat ground. */
  public static double outboundSeconds(VehicleSpec vehicle, double metres, double heightM) {
    return takeoffSeconds(heightM) + vehicle.kinematics().legSeconds(metres);
  }

  /** A leg climbs or descends as it goes, and takes as long as the slower of the two. */
  public static double legSeconds(Kinematics vehicle, double metres, double climbM) {
    return Math.max(
        vehicle.legSeconds(metres), climbM > 0 ? climbM / CLIMB_SPEED : -climbM / DESCENT_SPEED);
  }

  /** About the least that a way around a zone adds to a leg: one corner, half-way. */
  public static double detourSeconds(Kinematics vehicle, double metres) {
    return 2 * vehicle.legSeconds(metres / 2) - vehicle.legSeconds(metres) + PASSING_EXTRA_SECONDS;
  }

  /** {@code passing} is for a leg that ends at a waypoint without a hold. */
  public static double segmentSeconds(
      VehicleSpec vehicle, Wind wind, LocalPosition from, LocalPosition to, boolean passing) {
    Kinematics overGround =
        at(vehicle, wind.groundSpeed(vehicle, vehicle.kinematics().speed(), from.at(), to.at()));
    return legSeconds(overGround, from.at().distanceTo(to.at()), to.altitudeM() - from.altitudeM())
        + (passing ? PASSING_EXTRA_SECONDS : 0);
  }

  /** From the last hover to disarming, in calm air and over flat ground. */
  public static double returnSeconds(VehicleSpec vehicle, double metres, double fromHeightM) {
    return homewardSeconds(
            vehicle,
            Wind.CALM,
            new LocalPosition(new Point(metres, 0), fromHeightM),
            new Point(0, 0))
        + landingSeconds(returnHeightM(metres, fromHeightM));
  }

  /** Near home, both firmwares climb only to a cone above it. */
  public static double returnHeightM(double metres, double fromHeightM) {
    return Math.max(fromHeightM, Math.min(RETURN_HEIGHT_M, metres));
  }

  /** A return ignores the mission's speed, and from low down it climbs first. */
  public static double homewardSeconds(
      VehicleSpec vehicle, Wind wind, LocalPosition from, Point dock) {
    double metres = from.at().distanceTo(dock);
    double speed =
        wind.groundSpeed(
            vehicle, Math.max(RETURN_SPEED, vehicle.kinematics().speed()), from.at(), dock);
    return (returnHeightM(metres, from.altitudeM()) - from.altitudeM()) / CLIMB_SPEED
        + at(vehicle, Math.min(RETURN_SPEED, speed)).legSeconds(metres);
  }

  public static double landingSeconds(double heightM) {
    double slowPart = Math.min(heightM, FINAL_DESCENT_M);
    return (heightM - slowPart) / DESCENT_SPEED
        + slowPart / FINAL_DESCENT_SPEED
        + LANDING_EXTRA_SECONDS;
  }

  private static Kinematics at(VehicleSpec vehicle, double speed) {
    return new Kinematics(
        speed, vehicle.kinematics().acceleration(), vehicle.kinematics().deceleration());
  }
}
