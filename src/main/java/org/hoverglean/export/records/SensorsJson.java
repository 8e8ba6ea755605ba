package org.hoverglean.export.records;

import java.time.Instant;
import java.util.List;
import org.hoverglean.analysis.site.SensorStatus;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.UtcText;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Eui;
import org.hoverglean.store.site.MissingRecords;
import org.hoverglean.store.site.Site;

/** What {@code sensors --json} prints. */
public final class SensorsJson {
  private SensorsJson() {}

  public static Json.Fields of(Site site, List<SensorStatus> sensors, Instant now) {
    return Json.object("flights", site.flights())
        .with("simulated", site.isSimulated())
        .with("flights_left_out", site.otherFlights())
        .with("records", sensors.stream().mapToLong(SensorStatus::records).sum())
        .with("warnings", site.problems())
        .withEach("sensors", sensors, sensor -> of(sensor, now));
  }

  public static Json.Fields identity(long sensor, String name) {
    return Json.object("sensor", Eui.inJson(sensor)).with("name", name);
  }

  private static Json.Fields of(SensorStatus sensor, Instant now) {
    return identity(sensor.id(), sensor.name())
        .withOptional("lat", sensor.position().map(LatLon::lat))
        .withOptional("lon", sensor.position().map(LatLon::lon))
        .withOptional("last_contact", sensor.last().map(dated -> UtcText.of(dated.time())))
        .with("silent", sensor.silent())
        .with("backlog", sensor.backlog())
        .withOptional("backlog_now", sensor.backlogAt(now).stream().boxed().findFirst())
        .with("interval_s", sensor.reported(Contact::intervalSeconds))
        .with("battery_v", sensor.reported(Contact::batteryVolts))
        .with("rssi_dbm", sensor.reported(Contact::rssiDbm))
        .with("snr_db", sensor.reported(Contact::snrDb))
        .with("records", sensor.records())
        .with("undated", sensor.undated())
        .withOptional("first_time", sensor.span().map(span -> UtcText.of(span.first())))
        .withOptional("last_time", sensor.span().map(span -> UtcText.of(span.last())))
        .withEach(
            "quantities",
            sensor.measurands(),
            each ->
                Json.object("name", each.name())
                    .with("unit", each.unit())
                    .with("resolution", each.resolution() > 0 ? each.resolution() : Double.NaN))
        .withEach("gaps", sensor.gaps(), SensorsJson::of);
  }

  private static Json.Fields of(MissingRecords run) {
    return Json.object("cause", run.cause())
        .with("records", run.count())
        .with("log", run.gap().log().log())
        .with("first", run.gap().first())
        .with("last", run.gap().next() - 1)
        .withOptional("after", run.after().map(UtcText::of))
        .withOptional("before", run.before().map(UtcText::of));
  }
}
