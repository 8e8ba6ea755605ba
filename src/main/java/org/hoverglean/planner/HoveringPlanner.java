package org.hoverglean.planner;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.EarlierFlights;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.best.BestLayout;
import org.hoverglean.planner.best.BestMethod;
import org.hoverglean.planner.best.MapTuner;
import org.hoverglean.planner.reach.ReachLayout;
import org.hoverglean.planner.reach.ReachMethod;
import org.hoverglean.planner.trial.CountTuner;
import org.hoverglean.planner.trial.HoverLayout;
import org.hoverglean.planner.trial.MapEffortSearch;
import org.hoverglean.planner.trial.OutOfReachException;
import org.hoverglean.planner.trial.SensorSampler;

/** The method {@code best} with hovers alone: over the ground, or within reach of the sensors. */
final class HoveringPlanner {
  /** Users fly dock to dock, but the way out and home is the part that is least sure. */
  private static final double DOCK_WEIGHT = 0.5;

  private static final double THICK_SENSORS_PER_DISK = 25;
  private static final double FAR_SHARE = 0.65;

  private final PlanRequest request;
  private final Mission mission;
  private final SensorSampler sampler;
  private final OptionalInt hovers;
  private final Consumer<String> progress;

  HoveringPlanner(PlanRequest request) {
    this.request = request;
    mission = request.mission;
    sampler = request.sampler;
    hovers = request.hovers;
    progress = request.progress;
  }

  /** Where the paper's plan keeps its promise and is the quicker, it is the one that is flown. */
  Plan plan() {
    if (mission.radio().dipole().isPresent() || mission.sensors().records().isPresent()) {
      return PlanRequest.checked(inReach());
    }
    boolean registered = request.isRegistered();
    Function<Plan, Optional<Plan>> comparison = new PaperPlanner(request).beginComparison();
    Plan best = registered ? forRegister() : best(DOCK_WEIGHT);
    Plan paper = comparison.apply(best).orElse(null);
    if (paper == null) {
      return PlanRequest.checked(best);
    }
    boolean kept = paper.keepsItsPromise();
    if (kept && !registered && isSlower(best, paper) && best.sorties().size() == 1) {
      best = best(best.circuitSeconds() > paper.circuitSeconds() ? 0 : 1);
    }
    // Known sensors are judged dock to dock alone, since a circuit leaves out the way to them.
    boolean slower =
        registered ? best.makespanSeconds() > paper.makespanSeconds() : isSlower(best, paper);
    Plan chosen = kept && slower ? paper : PlanRequest.checked(best);
    return chosen.as(
        PlanningMethod.BEST.toString(),
        chosen.candidates(),
        Optional.of(PaperPlanner.baseline(paper)));
  }

  /** Whether a quick look shows that no hovering plan comes near a time. */
  boolean isFarSlowerThan(double seconds) {
    if (request.isRegistered()
        || mission.radio().dipole().isPresent()
        || mission.sensors().records().isPresent()) {
      return false;
    }
    try {
      return seconds
          < FAR_SHARE
              * new BestMethod(mission, hovers, request.coverings(), step -> {}, draft -> {})
                  .surveySeconds();
    } catch (BadInputException e) {
      return false;
    }
  }

  private static boolean isSlower(Plan plan, Plan other) {
    if (plan.sorties().size() + other.sorties().size() > 2) {
      return plan.makespanSeconds() > other.makespanSeconds();
    }
    return plan.circuitSeconds() > other.circuitSeconds()
        || plan.totalSeconds() > other.totalSeconds();
  }

  private double widestDiskM2() {
    return Math.PI * Math.pow(mission.widestRadiusM(), 2);
  }

  private boolean isThick() {
    return mission.sensors().densityPerM2() * Math.min(mission.field().areaM2(), widestDiskM2())
        >= THICK_SENSORS_PER_DISK;
  }

  /** Where known sensors lie thick under a beam, covering the ground may still be the quicker. */
  private Plan forRegister() {
    return isThick() ? quicker(() -> best(DOCK_WEIGHT), this::inReach) : inReach();
  }

  /** Where acknowledgements wait for the duty cycle, it can be quicker to hear sensors twice. */
  private Plan inReach() {
    boolean acknowledged = BestMethod.acknowledges(mission);
    if (!acknowledged
        || mission.radio().acknowledged().isPresent()
        || !ReachMethod.acknowledgementsWait(mission)) {
      return inReach(acknowledged);
    }
    return quicker(
        () -> inReach(/* acknowledged= */ true), () -> inReach(/* acknowledged= */ false));
  }

  /** If neither can be planned, the second says why. */
  private static Plan quicker(Supplier<Plan> first, Supplier<Plan> second) {
    Plan one;
    try {
      one = first.get();
    } catch (BadInputException e) {
      return second.get();
    }
    try {
      Plan other = second.get();
      return other.makespanSeconds() < one.makespanSeconds() ? other : one;
    } catch (BadInputException e) {
      return one;
    }
  }

  private Plan inReach(boolean acknowledged) {
    progress.accept("Finding the places from which the sensors are heard.");
    ReachMethod method = new ReachMethod(sampler, hovers, acknowledged);
    for (double riskShare : ReachMethod.RISK_SHARES) {
      ReachLayout layout = method.layOut(riskShare).orElseThrow(method::refusal);
      request.draftOf(() -> layout);
      progress.accept("Testing " + Text.count(layout.size(), "hover") + " on simulated flights.");
      HoverLayout.Routing routing = bestRouting(layout);
      try {
        Optional<Plan> plan =
            mission.goal() instanceof Goal.Mse
                ? new MapEffortSearch(sampler, layout, routing).tune()
                : new CountTuner(sampler, layout, routing).tune();
        if (plan.isPresent()) {
          return plan.get();
        }
      } catch (OutOfReachException e) {
        // No listening makes up for these places.
      }
    }
    throw method.refusal();
  }

  private Plan best(double dockWeight) {
    MissionCheck.requireInRange(mission);
    BestMethod method =
        new BestMethod(mission, hovers, request.coverings(), progress, request::draftOf);
    for (BestLayout layout = method.layOut(dockWeight);
        ;
        layout = method.withShorterHolds(layout)) {
      BestLayout untuned = layout;
      request.draftOf(() -> untuned);
      progress.accept("Testing " + Text.count(layout.size(), "hover") + " on simulated flights.");
      HoverLayout.Routing routing = bestRouting(layout);
      try {
        Plan plan =
            mission.goal() instanceof Goal.Mse goal
                ? new MapTuner(layout, routing, goal).tune()
                : new CountTuner(sampler, layout, routing).tune().orElseThrow(layout::refusal);
        return plan.as(plan.method(), layout.candidates(plan), Optional.empty());
      } catch (OutOfReachException e) {
        // The model was too hopeful.
      }
    }
  }

  /** Waits for the duty cycle can lengthen a hold past the limit, so each plan is held to it. */
  private HoverLayout.Routing bestRouting(HoverLayout layout) {
    HoverLayout.Routing plain =
        PlanRequest.routing(mission, PlanningMethod.BEST.toString(), layout, EarlierFlights.NONE);
    return (held, last) -> OutOfReachException.refuse(plain.route(held, last));
  }
}
