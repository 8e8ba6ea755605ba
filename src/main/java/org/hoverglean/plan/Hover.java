package org.hoverglean.plan;

import org.hoverglean.geo.LatLon;

/**
 * One hover location (HL), and the ALOHA that runs there.
 *
 * @param heightM above the ground
 * @param radiusM of the disk whose sensors wake
 * @param sinrThreshold linear
 * @param listenSeconds the slots, end to end
 * @param holdSeconds what the autopilot is told: the listening, and time to settle
 * @param slotSuccess the model's chance that a slot delivers a packet
 */
public record Hover(
    LatLon position,
    double heightM,
    double radiusM,
    int slots,
    double sinrThreshold,
    double transmitProbability,
    double listenSeconds,
    int holdSeconds,
    double slotSuccess) {

  /** The longest hold that a plan may have. */
  public static final int MAX_HOLD_SECONDS = 3600;

  /** The widest disk that a beacon can name. */
  public static final double MAX_RADIUS_M = 6500;

  /** A gust may cost a few slots; a hover that ran fewer than this share was not served. */
  private static final double SERVED_SHARE = 0.8;

  public boolean isServedBy(long slotsRun) {
    return slotsRun >= SERVED_SHARE * slots;
  }

  public double slotSeconds() {
    return listenSeconds / slots;
  }

  public double expectedUplinks() {
    return slots * slotSuccess;
  }
}
