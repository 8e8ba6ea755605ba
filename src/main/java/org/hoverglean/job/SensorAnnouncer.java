package org.hoverglean.job;

import static org.hoverglean.Text.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.hoverglean.Text;
import org.hoverglean.flight.operator.ForwardingOperator;
import org.hoverglean.flight.operator.Operator;
import org.hoverglean.flight.operator.SensorDownload;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.mission.Eui;
import org.hoverglean.mission.Sensors;

/** Gives a line for each sensor as it is heard, with its signal and its values. */
final class SensorAnnouncer extends ForwardingOperator {

  private final Consumer<String> lines;
  private final Map<Long, String> names;
  private final Map<Long, SensorDownload> downloads = new HashMap<>();
  private final Map<Long, Long> announced = new HashMap<>();

  SensorAnnouncer(Operator operator, Consumer<String> lines, Sensors sensors) {
    super(operator);
    this.lines = lines;
    names = sensors.names();
  }

  @Override
  public void hauled(Haul haul) {
    super.hauled(haul);
    haul.gaps().stream()
        .filter(gap -> gap.log().isNumbered())
        .forEach(
            gap ->
                tell(
                    format(
                        "Sensor %d no longer has its records %d to %d.",
                        gap.log().sensor(), gap.first(), gap.next() - 1)));
  }

  @Override
  public void stored(List<Reading> readings) {
    super.stored(readings);
    for (Reading reading : readings) {
      long id = reading.uplink().sensor();
      lines.accept(
          format(
              "Sensor %s%s: %.0f dBm, SNR %.0f dB, %s",
              Eui.label(id),
              names.containsKey(id) ? " (" + Text.printable(names.get(id)) + ")" : "",
              reading.rssiDbm(),
              reading.snrDb(),
              downloads.containsKey(id)
                  ? logOf(downloads.get(id))
                  : reading.uplink().values().stream()
                      .map(String::valueOf)
                      .collect(Collectors.joining(" "))));
    }
  }

  private String logOf(SensorDownload download) {
    StringJoiner parts = new StringJoiner(", ");
    if (!Double.isNaN(download.contact().batteryVolts())) {
      parts.add(format("battery %.2f V", download.contact().batteryVolts()));
    }
    Long before = announced.put(download.sensor(), download.records());
    parts.add(Text.count(download.records() - (before == null ? 0 : before), "new record"));
    download.values().forEach(parts::add);
    return parts.toString();
  }

  String summary(int heard) {
    long records = downloads.values().stream().mapToLong(SensorDownload::records).sum();
    return "Heard "
        + Text.count(heard, "sensor")
        + (downloads.isEmpty() ? "." : ", and stored " + Text.count(records, "new record") + ".");
  }

  @Override
  public void show(SensorDownload download) {
    downloads.put(download.sensor(), download);
    super.show(download);
  }

  @Override
  public boolean takeReturnRequest() {
    return false;
  }
}
