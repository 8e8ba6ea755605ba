package org.hoverglean.plan;

import java.util.OptionalDouble;
import org.hoverglean.route.Kinematics;

/**
 * The aircraft.
 *
 * @param stopSeconds time lost at each hover besides listening, when the user knows it
 * @param enduranceSeconds flight time on a full battery, when the user knows it
 */
public record VehicleSpec(
    Kinematics kinematics, OptionalDouble stopSeconds, OptionalDouble enduranceSeconds) {
  /** In m/s²: ArduCopter's default, and a little under PX4's. */
  public static final double DEFAULT_ACCELERATION = 2.5;
}
