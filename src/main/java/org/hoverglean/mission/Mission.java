package org.hoverglean.mission;

import static org.hoverglean.Text.format;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.hoverglean.geo.CoordinateSlip;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.geo.Terrain;
import org.hoverglean.radio.RadioSpec;

/**
 * What the user asks for.
 *
 * @param docks where the vehicles take off and land; with none, the planner proposes a place
 * @param vehicles at least one
 */
public record Mission(
    Field field,
    List<LatLon> docks,
    Sensors sensors,
    Goal goal,
    RadioSpec radio,
    List<VehicleSpec> vehicles,
    Limits limits,
    Surroundings surroundings,
    Listening listening) {

  /** How far a dock or a hover may be from the field. */
  public static final double MAX_DISTANCE_M = 10_000;

  /** Over terrain, hovers keep this far inside the limits, so that a straight leg has room. */
  private static final double TERRAIN_ROOM_M = 2;

  /** How far into a keep-out zone the disks must reach, so that narrow ones are covered. */
  private static final double INTO_ZONE_M = 15;

  private static final double WIDEST_SAMPLE_M = 10;

  public Mission {
    docks = List.copyOf(docks);
    vehicles = List.copyOf(vehicles);
  }

  public Mission with(Goal other) {
    return new Mission(
        field, docks, sensors, other, radio, vehicles, limits, surroundings, listening);
  }

  public Mission with(Sensors other) {
    return new Mission(field, docks, other, goal, radio, vehicles, limits, surroundings, listening);
  }

  public Mission with(RadioSpec other) {
    return new Mission(
        field, docks, sensors, goal, other, vehicles, limits, surroundings, listening);
  }

  public Mission with(Listening other) {
    return new Mission(field, docks, sensors, goal, radio, vehicles, limits, surroundings, other);
  }

  public Mission withVehicles(List<VehicleSpec> others) {
    return new Mission(field, docks, sensors, goal, radio, others, limits, surroundings, listening);
  }

  public Mission inCalmAir() {
    return with(new Surroundings(keepOuts(), terrain(), Wind.CALM));
  }

  public Mission with(Surroundings other) {
    return new Mission(field, docks, sensors, goal, radio, vehicles, limits, other, listening);
  }

  /** With a margin around its zones that is wider by some metres. */
  public Mission keepingOff(double metres) {
    return with(
        new Surroundings(keepOuts().widened(field, metres), terrain(), surroundings.wind()));
  }

  public boolean isMoving() {
    return listening == Listening.MOVING;
  }

  /** The first, by which the hovers are laid out. */
  public VehicleSpec vehicle() {
    return vehicles.get(0);
  }

  public LocalFrame frame() {
    return field.frame();
  }

  public KeepOutZones keepOuts() {
    return surroundings.keepOuts();
  }

  public Optional<Terrain> terrain() {
    return surroundings.terrain();
  }

  public boolean isFleet() {
    return vehicles.size() > 1;
  }

  /** What a sensor is known to lose over what {@link RadioSpec#signalDbm} allows for. */
  public double knownLossDb(Sensors.Placed sensor) {
    return sensor.lossDb().map(own -> own - radio.propagation().sensorLossDb()).orElse(0.0);
  }

  /** That, with its shadowing as far as it has been learned. */
  public SensorLoss lossOf(Sensors.Placed sensor) {
    SensorLoss shadowing =
        sensor.learned().orElse(new SensorLoss(0, radio.propagation().shadowingDb()));
    return new SensorLoss(knownLossDb(sensor) + shadowing.meanDb(), shadowing.spreadDb());
  }

  public double meanSensors() {
    return sensors.count().isPresent()
        ? sensors.count().getAsInt()
        : sensors.densityPerM2() * field.areaM2();
  }

  private double roomM() {
    return terrain().isPresent()
        ? Math.min(TERRAIN_ROOM_M, (limits.ceilingM() - limits.floorM()) / 2)
        : 0;
  }

  public double lowestHoverM() {
    return limits.floorM() + roomM();
  }

  public double highestHoverM() {
    return limits.ceilingM() - roomM();
  }

  /** The lowest height from which the beam takes in a disk, or else the floor. */
  public double heightFor(double radiusM) {
    return Math.max(lowestHoverM(), Math.round(radiusM / radio.spread() * 1e6) / 1e6);
  }

  /** The disk that the beam takes in from the ceiling. */
  public double widestRadiusM() {
    return Math.min(RadioSpec.MAX_RADIUS_M, highestHoverM() * radio.spread());
  }

  /** The part of the field that the disks must cover: all but the depths of keep-out zones. */
  public Field toCover() {
    return keepOuts()
        .reachable(field, Math.min(keepOuts().marginM() + INTO_ZONE_M, widestRadiusM() / 3));
  }

  /** The docks, or else the place on the field's outer edge that is nearest to any hover. */
  public List<LatLon> docksFor(List<Point> hovers) {
    return docks.isEmpty()
        ? List.of(
            frame().toLatLon(keepOuts().nearestAllowed(field.nearestOnHull(hovers))).rounded())
        : docks.stream().map(LatLon::rounded).toList();
  }

  /**
   * How closely a leg is compared with the ground: at a third of the terrain's spacing, or closer.
   */
  public double sampleM() {
    return Math.min(
        WIDEST_SAMPLE_M, terrain().map(ground -> ground.spacingM() / 3).orElse(WIDEST_SAMPLE_M));
  }

  /** Above sea level, or 0 without terrain. */
  public double groundM(Point place) {
    return terrain().isPresent() ? terrain().get().heightM(frame().toLatLon(place)) : 0;
  }

  /** The seconds of hovering that a vehicle's battery gives before its reserve. */
  public double usableSeconds(VehicleSpec vehicle) {
    return vehicle.enduranceSeconds().orElse(Double.POSITIVE_INFINITY)
        * (1 - limits.reservePercent() / 100)
        / surroundings.wind().powerRatio(vehicle);
  }

  /**
   * The radio of a vehicle, counted from 1. On LoRa, one without a channel of its own takes the
   * nearest free one. Loggers stay on the mission's, and which vehicle comes to them changes from
   * plan to plan, so there it takes that.
   */
  public RadioSpec radioOf(int vehicle) {
    OptionalLong own = vehicles.get(vehicle - 1).frequencyHz();
    return radio.lora().isEmpty() || (own.isEmpty() && sensors.records().isPresent())
        ? radio
        : radio.on(own.orElseGet(() -> FleetChannels.free(radio, vehicles, vehicle)));
  }

  /** The radio of the vehicle with the shortest duty cycle, which any hover may be given to. */
  public RadioSpec tightestRadio() {
    RadioSpec tightest = radio;
    for (int vehicle = 1; isFleet() && vehicle <= vehicles.size(); vehicle++) {
      RadioSpec other = radioOf(vehicle);
      if (other.limits().secondsPerHour() < tightest.limits().secondsPerHour()) {
        tightest = other;
      }
    }
    return tightest;
  }

  /** Throws {@link UnplannableException} if a place is too far from the field to be meant. */
  public static void requireNear(Field field, LatLon place, String name) {
    double distance = field.distanceTo(place);
    if (distance > MAX_DISTANCE_M) {

      throw new UnplannableException(
          "docks",
          format(
              "%s is %.0f km from the field; the limit is %.0f km.",
              name, distance / 1000, MAX_DISTANCE_M / 1000),
          CoordinateSlip.cure(
                  slip ->
                      slip.undo(place)
                          .filter(other -> field.distanceTo(other) <= MAX_DISTANCE_M)
                          .isPresent())
              .map(cure -> cure + " If it is right, the same slip is in the boundary.")
              .orElse("Check its position and the field's."));
    }
  }
}
