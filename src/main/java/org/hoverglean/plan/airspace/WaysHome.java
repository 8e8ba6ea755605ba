package org.hoverglean.plan.airspace;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.Point;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.LocalPosition;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.Waypoint;

/**
 * Ways home around the zones and over the terrain, to be stored behind a sortie's mission. One
 * order puts the vehicle on one of them, and it needs no link after that.
 *
 * <p>They are the shortest ways from waypoint to waypoint of the route itself, so they stay inside
 * its fence, and there always is one: the route back. Together they form a tree, and each branch
 * ends with a jump to where it joins an earlier one, or to the final return.
 */
public final class WaysHome {
  /** Where a branch leads that ends above the dock. */
  public static final int FINAL_RETURN = -1;

  /** More would make the upload slow. */
  private static final int MOST_ITEMS = 120;

  /** A stored way serves a further place too, unless that makes its way home much longer. */
  private static final double DETOUR_SHARE = 1.25;

  private static final double DETOUR_M = 30;
  private static final int SAMPLES_PER_LEG = 8;

  /**
   * Waypoints, and then a jump.
   *
   * @param joins an item of the ways, counting waypoints and jumps from 0, or {@link #FINAL_RETURN}
   */
  public record Way(List<Waypoint> waypoints, int joins) {}

  private final Mission mission;
  private final Airspace airspace;
  private final boolean returnsStraight;

  /** The route, from above the dock to above the dock. */
  private final List<LocalPosition> route;

  private final double[] metresHome;
  private final int[] towardsHome;
  private final List<Way> branches = new ArrayList<>();

  /** For each waypoint of the route that is stored, its item among the ways. */
  private final Map<Integer, Integer> stored = new TreeMap<>();

  private int items;

  /** {@code room} is how many waypoints and jumps the autopilot can still store. */
  public WaysHome(Mission mission, Sortie sortie, Geofence fence, int room) {
    this(mission, sortie, fence, room, /* returnsStraight= */ true);
  }

  /** Without {@code returnsStraight}, the autopilot's own return is of use nowhere. */
  public WaysHome(
      Mission mission, Sortie sortie, Geofence fence, int room, boolean returnsStraight) {
    this.mission = mission;
    this.returnsStraight = returnsStraight;
    airspace = new Airspace(mission, sortie, fence);
    route = sortie.route(mission.frame());
    metresHome = new double[route.size()];
    towardsHome = new int[route.size()];
    List<Integer> blocked =
        IntStream.range(0, room > 0 ? route.size() : 0)
            .filter(at -> !around(at).stream().allMatch(this::isStraightHomeClear))
            .boxed()
            .toList();
    if (!blocked.isEmpty()) {
      findShortestWays(sortie.moving());
      int most = Math.min(room, MOST_ITEMS);
      // The longest first, since its later waypoints serve the places that are nearer.
      blocked.stream()
          .sorted(Comparator.comparingDouble(at -> -metresHome[at]))
          .forEach(at -> serve(at, most));
      store(0, most);
    }
  }

  /** None are needed where the autopilot's own return is clear from everywhere. */
  public List<Way> branches() {
    return List.copyOf(branches);
  }

  /** Places along the legs on both sides of a waypoint. */
  private List<LocalPosition> around(int at) {
    return IntStream.of(Math.max(0, at - 1), Math.min(route.size() - 1, at + 1))
        .boxed()
        .flatMap(
            other ->
                IntStream.rangeClosed(0, SAMPLES_PER_LEG)
                    .mapToObj(
                        i -> route.get(at).towards(route.get(other), (double) i / SAMPLES_PER_LEG)))
        .toList();
  }

  private LocalPosition overDock(LocalPosition from) {
    return new LocalPosition(route.get(0).at(), from.altitudeM());
  }

  private boolean isStraightHomeClear(LocalPosition from) {
    return returnsStraight && airspace.isClear(from, overDock(from));
  }

  /** Dijkstra's. A shortcut is checked only if it would help. */
  private void findShortestWays(boolean endsOverDock) {
    Arrays.fill(metresHome, 1, route.size() - (endsOverDock ? 2 : 1), Double.POSITIVE_INFINITY);
    Arrays.fill(towardsHome, FINAL_RETURN);
    Set<Integer> open =
        IntStream.range(0, route.size()).boxed().collect(Collectors.toCollection(TreeSet::new));
    while (!open.isEmpty()) {
      int nearest = Collections.min(open, Comparator.comparingDouble(at -> metresHome[at]));
      open.remove(nearest);
      for (int other : open) {
        double metres = metresHome[nearest] + route.get(other).distanceTo(route.get(nearest));
        if (metres < metresHome[other] - 1e-6
            && (Math.abs(other - nearest) == 1
                || airspace.isClear(route.get(other), route.get(nearest)))) {
          metresHome[other] = metres;
          towardsHome[other] = nearest;
        }
      }
    }
  }

