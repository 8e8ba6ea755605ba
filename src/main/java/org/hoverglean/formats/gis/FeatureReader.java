package org.hoverglean.formats.gis;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.FileKind;
import org.hoverglean.formats.InputFile;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.formats.ZipArchive;
import org.hoverglean.formats.table.CsvReader;
import org.hoverglean.formats.table.Table;
import org.hoverglean.formats.table.XlsxReader;

/** The things in any file that docs/map-files.md lists. Its content tells which kind it is. */
final class FeatureReader {
  static final int MAX_MEGABYTES = 20;

  private static final String KINDS =
      "Export it as GeoJSON, KML, a shapefile, a GeoPackage, GPX, ISOXML, CSV or XLSX.";

  /** An archive's layers. The first kind is numbered first, whatever else there is. */
  private static final List<String> LAYERS =
      List.of(".*\\.(shp|kml|geojson)", ".*\\.(gpkg|gpx|zip|kmz)|(.*/)?taskdata\\.xml");

  /** Beside a map's layers, such files would be notes or tables. */
  private static final List<String> OTHERS =
      List.of(".*\\.(json|plan|poly|csv)", ".*\\.(xlsx|tsv|fen|waypoints|wkt)");

  /** Maps and tables of kinds that are not read. */
  private static final String FOREIGN =
      ".*\\.(dxf|dwg|gml|tab|mif|fgb|geojsonl|topojson|gdbtable|sqlite|xls|ods|7z|rar)";

  private final String wanted;
  private final ImportContext context;

  /** {@code wanted} is what the file should be, for a refusal: such as {@code a boundary}. */
  FeatureReader(String wanted, ImportContext context) {
    this.wanted = wanted;
    this.context = context;
  }

  /** People pick any of a shapefile's files. */
  static InputFile open(Path path, int maxMegabytes) {
    InputFile file = InputFile.read(path, maxMegabytes);
    return file.extension().matches("dbf|shx|prj|cpg") ? file.sidecar("shp").orElse(file) : file;
  }

  List<Feature> read(Path path) {
    return read(open(path, MAX_MEGABYTES));
  }

  List<Feature> read(InputFile file) {
    return read(file, archive -> new ZipArchive(archive, MAX_MEGABYTES));
  }

  private List<Feature> read(InputFile file, Function<InputFile, ZipArchive> opening) {
    FileKind kind = file.kind();
    return switch (kind) {
      case ZIP -> zipped(file, opening.apply(file));
      case SHAPEFILE -> Shapefile.read(file, context);
      case GEOPACKAGE, SQLITE -> GeoPackageReader.read(file, context);
      case XML -> xml(file);
      case JSON -> json(file);
      case WAYPOINTS -> MissionPlannerFiles.fence(file);
      case TEXT -> text(file);
      default -> throw kind.refusal(file.name(), wanted, KINDS);
    };
  }

  private List<Feature> xml(InputFile file) {
    XmlElement root = XmlElement.parse(file);
    return switch (root.name) {
      case "kml", "document", "folder", "placemark" -> KmlReader.read(root, file.name());
      case "gpx" -> GpxReader.read(root, file.name(), context.notes());
      case "iso11783_taskdata", "xfc" -> IsoXmlReader.read(root, file);
      default ->
          throw new BadInputException(
              format(
                  "%s is XML that begins with %s, and not KML, GPX or ISOXML.",
                  file.name(), Text.quote(root.name)),
              KINDS);
    };
  }

  private List<Feature> json(InputFile file) {
    ParsedNode root = Json.parse(file.text(), file.name(), /* lastWins= */ true);
    return QgcAreas.isPlan(root) ? QgcAreas.features(root) : GeoJson.features(root, context);
  }

  private List<Feature> text(InputFile file) {
    if (file.extension().matches("(geo)?json|plan")) {
      return json(file);
    }
    if (file.extension().matches("km[lz]|zip|shp|gpkg|gpx|xlsx")) {
      throw new BadInputException(
          format(
              "%s is plain text that begins with %s, and not what its name says.",
              file.name(), Text.quote(file.text())),
          "Download or export it again.");
    }
    if (MissionPlannerFiles.isPoly(file)) {
      return MissionPlannerFiles.poly(file, context.notes());
    }
    String text = file.text();
    if (GeometryColumn.isWkt(text.strip())) {
      // Bare WKT, in which a shape may take several lines.
      text = "wkt\n" + text.strip().replaceAll("\\s++", " ").replaceAll("\\) (?=[A-Za-z])", ")\n");
    }
    return TableFeatures.of(CsvReader.read(file.name(), text, PositionColumns::score), context);
  }

