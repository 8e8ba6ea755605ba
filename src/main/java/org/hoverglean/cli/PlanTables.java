package org.hoverglean.cli;

import static org.hoverglean.Text.format;

import java.io.PrintWriter;
import org.hoverglean.Text;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.HoverWords;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.check.PlanWarnings;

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
      if (plan.mission().sensors().areLorawan()) {
        printWaits(plan.sortie(number), out);
      } else if (words.anyStretch()) {
        printMoving(plan.sortie(number), out);
      } else {
        print(plan.sortie(number), out);
      }
    }
    out.println();
    out.println(
        format(
            "%.2f ha, %s: %s%s dock to dock, about %s.",
            plan.mission().field().areaM2() / 1e4,
            words.eachKind(),
            words.anyStretch() ? "" : format("%.1f s of circuit, ", plan.circuitSeconds()),
            Text.duration(plan.totalSeconds()),
            Text.count(Math.round(plan.expectedUplinks()), "reading")));
    plan.statements().forEach(out::println);
    PlanWarnings.of(plan).forEach(out::println);
  }

  private static void printCandidates(Plan plan, PrintWriter out) {
    int chosen = plan.hovers().size();
    if (!plan.candidates().isEmpty()) {
      out.println("Time for the circuit of hovers, by their number");
      out.println("    M  radius m  hovering s  travel s  circuit s");
    }
    for (Plan.Candidate c : plan.candidates()) {
      out.println(
          format(
              "%5d  %8.1f  %10.1f  %8.1f  %9.1f%s",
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

  private static void print(Sortie sortie, PrintWriter out) {

    out.println(
        " HL    latitude    longitude height m radius m  slots   SINR  send p listen s hold s");
    int number = 0;
    for (Hover h : sortie.hovers()) {
      out.println(
          format(
              "%3d %11.7f %12.7f %8.1f %8.1f %6d %6.2f %7.5f %8.1f %6d",
              ++number,
              h.position().lat(),
              h.position().lon(),
              h.heightM(),
              h.radiusM(),
              h.slots(),
              h.sinrThreshold(),
              h.transmitProbability(),
              h.listenSeconds(),
              h.holdSeconds()));
    }
  }

  private static void printWaits(Sortie sortie, PrintWriter out) {
    out.println(" HL    latitude    longitude height m  sensors   hold s");
    int number = 0;
    for (Hover h : sortie.hovers()) {
      out.println(
          format(
              "%3d %11.7f %12.7f %8.1f %8d %8d",
              ++number,
              h.position().lat(),
              h.position().lon(),
              h.heightM(),
              h.sensors().size(),
              h.holdSeconds()));
    }
  }

  private static void printMoving(Sortie sortie, PrintWriter out) {
    out.println(
        "No.    latitude    longitude   height m   radius m length m  speed m/s  slots listen s");
    int number = 0;
    for (Hover h : sortie.hovers()) {
      out.println(
          format(
              "%3d %11.7f %12.7f %10s %10s %8s %10s %6d %8.1f",
              ++number,
              h.position().lat(),
              h.position().lon(),
              Text.fromTo(h.startHeightM(), h.heightM()),
              Text.fromTo(h.radiusAt(0), h.radiusM()),
              h.isStretch() ? format("%.0f", h.lengthM()) : "hover",
              h.stretch().map(along -> format("%.1f", along.speed())).orElse("0"),
              h.slots(),
              h.listenSeconds()));
    }
  }
}
