package org.hoverglean.report;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hoverglean.Text;
import org.hoverglean.analysis.FlownSortie;
import org.hoverglean.analysis.HoverTable;
import org.hoverglean.analysis.PlanDeviations;
import org.hoverglean.analysis.PlanDeviations.FlightPhase;
import org.hoverglean.analysis.PlanProgress;

/** The part of a report that sets each hover, and each phase of the flight, beside the plan's. */
final class PlannedAgainstFlown {
  private static final Set<String> PLANNED =
      Set.of(
          "hold_s", "planned_slots", "planned_readings", "planned_duration_s", "planned_length_m");

  /** What the page shows of a moving flight, in this order. hovers.csv has the rest too. */
  private static final List<String> MOVING =
      List.of(
          "planned_arrival_s",
          "arrival_s",
          "planned_duration_s",
          "duration_s",
          "planned_length_m",
          "length_m",
          "planned_speed_m_s",
          "speed_m_s",
          "drift_m",
          "planned_slots",
          "slots",
          "planned_readings",
          "readings",
          "new_sensors");

  /** Left out where logs are downloaded, since slots then only serve to find the sensors. */
  private static final Set<String> OF_SLOTS =
      Set.of(
          "planned_slots",
          "slots",
          "new_sensors",
          "theorem_1",
          "planned_slot_success",
          "slot_success");

  private PlannedAgainstFlown() {}

  static String of(List<FlownSortie> flights, boolean recorded) {
    Map<String, List<FlightPhase>> phases =
        flights.stream()
            .flatMap(flight -> new PlanDeviations(flight, 0, recorded).parts().stream())
            .collect(
                Collectors.groupingBy(FlightPhase::name, LinkedHashMap::new, Collectors.toList()));
    String rows =
        phases.values().stream().map(PlannedAgainstFlown::row).collect(Collectors.joining());
    String theorem =
        " A slot is one chance for a sensor to send, and its success is the share of slots that"
            + " gave a packet. The ideal is that at the best load (the paper's Theorem 1); the plan"
            + " expects less where sensors run out.";
    PlanProgress progress = new PlanProgress(flights);
    boolean twice =
        progress.hovers() < flights.stream().mapToInt(flight -> flight.hovers().size()).sum();
    String[] headings = {"Where the time went", "Plan (s)", "Flown (s)", "Difference"};
    HoverTable table = new HoverTable(flights, recorded);
    String legend =
        table.words().anyStretch()
            ? "Arrivals count from arming. A speed is the mean over its leg, corners included."
                + " Drift is the furthest from the planned line or place."
            : "Arrivals count from arming, and the plan's have every hold in full. Drift is the"
                + " furthest from the planned place."
                + (recorded && !table.isOfLoggers() ? theorem : "");
    String again =
        " A "
            + table.words().singular()
            + " has a row, and a number, for each flight that was to fly it.";
    return Html.heading("Planned against flown")
        + hovers(table, progress)
        + Html.note(legend + (twice ? again : ""))
        + (phases.isEmpty() ? "" : Html.table("numbers named", rows, headings));
  }

  /** One phase, over all the flights. */
  private static String row(List<FlightPhase> all) {
    double planned = all.stream().mapToDouble(FlightPhase::plannedSeconds).sum();
    double flown = all.stream().mapToDouble(FlightPhase::flownSeconds).sum();
    String over = format("%+d", Math.round(flown) - Math.round(planned));
    return Html.row("td", all.get(0).name(), format("%.0f", planned), format("%.0f", flown), over);
  }

  private static String hovers(HoverTable table, PlanProgress progress) {
    List<HoverTable.Column> ordered =
        table.words().anyStretch()
            ? MOVING.stream()
                .flatMap(key -> table.columns().stream().filter(column -> column.key().equals(key)))
                .toList()
            : table.columns();
    List<HoverTable.Column> columns =
        ordered.stream()
            .filter(column -> !(table.isOfLoggers() && OF_SLOTS.contains(column.key())))
            .toList();
    Map<String, Integer> groups = new LinkedHashMap<>();
    List<String> totals = new ArrayList<>(List.of("All"));
    for (HoverTable.Column column : columns) {
      groups.merge(column.group(), 1, Integer::sum);
      double sum =
          table.rows().stream()
              .mapToDouble(row -> counted(column, row, progress))
              .filter(Double::isFinite)
              .sum();
      totals.add(column.summed() ? cell(column, sum) : "");
    }
    StringBuilder html = new StringBuilder("<div class=\"scroll\"><table class=\"numbers\">\n");
    html.append(
        "<thead><tr><th rowspan=\"2\">" + (table.words().anyStretch() ? "No." : "Hover") + "</th>");
    groups.forEach(
        (name, n) ->
            html.append(n == 1 ? "<th>" : "<th colspan=\"" + n + "\">").append(name + "</th>"));
    String[] headings = columns.stream().map(HoverTable.Column::heading).toArray(String[]::new);
    html.append("</tr>\n").append(Html.row("th", headings)).append("</thead>\n<tbody>\n");
    for (HoverTable.Row row : table.rows()) {
      List<String> cells = new ArrayList<>(List.of(Integer.toString(row.number())));
      for (HoverTable.Column column : columns) {
        boolean missed = column.key().equals("duration_s") && !row.hover().wasVisited();
        String why =
            row.hover().wasSkipped()
                ? "skipped"
                : progress.wasHandedOn(row.flight(), row.hover()) ? "resumed" : "missed";
        cells.add(missed ? why : cell(column, column.value().applyAsDouble(row)));
      }
      html.append(Html.row("td", cells.toArray(String[]::new)));
    }
    html.append("</tbody>\n<tfoot>").append(Html.row("td", totals.toArray(String[]::new)));
    return html + "</tfoot>\n</table></div>\n";
  }

  /** What a resumed plan took over is in its rows, and must not be in the total twice. */
  private static double counted(
      HoverTable.Column column, HoverTable.Row row, PlanProgress progress) {
    double value = column.value().applyAsDouble(row);
    return PLANNED.contains(column.key())
        ? value * progress.share(row.flight(), row.hover())
        : value;
  }

  private static String cell(HoverTable.Column column, double value) {
    return Double.isFinite(value) ? Text.fixed(value, column.decimals()) : "";
  }
}
