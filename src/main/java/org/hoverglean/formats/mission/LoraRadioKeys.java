package org.hoverglean.formats.mission;

import static org.hoverglean.Text.format;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.formats.ParsedNode;
import org.hoverglean.formats.Quantity;
import org.hoverglean.mission.Logging;
import org.hoverglean.radio.LoraChannel;
import org.hoverglean.radio.LoraRegion;
import org.hoverglean.radio.PollTiming;
import org.hoverglean.radio.RadioSpec;

/** Reads the {@code radio} of a mission file with {@code kind: lora}. */
final class LoraRadioKeys {
  private static final List<Integer> LORA_BANDWIDTHS = List.of(125_000, 250_000, 500_000);

  private static final List<String> CODING_RATES = List.of("4/5", "4/6", "4/7", "4/8");

  private LoraRadioKeys() {}

  static RadioSpec read(ParsedNode node, double sensorLossDb, Optional<Logging> records) {
    RadioSpec radio = lora(node, sensorLossDb, records.isPresent());
    return records.map(logging -> forRecords(node, radio, logging)).orElse(radio);
  }

  /** Refuses a key that no radio has. */
  static void allowKeys(ParsedNode node) {
    node.allow(
        Stream.concat(RadioKeys.COMMON.stream(), RadioKeys.LORA_ONLY.stream())
            .toArray(String[]::new));
  }

  static long frequencyHz(ParsedNode node, LoraRegion region) {
    return Math.round(
        node.optional("frequency", Quantity.FREQUENCY, 1e8, 3e9)
            .orElse((double) region.usualFrequencyHz()));
  }

  private static RadioSpec forRecords(ParsedNode node, RadioSpec radio, Logging records) {
    if (!radio.acknowledged().orElse(true)) {
      throw node.get("acknowledged")
          .error("Sensors that log records are always acknowledged.", "Remove radio.acknowledged.");
    }
    if (radio.packetBytes() < PollTiming.HELLO_BYTES) {
      throw node.get("packet")
          .error(
              format(
                  "A sensor that logs records answers a beacon in %d B.", PollTiming.HELLO_BYTES),
              "Remove radio.packet.");
    }
    int least = PollTiming.leastFrameBytes(records.values().size());
    if (new PollTiming(radio).frameBytes() < least) {
      throw node.get("spreading_factor")
          .error(
              format(
                  "These records need frames of %d B, which take longer than the dwell time of %s"
                      + " s.",
                  least, Text.number(radio.limits().secondsPerPacket())),
              "Use a lower spreading factor, or more bandwidth.");
    }
    return radio.withAcknowledgements();
  }

  private static RadioSpec lora(ParsedNode node, double sensorLossDb, boolean records) {
    allowKeys(node);
    List<String> regions = Arrays.stream(LoraRegion.values()).map(Enum::name).toList();
    LoraRegion region = LoraRegion.valueOf(regions.get(node.get("region").choice(regions)));
    int bandwidth =
        node.find("bandwidth").map(LoraRadioKeys::loraBandwidth).orElse(LORA_BANDWIDTHS.get(0));
    long frequency = frequencyHz(node, region);
    if (region.limits(frequency, bandwidth).isEmpty()) {
      throw node.nearest("frequency")
          .error(
              format(
                  "A channel of %d kHz at %s MHz is not inside a band of %s.",
                  bandwidth / 1000, Text.number((double) frequency / 1e6), region),
              "Its bands are " + region.describeBands() + ".");
    }
    LoraChannel lora =
        new LoraChannel(
            region,
            frequency,
            bandwidth,
            node.get("spreading_factor").whole(7, 12),
            LoraChannel.USUAL_CODING_RATE
                + node.find("coding_rate").map(rate -> rate.choice(CODING_RATES)).orElse(0),
            node.optional("capture", Quantity.DECIBELS, 0, 30).orElse(LoraChannel.USUAL_CAPTURE_DB),
            node.optional("clock_drift", Quantity.PPM, 0, 1000).orElse(LoraChannel.USUAL_DRIFT_PPM),
            node.optional("wake_up", Quantity.TIME, 0, 10).orElse(0));
    return RadioKeys.spec(
        node,
        sensorLossDb,
        legalPower(node.get("power"), lora),
        node.find("noise").map(RadioKeys::noise).orElse(LoraChannel.usualNoiseDbm(bandwidth)),
        bandwidth,
        8.0
            * (records && node.find("packet").isEmpty()
                ? PollTiming.HELLO_BYTES
                : loraBytes(node.get("packet"))),
        Optional.of(lora));
  }

  private static int loraBandwidth(ParsedNode node) {
    int hertz = (int) Math.round(node.quantity(Quantity.FREQUENCY, 0, 1e9));
    if (!LORA_BANDWIDTHS.contains(hertz)) {
      throw node.error(
          "LoRa has no bandwidth of " + Text.printable(node.text()) + ".",
          "Use 125 kHz, 250 kHz or 500 kHz.");
    }
    return hertz;
  }

  static double legalPower(ParsedNode node, LoraChannel lora) {
    double power = node.quantity(Quantity.POWER, -30, 60);

    if (power > lora.limits().powerDbm()) {
      throw node.error(
          format(
              "%s allows %s dBm at %s MHz.",
              lora.region(), Text.number(lora.limits().powerDbm()), lora.megahertz()),
          "Lower radio.power.");
    }
    return power;
  }

  private static int loraBytes(ParsedNode node) {
    double bytes = node.quantity(Quantity.DATA, 0, 1e9) / 8;
    if (bytes != Math.rint(bytes)
        || bytes < RadioSpec.SHORTEST_UPLINK_BYTES
        || bytes > RadioSpec.MAX_FRAME_BYTES) {
      throw node.error(
          "An uplink cannot be " + Text.printable(node.text()) + " long.",
          "Give 16 B to 255 B: 12 B, and 8 B for a position, and 4 B for each value.");
    }
    return (int) bytes;
  }
}
