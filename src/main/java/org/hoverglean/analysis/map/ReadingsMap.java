package org.hoverglean.analysis.map;

import static org.hoverglean.Text.count;
import static org.hoverglean.Text.format;
import static org.hoverglean.Text.rough;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.crs.MapPlane;
import org.hoverglean.formats.gis.ReadingsFile;
import org.hoverglean.geo.Point;
import org.hoverglean.kriging.Estimate;
import org.hoverglean.kriging.Kriging;
import org.hoverglean.kriging.Matern;
import org.hoverglean.kriging.SamplePoints;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * A map of a file's readings. Having no field, it covers their convex hull and a margin.
 *
 * @param outline of that area, in metres on the file's plane; it ends where it starts
 */
public record ReadingsMap(ReadingsFile readings, FieldMap map, List<Point> outline) {

  private static final double MARGIN_IN_WIDTHS = 0.03;
  private static final double STRAY_IN_ERRORS = 5;
  private static final double MOST_HONEST_RATIO = 1.5;
  private static final int LEAST_PLACES_TO_JUDGE = 20;

  /**
   * With a covariance, the nugget is 0 unless given. Without one, whatever is not given is fitted.
   *
   * @param cells along the longer side
   */
  public static ReadingsMap of(
      ReadingsFile readings,
      Optional<Matern> covariance,
      OptionalDouble smoothness,
      OptionalDouble nugget,
      int cells) {
    SamplePoints places = places(readings);
    if (places.size() < FieldMap.leastPlaces(covariance.isPresent())) {
      throw new BadInputException(
          format(
              "The readings come from %s. A map needs %d, or %d if its covariance is given.",
              count(places.size(), "place"),
              FieldMap.leastPlaces(/* given= */ false),
              FieldMap.leastPlaces(/* given= */ true)),
          places.size() > 1 ? "Give --variance and --range." : "Add readings from other places.");
    }
    CovarianceModel model =
        covariance
            .map(given -> CovarianceModel.given(places, given, nugget.orElse(0)))
            .orElseGet(() -> CovarianceModel.fitted(places, smoothness, nugget));
    return over(readings, places, model, cells);
  }

  /**
   * Other readings of the same field, with this map's covariance, which saves the time of a fit.
   */
  public ReadingsMap with(ReadingsFile others, int cells) {
    SamplePoints places = places(others);
    return map.covariance().variance() == 0
            || places.size() < FieldMap.leastPlaces(/* given= */ false)
        ? of(others, Optional.empty(), OptionalDouble.empty(), OptionalDouble.empty(), cells)
        : over(
            others,
            places,
            new CovarianceModel(map.covariance(), map.nugget(), true, Optional.empty()),
            cells);
  }

  private static SamplePoints places(ReadingsFile readings) {
    return new SamplePoints(
        readings.points(), readings.values().stream().mapToDouble(v -> v).toArray());
  }

  private static ReadingsMap over(
      ReadingsFile readings, SamplePoints places, CovarianceModel model, int cells) {
    Coordinate[] corners =
        places.points().stream().map(p -> new Coordinate(p.x(), p.y())).toArray(Coordinate[]::new);
    Geometry hull = new ConvexHull(corners, new GeometryFactory()).getConvexHull();
    Geometry area = hull.buffer(MARGIN_IN_WIDTHS * hull.getEnvelopeInternal().maxExtent());
    List<Point> outline =
        Arrays.stream(area.getCoordinates()).map(c -> new Point(c.x, c.y)).toList();
    RasterGrid grid =
        RasterGrid.over(area.getEnvelopeInternal(), area.getEnvelopeInternal().maxExtent() / cells);
    return new ReadingsMap(
        readings, new FieldMap(places, model, readings.plane(), List.of(outline), grid), outline);
  }

  public String readingsInWords() {
    String used =
        format(
            "%s from %s.",
            count(map.places().readings(), "reading"), count(map.places().size(), "place"));
    List<String> left = new ArrayList<>();
    if (readings.repeats() > 0) {
      left.add(count(readings.repeats(), "repeat"));
    }
    if (readings.incomplete() > 0) {
      left.add(count(readings.incomplete(), "row") + " without a position or a value");
    }
    return left.isEmpty() ? used : used + " Left out: " + String.join(", and ", left) + ".";
  }

  public String covarianceInWords() {
    Matern used = map.covariance();
    if (used.variance() == 0) {
      return "The map is flat, and has no covariance.";
    }
    return format(
        "%s: variance %s, range %s m, smoothness %s, nugget %s.",
        map.isGiven() ? "Given" : "Fitted",
        rough(used.variance()),
        rough(used.rangeM()),
        rough(used.smoothness()),
        rough(map.nugget()));
  }

  public String gridInWords() {
    RasterGrid cells = map.grid().cells();
    return format(
        "%d by %d cells of %s m, %s. Each is estimated from %s.",
        cells.columns(),
        cells.rows(),
        rough(cells.side()),
        readings.plane() instanceof MapPlane.Projected projected
            ? "in EPSG:" + projected.epsg()
            : "with distances along the ground",
        map.places().size() <= Kriging.MOST_EXACT ? "every reading" : "the readings around it");
  }

  /** Sentences on how the file was read, and on what cross-validation finds amiss. */
  public List<String> cautions() {
    List<String> cautions = new ArrayList<>(readings.notes());
    if (!map.places().vary() || map.places().size() < LEAST_PLACES_TO_JUDGE) {
      return cautions;
    }
    double ratio = map.crossValidation().standardisedRmse();
    if (ratio > MOST_HONEST_RATIO || ratio < 1 / MOST_HONEST_RATIO) {
      cautions.add(
          format(
              "The stated errors are too %s: the misses are %s times as large. The covariance does"
                  + " not suit these readings.",
              ratio > 1 ? "small" : "large", rough(ratio)));
    }
    int worst =
        IntStream.range(0, map.places().size())
            .boxed()
            .max(Comparator.comparingDouble(this::surprise))
            .orElseThrow();
    if (surprise(worst) > STRAY_IN_ERRORS * Math.max(1, ratio)) {
      cautions.add(
          format(
              "The value %s at %s stands out: those around it suggest %s. Check it.",
              Text.number(map.places().value(worst)),
              readings.plane().position(map.places().points().get(worst)),
              Text.number(map.crossValidation().foretold().get(worst).value())));
    }
    return cautions;
  }

  private double surprise(int place) {
    Estimate foretold = map.crossValidation().foretold().get(place);
    return Math.abs(foretold.value() - map.places().value(place)) / foretold.standardError();
  }
}
