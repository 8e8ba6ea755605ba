package org.hoverglean.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.hoverglean.Text;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.analysis.FlownSortie;
import org.hoverglean.analysis.HoverResult;
import org.hoverglean.analysis.HoverTable;
import org.hoverglean.analysis.MissionCalibration;
import org.hoverglean.analysis.SettingEstimate;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.UtcText;
import org.hoverglean.formats.gis.MapLayers;
import org.hoverglean.formats.log.FlightLog;
import org.hoverglean.formats.mission.MissionYaml;
import org.hoverglean.formats.table.CsvWriter;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Eui;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.Hover;
import org.hoverglean.store.StoredFlight;

/** What was flown and heard, as files for a GIS and a spreadsheet. */
public final class FlightExports {
  public static final String NEXT_MISSION = "next-mission.yaml";

  private final MapLayers layers = new MapLayers("hoverglean flight");
  private final CsvWriter track =
      new CsvWriter("flight", "vehicle_time_s", "time", "lat", "lon", "height_m", "speed_m_s");
  private final CsvWriter events = new CsvWriter("flight", "vehicle_time_s", "type", "text");

  private final UtcText times = new UtcText();

  private FlightExports() {}

  public static void write(FlightSummary summary, Path folder) {
    FlightExports exports = new FlightExports();
    exports.layers.fieldAndZones(summary.plan().mission());
    for (int i = 0; i < summary.flights().size(); i++) {
      exports.log(i + 1, summary.flights().get(i).log());
    }
    exports.layers.in("Hovers");
    for (HoverResult hover : summary.visited()) {
      if (!hover.planned().isStretch()) {
        exports.hover(
            hover.number(), hover.position(), hover.epochs().get(0).heightM(), hover.seconds());
      }
    }
    exports.stretches(summary.flights());
    exports.sensors(summary);
    exports.writeTo(folder, csv(new HoverTable(summary.flights(), /* recorded= */ true)));
  }

  public static void write(FlightLog log, Optional<FlownSortie> planned, Path folder) {
    FlightExports exports = new FlightExports();
    planned.ifPresent(flown -> exports.layers.fieldAndZones(flown.plan().mission()));
    exports.log(1, log);
    exports.layers.in("Hovers");
    CsvWriter hovers =
        new CsvWriter(
            "flight", "hover", "lat", "lon", "height_m", "vehicle_time_s", "duration_s", "drift_m");
    for (int i = 0; i < log.stays().size(); i++) {
      FlightLog.Stay stay = log.stays().get(i);
      LatLon at = stay.position().rounded();
      exports.hover(i + 1, at, stay.heightM(), stay.time().seconds());
      hovers.row(
          1,
          i + 1,
          at.lat(),
          at.lon(),
          round(stay.heightM()),
          round(stay.time().fromSeconds()),
          round(stay.time().seconds()),
          round(stay.driftM()));
    }
    planned.ifPresent(flown -> exports.stretches(List.of(flown)));
    exports.writeTo(
        folder,
        planned
            .map(flown -> csv(new HoverTable(List.of(flown), /* recorded= */ false)))
            .orElse(hovers));
  }

  public static void write(MissionCalibration calibration, boolean simulated, Path folder) {
    List<String> comments = new ArrayList<>();
    if (simulated) {
      comments.add(
          "FROM A SIMULATED FLIGHT: plan a real one from your own mission instead. These values");
      comments.add(
          "say nothing of the real site, and the simulator takes them as the truth next time.");
      comments.add("");
    }
    comments.add(
        "The mission as it was flown, with what the flight has shown. A measured value is set to"
            + " the");
    comments.add("end of its 95 % interval that asks more of the flight.");
    comments.add("");
    for (SettingEstimate setting : calibration.all()) {
      String name = setting.name(calibration.next().isFleet());
      comments.add(name + ": " + setting.measured() + ". " + setting.remark());
    }
    if (!calibration.losses().isEmpty()) {
      comments.add(
          "sensors.register: learned_loss and learned_spread are new for "
              + Text.count(calibration.losses().size(), "sensor")
              + ".");
    }
    MissionYaml.write(calibration.next(), comments, folder.resolve(NEXT_MISSION));
  }

  private static double round(double value) {
    return Math.rint(100 * value) / 100;
  }

