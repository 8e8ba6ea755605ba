package org.hoverglean.formats.gis;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.FileKind;
import org.hoverglean.formats.InputFile;
import org.hoverglean.formats.ZipArchive;
import org.hoverglean.formats.table.ColumnName;
import org.hoverglean.formats.table.CsvReader;
import org.hoverglean.formats.table.NumberColumn;
import org.hoverglean.formats.table.Table;
import org.hoverglean.formats.table.TableRow;
import org.hoverglean.formats.table.XlsxReader;
import org.hoverglean.geo.LatLon;

/** Rows that each lie at one place, from a table or from the points of any map file. */
public final class PointTable {
  private static final int MAX_ATTRIBUTES = 500;

  private final Table table;
  private final PositionColumns positions;

  private PointTable(PositionColumns.Located located) {
    table = located.table();
    positions = located.positions();
  }

  /**
   * Reads a file.
   *
   * @param wanted what it should be, for a refusal: such as {@code a register}
   * @param onGrid whether the context's system was given for this file's x and y
   */
  public static PointTable read(
      Path path, int maxMegabytes, String wanted, boolean onGrid, ImportContext context) {
    byte[] unsaved = context.unsaved().get(path.normalize());
    InputFile file =
        unsaved == null
            ? FeatureReader.open(path, maxMegabytes)
            : new InputFile(path.toString(), unsaved, beside -> Optional.empty());
    List<Table> tables = tables(file, context);
    if (tables.isEmpty()) {
      return new PointTable(ofFeatures(file, wanted, context));
    }
    if (tables.size() > 1) {
      throw new BadInputException(
          format("Both %s and %s have positions.", tables.get(0).name(), tables.get(1).name()),
          "Which is meant? Hide or remove the other, or put all the rows in one.");
    }
    return new PointTable(
        PositionColumns.in(
            tables.get(0),
            onGrid ? PositionColumns.Preference.GRID : PositionColumns.Preference.POINTS,
            context));
  }

  /** None, if it is a map. */
  private static List<Table> tables(InputFile file, ImportContext context) {
    if (file.kind() == FileKind.TEXT) {
      return List.of(CsvReader.read(file.name(), file.text(), PositionColumns::score));
    }
    if (file.kind() != FileKind.ZIP) {
      return List.of();
    }
    ZipArchive zip = new ZipArchive(file, FeatureReader.MAX_MEGABYTES);
    if (XlsxReader.isWorkbook(zip)) {
      return FeatureReader.withPositions(sheets(file, zip, context), context);
    }
    List<String> names = zip.names(".*\\.(csv|tsv|xlsx)");
    if (FeatureReader.hasLayers(zip) || names.isEmpty()) {
      return List.of();
    }
    List<Table> tables = new ArrayList<>();
    for (String name : names) {
      InputFile entry = zip.file(name);
      tables.addAll(
          entry.kind() == FileKind.ZIP
              ? sheets(entry, zip.inner(entry), context)
              : tables(entry, context));
    }
    return tables.isEmpty() ? tables : FeatureReader.withPositions(tables, context);
  }

  private static List<Table> sheets(InputFile file, ZipArchive zip, ImportContext context) {
    return XlsxReader.read(file, zip, PositionColumns::score, context.notes());
  }

