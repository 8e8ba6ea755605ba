package org.hoverglean.plan;

import java.util.List;
import java.util.Optional;
import org.hoverglean.mission.Logging;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.radio.DrainModel;

/** What the sensors of a mission with records have waiting, and what it takes to collect. */
public final class Backlogs {
  /** A packet forwarder's, which is longer than a bridge's. */
  public static final double NOTICE_SECONDS = 0.15;

  /** The share of frames that a plan expects to lose, where it does not follow each link. */
  private static final double USUAL_LOSS = 0.1;

  private final Mission mission;
  private final Logging logging;
  private final DrainModel model;

  private Backlogs(Mission mission, Logging logging) {
    this.mission = mission;
    this.logging = logging;
    model = new DrainModel(mission.tightestRadio(), logging.values().size(), NOTICE_SECONDS);
  }

  /** Empty for a mission without records. */
  public static Optional<Backlogs> of(Mission mission) {
    return mission.sensors().records().map(logging -> new Backlogs(mission, logging));
  }

  /** Of a sensor by its place in the register, or of any sensor if there is none. */
  public long records(int sensor) {
    List<Sensors.Placed> register = mission.sensors().register();
    return register.isEmpty() ? logging.usualBacklog() : logging.backlogOf(register.get(sensor));
  }

  public int values() {
    return logging.values().size();
  }

  /** Of all the sensors together. */
  public long totalRecords() {
    List<Sensors.Placed> register = mission.sensors().register();
    return register.isEmpty()
        ? Math.round(mission.meanSensors()) * logging.usualBacklog()
        : register.stream().mapToLong(logging::backlogOf).sum();
  }

  public DrainModel.DrainCost cost(int sensor, double frameLoss) {
    return model.of(records(sensor), frameLoss);
  }

  /** Whether a sensor's duty cycle lets it hand over all its records in one visit. */
  public boolean fitsOneVisit(int sensor) {
    return cost(sensor, USUAL_LOSS).waitSeconds() == 0;
  }

  /** For a sensor with the mean backlog. */
  public DrainModel.DrainCost usualCost(double frameLoss) {
    return model.of(
        (long)
            mission.sensors().register().stream()
                .mapToLong(logging::backlogOf)
                .average()
                .orElse((double) logging.usualBacklog()),
        frameLoss);
  }

  public DrainModel.DrainCost usualCost() {
    return usualCost(USUAL_LOSS);
  }

  /** The most that one visit can collect from a sensor. */
  public long mostRecords() {
    return model.mostRecords(USUAL_LOSS);
  }
}
