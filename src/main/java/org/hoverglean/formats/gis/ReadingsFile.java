package org.hoverglean.formats.gis;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.Notes;
import org.hoverglean.formats.crs.Crs;
import org.hoverglean.formats.crs.MapPlane;
import org.hoverglean.formats.table.NumberColumn;
import org.hoverglean.formats.table.Table;
import org.hoverglean.formats.table.TableRow;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;

/**
 * Values at places, from a table or a map: ours, or anyone's.
 *
 * <p>A projected system's own coordinates are kept, so that distances are those that other programs
 * take from the same columns. Degrees, and a system whose scale is far from true, go to a local
 * frame.
 *
 * @param points in metres on the plane, one for each value
 * @param repeats rows of a flight's readings that were marked as stored before
 * @param incomplete rows without a position or a value
 * @param notes what else was left out or taken for granted
 */
public record ReadingsFile(
    MapPlane plane,
    List<Point> points,
    List<Double> values,
    int repeats,
    int incomplete,
    List<String> notes) {
  private static final int MAX_MEGABYTES = 64;

  /** There a local frame's scale is 1.2 % short. */
  public static final double MAX_REACH_M = 1_000_000;

  private static final double MAX_SCALE_ERROR = 0.01;

  /** What loggers and mapping software write for no value. */
  private static final Set<Double> NO_VALUE =
      Set.of(
          -99.0,
          -99.9,
          -99.99,
          -127.0,
          -888.0,
          -999.0,
          -999.25,
          -999.9,
          -999.99,
          -6999.0,
          -7999.0,
          -8888.0,
          -9999.0,
          -9999.9,
          -9999.99,
          -32767.0,
          -32768.0,
          -99999.0,
          -999999.0,
          -9999999.0,
          -9998.0,
          -2147483648.0,
          327.67,
          999.0,
          999.9,
          3276.7,
          6553.5,
          6999.0,
          7999.0,
          9999.0,
          9999.9,
          32767.0,
          65535.0,
          99999.0,
          999999.0,
          9999999.0,
          2147483647.0,
          4294967295.0);

  /** A float's own limit, and the powers of ten near it, serve for that too. */
  private static final double HUGE = 1e30;

  /** {@code crs} is the system of the columns x and y. */
  public static ReadingsFile read(Path file, String column, Optional<Crs> crs) {
    ImportContext context = new ImportContext(crs);
    boolean onGrid = crs.filter(system -> !system.equals(Crs.WGS84)).isPresent();
    PointTable points = PointTable.read(file, MAX_MEGABYTES, "readings", onGrid, context);
    Table table = points.table();
    int value = valueColumn(points, column);
    // In other people's files, a column named repeat may number the replicates of a trial.
    Optional<Integer> mark =
        table.find(name -> name.is("repeat")).stream()
            .findFirst()
            .filter(i -> i != value && table.find(name -> name.is("sensor|payload")).size() == 2);
    List<TableRow> fresh =
        table.rows().stream()
            .filter(row -> mark.filter(i -> row.cell(i).startsWith("1")).isEmpty())
            .toList();
    List<TableRow> whole =
        fresh.stream()
            .filter(row -> !points.lacksPosition(row) && !NumberColumn.isMissing(row.cell(value)))
            .toList();
    NumberColumn values = new NumberColumn(table, value);
    List<TableRow> rows = withoutNoValue(whole, values, context.notes(), table.name());
    if (rows.isEmpty()) {
      throw new BadInputException(
          format("%s has no row with both a position and a value.", file),
          mark.isEmpty()
              ? "Check that it is the right file and column."
              : "Sensors that do not send their position need a sensor list (sensors.register) in"
                  + " the mission file.");
    }
    PlacedValue placed = placed(points, rows);
    return new ReadingsFile(
        placed.plane(),
        placed.points(),
        rows.stream().map(values::in).toList(),
        table.rows().size() - fresh.size(),
        fresh.size() - rows.size(),
        context.notes().all());
  }

  private static int valueColumn(PointTable points, String name) {
    Table table = points.table();
    int column =
        table
            .theOne(table.named(name), Text.quote(name))
            .orElseThrow(
                () ->
                    new BadInputException(
                        format("%s has no column %s.", table.name(), Text.quote(name)),
                        "Give --value one of " + table.columnsInWords() + "."));
    if (points.isPositionColumn(column)) {
      throw new BadInputException(
          Text.quote(name) + " is a column of the position.", "Choose another with --value.");
    }
    return column;
  }

  /** Such a number is a reading where others lie near it: 999 hPa is. */
  private static List<TableRow> withoutNoValue(
      List<TableRow> rows, NumberColumn column, Notes notes, String file) {
    double[] values = rows.stream().mapToDouble(column::in).toArray();
    DoublePredicate marker = value -> NO_VALUE.contains(value) || Math.abs(value) >= HUGE;
    DoubleSummaryStatistics real =
        Arrays.stream(values).filter(marker.negate()).summaryStatistics();
    double span = real.getMax() - real.getMin();
    DoublePredicate apart =
        marker.and(
            value ->
                real.getCount() == 0
                    ? value < 0
                    : value < real.getMin() - span / 2
                        || value > real.getMax() + 2 * span
                        || (value < 0 && real.getMin() >= 0));
    Arrays.stream(values)
        .filter(apart)
        .boxed()
        .collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()))
        .forEach(
            (value, count) ->
                notes.add(
                    file,
                    format(
                        "%s is taken to mean no value, and is left out: %s.",
                        Math.abs(value) < HUGE ? Json.number(value) : Text.rough(value),
                        Text.count(count, "row"))));
    return IntStream.range(0, rows.size())
        .filter(i -> !apart.test(values[i]))
        .mapToObj(rows::get)
        .toList();
  }

  private record PlacedValue(MapPlane plane, List<Point> points) {}

  private static PlacedValue placed(PointTable table, List<TableRow> rows) {
    GridColumns grid = table.grid().orElse(null);
    List<Optional<Crs>> systems =
        grid == null ? List.of() : rows.stream().map(grid::system).distinct().toList();
    // Small numbers may be metres from a corner of the plot, and not degrees.
    if (systems.contains(Optional.<Crs>empty())) {
      throw new BadInputException(
          table.table().name() + " has x and y, in a coordinate system that it does not name.",
          "Give that with --crs, such as EPSG:25832, or EPSG:4326 for degrees.");
    }
    List<LatLon> positions = rows.stream().map(table::position).toList();
    LocalFrame frame = frame(rows, positions);
    PlacedValue local =
        new PlacedValue(new MapPlane.Local(frame), positions.stream().map(frame::toLocal).toList());
    if (grid == null || systems.size() > 1) {
      return local;
    }
    List<Point> written = rows.stream().map(grid::coordinates).toList();
    return systems
        .get(0)
        .flatMap(Crs::plane)
        .map(plane -> new PlacedValue(plane, inMetres(written, plane.metresPerUnit())))
        .filter(ReadingsFile::isTrueToScale)
        .orElse(local);
  }

  private static List<Point> inMetres(List<Point> written, double unit) {
    return written.stream().map(point -> new Point(point.x() * unit, point.y() * unit)).toList();
  }

  /** Web Mercator, for one, is not. */
  private static boolean isTrueToScale(PlacedValue placed) {
    double step = 10;
    Point from = placed.points().get(0);
    LatLon start = placed.plane().position(from);
    return Stream.of(from.offset(step, 0), from.offset(step, Math.PI / 2))
        .mapToDouble(to -> start.distanceTo(placed.plane().position(to)) / step)
        .allMatch(scale -> Math.abs(scale - 1) <= MAX_SCALE_ERROR);
  }

  /** Refuses positions that no flat map can hold, and names the row that lies farthest out. */
  private static LocalFrame frame(List<TableRow> rows, List<LatLon> positions) {
    LocalFrame frame = LocalFrame.around(positions);
    double[] reaches = positions.stream().mapToDouble(frame.origin()::distanceTo).toArray();
    int farthest =
        IntStream.range(0, reaches.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> reaches[i]))
            .orElseThrow();
    if (reaches[farthest] > MAX_REACH_M) {
      throw rows.get(farthest)
          .error(
              format(
                  "The position %s is %.0f km from the middle of the readings; the limit is %.0f"
                      + " km.",
                  positions.get(farthest), reaches[farthest] / 1000, MAX_REACH_M / 1000),
              "Correct it, or leave its cells empty.");
    }
    return frame;
  }
}
