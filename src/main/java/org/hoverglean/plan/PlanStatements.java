package org.hoverglean.plan;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hoverglean.Text;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.LorawanDevice;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;

/** What a plan promises and saves, in sentences. */
public final class PlanStatements {
  /** A saving that is smaller than this share is within the error of an estimate. */
  private static final double NOTABLE_SHARE = 0.1;

  private PlanStatements() {}

  static List<String> of(Plan plan) {
    List<String> sentences = new ArrayList<>();
    plan.promise().ifPresent(promise -> sentences.add(promised(plan, promise)));
    if (plan.expectedSeconds() < plan.totalSeconds() - 0.5) {
      sentences.add(
          format(
              "The vehicle leaves a hover once it has heard enough, so expect about %s, and %s at"
                  + " most.",
              Text.duration(plan.expectedSeconds()), Text.duration(plan.totalSeconds())));
    }
    againstThePaper(plan).ifPresent(sentences::add);
    sentences.addAll(whenToTakeOff(plan));
    againstTheOtherWay(plan).ifPresent(sentences::add);
    List<Long> spared =
        plan.leftOut().stream()
            .filter(sensor -> !sensor.isOutOfReach())
            .map(LeftOutSensor::id)
            .toList();
    if (!spared.isEmpty()) {
      sentences.add(
          format("The goal is met sooner without %s.", plan.mission().sensors().describe(spared)));
    }
    sentences.addAll(RouteExtent.of(plan).statements(plan));
    return sentences;
  }

  /** Empty unless the sensors send on timers of their own. */
  public static List<String> whenToTakeOff(Plan plan) {
    if (plan.takeOff().isPresent()) {
      int sorties = plan.sorties().size();
      return IntStream.rangeClosed(1, sorties)
          .mapToObj(
              number ->
                  format(
                      "%s %s.",
                      sorties == 1 ? "Take off" : "Sortie " + number + " takes off",
                      plan.takeOff().get().of(plan.sortie(number)).describe()))
          .toList();
    }
    Sensors sensors = plan.mission().sensors();
    if (!sensors.areLorawan()) {
      return List.of();
    }
    return List.of(
        sensors.register().stream()
                .anyMatch(sensor -> sensor.device().flatMap(LorawanDevice::forecast).isPresent())
            ? "Timing the hovers would save nothing here, so take off at any time."
            : "It is not yet known when each sensor sends, so each hover lasts a whole sending"
                + " interval. Plan again after this visit, and the next one can be shorter.");
  }

  private static String promised(Plan plan, Promise promise) {
    Mission mission = plan.mission();
    Goal goal = mission.goal();
    String but =
        goal instanceof Goal.Distinct distinct
                && plan.sensorsNeeded(distinct, mission.meanSensors())
                    < distinct.neededOf(mission.meanSensors())
            ? ", not counting those out of reach"
            : "";
    return format(
        "The plan %s its goal of %s%s: %s.",
        plan.keepsItsPromise() ? "meets" : "falls short of",
        goal.describe(),
        but,
        promise.describe(goal));
  }

  private static Optional<String> againstThePaper(Plan plan) {
    if (plan.sorties().size() > 1) {
      return Optional.of(
          format(
              "The last of its %d sorties lands %s after the first starts%s.",
              plan.sorties().size(),
              Text.duration(plan.makespanSeconds()),
              plan.baseline()
                  .map(
                      paper ->
                          ", and the paper's method takes "
                              + Text.duration(paper.makespanSeconds()))
                  .orElse("")));
    }
    return plan.baseline()
        .map(
            paper -> {
              double circuit = 100 * (1 - plan.circuitSeconds() / paper.circuitSeconds());
              double total = 100 * (1 - plan.totalSeconds() / paper.totalSeconds());
              String falls = ", and falls short of the goal";
              return plan.sortie(1).moving()
                  ? format(
                      "The paper's method takes %s of flight time%s.",
                      Text.duration(paper.totalSeconds()),
                      paper.kept() ? format(": this plan saves %.0f %%", total) : falls)
                  : format(
                      "The paper's method takes %.1f s for the circuit of hovers and %s of flight"
                          + " time%s.",
                      paper.circuitSeconds(),
                      Text.duration(paper.totalSeconds()),
                      paper.kept()
                          ? format(": this plan saves %.0f %% and %.0f %%", circuit, total)
                          : falls);
            });
  }

  /** What the other way of listening would take, if the plan knows. */
  public static Optional<String> againstTheOtherWay(Plan plan) {
    return plan.otherWaySeconds().stream()
        .mapToObj(seconds -> againstTheOtherWay(plan, seconds))
        .findFirst();
  }

  private static String againstTheOtherWay(Plan plan, double seconds) {
    if (plan.mission().isMoving()) {
      return plan.hovers().stream().anyMatch(Hover::isStretch)
          ? format("Listening only while hovering, it would take %s.", Text.duration(seconds))
          : "No quicker flight was found that listens while moving, so this plan only hovers.";
    }
    double saved = 1 - seconds / plan.makespanSeconds();
    return saved < NOTABLE_SHARE
        ? "Listening while moving (listen: moving) would save little here."
        : format(
            "Listening while moving, it would take about %s, and save about %.0f %%. Set listen:"
                + " moving, or plan with --listen moving.",
            Text.duration(seconds), 5 * Math.rint(20 * saved));
  }
}
