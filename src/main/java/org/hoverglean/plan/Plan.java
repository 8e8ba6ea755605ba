package org.hoverglean.plan;

import static org.hoverglean.Text.format;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.VehicleSpec;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * How to fly a mission.
 *
 * @param circuitSeconds the paper's total: listening, the closed tour over the hovers, and stops.
 *     For a moving sortie it runs from the first beacon to the last
 * @param acknowledged whether the beacon silences the sensors that it has heard
 * @param candidates every number of hovers that was weighed, in rising order
 * @param promise from flights that had no part in making the plan
 * @param baseline what the paper's method makes of the same mission
 * @param chances by id, the share of those flights that heard each sensor of a register
 * @param otherWaySeconds the makespan with the other way of listening: planned with hovers alone
 *     for a moving mission, and estimated in motion for a hovering one
 * @param takeOff present if its holds are timed to the sensors' own timers
 */
public record Plan(
    String method,
    Mission mission,
    double circuitSeconds,
    boolean acknowledged,
    List<Sortie> sorties,
    List<Candidate> candidates,
    Optional<Promise> promise,
    Optional<Baseline> baseline,
    EarlierFlights earlier,
    List<LeftOutSensor> leftOut,
    Map<Long, Double> chances,
    OptionalDouble otherWaySeconds,
    Optional<TakeOffTime> takeOff) {
  /** The most hovers in a plan. */
  public static final int MAX_HOVERS = 2000;

  /** The circuit with one number of hovers. Its travel includes the stops. */
  public record Candidate(int hovers, double radiusM, double hoverSeconds, double travelSeconds) {
    public double circuitSeconds() {
      return hoverSeconds + travelSeconds;
    }
  }

  /** Another plan's figures, and whether it keeps its promise. */
  public record Baseline(
      int hovers,
      double circuitSeconds,
      double totalSeconds,
      double makespanSeconds,
      boolean kept) {}

  public Plan {
    sorties = List.copyOf(sorties);
    candidates = List.copyOf(candidates);
  }

  /** Not yet tried. */
  public static Plan of(
      String method,
      Mission mission,
      boolean acknowledged,
      List<Sortie> sorties,
      EarlierFlights earlier) {
    double circuit =
        sorties.stream()
            .mapToDouble(
                sortie ->
                    sortie.moving()
                        ? new SortieTimeline(mission, sortie).listeningSeconds()
                        : FlightTimes.circuitSeconds(
                            mission.vehicles().get(sortie.vehicle() - 1), sortie.hovers()))
            .sum();
    return new Plan(
        method,
        mission,
        circuit,
        acknowledged,
        sorties,
        List.of(),
        Optional.empty(),
        Optional.empty(),
        earlier,
        List.of(),
        Map.of(),
        OptionalDouble.empty(),
        Optional.empty());
  }

  public Plan leavingOut(List<LeftOutSensor> sensors) {
    return withSensors(sensors, chances);
  }

  public Plan withSensors(List<LeftOutSensor> sensors, Map<Long, Double> heard) {
    return new Plan(
        method,
        mission,
        circuitSeconds,
        acknowledged,
        sorties,
        candidates,
        promise,
        baseline,
        earlier,
        List.copyOf(sensors),
        Collections.unmodifiableMap(heard),
        otherWaySeconds,
        takeOff);
  }

  /** How many sensors meet a goal, in a field of so many. It asks for none that is out of reach. */
  public int sensorsNeeded(Goal.Distinct goal, double population) {
    long outOfReach = leftOut.stream().filter(LeftOutSensor::isOutOfReach).count();
    return outOfReach == 0
        ? goal.neededOf(population)
        : (int) Math.min(goal.neededOf(population), population - (double) outOfReach);
  }

  /** Whether its disks are meant to cover the field, and not only to reach the sensors. */
  public boolean coversTheField() {
    return mission.radio().dipole().isEmpty()
        && hovers().stream().allMatch(hover -> hover.sensors().isEmpty());
  }

  public Plan with(Promise checked) {
    return changed(method, candidates, Optional.of(checked), baseline);
  }

  /** With the method that made it, and what that weighed it against. */
  public Plan as(String made, List<Candidate> weighed, Optional<Baseline> against) {
    return changed(made, weighed, promise, against);
  }

  private Plan changed(
      String made, List<Candidate> weighed, Optional<Promise> checked, Optional<Baseline> against) {
    return new Plan(
        made,
        mission,
        circuitSeconds,
        acknowledged,
        sorties,
        weighed,
        checked,
        against,
        earlier,
        leftOut,
        chances,
        otherWaySeconds,
        takeOff);
  }

  public Plan against(double otherWay) {
    return changed(mission, OptionalDouble.of(otherWay), takeOff);
  }

  public Plan takingOff(TakeOffTime time) {
    return changed(mission, otherWaySeconds, Optional.of(time));
  }

  /** For a mission that differs only in its way of listening. */
  public Plan forMission(Mission other) {
    return changed(other, otherWaySeconds, takeOff);
  }

  private Plan changed(Mission asked, OptionalDouble otherWay, Optional<TakeOffTime> time) {
    return new Plan(
        method,
        asked,
        circuitSeconds,
        acknowledged,
        sorties,
        candidates,
        promise,
        baseline,
        earlier,
        leftOut,
        chances,
        otherWay,
        time);
  }

  public VehicleSpec vehicleOf(Sortie sortie) {
    return mission.vehicles().get(sortie.vehicle() - 1);
  }

  /** For flying it again. A proposed dock stays where the operator already stands. */
  public List<LatLon> docks() {
    return mission.docks().isEmpty() ? List.of(sortie(1).dock()) : mission.docksFor(List.of());
  }

  /** False too for a plan that has not been tried. */
  public boolean keepsItsPromise() {
    return promise.filter(checked -> checked.isKept(mission.goal())).isPresent();
  }

  /** From the first arming to the last disarming, with the swaps of batteries. */
  public double makespanSeconds() {
    return sorties.stream().mapToDouble(Sortie::endSeconds).max().orElse(0);
  }

  /** The hovers of each earlier flight, and then of each sortie. Acknowledgements last for one. */
  public List<List<Hover>> flights() {
    return Stream.concat(earlier.flights().stream(), sorties.stream().map(Sortie::hovers)).toList();
  }

  /**
   * Those that a trial flies. Where it is known whom the earlier ones heard, they need not be flown
   * again.
   */
  public List<List<Hover>> flightsToTry() {
    return mission.sensors().register().isEmpty() || earlier.heard().size() != earlier.sensors()
        ? flights()
        : sorties.stream().map(Sortie::hovers).toList();
  }

  /**
   * The area of the field that no disk covers, which keep-out zones can cause, or a route whose
   * goal does not need its last slivers.
   */
  public double uncoveredM2() {
    Field field = mission.field();
    if ((mission.keepOuts().isEmpty() && hovers().stream().noneMatch(Hover::isStretch))
        || !earlier.flights().isEmpty()
        || !coversTheField()) {
      return 0;
    }
    // The polygon's sides lie inside its circle, by less than a thousandth.
    List<Geometry> disks =
        hovers().stream()
            .map(
                h ->
                    h.isStretch()
                        ? Swath.of(field, h, 1.005)
                        : field.point(h.position()).buffer(1.001 * h.radiusM(), 24))
            .toList();
    return OverlayNGRobust.overlay(
            field.shape(), OverlayNGRobust.union(disks), OverlayNG.DIFFERENCE)
        .getArea();
  }

  /** Dock to dock over all the sorties, with every hold in full. */
  public double totalSeconds() {
    return sorties.stream().mapToDouble(Sortie::durationSeconds).sum();
  }

  /** Dock to dock on average, when hovers are left early. */
  public double expectedSeconds() {
    return totalSeconds() - promise.map(Promise::savedSeconds).orElse(0.0);
  }

  /** Those of every sortie, in order. */
  public List<Hover> hovers() {
    return sorties.stream().flatMap(sortie -> sortie.hovers().stream()).toList();
  }

  /** The mean number of uplinks by the model. */
  public double expectedUplinks() {
    // A LoRaWAN sensor may be waited for at several hovers, and is drained once.
    return mission.sensors().areLorawan() && !chances.isEmpty()
        ? chances.values().stream().mapToDouble(Double::doubleValue).sum()
        : sorties.stream().mapToDouble(Sortie::expectedUplinks).sum();
  }

  /** What it promises and saves, in sentences. */
  public List<String> statements() {
    return PlanStatements.of(this);
  }

  /** Who flies a sortie, when, and from where. It is counted from 1. */
  public String describeSortie(int number) {
    Sortie sortie = sortie(number);
    return format(
        "Sortie %d: vehicle %d%s, from %s, starts at %s and takes %s",
        number,
        sortie.vehicle(),
        mission
            .radioOf(sortie.vehicle())
            .lora()
            .filter(lora -> mission.isFleet())
            .map(lora -> " on " + lora.megahertz() + " MHz")
            .orElse(""),
        sortie.dock(),
        Text.duration(sortie.startSeconds()),
        Text.duration(sortie.durationSeconds()));
  }

  /** A sortie by its number, counted from 1. */
  public Sortie sortie(int number) {
    if (number < 1 || number > sorties.size()) {
      throw new BadInputException(
          format(
              "There is no sortie %d: the plan has %s.",
              number, Text.count(sorties.size(), "sortie")),
          "Sorties are numbered from 1.");
    }
    return sorties.get(number - 1);
  }
}
