package org.hoverglean.planner.moving;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds a route for a need: it gives each first route its best speed and pace, anneals them all a
 * little, and then the best few more and more.
 */
final class RouteSearch {
  /** A round of the contest: how many routes are in it, and how hard each is annealed. */
  record Heat(int routes, RouteAnnealer.Effort effort) {
    /** Enough to say about what a route will take. */
    static final Heat ROUGH = new Heat(2, new RouteAnnealer.Effort(200, 3e6, 0.7));

    /** The same over sensors at unknown places, where the first routes are nearer the best. */
    static final Heat ROUGH_FIELD = new Heat(2, new RouteAnnealer.Effort(80, 3e6, 0.7));

    static final Heat FIRST = new Heat(8, new RouteAnnealer.Effort(200, 1e7, 1));
    static final Heat SECOND = new Heat(4, new RouteAnnealer.Effort(500, 3e7, 1));
    static final Heat FINAL = new Heat(2, new RouteAnnealer.Effort(1800, 1.5e8, 0.8));

    /** After the need has changed much. */
    static final Heat REWORK = new Heat(1, new RouteAnnealer.Effort(600, 6e7, 0.4));

    /** After the need has changed a little. */
    static final Heat POLISH = new Heat(1, new RouteAnnealer.Effort(300, 2e7, 0.12));
  }

  private static final double SPEED_STEP = 1.25;
  private static final int MOST_STEPS = 16;

  private record Scored(List<RouteLeg> route, double cost) {}

  private final MovingSite site;
  private final RouteNeed need;

  /** The share of the duty cycle that a route may use. */
  double airRoom = 0.95;

  private int heats;

  RouteSearch(MovingSite site, RouteNeed need) {
    this.site = site;
    this.need = need;
  }

  RouteScorer scorer() {
    return new RouteScorer(site, need, airRoom);
  }

  /** With every leg and hold longer by a factor. */
  List<RouteLeg> slowed(List<RouteLeg> route, double factor) {
    return RouteLeg.through(
            site,
            RouteLeg.nodesOf(route).stream()
                .map(
                    node ->
                        node.withSpeed(site.speed(node.speed() / factor))
                            .withHold((int) Math.ceil(factor * node.holdSeconds())))
                .toList(),
            route)
        .orElseThrow();
  }

  /** Each first route at its best speed and pace. */
  List<List<RouteLeg>> starters(FirstRoutes firstRoutes) {
    return ranked(
        firstRoutes.all().parallelStream()
            .map(Supplier::get)
            .flatMap(Optional::stream)
            .map(this::levelled));
  }

  /** Anneals the first few of some routes, and two at least. The best comes back first. */
  List<List<RouteLeg>> run(Heat heat, List<List<RouteLeg>> routes) {
    long seeds = 100L * heats++;
    return ranked(
        IntStream.range(
                0, routes.isEmpty() ? 0 : Math.max(2, Math.min(heat.routes(), routes.size())))
            .parallel()
            .mapToObj(
                i ->
                    scored(
                        RouteAnnealer.shorten(
                            site,
                            scorer(),
                            levelled(routes.get(i % Math.min(heat.routes(), routes.size())))
                                .route(),
                            heat.effort(),
                            seeds + i))));
  }

  private static List<List<RouteLeg>> ranked(Stream<Scored> routes) {
    return routes.toList().stream()
        .sorted(Comparator.comparingDouble(Scored::cost))
        .map(Scored::route)
        .toList();
  }

  private Scored scored(List<RouteLeg> route) {
    return new Scored(route, scorer().whole(route).cost());
  }

  /** Changes the speed, or the pace, of all legs alike for as long as that pays. */
  private Scored levelled(List<RouteLeg> start) {
    RouteScorer scorer = scorer();
    Scored best = new Scored(start, scorer.whole(start).cost());
    List<UnaryOperator<RouteNode>> changes = new ArrayList<>();
    for (double factor : new double[] {1 / SPEED_STEP, SPEED_STEP, 1 / 1.04}) {
      changes.add(node -> node.withSpeed(site.speed(factor * node.speed())));
    }
    for (int step : new int[] {1, -1}) {
      changes.add(
          changes.size() - 3,
          node ->
              node.withPace(Math.max(0, Math.min(site.tables.paces() - 1, node.pace() + step))));
    }
    for (int sweep = 0; sweep < 2; sweep++) {
      for (UnaryOperator<RouteNode> change : changes) {
        for (int step = 0; step < MOST_STEPS; step++) {
          List<RouteLeg> changed =
              RouteLeg.through(
                      site,
                      RouteLeg.nodesOf(best.route()).stream().map(change).toList(),
                      best.route())
                  .orElseThrow();
          double cost = scorer.score(changed).cost();
          if (cost >= best.cost()) {
            break;
          }
          best = new Scored(changed, cost);
        }
      }
    }
    return best;
  }
}
