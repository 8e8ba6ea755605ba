package org.hoverglean.report;

import static org.hoverglean.Text.format;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.analysis.SensorForecast;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.mission.Goal;
import org.hoverglean.plan.Backlogs;
import org.hoverglean.plan.HoverWords;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.PlanStatements;
import org.hoverglean.plan.RouteExtent;
import org.hoverglean.plan.check.PlanWarnings;
import org.hoverglean.plan.check.RouteCheck;
import org.hoverglean.planner.trial.CoverageForecast;

/** plan.html: one page that opens offline. */
public final class PlanPage {
  public static final String NAME = "plan.html";

  /** Light to dark, so that the order survives grey print and colour blindness. */
  private static final List<String> ERROR_RAMP =
      List.of("#fff7e0", "#fee6a8", "#fdc877", "#fba252", "#ef7338", "#cf4a27", "#9c2a1c");

  private static final List<String> HEARD_RAMP =
      List.of("#f4faef", "#d9efcf", "#b2dfb0", "#7fc698", "#4da98a", "#268580", "#0f5f6e");

  private PlanPage() {}

  public static String render(Plan plan) {
    Goal goal = plan.mission().goal();
    boolean kept = plan.keepsItsPromise();
    String headline =
        (plan.promise().isEmpty()
                ? "Planned for "
                : kept ? "Meets its goal: " : "Falls short of its goal: ")
            + goal.describe();
    String detail =
        plan.promise()
            .map(
                promise ->
                    Text.capitalised(promise.describe(goal))
                        + ". The brackets show a 95 % confidence interval.")
            .orElse("It was not tried in simulation.");
    List<SensorForecast> known = SensorForecast.of(plan);
    SensorForecastSection sensors = new SensorForecastSection(known);
    // Where each sensor has its own mark, only a map's error is left to shade.
    Optional<CoverageForecast> forecast =
        known.isEmpty() || goal instanceof Goal.Mse ? CoverageForecast.of(plan) : Optional.empty();
    HoverWords words = HoverWords.of(plan.hovers());
    Map<String, String> slots = new HashMap<>();
    slots.put(
        "method",
        Html.escape(
            format(
                "%.2f ha%s",
                plan.mission().field().areaM2() / 1e4,
                plan.method().equals("paper") ? ", by the paper's method" : "")));
    slots.put("tone", kept ? "good" : "short");
    slots.put("headline", Html.escape(headline));
    slots.put("detail", Html.escape(detail));
    slots.put("figures", figures(plan));
    slots.put("map", map(plan, forecast, sensors));
    slots.put("keys", keys(plan, words) + sensors.keys());
    slots.put("sensors", sensors.table(words));
    slots.put(
        "time",
        (words.anyStretch() ? HeightProfile.of(plan) : chart(plan)) + comparison(plan, words));
    slots.put("hovers", new PlannedHoverTable(plan).html());
    slots.put("otherWay", PlanStatements.againstTheOtherWay(plan).map(Html::note).orElse(""));
    slots.put(
        "cautions",
        Html.each(
            Stream.concat(
                    PlanStatements.whenToTakeOff(plan).stream(), PlanWarnings.of(plan).stream())
                .toList(),
            "<li>",
            "</li>\n"));
    return Html.page("plan.html", slots);
  }

  private static String figures(Plan plan) {
    RouteExtent extent = RouteExtent.of(plan);
    HoverWords words = HoverWords.of(plan.hovers());
    return Html.figure(Integer.toString(plan.hovers().size()), words.plural())
        + (plan.sorties().size() > 1
            ? Html.figure(
                Text.duration(plan.makespanSeconds()),
                "to the last of " + plan.sorties().size() + " landings")
            : "")
        + Html.figure(Text.duration(plan.expectedSeconds()), "expected flight time")
        + (plan.totalSeconds() - plan.expectedSeconds() < 1
            ? ""
            : Html.figure(Text.duration(plan.totalSeconds()), "at the longest"))
        + Backlogs.of(plan.mission())
            .map(backlogs -> Html.figure(Long.toString(backlogs.totalRecords()), "records waiting"))
            .orElse(Html.figure(format("%.0f", plan.expectedUplinks()), "readings"))
        + Html.figure(format("%.0f m", extent.lowestM()), "lowest height")
        + Html.figure(format("%.0f m", extent.farthestM()), "farthest from the dock")
        + plan.baseline()
            .filter(Plan.Baseline::kept)
            .map(
                paper ->
                    words.anyStretch()
                        ? Html.figure(
                            format("%.0f %%", 100 * plan.totalSeconds() / paper.totalSeconds()),
                            "of the paper's time")
                        : Html.figure(
                            format(
                                "%.0f %%",
                                100 * (1 - plan.circuitSeconds() / paper.circuitSeconds())),
                            "less circuit than the paper"))
            .orElse("");
  }

