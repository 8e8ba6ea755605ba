package org.hoverglean.formats.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.plan.FlyThrough;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.Waypoint;
import org.hoverglean.plan.airspace.RouteFence;
import org.hoverglean.plan.airspace.WaysHome;
import org.hoverglean.route.motion.FirmwareMotion;
import org.hoverglean.route.motion.PathLeg;

/** A sortie as the items of a MAVLink mission. The mission is complete without a ground station. */
public final class SortieItems {
  /** What a PX4 board stores by default. */
  private static final int MOST_ITEMS = 500;

  /** Up to this many legs, a speed item for each does not make the upload slow. */
  private static final int MOST_PACED_LEGS = 120;

  private SortieItems() {}

  /**
   * Take off, set the speed, serve each hover, and return, or in a moving sortie land on the dock.
   * Altitudes are above home, since PX4 has no frame above the terrain. An autopilot's own items go
   * before.
   */
  public static List<MavItem> of(Plan plan, Sortie sortie) {
    List<MavItem> items = new ArrayList<>();
    items.add(MavItem.takeoff(sortie.dock(), sortie.path().get(0).altitudeM()));
    if (sortie.moving()) {
      items.addAll(flownThrough(plan, sortie));
      return items;
    }
    items.add(MavItem.groundSpeed(plan.vehicleOf(sortie).kinematics().speed()));
    for (int leg = 0; leg < sortie.legs().size(); leg++) {
      sortie.vias(leg).stream()
          .skip(leg == 0 ? 1 : 0)
          .forEach(via -> items.add(MavItem.waypoint(via.position(), via.altitudeM(), 0)));
      if (leg < sortie.hovers().size()) {
        Hover hover = sortie.hovers().get(leg);
        items.add(MavItem.waypoint(hover.position(), sortie.altitudeM(leg), hover.holdSeconds()));
      }
    }
    items.add(MavItem.returnToLaunch());
    return items;
  }

  /**
   * Each slow leg has a speed item of its own, so an order to hurry never outlasts its leg. Where
   * there is room the other legs have one too, so that a skip from a slow leg can lead to any.
   */
  private static List<MavItem> flownThrough(Plan plan, Sortie sortie) {
    List<MavItem> items = new ArrayList<>();
    List<Waypoint> path = sortie.path();
    List<Optional<Hover>> ends = sortie.hoversByWaypoint();
    List<PathLeg> legs = FlyThrough.legs(plan.mission(), sortie);
    double cruise = plan.vehicleOf(sortie).kinematics().speed();
    boolean everyLeg = hasSlowLeg(plan, sortie) && legs.size() <= MOST_PACED_LEGS;
    for (int i = 0; i < legs.size(); i++) {
      PathLeg leg = legs.get(i);
      if (i == 0 || everyLeg || leg.speed() < cruise || legs.get(i - 1).speed() < cruise) {
        items.add(MavItem.groundSpeed(leg.speed()));
      }
      Waypoint to = path.get(i + 1);
      items.add(
          leg.cornerM() > 0
              ? MavItem.passing(to.position(), to.altitudeM(), leg.cornerM())
              : MavItem.waypoint(
                  to.position(),
                  to.altitudeM(),
                  ends.get(i + 1).map(Hover::holdSeconds).orElse(0)));
    }
    items.add(MavItem.land(sortie.dock()));
    return items;
  }

  private static boolean hasSlowLeg(Plan plan, Sortie sortie) {
    double cruise = plan.vehicleOf(sortie).kinematics().speed();
    return sortie.hovers().stream()
        .flatMap(hover -> hover.stretch().stream())
        .anyMatch(stretch -> stretch.speed() < cruise);
  }

  /** What ends a slow leg's speed, if the sortie has such a leg. */
  private static List<MavItem> fullSpeed(Plan plan, Sortie sortie) {
    return hasSlowLeg(plan, sortie)
        ? List.of(MavItem.groundSpeed(plan.vehicleOf(sortie).kinematics().speed()))
        : List.of();
  }

