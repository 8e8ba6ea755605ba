package org.hoverglean.report;

import static org.hoverglean.Text.format;
import static org.hoverglean.Text.rough;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoverglean.Text;
import org.hoverglean.analysis.map.FieldMap;
import org.hoverglean.analysis.map.ReadingsMap;
import org.hoverglean.geo.Point;
import org.hoverglean.kriging.Estimate;
import org.hoverglean.kriging.SamplePoints;

/** The page of the command {@code map}: the estimate, its error and the cross-validation. */
public final class MapPage {
  public static final String NAME = "map.html";

  private static final double WIDTH = 440;
  private static final double MAX_HEIGHT = 560;
  private static final double MARGIN = 16;
  private static final double KEY_MARGIN = 44;
  private static final double FOOTER = 84;
  private static final double PLOT_LEFT = 76;
  private static final double PLOT_SIDE = 320;

  /** More would hide the map. Places come shuffled, so the first are a fair sample. */
  private static final int MOST_DOTS = 2000;

  private final ReadingsMap source;
  private final FieldMap map;

  private MapPage(ReadingsMap source) {
    this.source = source;
    map = source.map();
  }

  public static String render(ReadingsMap map, String file, String column) {
    return new MapPage(map).render(Text.printable(file), Text.printable(column));
  }

  private String render(String file, String column) {
    boolean dotted = map.places().size() <= MOST_DOTS;
    Map<String, String> slots = new HashMap<>();
    slots.put("column", Html.escape(column));
    slots.put("file", Html.escape(file));
    slots.put("cautions", Html.each(source.cautions(), "<p class=\"caution\">", "</p>\n"));
    slots.put(
        "figures",
        Html.figure("" + map.places().size(), "places")
            + Html.figure(rough(map.crossValidation().rmse()), "typical miss (cross-validation)")
            + Html.figure(rough(Math.sqrt(map.meanMse())), "typical standard error")
            + Html.figure(rough(Math.sqrt(map.worstMse())), "worst standard error"));
    slots.put("estimate", layer(MapImage.estimate(map), "The estimate of " + column, dotted));
    slots.put("error", layer(MapImage.error(map), "Its standard error", dotted));
    slots.put("dots", dotted ? "Dots are the places of the readings. " : "");
    slots.put("plot", plot());
    slots.put(
        "checks",
        Html.row("td", "RMSE", rough(map.crossValidation().rmse()))
            + Html.row("td", "Bias", rough(map.crossValidation().bias()))
            + Html.row(
                "td",
                "Miss over stated error (standardised RMSE)",
                rough(map.crossValidation().standardisedRmse())));
    slots.put(
        "facts",
        Html.row("td", "Readings", source.readingsInWords())
            + Html.row("td", "Covariance", source.covarianceInWords())
            + Html.row("td", "Fit", map.fitInWords())
            + Html.row("td", "Grid", source.gridInWords()));
    return Html.page("map.html", slots);
  }

  /** Where a picture lies in its drawing. */
  private record View(MapImage image, double scale) {
    double x(Point point) {
      double middle = (image.southWest().x() + image.northEast().x()) / 2;
      return WIDTH / 2 + (point.x() - middle) * scale;
    }

    double y(Point point) {
      return MARGIN + (image.northEast().y() - point.y()) * scale;
    }
  }

  private String layer(MapImage image, String label, boolean dotted) {
    double wide = image.northEast().x() - image.southWest().x();
    double high = image.northEast().y() - image.southWest().y();
    double scale = Math.min((WIDTH - 2 * MARGIN) / wide, MAX_HEIGHT / high);
    View view = new View(image, scale);
    StringBuilder svg = new StringBuilder();
    svg.append(
        format(
            "<image x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" href=\"%s\"/>\n",
            view.x(image.southWest()), MARGIN, wide * scale, high * scale, image.pngDataUri()));
    svg.append(
        source.outline().stream()
            .map(corner -> format("%.1f,%.1f", view.x(corner), view.y(corner)))
            .collect(Collectors.joining(" ", "<polygon class=\"edge\" points=\"", "\"/>\n")));
    if (dotted) {
      double radius = Math.min(2, 30 / Math.sqrt(map.places().size()));
      map.places().points().forEach(at -> svg.append(dot("place", view.x(at), view.y(at), radius)));
    }
    double base = MARGIN + high * scale + 24;
    double metres = Html.roundDown(WIDTH / 3 / scale);
    svg.append(
        format(
            "<path class=\"scale\" d=\"M%.0f %.0fv7h%.1fv-7\"/>",
            KEY_MARGIN, base - 7, metres * scale));
    String length = metres < 1000 ? Text.number(metres) + " m" : Text.number(metres / 1000) + " km";
    svg.append(Html.label(KEY_MARGIN + metres * scale + 8, base, "start", length));
    svg.append(Html.label(WIDTH - KEY_MARGIN, base, "end", "↑ N"));
    svg.append(key(image, base + 14));
    return svg(MARGIN + high * scale + FOOTER, label, svg);
  }

