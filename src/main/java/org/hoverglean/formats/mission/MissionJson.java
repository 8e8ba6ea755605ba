package org.hoverglean.formats.mission;

import org.hoverglean.formats.Json;
import org.hoverglean.formats.Quantity;
import org.hoverglean.formats.gis.GeoJson;
import org.hoverglean.mission.Limits;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;

/**
 * A mission as JSON that {@link MissionFile} reads back exactly: whole, and in need of no other
 * file.
 */
public final class MissionJson {
  private MissionJson() {}

  public static Json.Fields of(Mission mission) {
    Json.Fields fields =
        Json.object("field", Json.object("boundary", GeoJson.geometry(mission.field())))
            .withEach("docks", mission.docks(), Json::position)
            .with("sensors", withCommonKeys(sensors(mission.sensors()), mission))
            .with("goal", GoalKeys.write(mission.goal()))
            .with("radio", RadioKeys.write(mission))
            .with("vehicle", VehicleKeys.write(mission.vehicles(), mission.surroundings().wind()))
            .with("limits", limits(mission.limits()));
    SurroundingsKeys.write(mission.surroundings(), fields);
    if (mission.isMoving()) {
      fields.with("listen", mission.listening().toString());
    }
    return fields;
  }

  /** Adds what does not depend on how the sensors are given. */
  static Json.Fields withCommonKeys(Json.Fields sensors, Mission mission) {
    double loss = mission.radio().propagation().sensorLossDb();
    if (loss != 0) {
      sensors.with("loss", Quantity.DECIBELS.write(loss));
    }
    RecordKeys.write(mission.sensors(), sensors);
    return sensors;
  }

  private static Json.Fields sensors(Sensors sensors) {
    if (!sensors.register().isEmpty()) {
      return Json.object("register", RegisterWriter.toJson(sensors));
    }
    return sensors.count().isPresent()
        ? Json.object("count", sensors.count().getAsInt())
        : Json.object("density", Quantity.DENSITY.write(sensors.densityPerM2()));
  }

  private static Json.Fields limits(Limits limits) {
    return Json.object("ceiling", Quantity.LENGTH.write(limits.ceilingM()))
        .with("floor", Quantity.LENGTH.write(limits.floorM()))
        .with("reserve", Quantity.PERCENT.write(limits.reservePercent()))
        .with("separation", Quantity.LENGTH.write(limits.separationM()));
  }
}
