package org.hoverglean.plan;

import java.util.List;
import org.hoverglean.geo.LatLon;

/**
 * One flight of one vehicle, from its dock and back.
 *
 * @param vehicle counted from 1
 * @param durationSeconds from arming to disarming, with every hold in full
 * @param hovers in flight order
 */
public record Sortie(int vehicle, LatLon dock, double durationSeconds, List<Hover> hovers) {
  /** The most hovers in a sortie: with its other items, what a PX4 board stores by default. */
  public static final int MAX_HOVERS = 490;

  public Sortie {
    hovers = List.copyOf(hovers);
  }

  public double expectedUplinks() {
    return hovers.stream().mapToDouble(Hover::expectedUplinks).sum();
  }
}
