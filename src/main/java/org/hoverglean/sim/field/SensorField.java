package org.hoverglean.sim.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.hoverglean.gateway.Beacon;
import org.hoverglean.gateway.Uplink;
import org.hoverglean.geo.FieldSampler;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.kriging.Matern;
import org.hoverglean.plan.Goal;
import org.hoverglean.plan.Mission;

/** Sensors that lie inside a field and stay put, each sampling the same correlated quantity. */
final class SensorField {
  /** For missions that name no covariance. */
  private static final Matern USUAL_COVARIANCE = new Matern(1, 75, 0.5);

  private static final double MEAN_VALUE = 20;

  /** One sensor. Its id is its place in the list, from 1. */
  final class Sensor {
    final int id;
    final Point point;
    private int samples;
    private float value = Float.NaN;

    private Sensor(int id, Point point) {
      this.id = id;
      this.point = point;
    }

    /** Takes a sample, which the gateway may or may not hear. */
    void transmit() {
      samples++;
    }

    /** What it last transmitted. */
    Uplink uplink(int network) {
      if (Float.isNaN(value)) {
        value = (float) (MEAN_VALUE + values.at(point));
      }
      return new Uplink(
          network, id, (samples - 1) & 0xFFFF, Optional.of(frame.toLatLon(point)), List.of(value));
    }
  }

  private final LocalFrame frame;
  private final RandomField values;
  private final List<Sensor> sensors = new ArrayList<>();

  SensorField(Mission mission, SplittableRandom random) {
    frame = mission.field().frame();
    values =
        new RandomField(
            mission.goal() instanceof Goal.Mse mse ? mse.covariance() : USUAL_COVARIANCE, random);
    double mean = mission.sensors().densityPerM2() * mission.field().areaM2();
    int count = mission.sensors().count().orElseGet(() -> poisson(mean, random));
    FieldSampler sampler = new FieldSampler(mission.field());
    for (int id = 1; id <= count; id++) {
      sensors.add(new Sensor(id, sampler.next(random)));
    }
  }

  private static int poisson(double mean, SplittableRandom random) {
    return new PoissonDistribution(
            new Well19937c(random.nextLong()),
            mean,
            PoissonDistribution.DEFAULT_EPSILON,
            PoissonDistribution.DEFAULT_MAX_ITERATIONS)
        .sample();
  }

  /** The sensors that a beacon wakes: those in its disk that it does not acknowledge. */
  List<Sensor> wokenBy(Beacon beacon) {
    Point centre = frame.toLocal(beacon.centre());
    return sensors.stream()
        .filter(
            sensor ->
                sensor.point.distanceTo(centre) <= beacon.radiusM()
                    && !beacon.acknowledged().contains((long) sensor.id))
        .toList();
  }
}
