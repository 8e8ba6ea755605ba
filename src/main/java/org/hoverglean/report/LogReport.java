package org.hoverglean.report;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.analysis.FlownSortie;
import org.hoverglean.analysis.HoverResult;
import org.hoverglean.analysis.PlanDeviations;
import org.hoverglean.analysis.Verdict;
import org.hoverglean.export.FlightExports;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.log.FlightLog;
import org.hoverglean.formats.log.LogReader;
import org.hoverglean.plan.HoverWords;
import org.hoverglean.plan.Plan;
import org.hoverglean.report.LogSections.HoverBand;
import org.hoverglean.store.FlightFolder;

/** The report of a log that comes without a flight's folder, and perhaps with a plan. */
public final class LogReport {
  private static final int MOST_ROWS = 500;

  private final String name;
  private final FlightLog log;
  private final Optional<FlownSortie> planned;

  public LogReport(Path file, OptionalInt system, Optional<Plan> plan) {
    name = Text.printable(String.valueOf(file.getFileName()));
    log = LogReader.read(file, system);
    planned = plan.map(given -> FlownSortie.of(given, log));
  }

  public void write(Path folder) {
    // Each takes about as long as the other, so they are made side by side.
    ForkJoinTask<String> page = ForkJoinTask.adapt(this::page).fork();
    FlightExports.write(log, planned, folder);
    TextFiles.write(folder.resolve(FlightFolder.REPORT), page.join());
  }

  public FlightLog log() {
    return log;
  }

  public Verdict verdict() {
    String flown =
        log.armed().isEmpty()
            ? "The log shows no arming."
            : format(
                "It was armed %s, for %s in all.",
                log.armed().size() == 1 ? "once" : log.armed().size() + " times",
                Text.duration(log.armedSeconds()));
    String detail =
        log.vehicle()
            + ". "
            + flown
            + " A log has no readings, so it cannot show whether a goal was met.";
    if (planned.isEmpty()) {
      return new Verdict(true, Text.count(log.stays().size(), "hover") + " found", detail);
    }
    long visited = planned.get().hovers().stream().filter(HoverResult::reachedItsEnd).count();
    return new Verdict(
        visited == planned.get().hovers().size(),
        format(
            "%d of the plan's %s flown",
            visited, HoverWords.of(planned.get().sortie().hovers()).total()),
        detail);
  }

  /** What was skipped, and with a plan what differed from it. */
  public List<String> remarks() {
    return Stream.concat(
            planned.stream()
                .flatMap(
                    flown ->
                        new PlanDeviations(flown, 0, /* recorded= */ false).sentences().stream()),
            log.notes().stream())
        .toList();
  }

  private String page() {
    List<HoverBand> found = new ArrayList<>();
    for (FlightLog.Span time : log.stays().stream().map(FlightLog.Stay::time).toList()) {
      found.add(
          new HoverBand(
              found.size() + 1, time.fromSeconds(), time.toSeconds(), /* stretch= */ false));
    }
    List<HoverBand> bands = planned.map(flown -> LogSections.bands(flown, 0)).orElse(found);
    LogSections sections = new LogSections(log, planned.flatMap(FlownSortie::armed), bands);
    String body =
        figures()
            + planned.map(FlightMap::planned).orElseGet(() -> FlightMap.bare(log))
            + planned
                .map(flown -> PlannedAgainstFlown.of(List.of(flown), /* recorded= */ false))
                .orElseGet(this::stays)
            + Html.heading(
                planned.flatMap(FlownSortie::armed).isPresent()
                    ? "Over time, from arming"
                    : "Over time, from the vehicle's start-up")
            + sections.charts()
            + Html.heading("The autopilot's modes and messages")
            + sections.events()
            + Html.heading("The log")
            + Html.lines(
                Html.row("td", "File", name)
                    + Html.row("td", "Vehicle", log.vehicle())
                    + LogSections.facts(log));
    double start = log.armed().isEmpty() ? 0 : log.armed().get(0).fromSeconds();
    return ReportPage.page(
        name
            + log.utcAtZero()
                .map(zero -> ", " + ReportPage.day(zero.plusSeconds((long) start).toString()))
                .orElse(""),
        /* simulated= */ "",
        /* notices= */ "",
        verdict(),
        remarks(),
        body);
  }

  private String figures() {
    double highest =
        log.track().stream()
            .mapToDouble(FlightLog.Place::heightM)
            .filter(Double::isFinite)
            .max()
            .orElse(Double.NaN);
    return "<section class=\"figures\">\n"
        + Html.figure(Text.duration(log.armedSeconds()), "armed")
        + Html.figure(
            Text.duration(log.stays().stream().mapToDouble(stay -> stay.time().seconds()).sum()),
            "hovering")
        + planned
            .filter(flown -> flown.sortie().moving())
            .map(
                flown ->
                    flown.hovers().stream()
                        .filter(hover -> hover.planned().isStretch())
                        .mapToDouble(HoverResult::seconds)
                        .sum())
            .map(seconds -> Html.figure(Text.duration(seconds), "on listening legs"))
            .orElse("")
        + (Double.isNaN(highest) ? "" : Html.figure(format("%.0f m", highest), "at the highest"))
        + Html.figure(
            Long.toString(
                log.events().stream()
                    .filter(event -> event.type() == FlightLog.Event.Type.WARNING)
                    .count()),
            "warnings")
        + "</section>\n";
  }

  private String stays() {
    if (log.stays().isEmpty()) {
      return "";
    }
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < Math.min(MOST_ROWS, log.stays().size()); i++) {
      FlightLog.Stay stay = log.stays().get(i);
      rows.append(
          Html.row(
              "td",
              Integer.toString(i + 1),
              Text.clock(stay.time().fromSeconds()),
              format("%.7f", stay.position().lat()),
              format("%.7f", stay.position().lon()),
              format("%.1f", stay.heightM()),
              format("%.1f", stay.time().seconds()),
              format("%.1f", stay.driftM())));
    }
    String[] headings = {
      "Hover", "From", "Latitude", "Longitude", "Height (m)", "Time (s)", "Drift (m)"
    };
    return Html.heading("Hovers")
        + Html.table("numbers", rows.toString(), headings)
        + (log.stays().size() > MOST_ROWS ? Html.note("hovers.csv has the rest.") : "");
  }
}
