package org.hoverglean.console;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.analysis.SensorForecast;
import org.hoverglean.formats.Json;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.Parcel;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.Swath;
import org.hoverglean.plan.check.PlanWarnings;
import org.hoverglean.plan.check.RouteCheck;

/** Places and plans as the page draws them. A place is [latitude, longitude]. */
final class MapJson {
  private static final int SWATH_CORNERS = 48;

  private MapJson() {}

  static List<Double> place(LatLon position) {
    return List.of(Text.round(position.lat(), 7), Text.round(position.lon(), 7));
  }

  /** Polygons, each a list of rings. */
  static List<?> area(List<Parcel> parcels) {
    return parcels.stream()
        .map(parcel -> parcel.rings().stream().map(MapJson::line).toList())
        .toList();
  }

  private static List<?> line(List<LatLon> places) {
    return places.stream().map(MapJson::place).toList();
  }

  static List<?> register(Mission mission) {
    return line(mission.sensors().register().stream().map(Sensors.Placed::position).toList());
  }

  /** A mission's field and sensors, with nothing to fly. */
  static Json.Fields ground(Mission mission) {
    return Json.object("field", area(mission.field().parcels()))
        .with("zones", area(mission.keepOuts().given()))
        .with("register", register(mission))
        .with("sensorKind", sensorKind(mission))
        .with("sorties", List.of());
  }

  /** Decides which radios and options the page offers. */
  private static String sensorKind(Mission mission) {
    if (mission.sensors().records().isPresent()) {
      return mission.sensors().areLorawan() ? "lorawan" : "loggers";
    }
    return mission.radio().lora().isPresent() ? "lora" : "paper";
  }

  /** What is enough to draw a plan, and is quick to work out. */
  static Json.Fields draft(Plan plan) {
    Mission mission = plan.mission();
    return ground(mission)
        .with("forecast", List.of())
        .with("disks", SensorForecast.needsDisks(mission))
        .with("longest", plan.makespanSeconds())
        .withEach("sorties", plan.sorties(), sortie -> sortie(plan, sortie));
  }

  static Json.Fields plan(Plan plan) {
    Mission mission = plan.mission();
    PlanWarnings.Sorted sorted = PlanWarnings.sorted(plan);
    Json.Fields fields = draft(plan);
    records(mission).ifPresent(records -> fields.with("records", records));
    return fields
        .withEach("forecast", SensorForecast.of(plan), MapJson::forecast)
        .with("warnings", sorted.warnings())
        .with("assumptions", sorted.assumptions())
        .with("goal", goal(plan))
        .with("kept", plan.keepsItsPromise())
        .with("lora", mission.radio().lora().isPresent())
        .with("reserve", mission.limits().reservePercent())
        .withEach("statements", plan.statements(), ErrorMessages::inPageWords)
        .with(
            "cautions",
            Stream.concat(sorted.warnings().stream(), sorted.assumptions().stream()).toList())
        .with("readings", Math.round(plan.expectedUplinks()))
        .withEach(
            "candidates",
            plan.candidates(),
            c -> List.of(c.hovers(), c.circuitSeconds(), c.hoverSeconds(), c.travelSeconds()));
  }

  private static Json.Fields forecast(SensorForecast forecast) {
    return Json.object("at", place(forecast.sensor().position()))
        .with("grade", forecast.grade().name())
        .with("text", forecast.describe());
  }

  /** What the plan expects to be waiting in the sensors. */
  private static Optional<Json.Fields> records(Mission mission) {
    return mission
        .sensors()
        .records()
        .map(
            logging -> {
              List<Sensors.Placed> register = mission.sensors().register();
              LongSummaryStatistics each =
                  register.stream().mapToLong(logging::backlogOf).summaryStatistics();
              long usual = logging.usualBacklog();
              return Json.object(
                      "total",
                      register.isEmpty()
                          ? Math.round((double) usual * mission.meanSensors())
                          : each.getSum())
                  .with("least", register.isEmpty() ? usual : each.getMin())
                  .with("most", register.isEmpty() ? usual : each.getMax());
            });
  }

  /** What a flight's progress is counted in, and how much of it the goal needs. */
  private static Json.Fields goal(Plan plan) {
    Goal goal = plan.mission().goal();
    Json.Fields fields = Json.object("text", goal.describe());
    if (goal instanceof Goal.Distinct distinct) {
      return fields
          .with("unit", "sensors")
          .with("target", plan.sensorsNeeded(distinct, plan.mission().meanSensors()))
          .with("earlier", plan.earlier().sensors());
    }
    return goal instanceof Goal.Samples samples
        ? fields
            .with("unit", "readings")
            .with("target", samples.count())
            .with("earlier", plan.earlier().readings())
        : fields.with("unit", "hovers").with("target", plan.hovers().size()).with("earlier", 0);
  }

  private static Json.Fields sortie(Plan plan, Sortie sortie) {
    List<LatLon> route = new ArrayList<>(List.of(sortie.dock()));
    sortie.path().forEach(waypoint -> route.add(waypoint.position()));
    route.add(sortie.dock());
    return Json.object("vehicle", sortie.vehicle())
        .with("dock", place(sortie.dock()))
        .with("start", sortie.startSeconds())
        .with("duration", sortie.durationSeconds())
        .with(
            "battery",
            100
                * sortie.batterySeconds()
                / plan.vehicleOf(sortie).enduranceSeconds().orElse(Double.NaN))
        .with("route", line(route))
        .withEach(
            "blocked", new RouteCheck(plan.mission(), sortie).blockedStretches(), MapJson::line)
        .withEach("hovers", sortie.hovers(), MapJson::hover);
  }

  private static Json.Fields hover(Hover hover) {
    Json.Fields fields =
        Json.object("at", place(hover.position()))
            .with("radius", hover.radiusM())
            .with("height", hover.heightM())
            .with("listen", hover.listenSeconds());
    hover
        .stretch()
        .ifPresent(
            along ->
                fields.with(
                    "stretch",
                    Json.object("from", place(along.from()))
                        .with("height", along.fromHeightM())
                        .with("radius", along.fromRadiusM())
                        .with("speed", along.speed())
                        .with("length", Text.round(hover.lengthM(), 1))
                        .with("swath", line(Swath.outline(hover, SWATH_CORNERS)))));
    return fields;
  }
}
