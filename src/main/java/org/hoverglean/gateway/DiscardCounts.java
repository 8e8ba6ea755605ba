package org.hoverglean.gateway;

import static org.hoverglean.Text.format;

/**
 * Frames that gave no reading, by cause.
 *
 * @param garbage not of the air protocol, or damaged, as by a collision
 * @param foreign another network's uplinks, and any other gateway's beacons
 * @param late outside the slots
 */
public record DiscardCounts(long garbage, long foreign, long late) {
  public static final DiscardCounts NONE = new DiscardCounts(0, 0, 0);

  public DiscardCounts plus(DiscardCounts more) {
    return new DiscardCounts(garbage + more.garbage, foreign + more.foreign, late + more.late);
  }

  public String describe() {
    return format(
        "Frames that gave no reading: %d garbled, %d from other networks, %d late.",
        garbage, foreign, late);
  }
}
