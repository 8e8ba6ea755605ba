package org.hoverglean.flight.preflight;

import static org.hoverglean.Text.format;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hoverglean.Text;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.mavlink.autopilot.VehicleSettings;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.mavlink.protocol.TransferOutcome;
import org.hoverglean.mavlink.vehicle.ItemStore;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.plan.Waypoint;
import org.hoverglean.plan.airspace.RouteFence;

/**
 * The checklist's line on where the autopilot's own return leads. A mission ends with that return
 * unless it lands, and by default it goes to a rally point if one is nearer than home.
 *
 * @param lands whether the mission ends with a landing item
 * @param rallyPoints empty if they could not be read
 */
record ReturnChecks(
    SortieContext context,
    VehicleSettings settings,
    boolean lands,
    Optional<List<LatLon>> rallyPoints) {
  private static final String NAME = "Return to";

  static ReturnChecks read(
      SortieContext context, Vehicle vehicle, VehicleSettings settings, boolean lands) {
    Optional<TransferOutcome> read =
        vehicle.mavlinkVersion() == 1
            ? Optional.empty()
            : Optional.of(new ItemStore(vehicle, ItemList.RALLY).read());
    return new ReturnChecks(
        context,
        settings,
        lands,
        read.filter(list -> list.end() == TransferOutcome.End.COMPLETE)
            .map(
                list ->
                    list.items().stream()
                        .filter(item -> item.command() == MavItem.RALLY_POINT)
                        .flatMap(item -> item.position().stream())
                        .toList()));
  }

  VehicleSettings.ReturnRule.Destination rule() {
    return settings
        .returnRule()
        .map(rule -> lands ? rule.withLanding() : rule.kind())
        .orElse(VehicleSettings.ReturnRule.Destination.NEAREST);
  }

  /** Such a return would fly stored ways home backwards, and needs none. */
  boolean retracesTheMission() {
    return rule() == VehicleSettings.ReturnRule.Destination.RETRACE;
  }

  boolean fliesOn() {
    return rule() == VehicleSettings.ReturnRule.Destination.ONWARD;
  }

  /** Whether a return from anywhere on the route ends at the dock. */
  boolean endsAtDock() {
    return context.sortie().path().stream()
        .allMatch(waypoint -> rallyPointFrom(waypoint.position()).isEmpty());
  }

  /** Where a return from a place would end, unless that is the dock. */
  private Optional<LatLon> rallyPointFrom(LatLon place) {
    LatLon dock = context.sortie().dock();
    double reach =
        settings
            .returnRule()
            .map(VehicleSettings.ReturnRule::reachM)
            .orElse(Double.POSITIVE_INFINITY);
    return rallyPoints.orElse(List.of()).stream()
        .min(Comparator.comparingDouble(place::distanceTo))
        .filter(
            rally ->
                !retracesTheMission()
                    && !fliesOn()
                    && rally.distanceTo(dock) > VehicleChecks.AT_DOCK_M)
        .filter(
            rally ->
                place.distanceTo(rally) < place.distanceTo(dock)
                    || (rule() == VehicleSettings.ReturnRule.Destination.RALLY_FIRST
                        && place.distanceTo(rally) <= reach));
  }

  Check destination() {
    String parameter = settings.returnRule().map(rule -> " (" + rule.parameter() + ")").orElse("");
    if (fliesOn()) {
      return Check.warn(
          NAME,
          "Home, by FLYING THE REST OF THE ROUTE"
              + parameter
              + ", even for a low battery. Set it to 4 for the nearer end of the route, or to 0 to"
              + " go straight.");
    }
    if (retracesTheMission() && lands) {
      return Check.warn(
          NAME,
          "Home, along the route to its nearer end"
              + parameter
              + ". That avoids the zones, but takes longer than a straight return.");
    }
    if (retracesTheMission()) {
      return Check.warn(
          NAME,
          "Home, back along the route"
              + parameter
              + ". That avoids the zones, but the mission ends so too, and takes longer than"
              + " planned.");
    }
    if (rallyPoints.isEmpty()) {
      return Check.warn(
          NAME,
          "The vehicle did not report its rally points. A return goes to the nearest, if it has"
              + " any.");
    }
    int count = rallyPoints.get().size();
    if (endsAtDock()) {
      return Check.ok(
          NAME,
          "home"
              + (count == 0
                  ? "; it has no rally points"
                  : ", and to none of its " + Text.count(count, "rally point"))
              + parameter);
    }
    List<Waypoint> path = context.sortie().path();
    LatLon last = path.get(path.size() - 1).position();
    LatLon end = rallyPointFrom(last).orElse(null);
    String has = "It has " + Text.count(count, "rally point") + parameter;
    if (end == null || lands) {
      return Check.warn(
          NAME,
          has
              + ". From part of the route a return would land at one, by a route that was not"
              + " checked.");
    }
    String lands =
        format(
            "%s, and THE MISSION WOULD END at %s, %.0f m from the dock",
            has, end, end.distanceTo(context.sortie().dock()));
    LocalFrame frame = context.mission().frame();
    boolean unsafe =
        context.mission().terrain().isPresent()
            || context.mission().keepOuts().blocks(frame.toLocal(last), frame.toLocal(end))
            || Field.inside(RouteFence.around(context.plan(), context.sortie(), List.of()))
                    .distanceTo(end)
                > 0;
    return unsafe
        ? Check.stop(
            NAME,
            lands
                + ", across a zone, the fence or ground that was not checked. Remove the rally"
                + " points.")
        : Check.warn(NAME, lands + ". Remove the rally points to land at the dock.");
  }
}