  /** For a vehicle that may take off anywhere: only its own return is sure to end there. */
  static List<MavItem> endingAtHome(Plan plan, Sortie sortie) {
    List<MavItem> items = new ArrayList<>(of(plan, sortie));
    items.set(items.size() - 1, MavItem.returnToLaunch());
    return items;
  }

  /** The items as one autopilot stores them. */
  public static List<MavItem> of(Plan plan, Sortie sortie, Autopilot autopilot) {
    return Stream.concat(autopilot.reservedItems(sortie.dock()).stream(), of(plan, sortie).stream())
        .map(item -> asKept(item, autopilot))
        .toList();
  }

  private static MavItem asKept(MavItem item, Autopilot autopilot) {
    return autopilot.keepsWaypointRadius() ? item : item.withoutRadius();
  }

  /**
   * How many waypoints and jumps fit beside a sortie's own items, on the board with the least room.
   */
  public static int room(Plan plan, Sortie sortie) {
    int pace = fullSpeed(plan, sortie).size();
    return (MOST_ITEMS - of(plan, sortie).size() - 1 - pace) / (1 + pace);
  }

  /**
   * With the ways home before the last item, and a jump over them. Behind it they would be flown by
   * any firmware that goes on from there, or by the next start.
   *
   * @param landing where the last item lands. Without it, that is the autopilot's own return
   */
  public static List<MavItem> of(
      Plan plan, Sortie sortie, Autopilot autopilot, WaysHome ways, Optional<LatLon> landing) {
    List<MavItem> items = new ArrayList<>(of(plan, sortie, autopilot));
    items.remove(items.size() - 1);
    if (landing.filter(place -> !place.equals(sortie.dock())).isPresent()) {
      items.addAll(fullSpeed(plan, sortie));
    }
    if (!ways.branches().isEmpty()) {
      addWays(items, plan, sortie, autopilot, ways);
    }

    items.add(landing.map(MavItem::land).orElseGet(MavItem::returnToLaunch));
    return items;
  }

  /**
   * An order may name any waypoint of a way, so each sets the speed. No jump may lead to a speed
   * item: ArduCopter then takes the waypoint behind the jump for the next, flies there, and stays.
   */
  private static void addWays(
      List<MavItem> items, Plan plan, Sortie sortie, Autopilot autopilot, WaysHome ways) {
    List<MavItem> pace = fullSpeed(plan, sortie);
    int last =
        items.size()
            + 1
            + ways.branches().stream()
                .mapToInt(branch -> branch.waypoints().size() * (1 + pace.size()) + 1)
                .sum();
    items.add(MavItem.jump(last, autopilot.endlessJumps()));
    List<Integer> numbers = new ArrayList<>();
    for (WaysHome.Way branch : ways.branches()) {
      for (Waypoint at : branch.waypoints()) {
        items.addAll(pace);
        numbers.add(items.size());
        items.add(
            sortie.moving()
                ? asKept(
                    MavItem.passing(at.position(), at.altitudeM(), FirmwareMotion.USUAL_CORNER_M),
                    autopilot)
                : MavItem.waypoint(at.position(), at.altitudeM(), 0));
      }
      numbers.add(items.size());
      items.add(
          MavItem.jump(
              branch.joins() == WaysHome.FINAL_RETURN ? last : numbers.get(branch.joins()),
              autopilot.endlessJumps()));
    }
  }

  /** A fence around the route, and the keep-out zones that reach into it. */
  public static List<MavItem> fence(Plan plan, List<LatLon> around) {
    return Stream.concat(
            MavItem.inclusionFence(around).stream(),
            RouteFence.zonesWithin(plan, around).stream()
                .flatMap(zone -> MavItem.exclusionFence(zone).stream()))
        .toList();
  }
}