  private double metresHome(LocalPosition from, int by) {
    return from.distanceTo(route.get(by)) + metresHome[by];
  }

  /** Sees that a waypoint, and the middle of the leg after it, have a good way within reach. */
  private void serve(int at, int most) {
    List<LocalPosition> near = around(at);
    serve(route.get(at), near, most);
    serve(
        route.get(at).towards(route.get(Math.min(route.size() - 1, at + 1)), 0.5),
        near.subList(near.size() / 2, near.size()),
        most);
  }

  private void serve(LocalPosition place, List<LocalPosition> near, int most) {
    best(IntStream.range(0, route.size()).boxed(), place, near, airspace::isPassable)
        .ifPresent(
            best -> {
              double enough = DETOUR_SHARE * metresHome(place, best) + DETOUR_M;
              if (best(
                      stored.keySet().stream().filter(by -> metresHome(place, by) <= enough),
                      place,
                      near,
                      airspace::isPassable)
                  .isEmpty()) {
                store(best, most);
              }
            });
  }

  /** The waypoint that gives a place the shortest way home, of those that some places all reach. */
  private Optional<Integer> best(
      Stream<Integer> waypoints,
      LocalPosition place,
      List<LocalPosition> origins,
      BiPredicate<LocalPosition, LocalPosition> reaches) {
    return waypoints
        .sorted(Comparator.comparingDouble(by -> metresHome(place, by)))
        .filter(by -> origins.stream().allMatch(from -> reaches.test(from, route.get(by))))
        .findFirst();
  }

  private void store(int first, int most) {
    List<Integer> fresh = new ArrayList<>();
    int at = first;
    for (; at != FINAL_RETURN && !stored.containsKey(at); at = towardsHome[at]) {
      fresh.add(at);
    }
    if (!fresh.isEmpty() && items + fresh.size() < most) {
      branches.add(
          new Way(
              fresh.stream().map(i -> route.get(i).asWaypoint(mission.frame())).toList(),
              stored.getOrDefault(at, FINAL_RETURN)));
      fresh.forEach(waypoint -> stored.put(waypoint, items++));
      items++;
    }
  }

  /** Whether a vehicle could be ordered home from a place, which need not be on the route. */
  boolean serves(LocalPosition place) {
    return isStraightHomeClear(place)
        || stored.keySet().stream().anyMatch(by -> airspace.isPassable(place, route.get(by)));
  }

  /** How a vehicle may go home from where it is. Both may be impossible for a moment. */
  public record Choice(boolean straight, OptionalInt item) {}

  /**
   * What is safe wherever on a stretch of the route an order finds the vehicle.
   *
   * @param heading the waypoint of the route that it last said it was flying to
   * @param aheadM how much further it may get before it has the order and has turned
   * @param ordered the last shortcut that it was sent on, and may or may not have taken
   */
  public Choice choose(LatLon position, int heading, double aheadM, Optional<Shortcut> ordered) {
    Point here = mission.frame().toLocal(position);
    double spacing = airspace.originSpacingM();
    List<LocalPosition> origins =
        new ArrayList<>(RouteAhead.of(route, here, heading, aheadM, spacing));
    ordered.ifPresent(
        shortcut ->
            origins.addAll(
                RouteAhead.of(
                    shortcut.shorten(route), here, shortcut.indexOf(heading), aheadM, spacing)));
    return choose(here, origins);
  }

  /**
   * The same in a moving sortie, whose shortcuts begin wherever the vehicle was.
   *
   * @param cuttingTo the waypoint that it may be flying straight to, off its route
   */
  public Choice choose(LocalPosition vehicle, int heading, double aheadM, OptionalInt cuttingTo) {
    double spacing = airspace.originSpacingM();
    List<LocalPosition> origins =
        new ArrayList<>(RouteAhead.of(route, vehicle.at(), heading, aheadM, spacing));
    cuttingTo.ifPresent(to -> origins.addAll(RouteAhead.from(vehicle, route, to, aheadM, spacing)));
    return choose(vehicle.at(), origins);
  }

  private Choice choose(Point here, List<LocalPosition> origins) {
    if (origins.isEmpty()) {
      return new Choice(/* straight= */ false, OptionalInt.empty());
    }
    List<Integer> inSight =
        stored.keySet().stream()
            .filter(by -> airspace.keepsOut(here, route.get(by).at(), 0))
            .toList();
    LocalPosition from = origins.get(0);
    Optional<Integer> passable = best(inSight.stream(), from, origins, airspace::isPassable);
    double enough = DETOUR_SHARE * passable.map(by -> metresHome(from, by)).orElse(0.0) + DETOUR_M;
    return new Choice(
        origins.stream().allMatch(this::isStraightHomeClear),
        best(
                inSight.stream().filter(by -> metresHome(from, by) <= enough),
                from,
                origins,
                airspace::isClear)
            .or(() -> passable)
            .stream()
            .mapToInt(by -> requireNonNull(stored.get(by)))
            .findFirst());
  }
}
