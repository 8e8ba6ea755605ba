package org.hoverglean.analysis;

import static java.util.Objects.requireNonNull;

import io.dronefleet.mavlink.minimal.Heartbeat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hoverglean.formats.TlogReader;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.vehicle.Fix;
import org.hoverglean.mavlink.vehicle.Telemetry;
import org.hoverglean.mavlink.wire.Frame;
import org.jspecify.annotations.Nullable;

/** The path of one vehicle while it was armed, gathered from a telemetry log. */
final class Track implements TlogReader.Visitor, Telemetry.Listener {
  /** Closer points add nothing to a map. */
  private static final double SPACING_M = 0.3;

  private final String system;
  private final List<LatLon> points = new ArrayList<>();
  private @Nullable Telemetry telemetry;
  private int sender;
  private double lastSeconds = Double.NaN;
  private double armedSeconds;

  /** {@code system} is the vehicle's MAVLink system id, as the record keeps it. */
  Track(String system) {
    this.system = system;
  }

  @Override
  public void visit(Frame frame, long unixMicros) {
    if (telemetry == null && system.equals(Integer.toString(frame.system()))) {
      Heartbeat heartbeat =
          frame.as(Heartbeat.class).filter(Telemetry::isFromAutopilot).orElse(null);
      if (heartbeat != null) {
        telemetry =
            Autopilot.of(heartbeat)
                .map(autopilot -> new Telemetry(autopilot, heartbeat))
                .orElse(null);
        sender = frame.sender();
        Optional.ofNullable(telemetry).ifPresent(found -> found.addListener(this));
      }
    } else if (telemetry != null && frame.sender() == sender) {
      telemetry.accept(frame);
    }
  }

  @Override
  public void moved(Fix fix) {
    if (!requireNonNull(telemetry).isArmed()) {
      lastSeconds = Double.NaN;
      return;
    }
    armedSeconds += fix.seconds() > lastSeconds ? fix.seconds() - lastSeconds : 0;
    lastSeconds = fix.seconds();
    if (points.isEmpty() || points.get(points.size() - 1).distanceTo(fix.position()) >= SPACING_M) {
      points.add(fix.position());
    }
  }

  List<LatLon> points() {
    return points;
  }

  /** On the vehicle's clock. */
  double armedSeconds() {
    return armedSeconds;
  }
}
