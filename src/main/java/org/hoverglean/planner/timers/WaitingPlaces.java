package org.hoverglean.planner.timers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.Point;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.mission.VehicleSpec;
import org.hoverglean.plan.FlightTimes;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.LeftOutSensor;
import org.hoverglean.plan.TakeOffTime;
import org.hoverglean.planner.reach.Reachability;
import org.hoverglean.planner.trial.SensorSampler;
import org.locationtech.jts.geom.Envelope;

/** The places that are worth waiting at, and the sensors that none of them will do for. */
final class WaitingPlaces {
  private static final int GRID = 20;
  private static final int REFINEMENTS = 400;
  private static final int MOST_REFINED = 60;

  /** Whips see less far from a little lower, and a vehicle holds its height only so well. */
  private static final double HEIGHT_SLACK_M = 2;

  /** A link that loses more to fading is not counted on. */
  private static final double MOST_FADE_LOSS = 0.35;

  /** Of a battery, for what a straight way leaves out. */
  private static final double BATTERY_SHARE = 0.98;

  final List<WaitingPlace> all = new ArrayList<>();
  final List<LeftOutSensor> outOfReach = new ArrayList<>();
  final BitSet wanted = new BitSet();
  final List<LatLon> docks;
  final Point dock;
  final double usableSeconds;

  private final Mission mission;
  private final List<TimedSensor> sensors;
  private final Reachability reachability;
  private final FadeLoss fading;

  /** The ratio of the mean speed in calm air to that in the wind. */
  final double headwind;

  WaitingPlaces(Mission mission, List<TimedSensor> sensors) {
    this.mission = mission;
    this.sensors = sensors;
    // The backlogs are this package's to weigh, since they are not polled.
    reachability =
        new Reachability(
            new SensorSampler(
                mission.with(mission.sensors().with(Optional.empty(), Optional.empty()))),
            /* acknowledged= */ true);
    fading = new FadeLoss(mission.radio());
    VehicleSpec vehicle = mission.vehicle();
    docks = mission.docksFor(sensors.stream().map(TimedSensor::at).toList());
    dock = mission.frame().toLocal(docks.get(Math.min(docks.size() - 1, vehicle.dock())));
    usableSeconds = BATTERY_SHARE * mission.usableSeconds(vehicle);
    headwind =
        vehicle.kinematics().speed()
            / mission.surroundings().wind().meanGroundSpeed(vehicle, vehicle.kinematics().speed());
    Envelope box = mission.field().bounds();
    List<Point> points = new ArrayList<>(List.of(dock));
    reachability.reachable().stream().forEach(sensor -> points.add(reachability.bestPlace(sensor)));
    for (int i = 0; i < GRID * GRID; i++) {
      int row = i / GRID;
      points.add(
          new Point(
              box.getMinX() + (i % GRID + 0.5) * box.getWidth() / GRID,
              box.getMinY() + (row + 0.5) * box.getHeight() / GRID));
    }
    for (double share : new double[] {0, 0.5, 1}) {
      points.forEach(
          point ->
              place(
                      point,
                      mission.lowestHoverM()
                          + share * (mission.highestHoverM() - mission.lowestHoverM()))
                  .ifPresent(all::add));
    }
    sortOut();
    if (wanted.isEmpty()) {
      throw new UnplannableException(
          "sensors",
          "No flight can download any of these sensors. For example, "
              + mission.sensors().describe(List.of(outOfReach.get(0).id()))
              + ": "
              + outOfReach.get(0).cause().phrase()
              + ".",
          "Change that, or vehicle.endurance, and plan again.");
    }
    refine();
  }

