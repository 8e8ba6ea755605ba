package org.hoverglean.plan.airspace;

import java.util.List;
import org.hoverglean.geo.Point;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * A fence as an autopilot holds it, in a mission's frame.
 *
 * @param inclusions the vehicle must stay inside; with none it may be anywhere
 * @param exclusions the vehicle must stay out of each
 */
public record Geofence(List<Geometry> inclusions, List<Geometry> exclusions) {
  public static final Geofence NONE = new Geofence(List.of(), List.of());

  private static final GeometryFactory GEOMETRY = new GeometryFactory();

  /** Whether a straight leg keeps to it, with some metres to spare. */
  public boolean allows(Point from, Point to, double spareM) {
    Geometry leg = leg(from, to);
    return inclusions.stream().allMatch(area -> holds(area, leg, spareM))
        && exclusions.stream().noneMatch(area -> area.isWithinDistance(leg, spareM));
  }

  /** Some firmware is content with any one of several inclusions, and some wants all. */
  public Geofence withInclusionsJoined() {
    return inclusions.size() < 2
        ? this
        : new Geofence(List.of(OverlayNGRobust.union(inclusions)), exclusions);
  }

  private static boolean holds(Geometry area, Geometry leg, double spareM) {
    return area.intersects(leg) && !area.getBoundary().isWithinDistance(leg, spareM);
  }

  private static Geometry leg(Point from, Point to) {
    return GEOMETRY
        .createMultiPointFromCoords(new Coordinate[] {from.coordinate(), to.coordinate()})
        .convexHull();
  }
}
