package org.hoverglean.report;

import static org.hoverglean.Text.format;

import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.hoverglean.Text;
import org.hoverglean.formats.UtcText;

/** A small chart as inline SVG. Those of one flight share a width and an axis, so they line up. */
final class SvgChart {
  private static final double WIDTH = 900;
  private static final double MARGIN = 56;

  /** Room for the names of sensors. */
  private static final double WIDE_MARGIN = 128;

  private static final int LONGEST_LABEL = 16;
  private static final double RIGHT = WIDTH - 14;
  private static final double TOP = 26;
  private static final double FOOT = 24;

  /** A line is broken where its points are this many times further apart than usual. */
  private static final double GAP = 8;

  private static final double LEAST_GAP = 3;

  private final double margin;
  private final double height;
  private final double left;
  private final double right;
  private final double bottom;
  private final double top;
  private final String title;
  private final StringBuilder svg = new StringBuilder();

  /** It takes in both ranges, whatever their size. */
  SvgChart(String title, double height, double left, double right, DoubleSummaryStatistics values) {
    this(title, MARGIN, height, left, right, values);
  }

  private SvgChart(
      String title,
      double margin,
      double height,
      double left,
      double right,
      DoubleSummaryStatistics values) {
    this.title = title;
    this.margin = margin;
    this.height = height;
    this.left = left;
    this.right = Math.max(right, left + 1);
    // A water content of 0.21 to 0.24 needs a finer scale than 1, and noise around 0 does not.
    double size = Math.max(Math.abs(values.getMin()), Math.abs(values.getMax()));
    double span =
        Math.max(size > 1e-6 ? Math.min(1, size / 20) : 1, values.getMax() - values.getMin());
    double tick = Html.roundDown(span / 2);
    bottom = tick * Math.floor(values.getMin() / tick + 0.1);
    top = Math.max(bottom + tick, tick * Math.ceil(values.getMax() / tick - 0.1));
    for (int i = 0; values.getCount() > 0 && bottom + i * tick <= top + tick / 2 && i < 10; i++) {
      double y = y(bottom + i * tick);
      svg.append(format("<path class=\"grid\" d=\"M%.0f %.1fH%.0f\"/>", margin, y, RIGHT));
      svg.append(
          Html.label(margin - 8, y + 4, "end", Text.number(Math.rint(bottom / tick + i) * tick)));
    }
    svg.append(
        format(
            "<text class=\"title\" x=\"%.0f\" y=\"15\">%s</text>\n", margin, Html.escape(title)));
  }

  /** Minutes and seconds along the foot. */
  SvgChart timed() {
    double step =
        DoubleStream.of(1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800)
            .filter(seconds -> seconds * 12 >= right - left)
            .findFirst()
            .orElse(3600 * Math.ceil((right - left) / 3600 / 12));
    return ticks(step, Text::clock);
  }

  SvgChart counted(String unit) {
    return ticks(Html.roundDown((right - left) / 5), value -> Text.number(value) + unit);
  }

  /**
   * With days or hours along the foot, which is in Unix milliseconds. Without values, it is for
   * rows of bars.
   */
  static SvgChart dated(
      String title, double height, LongSummaryStatistics span, DoubleSummaryStatistics values) {
    double hour = 3_600_000;
    double hours = (double) (span.getMax() - span.getMin()) / hour;
    double step =
        DoubleStream.of(0.25, 1, 3, 6, 12, 24, 48, 72, 168)
            .filter(each -> each * (each < 24 ? 5 : 7) >= hours)
            .findFirst()
            .orElse(168 * Math.ceil(hours / 168 / 7));
    return new SvgChart(
            title, WIDE_MARGIN, height, (double) span.getMin(), (double) span.getMax(), values)
        .ticks(
            hour * step,
            ms -> UtcText.toMinute(Instant.ofEpochMilli((long) ms)).replace(" 00:00", ""));
  }

  private SvgChart ticks(double step, DoubleFunction<String> label) {
    for (double i = Math.ceil(left / step); i * step <= right; i++) {
      double x = x(i * step);
      svg.append(format("<path class=\"scale\" d=\"M%.1f %.0fv4\"/>", x, height - FOOT));
      svg.append(
          Html.label(
              x,
              height - 6,
              x > RIGHT - Math.max(16, 3.5 * label.apply(i * step).length() - 14)
                  ? "end"
                  : "middle",
              label.apply(i * step)));
    }
    return this;
  }