  private List<Feature> zipped(InputFile file, ZipArchive zip) {
    List<List<Feature>> layers = new ArrayList<>();
    if (XlsxReader.isWorkbook(zip)) {
      for (Table sheet :
          withPositions(
              XlsxReader.read(file, zip, PositionColumns::score, context.notes()), context)) {
        layers.add(TableFeatures.of(sheet, context));
      }
      return numbered(layers, 0);
    }
    boolean maps = hasLayers(zip);
    List<String> kinds = maps ? LAYERS : OTHERS;
    for (String name : kinds.stream().flatMap(kind -> zip.names(kind).stream()).toList()) {
      InputFile layer = zip.file(name);
      layers.add(
          read(layer, zip::inner).stream()
              .filter(feature -> !linksWithin(zip, name, feature))
              .map(feature -> feature.inLayer(layer.title()))
              .toList());
    }
    if (layers.isEmpty()) {
      throw holdsNothing(zip);
    }
    if (maps) {
      OTHERS.stream()
          .flatMap(kind -> zip.names(kind).stream())
          .forEach(
              name ->
                  context
                      .notes()
                      .add(zip.name(), Text.quote(name) + " is not read, beside its map layers."));
    }
    for (String name : zip.names(FOREIGN)) {
      context.notes().add(zip.name() + "/" + name, "It is of a kind that is not read.");
    }
    List<Feature> all = numbered(layers, zip.names(kinds.get(0)).size());
    Feature.requireCount(all.size(), zip.name());
    return all;
  }

  /** GDAL's KMZ files link to their own layers, which are all read anyway. */
  private static boolean linksWithin(ZipArchive zip, String layer, Feature feature) {
    if (feature.role() != Feature.Role.LINK) {
      return false;
    }
    String target = feature.attributes().get().getOrDefault("href", "").replaceFirst("^\\./", "");
    String folder = layer.substring(0, layer.lastIndexOf('/') + 1);
    return target.matches("(?i).*\\.km[lz]")
        && !zip.names(Pattern.quote(folder + target)).isEmpty();
  }

  static boolean hasLayers(ZipArchive zip) {
    return LAYERS.stream().anyMatch(kind -> !zip.names(kind).isEmpty());
  }

  private BadInputException holdsNothing(ZipArchive zip) {
    String kind =
        !zip.names("content\\.xml").isEmpty()
            ? "an OpenDocument file"
            : !zip.names("(word|ppt|xl|index)/.*").isEmpty()
                ? "an office document"
                : !zip.names(".*\\.gdbtable").isEmpty()
                    ? "an Esri file geodatabase"
                    : "a zip archive of "
                        + zip.names(".*").stream().limit(3).map(Text::quote).toList();
    return new BadInputException(
        format("%s is %s, which hoverglean does not read as %s.", zip.name(), kind, wanted), KINDS);
  }

  /** The sheets that have positions, or else the first, whose refusal then says what it lacks. */
  static List<Table> withPositions(List<Table> sheets, ImportContext context) {
    List<Table> placed = new ArrayList<>();
    for (Table sheet : sheets) {
      if (PositionColumns.areIn(sheet, context)) {
        placed.add(sheet);
      } else {
        context.notes().add(sheet.name(), "It has no positions, and is not read.");
      }
    }
    return placed.isEmpty() ? sheets.subList(0, 1) : placed;
  }

  /**
   * Missions choose a field by its number, so that must never change: each of the first layers
   * counts up to its last polygon, and all else is numbered after them.
   */
  private static List<Feature> numbered(List<List<Feature>> layers, int first) {
    List<Feature> all = new ArrayList<>();
    List<Feature> later = new ArrayList<>();
    int count = 0;
    for (int i = 0; i < layers.size(); i++) {
      int last =
          i < first
              ? layers.get(i).stream()
                  .filter(Feature::polygonal)
                  .mapToInt(Feature::number)
                  .max()
                  .orElse(0)
              : 0;
      for (Feature feature : layers.get(i)) {
        (feature.number() <= last ? all : later).add(feature.numbered(count + feature.number()));
      }
      count += last;
    }
    for (Feature feature : later) {
      all.add(feature.numbered(++count));
    }
    return all;
  }
}
