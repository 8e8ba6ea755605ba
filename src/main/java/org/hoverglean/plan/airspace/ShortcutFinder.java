package org.hoverglean.plan.airspace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.FlyThrough;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.LocalPosition;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.SortieTimeline;
import org.hoverglean.plan.Waypoint;
import org.hoverglean.route.Kinematics;
import org.hoverglean.route.motion.FirmwareMotion;
import org.hoverglean.route.motion.PathLeg;

/**
 * Finds the legs by which a sortie can skip hovers. Such a leg is as clear as a planned one, takes
 * no more of the battery, and leaves a return no worse off, whether ordered or a failsafe's.
 */
public final class ShortcutFinder {
  /** The search runs in flight, between two frames. */
  private static final int MOST_TRIES = 12;

  /** Between the places on a leg from which a return is tried. */
  private static final double RETURN_SAMPLE_M = 20;

  /** What a corner costs, to set against the stop that a turn in mid-leg may take. */
  private static final double CORNER_SECONDS = 1;

  /**
   * A vehicle on a moving sortie.
   *
   * @param heading the waypoint that it is flying to
   * @param cutting whether it may be on a shortcut to that, and not on the planned leg
   * @param legSpeed at which it would otherwise fly the rest of this leg
   * @param promptM how far it gets before a prompt order has turned it
   * @param lateM the same for the latest copy of that order
   */
  public record Underway(
      LocalPosition place,
      int heading,
      boolean cutting,
      double legSpeed,
      double promptM,
      double lateM) {}

  private final Mission mission;
  private final Sortie sortie;
  private final Airspace airspace;
  private final WaysHome waysHome;
  private final double returnAltitudeM;
  private final List<LocalPosition> route;

  /** {@code returnAltitudeM} is what the autopilot's return is known to climb to, at least. */
  public ShortcutFinder(
      Mission mission, Sortie sortie, Geofence fence, WaysHome waysHome, double returnAltitudeM) {
    this.mission = mission;
    this.sortie = sortie;
    this.waysHome = waysHome;
    this.returnAltitudeM = returnAltitudeM;
    airspace = new Airspace(mission, sortie, fence);
    route = sortie.route(mission.frame());
  }

  /**
   * The safe one that leaves out most. Hovers are counted from 0.
   *
   * @param needed the next hover that must be flown to; their number if there is none
   * @param aheadM how far along its route the vehicle may get before it has the order and has
   *     turned
   */
  public Optional<Shortcut> find(int hover, int needed, double aheadM) {
    int from = endOf(hover);
    List<Shortcut> tries = new ArrayList<>();
    for (int leg = needed; leg > hover + 1 && tries.size() < MOST_TRIES; leg--) {
      int first = endOf(leg - 1) + 1;
      // A leg that follows the ground has many waypoints, so they are tried at ever wider steps.
      for (int back = 0; endOf(leg) - back > first; back = 2 * back + 1) {
        tries.add(new Shortcut(from, endOf(leg) - back, leg));
      }
      tries.add(new Shortcut(from, first, leg));
    }
    List<LocalPosition> origins = RouteAhead.after(route, from, aheadM, airspace.originSpacingM());
    return tries.stream()
        .filter(shortcut -> isSafe(from, shortcut.to(), origins) && savesBattery(hover, shortcut))
        .findFirst();
  }

  /**
   * The latest waypoint that a moving vehicle can safely fly straight to, and so gain time. It is
   * far enough off that no copy of the order can come after it has been passed.
   *
   * @param last the latest that may be named
   * @param eligible which of them may be
   */
  public OptionalInt find(Underway vehicle, int last, IntPredicate eligible, CornerCuts cuts) {
    if (!vehicle.cutting() && !RouteAhead.isOnLeg(route, vehicle.place().at(), vehicle.heading())) {
      return OptionalInt.empty();
    }
    List<PathLeg> legs = FlyThrough.legs(mission, sortie);
    List<LocalPosition> prompt = origins(vehicle, vehicle.promptM());
    List<LocalPosition> late = origins(vehicle, vehicle.lateM());
    return IntStream.iterate(last, to -> to > vehicle.heading(), to -> to - 1 - (last - to) / 3)
        .limit(MOST_TRIES)
        .filter(eligible)
        .filter(
            to ->
                vehicle.place().at().distanceTo(route.get(to).at())
                    > vehicle.lateM() + legs.get(to - 1).cornerM())
        .filter(to -> gainsTime(vehicle, to, legs))
        .filter(
            to ->
                prompt.stream().allMatch(origin -> airspace.isClear(origin, route.get(to)))
                    && airspace.isPassable(vehicle.place(), route.get(to)))
        .filter(
            to ->
                Stream.of(late.get(0), late.get(late.size() - 1))
                    .allMatch(
                        origin ->
                            cuts.passes(
                                origin,
                                route.get(to),
                                route.get(to + 1),
                                legs.get(to - 1).cornerM(),
                                airspace::isClearCorner)))
        .filter(to -> isSafe(vehicle.heading() - 1, to, late))
        .findFirst();
  }

