package org.hoverglean.plan;

import java.util.List;
import java.util.Optional;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.radio.BeaconRounds;
import org.hoverglean.radio.LoraChannel;
import org.hoverglean.radio.RadioSpec;

/**
 * What a plan would gain on the band with the longest duty cycle. It is estimated from the same
 * hovers, without planning again.
 */
public record BandSaving(LoraChannel channel, double seconds) {
  /** Acknowledged hovers take this much longer than at their best load, to find the last few. */
  private static final double SLOTS_OVER_BEST = 1.1;

  /**
   * Empty if it is on that band, if its vehicle names a channel, or for a fleet, which has no room
   * there.
   */
  public static Optional<BandSaving> of(Plan plan) {
    RadioSpec radio = plan.mission().radio();
    if (plan.hovers().stream().anyMatch(Hover::isStretch)
        || plan.mission().sensors().records().isPresent()
        || plan.mission().isFleet()
        || plan.mission().vehicle().frequencyHz().isPresent()) {
      return Optional.empty();
    }
    return radio
        .lora()
        .flatMap(lora -> lora.region().roomierFrequencyHz(lora.bandwidthHz()))
        .map(radio::on)
        .filter(better -> better.limits().secondsPerHour() > radio.limits().secondsPerHour())
        .map(better -> new BandSaving(better.lora().orElseThrow(), seconds(plan, better)));
  }

  private static double seconds(Plan plan, RadioSpec better) {
    Mission mission = plan.mission();
    List<List<Hover>> flights = plan.flights();
    // The planner gives up acknowledgements where they would wait for the duty cycle.
    boolean wouldAcknowledge =
        !plan.acknowledged()
            && plan.method().equals("best")
            && mission.radio().acknowledged().isEmpty()
            && !(mission.goal() instanceof Goal.Samples);
    // Where disks overlap, a sensor is acknowledged only once.
    double once =
        Math.min(
            1, mission.meanSensors() / plan.hovers().stream().mapToDouble(BandSaving::heard).sum());
    List<List<Hover>> unhindered =
        flights.stream()
            .map(
                hovers ->
                    hovers.stream()
                        .map(
                            hover ->
                                wouldAcknowledge
                                    ? acknowledging(hover, better, once * heard(hover))
                                    : hover.withSlots(better, plan.acknowledged(), hover.slots()))
                        .toList())
            .toList();
    GatewayAirtime airtime =
        new GatewayAirtime(
            better, mission.vehicle(), plan.acknowledged() || wouldAcknowledge, Optional.empty());
    return listenSeconds(flights) - listenSeconds(airtime.spaced(unhindered));
  }

  /** The different sensors among uplinks that may repeat. */
  private static double heard(Hover hover) {
    double waiting = hover.contention().waiting();
    return -waiting * StrictMath.expm1(-hover.expectedUplinks() / waiting);
  }

  private static Hover acknowledging(Hover hover, RadioSpec radio, double sensors) {
    double success = hover.contention().bestSuccess() / SLOTS_OVER_BEST;
    return hover
        .inRounds(
            BeaconRounds.usual(radio, /* acknowledged= */ true, hover.sinrThreshold()), success)
        .withSlots(radio, /* acknowledged= */ true, Math.min(hover.slots(), sensors / success));
  }

  private static double listenSeconds(List<List<Hover>> flights) {
    return flights.stream().flatMap(List::stream).mapToDouble(Hover::listenSeconds).sum();
  }
}
