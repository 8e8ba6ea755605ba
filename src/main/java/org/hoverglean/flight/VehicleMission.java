package org.hoverglean.flight;

import static org.hoverglean.Text.format;

import java.util.Optional;
import java.util.function.Consumer;
import org.hoverglean.flight.collect.HoverItems;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.flight.preflight.LandingPlace;
import org.hoverglean.formats.plan.SortieItems;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.gateway.bridge.BridgeSchedule;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.TransferOutcome;
import org.hoverglean.mavlink.vehicle.ItemStore;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.plan.HoverWords;

/**
 * Which items of the vehicle's mission are the plan's hovers, and the bridge's schedule that
 * follows from that. Until the mission has been read, its items are taken to be numbered as our own
 * upload numbers them.
 */
final class VehicleMission {
  private static final double REREAD_SECONDS = 15;

  private final SortieContext context;
  private final Vehicle vehicle;
  private final HoverTolerance limits;
  private final Consumer<String> log;
  private HoverItems hoverItems;
  private Optional<BridgeSchedule> schedule = Optional.empty();
  private double nextReadAt = Double.POSITIVE_INFINITY;

  VehicleMission(
      SortieContext context, Vehicle vehicle, HoverTolerance limits, Consumer<String> log) {
    this.context = context;
    this.vehicle = vehicle;
    this.limits = limits;
    this.log = log;
    hoverItems =
        new HoverItems(
            SortieItems.of(context.plan(), context.sortie(), vehicle.telemetry().autopilot()),
            context.hovers());
  }

  HoverItems hoverItems() {
    return hoverItems;
  }

  /** Empty until it is published. */
  Optional<BridgeSchedule> schedule() {
    return schedule;
  }

  /** From now on a bridge is given the hovers, as the mission's items are now known. */
  void publishSchedule() {
    schedule =
        Optional.of(
            new BridgeSchedule(
                context.plan(),
                context.sortie(),
                hoverItems.itemsOf(context.hovers().size()),
                limits,
                context.logs(),
                /* durable= */ true));
  }

  /**
   * In the air, a bridge keeps the item numbers that it has, until the mission has been read again.
   * On the ground it needs a schedule in any case, or its restart would pass unreported.
   */
  void renewSchedule() {
    readIfDue();
    if (schedule.isEmpty() && !vehicle.telemetry().isArmed()) {
      publishSchedule();
    }
  }

  /** From now on {@link #readIfDue} tries, until it succeeds. */
  void readSoon() {
    nextReadAt = vehicle.now();
  }

  void readIfDue() {
    if (vehicle.now() >= nextReadAt) {
      nextReadAt = read() ? Double.POSITIVE_INFINITY : vehicle.now() + REREAD_SECONDS;
    }
  }

  boolean read() {
    TransferOutcome read = new ItemStore(vehicle, ItemList.MISSION).read();
    if (read.end() != TransferOutcome.End.COMPLETE) {
      log.accept("Reading the vehicle's mission " + read.describe() + ".");
      return false;
    }
    hoverItems = new HoverItems(read.items(), context.hovers());
    publishSchedule();
    log.accept(
        format(
            "The vehicle's mission contains %d of the plan's %s.%s",
            hoverItems.count(),
            HoverWords.of(context.hovers()).total(),
            hoverItems.count() < context.hovers().size()
                ? " Nothing is collected at the others: load the plan with hoverglean upload."
                : ""));
    LandingPlace.warning(read.items(), vehicle.telemetry()).ifPresent(log);
    return true;
  }
}
