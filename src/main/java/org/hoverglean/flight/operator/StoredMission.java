package org.hoverglean.flight.operator;

import java.util.OptionalDouble;
import org.hoverglean.formats.plan.ItemNumbers;
import org.hoverglean.mavlink.autopilot.VehicleSettings;
import org.hoverglean.plan.airspace.Geofence;
import org.hoverglean.plan.airspace.WaysHome;

/**
 * What was put on the vehicle, beyond the plan.
 *
 * @param fence as far as it is known
 * @param returnEndsAtDock whether the autopilot's own return does, and not at a rally point
 * @param returnKind how that return chooses its way
 * @param commonRadiusM by how much it may miss any waypoint, if they have no radius of their own
 */
public record StoredMission(
    ItemNumbers items,
    Geofence fence,
    WaysHome waysHome,
    boolean returnEndsAtDock,
    VehicleSettings.ReturnRule.Destination returnKind,
    OptionalDouble commonRadiusM) {
  public boolean returnRetraces() {
    return returnKind == VehicleSettings.ReturnRule.Destination.RETRACE;
  }

  public boolean returnFliesOn() {
    return returnKind == VehicleSettings.ReturnRule.Destination.ONWARD;
  }

  /** A return along the route, or to a rally point, would leave a shortcut by an unchecked leg. */
  public boolean allowsShortcuts() {
    return returnEndsAtDock && !returnRetraces() && !returnFliesOn();
  }
}
