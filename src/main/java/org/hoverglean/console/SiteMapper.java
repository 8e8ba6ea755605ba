package org.hoverglean.console;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hoverglean.analysis.map.EstimateGrid;
import org.hoverglean.analysis.map.RasterGrid;
import org.hoverglean.analysis.map.ReadingsMap;
import org.hoverglean.analysis.site.SiteSnapshot;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.gis.ReadingsFile;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.Point;
import org.hoverglean.kriging.CovarianceSearch;
import org.hoverglean.kriging.Estimate;
import org.hoverglean.mission.Eui;

/** The kriged map of a site at one time, for the page to colour. */
final class SiteMapper {
  private static final int CELLS = 96;
  private static final int LEAST_CELLS = 24;

  /**
   * Kriging takes the square of the cells along a side times the sensors, so a quick map keeps that
   * product to this.
   */
  private static final int QUICK_BUDGET = 15_000;

  /** With so many times the field's own variance as noise, kriging gives little but the mean. */
  private static final double FLAT_NUGGET = 10;

  private record FittedMap(String subject, ReadingsMap map) {}

  private volatile Optional<FittedMap> lastFit = Optional.empty();

  /**
   * A quick map is for a slider that is moving. It is coarser, and keeps the covariance last fitted
   * for the same {@code subject}. Any other is what {@code hoverglean map} gives.
   */
  Json.Fields describe(SiteSnapshot snapshot, String subject, boolean quick) {
    ReadingsFile readings = snapshot.readings();
    Json.Fields fields =
        Json.object("time", snapshot.time().toEpochMilli())
            .withEach("sensors", snapshot.sensors(), Eui::label)
            .with("values", readings.values());
    List<String> notes = new ArrayList<>(readings.notes());
    if (readings.points().stream().distinct().count() < CovarianceSearch.LEAST_PLACES) {
      notes.add(
          format(
              "Only the sensors are coloured. A map needs values from at least %d places.",
              CovarianceSearch.LEAST_PLACES));
      return fields.with("notes", notes);
    }
    int cells =
        quick
            ? Math.max(LEAST_CELLS, Math.min(CELLS, QUICK_BUDGET / readings.points().size()))
            : CELLS;
    Optional<FittedMap> known = lastFit.filter(fit -> quick && fit.subject.equals(subject));
    ReadingsMap map =
        known
            .map(fit -> fit.map.with(readings, cells))
            .orElseGet(
                () ->
                    ReadingsMap.of(
                        readings,
                        Optional.empty(),
                        OptionalDouble.empty(),
                        OptionalDouble.empty(),
                        cells));
    if (!map.map().isGiven()) {
      lastFit = Optional.of(new FittedMap(subject, map));
    }
    if (map.map().nugget() > FLAT_NUGGET * map.map().covariance().variance()) {
      notes.add("The map is nearly even, because near sensors differ as much as far ones.");
    }
    List<String> warnings = map.map().isGiven() ? List.of() : map.cautions();
    return fields
        .with("notes", Stream.concat(notes.stream(), warnings.stream()).distinct().toList())
        .with("surface", surface(map));
  }

  /**
   * The corners are north-west, north-east and south-west. Cells go row by row, and are null far
   * outside the outline.
   */
  private static Json.Fields surface(ReadingsMap map) {
    EstimateGrid grid = map.map().grid();
    RasterGrid cells = grid.cells();
    Function<Point, List<Double>> place =
        point -> {
          LatLon at = grid.plane().position(point);
          return List.of(at.lat(), at.lon());
        };
    return Json.object("columns", cells.columns())
        .with("rows", cells.rows())
        .withEach(
            "corners",
            List.of(new Point(cells.west(), cells.north()), cells.northEast(), cells.southWest()),
            place)
        .withEach("outline", map.outline(), place)
        .with("estimate", shortened(grid.values(Estimate::value)))
        .with("error", shortened(grid.values(Estimate::standardError)));
  }

  private static List<Float> shortened(double[] values) {
    return Arrays.stream(values).mapToObj(value -> (float) value).toList();
  }
}
