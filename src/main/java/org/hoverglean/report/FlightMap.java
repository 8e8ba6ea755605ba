package org.hoverglean.report;

import static org.hoverglean.Text.format;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.hoverglean.Text;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.analysis.FlownSortie;
import org.hoverglean.analysis.HoverResult;
import org.hoverglean.analysis.JobProgress;
import org.hoverglean.analysis.SensorForecast;
import org.hoverglean.formats.log.FlightLog;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.mission.Eui;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.HoverWords;
import org.hoverglean.plan.Sortie;
import org.hoverglean.store.StoredFlight;

/** The map of a flight with its legend: field, disks, planned route, track, and the sensors. */
final class FlightMap {
  private static final int MAX_SENSORS = 20_000;
  private static final double FURTHEST_M = 500_000;

  /** Dark to light, so that the order survives grey print and colour blindness. */
  private static final List<String> RAMP =
      List.of("#2d1160", "#5f187f", "#982d80", "#d3436e", "#f8765c", "#fdb42f");

  private static final String TRACK_KEY = key("<path class=\"track\" d=\"M0 7h24\"/>", "Track");

  private FlightMap() {}

  private static String key(String shape, String name) {
    return "<span><svg>" + shape + "</svg> " + name + "</span>\n";
  }

  static String hoverKeys(HoverWords words) {
    return (words.anyStretch()
            ? key("<path class=\"stretch\" d=\"M4 7h16\"/>", "Listening leg")
            : "")
        + (words.hovers() > 0
            ? key("<circle class=\"hover\" cx=\"12\" cy=\"7\" r=\"6\"/>", "Hover")
            : "");
  }

  static String diskName(HoverWords words) {
    return words.anyStretch() ? "Radio coverage" : "Radio coverage";
  }

  static String draw(FlightSummary flight) {
    return draw(flight.flights(), flight.placedSensors(), flight.silentSensors());
  }

  static String planned(FlownSortie flight) {
    return draw(List.of(flight), List.of(), List.of());
  }

  private static String draw(
      List<FlownSortie> flights,
      List<StoredFlight.HeardSensor> heard,
      List<Sensors.Placed> silent) {
    Mission mission = flights.get(flights.size() - 1).plan().mission();
    LocalFrame frame = mission.frame();
    List<Sortie> sorties = flights.stream().map(FlownSortie::sortie).toList();
    JobProgress progress = new JobProgress(flights);
    List<HoverResult> hovers =
        flights.stream().flatMap(flight -> flight.hovers().stream()).toList();
    List<List<Point>> tracks =
        flights.stream()
            .map(flight -> track(flight.log(), frame, Field.MAX_WIDTH_M + Mission.MAX_DISTANCE_M))
            .toList();
    MapCanvas map =
        MapCanvas.around(mission, sorties, tracks.stream().flatMap(List::stream).toList());
    map.field(mission.field(), "field");
    map.zones(mission);
    if (SensorForecast.needsDisks(mission)) {
      sorties.forEach(map::disks);
    }
    Map<Long, String> names = mission.sensors().names();
    sensors(map, frame, heard, names);
    silent.stream()
        .limit(MAX_SENSORS)
        .forEach(
            sensor ->
                map.cross(
                    frame.toLocal(sensor.position()), label(sensor.id(), names) + ": silent"));
    sorties.forEach(map::route);
    tracks.forEach(map::track);
    sorties.forEach(
        sortie -> map.markers(sortie, hover -> progress.wasMissed(hovers.get(hover).planned())));
    return figure(
        map,
        key("<rect class=\"field\" x=\"2\" y=\"2\" width=\"20\" height=\"10\"/>", "Field")
            + (mission.keepOuts().isEmpty()
                ? ""
                : key(
                    "<rect class=\"zone\" x=\"2\" y=\"2\" width=\"20\" height=\"10\"/>",
                    "Keep out"))
            + (SensorForecast.needsDisks(mission)
                ? key(
                    "<circle class=\"disk\" cx=\"12\" cy=\"7\" r=\"6\"/>",
                    diskName(progress.words()))
                : "")
            + key("<path class=\"route\" d=\"M0 7h24\"/>", "Planned route")
            + TRACK_KEY
            + hoverKeys(progress.words())
            + (!progress.missedAny()
                ? ""
                : key(
                    "<circle class=\"hover missed\" cx=\"12\" cy=\"7\" r=\"6\"/>",
                    "Missed " + progress.words().singular()))
            + key("<rect class=\"dock\" x=\"7\" y=\"2\" width=\"10\" height=\"10\"/>", "Dock (take-off point)")
            + (heard.isEmpty()
                ? ""
                : key("<circle fill=\"#982d80\" cx=\"12\" cy=\"7\" r=\"3.6\"/>", "Sensor heard"))
            + (silent.isEmpty()
                ? ""
                : key("<path class=\"silent\" d=\"M8 3l8 8m0-8l-8 8\"/>", "Sensor silent")));
  }

