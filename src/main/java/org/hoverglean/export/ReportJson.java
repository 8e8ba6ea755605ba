package org.hoverglean.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hoverglean.Text;
import org.hoverglean.analysis.FlightAlert;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.analysis.FlownSortie;
import org.hoverglean.analysis.HoverResult;
import org.hoverglean.analysis.MissionCalibration;
import org.hoverglean.analysis.SensorLosses;
import org.hoverglean.analysis.SettingEstimate;
import org.hoverglean.analysis.loss.LossEstimate;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.log.FlightLog;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Sensors;
import org.hoverglean.planner.trial.Measurement;

/** What {@code report --json} prints. */
public final class ReportJson {
  private static final int FORMAT = 1;

  private ReportJson() {}

  /** Its hovers are those that were visited. */
  public static String of(FlightSummary summary, MissionCalibration calibration) {
    Json.Fields fields =
        head(
                summary.flights().stream().map(FlownSortie::log).toList(),
                summary.readings(),
                summary.repeats(),
                summary.sensorsHeard())
            .with("goal_met", summary.verdict().good() && summary.sortiesLeft() == 0)
            .withEach("alerts", summary.alerts(), ReportJson::toJson)
            .with("warnings", summary.warnings())
            .with("hovers_planned", summary.progress().hovers())
            .with("hovers_served", summary.progress().served())
            .withEach(
                "hovers",
                summary.visited(),
                hover -> toJson(hover, summary.plan().mission().sensors().areLorawan()))
            .withEach("learned", calibration.all(), ReportJson::toJson)
            .withEach("sensor_losses", calibration.losses(), ReportJson::toJson)
            .with(
                "silent_within_reach",
                SensorLosses.silentWithinReach(summary).stream().map(Sensors.Placed::id).toList());
    summary.map().ifPresent(map -> fields.with("map", MapExports.toJson(map)));
    return Json.write(fields);
  }

  public static String of(FlightLog log) {
    List<Json.Fields> hovers = new ArrayList<>();
    for (FlightLog.Stay stay : log.stays()) {
      hovers.add(hover(hovers.size() + 1, stay.position(), stay.time().seconds()));
    }
    return Json.write(
        head(List.of(log), 0, 0, 0)
            .with("alerts", List.of())
            .with("warnings", List.of())
            .with("hovers", hovers));
  }

  private static Json.Fields head(List<FlightLog> logs, long readings, long repeats, long sensors) {
    return Json.object("format", FORMAT)
        .with("messages", logs.stream().mapToLong(FlightLog::messages).sum())
        .with("unreadable_bytes", logs.stream().mapToLong(FlightLog::unreadableBytes).sum())
        .with("notes", logs.stream().flatMap(log -> log.notes().stream()).toList())
        .with("readings", readings)
        .with("repeats", repeats)
        .with("sensors_heard", sensors)
        .with("flights", logs.size())
        .with("flown_s", Text.round(logs.stream().mapToDouble(FlightLog::armedSeconds).sum(), 2));
  }

  private static Json.Fields hover(int number, LatLon position, double seconds) {
    return Json.object("hover", number)
        .with("lat", position.rounded().lat())
        .with("lon", position.rounded().lon())
        .with("duration_s", Text.round(seconds, 2));
  }

  private static Json.Fields toJson(FlightAlert alert) {
    return Json.object("flight", alert.flight())
        .with("vehicle", alert.vehicle())
        .with("time", alert.time())
        .with("text", alert.text());
  }

  /** LoRaWAN has no slots. */
  private static Json.Fields toJson(HoverResult hover, boolean lorawan) {
    Json.Fields fields =
        hover(hover.number(), hover.position(), hover.seconds())
            .withOptional("slots", lorawan ? Optional.empty() : Optional.of(hover.slots()))
            .with("readings", hover.counts().readings())
            .with("planned_readings", Text.round(hover.planned().expectedUplinks(), 2));
    return hover.planned().isStretch()
        ? fields
            .with("length_m", Text.round(hover.lengthM(), 2))
            .with("planned_length_m", Text.round(hover.planned().lengthM(), 2))
        : fields;
  }

  private static Json.Fields toJson(LossEstimate estimate) {
    return Json.object("sensor", estimate.sensor().id())
        .with("name", estimate.sensor().name())
        .with("uplinks", estimate.uplinks())
        .with("loss_db", estimate.learned().meanDb())
        .with("spread_db", estimate.learned().spreadDb())
        .with("low_db", estimate.lowDb())
        .with("high_db", estimate.highDb());
  }

  private static Json.Fields toJson(SettingEstimate setting) {
    Json.Fields fields = Json.object("key", setting.key());
    if (setting.vehicle() > 0) {
      fields.with("vehicle", setting.vehicle());
    }
    if (setting.estimate().isPresent()) {
      Measurement found = setting.estimate().get();
      fields.with("value", Text.round(found.value(), 4)).with("low", Text.round(found.low(), 4));
      fields.with("high", Text.round(found.high(), 4)).with("next", setting.next());
    }
    return fields.with("remark", setting.remark());
  }
}
