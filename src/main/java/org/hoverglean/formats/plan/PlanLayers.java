package org.hoverglean.formats.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hoverglean.formats.gis.MapLayers;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.Swath;
import org.hoverglean.plan.Waypoint;
import org.hoverglean.plan.airspace.RouteFence;
import org.hoverglean.plan.check.RouteCheck;

/** A plan as map layers. */
final class PlanLayers {
  private static final int DISK_CORNERS = 72;

  private PlanLayers() {}

  static MapLayers of(Plan plan) {
    MapLayers layers = new MapLayers("hoverglean plan");
    layers.fieldAndZones(plan.mission());
    for (int s = 1; s <= plan.sorties().size(); s++) {
      Sortie sortie = plan.sortie(s);
      layers.in("Sortie " + s);
      layers.polygon(
          "Fence",
          MapLayers.kind("fence").with("sortie", s),
          RouteFence.around(plan, sortie, List.of()));
      layers.line("Route", MapLayers.kind("route").with("sortie", s), route(plan, sortie));
      for (List<LatLon> stretch : new RouteCheck(plan.mission(), sortie).blockedStretches()) {
        layers.line(
            "No clear straight return",
            MapLayers.kind("blocked_return").with("sortie", s),
            stretch.stream().map(place -> new MapLayers.Vertex(place, 0)).toList());
      }
      layers.point(
          "Dock", MapLayers.kind("dock").with("sortie", s), new MapLayers.Vertex(sortie.dock(), 0));
      for (int h = 1; h <= sortie.hovers().size(); h++) {
        Hover hover = sortie.hovers().get(h - 1);
        if (hover.isStretch()) {
          addStretch(layers, s, h, hover);
          continue;
        }
        layers.polygon(
            "Coverage " + h,
            MapLayers.kind("disk").with("sortie", s).with("hover", h),
            Swath.outline(hover, DISK_CORNERS));
        layers.point(
            "Hover " + h,
            MapLayers.kind("hover")
                .with("sortie", s)
                .with("hover", h)
                .with("height_m", hover.heightM())
                .with("radius_m", hover.radiusM())
                .with("hold_s", hover.holdSeconds()),
            new MapLayers.Vertex(hover.position(), hover.heightM()));
      }
    }
    return layers;
  }

  private static void addStretch(MapLayers layers, int sortie, int number, Hover hover) {
    layers.polygon(
        "Coverage " + number,
        MapLayers.kind("swath").with("sortie", sortie).with("hover", number),
        Swath.outline(hover, DISK_CORNERS));
    layers.line(
        "Leg " + number,
        MapLayers.kind("stretch")
            .with("sortie", sortie)
            .with("hover", number)
            .with("from_height_m", hover.startHeightM())
            .with("height_m", hover.heightM())
            .with("radius_m", hover.radiusM())
            .with("speed_m_s", hover.stretch().orElseThrow().speed()),
        List.of(
            new MapLayers.Vertex(hover.start(), hover.startHeightM()),
            new MapLayers.Vertex(hover.position(), hover.heightM())));
  }

  /** From above the dock, through the hovers, to above the dock. */
  private static List<MapLayers.Vertex> route(Plan plan, Sortie sortie) {
    Mission mission = plan.mission();
    ToDoubleFunction<LatLon> ground = place -> mission.groundM(mission.frame().toLocal(place));
    List<Waypoint> path = new ArrayList<>(sortie.path());
    if (!sortie.moving()) {
      path.add(new Waypoint(sortie.dock(), path.get(path.size() - 1).altitudeM()));
    }
    List<MapLayers.Vertex> route = new ArrayList<>();
    for (Waypoint at : path) {
      double aboveSea = at.altitudeM() + ground.applyAsDouble(sortie.dock());
      route.add(
          new MapLayers.Vertex(at.position(), aboveSea - ground.applyAsDouble(at.position())));
    }
    return route;
  }
}
