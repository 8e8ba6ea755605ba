package org.hoverglean.flight.preflight;

import static org.hoverglean.Text.format;

import io.dronefleet.mavlink.minimal.MavType;
import io.dronefleet.mavlink.util.EnumValue;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.mission.Mission;

/** The checks on what a vehicle is, where it stands, and how much battery it has. */
record VehicleChecks(SortieContext context, Vehicle vehicle) {
  /** Within this distance, a take-off counts as at the dock. */
  static final double AT_DOCK_M = 15;

  /** Beyond this, the plan is for some other place. */
  static final double NEAR_DOCK_M = 200;

  private static final double POSITION_PATIENCE_SECONDS = 75;
  private static final int UNKNOWN_ENDURANCE_WARN_PERCENT = 60;

  /** Quadrotor, coaxial, hexa-, octo-, tri-, dodeca- and decarotor, and the generic multirotor. */
  private static final Set<Integer> MULTICOPTERS = Set.of(2, 3, 13, 14, 15, 29, 35, 43);

  Check airframe() {
    EnumValue<MavType> type = vehicle.telemetry().airframe();
    String name =
        type.entry() == null
            ? "type " + type.value()
            : type.entry().name().replace("MAV_TYPE_", "").toLowerCase(Locale.ROOT);
    return MULTICOPTERS.contains(type.value())
        ? Check.ok("Airframe", name + ", system " + vehicle.system())
        : Check.stop("Airframe", "It is a " + name + ", and hoverglean flies multicopters only.");
  }

  Check firmware() {
    String name = vehicle.telemetry().autopilot().name();
    return vehicle
        .telemetry()
        .firmwareVersion()
        .map(
            version ->
                Check.ok(
                    "Firmware", name + " " + version + ", MAVLink " + vehicle.mavlinkVersion()))
        .orElse(Check.warn("Firmware", name + ", which did not report its version."));
  }

  Check disarmed() {
    if (!vehicle.await(vehicle::isModeKnown, Preflight.HEARTBEAT_PATIENCE_SECONDS)) {
      return Check.stop(
          "Disarmed",
          "The vehicle sends no heartbeat, so it may be armed. The link measured "
              + vehicle.linkQuality()
              + ".");
    }
    return vehicle.telemetry().isArmed()
        ? Check.stop(
            "Disarmed", "It is armed. Land and disarm it, or follow its flight with fly --watch.")
        : Check.ok("Disarmed", "in " + vehicle.telemetry().modeName());
  }

  /** Waits for a fix, since a vehicle that was just powered has none. */
  Check position() {
    double since = vehicle.now();
    if (!vehicle.await(this::hasPosition, 3)) {
      context.tell("Waiting for a position fix.");
    }
    if (!vehicle.await(this::hasPosition, POSITION_PATIENCE_SECONDS)) {
      return Check.stop("Position", "There is no position fix. " + vehicle.askReasons(since));
    }
    OptionalInt satellites = vehicle.telemetry().satellites();
    return Check.ok(
        "Position",
        vehicle.telemetry().fix().orElseThrow().position()
            + (satellites.isPresent() ? ", " + satellites.getAsInt() + " satellites" : ""));
  }

  boolean hasPosition() {
    return vehicle.telemetry().fix().isPresent() && !vehicle.telemetry().saysNoGpsFix();
  }

  /** Where the vehicle is, and where it would return to, as far as they are known. */
  List<LatLon> takeoffPlaces() {
    return hasPosition()
        ? Stream.concat(
                vehicle.telemetry().fix().map(PositionFix::position).stream(),
                vehicle.telemetry().home().stream())
            .toList()
        : List.of();
  }

  Check home() {
    LatLon dock = context.sortie().dock();
    OptionalDouble farthest = takeoffPlaces().stream().mapToDouble(dock::distanceTo).max();
    if (farthest.isEmpty()) {
      return Check.warn("Home", "Not known yet, so not compared with the plan's dock.");
    }
    String distance = format("%.0f m from the plan's dock", farthest.getAsDouble());
    if (farthest.getAsDouble() > NEAR_DOCK_M) {
      return Check.stop(
          "Home",
          format(
              "It is %s at %s. Carry the vehicle there, or plan with the right dock.",
              distance, dock));
    }
    Mission mission = context.mission();
    // The legs were checked from the dock, and every altitude is from wherever the vehicle stands.
    if (farthest.getAsDouble() > AT_DOCK_M
        && (mission.terrain().isPresent() || !mission.keepOuts().isEmpty() || mission.isFleet())) {
      return Check.stop(
          "Home",
          format(
              "It is %s at %s. With terrain, keep-out zones or a fleet, it must stand within %.0f"
                  + " m.",
              distance, dock, AT_DOCK_M));
    }
    return farthest.getAsDouble() > AT_DOCK_M
        ? Check.warn(
            "Home",
            "It is "
                + distance
                + ": the first and last legs and all heights will differ from the plan.")
        : Check.ok("Home", distance);
  }

  Check battery() {
    return battery(0);
  }

  /** For a flight that takes some seconds longer than planned. */
  Check battery(double extraSeconds) {
    vehicle.await(() -> vehicle.telemetry().batteryPercent().isPresent(), 2);
    if (vehicle.telemetry().batteryPercent().isEmpty()) {
      return Check.warn("Battery", "The vehicle does not report its charge. Check it by hand.");
    }
    int charge = vehicle.telemetry().batteryPercent().getAsInt();
    Mission mission = context.mission();
    OptionalDouble endurance = context.plan().vehicleOf(context.sortie()).enduranceSeconds();
    double used =
        endurance.isPresent()
            ? 100
                * (context.sortie().batterySeconds()
                    + extraSeconds * context.plan().vehicleOf(context.sortie()).cruiseOverHover())
                / endurance.getAsDouble()
            : 0;
    double needed = used + mission.limits().reservePercent();
    if (charge < needed) {
      return Check.stop(
          "Battery",
          format(
              "It has %d %%, and the flight with its reserve needs at least %.0f %%. Change the"
                  + " battery.",
              charge, needed));
    }
    if (endurance.isPresent()) {
      return Check.ok(
          "Battery", format("%d %%; the flight with its reserve needs %.0f %%", charge, needed));
    }
    String detail = format("%d %%; the mission gives no endurance to check it against", charge);
    return charge < UNKNOWN_ENDURANCE_WARN_PERCENT
        ? Check.warn("Battery", detail + ".")
        : Check.ok("Battery", detail);
  }

  /** Only a warning: the autopilot judges its present mode, and has the last word at arming. */
  Check readiness(double since) {
    BooleanSupplier ready = () -> !vehicle.telemetry().saysNotReady();
    if (!vehicle.await(ready, 1)) {
      context.tell("Waiting for the autopilot to be ready.");
    }
    return vehicle.await(ready, vehicle.telemetry().autopilot().secondsToGetReady())
        ? Check.ok("Autopilot", "ready to start")
        : Check.warn(
            "Autopilot", "It is not ready, and may refuse to arm. " + vehicle.askReasons(since));
  }

  Check link() {
    return vehicle.lostShare() > 0.3
        ? Check.warn("Link", vehicle.linkQuality() + ".")
        : Check.ok("Link", vehicle.linkQuality());
  }
}
