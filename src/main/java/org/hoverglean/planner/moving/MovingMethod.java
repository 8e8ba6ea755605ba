package org.hoverglean.planner.moving;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.hoverglean.Text;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.GatewayAirtime;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.reach.Reachability;
import org.hoverglean.planner.trial.HoverLayout;
import org.hoverglean.planner.trial.OutOfReachException;
import org.hoverglean.planner.trial.SensorSampler;
import org.hoverglean.planner.trial.TrialRunner;
import org.hoverglean.planner.trial.TrialSummary;
import org.slf4j.LoggerFactory;

/**
 * Plans a flight that listens on the way. A quick model finds the route, simulated flights correct
 * the model, and flights that had no part in that check the promise.
 */
public final class MovingMethod {
  /** The largest register that it takes. */
  public static final int MOST_SENSORS = 10_000;

  /** The shares of a check's flights that correct the model. */
  private static final double[] STAGES = {0.12, 0.25, 0.5};

  private static final double TOUR_EFFORT = 0.05;
  private static final double ROUGH_TOUR = 0.005;
  private static final int MOST_CHECKS = 7;
  private static final int RESHAPED_CHECKS = 3;
  private static final int CHECK_SEEDS = 1000;
  private static final int MOST_AIR_TRIES = 4;

  /** A route that the model finds this far short cannot be mended. */
  private static final double HOPELESS_SHORTFALL = 0.4;

  /** A goal that is met with this much to spare did not shape the route. */
  private static final double SLACK_SHORTFALL = -0.15;

  private static final double AMPLE_SHORTFALL = -0.08;
  private static final double FAR_SHORTFALL = 0.1;
  private static final double WORTH_TRIMMING = 0.985;

  private final SensorSampler sampler;
  private final Mission mission;
  private final Reachability reachability;
  private final MovingSite site;
  private final RouteNeed need;
  private final RouteSearch search;
  private final HoverLayout.Routing routing;

  /** The best first. */
  private List<List<RouteLeg>> routes = List.of();

  /**
   * Throws {@link UnplannableException} if no sensor is within reach. A routing is for some docks,
   * and with or without acknowledgements.
   */
  public MovingMethod(
      SensorSampler sampler,
      boolean acknowledged,
      BiFunction<List<LatLon>, Boolean, HoverLayout.Routing> routings) {
    this.sampler = sampler;
    mission = sampler.mission();
    reachability = new Reachability(sampler, acknowledged);
    site = new MovingSite(sampler, reachability, acknowledged);
    need =
        mission.goal() instanceof Goal.Mse goal
            ? new MapNeed(site, sampler, goal)
            : new CountNeed(site, reachability);
    search = new RouteSearch(site, need);
    routing = routings.apply(site.docks, acknowledged);
  }

  /** A rough route serves only to tell its time. */
  public void findRoute(boolean rough) {
    List<List<RouteLeg>> starters =
        search.starters(new FirstRoutes(site, reachability, rough ? ROUGH_TOUR : TOUR_EFFORT));
    routes =
        rough
            ? search.run(
                site.spots.known ? RouteSearch.Heat.ROUGH : RouteSearch.Heat.ROUGH_FIELD, starters)
            : search.run(RouteSearch.Heat.SECOND, search.run(RouteSearch.Heat.FIRST, starters));
  }

  /** Whether it has found one that is near enough to the goal and the duty cycle to be mended. */
  public boolean hasRoute() {
    return !routes.isEmpty()
        && score().shortfall() < HOPELESS_SHORTFALL
        && score().airShare() < 1.5;
  }

  private List<RouteLeg> route() {
    return routes.get(0);
  }

  /** Whether the duty cycle has shaped the route. */
  public boolean isDutyBound() {
    return !routes.isEmpty() && score().airShare() > 0.9;
  }

  /** By the model, in seconds, with a price on whatever it lacks. */
  public double cost() {
    return routes.isEmpty() ? Double.POSITIVE_INFINITY : score().cost();
  }

  private RouteScorer.Pricing score() {
    return search.scorer().whole(route());
  }

  private double[] misses() {
    RouteScorer scorer = search.scorer();
    scorer.whole(route());
    return scorer.misses();
  }

  private RouteSearch.Heat mending() {
    return score().shortfall() > FAR_SHORTFALL ? RouteSearch.Heat.REWORK : RouteSearch.Heat.POLISH;
  }

