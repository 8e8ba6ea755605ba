package org.hoverglean.planner;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hoverglean.BadInputException;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.EarlierFlights;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.paper.PaperLayout;
import org.hoverglean.planner.paper.PaperMethod;
import org.hoverglean.planner.trial.CountTuner;
import org.hoverglean.planner.trial.HoverLayout;
import org.hoverglean.planner.trial.SensorSampler;
import org.hoverglean.planner.trial.TrialRunner;

/** Plans by the paper's method, to be flown or to be compared with. */
final class PaperPlanner {
  /** The paper's bound on a map's error is so loose that a few flights show how it stands. */
  private static final int PAPER_MAP_FLIGHTS = 100;

  private static final int PAPER_SEED = 2000;

  private static final int ALL_FLIGHTS = Integer.MAX_VALUE;

  /** With a register the paper's plan is far slower as a rule, so a rough figure will do. */
  private static final int ROUGH_FLIGHTS = 40;

  private final PlanRequest request;
  private final Mission mission;
  private final SensorSampler sampler;
  private final OptionalInt hovers;

  PaperPlanner(PlanRequest request) {
    this.request = request;
    mission = request.mission;
    sampler = request.sampler;
    hovers = request.hovers;
  }

  Plan plan() {
    return tried(paper(request.progress, ALL_FLIGHTS));
  }

  /** Without the simulated flights that would give it a promise. */
  Plan untried() {
    return paper(step -> {}, ALL_FLIGHTS);
  }

  /**
   * Begins on the paper's plan, which is then given for a plan to compare; empty if it has none.
   */
  Function<Plan, Optional<Plan>> beginComparison() {
    boolean rough = request.isRegistered();
    Background<Optional<Plan>> begun =
        new Background<>(() -> triedOn(rough ? ROUGH_FLIGHTS : ALL_FLIGHTS));
    return best -> {
      request.progress.accept("Planning by the paper's method, to compare.");
      return begun
          .get()
          .flatMap(
              paper ->
                  rough && paper.makespanSeconds() < best.makespanSeconds()
                      ? triedOn(ALL_FLIGHTS)
                      : Optional.of(paper));
    };
  }

  private Optional<Plan> triedOn(int mostFlights) {
    try {
      return Optional.of(tried(paper(step -> {}, mostFlights)));
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  static Plan.Baseline baseline(Plan paper) {
    return new Plan.Baseline(
        paper.hovers().size(),
        paper.circuitSeconds(),
        paper.totalSeconds(),
        paper.makespanSeconds(),
        paper.keepsItsPromise());
  }

  /**
   * The paper has no goal of different sensors; for that, its listening is tuned until it is met.
   */
  private Plan paper(Consumer<String> steps, int mostFlights) {
    MissionCheck.requireInRange(mission);
    PaperLayout layout = PaperMethod.layOut(mission, hovers, request.coverings(), steps);
    HoverLayout.Routing routing =
        PlanRequest.routing(mission, PlanningMethod.PAPER.toString(), layout, EarlierFlights.NONE);
    Plan plan =
        mission.goal() instanceof Goal.Distinct
            ? new CountTuner(sampler, layout, routing)
                .tune(mostFlights)
                .orElseThrow(layout::refusal)
            : routing.route(layout.hovers(1, Optional.empty(), /* last= */ true), /* last= */ true);
    return PlanRequest.checked(plan.as(plan.method(), layout.candidates(plan), Optional.empty()));
  }

  /** The paper's plan with how it does on simulated flights, unless it is too long to try. */
  private Plan tried(Plan plan) {
    if (plan.promise().isPresent() || TrialRunner.slots(plan) > TrialRunner.MAX_SLOTS) {
      return plan;
    }
    TrialRunner trials = new TrialRunner(sampler, plan);
    int most = mission.goal() instanceof Goal.Mse ? PAPER_MAP_FLIGHTS : ALL_FLIGHTS;
    return trials.fly(plan, Math.min(most, trials.flightsFor(plan)), PAPER_SEED).checkedPlan();
  }
}
