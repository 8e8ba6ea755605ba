package org.hoverglean.plan;

import java.util.OptionalInt;
import org.hoverglean.geo.Field;

/**
 * How many sensors lie in the field, at places that nobody knows.
 *
 * @param count their number, when it is known rather than drawn from the density
 */
public record Sensors(double densityPerM2, OptionalInt count) {
  /** The most sensors that a field may hold. */
  public static final int MAX = 2_000_000;

  public static Sensors withDensity(double perM2) {
    return new Sensors(perM2, OptionalInt.empty());
  }

  public static Sensors counted(int count, Field field) {
    return new Sensors(count / field.areaM2(), OptionalInt.of(count));
  }
}
