package org.hoverglean.radio;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hoverglean.Text;

/** The licence-free bands of a part of the world. docs/radios.md gives the sources. */
public enum LoraRegion {
  EU868(
      868.3,
      new Band(863, 865, 0.1, 0, 14),
      new Band(865, 868, 1, 0, 14),
      new Band(868, 868.6, 1, 0, 14),
      new Band(868.7, 869.2, 0.1, 0, 14),
      new Band(869.4, 869.65, 10, 0, 27),
      new Band(869.7, 870, 1, 0, 14)),
  EU433(433.375, new Band(433.05, 434.79, 10, 0, 10)),
  US915(903, new Band(902, 928, 100, 0.4, 21)),
  AU915(915.9, new Band(915, 928, 100, 0.4, 27.85)),
  AS923(923.2, new Band(915, 928, 1, 0.4, 14)),
  IN865(865.4, new Band(865, 867, 100, 0, 14));

  /** A dwell time of 0 is no limit. The power is ERP, which is 2.15 dB below EIRP. */
  private record Band(
      double lowMhz, double highMhz, double dutyPercent, double dwellSeconds, double powerDbm) {
    TransmitLimits limits(boolean dwells) {
      return new TransmitLimits(
          TransmitLimits.HOUR_SECONDS * dutyPercent / 100,
          dwells && dwellSeconds > 0 ? dwellSeconds : TransmitLimits.HOUR_SECONDS,
          powerDbm);
    }
  }

  private static final int NARROW_HZ = 125_000;
  private static final int WIDE_HZ = 500_000;

  private final double usualMhz;

  // List.of makes it immutable.
  @SuppressWarnings("ImmutableEnumChecker")
  private final List<Band> bands;

  LoraRegion(double usualMhz, Band... bands) {
    this.usualMhz = usualMhz;
    this.bands = List.of(bands);
  }

  public long usualFrequencyHz() {
    return hertz(usualMhz);
  }

  /**
   * The middle of the band with the longest duty cycle, if that is longer than the usual channel's
   * and the band is wide enough.
   */
  public Optional<Long> roomierFrequencyHz(int bandwidthHz) {
    double usual =
        limits(usualFrequencyHz(), bandwidthHz).map(TransmitLimits::secondsPerHour).orElse(0.0);
    return bands.stream()
        .max(Comparator.comparingDouble(Band::dutyPercent))
        .map(band -> hertz((band.lowMhz() + band.highMhz()) / 2))
        .filter(
            middle ->
                limits(middle, bandwidthHz)
                    .filter(there -> there.secondsPerHour() > usual)
                    .isPresent());
  }

  /** Empty unless the whole channel lies in one band. */
  public Optional<TransmitLimits> limits(long frequencyHz, int bandwidthHz) {
    return bands.stream()
        .filter(
            band ->
                frequencyHz - bandwidthHz / 2 >= hertz(band.lowMhz())
                    && frequencyHz + bandwidthHz / 2 <= hertz(band.highMhz()))
        .map(band -> band.limits(!hopsOrIsWide() || expectsHopping(bandwidthHz)))
        .findFirst();
  }

  /** Tells the band of a frequency, since each has a duty cycle of its own; 0 if it is in none. */
  public double bandStartMhz(long frequencyHz) {
    return bands.stream()
        .filter(band -> frequencyHz >= hertz(band.lowMhz()) && frequencyHz <= hertz(band.highMhz()))
        .mapToDouble(Band::lowMhz)
        .findFirst()
        .orElse(0);
  }

  /** Such as {@code 902 to 928 MHz}. */
  public String describeBands() {
    return bands.stream()
            .map(band -> Text.number(band.lowMhz()) + " to " + Text.number(band.highMhz()))
            .collect(Collectors.joining(", "))
        + " MHz";
  }

  /** Whether its rules ask a narrow channel to hop between frequencies, which ours does not. */
  public boolean expectsHopping(int bandwidthHz) {
    return hopsOrIsWide() && bandwidthHz < WIDE_HZ;
  }

  /** For a new mission: the narrowest that may stay on one frequency. */
  public int advisedBandwidthHz() {
    return hopsOrIsWide() ? WIDE_HZ : NARROW_HZ;
  }

  /** There the dwell time is a rule of hopping, and does not bind a wide channel. */
  private boolean hopsOrIsWide() {
    return this == US915 || this == AU915;
  }

  private static long hertz(double megahertz) {
    return Math.round(megahertz * 1e6);
  }
}
