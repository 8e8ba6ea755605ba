package org.hoverglean.mission;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Parcel;
import org.hoverglean.geo.Point;
import org.hoverglean.route.Detours;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.distance.DistanceOp;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.simplify.PolygonHullSimplifier;

/**
 * The zones that no hover and no leg may enter. Each is first grown to a polygon of few corners,
 * which is what an autopilot gets as a fence, and the route keeps its margin from that.
 */
public final class KeepOutZones {
  public static final double USUAL_MARGIN_M = 10;
  static final int MAX_CORNERS = 600;

  /** ArduCopter stores 69 points of fence, and the fence around the route takes 12. */
  private static final int USUAL_CORNERS = 57;

  private static final double[] GROWTHS_M = {0.2, 1, 3, 8};

  /** For moving to the wire's 1e-7 degrees. */
  private static final double ROOM_M = 0.1;

  private static final double MITRE_LIMIT = 1.6;
  private static final GeometryFactory GEOMETRY = new GeometryFactory();

  private final List<Parcel> given;
  private final double marginM;
  private final LocalFrame frame;
  private final Geometry zones;
  private final Geometry forbidden;
  private final PreparedGeometry guarded;
  private final Detours detours;

  /** Zones that lie beyond {@code reachM} of the field are left out, and holes in zones filled. */
  public KeepOutZones(Field field, List<Parcel> parcels, double marginM, double reachM) {
    this.marginM = marginM;
    frame = field.frame();
    given = parcels.stream().filter(parcel -> isNear(field, parcel, reachM)).toList();
    Geometry union =
        filled(
            given.isEmpty()
                ? GEOMETRY.createPolygon()
                : OverlayNGRobust.union(
                    given.stream().map(parcel -> polygon(parcel, frame)).toList()));
    Geometry simple = union;
    for (int i = 0; i < GROWTHS_M.length && corners(simple) > USUAL_CORNERS; i++) {
      simple =
          filled(
              PolygonHullSimplifier.hullByAreaDelta(
                  union, /* isOuter= */ true, GROWTHS_M[i] * union.getLength() / union.getArea()));
    }
    if (corners(simple) > MAX_CORNERS) {
      throw new BadInputException(
          format(
              "The keep-out zones near the field have %d corners even when simplified; the limit is"
                  + " %d.",
              corners(simple), MAX_CORNERS),
          "Merge them into fewer, simpler zones.");
    }
    zones = simple;
    forbidden = grown(marginM + ROOM_M);
    guarded = PreparedGeometryFactory.prepare(forbidden);
    detours = new Detours(forbidden);
  }

  public static KeepOutZones none(Field field) {
    return new KeepOutZones(field, List.of(), USUAL_MARGIN_M, 0);
  }

  /** The same zones, with a margin that is wider by some metres. */
  public KeepOutZones widened(Field field, double metres) {
    return isEmpty() ? this : new KeepOutZones(field, given, marginM + metres, Double.MAX_VALUE);
  }

