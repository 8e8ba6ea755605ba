package org.hoverglean.planner;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hoverglean.BadInputException;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.EarlierFlights;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.check.PlanCheck;
import org.hoverglean.planner.best.BestMethod;
import org.hoverglean.planner.paper.PaperMethod;
import org.hoverglean.planner.routing.SortieRouter;
import org.hoverglean.planner.search.CoveringCache;
import org.hoverglean.planner.trial.HoverLayout;
import org.hoverglean.planner.trial.OutOfReachException;
import org.hoverglean.planner.trial.SensorSampler;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** One mission on its way through planning, with what its methods share. */
final class PlanRequest {
  final Mission mission;

  /** A number of hovers to use instead of the best. */
  final OptionalInt hovers;

  final Consumer<String> progress;
  final PlanWatcher watcher;
  final SensorSampler sampler;
  private @Nullable CoveringCache coverings;

  PlanRequest(Mission mission, PlanningMethod method, OptionalInt hovers, PlanWatcher watcher) {
    MissionCheck.require(
        mission,
        method == PlanningMethod.BEST
            ? BestMethod.acknowledges(mission)
            : PaperMethod.acknowledges(mission.radio()));
    this.mission = mission;
    this.hovers = hovers;
    this.watcher = watcher;
    progress = watcher::step;
    sampler = new SensorSampler(mission);
  }

  /** Only on demand, since zones may leave no field to cover and still let its sensors be heard. */
  synchronized CoveringCache coverings() {
    if (coverings == null) {
      coverings = new CoveringCache(mission);
    }
    return coverings;
  }

  static HoverLayout.Routing routing(
      Mission mission, String method, HoverLayout layout, EarlierFlights earlier) {
    return (hovers, last) ->
        routing(mission, method, layout.docks(), layout.acknowledged(), earlier)
            .route(hovers, last)
            .leavingOut(layout.leftOut());
  }

  static HoverLayout.Routing routing(
      Mission mission,
      String method,
      List<LatLon> docks,
      boolean acknowledged,
      EarlierFlights earlier) {
    return (hovers, last) ->
        Plan.of(
            method,
            mission,
            acknowledged,
            SortieRouter.sorties(mission, docks, hovers, acknowledged, last),
            earlier);
  }

  static Plan checked(Plan plan) {
    PlanCheck.require(plan);
    return plan;
  }

  static Optional<Plan> unlessRefused(Supplier<Optional<Plan>> planning) {
    try {
      return planning.get();
    } catch (BadInputException | OutOfReachException e) {
      LoggerFactory.getLogger(PlanRequest.class).debug("No plan", e);
      return Optional.empty();
    }
  }

  void draft(Supplier<Optional<Plan>> plan) {
    watcher.draft(() -> unlessRefused(() -> plan.get().map(PlanRequest::checked)));
  }

  /** With the model's own listening. */
  void draftOf(Supplier<? extends HoverLayout> made) {
    draft(
        () -> {
          HoverLayout layout = made.get();
          return Optional.of(
              routing(mission, PlanningMethod.BEST.toString(), layout, EarlierFlights.NONE)
                  .route(layout.hovers(1, Optional.empty(), /* last= */ false), /* last= */ false));
        });
  }

  boolean isRegistered() {
    return !mission.sensors().register().isEmpty();
  }
}
