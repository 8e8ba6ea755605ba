package org.hoverglean.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.analysis.map.FieldMap;
import org.hoverglean.analysis.map.MapSample;
import org.hoverglean.geo.LatLon;
import org.hoverglean.kriging.Matern;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.check.RadioWarnings;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.RelatedFlights;
import org.hoverglean.store.StoredFlight;

/**
 * All that a report says of one flight, or of several that are joined.
 *
 * @param plan that of the last
 * @param hovers every planned hover, in flight order
 * @param sensors those that gave a reading, which a logger does once its whole log has come
 * @param missing earlier flights that could not be found
 * @param skipped sentences on the folders that were not joined
 * @param map empty until it is asked for, and where there are too few placed readings
 */
public record FlightSummary(
    Plan plan,
    List<FlownSortie> flights,
    Map<FlightFact, String> facts,
    List<HoverResult> hovers,
    Set<Long> sensors,
    List<StoredFlight.HeardSensor> placedSensors,
    Downloads downloads,
    List<StoredFlight.LoggedEvent> events,
    List<String> missing,
    List<String> skipped,
    Optional<FieldMap> map) {
  private static final String NO_END =
      "The recording was not finished: the flight is under way, or the program was killed.";

  public static FlightSummary read(RelatedFlights set) {
    return SummaryReader.join(
        SummaryReader.readEach(set), set.missing(), SkippedFolders.warnings(set));
  }

  /** With the field's map, by the mission's covariance if it has one. */
  public FlightSummary mapped() {
    Mission mission = plan.mission();
    List<MapSample> samples =
        mappedSensors().stream()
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
        downloads,
        events,
        missing,
        skipped,
        FieldMap.of(samples, mission.field(), given));
  }

  /** The placed sensors. One whose value is of another quantity than the map's has none here. */
  public List<StoredFlight.HeardSensor> mappedSensors() {
    String main = downloads.mainQuantity().orElse("");
    return placedSensors.stream()
        .map(
            sensor ->
                downloads.quantities().getOrDefault(sensor.id(), main).equals(main)
                    ? sensor
                    : new StoredFlight.HeardSensor(
                        sensor.id(), sensor.position(), Double.NaN, sensor.readings()))
        .toList();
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
        .filter(
            sensor ->
                !sensors.contains(sensor.id()) && !downloads.contacted().contains(sensor.id()))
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

  public PlanProgress progress() {
    return new PlanProgress(flights);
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
    List<String> warnings = new ArrayList<>(skipped);
    warnings.addAll(RadioWarnings.of(plan.mission()));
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
