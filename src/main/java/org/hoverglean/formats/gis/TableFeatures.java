package org.hoverglean.formats.gis;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hoverglean.formats.Notes;
import org.hoverglean.formats.table.Table;
import org.hoverglean.formats.table.TableRow;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.Parcel;

/**
 * The shapes in a table. A row is a shape of its own if it has WKT or a radius. Otherwise it is a
 * corner, and the rows are parted into rings by a column that names them, by empty rows, and where
 * they return to their start.
 */
final class TableFeatures {
  private static final String GROUP_NAMES =
      "(field|feature|polygon|zone|paddock|parcel|block|plot|schlag|boundary|obstacle)(name|id|no|nr|number)?";
  private static final String NAMES = "name|label|title|description|type|object";
  private static final int LEAST_CORNERS = 3;

  private final Table table;
  private final PositionColumns positions;
  private final Notes notes;
  private final List<Feature> features = new ArrayList<>();

  private TableFeatures(PositionColumns.Located located, Notes notes) {
    table = located.table();
    positions = located.positions();
    this.notes = notes;
  }

  static List<Feature> of(Table table, ImportContext context) {
    TableFeatures reader =
        new TableFeatures(
            PositionColumns.in(table, PositionColumns.Preference.SHAPES, context), context.notes());
    List<Integer> radii = table.find(ZoneReader::isRadius);
    if (reader.positions instanceof GeometryColumn column && column.isWkt()) {
      reader.table.rows().forEach(reader::addRow);
    } else if (!radii.isEmpty()) {
      reader.addCirclesAndRest(radii);
    } else {
      reader.groups().forEach(reader::addRings);
    }
    Feature.requireCount(reader.features.size(), table.name());
    return reader.features;
  }

  /** Rows without a radius are still corners, of a barn that is listed among the masts. */
  private void addCirclesAndRest(List<Integer> radii) {
    List<TableRow> corners = new ArrayList<>();
    for (TableRow row : table.rows()) {
      if (radii.stream().allMatch(i -> row.cell(i).isEmpty())) {
        corners.add(row);
      } else {
        addRow(row);
      }
    }
    Table rest = new Table(table.name(), table.title(), table.columns(), corners);
    TableFeatures reader = new TableFeatures(new PositionColumns.Located(rest, positions), notes);
    table.find(column -> column.is(NAMES)).stream()
        .findFirst()
        .map(reader::groups)
        .orElseGet(reader::groups)
        .forEach(this::addRings);
  }

  private void addRow(TableRow row) {
    boolean polygonal =
        positions.columns().stream()
            .anyMatch(i -> row.cell(i).toUpperCase(Locale.ROOT).contains("POLYGON"));
    features.add(
        new Feature(
            features.size() + 1,
            row.place(),
            Feature.Role.FIELD,
            polygonal,
            () -> attributes(row),
            () -> positions.shapes(row)));
  }

  private Map<String, String> attributes(TableRow row) {
    Map<String, String> attributes = new LinkedHashMap<>();
    List<String> cells = row.cells();
    for (int i = 0; i < Math.min(cells.size(), table.columns().size()); i++) {
      if (!positions.columns().contains(i)) {
        attributes.putIfAbsent(table.columns().get(i).inFull(), cells.get(i));
      }
    }
    return attributes;
  }

  /** The rows of each thing, by its name. Without names, all are under an empty one. */
  private Map<String, List<TableRow>> groups() {
    List<Integer> others =
        IntStream.range(0, table.columns().size())
            .filter(i -> !positions.columns().contains(i))
            .boxed()
            .toList();
    List<Integer> parting =
        others.stream().filter(i -> table.columns().get(i).is(GROUP_NAMES)).toList();
    // A column such as "plot" may just as well number the corners.
    parting =
        parting.stream()
            .filter(
                i ->
                    table.columns().get(i).is("field(name)?|feature|polygon|zone|obstacle")
                        || hasRuns(i))
            .toList();
    if (parting.isEmpty()) {
      parting = others.stream().filter(i -> hasRuns(i) || namesUnevenly(i)).toList();
      if (!parting.isEmpty()) {
        notes.add(
            table.name(),
            format(
                "The column %s splits the rows into several shapes. If they are one, remove it.",
                table.columns().get(parting.get(0))));
      }
    }
    if (parting.isEmpty()
        && table.rows().size() > 1
        && others.stream().anyMatch(this::namesEachRow)) {
      notes.add(
          table.name(),
          "Its rows have names of their own, and are taken as the corners of one shape. If each is"
              + " an obstacle, add a column named radius.");
    }
    List<Map<String, List<TableRow>>> ways = parting.stream().map(this::groups).toList();
    // Of a farm's name and its fields' names, the finer parts the rows.
    return ways.stream()
        .reduce((one, other) -> other.size() > one.size() ? other : one)
        .orElse(table.rows().isEmpty() ? Map.of() : Map.of("", table.rows()));
  }

