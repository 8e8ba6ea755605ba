package org.hoverglean.planner.reach;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.Point;
import org.hoverglean.geo.PointGrid;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.RadioPath;
import org.hoverglean.mission.VehicleSpec;
import org.hoverglean.plan.Backlogs;
import org.hoverglean.plan.FlightTimes;
import org.hoverglean.plan.GatewayAirtime;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.LeftOutSensor;
import org.hoverglean.planner.trial.SensorSampler;
import org.hoverglean.radio.RadioSpec;
import org.locationtech.jts.geom.Envelope;

/** Where a vehicle may hover, and which targets it hears from there. Threads may share it. */
final class Reach {
  /** The vehicle holds its place only this well, so no sensor is counted on at the very edge. */
  static final double SLACK_M = 2;

  /** And its height this well, which matters at the whips' lowest elevation. */
  private static final double DIP_M = 1;

  /** A sensor gets more beacons than the first figure only where no place gives it a sure link. */
  private static final int[] TRIES = {10, 50, 250};

  private static final double SURE_MISS = 0.01;
  private static final double PERFECT_MISS = 1e-6;

  /** A link that passes one hello in ten tries is too poor for a stream of records. */
  static final double DRAINING_DB = 4;

  private static final double[] HEIGHT_SHARES = {0, 0.15, 0.4, 1};

  /** ALOHA takes about so many slots for each sensor, the beacons included. */
  private static final double SLOTS_PER_SENSOR = 3;

  private static final double SLOTS_PER_UNACKNOWLEDGED = 6;

  /** Of the longest hold, or of a battery: what hearing a hover's crowd may take. */
  private static final double CROWD_SHARE = 0.3;

  /** Of a battery, for what a straight way in calm air leaves out. */
  private static final double BATTERY_SHARE = 0.93;

  /** The best that can be done for one target. Without a link, its margin is minus infinity. */
  record BestPlace(Point at, double heightM, double marginDb) {}

  final Mission mission;
  final LinkOdds odds;
  final Optional<Backlogs> backlogs;
  final List<Target> targets;
  final List<LatLon> docks;

  /** As far as any hover hears over the ground. */
  final double farthestM;

  private final RadioPath path;
  private final boolean whips;
  private final double spread;
  private final PointGrid grid;
  private final List<Point> pads;
  private final CandidatePlaces candidates;
  private final double secondsPerSensor;
  private final double drainSeconds;
  private final double largestCrowd;
  private final BestPlace[] bestPlaces;
  private final LinkOdds.MissCurve[] curves;

  Reach(SensorSampler sampler, boolean acknowledged) {
    mission = sampler.mission();
    path = sampler.path();
    RadioSpec radio = mission.radio();
    whips = radio.dipole().isPresent();
    spread = radio.spread();
    backlogs = Backlogs.of(mission);
    odds = new LinkOdds(radio, backlogs.isPresent() ? DRAINING_DB : 0);
    double leastLoss =
        mission.sensors().register().stream()
            .mapToDouble(sensor -> mission.lossOf(sensor).meanDb())
            .min()
            .orElse(0);
    double budgetM =
        StrictMath.pow(
            10,
            (radio.signalDbm(1) - leastLoss - odds.sensitivityDbm() - LinkOdds.HOPELESS_DB / 2)
                / (10 * radio.pathLossExponent()));
    // From a hill, whips see further than from the ceiling over level ground.
    farthestM =
        Math.min(
            budgetM,
            whips && mission.terrain().isPresent()
                ? Math.min(RadioSpec.MAX_RADIUS_M, 2 * mission.widestRadiusM())
                : mission.widestRadiusM());
    targets = Target.of(mission, farthestM / 2);
    List<Point> places = targets.stream().map(Target::at).toList();
    grid = PointGrid.of(places);
    docks = mission.docksFor(places);
    pads = docks.stream().map(mission.frame()::toLocal).toList();
    candidates = new CandidatePlaces(mission, dock(), farthestM);
    secondsPerSensor =
        (acknowledged ? SLOTS_PER_SENSOR : SLOTS_PER_UNACKNOWLEDGED) * radio.uplinkSeconds(1);
    drainSeconds = backlogs.map(waiting -> waiting.usualCost().seconds()).orElse(0.0);
    double ackSeconds =
        backlogs
            .map(waiting -> waiting.usualCost().gatewayAirSeconds())
            .orElse(acknowledged ? radio.beaconSeconds(1, /* waking= */ false) / 8 : 0);
    largestCrowd =
        CROWD_SHARE
            * Math.min(
                Math.min(Hover.MAX_HOLD_SECONDS, mission.usableSeconds(mission.vehicle()))
                    / (secondsPerSensor + drainSeconds),
                2
                    * Hover.MAX_HOLD_SECONDS
                    * GatewayAirtime.steadyShare(mission.tightestRadio())
                    / ackSeconds);
    bestPlaces = new BestPlace[targets.size()];
    curves = new LinkOdds.MissCurve[targets.size()];
    for (int target = 0; target < curves.length; target++) {
      curves[target] = odds.curve(targets.get(target).loss().spreadDb(), TRIES[0]);
      bestPlaces[target] = bestPlace(target, this::allows);
      for (int tries : TRIES) {
        if (leastMiss(target) > SURE_MISS
            && tries * secondsPerSensor < CROWD_SHARE * Hover.MAX_HOLD_SECONDS) {
          curves[target] = odds.curve(targets.get(target).loss().spreadDb(), tries);
        }
      }
    }
  }

