package org.hoverglean.job;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.gateway.lorawan.HeardReadings;
import org.hoverglean.gateway.payload.DecodedPayload;
import org.hoverglean.gateway.payload.PayloadFormat;
import org.hoverglean.gateway.payload.ScriptCodecs;
import org.hoverglean.gateway.records.KeptFrame;
import org.hoverglean.gateway.records.LoggedRecord;
import org.hoverglean.mission.Eui;
import org.hoverglean.mission.LorawanDevice;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.store.StoredFlight;
import org.hoverglean.store.site.Site;

/**
 * Decodes a site's kept LoRaWAN frames again, by the models that a mission's register names now.
 */
public final class DecodeJob {
  private final Map<Long, Sensors.Placed> register;
  private final Map<String, String> sources;
  private final Consumer<String> lines;
  private final Set<String> said = new HashSet<>();
  private final HeardReadings heard = new HeardReadings();
  private long frames;
  private long records;
  private long failures;

  public DecodeJob(Mission mission, Consumer<String> lines) {
    this.lines = lines;
    register =
        mission.sensors().register().stream()
            .filter(
                sensor -> sensor.device().filter(device -> !device.model().isEmpty()).isPresent())
            .collect(Collectors.toMap(Sensors.Placed::id, sensor -> sensor));
    if (register.isEmpty()) {
      throw new BadInputException(
          "The mission has no LoRaWAN sensor with a model.",
          "Set radio.kind: lorawan, and give the sensor list a column named model.");
    }
    sources =
        LorawanVisit.codecs(
            mission,
            path -> path,
            unreadable -> {
              throw unreadable;
            });
  }

  /** False if it found no frame, or some sensor's frames gave nothing. */
  public boolean run(Path site) {
    Site.open(site, Site.FlightKind.USUAL).close();
    List<Map.Entry<FlightFolder, List<KeptFrame>>> flights = new ArrayList<>();
    for (FlightFolder folder : Site.flightsIn(site)) {
      try (StoredFlight stored = new StoredFlight(folder)) {
        flights.add(
            Map.entry(
                folder,
                stored.logs().frames().stream()
                    .filter(frame -> register.containsKey(frame.sensor()))
                    .toList()));
      } catch (BadInputException e) {
        failures++;
        lines.accept(Text.reason(e));
      }
    }
    try (ScriptCodecs codecs = new ScriptCodecs()) {
      flights.stream()
          .filter(flight -> !flight.getValue().isEmpty())
          .sorted(Comparator.comparingLong(flight -> flight.getValue().get(0).unixMs()))
          .forEach(flight -> decode(flight.getKey(), flight.getValue(), codecs));
    }
    lines.accept(
        format("Decoded %s into %s.", Text.count(frames, "frame"), Text.count(records, "record")));
    return frames > 0 && failures == 0;
  }

  private void decode(FlightFolder folder, List<KeptFrame> kept, ScriptCodecs codecs) {
    List<LoggedRecord> fresh = new ArrayList<>();
    for (KeptFrame frame : kept) {
      Sensors.Placed sensor = requireNonNull(register.get(frame.sensor()));
      LorawanDevice device = sensor.device().orElseThrow();
      DecodedPayload payload =
          device
              .builtIn()
              .map(model -> PayloadFormat.of(model).decode(frame.port(), frame.payload()))
              .orElseGet(
                  () ->
                      codecs.decode(
                          requireNonNull(sources.get(device.model())),
                          frame.port(),
                          frame.payload(),
                          frame.unixMs()));
      payload.remarks().stream()
          .map(remark -> "Sensor " + sensor.label() + ": " + remark)
          .filter(said::add)
          .forEach(lines);
      if (!payload.present().isEmpty()) {
        fresh.add(frame.reading(payload.present()));
        heard.add(frame.sensor(), frame.unixMs(), payload.present());
      }
      fresh.addAll(heard.newIn(payload, frame.sensor(), device.intervalSeconds()));
    }
    // A codec that gives nothing at all is broken, and must not cost the values that are there.
    Set<Long> decoded =
        fresh.stream().map(record -> record.log().sensor()).collect(Collectors.toSet());
    for (long sensor :
        kept.stream()
            .map(KeptFrame::sensor)
            .distinct()
            .filter(id -> !decoded.contains(id))
            .toList()) {
      failures++;
      lines.accept(
          format(
              "Sensor %s gave no value in %s, so its records there stay as they were.",
              Eui.label(sensor), folder.path()));
    }
    try (FlightRecorder record =
        new FlightRecorder(folder, Sensors.withDensity(0), Clock.systemUTC())) {
      record.replaceRecords(decoded, fresh);
    }
    frames += kept.size();
    records +=
        fresh.stream().map(record -> List.of(record.log(), record.number())).distinct().count();
  }
}
