package org.hoverglean.planner.trial;

import java.util.SplittableRandom;
import org.hoverglean.radio.RadioSpec;

/** The air of one trial flight. Signals are in units of the mean at 1 m. */
final class TrialChannel {
  final double noise;

  /** The least that LoRa decodes; 0 on the paper's radio. */
  final double decodable;

  private final RadioSpec radio;
  private final SplittableRandom random;
  private final double spread;
  private final int shape;

  TrialChannel(RadioSpec radio, SplittableRandom random) {
    this.radio = radio;
    this.random = random;
    spread = radio.spread();
    shape = radio.nakagamiM();
    noise = signalOf(radio.noiseDbm());
    decodable =
        radio.lora().map(lora -> signalOf(radio.noiseDbm() + lora.snrFloorDb())).orElse(0.0);
  }

  double signalOf(double dbm) {
    return Math.pow(10, (dbm - radio.signalDbm(1)) / 10);
  }

  double meanSignal(double groundSquared, double heightM) {
    double signal =
        Math.pow(Math.max(1, groundSquared + heightM * heightM), -radio.pathLossExponent() / 2);
    // Inside its disk a beam loses nothing, but a moving one leaves the disk behind.
    return radio.sensorsKnowTheirPlace()
            && (radio.lora().isEmpty()
                || groundSquared <= heightM * heightM * spread * spread * 1.001)
        ? signal
        : signal * Math.pow(10, -radio.antennaLossDb(Math.sqrt(groundSquared), heightM) / 10);
  }

  double fade() {
    return -Math.log(uniformProduct()) / shape;
  }

  /** Whether a mean signal, once faded, is at least another. */
  boolean reaches(double mean, double least) {
    double product = uniformProduct();
    double needed = shape * least / mean;
    // Most signals are so strong that the logarithm's tangent decides.
    return product <= 1 - needed || -Math.log(product) >= needed;
  }

  private double uniformProduct() {
    double product = 1;
    for (int i = 0; i < shape; i++) {
      product *= 1 - random.nextDouble();
    }
    return product;
  }
}
