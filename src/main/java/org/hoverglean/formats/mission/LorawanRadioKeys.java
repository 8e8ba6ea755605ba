package org.hoverglean.formats.mission;

import java.util.List;
import java.util.Optional;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.formats.Quantity;
import org.hoverglean.radio.ChannelPlan;
import org.hoverglean.radio.LoraChannel;
import org.hoverglean.radio.LoraRegion;
import org.hoverglean.radio.RadioSpec;

/** Reads the {@code radio} of a mission file with {@code kind: lorawan}. */
final class LorawanRadioKeys {
  static final List<String> NOT_LORAWAN =
      List.of(
          "bandwidth",
          "packet",
          "network",
          "acknowledged",
          "coding_rate",
          "clock_drift",
          "wake_up");

  private static final List<Long> AS923_GROUPS_HZ =
      List.of(921_400_000L, 916_600_000L, 917_300_000L);

  private static final double USUAL_LORAWAN_DBM = 18;

  private LorawanRadioKeys() {}

  /** Its channel is the region's first, and its power the sensors' and the answers' alike. */
  static RadioSpec read(ParsedNode node, double sensorLossDb) {
    for (String key : NOT_LORAWAN) {
      node.find(key)
          .ifPresent(
              value -> {
                throw value.error(value.name() + " is not a setting of LoRaWAN.", "Remove it.");
              });
    }
    LoraRadioKeys.allowKeys(node);
    List<String> regions = List.of("EU868", "US915", "AU915", "AS923", "IN865");
    LoraRegion region = LoraRegion.valueOf(regions.get(node.get("region").choice(regions)));
    long frequency = LoraRadioKeys.frequencyHz(node, region);
    if (frequency != region.usualFrequencyHz()
        && !(region == LoraRegion.AS923 && AS923_GROUPS_HZ.contains(frequency))) {
      throw node.get("frequency")
          .error(
              "LoRaWAN has its region's own channels.",
              "Remove radio.frequency. Only for AS923's groups 2, 3 and 4, give 921.4, 916.6 or"
                  + " 917.3 MHz.");
    }
    int factor = node.find("spreading_factor").map(value -> value.whole(7, 12)).orElse(7);
    if (new ChannelPlan(region, frequency).payloadBytes(factor) == 0) {
      throw node.get("spreading_factor")
          .error(
              region + "'s dwell time allows no LoRaWAN frame at that spreading factor.",
              "Give 7 to 10.");
    }
    int bandwidth = 125_000;
    LoraChannel lora =
        new LoraChannel(
            region,
            frequency,
            bandwidth,
            factor,
            LoraChannel.USUAL_CODING_RATE,
            node.optional("capture", Quantity.DECIBELS, 0, 30).orElse(LoraChannel.USUAL_CAPTURE_DB),
            LoraChannel.USUAL_DRIFT_PPM,
            0);
    return RadioKeys.spec(
            node,
            sensorLossDb,
            node.find("power")
                .map(power -> LoraRadioKeys.legalPower(power, lora))
                .orElse(Math.min(USUAL_LORAWAN_DBM, lora.limits().powerDbm())),
            node.find("noise").map(RadioKeys::noise).orElse(LoraChannel.usualNoiseDbm(bandwidth)),
            bandwidth,
            8.0 * RadioSpec.PLACED_UPLINK_BYTES,
            Optional.of(lora))
        .withAcknowledgements();
  }
}
