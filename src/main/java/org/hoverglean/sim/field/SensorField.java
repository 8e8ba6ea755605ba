package org.hoverglean.sim.field;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.hoverglean.gateway.AirCodec;
import org.hoverglean.gateway.Beacon;
import org.hoverglean.gateway.DutyMeter;
import org.hoverglean.gateway.Uplink;
import org.hoverglean.gateway.records.SiteKey;
import org.hoverglean.geo.FieldSampler;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.kriging.Matern;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Logging;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.SensorLoss;
import org.hoverglean.mission.Sensors;
import org.hoverglean.radio.RadioSpec;
import org.jspecify.annotations.Nullable;

/** Sensors that lie inside a field and stay put, each sampling the same correlated quantity. */
final class SensorField {
  /** For missions that name no covariance. */
  private static final Matern USUAL_COVARIANCE = new Matern(1, 75, 0.5);

  private static final double MEAN_VALUE = 20;

  /** One sensor. Without a register, its id is its place in the list, from 1. */
  final class Sensor {
    final long id;
    final Point point;

    /** The share of its signal that its lasting loss leaves. */
    final double gain;

    /** How the beacon with this number reached it. */
    long beaconNumber = -1;

    double beaconDbm;

    /** How many waking beacons it has had the chance to hear, and when it last heard one. */
    long wakingsTried;

    double wokenSeconds = Double.NEGATIVE_INFINITY;

    private @Nullable SimLogger logger;
    private OptionalLong backlog = OptionalLong.empty();
    private @Nullable DutyMeter duty;
    private long sampledFlight = -1;
    private long acknowledgedFlight = -1;
    private int samples;
    private float value = Float.NaN;

    private Sensor(long id, Point point, double lossDb) {
      this.id = id;
      this.point = point;
      gain = RadioChannel.milliwatts(-lossDb);
    }

    void acknowledge(Beacon beacon) {
      acknowledgedFlight = beacon.flight();
    }

    /** Only where the mission has records. */
    SimLogger logger() {
      if (logger == null) {
        Logging records = logging.orElseThrow();
        long waiting = Math.max(1, backlog.orElse(records.usualBacklog()));
        double start =
            dates
                .installedSeconds()
                .orElse(dates.flightSeconds() - ((double) waiting - 0.5) * records.everySeconds());
        SimulatedLog log =
            new SimulatedLog(
                id,
                records,
                radio.lora().orElseThrow().driftPpm(),
                values.applyAsDouble(point),
                start);
        logger =
            new SimLogger(
                id,
                radio,
                SiteKey.simulated().of(id),
                log,
                radio.sensorsKnowTheirPlace()
                    ? Optional.of(frame.toLatLon(point))
                    : Optional.empty());
      }
      return logger;
    }

    /** Times are Unix seconds. */
    boolean isSilencedFor(Beacon beacon, double seconds) {
      return logger != null
          ? logger.isQuiet(beacon.flight(), seconds)
          : acknowledgedFlight == beacon.flight();
    }

    /** What it last transmitted. */
    byte[] frame(Beacon beacon) {
      return logger != null ? logger.hello(beacon.flight()) : AirCodec.encode(uplink());
    }

    /** Sends a sample, which the gateway may or may not hear, if the duty cycle allows. */
    boolean transmit(Beacon beacon, double seconds) {
      if (logging.isPresent()) {
        return logger().maySayHello(seconds);
      }
      if (radio.lora().isPresent()) {
        duty = duty == null ? new DutyMeter(radio.limits()) : duty;
        if (!duty.book(seconds, radio.uplinkSeconds(1))) {
          return false;
        }
      }
      if (!beacon.acknowledging() || sampledFlight != beacon.flight()) {
        sampledFlight = beacon.flight();
        samples++;
      }
      return true;
    }

    /** A LoRa packet is filled with as many values as it holds. */
    private Uplink uplink() {
      if (Float.isNaN(value)) {
        value = (float) (MEAN_VALUE + values.applyAsDouble(point));
      }
      boolean placed = radio.sensorsKnowTheirPlace();
      int shortest = placed ? RadioSpec.PLACED_UPLINK_BYTES : RadioSpec.SHORTEST_UPLINK_BYTES;
      int more = radio.lora().isPresent() ? (radio.packetBytes() - shortest) / Float.BYTES : 0;
      return new Uplink(
          radio.network(),
          id,
          (samples - 1) & 0xFFFF,
          placed ? Optional.of(frame.toLatLon(point)) : Optional.empty(),
          Collections.nCopies(Math.min(Uplink.MAX_VALUES, 1 + more), value));
    }
  }

  private final RadioSpec radio;
  private final LocalFrame frame;
  private final Optional<Logging> logging;
  private SimulatedDates dates = SimulatedDates.AS_PLANNED;
  private final ToDoubleFunction<Point> values;
  private final Map<Long, Sensor> sensors = new LinkedHashMap<>();

  /**
   * In a {@code trial}, every value is the same, which is much quicker, and a registered sensor's
   * loss is drawn from what the mission believes of it.
   */
  SensorField(Mission mission, SplittableRandom random, boolean trial) {
    radio = mission.radio();
    frame = mission.frame();
    logging = mission.sensors().records();
    Matern covariance =
        mission.goal() instanceof Goal.Mse mse ? mse.covariance() : usualCovariance(mission);
    SplittableRandom waves = random.split();
    values = trial ? point -> 0 : new RandomField(covariance, waves)::at;
    for (Sensors.Placed placed : mission.sensors().register()) {
      double lossDb =
          trial
              ? LastingLoss.drawn(mission.lossOf(placed), random)
              : LastingLoss.onSite(mission, placed);
      Sensor sensor = new Sensor(placed.id(), frame.toLocal(placed.position()), lossDb);
      sensor.backlog = placed.backlog();
      sensors.put(placed.id(), sensor);
    }
    if (sensors.isEmpty()) {
      SensorLoss unknown = new SensorLoss(0, radio.propagation().shadowingDb());
      int count = mission.sensors().count().orElseGet(() -> poisson(mission.meanSensors(), random));
      FieldSampler sampler = new FieldSampler(mission.field());
      for (long id = 1; id <= count; id++) {
        sensors.put(id, new Sensor(id, sampler.next(random), LastingLoss.drawn(unknown, random)));
      }
    }
  }

  /** Loggers may lie kilometres apart, and their map should still show a pattern. */
  private static Matern usualCovariance(Mission mission) {
    return mission.sensors().records().isEmpty()
        ? USUAL_COVARIANCE
        : new Matern(
            6,
            Math.max(USUAL_COVARIANCE.rangeM(), mission.field().bounds().getDiameter() / 6),
            1.5);
  }

  private static int poisson(double mean, SplittableRandom random) {
    return new PoissonDistribution(
            new Well19937c(random.nextLong()),
            mean,
            PoissonDistribution.DEFAULT_EPSILON,
            PoissonDistribution.DEFAULT_MAX_ITERATIONS)
        .sample();
  }

  boolean logsRecords() {
    return logging.isPresent();
  }

  SimulatedDates dates() {
    return dates;
  }

  /** Before any sensor is heard. */
  void setDates(SimulatedDates visit) {
    dates = visit;
  }

  Map<Long, Point> places() {
    Map<Long, Point> places = new LinkedHashMap<>();
    sensors.forEach((id, sensor) -> places.put(id, sensor.point));
    return places;
  }

  Optional<Sensor> withId(long id) {
    return Optional.ofNullable(sensors.get(id));
  }

  List<Sensor> where(Predicate<Sensor> chosen) {
    return sensors.values().stream().filter(chosen).toList();
  }
}