  private Map<String, List<TableRow>> groups(int column) {
    Map<String, List<TableRow>> groups = new LinkedHashMap<>();
    String name = "";
    for (TableRow row : table.rows()) {
      // People write a name only on its first row.
      name = row.cell(column).isEmpty() ? name : row.cell(column);
      groups.computeIfAbsent(name, unused -> new ArrayList<>()).add(row);
    }
    return groups;
  }

  /** Whether a column has several values, each on enough rows in a run to make a ring. */
  private boolean hasRuns(int column) {
    Set<String> seen = new HashSet<>();
    String name = "";
    int run = 0;
    for (TableRow row : table.rows()) {
      String cell = row.cell(column);
      if (!cell.isEmpty() && !cell.equals(name)) {
        if ((run > 0 && run < LEAST_CORNERS) || !seen.add(cell)) {
          return false;
        }
        name = cell;
        run = 0;
      }
      run++;
    }
    return seen.size() > 1 && run >= LEAST_CORNERS;
  }

  /** Such as four rows of a barn and one of a mast. */
  private boolean namesUnevenly(int column) {
    if (!table.columns().get(column).is(NAMES)) {
      return false;
    }
    List<String> names = table.rows().stream().map(row -> row.cell(column)).toList();
    long runs =
        1
            + IntStream.range(1, names.size())
                .filter(i -> !names.get(i).equals(names.get(i - 1)))
                .count();
    return runs > 1
        && !names.contains("")
        && runs == names.stream().distinct().count()
        && groups(column).values().stream().anyMatch(rows -> rows.size() >= LEAST_CORNERS);
  }

  private boolean namesEachRow(int column) {
    return table.columns().get(column).is(NAMES) && groups(column).size() == table.rows().size();
  }

  private void addRings(String name, List<TableRow> rows) {
    List<List<TableRow>> rings = rings(rows);
    if (name.isEmpty() && rings.size() > 1) {
      List<Parcel> parcels = parcels(rings);
      notes.add(
          table.name(),
          "Its rows make "
              + rings.size()
              + " rings, by empty rows or by returning to their start.");
      parcels.forEach(parcel -> add("", rows, () -> Shapes.areas(List.of(parcel))));
    } else if (rows.size() < LEAST_CORNERS) {
      add(name, rows, () -> Shapes.line(corners(rows)));
    } else {
      add(name, rows, () -> Shapes.areas(parcels(rings)));
    }
  }

  private void add(String name, List<TableRow> rows, Supplier<Shapes> shapes) {
    features.add(
        Feature.named(
            features.size() + 1,
            rows.get(0).place(),
            Feature.Role.FIELD,
            /* polygonal= */ true,
            name,
            shapes));
  }

  private List<Parcel> parcels(List<List<TableRow>> rings) {
    return RingNesting.parcels(rings.stream().map(this::corners).toList());
  }

  private List<LatLon> corners(List<TableRow> rows) {
    Shapes.requireCorners(rows.size());
    return rows.stream().flatMap(row -> positions.shapes(row).points().stream()).toList();
  }

  private List<List<TableRow>> rings(List<TableRow> rows) {
    List<List<TableRow>> rings = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= rows.size(); i++) {
      TableRow last = rows.get(i - 1);
      TableRow first = rows.get(start);
      boolean closed =
          i - start > LEAST_CORNERS
              && positions.columns().stream().allMatch(c -> last.cell(c).equals(first.cell(c)));
      if (i == rows.size() || closed || rows.get(i).number() > last.number() + 1) {
        rings.add(rows.subList(start, i));
        start = i;
      }
    }
    return rings.stream().allMatch(ring -> ring.size() >= LEAST_CORNERS) ? rings : List.of(rows);
  }
}
