package org.hoverglean.console;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.hoverglean.formats.Json;
import org.hoverglean.gateway.Reading;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Sensors;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.store.StoredFlight;

/**
 * All that has happened in a flight, in order. Flight threads only append to it, and a page asks
 * for what it lacks, so neither waits for the other.
 */
final class FlightFeed {
  /** Keeps the lock, and each answer, short. */
  private static final int MAX_AT_ONCE = 5000;

  /** A vehicle that never stops talking must not fill the memory. */
  private static final int MAX_LINES = 20_000;

  /** The latest go with every answer. The report has them all. */
  private static final int MAX_ALERTS = 20;

  private final List<List<?>> entries = new ArrayList<>();
  private final Map<Long, Optional<LatLon>> sensors = new LinkedHashMap<>();
  private final Set<List<Integer>> hovers = new HashSet<>();
  private final Deque<String> alerts = new ArrayDeque<>();
  private final Map<Long, LatLon> register = new HashMap<>();
  private final UnaryOperator<String> tidy;
  final SensorList list;
  private long readings;
  private int lines;

  /** With {@code listAll}, even sensors that are not in the register are listed by their ids. */
  FlightFeed(Sensors site, boolean listAll, UnaryOperator<String> tidy) {
    this.tidy = tidy;
    list = new SensorList(site, listAll || site.records().isPresent());
    site.register().forEach(placed -> register.put(placed.id(), placed.position()));
  }

  /** For a later sortie of the same plan, which adds to the readings of one that has ended. */
  synchronized void continueFrom(FlightFeed earlier) {
    earlier.sensors.forEach(this::place);
    earlier.hovers.forEach(hover -> visited(hover.get(0), hover.get(1)));
    readings = earlier.readings;
    list.continueFrom(earlier.list);
  }

  /** One of our own messages. {@code whose} goes before it in the list of alerts. */
  synchronized void tell(int vehicle, String whose, String line) {
    line(vehicle, "ours", inPageWords(line));
    noteIfAlert(whose, line);
  }

  private String inPageWords(String line) {
    return tidy.apply(ErrorMessages.inPageWords(line));
  }

  synchronized void line(int vehicle, String kind, String text) {
    if (lines++ < MAX_LINES || kind.equals("ours")) {
      entries.add(List.of("line", vehicle, kind, text, System.currentTimeMillis()));
    }
  }

  private void noteIfAlert(String whose, String line) {
    if (line.startsWith(FlightRecorder.ALERT)) {
      alerts.add(whose + inPageWords(line.substring(FlightRecorder.ALERT.length())));
    }
    if (alerts.size() > MAX_ALERTS) {
      alerts.remove();
    }
  }

  synchronized void track(int vehicle, LatLon position) {
    entries.add(List.of("track", vehicle, position.lat(), position.lon()));
  }

  synchronized void heard(Reading reading) {
    long sensor = reading.uplink().sensor();
    Optional<LatLon> position =
        reading.uplink().position().or(() -> Optional.ofNullable(register.get(sensor)));
    readings++;
    place(sensor, position);
    list.heard(sensor, position, reading);
  }

  private void place(long sensor, Optional<LatLon> position) {
    if (sensors.putIfAbsent(sensor, position) == null) {
      position.ifPresent(place -> entries.add(List.of("sensor", place.lat(), place.lon())));
    }
  }

  /** Counts what an unfinished flight has stored already. */
  synchronized void recall(StoredFlight stored, int sortie) {
    for (StoredFlight.Arrival arrival : stored.firstArrivals()) {
      place(arrival.sensor(), arrival.position());
      list.heard(arrival.sensor(), arrival.position(), /* reading= */ null);
    }
    readings += stored.readingsByEpoch().values().stream().mapToLong(Long::longValue).sum();
    stored.epochs().forEach(epoch -> visited(sortie, epoch.hover()));
    stored.events().forEach(event -> noteIfAlert("", event.text()));
  }

  synchronized void visited(int sortie, int hover) {
    if (hovers.add(List.of(sortie, hover))) {
      entries.add(List.of("hover", sortie, hover));
    }
  }

  /** The totals, and the entries from a place on. */
  synchronized Json.Fields since(int from) {
    int start = Math.min(from, entries.size());
    int end = Math.min(entries.size(), start + MAX_AT_ONCE);
    return Json.object("from", start)
        .with("entries", List.copyOf(entries.subList(start, end)))
        .with("alerts", List.copyOf(alerts))
        .with("sensors", sensors.size())
        .with("readings", readings)
        .with("hovers", hovers.size());
  }
}
