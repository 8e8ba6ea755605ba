package org.hoverglean.planner.best;

import static org.hoverglean.Text.format;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.hoverglean.Text;
import org.hoverglean.cover.Covering;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.planner.trial.TrialRunner;

/** Words for a goal that cannot be met, with the nearest one that can. */
final class GoalRefusals {
  /** The nearest goal is by the model alone, so it keeps this far from what that allows. */
  private static final double CAUTION = 0.6;

  private static final int HALVINGS = 9;

  private GoalRefusals() {}

  /** {@code closest} is the covering with the smallest disks that was tried. */
  static UnplannableException outOfReach(
      SearchContext context, Covering closest, boolean countWasGiven) {
    Mission mission = context.mission;
    if (closest.radiusM() > mission.widestRadiusM() - 2e-3) {
      return UnplannableException.aboveCeiling(
          mission, closest.centres().size(), closest.radiusM(), countWasGiven);
    }
    double height = mission.heightFor(closest.radiusM());
    String more = countWasGiven ? "Use more hovers, raise" : "Raise";
    return new UnplannableException(
        "goal",
        format(
            "The goal is out of reach: even with %s at %.1f m, where the best signal is %.1f dB"
                + " over the noise, a hover would last about an hour, or all together over %d"
                + " million slots.",
            Text.count(closest.centres().size(), "hover"),
            height,
            mission.radio().signalDbm(height) - mission.radio().noiseDbm(),
            TrialRunner.MAX_SLOTS / 1_000_000),
        nearest(mission, closest)
                .map(
                    goal ->
                        UnplannableException.nearest(goal) + " Or " + more.toLowerCase(Locale.ROOT))
                .orElse("No goal can be met with this radio. " + more)
            + " radio.power, or lower limits.floor.");
  }

  /** Halves, in its log, the way from the easiest goal of the same kind to the given one. */
  private static Optional<String> nearest(Mission mission, Covering covering) {
    Goal goal = mission.goal();
    double easy = goal instanceof Goal.Mse mse ? 0.95 * mse.covariance().variance() : 1;
    double hard = size(mission);
    if (!isWellWithinReach(mission, covering, easy)) {
      return Optional.empty();
    }
    for (int i = 0; i < HALVINGS; i++) {
      double middle = Math.sqrt(easy * hard);
      if (isWellWithinReach(mission, covering, middle)) {
        easy = middle;
      } else {
        hard = middle;
      }
    }
    if (goal instanceof Goal.Mse) {
      return Optional.of("mse: " + Text.number(UnplannableException.roundUp(easy)));
    }
    return Optional.of((goal instanceof Goal.Distinct ? "sensors: " : "samples: ") + (int) easy);
  }

  private static double size(Mission mission) {
    if (mission.goal() instanceof Goal.Mse mse) {
      return mse.limit();
    }
    return mission.goal() instanceof Goal.Distinct distinct
        ? distinct.neededOf(mission.meanSensors())
        : ((Goal.Samples) mission.goal()).count();
  }

  private static boolean isWellWithinReach(Mission mission, Covering covering, double size) {
    Goal goal = new Goal.Samples((int) size);
    if (mission.goal() instanceof Goal.Mse mse) {
      goal = new Goal.Mse(size, mse.covariance());
    } else if (mission.goal() instanceof Goal.Distinct distinct) {
      goal = new Goal.Distinct((int) size, /* percent= */ false, distinct.confidencePercent());
    }
    DraftLayout draft =
        new DraftLayout(
            new SearchContext(
                mission.with(goal),
                BestMethod.acknowledges(mission),
                0,
                BestMethod.CAUTIOUS_LISTEN_SECONDS),
            covering);
    draft.level /= CAUTION;
    Arrays.setAll(draft.fits, draft::fit);
    return draft.isWithinLimits();
  }
}
