package org.hoverglean.planner;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Listening;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.plan.EarlierFlights;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.timers.TimerPlanner;
import org.hoverglean.planner.trial.CountTuner;
import org.hoverglean.planner.trial.HoverLayout;
import org.hoverglean.planner.trial.MapEffortSearch;
import org.hoverglean.planner.trial.OutOfReachException;
import org.hoverglean.planner.trial.SensorSampler;

/**
 * Takes a mission through planning: it checks the mission, has each method lay out its hovers or
 * stretches, routes them, tunes their listening on simulated flights, compares the methods, and
 * checks each plan once. The same mission gives the same plan. A mission that no flight within the
 * limits fulfils gets an {@link UnplannableException}.
 */
public final class Planner {

  private Planner() {}

  /**
   * Plans a mission.
   *
   * @param hovers a number of hovers to use instead of the best
   */
  public static Plan plan(
      Mission mission, PlanningMethod method, OptionalInt hovers, PlanWatcher watcher) {
    if (mission.sensors().areLorawan()) {
      if (method == PlanningMethod.PAPER || hovers.isPresent()) {
        throw new UnplannableException(
            "radio.kind",
            "The hovers for LoRaWAN sensors depend on when the sensors send, so they cannot be"
                + " chosen.",
            "Leave out --method and --hovers.");
      }
      MissionCheck.requireFlyable(mission);
      return PlanRequest.checked(TimerPlanner.plan(mission, watcher::step));
    }
    if (method == PlanningMethod.PAPER) {
      return new PaperPlanner(
              new PlanRequest(mission.with(Listening.HOVERING), method, hovers, watcher))
          .plan();
    }
    PlanRequest request = new PlanRequest(mission, method, hovers, watcher);
    return mission.isMoving()
        ? new MovingPlanner(request).plan()
        : new HoveringPlanner(request).plan();
  }

  /** The paper's plan without the simulated flights that would give it a promise. */
  public static Plan paperUntried(Mission mission, OptionalInt hovers) {
    return new PaperPlanner(
            new PlanRequest(
                mission.with(Listening.HOVERING), PlanningMethod.PAPER, hovers, step -> {}))
        .untried();
  }

  /**
   * As {@link #plan}. A hovering plan of the method {@code best} also says about what its mission
   * would take in motion, if a route is found.
   */
  public static Plan planWithMovingEstimate(
      Mission mission, PlanningMethod method, OptionalInt hovers, PlanWatcher watcher) {
    if (method != PlanningMethod.BEST || mission.isMoving() || mission.sensors().areLorawan()) {
      return plan(mission, method, hovers, watcher);
    }
    Background<OptionalDouble> estimate =
        new Background<>(
            () ->
                new MovingPlanner(
                        new PlanRequest(
                            mission.with(Listening.MOVING),
                            method,
                            OptionalInt.empty(),
                            step -> {}))
                    .roughSeconds());
    Plan hovering = plan(mission, method, hovers, watcher);
    OptionalDouble seconds = estimate.get();
    return seconds.isPresent()
        ? hovering.against(Math.min(hovering.makespanSeconds(), seconds.getAsDouble()))
        : hovering;
  }

  /**
   * Plans what a goal still needs: the hovers that are left, or if those cannot give it, all of
   * them again. Empty if it needs nothing more.
   *
   * @param left the hovers that were not served, each with the slots that it has yet to run
   */
  public static Optional<Plan> resume(Plan original, EarlierFlights earlier, List<Hover> left) {
    Mission mission = original.mission();
    if (mission.sensors().areLorawan()) {
      throw new UnplannableException(
          "radio.kind",
          "A visit to LoRaWAN sensors cannot be resumed, because the plan depends on when they"
              + " send.",
          "Run hoverglean plan again: it plans for what the site's flights have not collected.");
    }
    boolean mapping = mission.goal() instanceof Goal.Mse;
    if (mapping ? left.isEmpty() : ResumedLayout.hasEnough(original, earlier)) {
      return Optional.empty();
    }
    SensorSampler sampler = new SensorSampler(mission);
    for (List<Hover> hovers :
        left.isEmpty() ? List.of(original.hovers()) : List.of(left, original.hovers())) {
      ResumedLayout layout = new ResumedLayout(original, earlier, hovers);
      HoverLayout.Routing routing =
          PlanRequest.routing(
              original.sortie(1).moving() ? mission : mission.with(Listening.HOVERING),
              original.method(),
              layout,
              earlier);
      try {
        Optional<Plan> plan =
            // The slots that are left were sized for the map already, so they only ever grow.
            mapping
                ? new MapEffortSearch(sampler, layout, routing).growFrom(1)
                : new CountTuner(sampler, layout, routing).tune();
        if (plan.isPresent()) {
          return plan.map(PlanRequest::checked);
        }
      } catch (OutOfReachException e) {
        // These hovers cannot give it.
      }
    }
    throw new UnplannableException(
        "goal",
        "No further flight can reliably meet the goal: too few sensors seem to be left.",
        "Use what has been collected, or plan a new mission.");
  }
}
