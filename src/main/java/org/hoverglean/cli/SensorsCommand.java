package org.hoverglean.cli;

import static org.hoverglean.Text.format;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.hoverglean.Text;
import org.hoverglean.analysis.site.SensorStatus;
import org.hoverglean.export.records.SensorsJson;
import org.hoverglean.formats.UtcText;
import org.hoverglean.mission.Eui;
import org.hoverglean.store.site.Site;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sensors",
    description = "Show each sensor's last contact, backlog, battery and signal.")
final class SensorsCommand extends Subcommand {
  @Mixin private SiteOptions options = new SiteOptions();

  @Option(names = "--json", description = "Print them as JSON.")
  private boolean json;

  @Override
  public Integer call() {
    try (Site site = options.open(terminal())) {
      List<SensorStatus> sensors =
          site.sensors().map(sensor -> SensorStatus.of(site, sensor)).toList();
      if (json) {
        printJson(SensorsJson.of(site, sensors, Instant.now()));
      } else {
        out().print(table(sensors));
        sensors.forEach(sensor -> sensor.remarks().forEach(this::say));
        say(
            format(
                "%s with %s, from %s.",
                Text.count(sensors.size(), "sensor"),
                Text.count(sensors.stream().mapToLong(SensorStatus::records).sum(), "record"),
                Text.count(site.flights(), "flight")));
      }
    }
    return Main.OK;
  }

  /** The name comes last, since it may have any width. */
  private static String table(List<SensorStatus> sensors) {
    int width =
        Math.max(
            6,
            sensors.stream().mapToInt(sensor -> Eui.label(sensor.id()).length()).max().orElse(0));
    String pattern = "%" + width + "s  %-23s %8s %8s %8s %9s  %s";
    StringBuilder text = new StringBuilder();
    Consumer<Object[]> row =
        cells ->
            text.append(String.format(Locale.ROOT, pattern, cells).stripTrailing())
                .append(System.lineSeparator());
    row.accept(
        new Object[] {
          "Sensor", "Last contact (UTC)", "Records", "Backlog", "Battery", "Signal", "Name"
        });
    for (SensorStatus sensor : sensors) {
      row.accept(
          new Object[] {
            Eui.label(sensor.id()),
            sensor
                .last()
                .map(last -> UtcText.toMinute(last.time()) + (sensor.silent() ? " silent" : ""))
                .orElse("never"),
            sensor.records(),
            sensor.last().filter(last -> last.contact().log().isNumbered()).isPresent()
                ? sensor.backlog()
                : "",
            sensor.batteryText(),
            sensor.signalText(),
            Text.printable(sensor.name())
          });
    }
    return text.toString();
  }
}
