package org.hoverglean.mission;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.hoverglean.radio.LoraChannel;
import org.hoverglean.radio.RadioSpec;

/** The LoRa channels that the vehicles of a fleet take, so that none sends over another. */
public final class FleetChannels {
  /** LoRaWAN's channels of 125 kHz are 200 kHz apart. */
  private static final double SPACING = 1.6;

  private static final int MOST_AWAY = 200;

  private FleetChannels() {}

  /**
   * Whether a vehicle may be on this frequency. The band with the longest duty cycle may hold only
   * one channel, so a band like that of the region's usual one will do too.
   */
  public static boolean suits(RadioSpec radio, long hertz) {
    LoraChannel lora = radio.lora().orElseThrow();
    return isLike(lora, hertz, lora.frequencyHz())
        || (isLike(lora, hertz, lora.region().usualFrequencyHz())
            && radio.powerDbm() <= radio.on(hertz).limits().powerDbm());
  }

  /** For a vehicle, counted from 1, that names no frequency of its own. */
  static long free(RadioSpec radio, List<VehicleSpec> vehicles, int vehicle) {
    LoraChannel lora = radio.lora().orElseThrow();
    long spacing = Math.round(SPACING * lora.bandwidthHz());
    List<Long> taken = new ArrayList<>();
    vehicles.forEach(other -> other.frequencyHz().ifPresent(taken::add));
    long before =
        vehicles.stream().limit(vehicle - 1L).filter(v -> v.frequencyHz().isEmpty()).count();
    for (long centre : new long[] {lora.frequencyHz(), lora.region().usualFrequencyHz()}) {
      for (long hertz : outwards(centre, spacing)) {
        if (isLike(lora, hertz, centre)
            && suits(radio, hertz)
            && taken.stream().noneMatch(other -> Math.abs(other - hertz) < spacing)) {
          if (before-- == 0) {
            return hertz;
          }
          taken.add(hertz);
        }
      }
    }
    throw new UnplannableException(
        "radio",
        format(
            "%s has no free channel for vehicle %d that allows the mission's power and duty cycle.",
            lora.region(), vehicle),
        "Lower radio.power, choose another radio.frequency, or give each vehicle its frequency.");
  }

  private static long[] outwards(long centre, long spacing) {
    return LongStream.range(0, MOST_AWAY)
        .map(step -> centre + (step % 2 == 0 ? -step / 2 : step / 2 + 1) * spacing)
        .toArray();
  }

  /** Whether a frequency's limits are no tighter than a model's. */
  private static boolean isLike(LoraChannel lora, long hertz, long model) {
    return lora.region()
        .limits(hertz, lora.bandwidthHz())
        .flatMap(there -> lora.region().limits(model, lora.bandwidthHz()).map(there::allowAllThat))
        .orElse(false);
  }
}
