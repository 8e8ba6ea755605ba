package org.hoverglean.analysis;

import static org.hoverglean.Text.format;

import org.hoverglean.Text;
import org.hoverglean.plan.Goal;

/** Whether a flight gave what its goal asked for, in a headline and a few sentences. */
public record Verdict(boolean good, String headline, String detail) {
  /** Counts within this many standard deviations of the plan's are put down to chance. */
  private static final double CHANCE = 2;

  static Verdict of(FlightSummary flight) {
    long planned = flight.hovers().stream().mapToLong(hover -> hover.planned().slots()).sum();
    long run = flight.hovers().stream().mapToLong(HoverResult::slots).sum();
    String slots =
        format(
            "%d of %d planned slots ran, at %d of %s.",
            run, planned, flight.visited().size(), Text.count(flight.hovers().size(), "hover"));
    if (run == 0) {
      return new Verdict(false, "Nothing was collected", "No slot ran.");
    }
    if (flight.plan().mission().goal() instanceof Goal.Mse goal) {
      return new Verdict(
          run == planned,
          run == planned ? "Every planned slot ran" : "The listening was cut short",
          format(
              "%s They were sized for a mean squared error of %s; this report does not measure the"
                  + " map's error.",
              slots, Text.number(goal.limit())));
    }
    int wanted = ((Goal.Samples) flight.plan().mission().goal()).count();
    if (flight.readings() >= wanted) {
      return new Verdict(
          true, format("Goal met: %d samples, for a goal of %d", flight.readings(), wanted), slots);
    }
    return new Verdict(
        false,
        format("Short of the goal: %d of %d samples", flight.readings(), wanted),
        slots + " " + shortfall(flight, run == planned));
  }

  private static String shortfall(FlightSummary flight, boolean allSlotsRan) {
    double expected =
        flight.hovers().stream()
            .mapToDouble(hover -> hover.slots() * hover.planned().slotSuccess())
            .sum();
    double variance =
        flight.hovers().stream()
            .mapToDouble(
                hover ->
                    hover.slots()
                        * hover.planned().slotSuccess()
                        * (1 - hover.planned().slotSuccess()))
            .sum();
    if (flight.readings() < expected - CHANCE * Math.sqrt(variance)) {
      return "They gave less than the model expects: disks that overhang the field hold fewer"
          + " sensors, or the density or the radio differs from the mission's.";
    }
    return allSlotsRan
        ? "The shortfall is within chance: the goal is a mean, which about half of all flights"
            + " miss."
        : "The slots that ran gave what the model expects.";
  }
}
