package org.hoverglean.flight;

import java.util.OptionalInt;

/**
 * A flight at one moment.
 *
 * @param seconds since arming, on the vehicle's clock
 * @param silentSeconds since the vehicle was last heard
 */
public record FlightStatus(
    double seconds,
    String phase,
    double heightM,
    double speed,
    OptionalInt batteryPercent,
    long readings,
    int sensors,
    double lostShare,
    double silentSeconds) {
  /** Telemetry older than this is not to be trusted. */
  public static final double STALE_SECONDS = 3;

  public boolean isStale() {
    return silentSeconds > STALE_SECONDS;
  }
}
