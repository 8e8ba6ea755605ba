package org.hoverglean.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.VehicleSpec;
import org.hoverglean.mission.Wind;
import org.hoverglean.route.motion.FirmwareMotion;

/** Where a sortie's vehicle is at each moment after it arms, with every hold in full. */
public final class SortieTimeline {
  private final List<Double> times = new ArrayList<>(List.of(0.0));
  private final List<LocalPosition> positions = new ArrayList<>();
  private final List<Integer> arrivals = new ArrayList<>();

  /** By the index of its end: where a leg that is flown through is at each share of its time. */
  private final Map<Integer, DoubleFunction<LocalPosition>> curves = new HashMap<>();

  private double batterySeconds;

  /** A moving sortie takes the mean of the firmwares' times, and the battery of the slower. */
  public SortieTimeline(Mission mission, Sortie sortie) {
    this(mission, sortie, List.of(FirmwareMotion.values()));
  }

  /** As one firmware flies it. The times of a hovering sortie are the same on both. */
  public SortieTimeline(Mission mission, Sortie sortie, FirmwareMotion firmware) {
    this(mission, sortie, List.of(firmware));
  }

  private SortieTimeline(Mission mission, Sortie sortie, List<FirmwareMotion> firmwares) {
    positions.add(new LocalPosition(mission.frame().toLocal(sortie.dock()), 0));
    if (sortie.moving()) {
      flyThrough(mission, sortie, firmwares);
    } else {
      stopAtEach(mission, sortie);
    }
  }

  private void flyThrough(Mission mission, Sortie sortie, List<FirmwareMotion> firmwares) {
    VehicleSpec vehicle = mission.vehicles().get(sortie.vehicle() - 1);
    List<LocalPosition> route = sortie.route(mission.frame());
    List<Optional<Hover>> ends = sortie.hoversByWaypoint();
    MovingTrack track = new MovingTrack(mission, sortie, firmwares);
    double[] batteries = new double[firmwares.size()];
    add(
        route.get(0),
        firmwares,
        firmware -> firmware.takeoffSeconds(route.get(0).altitudeM()),
        1,
        batteries);
    for (int i = 1; i < ends.size(); i++) {
      int leg = i - 1;
      Hover hover = ends.get(i).orElse(null);
      if (hover != null && hover.isStretch()) {
        arrivals.add(times.size() - 1);
      }
      curves.put(times.size(), share -> track.at(leg, share));
      add(
          route.get(i),
          firmwares,
          firmware -> track.seconds(firmware, leg),
          vehicle.cruiseOverHover(),
          batteries);
      if (hover != null && !hover.isStretch()) {
        arrivals.add(times.size() - 1);
        add(
            last(),
            firmwares,
            firmware ->
                Math.max(
                    firmware.staySeconds(hover.holdSeconds()),
                    hover.listenSeconds() + vehicle.stopSeconds().orElse(0)),
            1,
            batteries);
      }
    }
    double height = last().altitudeM();
    add(positions.get(0), firmwares, firmware -> firmware.landingSeconds(height), 1, batteries);
    batterySeconds = Arrays.stream(batteries).max().orElseThrow();
  }

  private void add(
      LocalPosition position,
      List<FirmwareMotion> firmwares,
      ToDoubleFunction<FirmwareMotion> seconds,
      double power,
      double[] batteries) {
    Arrays.setAll(batteries, i -> batteries[i] + power * seconds.applyAsDouble(firmwares.get(i)));
    add(position, firmwares.stream().mapToDouble(seconds).average().orElseThrow(), power);
  }

  private void stopAtEach(Mission mission, Sortie sortie) {
    VehicleSpec vehicle = mission.vehicles().get(sortie.vehicle() - 1);
    Wind wind = mission.surroundings().wind();
    LocalFrame frame = mission.frame();
    Point dock = frame.toLocal(sortie.dock());
    for (int leg = 0; leg < sortie.legs().size(); leg++) {
      List<Waypoint> waypoints = sortie.legs().get(leg);
      for (int i = 0; i < waypoints.size(); i++) {
        LocalPosition to = LocalPosition.of(frame, waypoints.get(i));
        if (leg == 0 && i == 0) {
          add(to, FlightTimes.takeoffSeconds(to.altitudeM()), 1);
        } else {
          boolean passing = i < sortie.vias(leg).size();
          add(
              to,
              FlightTimes.segmentSeconds(vehicle, wind, last(), to, passing),
              vehicle.cruiseOverHover());
        }
      }
      if (leg < sortie.hovers().size()) {
        Hover hover = sortie.hovers().get(leg);
        arrivals.add(times.size() - 1);
        add(
            last(),
            FlightTimes.staySeconds(vehicle, hover.listenSeconds(), hover.holdSeconds()),
            1);
      }
    }
    double height = FlightTimes.returnHeightM(last().at().distanceTo(dock), last().altitudeM());
    add(
        new LocalPosition(dock, height),
        FlightTimes.homewardSeconds(vehicle, wind, last(), dock),
        vehicle.cruiseOverHover());
    add(new LocalPosition(dock, 0), FlightTimes.landingSeconds(height), 1);
  }

  private LocalPosition last() {
    return positions.get(positions.size() - 1);
  }

  private void add(LocalPosition position, double seconds, double power) {
    times.add(seconds() + seconds);
    positions.add(position);
    batterySeconds += power * seconds;
  }

  public double seconds() {
    return times.get(times.size() - 1);
  }

  /**
   * At a hover or a stretch's start, counted from 0. The time that a stop loses lies between this
   * and the departure.
   */
  public double arrivalSeconds(int hover) {
    return times.get(arrivals.get(hover));
  }

  public double departureSeconds(int hover) {
    return times.get(arrivals.get(hover) + 1);
  }

  /** From its first beacon to its last. */
  double listeningSeconds() {
    return departureSeconds(arrivals.size() - 1) - arrivalSeconds(0);
  }

  /** The hovering that would take as much of the battery. */
  public double batterySeconds() {
    return batterySeconds;
  }

  /** A moving sortie changes speed and cuts corners. All else is taken at a steady pace. */
  public LocalPosition at(double seconds) {
    int found = Collections.binarySearch(times, seconds);
    int after = Math.max(1, Math.min(times.size() - 1, found < 0 ? -found - 1 : found));
    double span = times.get(after) - times.get(after - 1);
    double share = span > 0 ? Math.max(0, Math.min(1, (seconds - times.get(after - 1)) / span)) : 1;
    DoubleFunction<LocalPosition> curve = curves.get(after);
    return curve == null
        ? positions.get(after - 1).towards(positions.get(after), share)
        : curve.apply(share);
  }
}