  void band(double from, double to, String label) {
    // Less a hair, so that two which meet can be told apart.
    double width = Math.max(1, x(to) - x(from) - 1);
    svg.append(
        "<rect class=\"band\" x=\""
            + Text.fixed(x(from), 1)
            + "\" y=\""
            + TOP
            + "\" width=\""
            + Text.fixed(width, 1)
            + "\" height=\""
            + (height - TOP - FOOT)
            + "\"/>");
    if (width >= 7 * label.length() && !label.isEmpty()) {
      svg.append(Html.label(x(from) + width / 2, height - FOOT - 5, "middle", label));
    }
  }

  void mark(double at, String tip) {
    svg.append(
        format(
            "<path class=\"mark\" d=\"M%.1f %.0fV%.0f\"><title>%s</title></path>",
            x(at), TOP, height - FOOT, Html.escape(tip)));
  }

  /** Of the points in one column of pixels, only the lowest and the highest are drawn. */
  <T> void line(
      String cssClass, List<T> points, ToDoubleFunction<T> across, ToDoubleFunction<T> up) {
    StringBuilder path = new StringBuilder();
    double usual = (right - left) / Math.max(1, points.size());
    double last = Double.NEGATIVE_INFINITY;
    for (int start = 0, end = 0; start < points.size(); start = end) {
      double first = across.applyAsDouble(points.get(start));
      long column = Math.round(x(first));
      DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
      for (;
          end < points.size() && Math.round(x(across.applyAsDouble(points.get(end)))) == column;
          end++) {
        ys.accept(y(up.applyAsDouble(points.get(end))));
      }
      path.append(first - last > Math.max(LEAST_GAP, GAP * usual) ? 'M' : 'L')
          .append(column)
          .append(' ')
          .append(Text.fixed(ys.getMin(), 1));
      path.append(ys.getMax() - ys.getMin() > 1 ? "V" + Text.fixed(ys.getMax(), 1) : "h0");
      last = across.applyAsDouble(points.get(end - 1));
    }
    svg.append("<path class=\"").append(cssClass).append("\" d=\"").append(path).append("\"/>\n");
  }

  void dot(double across, double up) {
    svg.append(format("<circle class=\"dot\" cx=\"%.1f\" cy=\"%.1f\" r=\"2\"/>", x(across), y(up)));
  }

  /** A line that is broken between its runs. A run of one point is a dot. */
  <T> void runs(
      String colour,
      String tip,
      List<List<T>> runs,
      ToDoubleFunction<T> across,
      ToDoubleFunction<T> up) {
    svg.append("<path class=\"series\" style=\"stroke:").append(colour).append("\" d=\"");
    for (List<T> run : runs) {
      svg.append(
          run.stream()
              .map(
                  point ->
                      Text.fixed(x(across.applyAsDouble(point)), 1)
                          + " "
                          + Text.fixed(y(up.applyAsDouble(point)), 1))
              .collect(Collectors.joining(" ", "M", "h0")));
    }
    svg.append("\"><title>").append(Html.escape(tip)).append("</title></path>\n");
  }

  /** Rows count from 0 at the top. */
  void bar(int row, double rowHeight, double from, double to, String colour, String tip) {
    svg.append(
        format(
            "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\""
                + " fill=\"%s\"><title>%s</title></rect>\n",
            x(from),
            TOP + row * rowHeight,
            Math.max(1, x(to) - x(from)),
            rowHeight - 4,
            colour,
            Html.escape(tip)));
  }

  /** Only the end of a long text has room. */
  void rowLabel(int row, double rowHeight, String text) {
    svg.append(
        Html.label(
            margin - 4,
            TOP + (row + 1) * rowHeight - 5,
            "end",
            text.length() > LONGEST_LABEL
                ? "…" + text.substring(text.length() - LONGEST_LABEL + 1)
                : text));
  }

  String finish() {
    return format(
        "<svg class=\"plot\" viewBox=\"0 0 %.0f %.0f\" role=\"img\" aria-label=\"%s\">\n%s</svg>\n",
        WIDTH, height, Html.escape(title), svg);
  }

  private double x(double value) {
    return margin + (RIGHT - margin) * Math.max(0, Math.min(1, (value - left) / (right - left)));
  }

  private double y(double value) {
    return Math.max(
        TOP - 6,
        Math.min(
            height - FOOT + 6,
            height - FOOT - (height - FOOT - TOP) * (value - bottom) / (top - bottom)));
  }
}
