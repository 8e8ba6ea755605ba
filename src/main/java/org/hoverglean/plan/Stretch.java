package org.hoverglean.plan;

import org.hoverglean.geo.LatLon;

/**
 * What makes a {@link Hover} a stretch: a straight leg that is flown while listening, and ends at
 * the hover's position and height. The disk goes along under the vehicle, and changes evenly from
 * the size at the start to the hover's.
 *
 * @param fromHeightM above the ground
 * @param speed over the ground, in m/s
 * @param entering the unheard sensors that are expected to come into the disk on the way
 */
public record Stretch(
    LatLon from,
    double fromHeightM,
    double fromRadiusM,
    int fromWakeDbm,
    double speed,
    double entering) {
  /** Long enough for a position to tell how far along the vehicle is. */
  public static final double LEAST_LENGTH_M = 5;

  /** Both firmwares hold this speed. */
  public static final double LEAST_SPEED = 0.3;

  public Stretch at(double otherSpeed) {
    return new Stretch(from, fromHeightM, fromRadiusM, fromWakeDbm, otherSpeed, entering);
  }

  Stretch fromHeight(double heightM) {
    return new Stretch(from, heightM, fromRadiusM, fromWakeDbm, speed, entering);
  }
}