  private void log(int flight, FlightLog log) {
    layers.in("Flight " + flight);
    List<MapLayers.Vertex> line = new ArrayList<>();
    for (FlightLog.Place place : log.track()) {
      LatLon at = place.position().rounded();
      line.add(new MapLayers.Vertex(at, place.heightM()));
      long millis = Math.round(1e3 * place.seconds());
      String utc =
          log.utcAtZero().isEmpty() ? "" : time(log.utcAtZero().get().toEpochMilli() + millis);
      track.row(
          flight,
          round(place.seconds()),
          utc,
          at.lat(),
          at.lon(),
          round(place.heightM()),
          round(place.speed()));
    }
    layers.line(
        "Track",
        MapLayers.kind("track").with("flight", flight).with("vehicle", log.vehicle()),
        line);
    for (FlightLog.Event event : log.events()) {
      String type = event.type().name().toLowerCase(Locale.ROOT);
      events.row(flight, round(event.seconds()), type, event.text());
      List<FlightLog.Place> near = log.track(event.seconds() - 0.5, event.seconds() + 5);
      if (event.type() != FlightLog.Event.Type.INFO && !near.isEmpty()) {
        layers.point(
            event.text(),
            MapLayers.kind(type)
                .with("flight", flight)
                .with("vehicle_time_s", round(event.seconds()))
                .with("text", event.text()),
            new MapLayers.Vertex(near.get(0).position().rounded(), near.get(0).heightM()));
      }
    }
  }

  /** As {@link Instant} writes it, which is much slower. */
  private String time(long unixMs) {
    StringBuilder text = new StringBuilder(24);
    times.append(text, unixMs);
    return unixMs % 1000 == 0 ? text.toString().replace(".000Z", "Z") : text.toString();
  }

  private void hover(int number, LatLon at, double heightM, double seconds) {
    layers.point(
        "Hover " + number,
        MapLayers.kind("hover")
            .with("hover", number)
            .with("height_m", round(heightM))
            .with("duration_s", round(seconds)),
        new MapLayers.Vertex(at.rounded(), heightM));
  }

  /** Each along the track that was flown on it, or where there is none, along its plan. */
  private void stretches(List<FlownSortie> flights) {
    layers.in("Listening legs");
    int number = 0;
    for (FlownSortie flight : flights) {
      for (HoverResult hover : flight.hovers()) {
        number++;
        if (hover.planned().isStretch() && hover.wasVisited()) {
          layers.line(
              "Leg " + number,
              MapLayers.kind("stretch")
                  .with("hover", number)
                  .with("length_m", round(hover.lengthM()))
                  .with("duration_s", round(hover.seconds())),
              line(flight.log(), hover));
        }
      }
    }
  }

  private static List<MapLayers.Vertex> line(FlightLog log, HoverResult hover) {
    List<FlightLog.Place> track = log.track(hover.openedSeconds(), hover.closedSeconds());
    Hover flown =
        hover
            .planned()
            .part(
                hover.epochs().get(0).fromShare(),
                hover.epochs().get(hover.epochs().size() - 1).toShare());
    return track.size() < 2
        ? List.of(
            new MapLayers.Vertex(flown.start(), flown.startHeightM()),
            new MapLayers.Vertex(flown.position(), flown.heightM()))
        : track.stream()
            .map(place -> new MapLayers.Vertex(place.position().rounded(), place.heightM()))
            .toList();
  }

  private void sensors(FlightSummary summary) {
    layers.in("Sensors");
    Map<Long, String> names = summary.plan().mission().sensors().names();
    for (StoredFlight.HeardSensor sensor : summary.placedSensors()) {
      layers.point(
          names.getOrDefault(sensor.id(), "Sensor " + Eui.label(sensor.id())),
          MapLayers.kind("sensor")
              .with("sensor", Eui.inJson(sensor.id()))
              .with("value", sensor.value())
              .with("readings", sensor.readings()),
          new MapLayers.Vertex(sensor.position(), 0));
    }
    for (Sensors.Placed sensor : summary.silentSensors()) {
      layers.point(
          "Silent " + (sensor.name().isEmpty() ? Eui.label(sensor.id()) : sensor.name()),
          MapLayers.kind("silent_sensor").with("sensor", Eui.inJson(sensor.id())),
          new MapLayers.Vertex(sensor.position(), 0));
    }
  }

  private void writeTo(Path folder, CsvWriter hovers) {
    hovers.write(folder.resolve("hovers.csv"));
    track.write(folder.resolve("track.csv"));
    events.write(folder.resolve("events.csv"));
    TextFiles.write(folder.resolve("flight.geojson"), layers.geoJson());
    TextFiles.write(folder.resolve("flight.kml"), layers.kml());
  }

  private static CsvWriter csv(HoverTable table) {
    List<String> keys = new ArrayList<>(List.of("flight", "hover", "lat", "lon"));
    table.columns().forEach(column -> keys.add(column.key()));
    CsvWriter csv = new CsvWriter(keys.toArray(String[]::new));
    for (HoverTable.Row row : table.rows()) {
      HoverResult hover = row.hover();
      LatLon at = (hover.wasVisited() ? hover.position() : hover.planned().position()).rounded();
      List<Object> cells =
          new ArrayList<>(List.of(row.flightNumber(), row.number(), at.lat(), at.lon()));
      for (HoverTable.Column column : table.columns()) {
        double value = column.value().applyAsDouble(row);
        cells.add(Double.isFinite(value) ? Text.round(value, 3) : value);
      }
      csv.row(cells.toArray());
    }
    return csv;
  }
}
