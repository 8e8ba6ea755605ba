package org.hoverglean.mavlink.vehicle;

import static org.hoverglean.Text.format;

import io.dronefleet.mavlink.minimal.Heartbeat;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.wire.Frame;

/** Finds the vehicle on a link, by its heartbeat. */
public final class VehicleFinder {
  /** Long enough to hear every other aircraft's heartbeat once, and the first of our streams. */
  private static final double LISTEN_SECONDS = 1.2;

  private VehicleFinder() {}

  /** Also times the link and reads the firmware's version. It refuses to guess among several. */
  public static Vehicle connect(GroundStation station, OptionalInt system, double patienceSeconds) {
    Vehicle vehicle = find(station, system, patienceSeconds);
    vehicle.pause(LISTEN_SECONDS);
    if (system.isEmpty() && !vehicle.otherAircraft().isEmpty()) {
      Set<Integer> all = new TreeSet<>(vehicle.otherAircraft());
      all.add(vehicle.system());
      throw new BadInputException(
          "Several aircraft are on this link: systems " + all + ".", "Choose one with --vehicle.");
    }
    vehicle.timeLink();
    vehicle.awaitMavlink2();
    vehicle.readFirmwareVersion();
    return vehicle;
  }

  /**
   * Waits for an autopilot's heartbeat.
   *
   * @param wantedSystem the vehicle's system id, when several share the link
   */
  static Vehicle find(GroundStation station, OptionalInt wantedSystem, double patienceSeconds) {
    double deadline = station.now() + patienceSeconds;
    boolean heardAnything = false;
    while (station.now() < deadline) {
      Frame frame = station.pump().orElse(null);
      heardAnything |= frame != null;
      if (frame != null && wantedSystem.orElse(frame.system()) == frame.system()) {
        Heartbeat heartbeat =
            frame.as(Heartbeat.class).filter(Telemetry::isFromAutopilot).orElse(null);
        if (heartbeat != null) {
          return new Vehicle(station, frame, new Telemetry(supported(heartbeat), heartbeat));
        }
      }
    }
    if (station.refusedFrames() > 0) {
      throw new FailureException(
          format(
              "No heartbeat had a good signature: %d frames were dropped.",
              station.refusedFrames()),
          "Check that the vehicle signs on this port with the same key, and this computer's clock."
              + " PX4, up to 1.17 at least, cannot sign.");
    }
    String wanted = wantedSystem.isPresent() ? "system " + wantedSystem.getAsInt() : "an autopilot";
    throw new FailureException(
        format(
            "No heartbeat came from %s within %.0f s%s.",
            wanted, patienceSeconds, heardAnything ? ", though other MAVLink did" : ""),
        "Check that the vehicle is powered, and the link's address or baud rate. A PX4 that has"
            + " spoken to another program on this port answers no other until it restarts.");
  }

  private static Autopilot supported(Heartbeat heartbeat) {
    return Autopilot.of(heartbeat)
        .orElseThrow(
            () ->
                new FailureException(
                    format(
                        "The vehicle's autopilot (MAV_AUTOPILOT %d) is not supported.",
                        heartbeat.autopilot().value()),
                    "Use PX4 or ArduCopter."));
  }
}
