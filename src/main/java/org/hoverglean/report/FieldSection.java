package org.hoverglean.report;

import static org.hoverglean.Text.format;

import org.hoverglean.Text;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.analysis.map.FieldMap;
import org.hoverglean.geo.Field;
import org.hoverglean.kriging.CrossValidation;

/** The part of a report that shows the measured quantity over the field, and its error. */
final class FieldSection {
  private FieldSection() {}

  static String of(FlightSummary flight) {
    FieldMap map = flight.map().orElse(null);
    if (map == null) {
      return Html.note(
          flight.placedSensors().isEmpty() && flight.readings() > 0
              ? "The sensors sent no positions, so there is no map. Add a sensor list"
                  + " (sensors.register) to the mission."
              : "Too few sensors gave a value for a map.");
    }
    Field field = flight.plan().mission().field();
    CrossValidation check = map.crossValidation();
    return "<div class=\"pair\">\n"
        + figure(field, MapImage.estimate(map), "Estimate")
        + figure(field, MapImage.error(map), "Standard error")
        + "</div>\n"
        + Html.note(
            format(
                "The first map estimates %s between %s (by ordinary kriging, with %s covariance),"
                    + " and the second shows how far off that is likely to be. The mean squared"
                    + " error is %s on average, and %s at the worst place. Estimated from the"
                    + " others, a sensor's value is typically off by %s%s. %s",
                flight
                    .downloads()
                    .mainQuantity()
                    .map(quantity -> "the latest " + quantity)
                    .orElse("the first value"),
                Text.count(map.places().size(), "sensor"),
                map.isGiven() ? "the mission's" : "a fitted",
                Text.rough(map.meanMse()),
                Text.rough(map.worstMse()),
                Text.rough(check.rmse()),
                Double.isFinite(check.standardisedRmse())
                    ? format(", which is %.2f times the stated error", check.standardisedRmse())
                    : "",
                map.fitInWords()));
  }

  private static String figure(Field field, MapImage image, String title) {
    MapCanvas canvas = MapCanvas.half(field);
    canvas.image(image.pngDataUri(), image.southWest(), image.northEast());
    canvas.field(field, "outline");
    canvas.colourKey(image.ramp(), title, Text.number(image.least()), Text.number(image.most()));
    return "<figure>" + canvas.finish(title + " over the field") + "</figure>\n";
  }
}
