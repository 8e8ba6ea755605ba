package org.hoverglean.analysis;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.formats.log.FlightLog;
import org.hoverglean.formats.log.LogReader;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.RelatedFlights;
import org.hoverglean.store.StoredFlight;

/** Reads flights' folders into summaries, and joins those into one. */
final class SummaryReader {
  private SummaryReader() {}

  static List<FlightSummary> readEach(RelatedFlights set) {
    OnboardLogs onboard = new OnboardLogs(set.logs());
    List<FlightSummary> flights = new ArrayList<>();
    Set<Long> heard = new HashSet<>();
    for (RelatedFlights.Member member : set.members()) {
      FlightSummary flight = read(member, onboard, heard);
      flights.add(flight);
      heard.addAll(flight.sensors());
    }
    onboard.requireAllJoined();
    return flights;
  }

  private static FlightSummary read(
      RelatedFlights.Member member, OnboardLogs onboard, Set<Long> heardEarlier) {
    try (StoredFlight stored = new StoredFlight(member.folder())) {
      Map<FlightFact, String> facts = stored.facts();
      Downloads downloads = Downloads.of(stored.logs());
      FlownSortie flight =
          FlownSortie.read(
              member.plan(),
              stored,
              onboard.joinedTo(telemetry(member.folder(), facts)),
              downloads.contacted(),
              heardEarlier);

      Set<Long> heard = stored.lastSequences().keySet();
      // A logger that was downloaded only in part has no reading, and is not silent either.
      Stream<StoredFlight.HeardSensor> inPart =
          member.plan().mission().sensors().register().stream()
              .filter(
                  sensor ->
                      downloads.contacted().contains(sensor.id()) && !heard.contains(sensor.id()))
              .map(
                  sensor ->
                      new StoredFlight.HeardSensor(sensor.id(), sensor.position(), Double.NaN, 0));
      return new FlightSummary(
          member.plan(),
          List.of(flight),
          facts,
          flight.hovers(),
          heard,
          Stream.concat(stored.placedSensors().stream(), inPart).toList(),
          downloads,
          stored.events(),
          List.of(),
          List.of(),
          Optional.empty());
    }
  }

  /** The readings are worth a report even if the log is empty, or was not copied along. */
  private static FlightLog telemetry(FlightFolder folder, Map<FlightFact, String> facts) {
    try {
      return LogReader.read(
          folder.tlog(),
          Stream.ofNullable(facts.get(FlightFact.SYSTEM))
              .filter(id -> id.matches("\\d{1,3}"))
              .mapToInt(Integer::parseInt)
              .findFirst());
    } catch (BadInputException e) {
      return new FlightLog(
          FlightLog.Format.TLOG,
          "unknown",
          0,
          folder.tlog().toFile().length(),
          List.of("The telemetry log is missing, empty or unreadable."),
          Optional.empty(),
          List.of(),
          Map.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of());
    }
  }

  /** The hovers are numbered on through all the flights. */
  static FlightSummary join(
      List<FlightSummary> flights, List<String> missing, List<String> skipped) {
    List<HoverResult> hovers = new ArrayList<>();
    Map<Long, StoredFlight.HeardSensor> placed = new LinkedHashMap<>();
    List<StoredFlight.LoggedEvent> events = new ArrayList<>();
    Map<FlightFact, Set<String>> facts = new EnumMap<>(FlightFact.class);
    for (int i = 0; i < flights.size(); i++) {
      FlightSummary flight = flights.get(i);
      String lead = flights.size() > 1 ? "Flight " + (i + 1) + ": " : "";
      for (HoverResult h : flight.hovers()) {
        hovers.add(
            new HoverResult(hovers.size() + 1, h.planned(), h.epochs(), h.counts(), h.doneEarly()));
      }
      // Visits to loggers lie weeks apart, so the mean of their values would be of no one time.
      boolean loggers = flight.plan().mission().sensors().areLoggers();
      flight
          .placedSensors()
          .forEach(
              sensor ->
                  placed.merge(
                      sensor.id(),
                      sensor,
                      loggers
                          ? StoredFlight.HeardSensor::replacedBy
                          : StoredFlight.HeardSensor::plus));
      flight
          .events()
          .forEach(
              event -> events.add(new StoredFlight.LoggedEvent(event.time(), lead + event.text())));
      Map<FlightFact, String> own = new HashMap<>(flight.facts());
      own.put(FlightFact.OUTCOME, lead + flight.outcome());
      own.forEach(
          (fact, value) -> facts.computeIfAbsent(fact, unused -> new LinkedHashSet<>()).add(value));
    }
    Map<FlightFact, String> joined = new HashMap<>();
    facts.forEach(
        (fact, all) -> joined.put(fact, String.join(fact == FlightFact.OUTCOME ? " " : "; ", all)));
    return new FlightSummary(
        flights.get(flights.size() - 1).plan(),
        flights.stream().flatMap(flight -> flight.flights().stream()).toList(),
        joined,
        hovers,
        flights.stream().flatMap(flight -> flight.sensors().stream()).collect(Collectors.toSet()),
        List.copyOf(placed.values()),
        Downloads.join(flights.stream().map(FlightSummary::downloads).toList()),
        events,
        missing,
        skipped,
        Optional.empty());
  }
}
