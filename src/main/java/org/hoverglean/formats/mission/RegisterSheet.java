package org.hoverglean.formats.mission;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.Notes;
import org.hoverglean.formats.ReadingSteps;
import org.hoverglean.formats.gis.ImportContext;
import org.hoverglean.formats.gis.PointTable;
import org.hoverglean.formats.table.CsvWriter;
import org.hoverglean.formats.table.Table;
import org.hoverglean.formats.table.TableRow;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Eui;

/**
 * A register's rows as they are written, to be shown and corrected. Unlike {@link SensorRegister}
 * it takes a row whose values are wrong.
 */
final class RegisterSheet {
  /**
   * The columns that can be edited, besides the position. No other is shown, since it may be a key.
   */
  static final List<String> EDITABLE =
      List.of("id", "dev_eui", "name", "loss", LorawanKeys.MODEL, LorawanKeys.INTERVAL);

  private static final double SAME_DEGREES = 1e-9;

  final Table table;

  /** Of each row; empty where it cannot be read. */
  final List<Optional<LatLon>> positions;

  /** Those of {@link #EDITABLE} that it has, with lat and lon if they are plain decimal degrees. */
  final Map<String, Integer> columns = new HashMap<>();

  final PointTable points;

  RegisterSheet(Path file, ImportContext context, boolean lorawan) {
    points = SensorRegister.points(file, context.quiet());
    table = points.table();
    positions =
        table.rows().stream().map(row -> ReadingSteps.ifSound(() -> points.position(row))).toList();
    Optional<RegisterColumns> named =
        table.rows().isEmpty()
            ? Optional.empty()
            : ReadingSteps.ifSound(() -> RegisterColumns.of(points, lorawan, new Notes()));
    find("id", () -> first("id"));
    find("dev_eui", () -> first(RegisterColumns.EUI));
    find("name", () -> named.isPresent() ? named.get().name() : first("name"));
    named.ifPresent(
        found -> columns.put(lorawan || found.areEuis(table) ? "dev_eui" : "id", found.id()));
    find("loss", () -> WrittenLosses.findColumn(table, WrittenLosses.STATED, new Notes()));
    find(LorawanKeys.MODEL, () -> LorawanKeys.modelColumn(table));
    find(LorawanKeys.INTERVAL, () -> LorawanKeys.intervalColumn(table));
    List<Integer> degrees = points.degreeColumns();
    if (degrees.size() == 2
        && holds(degrees.get(0), LatLon::lat)
        && holds(degrees.get(1), LatLon::lon)) {
      columns.put("lat", degrees.get(0));
      columns.put("lon", degrees.get(1));
    }
  }

  private Optional<Integer> first(String pattern) {
    return table.find(column -> column.is(pattern)).stream().findFirst();
  }

  private void find(String name, Supplier<Optional<Integer>> search) {
    ReadingSteps.ifSound(search)
        .flatMap(found -> found)
        .ifPresent(column -> columns.put(name, column));
  }

  private boolean holds(int column, ToDoubleFunction<LatLon> angle) {
    return IntStream.range(0, positions.size())
        .allMatch(
            row -> {
              String cell = table.rows().get(row).cell(column).replace(',', '.');
              return positions
                  .get(row)
                  .map(
                      at ->
                          cell.matches("[-+]?\\d+(\\.\\d+)?")
                              && Math.abs(Double.parseDouble(cell) - angle.applyAsDouble(at))
                                  < SAME_DEGREES)
                  .orElse(true);
            });
  }

  boolean hasDecimalCommas() {
    return table.rows().stream()
        .anyMatch(row -> row.cell(columns.getOrDefault("lat", 0)).contains(","));
  }

  /** The editable cells of a row that are not blank. */
  Map<String, String> values(int row) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String name : EDITABLE) {
      Optional.ofNullable(columns.get(name))
          .map(table.rows().get(row)::cell)
          .filter(cell -> !cell.isEmpty())
          // A key may have been pasted into the wrong column.
          .ifPresent(
              cell ->
                  values.put(
                      name,
                      Eui.digits(cell).matches("\\p{XDigit}{32}")
                          ? "(hidden)"
                          : CsvWriter.unguarded(cell)));
    }
    return values;
  }

  /**
   * A name for each row that outlasts a change to the other rows: its position, and how many share
   * that.
   */
  List<String> keys() {
    Map<String, Integer> seen = new HashMap<>();
    List<String> keys = new ArrayList<>();
    for (Optional<LatLon> position : positions) {
      String place = position.map(at -> at.latE7() + " " + at.lonE7()).orElse("nowhere");
      keys.add(place + " " + seen.merge(place, 1, Integer::sum));
    }
    return keys;
  }

  /** With all its columns, but lat and lon in place of those that gave the positions. */
  byte[] asCsv() {
    List<Integer> kept =
        IntStream.range(0, table.columns().size())
            .filter(column -> !points.isPositionColumn(column) && !points.isNamedForDegrees(column))
            .boxed()
            .toList();
    // The mark tells a spreadsheet that it is UTF-8.
    StringBuilder text = new StringBuilder("\uFEFF");
    kept.forEach(
        column -> text.append(CsvWriter.quoted(table.columns().get(column).inFull())).append(','));
    text.append("lat,lon\r\n");
    for (TableRow row : table.rows()) {
      for (int column : kept) {
        String cell = row.cell(column);
        text.append(
                cell.matches("(-?\\d+(\\.\\d+)?)?")
                    ? cell
                    : CsvWriter.quoted(cell.replaceAll("\\R", " ")))
            .append(',');
      }
      LatLon position = points.position(row).rounded();
      text.append(Json.number(position.lat()))
          .append(',')
          .append(Json.number(position.lon()))
          .append("\r\n");
    }
    return text.toString().getBytes(UTF_8);
  }
}
