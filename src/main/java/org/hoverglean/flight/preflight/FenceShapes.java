package org.hoverglean.flight.preflight;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.plan.airspace.Geofence;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;

/** The shapes that a fence's items describe. */
final class FenceShapes {
  private static final GeometryFactory GEOMETRY = new GeometryFactory();

  /** The frame folds there, so shapes this far off are stood in for by a speck. */
  private static final double FAR_M = 1e6;

  private FenceShapes() {}

  /** Empty if the items make no sound fence. */
  static Optional<Geofence> of(List<MavItem> items, LocalFrame frame) {
    List<Geometry> inclusions = new ArrayList<>();
    List<Geometry> exclusions = new ArrayList<>();
    List<MavItem> parts = items.stream().filter(item -> item.isVertex() || isCircle(item)).toList();
    for (int at = 0; at < parts.size(); ) {
      MavItem first = parts.get(at);
      int count = isCircle(first) ? 1 : (int) Math.min(first.param1(), parts.size() + 1);
      List<LatLon> places =
          parts.stream()
              .skip(at)
              .limit(Math.max(0, count))
              .filter(item -> item.command() == first.command())
              .flatMap(item -> item.position().stream())
              .toList();
      if (places.size() != count
          || !(first.param1() > 0 && first.param1() < FAR_M)
          || (!isCircle(first) && count < 3)) {
        return Optional.empty();
      }
      boolean inclusion =
          first.command() == MavItem.FENCE_VERTEX || first.command() == MavItem.INCLUSION_CIRCLE;
      (inclusion ? inclusions : exclusions).add(shape(places, first.param1(), frame));
      at += count;
    }
    return Optional.of(new Geofence(inclusions, exclusions));
  }

  private static boolean isCircle(MavItem item) {
    return item.command() == MavItem.INCLUSION_CIRCLE || item.command() == MavItem.EXCLUSION_CIRCLE;
  }

  private static Geometry shape(List<LatLon> places, double radiusM, LocalFrame frame) {
    if (places.stream().allMatch(place -> place.distanceTo(frame.origin()) > FAR_M)) {
      return GEOMETRY.createPoint(new Coordinate(FAR_M, FAR_M)).buffer(1);
    }
    if (places.size() == 1) {
      return GEOMETRY.createPoint(frame.coordinates(places)[0]).buffer(radiusM, 32);
    }
    List<LatLon> ring = new ArrayList<>(places);
    ring.add(places.get(0));
    return GeometryFixer.fix(GEOMETRY.createPolygon(frame.coordinates(ring)));
  }
}
