package org.hoverglean.analysis.site;

import java.util.List;
import org.hoverglean.store.site.SensorHistory;

/**
 * One quantity of one sensor over time, thinned for drawing.
 *
 * @param runs in order of time; a new one begins after each gap
 */
public record SensorTrace(String quantity, String unit, List<List<TimedValue>> runs) {
  /** One value, and when it was measured. */
  public record TimedValue(long unixMs, double value) {}

  /** Each of a sensor's quantities, as {@link SensorSeries#trace} gives it. */
  public static List<SensorTrace> of(
      SensorHistory sensor, long fromUnixMs, long toUnixMs, int parts) {
    return SensorSeries.of(sensor).stream()
        .map(series -> series.trace(fromUnixMs, toUnixMs, parts))
        .toList();
  }
}