  /** Of a log with no plan. */
  static String bare(FlightLog log) {
    if (log.track().isEmpty()) {
      return Html.note("The log has no position.");
    }
    LocalFrame frame = new LocalFrame(log.track().get(log.track().size() / 2).position());
    List<Point> track = track(log, frame, FURTHEST_M);
    MapCanvas map = MapCanvas.around(frame, track);
    map.track(track);
    map.dock(track.get(0));
    for (int i = 0; i < log.stays().size(); i++) {
      map.number(frame.toLocal(log.stays().get(i).position()), i + 1, log.stays().size(), "hover");
    }
    return figure(
        map,
        TRACK_KEY
            + hoverKeys(new HoverWords(0, 1))
            + key(
                "<rect class=\"dock\" x=\"7\" y=\"2\" width=\"10\" height=\"10\"/>",
                "First position"));
  }

  private static String figure(MapCanvas map, String keys) {
    return "<figure>\n"
        + map.finish("Map of the flight")
        + "\n<figcaption>\n"
        + keys
        + "</figcaption>\n</figure>\n";
  }

  /** One wild fix must not shrink the rest to a dot. */
  private static List<Point> track(FlightLog log, LocalFrame frame, double furthestM) {
    return log.track().stream()
        .map(FlightLog.Place::position)
        .filter(p -> p.distanceTo(frame.origin()) < furthestM)
        .map(frame::toLocal)
        .toList();
  }

  private static void sensors(
      MapCanvas map,
      LocalFrame frame,
      List<StoredFlight.HeardSensor> sensors,
      Map<Long, String> names) {
    DoubleSummaryStatistics values =
        sensors.stream()
            .mapToDouble(StoredFlight.HeardSensor::value)
            .filter(Double::isFinite)
            .summaryStatistics();
    int stride = 1 + sensors.size() / MAX_SENSORS;
    for (int i = 0; i < sensors.size(); i += stride) {
      StoredFlight.HeardSensor sensor = sensors.get(i);
      map.circle(
          format(
              "class=\"sensor\" fill=\"%s\"",
              MapCanvas.shade(RAMP, sensor.value(), values.getMin(), values.getMax())),
          frame.toLocal(sensor.position()),
          sensors.size() > 2000 ? 1.8 : 3.6,
          format(
              "<title>%s: %s, %s</title>",
              Html.escape(label(sensor.id(), names)),
              Double.isFinite(sensor.value()) ? format("%.5g", sensor.value()) : "no value",
              Text.count(sensor.readings(), "reading")));
    }
    if (values.getCount() > 0) {
      map.colourKey(
          RAMP,
          stride == 1 ? "Sensor value" : "Sensor value (1 in " + stride + " drawn)",
          format("%.5g", values.getMin()),
          format("%.5g", values.getMax()));
    }
  }

  private static String label(long id, Map<Long, String> names) {
    return "Sensor " + Eui.label(id) + (names.containsKey(id) ? " (" + names.get(id) + ")" : "");
  }
}
