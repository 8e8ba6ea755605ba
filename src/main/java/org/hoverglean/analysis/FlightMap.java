package org.hoverglean.analysis;

import static org.hoverglean.Text.format;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.PlanCheck;
import org.hoverglean.store.StoredFlight;
import org.locationtech.jts.geom.Envelope;

/**
 * The map of a flight as inline SVG: field, disks, planned route, track, and the sensors heard.
 * North is up.
 */
final class FlightMap {
  private static final double WIDTH = 900;
  private static final double MAX_HEIGHT = 720;
  private static final double MARGIN = 24;
  private static final double FOOTER = 44;
  private static final int MAX_SENSORS = 20_000;
  private static final int MAX_NUMBERED_HOVERS = 120;

  /** Dark to light, so that the order survives grey print and colour blindness. */
  private static final List<String> RAMP =
      List.of("#2d1160", "#5f187f", "#982d80", "#d3436e", "#f8765c", "#fdb42f");

  private final FlightSummary flight;
  private final LocalFrame frame;
  private final List<Point> track;
  private final Envelope bounds;
  private final double scale;
  private final double height;
  private final StringBuilder svg = new StringBuilder();

  private FlightMap(FlightSummary flight) {
    this.flight = flight;
    Field field = flight.plan().mission().field();
    frame = field.frame();
    // One wild fix must not shrink the field to a dot.
    track =
        flight.track().stream()
            .filter(
                p -> p.distanceTo(frame.origin()) < Field.MAX_WIDTH_M + PlanCheck.MAX_DISTANCE_M)
            .map(frame::toLocal)
            .toList();
    bounds = field.bounds();
    include(frame.toLocal(flight.sortie().dock()), 0);
    flight
        .sortie()
        .hovers()
        .forEach(hover -> include(frame.toLocal(hover.position()), hover.radiusM()));
    track.forEach(point -> include(point, 0));
    scale =
        Math.min(
            (WIDTH - 2 * MARGIN) / bounds.getWidth(),
            (MAX_HEIGHT - 2 * MARGIN - FOOTER) / bounds.getHeight());
    height = bounds.getHeight() * scale + 2 * MARGIN + FOOTER;
  }

  static String draw(FlightSummary flight) {
    FlightMap map = new FlightMap(flight);
    map.ground();
    map.sensors();
    map.paths();
    map.markers();
    map.scaleBar();
    return format(
        "<svg viewBox=\"0 0 %.0f %.0f\" role=\"img\" aria-label=\"Map of the flight\">\n%s</svg>",
        WIDTH, map.height, map.svg);
  }

  private void include(Point point, double radius) {
    bounds.expandToInclude(
        new Envelope(
            point.x() - radius, point.x() + radius, point.y() - radius, point.y() + radius));
  }

  private void ground() {
    String rings =
        flight.plan().mission().field().rings(0.25 / scale).stream()
            .map(ring -> "M" + points(ring) + "Z")
            .collect(Collectors.joining());
    svg.append(format("<path class=\"field\" d=\"%s\"/>\n", rings));
    for (Hover hover : flight.sortie().hovers()) {
      svg.append(
          circle("class=\"disk\"", frame.toLocal(hover.position()), hover.radiusM() * scale, ""));
    }
  }

  private void sensors() {
    List<StoredFlight.HeardSensor> sensors = flight.placedSensors();
    DoubleSummaryStatistics values =
        sensors.stream()
            .mapToDouble(StoredFlight.HeardSensor::value)
            .filter(Double::isFinite)
            .summaryStatistics();
    int stride = 1 + sensors.size() / MAX_SENSORS;
    for (int i = 0; i < sensors.size(); i += stride) {
      StoredFlight.HeardSensor sensor = sensors.get(i);
      int shade =
          (int)
              (RAMP.size()
                  * (sensor.value() - values.getMin())
                  / (values.getMax() - values.getMin()));
      svg.append(
          circle(
              format(
                  "class=\"sensor\" fill=\"%s\"",
                  RAMP.get(Math.max(0, Math.min(RAMP.size() - 1, shade)))),
              frame.toLocal(sensor.position()),
              sensors.size() > 2000 ? 1.8 : 3.6,
              format(
                  "<title>Sensor %d: %s, %s</title>",
                  sensor.id(),
                  Double.isFinite(sensor.value()) ? format("%.4g", sensor.value()) : "no value",
                  Text.count(sensor.readings(), "reading"))));
    }
    if (values.getCount() > 0) {
      colourKey(values, stride);
    }
  }

