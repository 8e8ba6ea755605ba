package org.hoverglean.report;

import static org.hoverglean.Text.format;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.hoverglean.Text;
import org.hoverglean.analysis.SensorForecast;
import org.hoverglean.analysis.SensorForecast.Grade;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.plan.HoverWords;

/** Each registered sensor's chance of being heard, for plan.html: marks, their key, and a table. */
final class SensorForecastSection {
  /** More would make the page slow. The worst are kept. */
  private static final int MOST_MARKS = 10_000;

  private static final int MOST_ROWS = 200;

  /** A grade has its own shape, for grey print. The outline is a path from the mark's middle. */
  private record Glyph(String cssClass, String outline, String meaning) {}

  private final List<SensorForecast> sensors;

  /** The worst come first. */
  SensorForecastSection(List<SensorForecast> sensors) {
    this.sensors = sensors;
  }

  private static Glyph markOf(Grade grade) {
    return switch (grade) {
      case LIKELY ->
          new Glyph("likely", "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", "Sensor: chance 95 % or more");
      case DOUBTFUL -> new Glyph("doubtful", "m0-6l6 10h-12z", "50 to 94 %");
      case UNLIKELY -> new Glyph("unlikely", "m0-6l6 6l-6 6l-6-6z", "Under 50 %");
      case LEFT_OUT -> new Glyph("left-out", "m-4-4l8 8m0-8l-8 8", "Left out");
    };
  }

  /** The worst are drawn last, so that no other hides them. */
  void draw(MapCanvas map, LocalFrame frame) {
    for (int i = Math.min(MOST_MARKS, sensors.size()) - 1; i >= 0; i--) {
      SensorForecast forecast = sensors.get(i);
      Glyph mark = markOf(forecast.grade());
      map.mark(
          mark.cssClass(),
          frame.toLocal(forecast.sensor().position()),
          mark.outline(),
          forecast.describe());
    }
  }

  String keys() {
    return sensors.isEmpty()
        ? ""
        : Arrays.stream(Grade.values())
            .sorted(Comparator.reverseOrder())
            .map(SensorForecastSection::markOf)
            .map(
                mark ->
                    format(
                        "<span><svg><path class=\"%s\" d=\"M12 7%s\"/></svg> %s</span>\n",
                        mark.cssClass(), mark.outline(), mark.meaning()))
            .collect(Collectors.joining());
  }

  String table(HoverWords words) {
    if (sensors.isEmpty()) {
      return "";
    }
    String rest =
        sensors.size() > MOST_ROWS
            ? format(
                " plan.json has the other %s.", Text.count(sensors.size() - MOST_ROWS, "sensor"))
            : "";
    return "<h2>Sensors</h2>\n"
        + "<p class=\"note\">A sensor's chance is the share of the simulated flights that"
        + " heard it. One that is left out may still be heard "
        + (words.anyStretch() ? "on the way to another" : "from another's hover")
        + ". The"
        + " worst come first."
        + rest
        + "</p>\n<div class=\"scroll\"><table class=\"sensors\">\n<thead>"
        + Html.row("th", "Sensor", "Latitude, longitude", "Chance", "Left out because")
        + "</thead>\n<tbody>\n"
        + sensors.stream()
            .limit(MOST_ROWS)
            .map(SensorForecastSection::row)
            .collect(Collectors.joining())
        + "</tbody>\n</table></div>\n";
  }

  private static String row(SensorForecast forecast) {
    return Html.row(
        "td",
        forecast.sensor().label(),
        forecast.sensor().position().toString(),
        forecast.chanceText(),
        forecast.reason().orElse(""));
  }
}
