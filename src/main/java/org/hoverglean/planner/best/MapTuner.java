package org.hoverglean.planner.best;

import java.util.Arrays;
import java.util.Optional;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.trial.HoverLayout;
import org.hoverglean.planner.trial.RunningStats;
import org.hoverglean.planner.trial.TrialRunner;
import org.hoverglean.planner.trial.TrialSummary;

/**
 * Sizes each hover on the kriging error at the worst place of its own cell, on simulated flights,
 * and then checks the plan on others.
 */
public final class MapTuner {
  /** The shares of a check's flights that each stage gets, and how far it may move a hover. */
  private static final double[][] STAGES = {
    {0.06, 2}, {0.1, 1.6}, {0.2, 1.3}, {0.3, 1.15}, {0.7, 1.1}
  };

  private static final int MOST_REPEATS = 8;
  private static final int MOST_CHECKS = 12;
  private static final int CHECK_SEEDS = 1000;

  /** A goal that needs a smaller share of the sensors heard at a corner is far from the floor. */
  private static final double FLOOR_SHARE = 0.2;

  private final BestLayout layout;
  private final HoverLayout.Routing routing;
  private final Goal.Mse goal;
  private final double slope;
  private final TrialRunner trials;
  private final int[] owners;
  private final int flights;
  private final double[] slots;
  private Plan plan;

  /** How many standard errors of a check the tuning stays below the goal. */
  private final double margin;

  public MapTuner(BestLayout layout, HoverLayout.Routing routing, Goal.Mse goal) {
    SearchContext context = layout.context();
    this.routing = routing;
    this.layout = layout;
    this.goal = goal;
    slope = Math.max(0.1, context.mapNeeds.orElseThrow().slope());
    slots = layout.slots();
    plan = route(Optional.empty(), /* last= */ false);
    trials = new TrialRunner(context.sampler, plan);
    owners = trials.places().stream().mapToInt(layout::ownerOf).toArray();
    flights = trials.flightsFor(plan);
    // The worst of many noisy means lies above the truth, and the more so the more there are.
    margin = 0.9 + Math.sqrt(2 * Math.log(slots.length + 2.0));
  }

  /** The lowest goal that a check could pass with every sensor heard. */
  private double floor() {
    return trials.hearingAll(plan, flights).errors().stream()
        .mapToDouble(this::withMargin)
        .max()
        .orElseThrow();
  }

  private double withMargin(RunningStats error) {
    return error.mean() + margin * error.errorOf(Math.min(flights, TrialRunner.USUAL_FLIGHTS));
  }

  private Plan route(Optional<TrialSummary> earlier, boolean last) {
    return routing.route(layout.hovers(slots, earlier, last), last);
  }

  /** A plan with its promise kept. Throws {@link UnplannableException} if none is found. */
  public Plan tune() {
    SearchContext context = layout.context();
    boolean nearFloor =
        context.mapNeeds.orElseThrow().cornerShare() > FLOOR_SHARE
            || !context.mission.sensors().register().isEmpty();
    double floor = nearFloor ? floor() : 0;
    if (goal.limit() < 1.02 * floor) {
      throw UnplannableException.belowFloor(goal, floor);
    }
    Optional<TrialSummary> summary = Optional.empty();
    int seed = 0;
    for (int stage = 0; stage < STAGES.length; seed++) {
      summary = Optional.of(trials.fly(plan, (int) Math.max(6, STAGES[stage][0] * flights), seed));
      double most = STAGES[stage][1];
      double before = Arrays.stream(slots).sum();
      adjust(summary.get(), 1 / most, most);
      boolean farOff =
          Math.abs(Math.log(Arrays.stream(slots).sum() / before)) > 0.6 * Math.log(most);
      stage += farOff && seed - stage < MOST_REPEATS ? 0 : 1;
      plan = route(summary, stage == STAGES.length);
    }
    for (int check = 0; check < MOST_CHECKS; check++) {
      TrialSummary fresh = trials.fly(plan, flights, CHECK_SEEDS + check);
      if (fresh.promise().isKeptWithRoom(goal)) {
        return fresh.checkedPlan();
      }
      adjust(fresh, 1 + 0.01 * check * check, 1.5 + 0.01 * check * check);
      plan = route(summary, /* last= */ true);
    }
    throw UnplannableException.belowFloor(goal, Math.max(goal.limit(), floor()));
  }

  private void adjust(TrialSummary summary, double least, double most) {
    double[] worst = new double[slots.length];
    for (int place = 0; place < owners.length; place++) {
      RunningStats error = summary.errors().get(place);
      // Few flights already put the worst of a cell's places above the truth.
      double bias = error.errorOf(summary.flights()) - error.errorOf(flights);
      worst[owners[place]] = Math.max(worst[owners[place]], withMargin(error) - 0.5 * bias);
    }
    for (int hover = 0; hover < slots.length; hover++) {
      double wanted = worst[hover] == 0 ? 1 : Math.pow(worst[hover] / goal.limit(), 1 / slope);
      slots[hover] = Math.max(1, slots[hover] * Math.max(least, Math.min(most, wanted)));
    }
  }
}
