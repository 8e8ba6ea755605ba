package org.hoverglean.report;

import static org.hoverglean.Text.format;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoverglean.Text;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.analysis.FlownSortie;
import org.hoverglean.analysis.FlownSortie.RangedSignal;
import org.hoverglean.analysis.MissionCalibration;
import org.hoverglean.analysis.PlanProgress;
import org.hoverglean.analysis.SettingEstimate;
import org.hoverglean.analysis.Verdict;
import org.hoverglean.export.FlightExports;
import org.hoverglean.mission.Mission;
import org.hoverglean.radio.RadioSpec;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.StoredFlight;

/** report.html: one file with no script, that opens offline. */
final class ReportPage {
  private static final int MOST_CHARTED_FLIGHTS = 12;
  private static final int MOST_LOG_LINES = 1000;

  private static final Map<String, String> PLAIN_NAMES =
      Map.of(
          "sensors.count",
          "Sensors",
          "radio.path_loss_exponent",
          "Signal falloff",
          "vehicle.stop_time",
          "Time lost per hover",
          "vehicle.endurance",
          "Battery time");

  private ReportPage() {}

  /** Only the notices and the body are markup. */
  static String page(
      String title,
      String simulated,
      String notices,
      Verdict verdict,
      List<String> reasons,
      String body) {
    Map<String, String> slots = new HashMap<>();
    slots.put("title", Html.escape(title));
    slots.put(
        "simulated",
        simulated.isEmpty()
            ? ""
            : "<p class=\"simulated\">Simulated: " + Html.escape(simulated) + "</p>");
    slots.put("notices", notices);
    slots.put("tone", verdict.good() ? "good" : "short");
    slots.put("headline", Html.escape(verdict.headline()));
    slots.put("detail", Html.escape(verdict.detail()));
    slots.put(
        "reasons",
        reasons.isEmpty()
            ? ""
            : reasons.stream()
                .map(Html::escape)
                .collect(Collectors.joining("</li>\n<li>", "<ul><li>", "</li></ul>")));
    slots.put("body", body);
    return Html.page("report.html", slots);
  }

  static String day(String instant) {
    return instant.replaceFirst("T(\\d\\d:\\d\\d).*", " $1 UTC");
  }

  /** {@code records} is the markup of {@link RecordsSection}. */
  static String render(FlightReport report, String records) {
    FlightSummary flight = report.summary();
    Verdict verdict = flight.verdict();
    return page(
        day(flight.facts().getOrDefault(FlightFact.STARTED, "")),
        flight.facts().getOrDefault(FlightFact.SIMULATED, ""),
        notices("alerts", "Safety alerts", flight.alertLines())
            + notices("warnings", "Warnings", flight.warnings()),
        new Verdict(verdict.good(), verdict.headline(), flight.outcome() + " " + verdict.detail()),
        flight.differences(),
        figures(flight)
            + FlightMap.draw(flight)
            + records
            + Html.heading(
                "Map of " + flight.downloads().mainQuantity().orElse("the measured values"))
            + FieldSection.of(flight)
            + PlannedAgainstFlown.of(flight.flights(), /* recorded= */ true)
            + signals(flight)
            + calibration(report.calibration())
            + SensorLossSection.of(report)
            + overTime(flight)
            + Html.heading("About this flight")
            + Html.lines(facts(flight))
            + log(flight.events()));
  }

  static String log(List<StoredFlight.LoggedEvent> events) {
    return Html.heading("hoverglean's log (UTC)")
        + Html.lines(
            events.stream()
                .limit(MOST_LOG_LINES)
                .map(e -> Html.row("td", e.time().replaceFirst(".*T([\\d:]+).*", "$1"), e.text()))
                .collect(Collectors.joining()))
        + (events.size() > MOST_LOG_LINES ? Html.note("flight.sqlite has the rest.") : "");
  }

  private static String notices(String cssClass, String heading, List<String> lines) {
    return lines.isEmpty()
        ? ""
        : format(
            "<section class=\"verdict %s\"><h2>%s</h2><ul>%s</ul></section>\n",
            cssClass, heading, Html.each(lines, "<li>", "</li>\n"));
  }

  private static String figures(FlightSummary flight) {
    PlanProgress progress = flight.progress();
    Mission mission = flight.plan().mission();
    boolean loggers = mission.sensors().areLoggers();
    return "<section class=\"figures\">\n"
        + (loggers
            ? Html.figure(Long.toString(flight.downloads().records().count()), "records downloaded")
            : Html.figure(
                Long.toString(flight.readings()),
                format("readings; %.0f planned", progress.plannedUplinks())))
        + Html.figure(
            Long.toString(flight.sensorsHeard()),
            format(
                "sensors %s; %s%.0f in the field",
                loggers ? "downloaded" : "heard",
                mission.sensors().count().isPresent() ? "" : "about ",
                mission.meanSensors()))
        + Html.figure(
            progress.served() + " of " + progress.hovers(),
            progress.words().plural() + " completed")
        + Html.figure(
            Text.duration(flight.flownSeconds()),
            "flown; " + Text.duration(progress.plannedSeconds()) + " planned")
        + "</section>\n";
  }

