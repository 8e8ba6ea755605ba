package org.hoverglean.plan;

import org.hoverglean.channel.Footprint;

/**
 * A radio that sends at the Shannon rate of its SINR threshold.
 *
 * @param powerDbm a sensor's signal at a range of 1 m
 * @param beamwidthDeg the full angle of the drone's downward beam
 */
public record RadioSpec(
    double powerDbm,
    double noiseDbm,
    double bandwidthHz,
    double packetBits,
    double pathLossExponent,
    int nakagamiM,
    double beamwidthDeg) {

  /** The length of a slot at a linear SINR threshold. */
  double slotSeconds(double sinrThreshold) {
    return packetBits * StrictMath.log(2) / (bandwidthHz * StrictMath.log1p(sinrThreshold));
  }

  /** The radius of the beam on the ground for each metre of height. */
  double spread() {
    return StrictMath.tan(Math.toRadians(beamwidthDeg) / 2);
  }

  Footprint footprint(double radiusM, double heightM, Sensors sensors) {
    double noiseOverPower = StrictMath.pow(10, (noiseDbm - powerDbm) / 10);
    return new Footprint(
        radiusM, heightM, sensors.densityPerM2(), nakagamiM, pathLossExponent, noiseOverPower);
  }
}
