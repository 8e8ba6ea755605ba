package org.hoverglean.cli;

import static org.hoverglean.Text.format;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.hoverglean.Text;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.analysis.FlownSortie;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;

/** What came of a flight, and what to do next, in a few lines for the terminal. */
final class FlightPrinter {
  private FlightPrinter() {}

  /**
   * @param named the flights' folders, as the user would name them
   * @param folder where the report is
   */
  static void print(FlightSummary flight, List<Path> named, Path folder, Terminal terminal) {
    PrintWriter out = terminal.out();
    flight.alertLines().forEach(alert -> out.println(terminal.loud(FlightRecorder.ALERT + alert)));
    flight.warnings().forEach(warning -> out.println("Warning: " + Text.printable(warning)));
    out.println(flight.outcome());
    out.println(flight.verdict().headline() + ". " + flight.verdict().detail());
    if (!flight.verdict().good()) {
      flight.differences().forEach(sentence -> out.println(Text.printable(sentence)));
    }
    boolean loggers = flight.plan().mission().sensors().areLoggers();
    out.println(
        format(
            "%s from %s in %s of flight.",
            loggers
                ? Text.count(flight.downloads().records().count(), "record")
                : Text.count(flight.readings(), "reading"),
            Text.count(
                loggers ? flight.downloads().contacted().size() : flight.sensorsHeard(), "sensor"),
            Text.duration(flight.flownSeconds())));
    boolean aloft = flight.latest().stream().anyMatch(FlownSortie::mayBeAloft);
    if (aloft) {
      out.println(
          "If the vehicle is still flying, continue recording with the same fly command, and this"
              + " flight's folder after --out.");
    }
    if (flight.leavesWork()) {
      out.println(
          (aloft ? "Once it has landed, " : "")
              + (flight.plan().mission().sensors().areLorawan()
                  ? "run hoverglean plan again: it plans for what this site's flights have not"
                      + " collected."
                  : resumeHint(named)));
    } else if (flight.wasCutShort()) {
      out.println("The goal is met all the same, so hoverglean resume has nothing to add.");
    }
    out.println("Report: " + folder.resolve(FlightFolder.REPORT).toAbsolutePath().normalize());
  }

  static String resumeHint(List<Path> flights) {
    return flights.stream()
        .map(Path::toString)
        .map(name -> name.matches("[\\p{L}\\p{N}_./\\\\:+-]+") ? name : '"' + name + '"')
        .collect(Collectors.joining(" ", "hoverglean resume ", " plans what is still missing."));
  }
}
