package org.hoverglean.flight.follow;

import static org.hoverglean.Text.format;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hoverglean.flight.collect.Collector;
import org.hoverglean.flight.collect.HoverItems;
import org.hoverglean.flight.collect.ReadingLedger;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.flight.operator.StoredMission;
import org.hoverglean.mavlink.vehicle.Telemetry;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.plan.DepartureRule;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Stretch;
import org.hoverglean.plan.Waypoint;
import org.hoverglean.plan.airspace.Shortcut;
import org.hoverglean.route.Kinematics;

/**
 * Cuts a hold short by making the next item current, once the plan's rule for that hover holds.
 * Where the hovers after it are not needed, it names a later item instead.
 *
 * <p>A late copy of that message would send the vehicle back to a hover that it has left. So it is
 * sent as {@link CommandTiming} allows, and only when the vehicle cannot be past the named item
 * while a copy lives.
 */
final class EarlyDeparture {

  private static final double AT_HOVER_M = 3;
  private static final double AT_REST_SPEED = 1;
  private static final double CORNER_M = 10;
  private static final double RETRY_SECONDS = 0.8;

  /** With less of the hold left, the vehicle goes as soon by itself. */
  private static final double LEAST_GAIN_SECONDS = 0.7;

  private final SortieContext context;
  private final Vehicle vehicle;
  private final Telemetry telemetry;
  private final CommandTiming timing;
  private final Collector collector;
  private final ReadingLedger ledger;
  private final Optional<HoverSkipper> skipper;
  private Optional<Shortcut> orderedShortcut = Optional.empty();
  private int orderedHover = HoverItems.NO_HOVER;

  private double triedAt = Double.NEGATIVE_INFINITY;

  EarlyDeparture(
      SortieContext context,
      Vehicle vehicle,
      CommandTiming timing,
      Collector collector,
      ReadingLedger ledger,
      Optional<StoredMission> commanded) {
    this.context = context;
    this.vehicle = vehicle;
    this.timing = timing;
    this.collector = collector;
    this.ledger = ledger;
    telemetry = vehicle.telemetry();
    double aheadM =
        kinematics()
            .reachM(
                AT_REST_SPEED,
                CommandTiming.SLOWEST_ROUND_TRIP_SECONDS + CommandTiming.GUARD_SECONDS);
    skipper =
        commanded
            .filter(unused -> !context.sortie().moving())
            .map(stored -> new HoverSkipper(context, ledger, stored, aheadM));
  }

  /** It may wait for one round trip, in which the command may be lost. */
  void leaveIfDone(HoverItems items, BooleanSupplier inCommand) {
    int item = telemetry.currentItem();
    int hover = items.hoverAt(item);
    if (!inCommand.getAsBoolean()
        || hover == HoverItems.NO_HOVER
        || context.hovers().get(hover).isStretch()
        || timing.now() < triedAt + RETRY_SECONDS
        || !timing.isOnMission()
        || (timing.isOrderInTransit()
            && !(hover == orderedHover && timing.isLastOrder(next(item, orderedShortcut))))) {
      return;
    }
    Optional<DepartureRule.Reason> reason =
        collector
            .slotsRunAt(hover)
            .flatMap(slots -> ledger.progress().reasonToLeave(hover, slots))
            .filter(why -> why == DepartureRule.Reason.ALL_HEARD || !collector.isDraining());
    if (reason.isEmpty()) {
      return;
    }
    // A repeat names the same item, or the two orders could overtake each other.
    Optional<Shortcut> shortcut =
        hover == orderedHover
            ? orderedShortcut
            : skipper
                .flatMap(skips -> skips.from(hover))
                .filter(cut -> outlastsAnOrder(hover, cut.to()));
    if (shortcut.isEmpty() && !outlastsAnOrder(hover, context.sortie().waypointOf(hover) + 1)) {
      return;
    }
    markDone(hover, reason.get());
    triedAt = timing.now();
    if ((shortcut.isPresent() || hasHoldLeft(hover))
        && timing.isLinkPrompt()
        && isStillAt(hover)
        && telemetry.currentItem() == item
        && inCommand.getAsBoolean()) {
      timing.makeCurrent(next(item, shortcut));
      if (hover != orderedHover) {
        shortcut.ifPresent(cut -> noteSkip(hover, cut));
      }
      orderedHover = hover;

      orderedShortcut = shortcut;
    }
  }

