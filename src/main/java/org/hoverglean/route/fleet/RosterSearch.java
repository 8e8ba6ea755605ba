package org.hoverglean.route.fleet;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hoverglean.route.fleet.Roster.RosterEffort;

/**
 * A roster with an early last landing, by ruin and recreate under simulated annealing.
 *
 * <p>From a {@link TourSplit}, each move makes a {@link StringRemoval}, at times after a {@link
 * Rewiring}, and mends it by {@link CheapestInsertion}. Moves are judged by {@link
 * LatenessObjective}, whose ramp shortens as the search cools. It cools afresh as often as the work
 * allows, and then finishes the best roster met. The work is seeded and counted. Nothing is proven
 * best: docs/benchmarks.md has the measured gaps.
 */
final class RosterSearch {
  private static final int NEIGHBOURS = 24;

  /** A cooling's settings change in this many steps. */
  private static final int STAGES = 50;

  // Work is counted in gaps tried by the insertion.
  private static final int WORK_PER_STOP_REWIRED = 6;
  private static final double UNHURRIED_WORK_PER_PAIR_OF_STOPS = 3000;

  /** With no landings to even out, more than this gains a few parts in a thousand. */
  private static final double MOST_WORK_FOR_ONE_VEHICLE = 1.2e7;

  private static final double REWIRING_SHARE = 0.2;
  private static final double EVENING_SHARE = 0.14;
  private static final double TRIMMING_SHARE = 0.06;

  /** A gap takes longer to try once its steps come from a hash table, so fewer are afforded. */
  private static final double HASHED_WORK_SHARE = 0.7;

  private final FleetProblem fleet;
  private final SplittableRandom random;
  private final StringRemoval removal;
  private final CheapestInsertion insertion;
  private final SortieMutator rewiring;
  private final int[] removed;
  private final double typicalLegNanos;
  private RosterSnapshot best;

  private RosterSearch(FleetProblem fleet, int[] tour, int openings) {
    this.fleet = fleet;
    random = new SplittableRandom(fleet.stops());
    int[][] near = NearestStops.of(fleet.yardstick(), fleet.stops(), NEIGHBOURS);
    removal = new StringRemoval(near, random);
    insertion = new CheapestInsertion(fleet, near, random);
    rewiring = new SortieMutator(fleet, near, random);
    removed = new int[fleet.stops()];
    typicalLegNanos = medianLegNanos(fleet.yardstick(), tour);
    RosterSnapshot inserted = insertAll(tour);
    best = TourSplit.best(fleet, tour, openings).map(inserted::orBetter).orElse(inserted);
  }

  static RosterSnapshot solve(FleetProblem fleet, int[] tour, RosterEffort effort) {
    int openings = effort == RosterEffort.SURVEY ? 2 : 12;
    double afforded = fleet.stops() > CostCache.FULL_TABLE_STOPS ? HASHED_WORK_SHARE : 1;
    double work = afforded * work(fleet.stops(), effort);
    return new RosterSearch(fleet, tour, openings)
        .run(fleet.vehicles() == 1 ? Math.min(work, MOST_WORK_FOR_ONE_VEHICLE) : work);
  }

  /** Each limit takes over from the one before as the stops grow in number. */
  private static double work(double stops, RosterEffort effort) {
    return switch (effort) {
      case SURVEY -> Math.min(600 * stops * stops, 3e5 + 4e3 * stops);
      case THOROUGH -> Math.min(stops * Math.min(2e3 * stops * stops, 8e5), 6.5e7 + 3e4 * stops);
    };
  }

  private static double medianLegNanos(CostCache costs, int[] tour) {
    long[] legs = new long[tour.length];
    for (int i = 1; i < tour.length; i++) {
      legs[i] = costs.step(tour[i - 1], tour[i]).nanos() - costs.stay(tour[i]).nanos();
    }
    Arrays.sort(legs);
    return Math.max(1, legs[legs.length / 2]);
  }

  /** A start that always exists, unlike a split of the tour. */
  private RosterSnapshot insertAll(int[] tour) {
    MutableRoster schedule = new MutableRoster(fleet);
    LatenessObjective squaredLandings = new LatenessObjective(0, 1, 0);
    for (int stop : tour) {
      insertion.insert(schedule, stop, squaredLandings);
    }
    return schedule.snapshot();
  }

  private RosterSnapshot run(double work) {
    RosterSnapshot start = best;
    double shaping = work * (1 - EVENING_SHARE - TRIMMING_SHARE);
    double unhurried = UNHURRIED_WORK_PER_PAIR_OF_STOPS * fleet.stops() * fleet.stops();
    long coolings = Math.max(1, Math.round(shaping / unhurried));
    for (int i = 0; i < coolings; i++) {
      cool(start, CoolingSchedule.shaping(shaping / unhurried), shaping / coolings);
    }
    cool(best, CoolingSchedule.EVENING, work * EVENING_SHARE);
    cool(best, CoolingSchedule.TRIMMING, work * TRIMMING_SHARE);
    return best;
  }

  private void cool(RosterSnapshot from, CoolingSchedule cooling, double work) {
    MutableRoster schedule = MutableRoster.of(fleet, from.sorties());
    long workBefore = workDone();
    for (int stage = 0; stage < STAGES; stage++) {
      double progress = stage / (STAGES - 1.0);
      double nanosPerStop = Math.max(1, best.total() / (double) fleet.stops());
      LatenessObjective lateness =
          LatenessObjective.before(
              best.makespan(), nanosPerStop * cooling.ramp().at(progress), cooling.timeWeight());
      double temperature = typicalLegNanos * cooling.temperature().at(progress);
      while (workDone() - workBefore < work * (stage + 1) / STAGES) {
        move(schedule, lateness, temperature);
      }
    }
  }

  private long workDone() {
    return insertion.work() + rewiringWork();
  }

  private long rewiringWork() {
    return WORK_PER_STOP_REWIRED * rewiring.stopsMoved();
  }

  private void move(MutableRoster schedule, LatenessObjective lateness, double temperature) {
    double allowed =
        lateness.of(schedule, fleet.vehicles())
            - temperature * StrictMath.log(1 - random.nextDouble());
    int centre = random.nextInt(fleet.stops());
    if (rewiringWork() < REWIRING_SHARE * workDone() && random.nextBoolean()) {
      rewiring.rewire(schedule, centre);
      // The ruin could take back a good rewiring before it is seen.
      rememberIfBest(schedule);
    }
    insertion.recreate(schedule, removed, removal.ruin(schedule, centre, removed), lateness);
    rememberIfBest(schedule);
    if (schedule.withinLimits() && lateness.of(schedule, fleet.vehicles()) <= allowed) {
      schedule.keep();
    } else {
      schedule.undo();
    }
  }

  private void rememberIfBest(MutableRoster schedule) {
    if (schedule.withinLimits() && best.losesTo(schedule.makespan(), schedule.total())) {
      best = schedule.snapshot();
    }
  }
}
