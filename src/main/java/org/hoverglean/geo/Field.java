package org.hoverglean.geo;

import static org.hoverglean.Text.format;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.locationtech.jts.algorithm.MinimumBoundingCircle;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.distance.DistanceOp;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/** The ground that holds sensors: one or more parcels, with a metric frame at their middle. */
public final class Field {
  public static final double MAX_WIDTH_M = 20_000;
  public static final int MAX_CORNERS = 50_000;
  private static final double MIN_AREA_M2 = 1;
  private static final GeometryFactory GEOMETRY = new GeometryFactory();

  private final List<Parcel> parcels;
  private final LocalFrame frame;
  private final Geometry shape;
  private final IndexedPointInAreaLocator locator;

  private Field(List<Parcel> parcels, LocalFrame frame, Geometry shape) {
    this.parcels = List.copyOf(parcels);
    this.frame = frame;
    this.shape = shape;
    locator = new IndexedPointInAreaLocator(shape);
  }

  /** A square whose sides run north and east. */
  public static Field square(LatLon centre, double sideM) {
    LocalFrame frame = new LocalFrame(centre);
    double half = sideM / 2;
    List<LatLon> ring =
        Stream.of(
                new Point(-half, -half),
                new Point(half, -half),
                new Point(half, half),
                new Point(-half, half))
            .map(frame::toLatLon)
            .toList();
    return inside(ring);
  }

  /** The ground inside one ring, with the checks of {@link #of}. */
  public static Field inside(List<LatLon> ring) {
    return of(List.of(new Parcel(List.of(ring))));
  }

  /**
   * The union of some parcels.
   *
   * @throws BadInputException if a ring is no simple loop, or the field is past a limit of size
   */
  public static Field of(List<Parcel> parcels) {
    List<LatLon> corners =
        parcels.stream().flatMap(p -> p.rings().stream()).flatMap(List::stream).toList();
    if (corners.isEmpty()) {
      throw new BadInputException("The boundary has no corners.", "Draw the field as a polygon.");
    }
    if (corners.size() > MAX_CORNERS) {
      throw new BadInputException(
          format("The boundary has %d corners; the limit is %d.", corners.size(), MAX_CORNERS),
          "Simplify it in your mapping software.");
    }
    LocalFrame frame = LocalFrame.around(corners);
    double width = corners.stream().mapToDouble(corners.get(0)::distanceTo).max().orElseThrow();
    if (width <= MAX_WIDTH_M) {
      width =
          2
              * new MinimumBoundingCircle(
                      GEOMETRY.createMultiPointFromCoords(frame.coordinates(corners)))
                  .getRadius();
    }
    if (width > MAX_WIDTH_M) {
      throw new BadInputException(
          format(
              "The field is %.1f km across; the limit is %.0f km.",
              width / 1000, MAX_WIDTH_M / 1000),
          "Check that its corners are degrees of longitude and latitude, or split it.");
    }
    List<Geometry> polygons = parcels.stream().map(parcel -> polygon(parcel, frame)).toList();
    Geometry shape = polygons.size() == 1 ? polygons.get(0) : OverlayNGRobust.union(polygons);
    if (shape.getArea() < MIN_AREA_M2) {
      throw new BadInputException("The field is smaller than 1 m2.", "Check its corners.");
    }
    return new Field(parcels, frame, shape);
  }

  private static Geometry polygon(Parcel parcel, LocalFrame frame) {
    if (parcel.rings().isEmpty()) {
      throw new BadInputException("A polygon has no corners.", "Remove it from the boundary.");
    }
    LinearRing[] rings =
        parcel.rings().stream().map(r -> ring(r, frame)).toArray(LinearRing[]::new);
    Polygon polygon = GEOMETRY.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length));
    if (polygon.isValid()) {
      return polygon;
    }
    // ESRI's software draws a hole that touches the edge as a loop in the outer ring.
    IsValidOp check = new IsValidOp(polygon);
    check.setSelfTouchingRingFormingHoleValid(true);
    TopologyValidationError error = check.getValidationError();
    if (error != null) {
      throw new BadInputException(
          format(
              "The boundary is not a simple polygon: %s near latitude, longitude %s.",
              error.getMessage().toLowerCase(Locale.ROOT),
              frame.toLatLon(Point.of(error.getCoordinate()))),
          "Redraw it there so that no edges cross and every hole lies inside.");
    }
    return GeometryFixer.fix(polygon);
  }

  private static LinearRing ring(List<LatLon> corners, LocalFrame frame) {
    if (corners.stream().distinct().count() < 3) {
      throw new BadInputException(
          "An outline has fewer than three corners.", "Draw the field as a polygon.");
    }
    return GEOMETRY.createLinearRing(frame.coordinates(Parcel.closed(corners)));
  }

  /** What is left when a shape of this frame is taken out. Its parcels stay those of the whole. */
  public Field without(Geometry other) {
    Geometry left = OverlayNGRobust.overlay(shape, other, OverlayNG.DIFFERENCE);
    if (left.getArea() < MIN_AREA_M2) {
      throw new BadInputException(
          "The keep-out zones leave nothing of the field.",
          "Check their positions and keep_out.margin.");
    }
    return new Field(parcels, frame, left);
  }

  /** The parcels as they were given. */
  public List<Parcel> parcels() {
    return parcels;
  }

  public LocalFrame frame() {
    return frame;
  }

  public double areaM2() {
    return shape.getArea();
  }

  /** The smallest box around the field, with sides north and east. */
  public Envelope bounds() {
    return shape.getEnvelopeInternal();
  }

  /** The field in its frame. Callers must not change it. */
  public Geometry shape() {
    return shape;
  }

  /** Whether a point is in the field or on its boundary. */
  public boolean contains(Point point) {
    return locator.locate(point.coordinate()) != Location.EXTERIOR;
  }

  /** Metres from a position to the nearest part of the field; 0 inside it. */
  public double distanceTo(LatLon position) {
    double fromOrigin = frame.origin().distanceTo(position);
    if (fromOrigin > 10 * MAX_WIDTH_M) {
      return fromOrigin;
    }
    return shape.distance(point(position));
  }

  /** The point of the field's convex hull's outline that is nearest to any of some points. */
  public Point nearestOnHull(List<Point> points) {
    Geometry targets =
        GEOMETRY.createMultiPointFromCoords(
            points.stream().map(Point::coordinate).toArray(Coordinate[]::new));
    return Point.of(DistanceOp.nearestPoints(shape.convexHull().getBoundary(), targets)[0]);
  }

  /** The corners of the field's convex hull, each once. */
  public List<Point> hullCorners() {
    return Arrays.stream(shape.convexHull().getCoordinates()).skip(1).map(Point::of).toList();
  }

  /**
   * Every outer ring and hole, each ending where it starts, and within a tolerance of the truth.
   */
  public List<List<Point>> rings(double toleranceM) {
    Geometry outline =
        (toleranceM > 0 ? TopologyPreservingSimplifier.simplify(shape, toleranceM) : shape)
            .getBoundary();
    return IntStream.range(0, outline.getNumGeometries())
        .mapToObj(
            i -> Arrays.stream(outline.getGeometryN(i).getCoordinates()).map(Point::of).toList())
        .toList();
  }

  /** A place in the field's frame, as JTS has it. */
  public Geometry point(LatLon position) {
    return GEOMETRY.createPoint(frame.toLocal(position).coordinate());
  }
}
