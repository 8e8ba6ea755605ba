package org.hoverglean.gateway;

import java.util.List;
import org.hoverglean.geo.LatLon;

/**
 * Wakes the sensors in a disk, and starts their slots as it ends. With no slots, it sends them to
 * sleep.
 *
 * @param epoch counts the flight's epochs; 16 bits
 * @param radiusDm the disk's radius in decimetres; 16 bits
 * @param thresholdDbm a sensor that does not know where it is wakes if the beacon is this strong
 * @param transmitProbability each woken sensor's chance of sending in a slot, in steps of 2^-31
 * @param acknowledged the sensors that have been heard, and should stay silent
 */
public record Beacon(
    int network,
    int epoch,
    LatLon centre,
    int radiusDm,
    int thresholdDbm,
    long slotMicros,
    long slots,
    double transmitProbability,
    List<Long> acknowledged)
    implements AirFrame {

  /** The threshold at which every sensor that can decode the beacon wakes. */
  public static final int ANY_SIGNAL = -128;

  public Beacon {
    acknowledged = List.copyOf(acknowledged);
  }

  public double radiusM() {
    return radiusDm / 10.0;
  }

  public double slotSeconds() {
    return slotMicros / 1e6;
  }

  /** The beacon that ends this one's slots early. */
  Beacon closing() {
    return new Beacon(
        network, epoch, centre, radiusDm, thresholdDbm, slotMicros, 0, 0, acknowledged);
  }
}