  private static String signals(FlightSummary flight) {
    List<RangedSignal> signals =
        flight.flights().stream().flatMap(flown -> flown.signals().stream()).toList();
    if (signals.size() < 2) {
      return "";
    }
    RadioSpec radio = flight.plan().mission().radio();
    DoubleSummaryStatistics ranges =
        signals.stream().mapToDouble(RangedSignal::rangeM).summaryStatistics();
    double near = 0.97 * ranges.getMin();
    double far = 1.03 * ranges.getMax();
    List<Double> steps =
        IntStream.rangeClosed(0, 60).mapToObj(i -> near + (far - near) * i / 60).toList();
    DoubleSummaryStatistics dbm = steps.stream().mapToDouble(radio::signalDbm).summaryStatistics();
    signals.forEach(signal -> dbm.accept(signal.dbm()));
    String title = "Signal from the sensors (dBm), by their distance from the vehicle";
    SvgChart plot = new SvgChart(title, 220, near, far, dbm).counted(" m");
    IntStream.range(0, signals.size())
        .filter(i -> i % flight.flights().size() == 0)
        .forEach(i -> plot.dot(signals.get(i).rangeM(), signals.get(i).dbm()));
    plot.line("series model", steps, range -> range, radio::signalDbm);
    return Html.heading("The sensors' radio")
        + plot.finish()
        + Html.note(
            format(
                "The line is the mean signal that the mission expects, and the noise is at %.0f"
                    + " dBm. Any loss that the mission states for one sensor, or that the angle of"
                    + " a whip antenna causes, is added back to the dots. Packets that get through"
                    + " are the stronger ones, so they tend to lie above the line.",
                radio.noiseDbm()));
  }

  private static String calibration(MissionCalibration calibration) {
    StringBuilder rows = new StringBuilder();
    for (SettingEstimate setting : calibration.all()) {
      String name = setting.name(calibration.next().isFleet());
      String before =
          setting.before().isPresent() ? setting.show(setting.before().getAsDouble()) : "";
      String next = setting.estimate().isPresent() ? setting.show(setting.next()) : "";
      rows.append(
          Html.row(
              "td",
              PLAIN_NAMES.getOrDefault(setting.key(), ""),
              name,
              before,
              setting.measured(),
              next,
              setting.remark()));
    }
    String note = " has the next values, chosen on the safe side. Plan the next flight from it.";
    return Html.heading("For the next flight")
        + Html.table(
            "lessons", rows.toString(), "", "Setting", "Mission", "Measured (95 %)", "Next", "")
        + (calibration.isEmpty() ? "" : Html.note(FlightExports.NEXT_MISSION + note));
  }

  private static String overTime(FlightSummary summary) {
    StringBuilder html = new StringBuilder();
    int before = 0;
    for (int i = 0; i < Math.min(MOST_CHARTED_FLIGHTS, summary.flights().size()); i++) {
      FlownSortie flight = summary.flights().get(i);
      String lead = summary.flights().size() > 1 ? "Flight " + (i + 1) + ": " : "";
      LogSections sections =
          new LogSections(flight.log(), flight.armed(), LogSections.bands(flight, before));
      html.append(Html.heading(lead + "Over time, from arming")).append(sections.charts());
      html.append(Html.heading(lead + "The autopilot's modes and messages"))
          .append(sections.events());
      before += flight.hovers().size();
    }
    return html
        + (summary.flights().size() > MOST_CHARTED_FLIGHTS
            ? Html.note("The later flights' charts are in their own reports.")
            : "");
  }

  private static String facts(FlightSummary flight) {
    return Html.row(
            "td", "Field", format("%.2f ha", flight.plan().mission().field().areaM2() / 1e4))
        + Html.row("td", "Goal", flight.plan().mission().goal().describe())
        + Html.row("td", "Method", flight.plan().method())
        + Html.row("td", "Autopilot", flight.facts().getOrDefault(FlightFact.AUTOPILOT, "unknown"))
        + Html.row("td", "Link", flight.facts().getOrDefault(FlightFact.LINK, "unknown"))
        + Html.row("td", "Radio", flight.facts().getOrDefault(FlightFact.RADIO, "unknown"))
        + flight.flights().stream()
            .map(FlownSortie::log)
            .map(LogSections::facts)
            .collect(Collectors.joining());
  }
}
