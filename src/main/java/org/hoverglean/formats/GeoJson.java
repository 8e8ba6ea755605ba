package org.hoverglean.formats;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.Parcel;

/**
 * Fields in GeoJSON (RFC 7946): polygons in degrees, longitude first. Points and lines are passed
 * over.
 */
final class GeoJson {
  private static final int MAX_MEGABYTES = 20;
  private static final int MAX_LISTED = 20;

  /** A feature that has area, and its place among all the file's features, counted from 1. */
  private record Feature(int number, Node node, List<String> labels, String name) {}

  private GeoJson() {}

  static Node read(Path file) {
    String text = TextFiles.read(file, MAX_MEGABYTES);
    if (!text.stripLeading().startsWith("{")) {
      throw new BadInputException(
          file + " is not GeoJSON, the only kind of boundary that this version reads.",
          "Export the field as GeoJSON in WGS 84.");
    }
    return Json.parse(text, file.toString(), /* lastWins= */ true);
  }

  /**
   * The field in a geometry, a feature or a collection.
   *
   * @param choice the number or name of a feature, needed when several have area
   */
  static Field field(Node root, Optional<String> choice) {
    root.find("crs").filter(Node::isMap).ifPresent(GeoJson::requireDegrees);
    List<Node> all =
        type(root).equals("featurecollection") ? root.get("features").items() : List.of(root);
    List<Feature> features =
        IntStream.range(0, all.size())
            .filter(i -> !polygons(all.get(i)).isEmpty())
            .mapToObj(i -> feature(i + 1, all.get(i)))
            .toList();
    if (features.isEmpty()) {
      throw root.error(
          "There is no polygon here; points and lines have no area.",
          "Draw the field as a polygon.");
    }
    List<Feature> chosen = choice.map(wanted -> matching(features, wanted)).orElse(features);
    if (chosen.size() != 1) {
      String problem =
          choice
              .map(
                  wanted ->
                      format(
                          "%s match %s.",
                          chosen.isEmpty() ? "No fields" : chosen.size() + " fields",
                          Text.quote(wanted)))
              .orElse("There are " + features.size() + " fields here.");
      throw root.error(
          problem, "Choose one with field.feature, by number or name: " + listing(features) + ".");
    }
    return field(chosen.get(0));
  }

  private static Field field(Feature feature) {
    List<Parcel> parcels = polygons(feature.node()).stream().map(GeoJson::parcel).toList();
    return feature.node().blame(() -> Field.of(parcels));
  }

  private static void requireDegrees(Node crs) {
    Node name = crs.nearest("properties.name");
    // ETRS89, NAD83 and GDA lie within about 2 m of WGS 84.
    if (name.isText()
        && !name.text().matches("(?i).*(CRS:?84|\\b(4326|4979|4258|4269|4283|7844))")) {
      throw name.error(
          "The coordinates are in " + Text.quote(name.text()) + ".",
          "Export the field in WGS 84 (EPSG:4326).");
    }
  }

  private static String type(Node node) {
    return node.get("type").text().toLowerCase(Locale.ROOT);
  }

  /** The coordinates of each polygon under a node. */
  private static List<Node> polygons(Node node) {
    if (node.isEmpty()) {
      return List.of();
    }
    return switch (type(node)) {
      case "feature" -> node.find("geometry").map(GeoJson::polygons).orElse(List.of());
      case "geometrycollection" ->
          node.get("geometries").items().stream().flatMap(part -> polygons(part).stream()).toList();
      case "polygon" -> List.of(node.get("coordinates"));
      case "multipolygon" -> node.get("coordinates").items();
      default -> List.of();
    };
  }

  private static Parcel parcel(Node rings) {
    return new Parcel(
        rings.items().stream()
            .map(ring -> ring.items().stream().map(GeoJson::position).toList())
            .toList());
  }

  private static LatLon position(Node pair) {
    if (pair.items().size() < 2) {
      throw pair.error(
          "A corner has fewer than two numbers.", "Write each as [longitude, latitude].");
    }
    double lon = pair.items().get(0).number(-1e12, 1e12);
    double lat = pair.items().get(1).number(-1e12, 1e12);
    if (!LatLon.isValid(lat, lon)) {
      throw pair.error(
          format("[%s, %s] is not a longitude and a latitude.", Json.number(lon), Json.number(lat)),
          "Export the field in WGS 84 (EPSG:4326), longitude first.");
    }
    return new LatLon(lat, lon);
  }

  private static Feature feature(int number, Node node) {
    Map<String, Node> properties =
        node.find("properties").filter(Node::isMap).map(Node::entries).orElse(Map.of());
    List<String> labels =
        Stream.of(
                Stream.ofNullable(properties.get("name")),
                node.find("id").stream(),
                properties.values().stream())
            .flatMap(Function.identity())
            .filter(Node::isText)
            .map(Node::text)
            .toList();
    return new Feature(
        number, node, labels, labels.isEmpty() ? "" : " " + Text.quote(labels.get(0)));
  }

  private static List<Feature> matching(List<Feature> features, String wanted) {
    List<Feature> byNumber =
        features.stream().filter(f -> wanted.equals(Integer.toString(f.number()))).toList();
    return byNumber.isEmpty()
        ? features.stream()
            .filter(f -> f.labels().stream().anyMatch(wanted::equalsIgnoreCase))
            .toList()
        : byNumber;
  }

  private static String listing(List<Feature> features) {
    String listed =
        features.stream()
            .limit(MAX_LISTED)
            .map(f -> f.number() + f.name() + " (" + area(f) + ")")
            .collect(Collectors.joining(", "));
    return features.size() > MAX_LISTED
        ? listed + " and " + (features.size() - MAX_LISTED) + " more"
        : listed;
  }

  private static String area(Feature feature) {
    try {
      return format("%.2f ha", field(feature).areaM2() / 1e4);
    } catch (BadInputException e) {
      return "not usable";
    }
  }

  static Json.Fields geometry(String type, Object coordinates) {
    return Json.object("type", type).with("coordinates", coordinates);
  }

  static Json.Fields geometry(Field field) {
    return geometry(
        "MultiPolygon",
        field.parcels().stream()
            .map(parcel -> parcel.rings().stream().map(GeoJson::ring).toList())
            .toList());
  }

  /** The corners, ending where they start. */
  static List<List<Double>> ring(List<LatLon> corners) {
    return Parcel.closed(corners).stream().map(GeoJson::pair).toList();
  }

  static List<Double> pair(LatLon position) {
    return List.of(position.lon(), position.lat());
  }
}
