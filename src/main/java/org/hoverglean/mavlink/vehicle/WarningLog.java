package org.hoverglean.mavlink.vehicle;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** The autopilot's latest warnings, each with when it last came. */
final class WarningLog implements Telemetry.Listener {
  private static final int MOST_KEPT = 50;

  private final DoubleSupplier clock;
  private final Map<String, Double> warnedAt = new LinkedHashMap<>();

  WarningLog(DoubleSupplier clock) {
    this.clock = clock;
  }

  @Override
  public void said(StatusMessage remark) {
    if (remark.warning()) {
      warnedAt.remove(remark.text());
      warnedAt.put(remark.text(), clock.getAsDouble());
      if (warnedAt.size() > MOST_KEPT) {
        warnedAt.remove(warnedAt.keySet().iterator().next());
      }
    }
  }

  List<String> since(double seconds) {
    return warnedAt.entrySet().stream()
        .filter(entry -> entry.getValue() >= seconds)
        .map(Map.Entry::getKey)
        .toList();
  }
}
