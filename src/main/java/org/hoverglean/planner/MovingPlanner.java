package org.hoverglean.planner;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Listening;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.EarlierFlights;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.SortieTimeline;
import org.hoverglean.planner.best.BestMethod;
import org.hoverglean.planner.moving.MovingMethod;
import org.hoverglean.planner.trial.HoverLayout;
import org.hoverglean.planner.trial.TrialRunner;
import org.hoverglean.radio.TransmitLimits;

/**
 * The method {@code best} for a mission that may listen on the way. It is never slower than
 * hovering.
 */
final class MovingPlanner {
  private static final int SLANTS_SEED = 5000;

  private final PlanRequest request;
  private final Mission mission;

  MovingPlanner(PlanRequest request) {
    this.request = request;
    mission = request.mission;
  }

  Plan plan() {
    Optional<Plan> moving =
        request.hovers.isPresent() ? Optional.empty() : PlanRequest.unlessRefused(this::moving);
    request.progress.accept("Planning with hovers only, to compare.");
    PlanRequest still =
        new PlanRequest(
            mission.with(Listening.HOVERING),
            PlanningMethod.BEST,
            request.hovers,
            // A hovering draft would take the place of a better one.
            moving.isPresent() ? request.progress::accept : request.watcher);
    if (moving.isPresent()
        && new HoveringPlanner(still).isFarSlowerThan(moving.get().makespanSeconds())) {
      Plan plan = moving.get();
      return plan.as(
          plan.method(),
          List.of(),
          new PaperPlanner(still).beginComparison().apply(plan).map(PaperPlanner::baseline));
    }
    Plan hovering;
    try {
      hovering = new HoveringPlanner(still).plan();
    } catch (BadInputException e) {
      return moving.orElseThrow(() -> e);
    }
    Plan plain = hovering.forMission(mission);
    boolean clearlyQuicker =
        moving
            .filter(
                plan -> plan.makespanSeconds() < plain.makespanSeconds() - slantsSaveAtMost(plain))
            .isPresent();
    Plan quickest =
        Stream.of(
                Optional.of(plain),
                clearlyQuicker
                    ? Optional.<Plan>empty()
                    : PlanRequest.unlessRefused(() -> slanted(plain)),
                moving)
            .flatMap(Optional::stream)
            .min(Comparator.comparingDouble(Plan::makespanSeconds))
            .orElseThrow();
    return quickest
        .as(
            quickest.method(),
            quickest.hovers().stream().anyMatch(Hover::isStretch)
                ? List.of()
                : quickest.candidates(),
            hovering.baseline())
        .against(hovering.makespanSeconds());
  }

  /** Dock to dock by the model alone, and so to about a tenth. Empty if it finds no route. */
  OptionalDouble roughSeconds() {
    return PlanRequest.unlessRefused(
            () -> routed(/* rough= */ true).map(method -> method.untried(/* last= */ false)))
        .stream()
        .mapToDouble(Plan::makespanSeconds)
        .findFirst();
  }

  private Optional<Plan> moving() {
    request.progress.accept("Finding a route, with its heights and speeds.");
    request.draft(() -> routed(/* rough= */ true).map(rough -> rough.untried(/* last= */ false)));
    Optional<MovingMethod> method = routed(/* rough= */ false);
    request.progress.accept("Fitting the route to simulated flights.");
    return method
        .flatMap(found -> found.tune(plan -> request.draft(() -> Optional.of(plan))))
        .map(PlanRequest::checked);
  }

  /** Where acknowledgements strain the duty cycle, it can be quicker to hear sensors twice. */
  private Optional<MovingMethod> routed(boolean rough) {
    if (mission.sensors().register().size() > MovingMethod.MOST_SENSORS) {
      return Optional.empty();
    }
    boolean acknowledged = BestMethod.acknowledges(mission);
    MovingMethod first = new MovingMethod(request.sampler, acknowledged, this::routing);
    boolean tried = false;
    if (acknowledged
        && mission.radio().acknowledged().isEmpty()
        && mission.tightestRadio().limits().secondsPerHour() < TransmitLimits.HOUR_SECONDS) {
      first.findRoute(/* rough= */ true);
      tried = true;
      if (first.isDutyBound()) {
        MovingMethod second =
            new MovingMethod(request.sampler, /* acknowledged= */ false, this::routing);
        second.findRoute(/* rough= */ true);
        first = second.cost() < first.cost() ? second : first;
      }
    }
    if (!rough || !tried) {
      first.findRoute(rough);
    }
    return Optional.of(first).filter(MovingMethod::hasRoute);
  }

  /** Slants are taken to save at most this share of the ways out and home. */
  private static double slantsSaveAtMost(Plan plan) {
    return plan.sorties().stream()
        .mapToDouble(
            sortie -> {
              SortieTimeline times = new SortieTimeline(plan.mission(), sortie);
              return 0.6
                  * (times.arrivalSeconds(0)
                      + times.seconds()
                      - times.departureSeconds(sortie.hovers().size() - 1));
            })
        .sum();
  }

  /**
   * The same hovers, with slants out and home. Their sharing may change, so the promise is checked
   * again.
   */
  private Optional<Plan> slanted(Plan plain) {

    Plan plan =
        PlanRequest.checked(
            routing(plain.docks(), plain.acknowledged())
                .route(plain.hovers(), /* last= */ true)
                .leavingOut(plain.leftOut()));
    if (plan.sorties().size() + plain.sorties().size() == 2) {
      return plain
          .promise()
          .map(promise -> plan.with(promise).withSensors(plain.leftOut(), plain.chances()));
    }
    TrialRunner trials = new TrialRunner(request.sampler, plan);
    return Optional.of(trials.fly(plan, trials.flightsFor(plan), SLANTS_SEED).checkedPlan())
        .filter(Plan::keepsItsPromise);
  }

  private HoverLayout.Routing routing(List<LatLon> docks, boolean acknowledged) {
    return PlanRequest.routing(
        mission, PlanningMethod.BEST.toString(), docks, acknowledged, EarlierFlights.NONE);
  }
}
