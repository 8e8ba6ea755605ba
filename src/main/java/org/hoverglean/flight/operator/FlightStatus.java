package org.hoverglean.flight.operator;

import java.util.OptionalInt;
import org.hoverglean.mavlink.vehicle.Vehicle;

/**
 * A flight at one moment.
 *
 * @param seconds since arming, on the vehicle's clock
 * @param downloads whether a reading stands for a sensor's downloaded records
 * @param silentSeconds since the vehicle was last heard
 * @param openHover the hover of the open epoch, counted from 1, or 0
 * @param commanding whether hoverglean may still give orders
 */
public record FlightStatus(
    double seconds,
    String phase,
    double heightM,
    double speed,
    OptionalInt batteryPercent,
    long readings,
    boolean downloads,
    int sensors,
    double lostShare,
    double silentSeconds,
    int openHover,
    boolean commanding) {

  public boolean isStale() {
    return silentSeconds > Vehicle.STALE_SECONDS;
  }
}
