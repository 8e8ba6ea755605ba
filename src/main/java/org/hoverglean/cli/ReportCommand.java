package org.hoverglean.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.export.ReportJson;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.report.FlightReport;
import org.hoverglean.report.ListeningReport;
import org.hoverglean.report.LogReport;
import org.hoverglean.store.FlightFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Show what a flight collected, map the field, and explain the flight.")
final class ReportCommand extends Subcommand {
  @Parameters(
      paramLabel = "FLIGHT|LOG",
      arity = "1..*",
      description =
          "Flight folders to join, with any of their onboard logs; or one .tlog, .ulg or .bin"
              + " alone.")
  private List<Path> paths = new ArrayList<>();

  @Option(names = "--plan", paramLabel = "PLAN", description = "The plan to compare a log with.")
  private @Nullable Path plan;

  @Option(
      names = "--vehicle",
      paramLabel = "ID",
      description = "The system to read from a .tlog of several (default: the one that flew).")
  private @Nullable Integer vehicle;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Where the files go (default: the last folder named; for a log, reports/NAME, or with"
              + " --json nowhere).")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print the figures as JSON.")
  private boolean json;

  /**
   * The command for {@code report PATH [--json] [--out DIR]}, or empty for any other arguments.
   * picocli takes as long to start as a log of 100 MB takes to read, so this form does without it.
   */
  static Optional<ReportCommand> ofPlain(Main main, String... arguments) {
    if (arguments.length == 0 || !arguments[0].equals("report")) {
      return Optional.empty();
    }
    ReportCommand command = new ReportCommand();
    command.main = main;
    try {
      for (int i = 1; i < arguments.length; i++) {
        if (arguments[i].equals("--json") && !command.json) {
          command.json = true;
        } else if (arguments[i].equals("--out")
            && command.out == null
            && isPlain(arguments, i + 1)) {
          command.out = Path.of(arguments[++i]);
        } else if (isPlain(arguments, i) && command.paths.isEmpty()) {
          command.paths.add(Path.of(arguments[i]));
        } else {
          return Optional.empty();
        }
      }
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
    return command.paths.isEmpty() ? Optional.empty() : Optional.of(command);
  }

  private static boolean isPlain(String[] arguments, int at) {
    return at < arguments.length && !arguments[at].startsWith("-");
  }

  @Override
  public Integer call() {
    List<Path> folders = paths.stream().filter(path -> !Files.isRegularFile(path)).toList();
    if (folders.isEmpty()) {
      reportLog();
    } else {
      reportFlights(folders.get(folders.size() - 1));
    }
    return Main.OK;
  }

  private void reportFlights(Path last) {
    if ((plan != null || vehicle != null) && Files.exists(last)) {
      throw new BadInputException(
          "A flight's folder has its own plan and vehicle.",
          "Leave out --plan and --vehicle, which are for a log alone.");
    }
    Path folder = out == null ? last : out;
    if (!folder.toAbsolutePath().normalize().equals(last.toAbsolutePath().normalize())) {
      requireOutputFolder(folder);
    }
    if (paths.size() == 1 && out == null && !json && new FlightFolder(last).isOnGround()) {
      ListeningReport.write(new FlightFolder(last));
      say("Report: " + last.resolve(FlightFolder.REPORT).toAbsolutePath().normalize());
      return;
    }
    FlightReport report = FlightReport.of(paths, folder);
    if (json) {
      out().print(ReportJson.of(report.summary(), report.calibration()));
    } else {
      FlightPrinter.print(
          report.summary(), paths.stream().filter(Files::isDirectory).toList(), folder, terminal());
    }
  }

  private void reportLog() {
    if (paths.size() > 1) {
      throw new BadInputException(
          "Logs are joined only to a flight's folder.",
          "Give that folder too, or one log at a time.");
    }
    if (vehicle != null) {
      requireRange("--vehicle", vehicle, 1, 255);
    }
    Path file = paths.get(0);
    Path folder =
        out != null
            ? out
            : Path.of("reports", String.valueOf(file.getFileName()).replace('.', '-'));
    requireOutputFolder(folder);
    LogReport report =
        new LogReport(
            file,
            vehicle == null ? OptionalInt.empty() : OptionalInt.of(vehicle),
            Optional.ofNullable(plan).map(PlanFile::read));
    if (!json || out != null) {
      report.write(folder);
    }
    PrintWriter console = out();
    if (json) {
      console.print(ReportJson.of(report.log()));
    } else {
      console.println(
          report.verdict().headline() + ". " + Text.printable(report.verdict().detail()));
      report.remarks().forEach(remark -> console.println(Text.printable(remark)));
      console.println(
          "Report: " + folder.resolve(FlightFolder.REPORT).toAbsolutePath().normalize());
    }
  }
}