  /** Of the vehicle by which the hovers are laid out. */
  Point dock() {
    return pads.get(Math.min(pads.size() - 1, mission.vehicle().dock()));
  }

  double groundM(Point place) {
    return path.groundM(place.x(), place.y());
  }

  BestPlace bestPlace(int target) {
    return bestPlaces[target];
  }

  double leastMiss(int target) {
    return curves[target].at(bestPlaces[target].marginDb());
  }

  int tries(int target) {
    return curves[target].tries;
  }

  int[] targetsNear(Point place, double metres) {
    return grid.within(place.x(), place.y(), metres);
  }

  /** The work of one link, where a link over flat ground is 1. */
  double linkWork() {
    return 1 + path.samples(farthestM / 4) / 6;
  }

  /** The lowest height at which the antenna takes in a radius of level ground. */
  double heightFor(double radiusM) {
    return mission.heightFor(radiusM + SLACK_M + (whips ? DIP_M * spread : 0)) + 0.01;
  }

  /** The disk that a beacon names, to take in the sensors up to a distance. */
  double radiusFor(double groundM, double heightM) {
    return Math.min(
        whips ? RadioSpec.MAX_RADIUS_M : Math.min(RadioSpec.MAX_RADIUS_M, heightM * spread),
        groundM + 2 * SLACK_M);
  }

  /** Empty where no vehicle may hover. The height is brought within the limits. */
  Optional<Vantage> vantage(Point at, double wantedHeightM) {
    double heightM =
        Math.max(
            mission.lowestHoverM(),
            Math.min(mission.highestHoverM(), Math.ceil(100 * wantedHeightM) / 100));
    if (!mission.keepOuts().allows(at)
        || mission.field().bounds().distance(new Envelope(at.x(), at.x(), at.y(), at.y()))
            > Mission.MAX_DISTANCE_M / 2) {
      return Optional.empty();
    }
    double crowd =
        Math.min(
            largestCrowd,
            (spareSeconds(at, heightM) / secondsPerSensor - TRIES[0])
                / (1 + drainSeconds / secondsPerSensor));
    if (crowd < 0) {
      return Optional.empty();
    }
    Vantage vantage = new Vantage(at, heightM, groundM(at));
    double radiusM =
        whips && mission.terrain().isPresent() ? farthestM : Math.min(farthestM, heightM * spread);
    double inDisk = 0;
    for (int target : targetsNear(at, radiusM)) {
      double margin = marginDb(at, heightM, target);
      if (margin > LinkOdds.HOPELESS_DB) {
        vantage.links.add(new Vantage.Sighting(vantage, target, margin, curves[target].at(margin)));
        inDisk += targets.get(target).sensors();
      }
    }
    if (inDisk > crowd) {
      // A smaller disk wakes only as many as there is time to hear.
      vantage.links.sort(
          Comparator.comparingDouble(link -> grid.distanceSquared(link.target(), at.x(), at.y())));
      while (inDisk > crowd && vantage.links.size() > 1) {
        inDisk -= targets.get(vantage.links.remove(vantage.links.size() - 1).target()).sensors();
      }
    }
    return Optional.of(vantage);
  }

