package org.hoverglean.planner.trial;

import java.util.Optional;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Plan;

/**
 * Finds how much listening a goal of samples or sensors takes, on simulated flights, and then
 * checks it on others.
 */
public final class CountTuner {
  /**
   * The shares of a check's flights that each stage gets, and the step that it is repeated above.
   */
  private static final double[][] STAGES = {{0.04, 1.3}, {0.08, 1.15}, {0.2, 1.07}, {0.5, 1.03}};

  private static final double MOST_STEP = 2;

  /** After a step this large, the flights show how far the model understates the next. */
  private static final double TELLING_STEP = 0.1;

  private static final double MOST_GAIN = 2;
  private static final int MOST_REPEATS = 12;
  private static final int MOST_CHECKS = 12;
  private static final int CHECK_SEEDS = 1000;

  private final SensorSampler sampler;
  private final HoverLayout layout;
  private final HoverLayout.Routing routing;

  public CountTuner(SensorSampler sampler, HoverLayout layout, HoverLayout.Routing routing) {
    this.sampler = sampler;
    this.layout = layout;
    this.routing = routing;
  }

  /** A plan with its promise kept, or empty if none was found. */
  public Optional<Plan> tune() {
    return tune(Integer.MAX_VALUE);
  }

  /** With few flights, for a plan that is only to be compared with. */
  public Optional<Plan> tune(int mostFlights) {
    double effort = 1;
    Plan plan = plan(effort, Optional.empty(), /* last= */ false);
    TrialRunner trials = new TrialRunner(sampler, plan);
    int flights = Math.min(mostFlights, trials.flightsFor(plan));
    Optional<TrialSummary> summary = Optional.empty();
    int seed = 0;
    double gain = 1;
    double lastStep = 0;
    double lastWanted = 1;
    for (int stage = 0; stage < STAGES.length; seed++) {
      summary = Optional.of(trials.fly(plan, (int) Math.max(6, STAGES[stage][0] * flights), seed));
      double wanted = shortfall(summary.get(), flights);
      if (lastStep > TELLING_STEP && wanted < lastWanted) {
        gain = Math.max(1, Math.min(MOST_GAIN, lastStep / Math.log(lastWanted / wanted)));
      }
      // Too little costs the promise, and too much only time.
      double step = Math.max(1 / STAGES[stage][1], Math.min(MOST_STEP, Math.pow(wanted, gain)));
      effort *= step;
      lastStep = Math.log(step);
      lastWanted = wanted;
      RunningStats heard = summary.get().sensors();
      double noise = 4 * heard.errorOf(summary.get().flights()) / Math.max(1, heard.mean());
      boolean settled = Math.abs(Math.log(wanted)) < Math.max(noise, Math.log(STAGES[stage][1]));
      stage += settled || seed - stage >= MOST_REPEATS ? 1 : 0;
      plan = plan(effort, summary, stage == STAGES.length);
    }
    for (int check = 0; check < MOST_CHECKS; check++) {
      TrialSummary fresh = trials.fly(plan, flights, CHECK_SEEDS + check);
      if (fresh.promise().isKeptWithRoom(sampler.mission().goal())) {
        return Optional.of(fresh.checkedPlan());
      }
      effort *=
          Math.max(
              1 + 0.005 * Math.pow(1.7, check),
              Math.min(1.15, Math.pow(shortfall(fresh, flights), gain)));
      plan = plan(effort, summary, /* last= */ true);
    }
    return Optional.empty();
  }

  private Plan plan(double effort, Optional<TrialSummary> earlier, boolean last) {
    return routing.route(layout.hovers(effort, earlier, last), last);
  }

  /** The effort that is wanted, over that of these flights. */
  private double shortfall(TrialSummary summary, int checkFlights) {

    Mission mission = sampler.mission();
    double wanted;
    double reached;
    if (mission.goal() instanceof Goal.Distinct goal) {
      wanted = summary.plan().sensorsNeeded(goal, mission.meanSensors()) - 0.5;
      reached =
          wanted + 0.5 + summary.surplusOnAllBut(TrialSummary.aimedMissShare(goal, checkFlights));
    } else {
      wanted = ((Goal.Samples) mission.goal()).count();
      reached = summary.readingsAtRisk(checkFlights);
    }
    return layout.listeningFor(wanted) / layout.listeningFor(Math.max(wanted / 10, reached));
  }
}
