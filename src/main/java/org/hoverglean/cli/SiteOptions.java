package org.hoverglean.cli;

import java.nio.file.Path;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.store.site.Site;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The site that a command works on. */
final class SiteOptions {
  static final String SIMULATED = "Use the simulated flights of a site that has real ones too.";

  @Parameters(
      paramLabel = "SITE",
      arity = "0..1",
      description = "A folder that contains flight folders, at any depth (default: this one).")
  Path folder = Path.of(".");

  @Option(names = "--simulated", description = SIMULATED)
  private boolean simulated;

  Site open(Terminal terminal) {
    return open(folder, simulated, terminal);
  }

  /** Says what could not be read, and what is left out. */
  static Site open(Path folder, boolean simulated, Terminal terminal) {
    Site site = Site.open(folder, simulated ? Site.FlightKind.SIMULATED : Site.FlightKind.USUAL);
    warnOfProblems(site, terminal);
    if (site.flights() == 0) {
      site.close();
      throw new BadInputException(
          folder + " contains no " + (simulated ? "simulated " : "") + "flight that can be read.",
          simulated
              ? "Leave out --simulated."
              : "Give the folder that contains the site's flights.");
    }
    if (site.otherFlights() > 0) {
      terminal
          .err()
          .println(
              simulated
                  ? "Note: Left out: " + Text.count(site.otherFlights(), "real flight") + "."
                  : "Note: Left out: "
                      + Text.count(site.otherFlights(), "simulated flight")
                      + ", which --simulated uses instead.");
    } else if (site.isSimulated()) {
      terminal.err().println("Note: These flights' sensors were simulated.");
    }
    return site;
  }

  static void warnOfProblems(Site site, Terminal terminal) {
    site.problems()
        .forEach(problem -> terminal.err().println("Warning: " + Text.printable(problem)));
  }
}
