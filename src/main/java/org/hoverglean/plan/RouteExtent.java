package org.hoverglean.plan;

import static org.hoverglean.Text.format;

import java.util.List;
import org.hoverglean.geo.Point;
import org.hoverglean.mission.Mission;

/**
 * What a pilot wants to know of all a plan's routes before the flight.
 *
 * @param lowestM above the ground, between the take-off and the landing
 * @param farthestM from a sortie's own dock, over the ground
 */
public record RouteExtent(double lowestM, double farthestM) {
  /** A flight that stays this near its dock is little more than a climb. */
  private static final double NEAR_DOCK_M = 50;

  public static RouteExtent of(Plan plan) {
    Mission mission = plan.mission();
    double lowest = Double.POSITIVE_INFINITY;
    double farthest = 0;
    for (Sortie sortie : plan.sorties()) {
      List<LocalPosition> route = sortie.route(mission.frame());
      Point dock = route.get(0).at();
      double dockGroundM = mission.groundM(dock);
      for (int i = 1; i < route.size(); i++) {
        LocalPosition to = route.get(i);
        lowest =
            route
                .get(i - 1)
                .samplesTo(to, mission, mission.sampleM())
                .mapToDouble(sample -> sample.heightM(mission, dockGroundM))
                .reduce(lowest, Math::min);
        farthest = Math.max(farthest, to.at().distanceTo(dock));
      }
    }
    return new RouteExtent(lowest, farthest);
  }

  List<String> statements(Plan plan) {
    String extent =
        format(
            "The route is %.0f m above the ground at its lowest, and %.0f m from the dock (take-off"
                + " point) at its farthest.",
            lowestM, farthestM);
    return !plan.coversTheField() && plan.hovers().size() == 1 && farthestM < NEAR_DOCK_M
        ? List.of(
            extent,
            "Hardly any flight is needed: the sensors are heard from one hover by the dock. Try"
                + " hoverglean listen from the ground there first.")
        : List.of(extent);
  }
}
