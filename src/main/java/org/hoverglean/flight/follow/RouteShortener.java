package org.hoverglean.flight.follow;

import static org.hoverglean.Text.format;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hoverglean.flight.collect.ReadingLedger;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.flight.operator.StoredMission;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.Telemetry;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.plan.FlyThrough;
import org.hoverglean.plan.HoverWords;
import org.hoverglean.plan.LocalPosition;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.Waypoint;
import org.hoverglean.plan.airspace.CornerCuts;
import org.hoverglean.plan.airspace.ShortcutFinder;
import org.hoverglean.route.Kinematics;
import org.hoverglean.route.motion.PathLeg;

/**
 * Skips the stretches of a moving sortie that are no longer needed, or else flies a slow one at the
 * vehicle's speed. Each order is sent once, and is weighed afresh when no copy of it can be left.
 */
final class RouteShortener {
  /** From the position that an order is worked out for, to its sending. */
  private static final double LEAD_SECONDS = 3;

  private static final double RETRY_SECONDS = 1;
  private static final double LEAST_GAIN_SECONDS = 1;
  private static final int MOST_HURRIES = 3;

  /** By now a vehicle that took a shortcut has said so. */
  private static final double DOUBT_SECONDS = 3 * CommandTiming.GUARD_SECONDS;

  private final SortieContext context;
  private final Vehicle vehicle;
  private final Telemetry telemetry;
  private final CommandTiming timing;
  private final ReadingLedger ledger;
  private final StoredMission stored;
  private final Kinematics kinematics;
  private final List<Waypoint> path;

  /** Leg i ends at waypoint i + 1. */
  private final List<PathLeg> legs;

  /** Each hover's waypoint. */
  private final int[] ends;

  private final ShortcutFinder finder;
  private double triedAt = Double.NEGATIVE_INFINITY;
  private int skippedTo = -1;
  private double skippedAt = Double.NEGATIVE_INFINITY;
  private int hurriedTo = -1;
  private int hurries;

  RouteShortener(
      SortieContext context,
      Vehicle vehicle,
      CommandTiming timing,
      ReadingLedger ledger,
      StoredMission stored) {
    this.context = context;
    this.vehicle = vehicle;
    this.timing = timing;
    this.ledger = ledger;
    this.stored = stored;
    telemetry = vehicle.telemetry();
    Sortie sortie = context.sortie();
    kinematics = context.plan().vehicleOf(sortie).kinematics();
    path = sortie.path();
    legs = FlyThrough.legs(context.mission(), sortie);
    ends = IntStream.range(0, sortie.hovers().size()).map(sortie::waypointOf).toArray();
    finder = HoverSkipper.finder(context, stored);
  }

  /** Call it after each frame. It may wait for a round trip. */
  void shortenIfDue(BooleanSupplier inCommand) {
    int heading = heading();
    if (heading < 1
        || heading >= path.size()
        || timing.now() < triedAt + RETRY_SECONDS
        || timing.isOrderInTransit()
        || !timing.isOnMission()
        || !inCommand.getAsBoolean()) {
      return;
    }
    triedAt = timing.now();
    int first = firstHoverFrom(heading);
    int needed = first;
    while (needed < ends.length && !ledger.progress().isNeeded(needed)) {
      needed++;
    }
    if (needed == first) {
      return;
    }
    PositionFix fix = telemetry.fix().orElseThrow();
    boolean mayHurry = ends[first] == heading && mayHurry(first, fix);
    OptionalInt skip = shortcut(fix, heading, first, needed, mayHurry);
    if (skip.isPresent()) {
      if (isStillSo(fix, heading, inCommand)) {
        skip(first, skip.getAsInt());
      }
    } else if (mayHurry && isSlow(fix, heading) && isStillSo(fix, heading, inCommand)) {
      hurry(first);
    }
  }

  /** The waypoint that the vehicle may be flying straight to, off its route. */
  OptionalInt cuttingTo() {
    return heading() == skippedTo
            || (heading() < skippedTo && timing.now() < skippedAt + DOUBT_SECONDS)
        ? OptionalInt.of(skippedTo)
        : OptionalInt.empty();
  }

  boolean isCuttingHome() {
    return heading() == skippedTo && skippedTo == path.size() - 1;
  }

  private int heading() {
    return stored.items().waypointAt(telemetry.currentItem());
  }

  private int firstHoverFrom(int waypoint) {
    int found = Arrays.binarySearch(ends, waypoint);
    return found < 0 ? -found - 1 : found;
  }

  private double speedTo(int waypoint) {
    return legs.get(waypoint - 1).speed();
  }

  private boolean isSlowLeg(int waypoint) {
    return speedTo(waypoint) < kinematics.speed();
  }