  private void colourKey(DoubleSummaryStatistics values, int stride) {
    double swatch = 26;
    double left = WIDTH - MARGIN - 70 - RAMP.size() * swatch;
    double base = height - MARGIN;
    for (int i = 0; i < RAMP.size(); i++) {
      svg.append(
          format(
              "<rect x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"10\" fill=\"%s\"/>",
              left + i * swatch, base - 10, swatch, RAMP.get(i)));
    }
    label(
        left,
        base - 16,
        "start",
        stride == 1 ? "Sensor value" : "Sensor value (1 in " + stride + " drawn)");
    label(left - 6, base, "end", format("%.4g", values.getMin()));
    label(left + RAMP.size() * swatch + 6, base, "start", format("%.4g", values.getMax()));
  }

  private void paths() {
    Stream<LatLon> stops =
        Stream.concat(
            Stream.of(flight.sortie().dock()),
            flight.sortie().hovers().stream().map(Hover::position));
    svg.append(
        format(
            "<polygon class=\"route\" points=\"%s\"/>\n",
            points(stops.map(frame::toLocal).toList())));
    svg.append(format("<polyline class=\"track\" points=\"%s\"/>\n", points(track)));
  }

  private void markers() {
    Point dock = frame.toLocal(flight.sortie().dock());
    svg.append(
        format(
            "<rect class=\"dock\" x=\"%.1f\" y=\"%.1f\" width=\"12\" height=\"12\"/>\n",
            x(dock) - 6, y(dock) - 6));
    boolean numbered = flight.hovers().size() <= MAX_NUMBERED_HOVERS;
    for (HoverResult hover : flight.hovers()) {
      Point at = frame.toLocal(hover.planned().position());
      svg.append(
          circle(
              hover.wasVisited() ? "class=\"hover\"" : "class=\"hover missed\"",
              at,
              numbered ? 11 : 3,
              ""));
      if (numbered) {
        label(x(at), y(at) + 4.5, "middle", Integer.toString(hover.number()));
      }
    }
  }

  private void scaleBar() {
    double longest = WIDTH / 4 / scale;
    double decade = Math.pow(10, Math.floor(Math.log10(longest)));
    double metres = decade * (longest >= 5 * decade ? 5 : longest >= 2 * decade ? 2 : 1);
    svg.append(
        format(
            "<path class=\"scale\" d=\"M%.0f %.0fv7h%.1fv-7\"/>",
            MARGIN, height - MARGIN - 7, metres * scale));
    label(MARGIN + metres * scale + 8, height - MARGIN, "start", Text.number(metres) + " m");
    label(WIDTH - MARGIN, MARGIN + 6, "end", "↑ N");
  }

  private String circle(String attributes, Point centre, double radius, String content) {
    return format(
        "<circle %s cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\">%s</circle>\n",
        attributes, x(centre), y(centre), radius, content);
  }

  private void label(double x, double y, String anchor, String text) {
    svg.append(
        format(
            "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n",
            x, y, anchor, Html.escape(text)));
  }

  private String points(List<Point> points) {
    return points.stream()
        .map(point -> format("%.1f,%.1f", x(point), y(point)))
        .collect(Collectors.joining(" "));
  }

  private double x(Point point) {
    return WIDTH / 2 + (point.x() - bounds.centre().x) * scale;
  }

  private double y(Point point) {
    return MARGIN + (bounds.getMaxY() - point.y()) * scale;
  }
}
