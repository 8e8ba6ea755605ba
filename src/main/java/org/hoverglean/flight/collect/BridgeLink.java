package org.hoverglean.flight.collect;

import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.MissionCurrent;
import io.dronefleet.mavlink.minimal.Heartbeat;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import org.hoverglean.gateway.bridge.TunnelMessages;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.vehicle.GroundStation;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.mavlink.wire.FrameEncoder;

/** The way to the bridge: through the autopilot, or a line of its own. */
public interface BridgeLink {
  /** The least time between the bridge's messages. */
  double paceSeconds();

  double now();

  /** Waits a few milliseconds at most, and keeps the vehicle's link going meanwhile. */
  void idle();

  void send(byte[] payload);

  /** Takes each frame of the vehicle's system. */
  void heard(Frame frame);

  /** The next payload from the bridge. Never blocks. */
  Optional<byte[]> receive();

  /** What to check when the bridge does not answer. */
  String advice();

  /** A tunnel needs the vehicle. */
  static BridgeLink to(RadioPayload payload, Optional<Vehicle> vehicle) {
    return payload instanceof RadioPayload.Wired wired
        ? new OverWire(wired, vehicle)
        : new OverTunnel(vehicle.orElseThrow());
  }

  /** TUNNEL messages that the autopilot forwards. */
  final class OverTunnel implements BridgeLink {
    /** About 1.5 kB/s, which a 57600-baud radio carries beside the telemetry. */
    private static final double PACE_SECONDS = 0.1;

    private final Vehicle vehicle;
    private final Deque<byte[]> inbox = new ArrayDeque<>();

    OverTunnel(Vehicle vehicle) {
      this.vehicle = vehicle;
    }

    @Override
    public double paceSeconds() {
      return PACE_SECONDS;
    }

    @Override
    public double now() {
      return vehicle.now();
    }

    @Override
    public void idle() {
      vehicle.pump();
    }

    @Override
    public void send(byte[] payload) {
      if (vehicle.mavlinkVersion() == 2) {
        vehicle.send(TunnelMessages.toBridge(vehicle.system(), payload));
      }
    }

    @Override
    public void heard(Frame frame) {
      TunnelMessages.fromBridge(frame).ifPresent(inbox::add);
    }

    @Override
    public Optional<byte[]> receive() {
      return Optional.ofNullable(inbox.poll());
    }

    @Override
    public String advice() {
      return vehicle.mavlinkVersion() == 2
          ? "Check its power and cable, and that the autopilot forwards on both ports: on PX4,"
              + " MAV_1_FORWARD; on ArduCopter, no \"Don't forward\" in MAVn_OPTIONS, or before"
              + " 4.7 in SERIALn_OPTIONS. ArduCopter drops the bridge's frames while MAVLink"
              + " signing is on."
          : "The link speaks MAVLink 1, which has no tunnel: set the autopilot's port to MAVLink"
              + " 2.";
    }
  }

  /** A line that also brings the bridge the telemetry, in case it has no wire to the autopilot. */
  final class OverWire implements BridgeLink {
    private static final int BITS_PER_BYTE = 10;
    private static final double LINE_SHARE = 0.7;
    private static final double NETWORK_PACE_SECONDS = 0.002;
    private static final double IDLE_SECONDS = 0.005;
    private static final Set<Integer> RELAYED =
        Set.of(
            Frame.idOf(Heartbeat.class),
            Frame.idOf(GlobalPositionInt.class),
            Frame.idOf(MissionCurrent.class));

    private final RadioPayload.Wired line;
    private final Optional<Vehicle> vehicle;
    private final FrameEncoder encoder =
        new FrameEncoder(GroundStation.USUAL_SYSTEM, GroundStation.COMPONENT);
    private Optional<Frame> early = Optional.empty();

    OverWire(RadioPayload.Wired line, Optional<Vehicle> vehicle) {
      this.line = line;
      this.vehicle = vehicle;
    }

    @Override
    public double paceSeconds() {
      LinkAddress address = line.address();
      return address.kind() == LinkAddress.Kind.SERIAL
          ? Math.ceil(
                  1000.0
                      * TunnelMessages.FRAME_BYTES
                      * BITS_PER_BYTE
                      / (LINE_SHARE * address.number()))
              / 1000
          : NETWORK_PACE_SECONDS;
    }

    @Override
    public double now() {
      return line.link().now();
    }

    @Override
    public void idle() {
      vehicle.ifPresentOrElse(
          Vehicle::pump, () -> early = early.or(() -> line.link().receive(IDLE_SECONDS)));
    }

    @Override
    public void send(byte[] payload) {
      line.link().send(encoder.encode(TunnelMessages.toBridge(0, payload), 2));
    }

    @Override
    public void heard(Frame frame) {
      if (RELAYED.contains(frame.messageId())
          && vehicle.filter(v -> v.component() == frame.component()).isPresent()) {
        line.link().send(frame);
      }
    }

    @Override
    public Optional<byte[]> receive() {
      while (true) {
        Optional<Frame> frame = early.or(() -> line.link().receive(0));
        early = Optional.empty();
        Optional<byte[]> payload = frame.flatMap(TunnelMessages::fromBridge);
        if (frame.isEmpty() || payload.isPresent()) {
          return payload;
        }
      }
    }

    @Override
    public String advice() {
      return "Check its power and cable, and the baud rate: the Feather's is 115200.";
    }
  }
}
