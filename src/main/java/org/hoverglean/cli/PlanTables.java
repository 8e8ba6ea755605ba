package org.hoverglean.cli;

import static org.hoverglean.Text.format;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoverglean.Text;
import org.hoverglean.plan.Backlogs;
import org.hoverglean.plan.HoverWords;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.check.PlanWarnings;
import org.hoverglean.report.PlannedHoverTable;

/** A plan for a person to read. */
final class PlanTables {
  private PlanTables() {}

  static void print(Plan plan, PrintWriter out) {
    HoverWords words = HoverWords.of(plan.hovers());
    if (!words.anyStretch()) {
      printCandidates(plan, out);
    }
    for (int number = 1; number <= plan.sorties().size(); number++) {
      out.println();
      out.println(
          plan.sorties().size() > 1
              ? plan.describeSortie(number)
              : (words.anyStretch() ? "Where each listening leg ends" : "Hover locations")
                  + ", from the dock at "
                  + plan.sortie(1).dock());
      print(new PlannedHoverTable(plan), plan.sortie(number), out);
    }
    out.println();
    out.println(
        format(
            "%.2f ha, %s: %s of flight time%s, %s.",
            plan.mission().field().areaM2() / 1e4,
            words.eachKind(),
            Text.duration(plan.totalSeconds()),
            words.anyStretch() || plan.candidates().isEmpty()
                ? ""
                : format(" (%.1f s of circuit)", plan.circuitSeconds()),
            expected(plan)));
    plan.statements().forEach(out::println);
    PlanWarnings.of(plan).forEach(out::println);
  }

  private static void printCandidates(Plan plan, PrintWriter out) {
    int chosen = plan.hovers().size();
    if (!plan.candidates().isEmpty()) {
      out.println("Time for the circuit of hovers, by their number");
      out.println("Hovers  Radius m  Listen s  Travel s  Circuit s");
    }
    for (Plan.Candidate c : plan.candidates()) {
      out.println(
          format(
              "%6d  %8.1f  %8.1f  %8.1f  %9.1f%s",
              c.hovers(),
              c.radiusM(),
              c.hoverSeconds(),
              c.travelSeconds(),
              c.circuitSeconds(),
              c.hovers() == chosen ? "  <- chosen" : ""));
    }
    if (plan.candidates().stream()
        .anyMatch(c -> c.hovers() != chosen && c.circuitSeconds() < plan.circuitSeconds())) {
      out.println(
          "Other rows are estimates. The choice also counts the dock, the climb, zones and"
              + " batteries.");
    }
  }

  private static void print(PlannedHoverTable table, Sortie sortie, PrintWriter out) {
    List<String[]> rows = new ArrayList<>();
    rows.add(table.headings());
    sortie.hovers().forEach(hover -> rows.add(table.cells(rows.size(), hover)));
    int[] widths = new int[table.headings().length];
    rows.forEach(row -> Arrays.setAll(widths, i -> Math.max(widths[i], row[i].length())));
    for (String[] row : rows) {
      out.println(
          IntStream.range(0, row.length)
              .mapToObj(i -> " ".repeat(widths[i] - row[i].length()) + row[i])
              .collect(Collectors.joining("  ")));
    }
  }

  private static String expected(Plan plan) {
    long uplinks = Math.round(plan.expectedUplinks());
    return Backlogs.of(plan.mission())
        .map(
            backlogs ->
                format(
                    "about %s to download. The site has about %s waiting",
                    Text.count(uplinks, "sensor"), Text.count(backlogs.totalRecords(), "record")))
        .orElse("about " + Text.count(uplinks, "reading"));
  }
}
