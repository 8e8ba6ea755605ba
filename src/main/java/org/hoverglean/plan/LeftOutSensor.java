package org.hoverglean.plan;

/** A sensor of the register that no hover is flown for. It may still be heard in passing. */
public record LeftOutSensor(long id, Cause cause) {
  /** Why. All but the first put it out of reach. */
  public enum Cause {
    NOT_NEEDED("the goal is met sooner without"),
    ZONE("a keep-out zone keeps the vehicle too far away"),
    WEAK("the signal is too weak or too uncertain from every allowed place"),
    TERRAIN("the ground is in the way from every allowed place"),
    SLOW(
        "its log takes longer to send than a battery or a hover lasts. Collect it with hoverglean"
            + " listen from the ground, give it a longer interval, or visit more often"),
    SILENT(
        "no battery lasts through its interval. Hear it once with hoverglean listen, so that its"
            + " timer is known, or shorten the interval"),
    BATTERY("no battery lasts there and back"),
    BACKLOG("the duty cycle does not let so many records be sent in one visit");

    private final String phrase;

    Cause(String phrase) {
      this.phrase = phrase;
    }

    public String phrase() {
      return phrase;
    }
  }

  public boolean isOutOfReach() {
    return cause != Cause.NOT_NEEDED;
  }
}
