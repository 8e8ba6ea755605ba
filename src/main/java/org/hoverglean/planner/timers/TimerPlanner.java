package org.hoverglean.planner.timers;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.LorawanDevice;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.plan.LeftOutSensor;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.TakeOffTime;
import org.hoverglean.planner.trial.SensorSampler;
import org.hoverglean.planner.trial.TrialRunner;

/**
 * Plans a visit to LoRaWAN sensors. With no history each hover waits a whole interval; with it, the
 * holds are timed from a take-off.
 */
public final class TimerPlanner {
  private static final int MOST_SENSORS = 2000;
  private static final int MOST_STAYS = 300;

  private static final int SEARCHES = 4;
  private static final int MOST_FLIGHTS = 2000;
  private static final int FEWEST_FLIGHTS = 200;

  /** The sensors' frames that the trials of one plan may follow in all. */
  private static final double TRIAL_WORK = 2e7;

  /**
   * The shares of the goal's risk to plan for. Each is tried if simulated flights refute the one
   * before.
   */
  private static final double[] RISK_SHARES = {0.9, 0.75, 0.55, 0.35, 0.2, 0.08, 0.03};

  /** For what the times of the legs are out by. */
  private static final double LEG_ERROR_SECONDS = 10;

  private final Mission mission;
  private final Goal.Distinct goal;
  private final List<TimedSensor> sensors;
  private final WaitingPlaces places;
  private final StayRouter router;
  private final int spare;

  private TimerPlanner(Mission mission, Goal.Distinct goal) {
    this.mission = mission;
    this.goal = goal;
    sensors = TimedSensor.of(mission);
    places = new WaitingPlaces(mission, sensors);
    router = new StayRouter(mission, sensors, places);
    spare = Math.max(0, places.wanted.cardinality() - goal.neededOf(sensors.size()));
  }

  /** The plan has yet to pass its checks. */
  public static Plan plan(Mission mission, Consumer<String> progress) {
    if (!(mission.goal() instanceof Goal.Distinct goal)) {
      throw new UnplannableException(
          "goal",
          "A goal for LoRaWAN sensors must say how many sensors to download.",
          "Give one such as sensors: 90 %.");
    }
    if (mission.isFleet()) {
      throw new UnplannableException(
          "vehicle",
          "A LoRaWAN sensor can be joined to only one vehicle's gateway at a time.",
          "Plan for one vehicle, or give each its own sensor list and keys.");
    }
    if (mission.sensors().register().size() > MOST_SENSORS
        || goal.neededOf(mission.meanSensors()) > mission.meanSensors()) {
      throw new UnplannableException(
          "goal",
          format(
              "The goal is %s, and the sensor list has %.0f. A goal cannot exceed the list, and the"
                  + " limit is %d LoRaWAN sensors.",
              goal.describe(), mission.meanSensors(), MOST_SENSORS),
          "Ask for fewer, or split the sensor list.");
    }
    progress.accept("Finding the places from which the sensors are heard.");
    return new TimerPlanner(mission, goal).plan(progress);
  }

  /**
   * Where the goal needs several tries at each sensor, hovers that are left early may be quicker
   * than timed ones.
   */
  private Plan plan(Consumer<String> progress) {
    progress.accept("Timing the hovers to when the sensors send.");
    Optional<Long> base =
        sensors.stream()
            .flatMap(sensor -> sensor.forecast().stream())
            .map(LorawanDevice.UplinkForecast::next)
            .min(Comparator.naturalOrder());
    return Stream.of(
            base.flatMap(
                time ->
                    firstKept(
                        tries ->
                            timed(
                                time,
                                wholeIntervals(risk(tries)),
                                risk(tries),
                                Math.max(0, tries - 1)))),
            firstKept(tries -> router.untimed(wholeIntervals(risk(tries)))))
        .flatMap(Optional::stream)
        .min(Comparator.comparingDouble(plan -> plan.totalSeconds() + plan.expectedSeconds()))
        .orElseThrow(
            () ->
                new UnplannableException(
                    "goal",
                    "No flight can reliably reach "
                        + goal.describe()
                        + ": too many frames are lost, or the logs take too long.",
                    "Ask for fewer sensors, give them a longer interval, visit more often, or"
                        + " collect with hoverglean listen from the ground."));
  }

