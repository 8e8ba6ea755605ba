package org.hoverglean.planner.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.mission.VehicleSpec;
import org.hoverglean.mission.Wind;
import org.hoverglean.plan.FlightTimes;
import org.hoverglean.plan.LocalPosition;
import org.hoverglean.plan.Waypoint;
import org.hoverglean.route.fleet.VehicleCosts;
import org.hoverglean.route.motion.FirmwareMotion;

/** One vehicle's costs for the roster. They follow {@link SortieTimeline}, part for part. */
final class AircraftCosts implements VehicleCosts {
  /** What a leg with no way costs: more than any flight, and still a number. */
  private static final double NO_WAY_SECONDS = 1e7;

  /** A stretch's own seconds are the quicker firmware's. */
  private static final double SLOWER_FIRMWARE = 1.05;

  final int index;
  private final Mission mission;
  private final List<SortieRouter.Stop> stops;
  private final double drainRoom;
  private final VehicleSpec vehicle;
  private final LegRouter legs;

  /** {@code drainRoom} multiplies what everything takes of the battery. */
  AircraftCosts(
      Mission mission, List<SortieRouter.Stop> stops, int index, LegRouter legs, double drainRoom) {
    this.mission = mission;
    this.stops = stops;
    this.drainRoom = drainRoom;
    this.index = index;
    this.legs = legs;
    vehicle = mission.vehicles().get(index);
  }

  private Optional<List<LocalPosition>> way(int from, int to) {
    if (from == DOCK) {
      return legs.out(stops.get(to));
    }
    return to == DOCK ? legs.home(stops.get(from)) : legs.between(stops.get(from), stops.get(to));
  }

  List<List<Waypoint>> vias(List<Integer> order) {
    List<List<Waypoint>> vias = new ArrayList<>();
    for (int i = 0; i <= order.size(); i++) {
      int from = i == 0 ? DOCK : order.get(i - 1);
      int to = i == order.size() ? DOCK : order.get(i);
      List<LocalPosition> way = way(from, to).orElseThrow(AircraftCosts::walledIn);
      vias.add(way.stream().map(via -> via.asWaypoint(mission.frame())).toList());
    }
    return vias;
  }

  /** With the level parts weighted by a power. */
  private double leg(int from, int to, double power) {
    List<LocalPosition> way = from == to ? List.of() : way(from, to).orElse(null);
    if (way == null || from == to) {
      return from == to ? 0 : NO_WAY_SECONDS;
    }
    Wind wind = mission.surroundings().wind();
    LocalPosition last = from == DOCK ? way.get(0) : position(from);
    double upright = from == DOCK ? FlightTimes.takeoffSeconds(last.altitudeM()) : 0;
    double level = 0;
    for (LocalPosition via : way.subList(from == DOCK ? 1 : 0, way.size())) {
      level += FlightTimes.segmentSeconds(vehicle, wind, last, via, /* passing= */ true);
      last = via;
    }
    if (mission.isMoving() && to == DOCK) {
      return power * level + FirmwareMotion.ARDUCOPTER.landingSeconds(last.altitudeM());
    }
    if (to != DOCK && stops.get(to).isStretch()) {
      return upright + power * level;
    }
    if (to != DOCK) {
      return upright
          + power
              * (level
                  + FlightTimes.segmentSeconds(
                      vehicle, wind, last, position(to), /* passing= */ false));
    }
    return power * (level + FlightTimes.homewardSeconds(vehicle, wind, last, legs.dock()))
        + FlightTimes.landingSeconds(
            FlightTimes.returnHeightM(last.at().distanceTo(legs.dock()), last.altitudeM()));
  }

  private LocalPosition position(int stop) {
    return legs.above(stops.get(stop).at(), stops.get(stop).heightM());
  }

  @Override
  public double legSeconds(int from, int to) {
    return leg(from, to, 1);
  }

  @Override
  public double staySeconds(int stop) {
    SortieRouter.Stop at = stops.get(stop);
    double listen = at.listenSeconds();
    if (at.isStretch()) {
      return Math.max(
          SLOWER_FIRMWARE * listen,
          at.from().distanceTo(at.at())
              / mission
                  .surroundings()
                  .wind()
                  .groundSpeed(vehicle, vehicle.kinematics().speed(), at.from(), at.at()));
    }
    return FlightTimes.staySeconds(vehicle, listen, FlightTimes.holdSeconds(listen));
  }

  @Override
  public double legDrain(int from, int to) {
    return vehicle.enduranceSeconds().isEmpty()
        ? 0
        : drain(leg(from, to, vehicle.cruiseOverHover()));
  }

  @Override
  public double stayDrain(int stop) {
    return drain(staySeconds(stop) * (stops.get(stop).isStretch() ? vehicle.cruiseOverHover() : 1));
  }

  /** A little more, for the rounding of the waypoints. */
  private double drain(double seconds) {
    return drainRoom * 1.0001 * seconds / mission.usableSeconds(vehicle);
  }

  @Override
  public double swapSeconds() {
    return vehicle.swapSeconds();
  }

  @Override
  public double startSeconds() {
    return SortieRouter.STAGGER_SECONDS
        * (double)
            mission.vehicles().stream()
                .limit(index)
                .filter(other -> other.dock() == vehicle.dock())
                .count();
  }

  private static UnplannableException walledIn() {
    return new UnplannableException(
        "keep_out",
        "The keep-out zones and their margin leave no route between the dock and a part of the"
            + " field.",
        "Lower keep_out.margin, or move the dock.");
  }
}
