package org.hoverglean.plan.airspace;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.FlyThrough;
import org.hoverglean.plan.LocalPosition;
import org.hoverglean.plan.Sortie;
import org.hoverglean.route.Kinematics;
import org.hoverglean.route.motion.PathLeg;

/** The curves by which a moving sortie misses its waypoints, at their widest. */
public final class CornerCuts {
  private static final int PIECES = 4;

  /** With its jerk limited, a vehicle brakes for this much longer than at a steady rate. */
  private static final double EASING_SECONDS = 1.5;

  private final Mission mission;
  private final Sortie sortie;
  private final OptionalDouble commonRadiusM;

  /**
   * With {@code commonRadiusM}, the vehicle misses any waypoint by up to that, as ArduCopter does.
   * Without, it turns at each waypoint's own radius, as PX4 does.
   */
  public CornerCuts(Mission mission, Sortie sortie, OptionalDouble commonRadiusM) {
    this.mission = mission;
    this.sortie = sortie;
    this.commonRadiusM = commonRadiusM;
  }

  /** The first waypoint whose curve leaves the zones' margin or the height limits. */
  public Optional<LatLon> firstUnclear() {
    return firstFailing(new Airspace(mission, sortie, Geofence.NONE)::isClearCorner);
  }

  /** The first waypoint whose curve breaches a fence. */
  public Optional<LatLon> firstBreach(Geofence fence) {
    return firstFailing((from, to) -> fence.allows(from.at(), to.at(), 0));
  }

  private Optional<LatLon> firstFailing(BiPredicate<LocalPosition, LocalPosition> allowed) {
    List<LocalPosition> route = sortie.route(mission.frame());
    List<PathLeg> legs = FlyThrough.legs(mission, sortie);
    return IntStream.range(1, legs.size())
        .filter(
            i ->
                !passes(
                    route.get(i - 1),
                    route.get(i),
                    route.get(i + 1),
                    legs.get(i - 1).cornerM(),
                    allowed))
        .mapToObj(i -> sortie.path().get(i).position())
        .findFirst();
  }

  /** Whether each piece of the curve at a waypoint is allowed. With a radius of 0 there is none. */
  boolean passes(
      LocalPosition before,
      LocalPosition at,
      LocalPosition after,
      double ownRadiusM,
      BiPredicate<LocalPosition, LocalPosition> allowed) {
    if (ownRadiusM == 0) {
      return true;
    }
    double turnM =
        commonRadiusM.isPresent()
            ? turnM(before, at, after, commonRadiusM.getAsDouble())
            : ownRadiusM;
    LocalPosition in = FlyThrough.cut(at, before, turnM);
    LocalPosition out = FlyThrough.cut(at, after, turnM);
    List<LocalPosition> parabola =
        IntStream.rangeClosed(0, PIECES)
            .mapToDouble(i -> (double) i / PIECES)
            .mapToObj(share -> in.towards(at, share).towards(at.towards(out, share), share))
            .toList();
    return IntStream.range(0, PIECES)
        .allMatch(i -> allowed.test(parabola.get(i), parabola.get(i + 1)));
  }

  /**
   * How far from a waypoint a turn begins that misses it by some metres. It begins no sooner than
   * the braking would, at the top speed since any leg may be hurried.
   */
  private double turnM(LocalPosition before, LocalPosition at, LocalPosition after, double missM) {
    Kinematics vehicle = mission.vehicles().get(sortie.vehicle() - 1).kinematics();
    double cosine = FlyThrough.leg(before, at, 1, 0).turnCosine(FlyThrough.leg(at, after, 1, 0));
    double missPerMetre = Math.sqrt(Math.max(1e-9, 2 - 2 * cosine)) / 4;
    return Math.min(
        Math.min(missM / missPerMetre, vehicle.reachM(vehicle.speed(), EASING_SECONDS)),
        Math.min(before.at().distanceTo(at.at()), at.at().distanceTo(after.at())) / 2);
  }
}
