package org.hoverglean.report;

import static org.hoverglean.Text.format;

import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.analysis.site.SensorStatus;
import org.hoverglean.analysis.site.SensorTrace;
import org.hoverglean.mission.Eui;
import org.hoverglean.mission.Measurand;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.site.Site;

/** The part of a report that charts each logged quantity over time, and shows what is missing. */
final class RecordsSection {
  private static final int MOST_SENSORS = 40;
  private static final int MOST_QUANTITIES = 16;
  private static final int MOST_REMARKS = 50;
  private static final int PARTS = 400;
  private static final double ROW = 15;

  /** Readings within less than this are one moment, which the map shows. */
  private static final long LEAST_SPAN_MS = 3_600_000;

  private final List<SensorStatus> sensors;
  private final LongSummaryStatistics span = new LongSummaryStatistics();
  private final List<List<SensorTrace>> traces;

  private RecordsSection(Site site, List<SensorStatus> all) {
    sensors =
        all.stream().filter(sensor -> sensor.last().isPresent() || sensor.records() > 0).toList();
    sensors.forEach(
        sensor ->
            sensor
                .span()
                .ifPresent(
                    dated ->
                        Stream.of(dated.first(), dated.last())
                            .mapToLong(Instant::toEpochMilli)
                            .forEach(span)));
    traces =
        span.getCount() == 0
            ? List.of()
            : sensors.stream()
                .limit(MOST_SENSORS)
                .map(
                    sensor ->
                        SensorTrace.of(
                            site.sensor(sensor.id()), span.getMin(), span.getMax(), PARTS))
                .toList();
  }

  static String of(List<FlightFolder> flights, FlightSummary summary) {
    boolean loggers = summary.plan().mission().sensors().areLoggers();
    if (!loggers && !isSeries(summary)) {
      return "";
    }
    try (Site site = Site.ofFlights(flights)) {
      List<SensorStatus> all = site.sensors().map(sensor -> SensorStatus.of(site, sensor)).toList();
      return (loggers && !all.isEmpty() ? SensorStatusTable.of(all, summary.sensors()) : "")
          + new RecordsSection(site, all).html()
          + (site.otherFlights() == 0
              ? ""
              : Html.note(
                  "Not charted: " + Text.count(site.otherFlights(), "simulated flight") + "."));
    }
  }

  private static boolean isSeries(FlightSummary summary) {
    LongSummaryStatistics starts =
        summary.flights().stream()
            .flatMap(flight -> Stream.ofNullable(flight.facts().get(FlightFact.STARTED)))
            .mapToLong(time -> Instant.parse(time).toEpochMilli())
            .summaryStatistics();
    return !summary.downloads().contacted().isEmpty()
        || (starts.getCount() > 0 && starts.getMax() - starts.getMin() > LEAST_SPAN_MS);
  }

  static String of(Site site, List<SensorStatus> sensors) {
    return new RecordsSection(site, sensors).html();
  }

  private String html() {
    StringBuilder html = new StringBuilder(Html.heading("The records"));

    html.append(
        Html.note(
            format(
                "%s from %s. Times are UTC. hoverglean export writes them all.",
                Text.count(sensors.stream().mapToLong(SensorStatus::records).sum(), "record"),
                Text.count(sensors.size(), "sensor"))));
    List<String> quantities =
        traces.stream().flatMap(List::stream).map(RecordsSection::label).distinct().toList();
    quantities.stream().limit(MOST_QUANTITIES).forEach(quantity -> html.append(chart(quantity)));
    if (!quantities.isEmpty()) {
      html.append(coverage());
    }
    if (sensors.size() > MOST_SENSORS || quantities.size() > MOST_QUANTITIES) {
      html.append(
          Html.note(
              format(
                  "The charts show at most the first %d sensors and %d quantities.",
                  MOST_SENSORS, MOST_QUANTITIES)));
    }
    List<String> remarks = sensors.stream().flatMap(sensor -> sensor.remarks().stream()).toList();
    remarks.stream().limit(MOST_REMARKS).map(Html::note).forEach(html::append);
    return html
        + (remarks.size() > MOST_REMARKS ? Html.note("hoverglean sensors lists the rest.") : "");
  }

  private static String label(SensorTrace trace) {
    return new Measurand(trace.quantity(), trace.unit(), 0).label();
  }

  private Stream<List<SensorTrace.TimedValue>> runs(int sensor, String quantity) {
    return traces.get(sensor).stream()
        .filter(trace -> label(trace).equals(quantity))
        .flatMap(trace -> trace.runs().stream());
  }

  private String chart(String quantity) {
    DoubleSummaryStatistics values =
        IntStream.range(0, traces.size())
            .boxed()
            .flatMap(sensor -> runs(sensor, quantity))
            .flatMap(List::stream)
            .mapToDouble(SensorTrace.TimedValue::value)
            .summaryStatistics();
    SvgChart chart = SvgChart.dated(quantity, 240, span, values);
    for (int sensor = 0; sensor < traces.size(); sensor++) {
      chart.runs(
          colour(sensor),
          sensors.get(sensor).label(),
          runs(sensor, quantity).toList(),
          each -> (double) each.unixMs(),
          SensorTrace.TimedValue::value);
    }
    return chart.finish();
  }

  /** A row for each sensor in its colour, which is also the key to the charts. */
  private String coverage() {
    SvgChart chart =
        SvgChart.dated(
            "Each sensor's colour, and when it has records; red is a gap",
            ROW * traces.size() + 50,
            span,
            new DoubleSummaryStatistics());
    for (int sensor = 0; sensor < traces.size(); sensor++) {
      String label = sensors.get(sensor).label();
      String colour = colour(sensor);
      int row = sensor;
      String name = Text.printable(sensors.get(sensor).name());
      chart.rowLabel(row, ROW, name.isEmpty() ? Eui.label(sensors.get(sensor).id()) : name);
      chart.bar(
          row,
          ROW,
          (double) span.getMin(),
          (double) span.getMax(),
          "#f6c9c9",
          label + ": no records");
      traces.get(sensor).stream()
          .flatMap(trace -> trace.runs().stream())
          .map(run -> List.of(run.get(0).unixMs(), run.get(run.size() - 1).unixMs()))
          .distinct()
          .forEach(
              ends ->
                  chart.bar(row, ROW, (double) ends.get(0), (double) ends.get(1), colour, label));
    }
    return chart.finish();
  }

  /** Neighbours differ most, and none is red. */
  private static String colour(int sensor) {
    return format(
        "hsl(%.0f 62%% %d%%)", 40 + (170 + 270 * 0.618 * sensor) % 270, 32 + 9 * (sensor % 3));
  }
}
