package org.hoverglean.mission;

import static org.hoverglean.Text.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;

/** A mission that cannot be flown as asked, with the setting that is most to blame. */
public final class UnplannableException extends BadInputException {
  private static final long serialVersionUID = 1;

  private final String key;

  public UnplannableException(String key, String problem, String cure) {
    super(problem, cure);
    this.key = key;
  }

  /** The setting's path in a mission file, such as {@code goal.mse}. */
  public String key() {
    return key;
  }

  public static UnplannableException aboveCeiling(
      Mission mission, int hovers, double radiusM, boolean countWasGiven) {
    return new UnplannableException(
        "limits.ceiling",
        format(
            "Covering the field with %s needs a height of %.1f m, above the ceiling of %s m.",
            Text.count(hovers, "hover"),
            mission.heightFor(radiusM),
            Text.number(mission.limits().ceilingM())),
        (countWasGiven ? "Use more hovers, " : "Split the field, ")
            + "widen radio.beamwidth, or raise limits.ceiling where the law allows.");
  }

  public static UnplannableException beyondBattery(Mission mission) {
    double usable =
        mission.vehicles().stream().mapToDouble(mission::usableSeconds).max().orElseThrow();
    return new UnplannableException(
        "vehicle.endurance",
        format(
            "The battery gives %s before its reserve, too little to fly to the farthest hover,"
                + " listen there and come back.",
            Text.duration(usable)),
        "Move the dock nearer or add one, lower limits.ceiling, or ask for less.");
  }

  /** {@code floor} is the error of a map with every sensor heard. */
  public static UnplannableException belowFloor(Goal.Mse goal, double floor) {
    double nearest = roundUp(1.1 * floor);
    return new UnplannableException(
        "goal.mse",
        format(
            "No flight can reliably reach a map error of %s: with every sensor heard, the worst"
                + " place can still have %.2g.",
            Text.number(goal.limit()), floor),
        nearest < goal.covariance().variance()
            ? nearest("mse: " + Text.number(nearest))
            : "No map can be made with so few sensors: place more.");
  }

  /** To two digits, for a limit that is suggested. */
  public static double roundUp(double value) {
    return new BigDecimal(value).round(new MathContext(2, RoundingMode.UP)).doubleValue();
  }

  /** The cure for any goal that cannot be met. */
  public static String nearest(String goal) {
    return "The nearest goal that can be met is " + goal + ".";
  }
}
