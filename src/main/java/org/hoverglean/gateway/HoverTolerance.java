package org.hoverglean.gateway;

import org.hoverglean.BadInputException;

/**
 * When a vehicle counts as on station at a hover. A real GPS in wind may need them wider.
 *
 * @param radiusM an epoch opens within this distance on the ground,
 * @param heightM this distance in height,
 * @param speed and below this speed in m/s
 * @param leaveM it closes beyond this distance, on the ground or in height
 */
public record HoverTolerance(double radiusM, double heightM, double speed, double leaveM) {
  public static final HoverTolerance DEFAULT = new HoverTolerance(2.5, 3, 1, 5);

  /** The widest that a corner is cut. */
  private static final double CORNER_M = 10;

  public HoverTolerance {
    if (!(radiusM > 0
        && heightM > 0
        && speed > 0
        && leaveM >= Math.max(radiusM, heightM)
        && leaveM <= 100)) {
      throw new BadInputException(
          "The distances and speed for arriving at a hover are not valid.",
          "Make each above 0, and --leave-distance at least the other two distances and at most"
              + " 100.");
    }
  }

  /** A stretch is listened to within this distance of its leg, on the ground and in height. */
  public double offLegM() {
    return CORNER_M + leaveM;
  }
}
