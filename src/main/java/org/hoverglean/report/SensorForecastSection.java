package org.hoverglean.report;

import static org.hoverglean.Text.format;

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
      case DOUBTFUL -> new Glyph("doubtful", "m0-6l6 10h-12z", "Sensor: chance 50 to 94 %");
      case UNLIKELY -> new Glyph("unlikely", "m0-6l6 6l-6 6l-6-6z", "Sensor: chance under 50 %");
      case LEFT_OUT -> new Glyph("left-out", "m-4-4l8 8m0-8l-8 8", "Sensor left out");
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
    return sensors.stream()
        .map(SensorForecast::grade)
        .distinct()
        .sorted(Comparator.reverseOrder())
        .map(SensorForecastSection::markOf)
        .map(mark -> MapKeys.path(mark.cssClass(), "M12 7" + mark.outline(), mark.meaning()))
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
    boolean anyLeftOut = sensors.get(0).leftOut().isPresent();
    String stillHeard =
        " A sensor that is left out can still be heard "
            + (words.anyStretch() ? "on the way to another." : "from another's hover.");
    return Html.heading("Sensors")
        + Html.note(
            "A sensor's chance is the share of the simulated flights that collected from it."
                + (anyLeftOut ? stillHeard : "")
                + " The worst come first."
                + rest)
        + Html.table(
            "sensors",
            sensors.stream()
                .limit(MOST_ROWS)
                .map(SensorForecastSection::row)
                .collect(Collectors.joining()),
            "Sensor",
            "Latitude, longitude",
            "Chance",
            anyLeftOut ? "Left out because" : "");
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
