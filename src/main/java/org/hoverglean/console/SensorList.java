package org.hoverglean.console;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hoverglean.flight.operator.SensorDownload;
import org.hoverglean.formats.Json;
import org.hoverglean.gateway.Reading;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Eui;
import org.hoverglean.mission.Sensors;
import org.jspecify.annotations.Nullable;

/**
 * Each sensor by name, with how its download stands. A row changes many times a second, so a page
 * is given only the rows that have changed since it last asked.
 */
final class SensorList {
  /** A field with more has a count and dots on the map, and no names. */
  private static final int MAX_ROWS = 2000;

  /** In place of a vehicle's number, for a download of an earlier sortie. */
  private static final int EARLIER = -1;

  private static final class SensorRow {
    String name = "";
    Optional<LatLon> position = Optional.empty();
    int change;

    /** From the earlier sorties of the plan. */
    long recordsBefore;

    int vehicle;
    @Nullable SensorDownload download;
    @Nullable Reading reading;
    boolean heard;
  }

  private final Map<Long, SensorRow> rows = new LinkedHashMap<>();
  private final Map<Long, Sensors.Placed> sensors;
  private final boolean shown;
  private int changes;

  /** Without a register, sensors are listed only if {@code always}. */
  SensorList(Sensors sensors, boolean always) {
    List<Sensors.Placed> register =
        sensors.register().size() <= MAX_ROWS ? sensors.register() : List.of();
    shown = always || !register.isEmpty();
    this.sensors =
        sensors.register().stream()
            .collect(Collectors.toMap(Sensors.Placed::id, Function.identity()));
    register.forEach(sensor -> update(sensor.id(), row -> {}));
  }

  /** Takes over what an earlier sortie of the same plan has collected. */
  synchronized void continueFrom(SensorList earlier) {
    earlier.rows.forEach(
        (sensor, old) ->
            update(
                sensor,
                row -> {
                  row.position = old.position;
                  row.heard = old.heard;
                  row.reading = old.reading;
                  row.download = old.download;
                  row.recordsBefore = old.recordsBefore;
                  row.vehicle = EARLIER;
                }));
  }

  private void update(long sensor, Consumer<SensorRow> change) {
    if (!shown || (rows.size() >= MAX_ROWS && !rows.containsKey(sensor))) {
      return;
    }
    SensorRow row = rows.computeIfAbsent(sensor, this::newRow);
    change.accept(row);
    row.change = ++changes;
  }

  private SensorRow newRow(long sensor) {
    SensorRow row = new SensorRow();
    Optional<Sensors.Placed> listed = Optional.ofNullable(sensors.get(sensor));
    row.name = listed.map(Sensors.Placed::name).orElse("");
    row.position = listed.map(Sensors.Placed::position);
    return row;
  }

  /** {@code reading} is null for one that an earlier run has stored. */
  synchronized void heard(long sensor, Optional<LatLon> position, @Nullable Reading reading) {
    update(
        sensor,
        row -> {
          row.heard = true;
          row.position = position.or(() -> row.position);
          row.reading = reading;
        });
  }

  /** Where two vehicles of a fleet meet one sensor, the one that has finished counts. */
  synchronized void show(int vehicle, SensorDownload download) {
    update(
        download.sensor(),
        row -> {
          SensorDownload old = row.download;
          if (old != null && row.vehicle == EARLIER) {
            row.recordsBefore += old.records();
          } else if (old != null
              && row.vehicle != vehicle
              && old.stage() == SensorDownload.Stage.DONE) {
            return;
          }
          row.vehicle = vehicle;
          row.download = download;
        });
  }

  /** What that vehicle has not finished, it now never will. */
  synchronized void end(int vehicle) {
    for (SensorRow row : rows.values()) {
      SensorDownload open = row.download;
      if (open != null && row.vehicle == vehicle && open.stage() != SensorDownload.Stage.DONE) {
        row.download = open.at(SensorDownload.Stage.BROKEN_OFF);
        row.change = ++changes;
      }
    }
  }

  /** The rows that have changed after a count of changes, with the present count. */
  synchronized Json.Fields since(int seen) {
    return Json.object("changes", changes)
        .with("full", rows.size() >= MAX_ROWS)
        .withEach(
            "rows",
            rows.entrySet().stream().filter(row -> row.getValue().change > seen).toList(),
            row -> describe(row.getKey(), row.getValue()));
  }

  private static Json.Fields describe(long sensor, SensorRow row) {
    Json.Fields fields =
        Json.object("id", Eui.label(sensor))
            .with("name", row.name)
            .with("stage", row.heard ? "HEARD" : "UNHEARD");
    row.position.ifPresent(position -> fields.with("at", MapJson.place(position)));
    SensorDownload download = row.download;
    Reading reading = row.reading;
    if (download != null) {
      download.left().ifPresent(left -> fields.with("left", left));
      fields
          .with("stage", download.stage().name())
          .with("records", row.recordsBefore + download.records())
          .with("exact", download.contact().log().isNumbered())
          .with("dbm", download.contact().rssiDbm())
          .with("volts", download.contact().batteryVolts())
          .with("values", download.values());
    } else if (reading != null) {
      fields
          .with("dbm", reading.rssiDbm())
          .withEach("values", reading.uplink().values(), String::valueOf);
    }
    return fields;
  }
}
