package org.hoverglean.cli;

import static org.hoverglean.Text.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.hoverglean.Text;
import org.hoverglean.analysis.site.SiteBacklogs;
import org.hoverglean.export.FlightExports;
import org.hoverglean.export.records.RecordExport;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.job.PlanJob;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.Planner;
import org.hoverglean.planner.PlanningMethod;
import org.hoverglean.report.FlightReport;
import org.hoverglean.report.PlanPage;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.site.Site;

/**
 * {@code demo site}: two simulated visits to sensors that log, in a folder that the user can go on
 * working in.
 */
final class SiteDemo {
  private static final String SENSORS = "probes.csv";
  private static final String EXPORT = "soil.csv";
  private static final double SPEED = 60;

  private final Terminal terminal;
  private final Path folder;
  private final Path flights;

  SiteDemo(Terminal terminal, Path folder) {
    this.terminal = terminal;
    this.folder = folder;
    flights = folder.resolve("flights");
  }

  static Path newFolder() {
    Path folder = Path.of("demo-site");
    for (int copy = 2; Files.exists(folder); copy++) {
      folder = Path.of("demo-site-" + copy);
    }
    return folder;
  }

  /** Returns the exit status. */
  int run() {
    Path file = folder.resolve("mission.yaml");
    TextFiles.write(file, TextFiles.resource(SiteDemo.class, "probes.yaml"));
    TextFiles.write(folder.resolve(SENSORS), TextFiles.resource(SiteDemo.class, SENSORS));
    Mission first = MissionFile.read(file).mission();
    double waitingSeconds = first.sensors().records().orElseThrow().waitingSeconds();
    String days = Text.number(waitingSeconds / 86_400);

    say(
        format(
            "FIRST VISIT. %d soil probes have been logging for %s days. Planning %s.",
            first.sensors().register().size(), days, file));
    int status = visit("first", first, OptionalDouble.empty());
    if (status != Main.OK) {
      return status;
    }

    say(
        format(
            "%nSECOND VISIT, %s simulated days later. Planning with the signal losses that the"
                + " first visit measured, and for the new records only.",
            days));
    SiteBacklogs second =
        PlanJob.withHistory(
            MissionFile.read(nextMission("first")).mission(),
            flights,
            Optional.empty(),
            warning -> terminal.err().println("Warning: " + warning));
    status = visit("second", second.mission(), OptionalDouble.of(waitingSeconds));
    if (status == Main.OK) {
      deliver(days);
    }
    return status;
  }

  private Path nextMission(String visit) {
    return flights.resolve(visit).resolve(FlightExports.NEXT_MISSION);
  }

  private int visit(String name, Mission mission, OptionalDouble laterSeconds) {
    Plan plan = Planner.plan(mission, PlanningMethod.BEST, OptionalInt.empty(), step -> {});
    Path planFolder = folder.resolve("plans").resolve(name);
    var unused = PlanJob.prepareFiles(plan, planFolder).get();
    say(
        format(
            "The planned flight takes %s. %s shows its route.",
            Text.duration(plan.totalSeconds()), planFolder.resolve(PlanPage.NAME)));
    return DemoFlight.fly(terminal, plan, flights.resolve(name), SPEED, laterSeconds);
  }

  private void deliver(String days) {
    FlightReport.write(List.of(flights), flights);
    try (Site site = Site.open(folder, Site.FlightKind.USUAL)) {
      RecordExport export = new RecordExport(site, RecordExport.ExportFormat.CSV);
      TextFiles.write(
          folder.resolve(EXPORT), out -> export.write(site.sensors(), record -> true, out));
      say(
          format(
              "%nThe two visits downloaded %s. Open these:",
              Text.count(export.records(), "record")));
      Path whole = folder.toAbsolutePath().normalize();
      say(
          "  Charts of the values over time: "
              + whole.resolve("flights").resolve(FlightFolder.REPORT));
      say(
          format(
              "  All %s, for a spreadsheet: %s",
              Text.count(export.values(), "value"), whole.resolve(EXPORT)));
    }
    say(format("%nThen go into %s, and try:", folder));
    say("  hoverglean sensors                  # each probe's last contact, battery and signal");
    say("  hoverglean export --format influx   # or csv, senml, geojson");
    say("  hoverglean console                  # maps and charts in a browser, under Data");
    say("For a third visit:");
    say("  hoverglean plan flights/second/" + FlightExports.NEXT_MISSION + " --out plans/third");
    say("  hoverglean fly plans/third --sim --speed 50 --yes --later " + days + "d");
  }

  private void say(String line) {
    terminal.out().println(line);
  }
}