  private static String map(
      Plan plan, Optional<CoverageForecast> forecast, SensorForecastSection sensors) {
    MapCanvas map = MapCanvas.around(plan.mission(), plan.sorties(), List.of());
    map.field(plan.mission().field(), "field");
    forecast.ifPresent(values -> shade(map, plan, values));
    map.field(plan.mission().field(), "outline");
    map.zones(plan.mission());
    if (SensorForecast.needsDisks(plan.mission())) {
      plan.sorties().forEach(map::disks);
    }
    plan.sorties().forEach(map::route);
    plan.sorties()
        .forEach(
            sortie ->
                new RouteCheck(plan.mission(), sortie)
                    .blockedStretches()
                    .forEach(map::blockedReturn));
    sensors.draw(map, plan.mission().frame());
    plan.sorties().forEach(sortie -> map.markers(sortie, hover -> false));
    return map.finish("Map of the plan");
  }

  private static String keys(Plan plan, HoverWords words) {
    boolean blocked =
        plan.sorties().stream()
            .anyMatch(sortie -> new RouteCheck(plan.mission(), sortie).returnWarning().isPresent());
    return MapKeys.ground(plan.mission(), "outline")
        + MapKeys.line("route", "Route")
        + (blocked ? MapKeys.line("blocked", "No clear straight return (RTL)") : "")
        + MapKeys.hovers(words)
        + MapKeys.DOCK;
  }

  private static void shade(MapCanvas map, Plan plan, CoverageForecast forecast) {
    double highest = Arrays.stream(forecast.values()).filter(Double::isFinite).max().orElse(1);
    double most =
        plan.mission().goal() instanceof Goal.Mse goal
            ? goal.limit()
            : Math.max(0.01, Math.ceil(100 * highest) / 100);
    List<String> ramp = forecast.isError() ? ERROR_RAMP : HEARD_RAMP;
    map.squares(
        plan.mission().field(),
        forecast.places(),
        forecast.spacingM(),
        i ->
            Optional.of(forecast.values()[i])
                .filter(Double::isFinite)
                .map(value -> MapImage.shade(ramp, value, 0, most)));
    if (forecast.isError()) {
      map.colourKey(ramp, "Predicted mean squared error", "0", Text.number(most) + " (goal)");
    } else {
      map.colourKey(ramp, "Chance that a sensor is heard", "0", format("%.0f %%", 100 * most));
    }
  }

  /** A plan for known sensors weighs places, and no numbers of hovers. */
  private static String chart(Plan plan) {
    return plan.candidates().isEmpty()
        ? ""
        : TextFiles.resource(PlanPage.class, "circuit-chart.html")
            .replace("{{chart}}", CircuitTimeChart.draw(plan));
  }

  private static String kept(Plan plan) {
    return plan.promise().isEmpty() ? "not tried" : plan.keepsItsPromise() ? "yes" : "no";
  }

  /** A moving plan has no circuit of hovers, so only its flight time compares. */
  private static String comparison(Plan plan, HoverWords words) {
    Plan.Baseline paper = plan.baseline().orElse(null);
    if (paper == null) {
      return "";
    }
    DoubleFunction<String> seconds = value -> format("%.1f s", value);
    DoubleFunction<String> circuit = words.anyStretch() ? value -> "" : seconds;
    return Html.table(
        "numbers named",
        Html.row(
                "td",
                "This plan",
                words.eachKind(),
                circuit.apply(plan.circuitSeconds()),
                seconds.apply(plan.totalSeconds()),
                kept(plan))
            + Html.row(
                "td",
                "The paper's method",
                Text.count(paper.hovers(), "hover"),
                circuit.apply(paper.circuitSeconds()),
                seconds.apply(paper.totalSeconds()),
                paper.kept() ? "yes" : "no")
            + Html.row(
                "td",
                "Saving",
                "",
                circuit.apply(paper.circuitSeconds() - plan.circuitSeconds()),
                seconds.apply(paper.totalSeconds() - plan.totalSeconds()),
                ""),
        "",
        "Listening",
        words.anyStretch() ? "" : "Circuit of the hovers",
        "Flight time, at the longest",
        "Meets the goal");
  }
}