  private List<LocalPosition> origins(Underway vehicle, double metres) {
    double spacing = airspace.originSpacingM();
    return vehicle.cutting()
        ? RouteAhead.from(vehicle.place(), route, vehicle.heading(), metres, spacing)
        : RouteAhead.of(route, vehicle.place().at(), vehicle.heading(), metres, spacing);
  }

  /** A shortcut is flown at the speed of the leg whose waypoint it leads to. */
  private boolean gainsTime(Underway vehicle, int to, List<PathLeg> legs) {
    List<Optional<Hover>> ends = sortie.hoversByWaypoint();
    double planned = seconds(vehicle.place(), route.get(vehicle.heading()), vehicle.legSpeed());
    for (int at = vehicle.heading(); at < to; at++) {
      planned +=
          CORNER_SECONDS
              + ends.get(at).map(Hover::holdSeconds).orElse(0)
              + seconds(route.get(at), route.get(at + 1), legs.get(at).speed());
    }
    // ArduCopter all but stops before it takes a new leg.
    double turn = kinematics().speed() / kinematics().deceleration() + CORNER_SECONDS;
    return turn + seconds(vehicle.place(), route.get(to), legs.get(to - 1).speed()) < planned;
  }

  private double seconds(LocalPosition from, LocalPosition to, double speed) {
    double overGround =
        mission
            .surroundings()
            .wind()
            .groundSpeed(mission.vehicles().get(sortie.vehicle() - 1), speed, from.at(), to.at());
    double upM = to.altitudeM() - from.altitudeM();
    return Math.max(
        from.at().distanceTo(to.at()) / overGround,
        upM > 0 ? upM / FirmwareMotion.CLIMB_SPEED : -upM / FirmwareMotion.DESCENT_SPEED);
  }

  private Kinematics kinematics() {
    return mission.vehicles().get(sortie.vehicle() - 1).kinematics();
  }

  /** The route's index of a leg's hover, or of the final return. */
  private int endOf(int leg) {
    return leg == sortie.hovers().size() ? route.size() - 1 : sortie.waypointOf(leg);
  }

  /**
   * The first origin is where the vehicle is. From the others, only an order that came late is
   * flown.
   */
  private boolean isSafe(int from, int to, List<LocalPosition> origins) {
    LocalPosition nearest = origins.get(0);
    LocalPosition farthest = origins.get(origins.size() - 1);
    boolean wasBlocked =
        IntStream.range(from, to).anyMatch(i -> returnMeetsZone(route.get(i), route.get(i + 1)));
    return airspace.isClear(nearest, end(to, nearest))
        && origins.stream()
            .allMatch(
                origin ->
                    airspace.isPassable(origin, end(to, origin))
                        && (wasBlocked || !returnMeetsZone(origin, end(to, origin))))
        && canReturnAlong(nearest, end(to, nearest))
        && canReturnAlong(farthest, end(to, farthest));
  }

  /** The autopilot's own return does not descend on its way. */
  private LocalPosition end(int to, LocalPosition origin) {
    return to == route.size() - 1 ? overDock(origin.altitudeM()) : route.get(to);
  }

  private LocalPosition overDock(double altitudeM) {
    return new LocalPosition(route.get(0).at(), altitudeM);
  }

  private boolean returnMeetsZone(LocalPosition from, LocalPosition to) {
    return !mission.keepOuts().isEmpty()
        && mission.keepOuts().meetsReturn(from.at(), to.at(), route.get(0).at());
  }

  private boolean canReturnAlong(LocalPosition from, LocalPosition to) {
    int steps = 1 + (int) (from.distanceTo(to) / RETURN_SAMPLE_M);
    return IntStream.rangeClosed(0, steps)
        .mapToObj(step -> from.towards(to, (double) step / steps))
        .allMatch(place -> waysHome.serves(place) && failsafeClearsTheGround(place));
  }

  private boolean failsafeClearsTheGround(LocalPosition place) {
    double altitude = Math.max(place.altitudeM(), returnAltitudeM);
    return airspace.isAboveFloor(new LocalPosition(place.at(), altitude), overDock(altitude));
  }

  /** A shorter way may yet take longer, where it is steep or is left to the autopilot's return. */
  private boolean savesBattery(int hover, Shortcut shortcut) {
    List<Hover> hovers = new ArrayList<>(sortie.hovers());
    List<List<Waypoint>> legs = new ArrayList<>(sortie.legs());
    int next = shortcut.nextHover();
    legs.set(next, legs.get(next).stream().skip(shortcut.to() - endOf(next - 1) - 1L).toList());
    hovers.subList(hover + 1, next).clear();
    legs.subList(hover + 1, next).clear();
    Sortie shortened =
        new Sortie(sortie.vehicle(), sortie.dock(), 0, 0, 0, hovers, legs, sortie.moving());
    return new SortieTimeline(mission, shortened).batterySeconds()
        < new SortieTimeline(mission, sortie).batterySeconds();
  }
}
