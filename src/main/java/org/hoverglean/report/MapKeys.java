package org.hoverglean.report;

import static org.hoverglean.Text.format;

import org.hoverglean.analysis.SensorForecast;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.HoverWords;

/** The entries of a map's legend, as markup. */
final class MapKeys {
  static final String DOCK = square("Dock (take-off point)");
  static final String TRACK = line("track", "Track");

  private MapKeys() {}

  static String key(String shape, String name) {
    return "<span><svg>" + shape + "</svg> " + Html.escape(name) + "</span>\n";
  }

  static String line(String cssClass, String name) {
    return path(cssClass, "M0 7h24", name);
  }

  static String path(String cssClass, String outline, String name) {
    return key(format("<path class=\"%s\" d=\"%s\"/>", cssClass, outline), name);
  }

  static String circle(String cssClass, String name) {
    return key("<circle class=\"" + cssClass + "\" cx=\"12\" cy=\"7\" r=\"6\"/>", name);
  }

  static String square(String name) {
    return key("<rect class=\"dock\" x=\"7\" y=\"2\" width=\"10\" height=\"10\"/>", name);
  }

  private static String area(String cssClass, String name) {
    return key(
        "<rect class=\"" + cssClass + "\" x=\"2\" y=\"2\" width=\"20\" height=\"10\"/>", name);
  }

  /** The field, and its zones and the radio's coverage if the map has them. */
  static String ground(Mission mission, String fieldClass) {
    return area(fieldClass, "Field")
        + (mission.keepOuts().isEmpty() ? "" : area("zone", "Keep out"))
        + (SensorForecast.needsDisks(mission) ? circle("disk", "Radio coverage") : "");
  }

  static String hovers(HoverWords words) {
    return (words.anyStretch() ? path("stretch", "M4 7h16", "Listening leg") : "")
        + (words.hovers() > 0 ? circle("hover", "Hover") : "");
  }
}
