package org.hoverglean.planner.trial;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.geo.PointGrid;
import org.hoverglean.kriging.LocalKriging;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Backlogs;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.slf4j.LoggerFactory;

/**
 * Holds simulated flights against a mission's goal. Flights run on all cores and are tallied in
 * order, so the result depends on the seed alone.
 */
public final class TrialRunner {
  /** In slots, or their like in work: about a second's worth. */
  private static final double USUAL_WORK = 1e6;

  private static final double SENDER_WORK = 0.12;

  /** The controller has a moving crowd to follow. */
  private static final double MOVING_WORK = 3;

  /** What a large plan may take, so that it still gets enough flights. */
  private static final double MOST_WORK = 7e6;

  /** The most slots that a plan may have, and still be tried. */
  public static final long MAX_SLOTS = 10_000_000;

  /** Plans keep a margin that a check of this many flights seldom crosses by bad luck. */
  public static final int USUAL_FLIGHTS = 500;

  private static final int FEWEST_FLIGHTS = 8;
  private static final int ENOUGH_FLIGHTS = 300;
  private static final int AMPLE_FLIGHTS = 600;
  private static final int MOST_FLIGHTS = 1200;

  /** Among this many sensors, flights differ so little that a wide margin costs next to nothing. */
  private static final double THRONG = 5000;

  private static final int THRONG_FLIGHTS = 120;

  private static final double USUAL_MISS_SHARE = 0.05;

  private static final int FLIGHTS_AT_ONCE = 1000;

  private final SensorSampler sampler;
  private final List<Point> places;
  private final Optional<Backlogs> backlogs;
  private final Optional<LocalKriging> kriging;

  public TrialRunner(SensorSampler sampler, Plan plan) {
    List<Hover> hovers = plan.flights().stream().flatMap(List::stream).toList();
    this.sampler = sampler;
    Mission mission = sampler.mission();
    backlogs = Backlogs.of(mission);
    if (mission.goal() instanceof Goal.Mse goal) {
      LocalFrame frame = mission.frame();
      places =
          hovers.stream().anyMatch(Hover::isStretch)
              ? ErrorCheckpoints.everywhere(sampler, goal)
              : ErrorCheckpoints.of(
                  sampler,
                  hovers.stream().map(hover -> frame.toLocal(hover.position())).toList(),
                  hovers.stream().map(Hover::radiusM).toList());
      kriging = Optional.of(new LocalKriging(goal.covariance()));
    } else {
      places = List.of();
      kriging = Optional.empty();
    }
  }

  /** Where it measures the error; none for a goal that has no map. */
  public List<Point> places() {
    return places;
  }

  public static long slots(Plan plan) {
    return plan.hovers().stream().mapToLong(Hover::slots).sum();
  }

  /** How many flights a check of this plan can afford. */
  public int flightsFor(Plan plan) {
    double slotWork = plan.acknowledged() ? 0.8 : 0.05;
    double work =
        plan.flights().stream()
                .flatMap(List::stream)
                .mapToDouble(
                    hover ->
                        backlogs.isPresent()
                            ? hover.listenSeconds() * (1 + hover.contention().waiting() / 10)
                            : hover.slots()
                                * ((hover.isStretch() ? MOVING_WORK : 1) * slotWork
                                    + SENDER_WORK
                                        * hover.transmitProbability()
                                        * hover.contention().waiting()))
                .sum()
            + sampler.mission().meanSensors() / 8
            + 3.0 * places.size();
    double flights = Math.max(USUAL_WORK / work, Math.min(ENOUGH_FLIGHTS, MOST_WORK / work));
    return (int) Math.max(FEWEST_FLIGHTS, Math.min(ampleFlights(sampler.mission()), flights));
  }

  /** A goal that allows fewer misses than usual needs more flights to show them. */
  private static double ampleFlights(Mission mission) {
    if (!(mission.goal() instanceof Goal.Distinct goal)) {
      return mission.goal() instanceof Goal.Mse ? USUAL_FLIGHTS : AMPLE_FLIGHTS;
    }
    double rarity = Math.max(1, USUAL_MISS_SHARE / (1 - goal.confidence()));
    return Math.min(
        MOST_FLIGHTS,
        Math.rint(rarity * (mission.meanSensors() > THRONG ? THRONG_FLIGHTS : AMPLE_FLIGHTS)));
  }

  /** Quick flights. Different seeds share none. */
  public TrialSummary fly(Plan plan, int flights, int seed) {
    TrialSummary summary = summary(plan, flights, number -> quick(plan, seed, number));
    LoggerFactory.getLogger(TrialRunner.class)
        .debug(
            "{} flights of {} slots by the method {} gave {}",
            flights,
            slots(plan),
            plan.method(),
            summary.promise().value());
    return summary;
  }

  TrialResult quick(Plan plan, int seed, int number) {
    return backlogs.isPresent()
        ? new DrainFlight(sampler, backlogs.get(), random(seed, number)).fly(plan)
        : TrialFlight.fly(plan, sampler, random(seed, number));
  }

  /** Flights that hear every sensor, which no plan can better. */
  public TrialSummary hearingAll(Plan plan, int flights) {
    return summary(
        plan,
        flights,
        number -> {
          PointGrid sensors = sampler.draw(random(-1, number));
          return new TrialResult(sensors, IntStream.range(0, sensors.size()).toArray(), List.of());
        });
  }

  private static SplittableRandom random(int seed, int number) {
    return new SplittableRandom((long) seed << 32 | number).split();
  }

  /** Flights from any simulator, by their number. */
  public TrialSummary summary(Plan plan, int flights, IntFunction<TrialResult> flight) {
    TrialSummary summary = new TrialSummary(plan, places.size());
    for (int first = 0; first < flights; first += FLIGHTS_AT_ONCE) {
      IntStream.range(first, Math.min(flights, first + FLIGHTS_AT_ONCE))
          .parallel()
          .mapToObj(number -> score(flight.apply(number)))
          .toList()
          .forEach(summary::add);
    }
    return summary;
  }

  private TrialSummary.Score score(TrialResult flight) {
    double[] errors = new double[places.size()];
    if (kriging.isPresent()) {
      PointGrid heard = flight.heardPlaces();
      Arrays.setAll(errors, i -> kriging.get().error(heard, places.get(i).x(), places.get(i).y()));
    }
    return new TrialSummary.Score(flight.sensors().size(), flight.heard(), flight.visits(), errors);
  }
}