  /** The route as it is, with no promise; {@code last} is for one that is to be flown. */
  public Plan untried(boolean last) {
    double[] misses = misses();
    List<Hover> hovers = new RouteHovers(site, search.scorer(), route()).hovers();
    if (hovers.isEmpty() || hovers.size() > FirstRoutes.MOST_LEGS) {
      throw new OutOfReachException();
    }
    return OutOfReachException.refuse(
        routing
            .route(hovers, last)
            .leavingOut(
                reachability.leftOut(
                    sensor -> site.spots.sensors[sensor] == 0 ? 1 : misses[sensor])));
  }

  /** A plan with its promise kept, or empty if none was found. Each route on the way is a draft. */
  public Optional<Plan> tune(Consumer<Plan> drafts) {
    Plan plan = untried(/* last= */ false);
    drafts.accept(plan);
    TrialRunner trials = new TrialRunner(sampler, plan);
    int flights = trials.flightsFor(plan);
    for (int stage = 0; stage < STAGES.length; stage++) {
      boolean shaped =
          learn(trials.fly(plan, (int) Math.max(6, STAGES[stage] * flights), stage), flights, 0);
      if (stage > 0 && !shaped) {
        break;
      }
      routes = search.run(stage == 0 ? RouteSearch.Heat.FINAL : mending(), routes);
      plan = untried(/* last= */ false);
      drafts.accept(plan);
    }
    for (int check = 0; check < MOST_CHECKS && score().shortfall() < HOPELESS_SHORTFALL; check++) {
      TrialSummary fresh = trials.fly(withinDutyCycle(), flights, CHECK_SEEDS + check);
      if (fresh.promise().isKeptWithRoom(mission.goal())) {
        return Optional.of(trimmed(trials, fresh));
      }
      if (check < RESHAPED_CHECKS) {
        learn(fresh, flights, 0.012 * Math.pow(1.8, check));
        routes = search.run(mending(), routes);
      } else {
        // Each new shape finds another flaw in the model, but a slower flight is surely no worse.
        double slower =
            (fresh.promise().isRefuted(mission.goal()) ? 1.2 : 1.04)
                + 0.03 * (check - RESHAPED_CHECKS);
        routes = List.of(search.slowed(route(), slower));
      }
    }
    return Optional.empty();
  }

  /** A plan that passes by far gets one try at being shorter. */
  private Plan trimmed(TrialRunner trials, TrialSummary passed) {
    Plan plan = passed.checkedPlan();
    if (score().shortfall() < SLACK_SHORTFALL / 2
        || !learn(passed, passed.flights(), 0)
        || score().shortfall() > AMPLE_SHORTFALL) {
      return plan;
    }
    routes = search.run(RouteSearch.Heat.POLISH, routes);
    Plan shorter = withinDutyCycle();
    if (shorter.makespanSeconds() > WORTH_TRIMMING * plan.makespanSeconds()) {
      return plan;
    }
    TrialSummary fresh = trials.fly(shorter, passed.flights(), CHECK_SEEDS + MOST_CHECKS);
    return fresh.promise().isKeptWithRoom(mission.goal()) ? fresh.checkedPlan() : plan;
  }

  /** Returns whether the goal shapes the route. */
  private boolean learn(TrialSummary flights, int checkFlights, double leastRise) {
    RouteScorer scorer = search.scorer();
    RouteScorer.Pricing before = scorer.whole(route());
    double[] reckoned = scorer.misses();
    need.learn(flights, this::misses, before.readings(), checkFlights, leastRise);

    if (site.spots.distrust(
        reckoned,
        List.copyOf(flights.checkedPlan().chances().values()),
        flights.flights(),
        site.reachM)) {
      routes =
          routes.stream()
              .limit(2)
              .map(
                  route -> RouteLeg.through(site, RouteLeg.nodesOf(route), List.of()).orElseThrow())
              .toList();
    }
    double shortfall = score().shortfall();
    LoggerFactory.getLogger(MovingMethod.class)
        .debug(
            "{} legs in {} s gave {} on {} flights; the shortfall is {}, not {}",
            route().size(),
            Math.round(before.seconds()),
            Text.round(flights.promise().value(), 3),
            flights.flights(),
            Text.round(shortfall, 3),
            Text.round(before.shortfall(), 3));
    return Math.max(before.shortfall(), shortfall) >= SLACK_SHORTFALL;
  }

  /** The model spreads the beacons evenly, and a real plan's busiest hour may have more. */
  private Plan withinDutyCycle() {
    for (int tries = 1; ; tries++) {
      Plan plan = untried(/* last= */ true);
      double share = GatewayAirtime.busiestShare(plan);
      if (share <= 1 || tries == MOST_AIR_TRIES) {
        return plan;
      }
      search.airRoom *= Math.min(1, score().airShare()) / (1.03 * share);
      routes = search.run(RouteSearch.Heat.POLISH, routes);
    }
  }
}
