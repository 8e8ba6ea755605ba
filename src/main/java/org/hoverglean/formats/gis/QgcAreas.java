package org.hoverglean.formats.gis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.formats.crs.Crs;
import org.hoverglean.geo.LatLon;

/** The surveys and fences of a QGroundControl plan. Its corners are latitude first. */
final class QgcAreas {

  private final List<Feature> features = new ArrayList<>();

  private QgcAreas() {}

  static boolean isPlan(ParsedNode root) {
    return root.find("filetype").isPresent() || root.find("groundstation").isPresent();
  }

  static List<Feature> features(ParsedNode root) {
    QgcAreas areas = new QgcAreas();
    areas.addPatterns(root, "survey", Feature.Role.FIELD);
    ParsedNode fence = root.find("geofence").orElse(root);
    // The first version of the format had one polygon.
    areas.addPolygon(fence, Feature.Role.FENCE);
    list(fence, "polygons").forEach(polygon -> areas.addPolygon(polygon, role(polygon)));
    list(fence, "circles")
        .forEach(circle -> areas.add(circle, role(circle), () -> circle(circle.get("circle"))));
    // A structure scan flies around a building.
    areas.addPatterns(root, "StructureScan", Feature.Role.KEEP_OUT);
    if (areas.features.isEmpty()) {
      throw root.error(
          "This QGroundControl plan has no survey and no fence, so it has no polygon.",
          "Draw a survey or a polygon fence around the field, and save the plan again.");
    }
    return areas.features;
  }

  private static List<ParsedNode> list(ParsedNode node, String key) {
    return node.isEmpty()
        ? List.of()
        : node.find(key).filter(value -> !value.isEmpty()).map(ParsedNode::items).orElse(List.of());
  }

  private static Feature.Role role(ParsedNode fence) {
    return fence.find("inclusion").map(ParsedNode::flag).orElse(true)
        ? Feature.Role.FENCE
        : Feature.Role.KEEP_OUT;
  }

  private void addPolygon(ParsedNode owner, Feature.Role role) {
    List<ParsedNode> corners = list(owner, "polygon");
    if (!corners.isEmpty()) {
      add(owner, role, () -> Shapes.ring(corners.stream().map(QgcAreas::position).toList()));
    }
  }

  private void addPatterns(ParsedNode root, String type, Feature.Role role) {
    for (ParsedNode item : list(root.find("mission").orElse(root), "items")) {
      if (item.find("complexitemtype").filter(t -> t.text().equalsIgnoreCase(type)).isPresent()) {
        addPolygon(item, role);
      }
    }
  }

  private void add(ParsedNode node, Feature.Role role, Supplier<Shapes> shapes) {
    String name = role == Feature.Role.FIELD ? "survey" : "fence";
    features.add(
        Feature.named(
            features.size() + 1, node.place(), role, /* polygonal= */ true, name, shapes));
  }

  private static Shapes circle(ParsedNode circle) {
    return Shapes.circle(position(circle.get("center")), circle.get("radius").number(0.1, 100_000));
  }

  private static LatLon position(ParsedNode pair) {
    if (pair.items().size() < 2) {
      throw pair.error(
          "A corner has fewer than two numbers.", "Write each as [latitude, longitude].");
    }
    double lat = pair.items().get(0).number(-1e12, 1e12);
    double lon = pair.items().get(1).number(-1e12, 1e12);
    return pair.blame(() -> Crs.WGS84.position(lon, lat));
  }
}
