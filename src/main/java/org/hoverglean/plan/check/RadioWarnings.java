package org.hoverglean.plan.check;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hoverglean.Text;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.BandSaving;
import org.hoverglean.plan.Plan;
import org.hoverglean.radio.LoraChannel;
import org.hoverglean.radio.LoraRegion;
import org.hoverglean.radio.Territory;

/** Where a mission's radio may break the rules of its place, or has a better band to use. */
public final class RadioWarnings {
  /** 47 CFR 15.249 allows 50 mV/m at 3 m, which is -1.25 dBm EIRP. This is that as ERP. */
  private static final double US_NARROW_DBM = -3.4;

  private static final double NOTABLE_SAVING_SECONDS = 30;

  private RadioWarnings() {}

  /** Whole sentences, for the plan, the checklist and the report alike. */
  public static List<String> of(Mission mission) {
    Territory territory = Territory.at(mission.frame().origin());
    LoraChannel lora = mission.radio().lora().orElse(null);
    if (lora == null) {
      return territory.regions().isEmpty()
          ? List.of(
              "The radio (radio.kind: paper) exists only in simulation, and hoverglean has no LoRa"
                  + " region for "
                  + territory.name()
                  + ".")
          : List.of();
    }
    List<String> sentences = new ArrayList<>();
    wrongRegion(lora, territory).ifPresent(sentences::add);
    if (territory.usualRegion().equals(Optional.of(lora.region()))
        && !mission.sensors().areLorawan()) {
      territory
          .part()
          .flatMap(part -> outsidePart(mission, territory, part))
          .ifPresent(sentences::add);
    }
    if (territory.listensFirst()) {
      sentences.add(
          "The rules of "
              + territory.name()
              + " ask a radio to listen before it talks, and hoverglean does not. Check them"
              + " before you transmit.");
    }
    narrowChannel(lora, mission.radio().powerDbm())
        .filter(unused -> !mission.sensors().areLorawan())
        .ifPresent(sentences::add);
    return sentences;
  }

  /** Names the band with a longer duty cycle, if the plan would be notably quicker there. */
  public static Optional<String> betterBand(Plan plan) {
    return BandSaving.of(plan)
        .filter(saving -> saving.seconds() > NOTABLE_SAVING_SECONDS)
        .map(
            saving ->
                format(
                    "The duty cycle at %s MHz slows this plan. radio.frequency: %s MHz would save"
                        + " about %s; set the sensors to it too.",
                    plan.mission().radio().lora().orElseThrow().megahertz(),
                    saving.channel().megahertz(),
                    Text.duration(roughly(saving.seconds()))));
  }

  private static double roughly(double seconds) {
    double step = seconds < 300 ? 10 : 60;
    return step * Math.rint(seconds / step);
  }

  private static Optional<String> wrongRegion(LoraChannel lora, Territory territory) {
    if (territory.regions().contains(lora.region())) {
      return Optional.empty();
    }
    String fact =
        territory
            .usualRegion()
            .map(usual -> "which uses " + usual)
            .orElse("for which hoverglean has no region");
    return Optional.of(
        format(
            "radio.region is %s, but the field seems to lie in %s, %s. Sending at %s MHz may be"
                + " unlawful there: check before you transmit.",
            lora.region(), territory.name(), fact, lora.megahertz()));
  }

  /** Each vehicle of a fleet has its own channel. */
  private static Optional<String> outsidePart(
      Mission mission, Territory territory, Territory.BandPart part) {
    return IntStream.rangeClosed(1, mission.vehicles().size())
        .mapToObj(vehicle -> mission.radioOf(vehicle).lora().orElseThrow())
        .filter(lora -> !part.holds(lora))
        .findFirst()
        .map(
            lora ->
                format(
                    "The field seems to lie in %s, where %s has only %s to %s MHz, and the channel"
                        + " at %s MHz is not inside that. Check your rules, or use a frequency such"
                        + " as %s MHz.",
                    territory.name(),
                    lora.region(),
                    Text.number(part.low()),
                    Text.number(part.high()),
                    lora.megahertz(),
                    Text.number(part.usual())));
  }

  private static Optional<String> narrowChannel(LoraChannel lora, double powerDbm) {
    boolean american = lora.region() == LoraRegion.US915;
    if (!lora.region().expectsHopping(lora.bandwidthHz())
        || (american && powerDbm <= US_NARROW_DBM)) {
      return Optional.empty();
    }
    return Optional.of(
        format(
            "%s expects a channel of %d kHz to hop, and hoverglean stays on one frequency. %s"
                + " radio.bandwidth: 500 kHz, on the sensors too.",
            lora.region(),
            lora.bandwidthHz() / 1000,
            american
                ? "In the USA that is allowed only up to about -1 dBm EIRP (47 CFR 15.247 and"
                    + " 15.249). Use"
                : "Check your rules, or use"));
  }
}
