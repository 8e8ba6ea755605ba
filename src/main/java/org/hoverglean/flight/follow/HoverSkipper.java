package org.hoverglean.flight.follow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoverglean.flight.collect.ReadingLedger;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.flight.operator.StoredMission;
import org.hoverglean.plan.airspace.Shortcut;
import org.hoverglean.plan.airspace.ShortcutFinder;
import org.hoverglean.plan.check.RouteCheck;
import org.jspecify.annotations.Nullable;

/** Offers a way past the next hovers, when their sensors have all been heard. */
final class HoverSkipper {
  private final SortieContext context;
  private final ReadingLedger ledger;
  private final StoredMission stored;
  private final double aheadM;

  /** By the hover that is left and the next that is needed, since each is asked for often. */
  private final Map<List<Integer>, Optional<Shortcut>> found = new HashMap<>();

  private @Nullable ShortcutFinder finder;

  /** The vehicle may be {@code aheadM} beyond a hover by the time that an order turns it. */
  HoverSkipper(SortieContext context, ReadingLedger ledger, StoredMission stored, double aheadM) {
    this.context = context;
    this.ledger = ledger;
    this.stored = stored;
    this.aheadM = aheadM;
  }

  /** Hovers are counted from 0. */
  Optional<Shortcut> from(int hover) {
    int needed = nextNeeded(hover);
    // A fleet is kept apart by its planned routes and times.
    if (needed == hover + 1 || !stored.allowsShortcuts() || context.mission().isFleet()) {
      return Optional.empty();
    }
    return found.computeIfAbsent(
        List.of(hover, needed), unused -> finder().find(hover, needed, aheadM));
  }

  private int nextNeeded(int hover) {
    int next = hover + 1;
    while (next < context.hovers().size() && ledger.progress().hasHeardAll(next)) {
      next++;
    }
    return next;
  }

  private ShortcutFinder finder() {
    if (finder == null) {
      finder = finder(context, stored);
    }
    return finder;
  }

  /** The checklist has stopped any flight whose return altitude is below the route's need. */
  static ShortcutFinder finder(SortieContext context, StoredMission stored) {
    return new ShortcutFinder(
        context.mission(),
        context.sortie(),
        stored.fence(),
        stored.waysHome(),
        new RouteCheck(context.mission(), context.sortie()).lowestReturnAltitudeM());
  }
}
