package org.hoverglean.formats.mission;

import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.formats.Quantity;
import org.hoverglean.kriging.Matern;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Sensors;

/** The {@code goal} of a mission file, both ways. */
final class GoalKeys {
  private GoalKeys() {}

  static Goal read(ParsedNode node) {
    String kind =
        node.allow("samples", "sensors", "confidence", "mse", "covariance")
            .oneOf("samples", "sensors", "mse");
    if (kind.equals("sensors")) {
      return distinct(node.allow("sensors", "confidence"));
    }
    if (kind.equals("samples")) {
      return new Goal.Samples(node.allow("samples").get("samples").whole(1, 100_000_000));
    }
    ParsedNode given =
        node.allow("mse", "covariance").get("covariance").allow("variance", "range", "smoothness");
    Matern covariance =
        new Matern(
            given.get("variance").number(1e-12, 1e12),
            given.get("range").quantity(Quantity.LENGTH, 0.1, 100_000),
            given.find("smoothness").map(value -> value.number(0.1, 10)).orElse(0.5));
    double limit = node.get("mse").number(0, 1e12);
    if (limit == 0 || limit >= covariance.variance()) {
      throw node.get("mse")
          .error(
              limit == 0
                  ? "No flight gives an error of 0."
                  : "The error is within that limit before any flight.",
              "Give an mse above 0 and below the variance, "
                  + Text.number(covariance.variance())
                  + ".");
    }
    return new Goal.Mse(limit, covariance);
  }

  private static Goal distinct(ParsedNode goal) {
    ParsedNode sensors = goal.get("sensors");
    boolean percent = sensors.text().contains("%");
    if (sensors.text().matches("0?[.,]\\d+")) {
      throw sensors.error(
          "goal.sensors is " + sensors.text() + ", which is no whole number.",
          "Write a share as a percentage, such as 90 %.");
    }
    return new Goal.Distinct(
        percent ? sensors.quantity(Quantity.PERCENT, 0.01, 100) : sensors.whole(1, Sensors.MAX),
        percent,
        goal.optional("confidence", Quantity.PERCENT, 50, 99.9)
            .orElse(Goal.Distinct.USUAL_CONFIDENCE_PERCENT));
  }

  static Json.Fields write(Goal goal) {
    if (goal instanceof Goal.Mse mse) {
      Matern covariance = mse.covariance();
      return Json.object("mse", mse.limit())
          .with(
              "covariance",
              Json.object("variance", covariance.variance())
                  .with("range", Quantity.LENGTH.write(covariance.rangeM()))
                  .with("smoothness", covariance.smoothness()));
    }
    if (goal instanceof Goal.Distinct distinct) {
      return Json.object(
              "sensors",
              distinct.percent()
                  ? Quantity.PERCENT.write(distinct.amount())
                  : (Object) distinct.amount())
          .with("confidence", Quantity.PERCENT.write(distinct.confidencePercent()));
    }
    return Json.object("samples", ((Goal.Samples) goal).count());
  }
}