  /** An octagon around a circle. */
  public static Parcel around(LatLon centre, double radiusM) {
    LocalFrame frame = new LocalFrame(centre);
    double corner = radiusM / StrictMath.cos(Math.PI / 8);
    List<LatLon> ring = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      ring.add(frame.toLatLon(new Point(0, 0).offset(corner, (i + 0.5) * Math.PI / 4)).rounded());
    }
    return new Parcel(List.of(ring));
  }

  /** The far side of the earth folds onto the frame, so a corner's true distance goes first. */
  public static boolean isNear(Field field, Parcel parcel, double reachM) {
    LocalFrame frame = field.frame();
    return parcel.rings().get(0).stream()
            .anyMatch(corner -> corner.distanceTo(frame.origin()) < 1e6)
        && polygon(parcel, frame).isWithinDistance(field.shape(), reachM);
  }

  /** A ring that crosses itself still keeps out all that it encloses. */
  private static Geometry polygon(Parcel parcel, LocalFrame frame) {
    List<LatLon> ring = Parcel.closed(parcel.rings().get(0));
    if (ring.stream().distinct().count() < 3) {
      throw new BadInputException(
          "A keep-out zone has fewer than three corners.",
          "Draw it as a polygon, or give a centre and a radius.");
    }
    return GeometryFixer.fix(GEOMETRY.createPolygon(frame.coordinates(ring)));
  }

  private static Geometry filled(Geometry polygons) {
    List<Geometry> shells =
        parts(polygons)
            .<Geometry>map(part -> GEOMETRY.createPolygon(part.getExteriorRing().getCoordinates()))
            .toList();
    return shells.isEmpty() ? GEOMETRY.createPolygon() : OverlayNGRobust.union(shells);
  }

  private static Stream<Polygon> parts(Geometry polygons) {
    return IntStream.range(0, polygons.getNumGeometries())
        .mapToObj(polygons::getGeometryN)
        .filter(part -> part instanceof Polygon && !part.isEmpty())
        .map(Polygon.class::cast);
  }

  private static int corners(Geometry polygons) {
    return parts(polygons).mapToInt(part -> part.getNumPoints() - 1).sum();
  }

  private Geometry grown(double metres) {
    BufferParameters mitred =
        new BufferParameters(
            1, BufferParameters.CAP_SQUARE, BufferParameters.JOIN_MITRE, MITRE_LIMIT);
    mitred.setSimplifyFactor(0);
    return BufferOp.bufferOp(zones, metres, mitred);
  }

  public boolean isEmpty() {
    return zones.isEmpty();
  }

  public List<Parcel> given() {
    return given;
  }

  public double marginM() {
    return marginM;
  }

  /** The corners of each zone, for a fence. */
  public List<List<LatLon>> fences() {
    return parts(zones)
        .map(
            part ->
                Arrays.stream(part.getCoordinates())
                    .skip(1)
                    .map(c -> frame.toLatLon(Point.of(c)).rounded())
                    .toList())
        .toList();
  }

  /** Whether a hover may be there: outside every zone and its margin. */
  public boolean allows(Point place) {
    return isEmpty() || !guarded.intersects(GEOMETRY.createPoint(place.coordinate()));
  }

  /** The place itself if it is allowed, and otherwise the nearest that is. */
  public Point nearestAllowed(Point place) {
    if (allows(place)) {
      return place;
    }
    Coordinate nearest =
        DistanceOp.nearestPoints(
            grown(marginM + 3 * ROOM_M).getBoundary(), GEOMETRY.createPoint(place.coordinate()))[0];
    return Point.of(nearest);
  }

  /** Whether a straight leg would enter a zone or its margin. */
  public boolean blocks(Point from, Point to) {
    return !isEmpty() && !detours.isClear(from, to);
  }

  /** The corners of the way round; empty if the zones wall one of the places in. */
  public Optional<List<Point>> between(Point from, Point to) {
    return isEmpty() ? Optional.of(List.of()) : detours.between(from, to);
  }

  /** How near some line comes to a zone; 0 if it enters one. */
  public double clearanceM(List<Point> line) {
    Coordinate[] points = line.stream().map(Point::coordinate).toArray(Coordinate[]::new);
    return isEmpty() ? Double.POSITIVE_INFINITY : zones.distance(GEOMETRY.createLineString(points));
  }

  /** Whether a zone meets the triangle of a leg and a dock, across which a return may fly. */
  public boolean meetsReturn(Point from, Point to, Point dock) {
    return zones.intersects(
        GEOMETRY
            .createMultiPointFromCoords(
                new Coordinate[] {from.coordinate(), to.coordinate(), dock.coordinate()})
            .convexHull());
  }

  /** The part of a field that is within a reach of where a hover may be. */
  Field reachable(Field field, double reachM) {
    return isEmpty() ? field : field.without(forbidden.buffer(-reachM, 2));
  }
}