  private double lateM(PositionFix fix) {
    return kinematics.reachM(fix.speed(), LEAD_SECONDS + CommandTiming.GUARD_SECONDS);
  }

  /** It ends no later than where the next needed stretch begins. */
  private OptionalInt shortcut(
      PositionFix fix, int heading, int first, int needed, boolean mayHurry) {
    if (!stored.allowsShortcuts()) {
      return OptionalInt.empty();
    }
    int last =
        needed == ends.length
            ? path.size() - 1
            : ends[needed] - (context.hovers().get(needed).isStretch() ? 1 : 0);
    LocalPosition place =
        new LocalPosition(context.mission().frame().toLocal(fix.position()), fix.heightM());
    return finder.find(
        new ShortcutFinder.Underway(
            place,
            heading,
            heading == skippedTo,
            mayHurry ? kinematics.speed() : speedTo(heading),
            kinematics.reachM(fix.speed(), LEAD_SECONDS),
            lateM(fix)),
        last,
        to ->
            to >= ends[first]
                && (stored.items().hasSpeedItem(to)
                    || IntStream.range(heading, to).noneMatch(this::isSlowLeg)),
        new CornerCuts(context.mission(), context.sortie(), stored.commonRadiusM()));
  }

  /**
   * The speed must end with this leg. ArduCopter would carry it far into a slow leg that follows,
   * and PX4 a few metres, which a needed stretch cannot spare. Nor may a late copy reach a slow
   * leg.
   */
  private boolean mayHurry(int hover, PositionFix fix) {
    int heading = ends[hover];
    double metres = fix.position().distanceTo(path.get(heading).position());
    if (metres / speedTo(heading) - metres / kinematics.speed() < LEAST_GAIN_SECONDS) {
      return false;
    }
    int slow =
        IntStream.range(heading + 1, path.size()).filter(this::isSlowLeg).findFirst().orElse(-1);
    if (slow == heading + 1
        && (!telemetry.autopilot().changesSpeedPromptly()
            || ledger.progress().isNeeded(hover + 1))) {
      return false;
    }
    return slow < 0
        || fix.position().distanceTo(path.get(slow - 1).position())
            > lateM(fix) + legs.get(slow - 2).cornerM();
  }

  /** Whether it has yet to take an order to hurry, if it was sent one. */
  private boolean isSlow(PositionFix fix, int heading) {
    return heading != hurriedTo
        || (hurries < MOST_HURRIES && fix.speed() < (speedTo(heading) + kinematics.speed()) / 2);
  }

  /** By an item and a position that came after the link's answer. */
  private boolean isStillSo(PositionFix before, int heading, BooleanSupplier inCommand) {
    if (!timing.isLinkPrompt()) {
      return false;
    }
    long reports = telemetry.itemReports();
    double answered = timing.now();
    BooleanSupplier late = () -> timing.now() > before.seconds() + LEAD_SECONDS;
    return vehicle.await(
            () ->
                late.getAsBoolean()
                    || (telemetry.itemReports() > reports && timing.now() > answered),
            CommandTiming.SLOWEST_ROUND_TRIP_SECONDS)
        && !late.getAsBoolean()
        && heading() == heading
        && timing.isOnMission()
        && inCommand.getAsBoolean();
  }

  private void skip(int first, int to) {
    timing.makeCurrent(stored.items().entryOf(to));
    int after = firstHoverFrom(to + 1);
    if (to != skippedTo) {
      HoverWords words = HoverWords.of(context.hovers().subList(first, after));
      ledger.log(
          format(
              "Skipping %s: %s.%s",
              after == first + 1
                  ? words.singular() + " " + after
                  : format("%s %d to %d", words.plural(), first + 1, after),
              why(first, after),
              to == path.size() - 1 ? " The vehicle is coming home." : ""));
    }
    IntStream.range(first, after).forEach(ledger.progress()::markDone);
    skippedTo = to;
    skippedAt = timing.now();
  }

  private void hurry(int hover) {
    timing.changeSpeed(kinematics.speed());
    if (ends[hover] != hurriedTo) {
      hurries = 0;
      ledger.log(
          format(
              "Flying leg %d at %.1f m/s: %s.",
              hover + 1, kinematics.speed(), why(hover, hover + 1)));
    }
    ledger.progress().markDone(hover);
    hurriedTo = ends[hover];
    hurries++;
  }

  private String why(int first, int after) {
    return IntStream.range(first, after).allMatch(ledger.progress()::hasHeardAll)
        ? (after == first + 1 ? "its" : "their") + " sensors have all been heard"
        : "enough sensors have been heard";
  }
}
