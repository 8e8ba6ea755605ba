package org.hoverglean.plan.check;

import static org.hoverglean.Text.format;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.LocalPosition;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.Stretch;
import org.hoverglean.plan.Waypoint;
import org.hoverglean.plan.airspace.CornerCuts;
import org.hoverglean.route.motion.FirmwareMotion;

/** Holds a sortie's stretches to its waypoints, and its cut corners to the zones and the limits. */
final class MovingCheck {
  /** For the wire's 1e-7 degrees and its centimetres. */
  private static final double TOLERANCE_M = 0.1;

  private MovingCheck() {}

  /** Throws {@link UnplannableException} at the first fault. */
  static void require(Mission mission, Sortie sortie, String name) {
    List<Waypoint> path = sortie.path();
    double cruise = mission.vehicles().get(sortie.vehicle() - 1).kinematics().speed();
    double dockGroundM = mission.groundM(mission.frame().toLocal(sortie.dock()));
    for (int i = 0; i < sortie.hovers().size(); i++) {
      Hover hover = sortie.hovers().get(i);
      if (hover.isStretch()) {
        String stretch = "Listening leg " + (i + 1);
        Waypoint start = path.get(sortie.waypointOf(i) - 1);
        require(sortie.moving(), stretch + " is in a sortie that stops at every waypoint.");
        require(
            start.position().distanceTo(hover.start()) < TOLERANCE_M
                && Math.abs(
                        LocalPosition.of(mission.frame(), start).heightM(mission, dockGroundM)
                            - hover.startHeightM())
                    < TOLERANCE_M,
            stretch + " does not begin at the waypoint before it.");
        require(
            hover.lengthM() >= Stretch.LEAST_LENGTH_M - TOLERANCE_M,
            format("%s is shorter than %.0f m.", stretch, Stretch.LEAST_LENGTH_M));
        require(
            hover.stretch().orElseThrow().speed() <= cruise + 1e-6,
            stretch + " is faster than vehicle.speed.");
      }
    }
    if (!sortie.moving()) {
      return;
    }
    require(
        path.get(path.size() - 1).position().distanceTo(sortie.dock()) < TOLERANCE_M,
        name + " does not end over its dock.");
    long items = sortie.items(cruise);
    require(
        items <= Sortie.MAX_WAYPOINTS,
        format(
            "%s needs %d mission items; an autopilot stores %d.",
            name, items, Sortie.MAX_WAYPOINTS));
    for (OptionalDouble radius :
        List.of(OptionalDouble.empty(), OptionalDouble.of(FirmwareMotion.USUAL_CORNER_M))) {
      Optional<LatLon> corner = new CornerCuts(mission, sortie, radius).firstUnclear();
      require(
          corner.isEmpty(),
          format(
              "%s would cut the corner at %s into a zone's margin, or past a height limit.",
              name, corner.orElse(sortie.dock())));
    }
  }

  private static void require(boolean sound, String fault) {
    if (!sound) {
      throw new UnplannableException("listen", fault, "Plan the mission again.");
    }
  }
}
