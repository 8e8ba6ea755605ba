package org.hoverglean.plan.airspace;

import java.util.ArrayList;
import java.util.List;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Parcel;
import org.hoverglean.geo.Point;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.route.Kinematics;
import org.locationtech.jts.geom.Coordinate;

/**
 * A convex polygon around a sortie's whole route. Being convex, it also holds the straight way home
 * from anywhere on the route.
 */
public final class RouteFence {
  /** Few enough corners for any autopilot, and quick to send. */
  private static final int SIDES = 12;

  /** Room for GPS error, gusts, and a take-off a little away from the dock. */
  private static final double MARGIN_M = 30;

  private RouteFence() {}

  /** The corners, anticlockwise. {@code alsoInside} adds places such as the real take-off point. */
  public static List<LatLon> around(Plan plan, Sortie sortie, List<LatLon> alsoInside) {
    LocalFrame frame = new LocalFrame(sortie.dock());
    List<LatLon> places = new ArrayList<>(alsoInside);
    places.add(sortie.dock());
    sortie.path().forEach(waypoint -> places.add(waypoint.position()));
    List<Point> route = places.stream().map(frame::toLocal).toList();
    // Autopilots act where they would have to start braking.
    Kinematics vehicle = plan.vehicleOf(sortie).kinematics();
    double margin = MARGIN_M + vehicle.speed() * vehicle.speed() / (2 * vehicle.deceleration());
    double turn = 2 * Math.PI / SIDES;
    List<LatLon> corners = new ArrayList<>();
    for (int side = 0; side < SIDES; side++) {
      double angle = side * turn;
      double here = reach(route, angle) + margin;
      double next = reach(route, angle + turn) + margin;
      double along = (next - here * StrictMath.cos(turn)) / StrictMath.sin(turn);
      Point corner = new Point(0, 0).offset(here, angle).offset(along, angle + Math.PI / 2);
      corners.add(frame.toLatLon(corner).rounded());
    }
    return corners;
  }

  /** The keep-out zones that reach into a fence. */
  public static List<List<LatLon>> zonesWithin(Plan plan, List<LatLon> fence) {
    Field inside = Field.inside(fence);
    List<List<LatLon>> zones = new ArrayList<>();
    for (List<LatLon> zone : plan.mission().keepOuts().fences()) {
      Coordinate[] ring =
          Parcel.closed(zone).stream()
              .map(corner -> inside.point(corner).getCoordinate())
              .toArray(Coordinate[]::new);
      if (inside.shape().intersects(inside.shape().getFactory().createPolygon(ring))) {
        zones.add(zone);
      }
    }
    return zones;
  }

  /** How far the points go in a direction. */
  private static double reach(List<Point> points, double angle) {
    return points.stream()
        .mapToDouble(p -> p.x() * StrictMath.cos(angle) + p.y() * StrictMath.sin(angle))
        .max()
        .orElseThrow();
  }
}
