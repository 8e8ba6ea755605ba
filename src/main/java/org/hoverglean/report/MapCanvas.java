package org.hoverglean.report;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.hoverglean.Text;
import org.hoverglean.analysis.SensorForecast;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.Swath;
import org.hoverglean.plan.Waypoint;
import org.locationtech.jts.geom.Envelope;

/** A field and the hovers over it as inline SVG, for a page to draw more on. North is up. */
final class MapCanvas {
  private static final double WHOLE_WIDTH = 900;
  private static final double HALF_WIDTH = 440;
  private static final double MOST_HEIGHT_OVER_WIDTH = 0.8;
  private static final double MARGIN = 24;
  private static final double FOOTER = 44;
  private static final double DOCK_SIDE = 12;
  private static final double LEAST_SIDE_M = 20;
  private static final int MAX_NUMBERED_HOVERS = 120;
  private static final int SWATH_CORNERS = 48;

  /** Off a stretch's middle, so that the numbers of a way out and back stand apart. */
  private static final double NUMBER_SHARE = 0.4;

  private final LocalFrame frame;
  private final Envelope bounds;
  private final int hovers;
  private int marked;
  private final double scale;
  private final double width;
  private final double height;
  private final StringBuilder svg = new StringBuilder();

  private MapCanvas(
      LocalFrame frame, Envelope bounds, int hovers, double width, double mostHeight) {
    this.frame = frame;
    this.bounds = bounds;
    this.hovers = hovers;
    this.width = width;
    scale =
        Math.min(
            (width - 2 * MARGIN) / bounds.getWidth(),
            (mostHeight - 2 * MARGIN - FOOTER) / bounds.getHeight());
    height = bounds.getHeight() * scale + 2 * MARGIN + FOOTER;
  }

  /** It takes in the field, the sorties with their disks, and some more points. */
  static MapCanvas around(Mission mission, List<Sortie> sorties, List<Point> alsoInside) {
    LocalFrame frame = mission.frame();
    Envelope bounds = mission.field().bounds();
    for (Sortie sortie : sorties) {
      sortie.path().forEach(waypoint -> include(bounds, frame.toLocal(waypoint.position()), 0));
      sortie
          .hovers()
          .forEach(
              hover -> {
                boolean disks = SensorForecast.needsDisks(mission);
                include(
                    bounds, frame.toLocal(hover.start()), disks ? hover.radiusAt(0) : LEAST_SIDE_M);
                include(
                    bounds,
                    frame.toLocal(hover.position()),
                    disks ? hover.radiusM() : LEAST_SIDE_M);
              });
    }
    alsoInside.forEach(point -> include(bounds, point, 0));
    return new MapCanvas(
        frame,
        bounds,
        sorties.stream().mapToInt(sortie -> sortie.hovers().size()).sum(),
        WHOLE_WIDTH,
        MOST_HEIGHT_OVER_WIDTH * WHOLE_WIDTH);
  }

  static MapCanvas around(LocalFrame frame, List<Point> points) {
    Envelope bounds = new Envelope();
    points.forEach(point -> include(bounds, point, LEAST_SIDE_M / 2));
    return new MapCanvas(frame, bounds, 0, WHOLE_WIDTH, MOST_HEIGHT_OVER_WIDTH * WHOLE_WIDTH);
  }

  /** For two side by side. */
  static MapCanvas half(Field field) {
    return new MapCanvas(field.frame(), field.bounds(), 0, HALF_WIDTH, HALF_WIDTH + FOOTER);
  }

  private static void include(Envelope bounds, Point point, double radius) {
    bounds.expandToInclude(
        new Envelope(
            point.x() - radius, point.x() + radius, point.y() - radius, point.y() + radius));
  }

  /** The whole picture, with its scale. */
  String finish(String label) {
    scaleBar();
    return format(
        "<svg viewBox=\"0 0 %.0f %.0f\" role=\"img\" aria-label=\"%s\">\n%s</svg>",
        width, height, Html.escape(label), svg);
  }

  void field(Field field, String cssClass) {
    svg.append(format("<path class=\"%s\" d=\"%s\"/>\n", cssClass, fieldPath(field)));
  }

  private String fieldPath(Field field) {
    return field.rings(0.25 / scale).stream()
        .map(ring -> "M" + points(ring) + "Z")
        .collect(Collectors.joining());
  }

  /** Squares about some points, cut to the field. One without a colour is left out. */
  void squares(
      Field field, List<Point> middles, double sideM, IntFunction<Optional<String>> colour) {
    svg.append(
        format(
            "<clipPath id=\"in\"><path clip-rule=\"evenodd\" d=\"%s\"/></clipPath>",
            fieldPath(field)));
    svg.append("<g clip-path=\"url(#in)\" shape-rendering=\"crispEdges\">\n");
    double side = sideM * scale + 0.5;
    for (int i = 0; i < middles.size(); i++) {
      Point middle = middles.get(i);
      colour
          .apply(i)
          .ifPresent(
              fill ->
                  svg.append(
                      format(
                          "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\""
                              + " fill=\"%s\"/>",
                          x(middle) - side / 2, y(middle) - side / 2, side, side, fill)));
    }
    svg.append("</g>\n");
  }

  void zones(Mission mission) {
    mission.keepOuts().fences().forEach(zone -> shape("polygon", "zone", zone));
  }

  void disks(Sortie sortie) {
    for (Hover hover : sortie.hovers()) {
      if (hover.isStretch()) {
        shape("polygon", "disk", Swath.outline(hover, SWATH_CORNERS));
      } else {
        circle("class=\"disk\"", frame.toLocal(hover.position()), hover.radiusM() * scale, "");
      }
    }
  }