  private Optional<WaitingPlace> place(Point at, double wantedM) {
    double heightM =
        Math.max(mission.lowestHoverM(), Math.min(mission.highestHoverM(), Math.rint(wantedM)));
    VehicleSpec vehicle = mission.vehicle();
    double metres = headwind * reachability.wayM(dock, at).orElse(Double.POSITIVE_INFINITY);
    if (Double.isInfinite(metres)) {
      return Optional.empty();
    }
    double out = FlightTimes.outboundSeconds(vehicle, metres, heightM);
    double home =
        FlightTimes.returnSeconds(vehicle, metres, heightM) + FlightTimes.stopSeconds(vehicle);
    double spare =
        Math.min(
            Hover.MAX_HOLD_SECONDS - WaitingPlace.SETTLING_SECONDS,
            usableSeconds - Math.max(1, vehicle.cruiseOverHover()) * (out + home));
    List<WaitingPlace.TimedLink> links = new ArrayList<>();
    new TreeMap<>(reachability.marginsFrom(at, heightM - HEIGHT_SLACK_M).orElse(Map.of()))
        .forEach(
            (sensor, marginDb) -> {
              TimedSensor timed = sensors.get(sensor);
              double loss = fading.mean(marginDb, timed.loss().spreadDb());
              if (loss <= MOST_FADE_LOSS && reachability.reachable().get(sensor)) {
                links.add(
                    new WaitingPlace.TimedLink(
                        sensor, timed.chance(loss), timed.drainSeconds(loss)));
              }
            });
    return links.isEmpty() || spare <= 0
        ? Optional.empty()
        : Optional.of(new WaitingPlace(at, heightM, out, home, spare, links));
  }

  private void sortOut() {
    Map<Long, LeftOutSensor.Cause> causes = new HashMap<>();
    reachability
        .leftOut(sensor -> reachability.reachable().get(sensor) ? 0 : 1)
        .forEach(left -> causes.put(left.id(), left.cause()));
    BitSet linked = new BitSet();
    BitSet quick = new BitSet();
    for (WaitingPlace place : all) {
      for (WaitingPlace.TimedLink link : place.links()) {
        linked.set(link.sensor());
        TimedSensor sensor = sensors.get(link.sensor());
        if (link.drainSeconds() + 4 * TakeOffTime.TOLERANCE_SECONDS <= place.spareSeconds()
            || sensor.frames() == 0) {
          quick.set(
              link.sensor(),
              quick.get(link.sensor()) || link.drainSeconds() < place.spareSeconds() / 2);
          if (sensor.forecast().isPresent()
              || WaitingPlace.waitSeconds(link, sensors) <= place.spareSeconds()) {
            wanted.set(link.sensor());
          }
        }
      }
    }
    for (int i = wanted.nextClearBit(0); i < sensors.size(); i = wanted.nextClearBit(i + 1)) {
      long id = sensors.get(i).placed().id();
      outOfReach.add(
          new LeftOutSensor(
              id,
              quick.get(i)
                  ? LeftOutSensor.Cause.SILENT
                  : linked.get(i)
                      ? LeftOutSensor.Cause.SLOW
                      : causes.getOrDefault(id, LeftOutSensor.Cause.WEAK)));
    }
  }

  /**
   * A grid misses the small spots from which a whole cluster is just in reach, so the best places
   * are improved on.
   */
  private void refine() {
    SplittableRandom random = new SplittableRandom(1);
    double[] misses = unheard();
    for (int round = 0;
        round < MOST_REFINED && Arrays.stream(misses).anyMatch(miss -> miss > 0.01);
        round++) {
      WaitingPlace best = best(misses);
      for (int i = 0; i < REFINEMENTS; i++) {
        double step = mission.widestRadiusM() * StrictMath.pow(0.01, random.nextDouble());
        WaitingPlace other =
            place(
                    best.at().offset(step, random.nextDouble(2 * Math.PI)),
                    best.heightM() + step / mission.radio().spread() * random.nextGaussian())
                .orElse(best);
        if (other.worth(misses, sensors) > best.worth(misses, sensors)) {
          best = other;
          all.add(other);
        }
      }
      best.visit(misses, sensors);
    }
  }

  /** Each sensor's chance of having been missed before any flight, if it is wanted. */
  double[] unheard() {
    return IntStream.range(0, sensors.size())
        .mapToDouble(sensor -> wanted.get(sensor) ? 1 : 0)
        .toArray();
  }

  WaitingPlace best(double[] misses) {
    double[] worths = all.stream().mapToDouble(place -> place.worth(misses, sensors)).toArray();
    return all.get(
        IntStream.range(0, worths.length)
            .reduce((first, second) -> worths[second] > worths[first] ? second : first)
            .orElseThrow());
  }
}
