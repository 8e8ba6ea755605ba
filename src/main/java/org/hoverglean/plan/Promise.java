package org.hoverglean.plan;

import static org.hoverglean.Text.format;

import org.hoverglean.Text;
import org.hoverglean.mission.Goal;

/**
 * How a plan met its goal on simulated flights.
 *
 * @param value by the goal: the mean number of samples, the share of flights that heard enough
 *     sensors, or the mean error at the worst place
 * @param low the ends of its 95 % confidence interval
 * @param savedSeconds the mean time that leaving early took off the holds
 */
public record Promise(int flights, double value, double low, double high, double savedSeconds) {
  public boolean isKept(Goal goal) {
    return meets(goal, value);
  }

  /**
   * Whether it is kept by about a standard error. A plan that is checked again after each failure
   * would otherwise pass on the first lucky check.
   */
  public boolean isKeptWithRoom(Goal goal) {
    boolean flawless = goal instanceof Goal.Distinct && value == 1;
    return flawless || (meets(goal, (value + low) / 2) && meets(goal, (value + high) / 2));
  }

  /** Whether even the kinder end of the interval falls short. */
  public boolean isRefuted(Goal goal) {
    return !meets(goal, low) && !meets(goal, high);
  }

  private static boolean meets(Goal goal, double figure) {
    if (goal instanceof Goal.Mse mse) {
      return figure <= mse.limit();
    }
    return figure
        >= (goal instanceof Goal.Distinct distinct
            ? distinct.confidence()
            : ((Goal.Samples) goal).count());
  }

  /** What was measured, as a phrase. */
  public String describe(Goal goal) {
    String figure;
    if (goal instanceof Goal.Mse) {
      figure = format("the worst place had a mean error of %.3g (%.3g to %.3g)", value, low, high);
    } else if (goal instanceof Goal.Distinct) {
      figure =
          format("%.1f %% (%.1f to %.1f) heard enough sensors", 100 * value, 100 * low, 100 * high);
    } else {
      figure = format("the mean was %.1f samples (%.1f to %.1f)", value, low, high);
    }
    return "in " + Text.count(flights, "simulated flight") + ", " + figure;
  }
}
