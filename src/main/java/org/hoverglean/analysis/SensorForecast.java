package org.hoverglean.analysis;

import static org.hoverglean.Text.format;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.LeftOutSensor;
import org.hoverglean.plan.Plan;

/**
 * What a plan expects of one registered sensor.
 *
 * @param chance of being heard; empty if the plan was not tried
 * @param leftOut why no hover is flown for it
 */
public record SensorForecast(
    Sensors.Placed sensor, Optional<Double> chance, Optional<LeftOutSensor.Cause> leftOut) {
  /** How a map marks it. The worst comes first. */
  public enum Grade {
    LEFT_OUT,
    UNLIKELY,
    DOUBTFUL,
    LIKELY
  }

  /** Those of which the plan says anything, the worst first. */
  public static List<SensorForecast> of(Plan plan) {
    Map<Long, LeftOutSensor.Cause> causes =
        plan.leftOut().stream()
            .collect(
                Collectors.toMap(LeftOutSensor::id, LeftOutSensor::cause, (one, other) -> one));
    return plan.mission().sensors().register().stream()
        .map(
            sensor ->
                new SensorForecast(
                    sensor,
                    Optional.ofNullable(plan.chances().get(sensor.id())),
                    Optional.ofNullable(causes.get(sensor.id()))))
        .filter(forecast -> forecast.chance.isPresent() || forecast.leftOut.isPresent())
        .sorted(
            Comparator.comparing(SensorForecast::grade).thenComparingInt(SensorForecast::percent))
        .toList();
  }

  /**
   * Whether a map shows the hovers' disks. A whip's reach has no rim, so known sensors say more.
   */
  public static boolean needsDisks(Mission mission) {
    return mission.radio().dipole().isEmpty() || mission.sensors().register().isEmpty();
  }

  public Grade grade() {
    if (leftOut.isPresent()) {
      return Grade.LEFT_OUT;
    }
    return percent() >= 95 ? Grade.LIKELY : percent() >= 50 ? Grade.DOUBTFUL : Grade.UNLIKELY;
  }

  /** Rounded down, so that 100 % is a sensor that no trial missed. */
  private int percent() {
    return (int) (100 * chance.orElse(0.0) + 1e-9);
  }

  /** Such as {@code 97 %}. */
  public String chanceText() {
    return chance.isPresent() ? percent() + " %" : "unknown";
  }

  /** Why it is left out, as a clause. */
  public Optional<String> reason() {
    return leftOut.map(
        cause -> cause.phrase() + (cause == LeftOutSensor.Cause.NOT_NEEDED ? " it" : ""));
  }

  /** The sensor, its chance, and why it is left out. */
  public String describe() {
    return format(
        "%s: chance %s%s",
        sensor.label(), chanceText(), reason().map(why -> "; left out because " + why).orElse(""));
  }
}