  /** Each point is a row, whose first cell marks that it has a place. */
  private static PositionColumns.Located ofFeatures(
      InputFile file, String wanted, ImportContext context) {
    if (file.bytes().length > FeatureReader.MAX_MEGABYTES << 20) {
      throw new BadInputException(
          format("%s is larger than the limit of %d MB.", file.name(), FeatureReader.MAX_MEGABYTES),
          "Export it as CSV.");
    }
    Map<String, Integer> columns = new LinkedHashMap<>(Map.of("", 0));
    Map<TableRow, Shapes> places = new LinkedHashMap<>();
    Set<String> layers = new TreeSet<>();
    int others = 0;
    for (Feature feature : new FeatureReader(wanted, context).read(file)) {
      Shapes shapes = feature.polygonal() ? Shapes.NONE : feature.shapes();
      if (shapes.points().isEmpty()) {
        others++;
        continue;
      }
      Map<String, String> attributes = feature.attributes().get();
      layers.add(attributes.getOrDefault(Feature.LAYER, ""));
      attributes.keySet().forEach(key -> columns.putIfAbsent(key, columns.size()));
      if (columns.size() > MAX_ATTRIBUTES) {
        throw new BadInputException(
            format("%s has over %d attributes.", file.name(), MAX_ATTRIBUTES),
            "Export only those that are needed.");
      }
      List<String> cells =
          columns.keySet().stream()
              .map(key -> key.isEmpty() ? "point" : attributes.getOrDefault(key, ""))
              .toList();
      places.put(new TableRow(file.name() + ", feature ", feature.number(), cells), shapes);
    }
    if (places.isEmpty()) {
      throw new BadInputException(
          file.name() + " has no points.",
          "Check that it is the right file, and that its layer has a geometry.");
    }
    if (layers.size() > 1) {
      context
          .notes()
          .add(
              file.name(),
              "The points of all its layers are read together: "
                  + layers.stream().map(Text::quote).toList()
                  + ".");
    }
    if (others > 0) {
      context
          .notes()
          .add(
              file.name(),
              format(
                  "Only its points are read, and not its %s.",
                  Text.count(others, "other feature")));
    }
    Table table =
        new Table(
            file.name(),
            "",
            columns.keySet().stream().map(ColumnName::new).toList(),
            List.copyOf(places.keySet()));
    return new PositionColumns.Located(table, new FeaturePlaces(places, others));
  }

  private record FeaturePlaces(Map<TableRow, Shapes> places, int others)
      implements PositionColumns {
    @Override
    public Shapes shapes(TableRow row) {
      return requireNonNull(places.get(row));
    }

    @Override
    public List<Integer> columns() {
      return List.of(0);
    }
  }

  public Table table() {
    return table;
  }

  public boolean isFromMap() {
    return positions instanceof FeaturePlaces;
  }

  /** Whether its file has no lines or polygons. */
  public boolean holdsOnlyPoints() {
    if (positions instanceof FeaturePlaces map) {
      return map.others() == 0;
    }
    return !(positions instanceof GeometryColumn)
        || table.rows().stream()
            .map(positions::shapes)
            .allMatch(shapes -> shapes.lines().isEmpty() && shapes.parcels().isEmpty());
  }

  public boolean isPositionColumn(int column) {
    return positions.columns().contains(column);
  }

  /**
   * Those of the latitude and then those of the longitude; none if it has its positions otherwise.
   */
  public List<Integer> degreeColumns() {
    return positions instanceof DegreeColumns ? positions.columns() : List.of();
  }

  /** Whether a column is named for a latitude or a longitude, as a map's attribute may be too. */
  public boolean isNamedForDegrees(int column) {
    return Stream.of(AxisNames.LATITUDE, AxisNames.LONGITUDE)
        .anyMatch(axis -> axis.isPlainly(table.columns().get(column)));
  }

  /** Whether it seems to have each position again besides its degrees: on a grid, or as WKT. */
  public boolean repeatsPositions() {
    return positions instanceof DegreeColumns
        && (GridColumns.presence(table.columns()) > 0
            || !table.find(column -> column.is("e?wkt")).isEmpty());
  }

  boolean lacksPosition(TableRow row) {
    return positions.columns().stream()
        .limit(positions instanceof GridColumns ? 2 : Long.MAX_VALUE)
        .anyMatch(column -> NumberColumn.isMissing(row.cell(column)));
  }

  public LatLon position(TableRow row) {
    Shapes shapes = positions.shapes(row);
    if (shapes.points().size() != 1) {
      throw row.error(
          shapes.isEmpty()
              ? "The row has no position."
              : "This is " + shapes.inWords() + ", and not one point.",
          "Give it one point, or remove it.");
    }
    return shapes.points().get(0);
  }

  /** Its eastings and northings, if it has its positions so. */
  Optional<GridColumns> grid() {
    return positions instanceof GridColumns grid ? Optional.of(grid) : Optional.empty();
  }
}
