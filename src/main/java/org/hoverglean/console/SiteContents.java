package org.hoverglean.console;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.analysis.site.SensorSeries;
import org.hoverglean.analysis.site.SensorStatus;
import org.hoverglean.analysis.site.SiteSnapshot;
import org.hoverglean.formats.Json;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.mission.Measurand;
import org.hoverglean.store.site.SensorHistory;
import org.hoverglean.store.site.Site;

/** What the Data view shows of a site at one moment. One thread at a time uses it. */
final class SiteContents implements AutoCloseable {
  private static final int MAX_SENSORS = 50_000;

  /** Of the sensors last charted, so that a zoom reads nothing. Each takes 16 bytes. */
  private static final long MOST_KEPT_VALUES = 4_000_000;

  private record SiteQuantity(int number, Measurand measurand, List<SensorHistory> sensors) {}

  private final Site site;
  private final Map<String, SensorHistory> sensors = new LinkedHashMap<>();
  private final Map<String, SiteQuantity> quantities = new LinkedHashMap<>();
  private final Map<String, List<SensorSeries>> kept =
      new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);

  private SiteContents(Site site) {
    this.site = site;
    if (site.sensorIds().size() > MAX_SENSORS) {
      throw new BadInputException(
          format(
              "This site has more than %d sensors, which is the most that the console shows.",
              MAX_SENSORS),
          "Choose a folder with fewer flights, or use hoverglean export.");
    }
    site.sensors().forEach(sensor -> sensors.put(sensor.label(), sensor));
    site.measurands().forEach(this::quantityOf);
    sensors
        .values()
        .forEach(sensor -> quantitiesOf(sensor).forEach(quantity -> quantity.sensors.add(sensor)));
  }

  /** It closes the site in the end, or at once if it fails. */
  static SiteContents of(Site site) {
    try {
      return new SiteContents(site);
    } catch (RuntimeException e) {
      site.close();
      throw e;
    }
  }

  private SiteQuantity quantityOf(Measurand measurand) {
    return quantities.computeIfAbsent(
        measurand.label(),
        label -> new SiteQuantity(quantities.size(), measurand, new ArrayList<>()));
  }

  private List<SiteQuantity> quantitiesOf(SensorHistory sensor) {
    return sensor.measurands().stream().map(this::quantityOf).distinct().toList();
  }

  /** Times are Unix milliseconds. A sensor gives its quantities by their places in the list. */
  Json.Fields describe(UnaryOperator<String> tidy) {
    return Json.object("flights", site.flights())
        .with("simulated", site.isSimulated())
        .with("otherFlights", site.otherFlights())
        .withEach("warnings", site.problems(), tidy)
        .withEach(
            "quantities", quantities.entrySet(), each -> describe(each.getKey(), each.getValue()))
        .withEach("sensors", sensors.values(), this::describe);
  }

  private static Json.Fields describe(String label, SiteQuantity quantity) {
    LongSummaryStatistics span =
        quantity.sensors.stream().flatMapToLong(SensorHistory::runEnds).summaryStatistics();
    return Json.object("label", label)
        .with("unit", quantity.measurand.unit())
        .withOptional(
            "span",
            span.getCount() == 0
                ? Optional.empty()
                : Optional.of(List.of(span.getMin(), span.getMax())));
  }

  private Json.Fields describe(SensorHistory sensor) {
    SensorStatus status = SensorStatus.of(site, sensor);
    return Json.object("id", sensor.label())
        .with("name", Text.printable(status.name()))
        .withOptional("at", status.position().map(at -> List.of(at.lat(), at.lon())))
        .withOptional("heard", status.last().map(last -> last.time().toEpochMilli()))
        .with("silent", status.silent())
        .withOptional(
            "backlog",
            status
                .last()
                .filter(last -> last.contact().log().isNumbered())
                .map(last -> status.backlog()))
        .with("battery", status.reported(Contact::batteryVolts))
        .with("signal", status.reported(Contact::rssiDbm))
        .with("records", status.records())
        .withEach("quantities", quantitiesOf(sensor), SiteQuantity::number)
        .with("remarks", status.remarks());
  }

  /** Empty if the site has no dated value of that sensor and quantity. */
  Optional<SensorSeries> series(String sensor, String quantity) {
    if (!sensors.containsKey(sensor)) {
      return Optional.empty();
    }
    List<SensorSeries> all =
        kept.computeIfAbsent(sensor, id -> SensorSeries.of(requireNonNull(sensors.get(id))));
    while (kept.size() > 1
        && kept.values().stream().flatMap(List::stream).mapToLong(SensorSeries::size).sum()
            > MOST_KEPT_VALUES) {
      kept.remove(kept.keySet().iterator().next());
    }
    return all.stream().filter(series -> series.label().equals(quantity)).findFirst();
  }

  /** Between two visits to sensors that keep no log, it is of the nearer visit. */
  SiteSnapshot snapshot(String label, Optional<Instant> time) {
    SiteQuantity quantity =
        Optional.ofNullable(quantities.get(label))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The site has no quantity " + Text.quote(label) + ".", "Choose another."));
    return SiteSnapshot.of(
        quantity.measurand,
        quantity.sensors,
        time.map(at -> SiteSnapshot.nearestWithRecords(quantity.sensors, at)));
  }

  @Override
  public void close() {
    site.close();
  }
}
