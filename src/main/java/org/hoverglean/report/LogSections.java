package org.hoverglean.report;

import static org.hoverglean.Text.format;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.hoverglean.Text;
import org.hoverglean.analysis.FlownSortie;
import org.hoverglean.formats.log.FlightLog;
import org.hoverglean.formats.log.FlightLog.Place;
import org.hoverglean.formats.log.TimeRanges;

/** The parts of a report that come from one log: charts over time, and what the autopilot said. */
final class LogSections {
  private static final double PLOT_HEIGHT = 130;
  private static final int MOST_EVENTS = 200;
  private static final int MOST_BANDS = 500;
  private static final double MARGIN_SECONDS = 3;

  /** A stay on station or a stretch, by its number. */
  record HoverBand(int number, double fromSeconds, double toSeconds, boolean stretch) {}

  static List<HoverBand> bands(FlownSortie flight, int hoversBefore) {
    return flight.hovers().stream()
        .flatMap(hover -> hover.epochs().stream())
        .map(
            epoch ->
                new HoverBand(
                    hoversBefore + epoch.hover(),
                    epoch.openedSeconds(),
                    epoch.closedSeconds(),
                    flight.sortie().hovers().get(epoch.hover() - 1).isStretch()))
        .toList();
  }

  private final FlightLog log;
  private final List<HoverBand> bands;
  private final double zero;
  private final double from;
  private final double to;

  /** Times are shown from the start of the span. Without one, the charts take in the whole log. */
  LogSections(FlightLog log, Optional<FlightLog.Span> span, List<HoverBand> bands) {
    this.log = log;
    this.bands = bands;
    DoubleSummaryStatistics times =
        DoubleStream.concat(
                log.track().stream().mapToDouble(Place::seconds),
                log.signals().values().stream()
                    .flatMap(List::stream)
                    .mapToDouble(FlightLog.Sample::seconds))
            .summaryStatistics();
    zero = span.map(FlightLog.Span::fromSeconds).orElse(0.0);
    from = span.isPresent() ? zero : times.getMin();
    to = span.map(armed -> armed.toSeconds() + MARGIN_SECONDS).orElse(times.getMax());
  }

  String charts() {
    String charts =
        plot("Height above home (m)", log.track(), Place::seconds, Place::heightM, 0)
            + plot("Speed over the ground (m/s)", log.track(), Place::seconds, Place::speed, 0)
            + plot("Battery (%)", FlightLog.Signal.BATTERY_PERCENT, 0, 100)
            + plot("Battery (V)", FlightLog.Signal.BATTERY_VOLTS)
            + plot("Battery current (A)", FlightLog.Signal.BATTERY_AMPS, 0)
            + plot("Telemetry lost (%)", FlightLog.Signal.LINK_LOSS_PERCENT, 0, 10)
            + plot("Telemetry radio's signal (0 to 254)", FlightLog.Signal.LINK_SIGNAL, 0);
    return charts.isEmpty()
        ? Html.note("The log has no position, battery or link figures.")
        : charts
            + Html.note(
                (bands.stream().anyMatch(HoverBand::stretch)
                        ? "Shaded: on a listening leg, or at a hover."
                        : "Shaded: at a hover.")
                    + " Dashed: a change of mode. A gap in a line is a gap in the log.");
  }

  private String plot(String title, FlightLog.Signal signal, double... alsoInside) {
    return plot(
        title, log.signal(signal), FlightLog.Sample::seconds, FlightLog.Sample::value, alsoInside);
  }

  private <T> String plot(
      String title,
      List<T> all,
      ToDoubleFunction<T> seconds,
      ToDoubleFunction<T> value,
      double... alsoInside) {
    List<T> points =
        TimeRanges.within(all, seconds, from, to).stream()
            .filter(point -> Double.isFinite(value.applyAsDouble(point)))
            .toList();
    if (points.size() < 2) {
      return "";
    }
    DoubleSummaryStatistics values = points.stream().mapToDouble(value).summaryStatistics();
    Arrays.stream(alsoInside).forEach(values);
    SvgChart plot = new SvgChart(title, PLOT_HEIGHT, from - zero, to - zero, values).timed();
    for (HoverBand band : bands.subList(0, Math.min(MOST_BANDS, bands.size()))) {
      plot.band(band.fromSeconds() - zero, band.toSeconds() - zero, "" + band.number());
    }
    log.events(from, to).stream()
        .filter(event -> event.type() == FlightLog.Event.Type.MODE)
        .limit(MOST_EVENTS)
        .forEach(event -> plot.mark(event.seconds() - zero, event.text()));
    plot.line("series", points, point -> seconds.applyAsDouble(point) - zero, value);
    return plot.finish();
  }

  /** Where there are too many, plain texts are left out first. */
  String events() {
    boolean crowded = log.events().size() > MOST_EVENTS;
    List<FlightLog.Event> shown =
        log.events().stream()
            .filter(event -> !crowded || event.type() != FlightLog.Event.Type.INFO)
            .limit(MOST_EVENTS)
            .toList();
    if (shown.isEmpty() && !crowded) {
      return Html.note("The log has no warning and no change of mode.");
    }
    StringBuilder html = new StringBuilder("<table class=\"lines events\">\n");
    for (FlightLog.Event event : shown) {
      String row =
          Html.row("td", Text.clock(event.seconds() - zero), word(event.type()), event.text());
      String type = event.type().name().toLowerCase(Locale.ROOT);
      html.append(row.replace("<tr>", "<tr class=\"" + type + "\">"));
    }
    String rest =
        format("%d of %d are shown; events.csv has the rest.", shown.size(), log.events().size());
    return html + "</table>\n" + (crowded ? Html.note(rest) : "");
  }

  private static String word(FlightLog.Event.Type type) {
    return switch (type) {
      case MODE -> "Mode";
      case ARMING -> "Arming";
      case WARNING -> "⚠ Warning";
      case INFO -> "";
    };
  }

  static String facts(FlightLog log) {
    return Html.row(
            "td",
            "Log",
            Text.count(log.messages(), "message")
                + ", "
                + Text.count(log.unreadableBytes(), "unreadable byte"))
        + log.notes().stream()
            .map(note -> Html.row("td", "Note", note))
            .collect(Collectors.joining());
  }
}