  private static String key(MapImage image, double top) {
    List<String> ramp = image.ramp();
    double swatch = (WIDTH - 2 * KEY_MARGIN) / ramp.size();
    double span = image.most() - image.least();
    StringBuilder svg = new StringBuilder();
    for (int i = 0; i < ramp.size(); i++) {
      svg.append(
          format(
              "<rect x=\"%.1f\" y=\"%.0f\" width=\"%.1f\" height=\"14\" fill=\"%s\"/>",
              KEY_MARGIN + i * swatch, top, swatch, ramp.get(i)));
    }
    int stride = tick(image.most() - span / 5, span).length() > 7 ? ramp.size() / 2 : 2;
    for (int i = 0; i <= ramp.size(); i += stride) {
      double x = KEY_MARGIN + i * swatch;
      svg.append(format("<path class=\"scale\" d=\"M%.1f %.0fv5\"/>", x, top + 14));
      svg.append(
          Html.label(x, top + 33, "middle", tick(image.least() + span * i / ramp.size(), span)));
    }
    return svg.toString();
  }

  /** With the digits that tell it from its neighbours on a scale. */
  private static String tick(double value, double span) {
    BigDecimal rounded =
        new BigDecimal(value)
            .setScale((int) -Math.floor(Math.log10(span / 200)), RoundingMode.HALF_EVEN)
            .stripTrailingZeros();
    String plain = rounded.toPlainString();
    return plain.length() <= 12 ? plain : rounded.toString();
  }

  /** Each place's value against what the others foretell. */
  private String plot() {
    SamplePoints places = map.places();
    List<Estimate> foretold = map.crossValidation().foretold();
    int count = Math.min(MOST_DOTS, places.size());
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    IntStream.range(0, count).mapToDouble(places::value).forEach(all);
    foretold.stream().limit(count).mapToDouble(Estimate::value).forEach(all);
    double spread = all.getMax() - all.getMin();
    double span = 1.1 * (spread > 0 ? spread : Math.max(1, 1e-3 * Math.abs(all.getMax())));
    double least = all.getMin() - (span - spread) / 2;
    double scale = PLOT_SIDE / span;
    double bottom = MARGIN + PLOT_SIDE;
    StringBuilder svg = new StringBuilder();
    double step = Html.roundDown(span / 2.5);
    double first = Math.ceil(least / step) * step;
    for (int i = 0; i * step < span && first + i * step <= least + span; i++) {
      double at = (first + i * step - least) * scale;
      svg.append(
          format(
              "<path class=\"grid\" d=\"M%.1f %.0fV%.0fM%.0f %.1fh%.0f\"/>",
              PLOT_LEFT + at, MARGIN, bottom, PLOT_LEFT, bottom - at, PLOT_SIDE));
      String text = tick(first + i * step, span);
      svg.append(Html.label(PLOT_LEFT + at, bottom + 17, "middle", text));
      svg.append(Html.label(PLOT_LEFT - 6, bottom - at + 4, "end", text));
    }
    svg.append(
        format(
            "<path class=\"edge\" d=\"M%1$.0f %2$.0fh%3$.0fv%3$.0fh-%3$.0fzm0 %3$.0fl%3$.0f"
                + " -%3$.0f\"/>",
            PLOT_LEFT, MARGIN, PLOT_SIDE));
    for (int place = 0; place < count; place++) {
      double x = PLOT_LEFT + (places.value(place) - least) * scale;
      svg.append(dot("pair", x, bottom - (foretold.get(place).value() - least) * scale, 2.5));
    }
    svg.append(Html.label(PLOT_LEFT + PLOT_SIDE / 2, bottom + 37, "middle", "Measured"));
    svg.append("<g transform=\"rotate(-90)\">")
        .append(Html.label(PLOT_SIDE / 2 - bottom, 18, "middle", "Estimated from the others"))
        .append("</g>");
    return svg(bottom + 48, "Estimated against measured values", svg);
  }

  private static String dot(String cssClass, double x, double y, double radius) {
    return format(
        "<circle class=\"%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"/>", cssClass, x, y, radius);
  }

  private static String svg(double height, String label, CharSequence content) {
    return format(
        "<svg viewBox=\"0 0 %.0f %.0f\" role=\"img\" aria-label=\"%s\">\n%s</svg>",
        WIDTH, height, Html.escape(label), content);
  }
}
