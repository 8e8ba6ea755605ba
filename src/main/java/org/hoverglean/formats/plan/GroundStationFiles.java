package org.hoverglean.formats.plan;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hoverglean.formats.Json;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.airspace.RouteFence;

/** A sortie in the mission formats of QGroundControl and Mission Planner. */
final class GroundStationFiles {
  private static final int GENERIC_FIRMWARE = 0;
  private static final int QUADROTOR = 2;
  private static final int ALTITUDE_RELATIVE = 1;

  private GroundStationFiles() {}

  /** QGroundControl's .plan, with the fence. It adds home itself where the firmware wants it. */
  static String plan(Plan plan, Sortie sortie) {
    List<Json.Fields> items = new ArrayList<>();
    SortieItems.endingAtHome(plan, sortie)
        .forEach(item -> items.add(simpleItem(item, items.size() + 1)));
    double speed = plan.vehicleOf(sortie).kinematics().speed();
    Json.Fields mission =
        Json.object("version", 2)
            .with("firmwareType", GENERIC_FIRMWARE)
            .with("vehicleType", QUADROTOR)
            .with("cruiseSpeed", speed)
            .with("hoverSpeed", speed)
            .with("globalPlanAltitudeMode", ALTITUDE_RELATIVE)
            .with("plannedHomePosition", List.of(sortie.dock().lat(), sortie.dock().lon(), 0))
            .with("items", items);
    List<LatLon> around = RouteFence.around(plan, sortie, List.of());
    List<Json.Fields> polygons = new ArrayList<>(List.of(polygon(around, /* inclusion= */ true)));
    RouteFence.zonesWithin(plan, around)
        .forEach(zone -> polygons.add(polygon(zone, /* inclusion= */ false)));
    Json.Fields fence =
        Json.object("version", 2).with("circles", List.of()).with("polygons", polygons);
    return Json.write(
        Json.object("fileType", "Plan")
            .with("version", 1)
            .with("groundStation", "hoverglean")
            .with("mission", mission)
            .with("geoFence", fence)
            .with("rallyPoints", Json.object("version", 2).with("points", List.of())));
  }

  private static Json.Fields polygon(List<LatLon> corners, boolean inclusion) {
    return Json.object("version", 1)
        .with("inclusion", inclusion)
        .withEach("polygon", corners, corner -> List.of(corner.lat(), corner.lon()));
  }

  private static Json.Fields simpleItem(MavItem item, int number) {
    Json.Fields fields =
        Json.object("type", "SimpleItem")
            .with("doJumpId", number)
            .with("command", item.command())
            .with("frame", item.plainFrame())
            .with("autoContinue", item.autocontinue())
            .with(
                "params",
                List.of(
                    item.param1(),
                    item.param2(),
                    item.param3(),
                    item.param4(),
                    item.latE7() / 1e7,
                    item.lonE7() / 1e7,
                    item.altitudeM()));
    return item.frame() == MavItem.FRAME_NO_POSITION
        ? fields
        : fields
            .with("Altitude", item.altitudeM())
            .with("AltitudeMode", ALTITUDE_RELATIVE)
            .with("AMSLAltAboveTerrain", Double.NaN);
  }

  /** QGC WPL 110, whose first row is home. Not every reader takes NaN, so a free heading is 0. */
  static String waypoints(Plan plan, Sortie sortie) {
    List<MavItem> items =
        Stream.concat(
                Stream.of(MavItem.home(sortie.dock())),
                SortieItems.endingAtHome(plan, sortie).stream())
            .toList();
    StringBuilder text = new StringBuilder("QGC WPL 110\n");
    for (int seq = 0; seq < items.size(); seq++) {
      MavItem item = items.get(seq);
      text.append(
          format(
              "%d\t%d\t%d\t%d\t%.6f\t%.6f\t%.6f\t%.6f\t%.7f\t%.7f\t%.2f\t1\n",
              seq,
              seq == 0 ? 1 : 0,
              item.plainFrame(),
              item.command(),
              item.param1(),
              item.param2(),
              item.param3(),
              Float.isNaN(item.param4()) ? 0 : item.param4(),
              item.latE7() / 1e7,
              item.lonE7() / 1e7,
              item.altitudeM()));
    }
    return text.toString();
  }
}
