package org.hoverglean.plan;

import static org.hoverglean.Text.format;

import java.util.List;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;

/**
 * How to fly a mission.
 *
 * @param circuitSeconds the paper's total: listening, the closed tour over the hovers, and stops
 * @param acknowledged whether the beacon silences the sensors that it has heard
 * @param candidates every number of hovers that was weighed, in rising order
 */
public record Plan(
    String method,
    Mission mission,
    double circuitSeconds,
    boolean acknowledged,
    List<Sortie> sorties,
    List<Candidate> candidates) {

  /** The circuit with one number of hovers. Its travel includes the stops. */
  public record Candidate(int hovers, double radiusM, double hoverSeconds, double travelSeconds) {
    public double circuitSeconds() {
      return hoverSeconds + travelSeconds;
    }
  }

  public Plan {
    sorties = List.copyOf(sorties);
    candidates = List.copyOf(candidates);
  }

  /** Dock to dock, with every hold in full. */
  public double totalSeconds() {
    return sorties.stream().mapToDouble(Sortie::durationSeconds).sum();
  }

  /** The mean number of uplinks by the model. */
  public double expectedUplinks() {
    return sorties.stream().mapToDouble(Sortie::expectedUplinks).sum();
  }

  /** A sortie by its number, counted from 1. */
  public Sortie sortie(int number) {
    if (number < 1 || number > sorties.size()) {
      throw new BadInputException(
          format(
              "There is no sortie %d: the plan has %s.",
              number, Text.count(sorties.size(), "sortie")),
          "Count them from 1.");
    }
    return sorties.get(number - 1);
  }
}
