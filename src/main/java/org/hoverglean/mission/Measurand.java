package org.hoverglean.mission;

import java.math.BigDecimal;
import java.util.function.IntToDoubleFunction;
import org.hoverglean.Text;

/**
 * One of the values that a sensor measures.
 *
 * @param unit empty if it has none
 * @param resolution its smallest step, in that unit, or 0 if nobody knows
 */
public record Measurand(String name, String unit, double resolution) {
  /** What the air protocol has room for, in bytes of UTF-8. */
  public static final int MAX_NAME_BYTES = 32;

  public static final int MAX_UNIT_BYTES = 11;

  /** The resolution in its shortest decimal digits, so that 3 steps of 0.1 are exactly 0.3. */
  public BigDecimal step() {
    return new BigDecimal(Text.number(resolution));
  }

  /** Gives the value of a number of steps. */
  public IntToDoubleFunction scale() {
    double divisor = BigDecimal.ONE.movePointRight(decimals()).doubleValue();
    double mantissa = step().movePointRight(decimals()).doubleValue();
    return steps -> steps * mantissa / divisor;
  }

  /** The decimals that show every step. */
  public int decimals() {
    return Math.max(0, step().scale());
  }

  /** Such as {@code soil_moisture (%)}. */
  public String label() {
    return Text.printable(unit.isEmpty() ? name : name + " (" + unit + ")");
  }
}
