package org.hoverglean.plan.airspace;

import java.util.List;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.Point;
import org.hoverglean.geo.Terrain;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.LocalPosition;
import org.hoverglean.plan.Sortie;

/** Where a sortie may fly: outside the zones, inside the fence, and between floor and ceiling. */
final class Airspace {
  /** For the wire's 1e-7 degrees and its centimetres. */
  private static final double TOLERANCE_M = 0.05;

  /** A leg that begins wherever an order finds the vehicle may miss the limits by this much. */
  private static final double HEIGHT_SLACK_M = 1;

  private static final double FENCE_SPARE_M = 2;

  private final Mission mission;
  private final Geofence fence;
  private final double dockGroundM;

  Airspace(Mission mission, Sortie sortie, Geofence fence) {
    this.mission = mission;
    this.fence = fence;
    dockGroundM = mission.groundM(mission.frame().toLocal(sortie.dock()));
  }

  /** As every leg of a plan is. */
  boolean isClear(LocalPosition from, LocalPosition to) {
    return isClear(from, to, mission.keepOuts().marginM() - TOLERANCE_M, TOLERANCE_M);
  }

  /**
   * With half the zones' margin. A route runs along the margin, so no less can serve from all of
   * it.
   */
  boolean isPassable(LocalPosition from, LocalPosition to) {
    return isClear(from, to, mission.keepOuts().marginM() / 2, HEIGHT_SLACK_M);
  }

  /** With the zones' whole margin. A curve cannot follow the ground as closely as its legs. */
  boolean isClearCorner(LocalPosition from, LocalPosition to) {
    return isClear(from, to, mission.keepOuts().marginM() - TOLERANCE_M, HEIGHT_SLACK_M);
  }

  private boolean isClear(LocalPosition from, LocalPosition to, double marginM, double slackM) {
    return keepsOut(from.at(), to.at(), marginM)
        && isWithinLimits(from, to, slackM)
        && fence.allows(from.at(), to.at(), FENCE_SPARE_M);
  }

  boolean keepsOut(Point from, Point to, double marginM) {
    return mission.keepOuts().clearanceM(List.of(from, to)) > Math.max(0, marginM);
  }

  /** Between the places that stand for a stretch of the route, from which a leg may begin. */
  double originSpacingM() {
    return Math.max(0.5, Math.min(3, mission.keepOuts().marginM() / 2));
  }

  boolean isAboveFloor(LocalPosition from, LocalPosition to) {
    return isBetween(from, to, mission.limits().floorM() - TOLERANCE_M, Double.POSITIVE_INFINITY);
  }

  private boolean isWithinLimits(LocalPosition from, LocalPosition to, double slackM) {
    return isBetween(
        from, to, mission.limits().floorM() - slackM, mission.limits().ceilingM() + slackM);
  }

  private boolean isBetween(LocalPosition from, LocalPosition to, double lowestM, double highestM) {
    Terrain terrain = mission.terrain().orElse(null);
    int steps = terrain == null ? 0 : (int) (from.at().distanceTo(to.at()) / mission.sampleM()) + 1;
    for (int step = 1; terrain != null && step <= steps; step++) {
      LocalPosition position = from.towards(to, (double) step / steps);
      LatLon place = mission.frame().toLatLon(position.at());
      double height = position.altitudeM() + dockGroundM - terrain.heightM(place);
      if (height < lowestM || height > highestM || terrain.flawAt(place).isPresent()) {
        return false;
      }
    }
    return true;
  }
}
