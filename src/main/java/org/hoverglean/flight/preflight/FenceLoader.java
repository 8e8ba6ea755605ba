package org.hoverglean.flight.preflight;

import static org.hoverglean.Text.format;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hoverglean.Text;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.formats.plan.SortieItems;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.mavlink.autopilot.VehicleSettings;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.mavlink.protocol.TransferOutcome;
import org.hoverglean.mavlink.vehicle.ItemStore;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.plan.LocalPosition;
import org.hoverglean.plan.airspace.CornerCuts;
import org.hoverglean.plan.airspace.Geofence;
import org.hoverglean.plan.airspace.RouteFence;

/**
 * Puts a fence around the route and the keep-out zones on a vehicle, and says what the vehicle will
 * do with it.
 */
record FenceLoader(
    SortieContext context, Vehicle vehicle, VehicleSettings settings, Optional<CornerCuts> cuts) {
  private static final String NAME = "Fence";

  /** Time for the vehicle to say that it took the fence but does not apply it. */
  private static final double OBJECTION_SECONDS = 0.5;

  /**
   * The fence's line of the checklist, and the fence that the vehicle then holds.
   *
   * @param items empty if they are not known
   */
  record LoadedFence(Check check, List<MavItem> items) {}

  /**
   * Loads the fence, or with {@code keep} only looks at the vehicle's own.
   *
   * @param takeoffPlaces where the vehicle and its home are, as far as they are known
   */
  LoadedFence load(List<LatLon> takeoffPlaces, boolean keep) {
    String unsent =
        keep ? "The vehicle keeps the fence that it had, if any, unchecked: " : "None was sent: ";
    if (!vehicle.awaitMavlink2()) {
      return new LoadedFence(
          Check.warn(
              NAME, unsent + "MAVLink 1 cannot carry one. Switch the vehicle's port to MAVLink 2."),
          List.of());
    }
    ItemStore store = new ItemStore(vehicle, ItemList.FENCE);
    TransferOutcome present = store.read();
    if (present.end() != TransferOutcome.End.COMPLETE) {
      return new LoadedFence(
          Check.warn(NAME, unsent + "reading the vehicle's own " + present.describe() + "."),
          List.of());
    }
    List<LatLon> corners = corners(takeoffPlaces);
    List<MavItem> items = SortieItems.fence(context.plan(), corners);
    double since = vehicle.now();
    if (ItemStore.difference(items, present.items(), 0).isPresent()) {
      if (keep || (!present.items().isEmpty() && !mayReplace(present.items().size()))) {
        return new LoadedFence(kept(present.items()), present.items());
      }
      store.store(items, 0);
      vehicle.pause(OBJECTION_SECONDS);
    }
    return new LoadedFence(ours(corners, takeoffPlaces, since), items);
  }

  private Check kept(List<MavItem> items) {
    if (items.isEmpty()) {
      return Check.warn(NAME, "The vehicle has no fence, and none was uploaded.");
    }
    String kept = "The vehicle keeps its own, of " + Text.count(items.size(), "point");
    Geofence fence = FenceShapes.of(items, context.mission().frame()).orElse(null);
    if (fence == null) {
      return Check.warn(
          NAME, kept + ", which do not form a valid fence. It was not checked against the route.");
    }
    Point dock = context.mission().frame().toLocal(context.sortie().dock());
    if (!fence.withInclusionsJoined().allows(dock, dock, 0)) {
      return Check.warn(
          NAME,
          kept
              + ", which does not contain the dock. PX4 ignores such a fence, and ArduCopter will"
              + " not arm if it is enforced.");
    }
    boolean enforced =
        settings
            .fenceBreach()
            .filter(breach -> breach.action() == VehicleSettings.Action.NOTHING)
            .isEmpty();
    Optional<LatLon> breach = firstBreach(fence.withInclusionsJoined());
    if (breach.isPresent()) {
      String detail = format("%s, and the route breaches it on the leg to %s.", kept, breach.get());
      return enforced
          ? Check.stop(NAME, detail + " Let hoverglean replace it, or plan inside it.")
          : Check.warn(NAME, detail + " It is not enforced.");
    }
    if (firstBreach(fence).isPresent()) {
      return Check.warn(
          NAME,
          kept
              + ". The route leaves some of its inclusion areas, which most firmware counts as a"
              + " breach.");
    }
    String clear = kept + ", and the route keeps to it";
    if (!context.mission().keepOuts().isEmpty()) {
      return Check.warn(NAME, clear + ". The plan's keep-out zones are not added to it.");
    }
    return enforced ? Check.ok(NAME, clear) : Check.warn(NAME, clear + ". It is not enforced.");
  }

  private Optional<LatLon> firstBreach(Geofence fence) {
    LocalFrame frame = context.mission().frame();
    List<LocalPosition> route = context.sortie().route(frame);
    return IntStream.range(1, route.size())
        .filter(i -> !fence.allows(route.get(i - 1).at(), route.get(i).at(), 0))
        .mapToObj(i -> frame.toLatLon(route.get(i).at()))
        .findFirst()
        .or(() -> cuts.flatMap(curves -> curves.firstBreach(fence)));
  }

  private Check ours(List<LatLon> corners, List<LatLon> takeoffPlaces, double since) {
    Field inside = Field.inside(corners);
    if (takeoffPlaces.stream().anyMatch(place -> inside.distanceTo(place) > 0)) {
      return Check.warn(
          NAME,
          "Stored and verified, but the vehicle is outside it, so it is not applied or blocks"
              + " arming. Upload again at the dock.");
    }
    List<String> objections =
        vehicle.warningsSince(since).stream()
            .filter(text -> text.matches("(?i).*fence.*(invalid|not applied).*"))
            .toList();
    return objections.isEmpty()
        ? enforcement(corners.size(), RouteFence.zonesWithin(context.plan(), corners).size())
        : Check.warn(
            NAME,
            "Stored, but the vehicle will not enforce it: " + String.join("; ", objections) + ".");
  }

  /** A take-off at the dock changes nothing, so that the next run finds the same fence. */
  private List<LatLon> corners(List<LatLon> takeoffPlaces) {
    LatLon dock = context.sortie().dock();
    List<LatLon> awayFromDock =
        takeoffPlaces.stream()
            .filter(
                p ->
                    p.distanceTo(dock) > VehicleChecks.AT_DOCK_M
                        && p.distanceTo(dock) <= VehicleChecks.NEAR_DOCK_M)
            .toList();
    return RouteFence.around(context.plan(), context.sortie(), awayFromDock);
  }

  private boolean mayReplace(int points) {
    context.tell(
        format(
            "Warning: the vehicle has a different fence, of %s. Replacing it removes its keep-out"
                + " zones too.",
            Text.count(points, "point")));
    return context.confirm(vehicle, "Replace the vehicle's fence?");
  }

  private Check enforcement(int corners, int zones) {
    String stored =
        corners
            + " corners"
            + (zones > 0 ? " and " + Text.count(zones, "keep-out zone") : "")
            + ", verified";
    VehicleSettings.Reaction breach = settings.fenceBreach().orElse(null);
    if (breach == null) {
      return Check.warn(NAME, stored + ", but the vehicle did not say whether it will enforce it.");
    }
    String enforced =
        format(
            "%s, enforced: at the fence the vehicle %s (%s)",
            stored, breach.action().phrase(), breach.parameter());
    return switch (breach.action()) {
      case NOTHING ->
          Check.warn(
              NAME,
              format(
                  "%s, but the vehicle will not enforce it. Set %s to change that.",
                  stored, breach.parameter()));
      case CUT_MOTORS, UNKNOWN -> Check.warn(NAME, enforced + ".");
      default -> Check.ok(NAME, enforced);
    };
  }
}
