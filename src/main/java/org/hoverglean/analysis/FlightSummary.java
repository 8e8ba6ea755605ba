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
import org.hoverglean.Text;
import org.hoverglean.analysis.map.FieldMap;
import org.hoverglean.analysis.map.MapSample;
import org.hoverglean.formats.log.FlightLog;
import org.hoverglean.formats.log.LogReader;
import org.hoverglean.geo.LatLon;
import org.hoverglean.kriging.Matern;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.check.RadioWarnings;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.RelatedFlights;
import org.hoverglean.store.StoredFlight;

/**
 * All that a report says of one flight, or of several that are joined.
 *
 * @param plan that of the last
 * @param hovers every planned hover, in flight order
 * @param missing earlier flights that could not be found
 * @param map empty until it is asked for, and where there are too few placed readings
 */
public record FlightSummary(
    Plan plan,
    List<FlownSortie> flights,
    Map<FlightFact, String> facts,
    List<HoverResult> hovers,
    Set<Long> sensors,
    List<StoredFlight.HeardSensor> placedSensors,
    List<StoredFlight.LoggedEvent> events,
    List<String> missing,
    Optional<FieldMap> map) {
  private static final String NO_END =
      "The recording was not finished: the flight is under way, or the program was killed.";

  public static FlightSummary read(RelatedFlights set) {
    return join(readEach(set), set.missing());
  }

  static List<FlightSummary> readEach(RelatedFlights set) {
    OnboardLogs onboard = new OnboardLogs(set.logs());
    List<FlightSummary> flights = new ArrayList<>();
    Set<Long> heard = new HashSet<>();
    for (RelatedFlights.Member member : set.members()) {
      FlightSummary flight = read(member, onboard, heard);
      flights.add(flight);
      heard.addAll(flight.sensors);
    }
    onboard.requireAllJoined();
    return flights;
  }

  private static FlightSummary read(
      RelatedFlights.Member member, OnboardLogs onboard, Set<Long> heardEarlier) {
    try (StoredFlight stored = new StoredFlight(member.folder())) {
      Map<FlightFact, String> facts = stored.facts();
      FlownSortie flight =
          FlownSortie.read(
              member.plan(),
              stored,
              onboard.joinedTo(telemetry(member.folder(), facts)),
              heardEarlier);
      return new FlightSummary(
          member.plan(),
          List.of(flight),
          facts,
          flight.hovers(),
          stored.lastSequences().keySet(),
          stored.placedSensors(),
          stored.events(),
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

  /** With the field's map, by the mission's covariance if it has one. */
  public FlightSummary mapped() {
    Mission mission = plan.mission();
    List<MapSample> samples =
        placedSensors.stream()
            .map(sensor -> new MapSample(sensor.position(), sensor.value()))
            .toList();
    Optional<Matern> given =
        mission.goal() instanceof Goal.Mse goal ? Optional.of(goal.covariance()) : Optional.empty();
    return new FlightSummary(
        plan,
        flights,
        facts,
        hovers,
        sensors,
        placedSensors,
        events,
        missing,
        FieldMap.of(samples, mission.field(), given));
  }

  /** The hovers are numbered on through all the flights. */
  static FlightSummary join(List<FlightSummary> flights, List<String> missing) {
    List<HoverResult> hovers = new ArrayList<>();
    Map<Long, StoredFlight.HeardSensor> placed = new LinkedHashMap<>();
    List<StoredFlight.LoggedEvent> events = new ArrayList<>();
    Map<FlightFact, Set<String>> facts = new EnumMap<>(FlightFact.class);
    for (int i = 0; i < flights.size(); i++) {
      FlightSummary flight = flights.get(i);
      String lead = flights.size() > 1 ? "Flight " + (i + 1) + ": " : "";
      for (HoverResult h : flight.hovers) {
        hovers.add(
            new HoverResult(hovers.size() + 1, h.planned(), h.epochs(), h.counts(), h.doneEarly()));
      }
      flight.placedSensors.forEach(
          sensor -> placed.merge(sensor.id(), sensor, StoredFlight.HeardSensor::plus));
      flight.events.forEach(
          event -> events.add(new StoredFlight.LoggedEvent(event.time(), lead + event.text())));
      Map<FlightFact, String> own = new HashMap<>(flight.facts);
      own.put(FlightFact.OUTCOME, lead + flight.outcome());
      own.forEach(
          (fact, value) -> facts.computeIfAbsent(fact, unused -> new LinkedHashSet<>()).add(value));
    }
    Map<FlightFact, String> joined = new HashMap<>();
    facts.forEach(
        (fact, all) -> joined.put(fact, String.join(fact == FlightFact.OUTCOME ? " " : "; ", all)));
    return new FlightSummary(
        flights.get(flights.size() - 1).plan,
        flights.stream().flatMap(flight -> flight.flights.stream()).toList(),
        joined,
        hovers,
        flights.stream().flatMap(flight -> flight.sensors.stream()).collect(Collectors.toSet()),
        List.copyOf(placed.values()),
        events,
        missing,
        Optional.empty());
  }

  List<Sortie> sorties() {
    return flights.stream().map(FlownSortie::sortie).toList();
  }

  /** From arming to disarming, on the vehicles' clocks. */
  public double flownSeconds() {
    return flights.stream().mapToDouble(flight -> flight.log().armedSeconds()).sum();
  }

  /** Those of the register that were not heard. */
  public List<Sensors.Placed> silentSensors() {
    return plan.mission().sensors().register().stream()
        .filter(sensor -> !sensors.contains(sensor.id()))
        .toList();
  }

  /** Sentences on how the flights differed from their plans. */
  public List<String> differences() {
    List<String> all = new ArrayList<>();
    int before = 0;
    for (int i = 0; i < flights.size(); i++) {
      String lead = flights.size() > 1 ? "Flight " + (i + 1) + ": " : "";
      new PlanDeviations(flights.get(i), before, /* recorded= */ true)
          .sentences()
          .forEach(sentence -> all.add(lead + sentence));
      before += flights.get(i).hovers().size();
    }
    return all;
  }

  public long readings() {
    return hovers.stream().mapToLong(hover -> hover.counts().readings()).sum();
  }

  public long repeats() {
    return hovers.stream().mapToLong(hover -> hover.counts().repeats()).sum();
  }

  public long sensorsHeard() {
    return sensors.size();
  }

  public JobProgress progress() {
    return new JobProgress(flights);
  }

  /** Whether any of the flights listened on the move. */
  public boolean hasStretches() {
    return hovers.stream().anyMatch(hover -> hover.planned().isStretch());
  }

  public List<HoverResult> visited() {
    return hovers.stream().filter(HoverResult::wasVisited).toList();
  }

  /** Without the flights that the last plan goes on from. */
  public List<FlownSortie> latest() {
    FlownSortie last = flights.get(flights.size() - 1);
    return flights.stream().filter(flight -> !last.goesOnFrom(flight)).toList();
  }

  /** The sorties of the last plan that are not among these flights. */
  public long sortiesLeft() {
    Set<LatLon> begun =
        latest().stream()
            .map(flight -> flight.sortie().hovers().get(0).position())
            .collect(Collectors.toSet());
    return plan.sorties().stream()
        .filter(sortie -> !begun.contains(sortie.hovers().get(0).position()))
        .count();
  }

  /** Whether one of the latest flights was started, and did not serve all its hovers. */
  public boolean wasCutShort() {
    return latest().stream()
        .anyMatch(
            flight ->
                flight.wasStarted() && !flight.hovers().stream().allMatch(HoverResult::wasServed));
  }

  /** Whether a resumed plan would add to them. A map needs its hovers, and a count its number. */
  public boolean leavesWork() {
    return plan.mission().goal() instanceof Goal.Mse
        ? wasCutShort()
        : latest().stream().anyMatch(FlownSortie::wasStarted) && !verdict().good();
  }

  /** Flight by flight, in order of time. */
  public List<FlightAlert> alerts() {
    List<FlightAlert> alerts = new ArrayList<>();
    for (int i = 0; i < flights.size(); i++) {
      int number = i + 1;
      int vehicle = flights.get(i).sortie().vehicle();
      for (StoredFlight.LoggedEvent event : flights.get(i).events()) {
        event
            .alert()
            .ifPresent(text -> alerts.add(new FlightAlert(number, vehicle, event.time(), text)));
      }
    }
    return alerts;
  }

  /** The alerts as people read them, each with its time, and whose it is if that could be asked. */
  public List<String> alertLines() {
    return alerts().stream().map(this::inWords).map(Text::printable).toList();
  }

  private String inWords(FlightAlert alert) {
    String flight = flights.size() > 1 ? "flight " + alert.flight() + ", " : "";
    String vehicle = plan.mission().isFleet() ? "vehicle " + alert.vehicle() + ", " : "";
    String time = alert.time().replaceFirst(".*T([\\d:]+).*", "$1");
    return alert.text() + " (" + flight + vehicle + time + " UTC)";
  }

  /** What every report shows after the alerts, and before the verdict. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(RadioWarnings.of(plan.mission()));
    List<String> seeds =
        flights.stream()
            .flatMap(flight -> Stream.ofNullable(flight.facts().get(FlightFact.SEED)))
            .distinct()
            .toList();
    if (seeds.size() > 1 && !plan.mission().sensors().register().isEmpty()) {
      warnings.add(
          "The simulated sensors measured other values on each of these flights (seeds "
              + String.join(", ", seeds)
              + "), so the joined map is of no one field. Fly them with one --seed.");
    } else if (seeds.size() > 1) {
      warnings.add(
          "These flights met different simulated sensors under the same ids (seeds "
              + String.join(", ", seeds)
              + "), so the joined count and map are of no one field. Fly them with one --seed.");
    }
    SensorLosses.silenceWarning(this).ifPresent(warnings::add);
    return warnings;
  }

  public String outcome() {
    return facts.getOrDefault(FlightFact.OUTCOME, NO_END);
  }

  public Verdict verdict() {
    return Verdict.of(this);
  }
}
