package org.hoverglean.sim.field;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hoverglean.gateway.Beacon;
import org.hoverglean.geo.Point;
import org.hoverglean.radio.LoraChannel;
import org.hoverglean.radio.RadioSpec;
import org.jspecify.annotations.Nullable;

/** The simulated sensors that a beacon may call, and which of them are awake. */
final class BeaconAudience {
  /** No fade lifts a beacon this far above its mean. */
  private static final double HOPELESS_DB = 12;

  /**
   * The sensors that a moving disk may call are looked for again when it has gone this many radii.
   */
  private static final double SLACK = 0.125;

  /** As firmware-bridge/sensor does after any beacon. */
  private static final double AWAKE_SECONDS = 60;

  private static final double CLIMB_M = 0.1;

  private static final int KEPT_WAKINGS = 8;

  private final RadioSpec spec;
  private final SensorField field;
  private final RadioChannel air;
  private final ToDoubleFunction<SensorField.Sensor> meanMw;
  private final Deque<SimRadio.Pose> wakings = new ArrayDeque<>();
  private long wakingsSent;
  private List<SensorField.Sensor> candidates = List.of();
  private @Nullable Beacon calledBy;
  private Point calledAt = new Point(0, 0);
  private double calledHeightM;
  private Point centre = calledAt;

  /** Whether the disk has moved in this epoch. */
  private boolean moving;

  BeaconAudience(
      RadioSpec spec,
      SensorField field,
      RadioChannel air,
      ToDoubleFunction<SensorField.Sensor> meanMw) {
    this.spec = spec;
    this.field = field;
    this.air = air;
    this.meanMw = meanMw;
  }

  /** A beacon with a long preamble goes out from there. */
  void wakeFrom(SimRadio.Pose pose) {
    wakingsSent++;
    wakings.addFirst(pose);
    if (wakings.size() > KEPT_WAKINGS) {
      wakings.removeLast();
    }
  }

  /** Finds the sensors that a beacon may call. For a disk that moves, it finds some to spare. */
  void call(Beacon sent, Point diskCentre, double heightM) {
    centre = diskCentre;
    if (calledBy != null
        && calledBy.epoch() == sent.epoch()
        && calledBy.flight() == sent.flight()) {
      double changeM = centre.distanceTo(calledAt) + Math.abs(sent.radiusM() - calledBy.radiusM());
      boolean moved = changeM > (moving ? SLACK * calledBy.radiusM() : 0);
      // A whip has no link below its lowest elevation, so a small climb can bring sensors in.
      if (!moved && (spec.dipole().isEmpty() || heightM <= calledHeightM + CLIMB_M)) {
        return;
      }
      moving |= moved;
    } else {
      moving = false;
    }
    calledBy = sent;
    calledAt = centre;
    calledHeightM = heightM;
    double reachM = sent.radiusM() * (moving ? 1 + SLACK : 1);
    double hopelessMw = RadioChannel.milliwatts(sent.thresholdDbm() - HOPELESS_DB);
    // A sensor just outside an antenna's rim has no signal now, but is about to have a good one.
    candidates =
        field.where(
            spec.sensorsKnowTheirPlace()
                ? sensor -> sensor.point.distanceTo(centre) <= reachM
                : sensor ->
                    meanMw.applyAsDouble(sensor) > hopelessMw
                        || (moving && sensor.point.distanceTo(centre) <= reachM));
  }

  List<SensorField.Sensor> candidates() {
    return candidates;
  }

  /** False for a sensor that knows itself to be outside the last beacon's disk. */
  boolean isAddressed(SensorField.Sensor sensor, Beacon sent) {
    return !spec.sensorsKnowTheirPlace() || sensor.point.distanceTo(centre) <= sent.radiusM();
  }

  /** A sensor that a moving disk comes to sleeps until it hears a long preamble. */
  boolean isAwake(SensorField.Sensor sensor, double seconds) {
    if (!moving || spec.preambleSymbols(/* waking= */ true) == LoraChannel.PREAMBLE_SYMBOLS) {
      return true;
    }
    wakings.stream()
        .limit(wakingsSent - sensor.wakingsTried)
        .filter(
            from ->
                air.decodes(air.fadedMw(air.meanMw(sensor, from.point(), from.heightM())), 0, 0))
        .findFirst()
        .ifPresent(from -> sensor.wokenSeconds = Math.max(sensor.wokenSeconds, from.seconds()));
    sensor.wakingsTried = wakingsSent;
    return seconds - sensor.wokenSeconds <= AWAKE_SECONDS;
  }
}
