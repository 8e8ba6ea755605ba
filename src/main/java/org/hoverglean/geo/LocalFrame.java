package org.hoverglean.geo;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * The plane that touches the WGS 84 ellipsoid at an origin, in metres east and north.
 *
 * <p>Within 20 km of the origin, lengths are true to five parts in a million. The antimeridian and
 * high latitudes need no special care. The far side of the earth folds onto the near one, so judge
 * positions of unknown origin by {@link LatLon#distanceTo} first.
 */
public final class LocalFrame {
  private final LatLon origin;
  private final Ecef anchor;
  private final Ecef east;
  private final Ecef north;
  private final Ecef up;

  public LocalFrame(LatLon origin) {
    this.origin = origin;
    double lon = Math.toRadians(origin.lon());
    anchor = Ecef.of(origin);
    up = Ecef.upAt(origin);
    east = new Ecef(-StrictMath.sin(lon), StrictMath.cos(lon), 0);
    north = up.cross(east);
  }

  /** The frame at the mean of one or more positions. */
  public static LocalFrame around(List<LatLon> positions) {
    Ecef sum = new Ecef(0, 0, 0);
    for (LatLon position : positions) {
      sum = sum.plus(Ecef.of(position), 1);
    }
    return new LocalFrame(sum.position());
  }

  public LatLon origin() {
    return origin;
  }

  public Point toLocal(LatLon position) {
    Ecef offset = Ecef.of(position).minus(anchor);
    return new Point(offset.dot(east), offset.dot(north));
  }

  public LatLon toLatLon(Point point) {
    // Drop from the plane along its normal until the ellipsoid's equation holds.
    Ecef inPlane = anchor.plus(east, point.x()).plus(north, point.y());
    double a = stretchedDot(up, up);
    double b = stretchedDot(inPlane, up);
    double c = stretchedDot(inPlane, inPlane) - Ecef.EQUATOR_RADIUS * Ecef.EQUATOR_RADIUS;
    return inPlane.plus(up, -c / (b + Math.sqrt(Math.max(0, b * b - a * c)))).position();
  }

  /** Positions as JTS has them. */
  public Coordinate[] coordinates(List<LatLon> positions) {
    return positions.stream().map(this::toLocal).map(Point::coordinate).toArray(Coordinate[]::new);
  }

  /** The corners of a shape in this frame. */
  public List<LatLon> positions(Geometry shape) {
    return Arrays.stream(shape.getCoordinates()).map(at -> toLatLon(Point.of(at))).toList();
  }

  /** The dot product in the space where the ellipsoid is a sphere. */
  private static double stretchedDot(Ecef p, Ecef q) {
    return p.x() * q.x() + p.y() * q.y() + p.z() * q.z() / (1 - Ecef.ECCENTRICITY_SQUARED);
  }
}
