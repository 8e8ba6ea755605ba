package org.hoverglean.gateway.lorawan;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hoverglean.gateway.payload.PayloadFormat;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.mission.LorawanDevice;
import org.hoverglean.mission.Sensors;

/** What a run knows of one sensor. */
final class LorawanSensorState {
  final Sensors.Placed placed;
  final LorawanDevice device;
  final Optional<PayloadFormat> format;
  final Optional<LogFetch> fetch;
  final Deque<PayloadFormat.SensorSetting> settings = new ArrayDeque<>();
  boolean settingSent;
  boolean reported;
  long readingMs;
  double batteryVolts = Double.NaN;
  List<Double> values = List.of();

  LorawanSensorState(Sensors.Placed placed, HeldRecords settled) {
    this.placed = placed;
    device = placed.device().orElseThrow();
    format = device.builtIn().map(PayloadFormat::of);
    fetch =
        device
            .builtIn()
            .map(model -> new LogFetch(placed.id(), model, device.intervalSeconds(), settled));
  }

  /** Each is sent until the sensor acknowledges it. */
  Optional<PayloadFormat.SensorSetting> nextSetting(DataFrame uplink, Consumer<String> say) {
    if (settingSent && uplink.has(DataFrame.ACK)) {
      say.accept(
          "It has acknowledged: "
              + settings.remove().words()
              + "."
              + (settings.isEmpty() ? " It is prepared." : ""));
    }
    settingSent = !settings.isEmpty();
    return Optional.ofNullable(settings.peek());
  }
}