  private static int next(int item, Optional<Shortcut> shortcut) {
    return item + shortcut.map(cut -> cut.to() - cut.from()).orElse(1);
  }

  /** A hover whose slots have all run needs no mark. */
  private void markDone(int hover, DepartureRule.Reason reason) {
    if (reason != DepartureRule.Reason.SLOTS_RUN
        && ledger.progress().markDone(hover)
        && reason != DepartureRule.Reason.ALL_HEARD) {
      ledger.log(
          format(
              "Hover %d has %s, so the vehicle can leave early.",
              hover + 1,
              reason == DepartureRule.Reason.QUIET ? "gone quiet" : "given enough readings"));
    }
  }

  private void noteSkip(int hover, Shortcut shortcut) {
    IntStream.range(hover + 1, shortcut.nextHover()).forEach(ledger.progress()::markDone);
    ledger.log(
        shortcut.nextHover() == hover + 2
            ? format("Skipping hover %d: its sensors have all been heard.", hover + 2)
            : format(
                "Skipping hovers %d to %d: their sensors have all been heard.",
                hover + 2, shortcut.nextHover()));
  }

  /** The one that the last order named. The vehicle may not have had that order. */
  Optional<Shortcut> orderedShortcut() {
    return orderedShortcut;
  }

  /** Whether an order to skip all the remaining hovers has just gone out. */
  boolean isSkippingToTheEnd() {
    return timing.isRedirectInTransit()
        && orderedShortcut.filter(cut -> cut.nextHover() == context.hovers().size()).isPresent();
  }

  /** Whether the vehicle, sent from a hover to a waypoint, stays short of the next. */
  private boolean outlastsAnOrder(int hover, int waypoint) {
    List<Waypoint> path = context.sortie().path();
    // The return is the last item, so from there nothing can go back.
    if (waypoint == path.size()) {
      return true;
    }

    Optional<Hover> there = context.sortie().hoversByWaypoint().get(waypoint);
    double speed = there.flatMap(Hover::stretch).map(Stretch::speed).orElse(kinematics().speed());
    int hold = there.map(Hover::holdSeconds).orElse(0);
    // A waypoint without a hold is passed at speed, and before it is quite reached.
    double metres =
        context.hovers().get(hover).position().distanceTo(path.get(waypoint).position());
    return (hold > 0 ? kinematics().legSeconds(metres) + hold : (metres - CORNER_M) / speed)
        >= CommandTiming.GUARD_SECONDS;
  }

  private Kinematics kinematics() {
    return context.plan().vehicleOf(context.sortie()).kinematics();
  }

  /** ArduCopter starts its hold over a second after the epoch opens, so this errs towards yes. */
  private boolean hasHoldLeft(int index) {
    return timing.now() - ledger.lastOpenedSeconds(index)
        < context.hovers().get(index).holdSeconds() - LEAST_GAIN_SECONDS;
  }

  /**
   * By a position that came after the answer, since the current item may date from before a gap.
   */
  private boolean isStillAt(int index) {
    double answered = timing.now();
    return vehicle.await(() -> timing.now() > answered, CommandTiming.SLOWEST_ROUND_TRIP_SECONDS)
        && timing.now() - answered <= CommandTiming.SLOWEST_ROUND_TRIP_SECONDS
        && timing.isOnMission()
        && telemetry
            .fix()
            .filter(
                fix ->
                    fix.speed() < AT_REST_SPEED
                        && fix.position().distanceTo(context.hovers().get(index).position())
                            <= AT_HOVER_M)
            .isPresent();
  }
}
