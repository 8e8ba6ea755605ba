package org.hoverglean.formats.mission;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.Quantity;
import org.hoverglean.formats.table.CsvWriter;
import org.hoverglean.mission.Eui;
import org.hoverglean.mission.Sensors;

/** Writes a register as {@link SensorRegister} reads it: for a plan, or beside a next mission. */
final class RegisterWriter {
  private RegisterWriter() {}

  static List<Json.Fields> toJson(Sensors sensors) {
    return sensors.register().stream()
        .map(
            sensor -> {
              Json.Fields fields =
                  Json.position(sensor.position()).with("id", Eui.inJson(sensor.id()));
              extras(sensor)
                  .forEach(
                      (key, value) ->
                          fields.with(
                              key,
                              value instanceof Double decibels
                                  ? Quantity.DECIBELS.write(decibels)
                                  : value));
              sensor.device().ifPresent(device -> LorawanKeys.writeForecast(device, fields));
              sensor.backlog().ifPresent(records -> fields.with(SensorRegister.BACKLOG, records));
              return fields;
            })
        .toList();
  }

  /** What it has besides its id and its position. */
  private static Map<String, Object> extras(Sensors.Placed sensor) {
    Map<String, Object> extras = new LinkedHashMap<>();
    if (!sensor.name().isEmpty()) {
      extras.put("name", sensor.name());
    }
    sensor
        .device()
        .ifPresent(
            device -> {
              extras.put(LorawanKeys.MODEL, device.model());
              extras.put(LorawanKeys.INTERVAL, Quantity.TIME.write(device.intervalSeconds()));
            });
    sensor.lossDb().ifPresent(loss -> extras.put(WrittenLosses.STATED, loss));
    sensor
        .learned()
        .ifPresent(
            loss -> {
              extras.put(WrittenLosses.LEARNED_MEAN, loss.meanDb());
              extras.put(WrittenLosses.LEARNED_SPREAD, loss.spreadDb());
            });
    return extras;
  }

  static void writeCsv(Sensors sensors, Path file) {
    List<String> more =
        sensors.register().stream()
            .flatMap(sensor -> extras(sensor).keySet().stream())
            .distinct()
            .toList();
    CsvWriter csv =
        new CsvWriter(
            Stream.concat(
                    Stream.of(sensors.areLorawan() ? "dev_eui" : "id", "lat", "lon"), more.stream())
                .toArray(String[]::new));
    for (Sensors.Placed sensor : sensors.register()) {
      List<Object> cells =
          new ArrayList<>(
              List.of(Eui.inJson(sensor.id()), sensor.position().lat(), sensor.position().lon()));
      more.forEach(key -> cells.add(extras(sensor).getOrDefault(key, "")));
      csv.row(cells.toArray());
    }
    csv.write(file);
  }
}
