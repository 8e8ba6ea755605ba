package org.hoverglean.flight.preflight;

import static org.hoverglean.Text.format;

import java.util.List;
import java.util.Optional;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.Telemetry;
import org.hoverglean.mission.KeepOutZones;

/**
 * Where a moving sortie lands. A landing item goes to its own position, wherever home is, so it is
 * put where the vehicle stands.
 */
public record LandingPlace(SortieContext context, LatLon position) {
  private static final String NAME = "Landing";

  /** No GPS lands more exactly than this, and ArduCopter takes seconds over the shortest leg. */
  private static final double ON_DOCK_M = 1;

  /** More than a GPS wanders while the checklist is read. */
  private static final double MOVED_M = 4;

  static LandingPlace under(SortieContext context, LatLon vehicle) {
    LatLon dock = context.sortie().dock();
    return new LandingPlace(context, vehicle.distanceTo(dock) <= ON_DOCK_M ? dock : vehicle);
  }

  /** The vehicle gets there level, from over the dock. */
  Check check() {
    LatLon dock = context.sortie().dock();
    LocalFrame frame = context.mission().frame();
    KeepOutZones zones = context.mission().keepOuts();
    if (zones.clearanceM(List.of(frame.toLocal(dock), frame.toLocal(position)))
        <= zones.marginM() / 2) {
      return Check.stop(
          NAME,
          "The vehicle stands too near a keep-out zone. Carry it to the dock at " + dock + ".");
    }
    return Check.ok(NAME, "where the vehicle stands now");
  }

  Check checkUnmoved(LatLon vehicle) {
    double metres = vehicle.distanceTo(position);
    return metres > MOVED_M
        ? Check.stop(
            NAME,
            format(
                "The vehicle has moved %.0f m from where its mission lands. Run the command again.",
                metres))
        : check();
  }

  /** For a mission that is found on a vehicle, and may have been stored where it stood before. */
  public static Optional<String> warning(List<MavItem> items, Telemetry telemetry) {
    Optional<LatLon> start =
        telemetry.isArmed() ? telemetry.home() : telemetry.fix().map(PositionFix::position);
    return items.stream()
        .filter(item -> item.command() == MavItem.LAND && item.latE7() != 0)
        .flatMap(item -> item.position().stream())
        .findFirst()
        .flatMap(landing -> start.map(landing::distanceTo))
        .filter(metres -> metres > MOVED_M)
        .map(
            metres ->
                format(
                    "Warning: that mission lands %.0f m from the take-off. Use hoverglean upload to"
                        + " store a mission that returns home.",
                    metres));
  }
}