  void route(Sortie sortie) {
    for (Hover hover : sortie.hovers()) {
      if (hover.isStretch()) {
        shape("polyline", "stretch", List.of(hover.start(), hover.position()));
      }
    }
    shape(
        "polygon",
        "route v" + sortie.vehicle() % 4,
        sortie.path().stream().map(Waypoint::position).toList());
  }

  void blockedReturn(List<LatLon> stretch) {
    shape("polyline", "blocked", stretch);
  }

  private void shape(String element, String cssClass, List<LatLon> places) {
    svg.append(
        format(
            "<%s class=\"%s\" points=\"%s\"/>\n",
            element, cssClass, points(places.stream().map(frame::toLocal).toList())));
  }

  /** Points within a pixel of the last are left out. */
  void track(List<Point> track) {
    List<Point> apart = new ArrayList<>();
    for (Point point : track) {
      if (apart.isEmpty() || apart.get(apart.size() - 1).distanceTo(point) * scale >= 1) {
        apart.add(point);
      }
    }
    svg.append(format("<polyline class=\"track\" points=\"%s\"/>\n", points(apart)));
  }

  void cross(Point at, String tip) {
    mark("silent", at, "m-3.5-3.5l7 7m0-7l-7 7", tip);
  }

  /** The outline is a path that starts from the point. */
  void mark(String cssClass, Point at, String outline, String tip) {
    svg.append(
        format(
            "<path class=\"%s\" d=\"M%.1f %.1f%s\"><title>%s</title></path>\n",
            cssClass, x(at), y(at), outline, Html.escape(tip)));
  }

  void image(String dataUri, Point southWest, Point northEast) {
    svg.append(
        format(
            "<image x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\""
                + " preserveAspectRatio=\"none\" href=\"%s\"/>\n",
            x(southWest),
            y(northEast),
            x(northEast) - x(southWest),
            y(southWest) - y(northEast),
            dataUri));
  }

  /**
   * The dock and the hovers. {@code missed} is asked of each, counted from 0 through all the
   * sorties.
   */
  void markers(Sortie sortie, IntPredicate missed) {
    Point dock = frame.toLocal(sortie.dock());
    // Under a hover's number, it grows into a frame around that.
    boolean covered =
        hovers <= MAX_NUMBERED_HOVERS
            && sortie.hovers().stream()
                .anyMatch(
                    hover ->
                        frame.toLocal(hover.positionAt(NUMBER_SHARE)).distanceTo(dock) * scale
                            < DOCK_SIDE);
    dock(dock, covered ? 2.2 * DOCK_SIDE : DOCK_SIDE);
    for (Hover hover : sortie.hovers()) {
      String kind =
          (hover.isStretch() ? "hover on-stretch" : "hover")
              + (missed.test(marked) ? " missed" : "");
      number(frame.toLocal(hover.positionAt(NUMBER_SHARE)), marked + 1, hovers, kind);
      marked++;
    }
  }

  void dock(Point at) {
    dock(at, DOCK_SIDE);
  }

  private void dock(Point at, double side) {
    svg.append(
        format(
            "<rect class=\"dock\" x=\"%.1f\" y=\"%.1f\" width=\"%3$.0f\" height=\"%3$.0f\"/>\n",
            x(at) - side / 2, y(at) - side / 2, side));
  }

  void number(Point at, int number, int among, String cssClass) {
    boolean numbered = among <= MAX_NUMBERED_HOVERS;
    circle("class=\"" + cssClass + "\"", at, numbered ? 11 : 3, "");
    if (numbered) {
      label(x(at), y(at) + 4.5, "middle", Integer.toString(number));
    }
  }

  void colourKey(List<String> ramp, String title, String least, String most) {
    double swatch = Math.min(156, width / 3.5) / ramp.size();
    double left = width - MARGIN - 70 - ramp.size() * swatch;
    double base = height - MARGIN;
    for (int i = 0; i < ramp.size(); i++) {
      svg.append(
          format(
              "<rect x=\"%.1f\" y=\"%.0f\" width=\"%.1f\" height=\"10\" fill=\"%s\"/>",
              left + i * swatch, base - 10, swatch + 0.5, ramp.get(i)));
    }
    label(left, base - 16, "start", title);
    label(left - 6, base, "end", least);
    label(left + ramp.size() * swatch + 6, base, "start", most);
  }

  private void scaleBar() {
    double metres = Html.roundDown(width * width / (4 * WHOLE_WIDTH) / scale);
    svg.append(
        format(
            "<path class=\"scale\" d=\"M%.0f %.0fv7h%.1fv-7\"/>",
            MARGIN, height - MARGIN - 7, metres * scale));
    label(MARGIN + metres * scale + 8, height - MARGIN, "start", Text.number(metres) + " m");
    label(width - MARGIN, MARGIN - 7, "end", "↑ N");
  }

  /** The radius is in the picture's units, and the content is markup. */
  void circle(String attributes, Point centre, double radius, String content) {
    svg.append(
        format(
            "<circle %s cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\">%s</circle>\n",
            attributes, x(centre), y(centre), radius, content));
  }

  private void label(double x, double y, String anchor, String text) {
    svg.append(Html.label(x, y, anchor, text));
  }

  private String points(List<Point> points) {
    return points.stream()
        .map(point -> Text.fixed(x(point), 1) + "," + Text.fixed(y(point), 1))
        .collect(Collectors.joining(" "));
  }

  private double x(Point point) {
    return width / 2 + (point.x() - bounds.centre().x) * scale;
  }

  private double y(Point point) {
    return MARGIN + (bounds.getMaxY() - point.y()) * scale;
  }
}