  private double marginDb(Point at, double heightM, int index) {
    Target target = targets.get(index);
    double edge = (heightM - (whips ? DIP_M : 0)) * spread;
    if ((!whips || mission.terrain().isEmpty())
        && at.distanceTo(target.at()) > edge - Math.min(SLACK_M, edge / 2)) {
      return Double.NEGATIVE_INFINITY;
    }
    return path.signalDbm(at, heightM, target.at().x(), target.at().y())
        - target.loss().meanDb()
        - odds.sensitivityDbm();
  }

  /** What the best battery has left for listening, on a flight to one place alone. */
  private double spareSeconds(Point at, double heightM) {
    double most = Double.NEGATIVE_INFINITY;
    for (VehicleSpec vehicle : mission.vehicles()) {
      if (vehicle.enduranceSeconds().isEmpty()) {
        return Double.POSITIVE_INFINITY;
      }
      Point pad = pads.get(Math.min(pads.size() - 1, vehicle.dock()));
      double metres = wayM(pad, at).orElse(pad.distanceTo(at));
      double speed = vehicle.kinematics().speed();
      double headwind = speed / mission.surroundings().wind().meanGroundSpeed(vehicle, speed);
      double flight =
          FlightTimes.outboundSeconds(vehicle, headwind * metres, heightM)
              + FlightTimes.stopSeconds(vehicle)
              + FlightTimes.returnSeconds(vehicle, headwind * metres, heightM);
      most =
          Math.max(
              most,
              BATTERY_SHARE * mission.usableSeconds(vehicle)
                  - Math.max(1, vehicle.cruiseOverHover()) * flight);
    }
    return most;
  }

  /** Around the zones; empty if they wall one of the places in. */
  OptionalDouble wayM(Point from, Point to) {
    if (!mission.keepOuts().blocks(from, to)) {
      return OptionalDouble.of(from.distanceTo(to));
    }
    List<Point> corners = mission.keepOuts().between(from, to).orElse(null);
    if (corners == null) {
      return OptionalDouble.empty();
    }
    double metres = 0;
    Point last = from;
    for (Point corner : corners) {
      metres += last.distanceTo(corner);
      last = corner;
    }
    return OptionalDouble.of(metres + last.distanceTo(to));
  }

  private boolean allows(Point at, double heightM) {
    return isOpen(at) && spareSeconds(at, heightM) >= TRIES[0] * secondsPerSensor;
  }

  private boolean isOpen(Point at) {
    return mission.keepOuts().allows(at)
        && pads.stream().anyMatch(pad -> wayM(pad, at).isPresent());
  }

  /** Near the target if it may be, and otherwise further and further out. */
  private BestPlace bestPlace(int target, BiPredicate<Point, Double> allowed) {
    Point own = targets.get(target).at();
    BestPlace best = new BestPlace(own, mission.lowestHoverM(), Double.NEGATIVE_INFINITY);
    for (boolean near : new boolean[] {true, false}) {
      for (double share : HEIGHT_SHARES) {
        double height =
            mission.lowestHoverM() + share * (mission.highestHoverM() - mission.lowestHoverM());
        for (Point at : near ? candidates.around(own, height) : candidates.further(own, height)) {
          double margin =
              at.distanceTo(own) > farthestM
                  ? Double.NEGATIVE_INFINITY
                  : marginDb(at, height, target);
          if (margin > best.marginDb() && allowed.test(at, height)) {
            best = new BestPlace(at, height, margin);
          }
          if (curves[target].at(best.marginDb()) < PERFECT_MISS) {
            return best;
          }
        }
      }
      if (curves[target].at(best.marginDb()) < SURE_MISS) {
        break;
      }
    }
    return best;
  }

  /** What keeps a target's chance of a miss above a limit. */
  LeftOutSensor.Cause obstacle(int target, double mostMiss) {
    BestPlace anywhere = bestPlace(target, (at, height) -> true);
    if (curves[target].at(anywhere.marginDb()) > mostMiss) {
      return whips
              && anywhere.marginDb() == Double.NEGATIVE_INFINITY
              && mission.terrain().isPresent()
              && farthestM > mission.lowestHoverM()
          ? LeftOutSensor.Cause.TERRAIN
          : LeftOutSensor.Cause.WEAK;
    }
    return curves[target].at(bestPlace(target, (at, height) -> isOpen(at)).marginDb()) > mostMiss
        ? LeftOutSensor.Cause.ZONE
        : LeftOutSensor.Cause.BATTERY;
  }
}