  private double risk(int tries) {
    return RISK_SHARES[tries] * (1 - goal.confidence());
  }

  private Optional<Plan> firstKept(IntFunction<Optional<Plan>> attempt) {
    SensorSampler sampler = new SensorSampler(mission);
    for (int tries = 0; tries < RISK_SHARES.length; tries++) {
      Optional<Plan> plan =
          attempt
              .apply(tries)
              .map(made -> tried(made, sampler))
              .filter(made -> made.promise().orElseThrow().isKeptWithRoom(goal));
      if (plan.isPresent()) {
        return plan;
      }
    }
    return Optional.empty();
  }

  /** The place that is worth most, again and again, until the risk is small enough. */
  private List<StaySchedule.TimedStay> wholeIntervals(double risk) {
    double[] misses = places.unheard();
    List<StaySchedule.TimedStay> stays = new ArrayList<>();
    while (stays.size() < MOST_STAYS && StaySchedule.risk(misses, spare) > risk) {
      WaitingPlace best = places.best(misses);
      if (best.worth(misses, sensors) < 1e-9) {
        break;
      }
      best.visit(misses, sensors);
      stays.add(new StaySchedule.TimedStay(best, best.wholeIntervalSeconds(sensors)));
    }
    return stays;
  }

  private Optional<Plan> timed(
      long base, List<StaySchedule.TimedStay> untimed, double risk, int caution) {
    StaySchedule.TimerSite site =
        new StaySchedule.TimerSite(
            mission,
            places,
            sensors.stream().mapToDouble(TimedSensor::periodSeconds).toArray(),
            sensors.stream()
                .mapToDouble(
                    sensor ->
                        sensor.forecast().map(timer -> timer.secondsFrom(base)).orElse(Double.NaN))
                .toArray(),
            sensors.stream()
                .mapToDouble(
                    sensor ->
                        TakeOffTime.TOLERANCE_SECONDS
                            + LEG_ERROR_SECONDS
                            + sensor
                                .forecast()
                                .map(LorawanDevice.UplinkForecast::errorSeconds)
                                .orElse(0.0))
                .toArray(),
            1 + 0.1 * caution);
    WaitingPlace widest =
        Collections.max(places.all, Comparator.comparingInt(place -> place.links().size()));
    List<StaySchedule.TimedStay> first =
        untimed.isEmpty()
            ? List.of(new StaySchedule.TimedStay(widest, widest.spareSeconds() / 2))
            : untimed;
    return IntStream.range(0, SEARCHES)
        .parallel()
        .mapToObj(
            seed ->
                new StayAnnealer(site, spare, risk, seed)
                    .from(first.subList(0, seed % 2 == 0 ? first.size() : (first.size() + 1) / 2)))
        .flatMap(Optional::stream)
        .min(Comparator.comparingDouble(found -> found.seconds))
        .flatMap(found -> router.routed(site, found, base));
  }

  private Plan tried(Plan plan, SensorSampler sampler) {
    TimerTrials trials = new TimerTrials(plan, sensors, sampler.path());
    double work =
        sensors.stream()
            .mapToDouble(
                sensor -> sensor.frames() + plan.makespanSeconds() / sensor.periodSeconds())
            .sum();
    Plan checked =
        new TrialRunner(sampler, plan)
            .summary(
                plan,
                (int) Math.max(FEWEST_FLIGHTS, Math.min(MOST_FLIGHTS, TRIAL_WORK / work)),
                number -> trials.fly(new SplittableRandom(number).nextLong()))
            .checkedPlan();
    Stream<LeftOutSensor> spared =
        places.wanted.stream()
            .mapToObj(sensor -> sensors.get(sensor).placed().id())
            .filter(id -> checked.chances().getOrDefault(id, 0.0) < 0.5)
            .map(id -> new LeftOutSensor(id, LeftOutSensor.Cause.NOT_NEEDED));
    return checked.leavingOut(Stream.concat(places.outOfReach.stream(), spared).toList());
  }
}
