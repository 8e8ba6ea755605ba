package org.hoverglean.planner.paper;

import static org.hoverglean.Text.format;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.hoverglean.Text;
import org.hoverglean.cover.DiskCover.CoverEffort;
import org.hoverglean.kriging.ErrorFloor;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.planner.search.CoveringCache;
import org.hoverglean.planner.search.HoverCountSearch;
import org.hoverglean.radio.RadioSpec;

/**
 * The method of Bushnaq et al.: equal disks that cover the field, one ALOHA setting for all of
 * them, and the number of hovers that makes the circuit shortest.
 */
public final class PaperMethod {

  private static final int CONTENDERS = 3;
  private static final double CONTENDER_MARGIN = 1.05;

  private PaperMethod() {}

  /** Throws {@link UnplannableException} if no number of hovers is within the limits. */
  public static PaperLayout layOut(
      Mission mission, OptionalInt hovers, CoveringCache coverings, Consumer<String> progress) {

    refuseErrorBelowFloor(mission);
    HoverCountSearch<PaperCircuit> search =
        new HoverCountSearch<>(
            mission,
            count ->
                PaperCircuit.over(
                    mission, coverings.field(), coverings.get(count, CoverEffort.SURVEY)),
            progress);
    IntFunction<PaperCircuit> thorough =
        count ->
            PaperCircuit.over(
                mission, coverings.field(), coverings.get(count, CoverEffort.THOROUGH));
    if (hovers.isPresent()) {
      search.put(thorough.apply(hovers.getAsInt()));
    } else {
      search.scan();
      refineContenders(search, thorough);
    }
    if (search.flyable().isEmpty()) {
      if (search.tried().stream().anyMatch(PaperCircuit::isWithinLimits)) {
        throw UnplannableException.beyondBattery(mission);
      }
      throw unflyable(search.tried().get(search.tried().size() - 1), hovers.isPresent());
    }
    return new PaperLayout(
        search.flyable().get(0),
        search.tried().stream().filter(PaperCircuit::isFlyable).toList(),
        hovers.isPresent());
  }

  public static boolean acknowledges(RadioSpec radio) {
    return radio.acknowledged().orElse(false);
  }

  /**
   * A smaller disk can come with a longer tour, so the survey's circuit may still be the better.
   */
  private static void refineContenders(
      HoverCountSearch<PaperCircuit> search, IntFunction<PaperCircuit> thorough) {
    List<PaperCircuit> flyable = search.flyable();
    for (PaperCircuit surveyed : flyable.stream().limit(CONTENDERS).toList()) {
      PaperCircuit best = flyable.get(0);
      if (surveyed.equals(best)
          || (best.hovers() <= HoverCountSearch.EVERY_COUNT_UP_TO
              && surveyed.seconds() <= CONTENDER_MARGIN * best.seconds())) {
        PaperCircuit refined = thorough.apply(surveyed.hovers());
        if (refined.isFlyable() && refined.seconds() <= surveyed.seconds()) {
          search.put(refined);
        }
      }
    }
  }

  /** The paper's bound redraws the sensors in every slot, so it would promise any error at all. */
  private static void refuseErrorBelowFloor(Mission mission) {
    if (mission.goal() instanceof Goal.Mse goal) {
      double floor =
          ErrorFloor.of(mission.field(), mission.sensors().densityPerM2(), goal.covariance());
      if (goal.limit() < floor) {
        throw new UnplannableException(
            "goal.mse",
            format(
                "An error of %s cannot be reached: with every sensor heard, the field's worst"
                    + " corner still has about %.2g.",
                Text.number(goal.limit()), floor),
            "Ask for a larger mse, or place more sensors.");
      }
    }
  }

  static UnplannableException unflyable(PaperCircuit circuit, boolean countWasGiven) {
    if (!circuit.isUnderCeiling()) {
      return UnplannableException.aboveCeiling(
          circuit.mission(), circuit.hovers(), circuit.radiusM(), countWasGiven);
    }
    double snrDb = 10 * Math.log10(circuit.footprint().nadirSnr());
    return new UnplannableException(
        "goal",
        format(
            "The goal is out of reach: with %s at %.1f m, where the best signal is %.1f dB over the"
                + " noise, each hover would last more than an hour.",
            Text.count(circuit.hovers(), "hover"), circuit.footprint().heightM(), snrDb),
        snrDb < 3
            ? (countWasGiven ? "Use more hovers, " : "Split the field, ")
                + "raise radio.power, or lower limits.floor."
            : "Ask for less, or use a shorter radio.packet.");
  }
}
