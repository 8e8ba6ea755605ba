package org.hoverglean.analysis;

import static org.hoverglean.Text.format;

import org.hoverglean.Text;
import org.hoverglean.analysis.map.FieldMap;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;

/** Whether a flight gave what its goal asked for, in a headline and a few sentences. */
public record Verdict(boolean good, String headline, String detail) {
  /** Counts within this many standard deviations of the plan's are put down to chance. */
  private static final double CHANCE = 2;

  static Verdict of(FlightSummary flight) {
    Verdict verdict = ofGoal(flight);
    String missing =
        flight.missing().isEmpty()
            ? ""
            : " An earlier flight is not counted, since its folder was not found: "
                + Text.printable(flight.missing().get(0))
                + ".";
    long left = flight.sortiesLeft();
    if (verdict.good() || left == 0) {
      return new Verdict(verdict.good(), verdict.headline(), verdict.detail() + missing);
    }
    int all = flight.plan().sorties().size();
    return new Verdict(
        !flight.wasCutShort() && flight.latest().stream().allMatch(FlownSortie::wasStarted),
        format("%d of the plan's %d sorties flown", all - left, all),
        "The goal is for all of them together. To check it, run hoverglean report with every"
            + " flight's folder."
            + missing);
  }

  private static Verdict ofGoal(FlightSummary flight) {
    PlanProgress progress = flight.progress();
    long run = flight.hovers().stream().mapToLong(HoverResult::slots).sum();
    String reached = progress.visited() + " of " + progress.words().total();
    // A stretch has as many slots as the vehicle takes time for.
    String slots =
        format(
            "The radio listened %s %s%s.",
            flight.hasStretches() ? "on" : "at",
            reached,
            flight.plan().mission().sensors().areLoggers()
                ? ""
                : flight.hasStretches()
                    ? format(", for %d slots against %d in the plan", run, progress.plannedSlots())
                    : format(", for %d of %d planned slots", run, progress.plannedSlots()));
    // LoRaWAN sensors are heard on the way too.
    if (run == 0 && flight.readings() == 0 && flight.downloads().contacted().isEmpty()) {
      return new Verdict(false, "Nothing was collected", "The radio never began to listen.");
    }
    boolean whole = flight.plan().hovers().stream().allMatch(progress::hasListenedInFull);
    Mission mission = flight.plan().mission();
    if (mission.goal() instanceof Goal.Distinct goal) {
      return ofSensors(flight, goal, slots, whole);
    }
    if (mission.goal() instanceof Goal.Mse goal) {
      return ofMap(flight, goal, slots, whole);
    }
    int wanted = ((Goal.Samples) flight.plan().mission().goal()).count();
    String count = againstGoal(flight.readings(), "reading", "heard", wanted);
    if (flight.readings() >= wanted) {
      return new Verdict(true, "Goal met: " + count, slots);
    }
    return new Verdict(
        false,
        "Short of the goal: " + count,
        slots
            + " "
            + shortfall(flight, whole, "the goal is a mean, which about half of all flights miss"));
  }

  /** The goal is for the mean over flights at each place, which one flight's worst place passes. */
  private static Verdict ofMap(FlightSummary flight, Goal.Mse goal, String slots, boolean whole) {
    FieldMap map = flight.map().orElse(null);
    if (map == null) {
      return new Verdict(
          false, "No map could be made", slots + " Too few readings have a position and a value.");
    }
    String errors =
        format(
            "an error of %s on average and %s at the worst place, for a goal of %s",
            Text.rough(map.meanMse()), Text.rough(map.worstMse()), Text.number(goal.limit()));
    double ratio = map.crossValidation().standardisedRmse();
    if (ratio > 1.15 + 2 * CHANCE / Math.sqrt(map.places().size())) {
      return new Verdict(
          false,
          "The field is rougher than the mission says",
          format(
              "%s By the mission's covariance the map has %s, but its readings are %.1f times"
                  + " further off than that predicts. %s",
              slots, errors, ratio, map.fitInWords()));
    }
    if (map.worstMse() <= goal.limit()) {
      return new Verdict(true, "Goal met: " + errors, slots);
    }
    if (whole && !isBelowModel(flight) && map.meanMse() <= goal.limit()) {
      return new Verdict(
          true,
          "Goal met as planned: " + errors,
          slots
              + " The goal is for each place's mean over flights, and on one flight a few places"
              + " exceed it.");
    }
    return new Verdict(
        false,
        "Short of the goal: " + errors,
        slots + " " + shortfall(flight, whole, "the goal is a mean over flights"));
  }

  private static Verdict ofSensors(
      FlightSummary flight, Goal.Distinct goal, String slots, boolean whole) {
    Mission mission = flight.plan().mission();
    int wanted = flight.plan().sensorsNeeded(goal, mission.meanSensors());
    String lowered =
        wanted < goal.neededOf(mission.meanSensors())
            ? " The goal leaves out the sensors that the plan found out of reach."
            : "";
    String guess =
        goal.percent() && mission.sensors().count().isEmpty()
            ? " The share is of the number that the mission's density implies."
            : lowered;
    String count =
        againstGoal(
            flight.sensorsHeard(),
            "sensor",
            mission.sensors().areLoggers() ? "downloaded" : "heard",
            wanted);
    if (flight.sensorsHeard() >= wanted) {
      return new Verdict(true, "Goal met: " + count, slots + guess);
    }
    String chance =
        "the plan lets " + Text.number(100 - goal.confidencePercent()) + " % of flights miss";
    return new Verdict(
        false,
        "Short of the goal: " + count,
        slots + " " + shortfall(flight, whole, chance) + guess);
  }

  /** Not "30 of 27": a count may well pass its goal. */
  private static String againstGoal(long heard, String noun, String verb, int wanted) {
    return format("%s %s, goal %d", Text.count(heard, noun), verb, wanted);
  }

  private static boolean isBelowModel(FlightSummary flight) {
    double expected = flight.hovers().stream().mapToDouble(HoverResult::expectedUplinks).sum();
    double variance =
        flight.hovers().stream()
            .mapToDouble(hover -> hover.expectedUplinks() * (1 - hover.planned().slotSuccess()))
            .sum();
    return flight.readings() < expected - CHANCE * Math.sqrt(variance);
  }

  private static String shortfall(FlightSummary flight, boolean allSlotsRan, String chance) {
    if (flight.plan().mission().sensors().areLoggers()) {
      return "Records that were not downloaded stay on the sensors for the next visit, unless a"
          + " sensor's memory fills first.";
    }
    if (isBelowModel(flight)) {
      return "Fewer readings came than predicted: the field has fewer working sensors than the plan"
          + " assumes, or the radio differs from the mission's.";
    }
    return allSlotsRan
        ? "The shortfall is within chance: " + chance + "."
        : "The listening that took place gave as many readings as predicted.";
  }
}
