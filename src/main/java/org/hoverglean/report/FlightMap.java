package org.hoverglean.report;

import static org.hoverglean.Text.format;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.hoverglean.Text;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.analysis.FlownSortie;
import org.hoverglean.analysis.HoverResult;
import org.hoverglean.analysis.PlanProgress;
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

  private static final String NO_VALUE = "#8a9499";

  private FlightMap() {}

  private static String dotKey(String colour, String name) {
    return MapKeys.key("<circle fill=\"" + colour + "\" cx=\"12\" cy=\"7\" r=\"3.6\"/>", name);
  }

  static String draw(FlightSummary flight) {
    return draw(
        flight.flights(),
        flight.mappedSensors(),
        flight.silentSensors(),
        flight.downloads().mainQuantity().orElse("Sensor value"));
  }

  static String planned(FlownSortie flight) {
    return draw(List.of(flight), List.of(), List.of(), "");
  }

  private static String draw(
      List<FlownSortie> flights,
      List<StoredFlight.HeardSensor> heard,
      List<Sensors.Placed> silent,
      String quantity) {
    Mission mission = flights.get(flights.size() - 1).plan().mission();
    LocalFrame frame = mission.frame();
    List<Sortie> sorties = flights.stream().map(FlownSortie::sortie).toList();
    PlanProgress progress = new PlanProgress(flights);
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
    sensors(map, frame, heard, names, quantity);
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
        MapKeys.ground(mission, "field")
            + MapKeys.line("route", "Planned route")
            + MapKeys.TRACK
            + MapKeys.hovers(progress.words())
            + (progress.missedAny()
                ? MapKeys.circle("hover missed", "Missed " + progress.words().singular())
                : "")
            + MapKeys.DOCK
            + (heard.isEmpty() ? "" : dotKey(RAMP.get(2), "Sensor heard"))
            + (heard.stream().allMatch(sensor -> Double.isFinite(sensor.value()))
                ? ""
                : dotKey(NO_VALUE, "Heard, with no value to show"))
            + (silent.isEmpty()
                ? ""
                : MapKeys.path("silent", "M8 3l8 8m0-8l-8 8", "Sensor not heard")));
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
        MapKeys.TRACK + MapKeys.hovers(new HoverWords(0, 1)) + MapKeys.square("First position"));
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
      Map<Long, String> names,
      String quantity) {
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
              Double.isFinite(sensor.value())
                  ? MapImage.shade(RAMP, sensor.value(), values.getMin(), values.getMax())
                  : NO_VALUE),
          frame.toLocal(sensor.position()),
          sensors.size() > 2000 ? 1.8 : sensors.size() > 100 ? 3.6 : 6,
          format(
              "<title>%s: %s, %s</title>",
              Html.escape(label(sensor.id(), names)),
              Double.isFinite(sensor.value()) ? format("%.5g", sensor.value()) : "no value",
              Text.count(sensor.readings(), "reading")));
    }
    if (values.getCount() > 0) {
      map.colourKey(
          RAMP,
          quantity + (stride == 1 ? "" : " (1 in " + stride + " drawn)"),
          Text.number(values.getMin()),
          Text.number(values.getMax()));
    }
  }

  private static String label(long id, Map<Long, String> names) {
    return "Sensor " + Eui.label(id, names.getOrDefault(id, ""));
  }
}
