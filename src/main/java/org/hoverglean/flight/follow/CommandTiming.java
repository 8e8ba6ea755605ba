package org.hoverglean.flight.follow;

import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.protocol.MavCommand;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.Telemetry;
import org.hoverglean.mavlink.vehicle.Vehicle;

/**
 * When an order that shortens a flight may go out. A late copy of one could turn the vehicle back,
 * or hurry the wrong leg. So it is sent only just after a question and its answer have shown that
 * the link is prompt, and is then taken to live for several times that long. All times are on the
 * vehicle's clock.
 */
final class CommandTiming {
  static final double SLOWEST_ROUND_TRIP_SECONDS = 1.5;

  /** No message is taken to outlive this, on a link that has just been prompt. */
  static final double GUARD_SECONDS = 5;

  private final Vehicle vehicle;
  private final Telemetry telemetry;
  private double orderedAt = Double.NEGATIVE_INFINITY;
  private double redirectedAt = Double.NEGATIVE_INFINITY;
  private int namedItem = -1;

  CommandTiming(Vehicle vehicle) {
    this.vehicle = vehicle;
    telemetry = vehicle.telemetry();
  }

  double now() {
    return telemetry.fix().map(PositionFix::seconds).orElse(Double.NEGATIVE_INFINITY);
  }

  boolean isOnMission() {
    return telemetry.isArmed()
        && telemetry.activity() == Autopilot.Activity.MISSION
        && vehicle.isModeKnown();
  }

  /** The answer comes after all that the link had queued. What it dropped is another matter. */
  boolean isLinkPrompt() {
    double asked = now();
    return vehicle.ping(SLOWEST_ROUND_TRIP_SECONDS) && now() - asked <= SLOWEST_ROUND_TRIP_SECONDS;
  }

  void makeCurrent(int item) {
    namedItem = item;
    vehicle.makeCurrent(item);
    orderedAt = now();
    redirectedAt = orderedAt;
  }

  void changeSpeed(double speed) {
    namedItem = -1;
    vehicle.send(MavCommand.groundSpeed(speed).message(vehicle, 0));
    orderedAt = now();
  }

  /** Whether a copy of any order could yet arrive. */
  boolean isOrderInTransit() {
    return now() < orderedAt + GUARD_SECONDS;
  }

  /** Whether the last order of any kind named this item. */
  boolean isLastOrder(int item) {
    return item == namedItem;
  }

  /** Whether a copy of one that names an item could, and so undo a later order. */
  boolean isRedirectInTransit() {
    return now() < redirectedAt + GUARD_SECONDS;
  }
}
