package org.hoverglean.plan.airspace;

import java.util.ArrayList;
import java.util.List;
import org.hoverglean.geo.Point;
import org.hoverglean.plan.LocalPosition;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** The part of a route that lies just ahead of a vehicle. */
final class RouteAhead {
  /** Further from its leg than this, a vehicle is not where it says that it is going. */
  private static final double OFF_ROUTE_M = 8;

  private RouteAhead() {}

  /**
   * Places along it, nearest first; none if the vehicle is not on the route.
   *
   * @param heading the waypoint that it last said it was flying to. It may have passed that since
   */
  static List<LocalPosition> of(
      List<LocalPosition> route, Point vehicle, int heading, double metres, double spacingM) {
    List<LocalPosition> places = new ArrayList<>();
    for (int leg = Math.max(1, heading); leg <= Math.min(route.size() - 1, heading + 1); leg++) {
      LocalPosition from = route.get(leg - 1);
      LocalPosition to = route.get(leg);
      LineSegment ground = ground(route, leg);
      Coordinate at = vehicle.coordinate();
      if (isOnLeg(route, vehicle, leg)) {
        // On a leg that only climbs, it could be at any height.
        double share = ground.getLength() < OFF_ROUTE_M ? 0 : ground.segmentFraction(at);
        walk(from.towards(to, share), route.subList(leg, route.size()), metres, spacingM, places);
      }
    }
    return places;
  }

  /** Places along it from one of its waypoints, which is the first of them. */
  static List<LocalPosition> after(
      List<LocalPosition> route, int waypoint, double metres, double spacingM) {
    return from(route.get(waypoint), route, waypoint + 1, metres, spacingM);
  }

  /** Places from anywhere straight to one of its waypoints, and on from there. */
  static List<LocalPosition> from(
      LocalPosition start, List<LocalPosition> route, int heading, double metres, double spacingM) {
    List<LocalPosition> places = new ArrayList<>();
    walk(start, route.subList(heading, route.size()), metres, spacingM, places);
    return places;
  }

  /** Whether a vehicle is on the leg to a waypoint. */
  static boolean isOnLeg(List<LocalPosition> route, Point vehicle, int leg) {
    return ground(route, leg).distance(vehicle.coordinate()) <= OFF_ROUTE_M;
  }

  private static LineSegment ground(List<LocalPosition> route, int leg) {
    Point from = route.get(leg - 1).at();
    Point to = route.get(leg).at();
    return new LineSegment(from.x(), from.y(), to.x(), to.y());
  }

  private static void walk(
      LocalPosition start,
      List<LocalPosition> onward,
      double metres,
      double spacingM,
      List<LocalPosition> places) {
    places.add(start);
    LocalPosition from = start;
    double left = metres;
    for (int i = 0; i < onward.size() && left > 0; i++) {
      LocalPosition to = onward.get(i);
      double length = from.at().distanceTo(to.at());
      LocalPosition end = length > left ? from.towards(to, left / length) : to;
      int steps = 1 + (int) (from.distanceTo(end) / spacingM);
      for (int step = 1; step <= steps; step++) {
        places.add(from.towards(end, (double) step / steps));
      }
      left -= length;
      from = to;
    }
  }
}
