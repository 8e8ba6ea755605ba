package org.hoverglean.sim.field;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.hoverglean.gateway.AirCodec;
import org.hoverglean.gateway.Beacon;
import org.hoverglean.gateway.Radio;
import org.hoverglean.gateway.Reception;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.plan.Mission;
import org.hoverglean.plan.RadioSpec;
import org.jspecify.annotations.Nullable;

/**
 * A radio over a simulated sensor field, which follows whatever vehicle carries it.
 *
 * <p>In each slot, each woken sensor transmits or not; each signal fades on its own; and the
 * strongest is decoded if its SINR supports the rate that the slot's length implies. Beacons always
 * arrive. Time is the vehicle's, so a sped-up simulator changes nothing.
 */
public final class SimRadio implements Radio {
  private final RadioSpec spec;
  private final LocalFrame frame;
  private final SensorField field;
  private final SplittableRandom random;
  private final List<Reception> heard = new ArrayList<>();
  private Point position = new Point(0, 0);
  private double heightM;
  private double now;
  private @Nullable Beacon beacon;
  private List<SensorField.Sensor> awake = List.of();
  private double beaconAt;
  private long nextSlot;

  /** The seed fixes where the sensors lie, what they measure, and every draw on the air. */
  public SimRadio(Mission mission, long seed) {
    spec = mission.radio();
    frame = mission.field().frame();
    random = new SplittableRandom(seed);
    field = new SensorField(mission, random.split());
  }

  @Override
  public String name() {
    return "simulated radio and sensors";
  }

  @Override
  public boolean isAlive() {
    return true;
  }

  /** The slots since the last call are run from where the vehicle was then. */
  @Override
  public void carry(double vehicleSeconds, LatLon position, double heightM) {
    while (beacon != null
        && nextSlot < beacon.slots()
        && nextSlot + 1 <= (vehicleSeconds - beaconAt) / beacon.slotSeconds()) {
      runSlot(beacon, nextSlot++);
    }
    now = vehicleSeconds;
    this.position = frame.toLocal(position);
    this.heightM = heightM;
  }

  @Override
  public void transmit(byte[] bytes) {
    if (AirCodec.decode(bytes).orElse(null) instanceof Beacon sent) {
      beacon = sent;
      beaconAt = now;
      nextSlot = 0;
      awake = sent.slots() == 0 ? List.of() : field.wokenBy(sent);
    }
  }

  @Override
  public List<Reception> receive() {
    List<Reception> frames = List.copyOf(heard);
    heard.clear();
    return frames;
  }

  private void runSlot(Beacon beacon, long slot) {
    SensorField.Sensor strongest = null;
    double strongestMw = 0;
    double othersMw = 0;
    double probability = beacon.transmitProbability();
    for (double i = silentRun(probability); i < awake.size(); i += 1 + silentRun(probability)) {
      SensorField.Sensor sensor = awake.get((int) i);
      sensor.transmit();
      double signalMw = signalMw(sensor.point);
      othersMw += Math.min(signalMw, strongestMw);
      if (signalMw > strongestMw) {
        strongest = sensor;
        strongestMw = signalMw;
      }
    }
    double sinr = strongestMw / (othersMw + milliwatts(spec.noiseDbm()));
    double bits = beacon.slotSeconds() * spec.bandwidthHz() * Math.log1p(sinr) / Math.log(2);
    if (strongest != null && bits >= spec.packetBits()) {
      heard.add(
          new Reception(
              AirCodec.encode(strongest.uplink(beacon.network())),
              slot * beacon.slotSeconds(),
              decibels(strongestMw),
              decibels(sinr)));
    }
  }

  /** How many sensors in a row stay silent: one geometric draw instead of a coin for each. */
  private double silentRun(double probability) {
    return probability >= 1 ? 0 : Math.floor(random.nextExponential() / -Math.log1p(-probability));
  }

  private double signalMw(Point sensor) {
    double fading = 0;
    for (int i = 0; i < spec.nakagamiM(); i++) {
      fading += random.nextExponential() / spec.nakagamiM();
    }
    double range = Math.max(1, Math.hypot(sensor.distanceTo(position), heightM));
    return milliwatts(spec.powerDbm()) * fading * Math.pow(range, -spec.pathLossExponent());
  }

  private static double milliwatts(double dbm) {
    return Math.pow(10, dbm / 10);
  }

  /** To a tenth, as radios report it. */
  private static double decibels(double ratio) {
    return Math.round(100 * Math.log10(ratio)) / 10.0;
  }
}
