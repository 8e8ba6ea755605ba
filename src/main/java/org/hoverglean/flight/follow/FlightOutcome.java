package org.hoverglean.flight.follow;

import org.hoverglean.plan.HoverWords;
import org.hoverglean.plan.Sortie;

/** How a flight ended. */
public enum FlightOutcome {
  COMPLETE("The vehicle completed every hover and landed."),
  INCOMPLETE("The vehicle landed, but did not complete every hover."),
  DISARMED_ALOFT("The vehicle disarmed well above its take-off height, and may have fallen."),
  LINK_LOST("The link to the vehicle was lost, and never came back."),
  STOPPED("The operator stopped the recording. That does not affect the flight."),
  NOT_STARTED("The flight was not started.");

  private final String sentence;

  FlightOutcome(String sentence) {
    this.sentence = sentence;
  }

  /** Whether the vehicle was seen to disarm, so that nothing more can come. */
  public boolean isFinal() {
    return this == COMPLETE || this == INCOMPLETE || this == DISARMED_ALOFT;
  }

  public String sentence() {
    return sentence;
  }

  /** Of a sortie, which may have had stretches in place of hovers. */
  public String sentence(Sortie sortie) {
    return sentence.replace("every hover", HoverWords.of(sortie.hovers()).every());
  }
}
