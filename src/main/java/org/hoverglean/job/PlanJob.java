package org.hoverglean.job;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.analysis.site.SiteBacklogs;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.formats.plan.PlanFolder;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.PlanWatcher;
import org.hoverglean.planner.Planner;
import org.hoverglean.planner.PlanningMethod;
import org.hoverglean.report.PlanPage;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.site.Site;

/** From a mission file to a plan's folder. */
public final class PlanJob {
  private PlanJob() {}

  /** A refusal is led by the line that it blames. */
  public static Plan plan(
      MissionFile mission, PlanningMethod method, OptionalInt hovers, PlanWatcher watcher) {
    return plan(mission, mission.mission(), method, hovers, watcher);
  }

  /** The same, for a mission that has been changed since it was read. */
  public static Plan plan(
      MissionFile file,
      Mission mission,
      PlanningMethod method,
      OptionalInt hovers,
      PlanWatcher watcher) {
    try {
      return Planner.planWithMovingEstimate(mission, method, hovers, watcher);
    } catch (UnplannableException e) {
      throw file.locate(e);
    }
  }

  /**
   * The site that a mission is planned in, if one is at hand: its own folder, the one around the
   * flight that wrote it, or {@code flights} in the working folder.
   */
  public static Optional<Path> usualSite(Path mission, Path workingFolder) {
    Path folder = requireNonNull(mission.toAbsolutePath().normalize().getParent());
    while (folder.getParent() != null
        && (FlightFolder.isAt(folder) || FlightFolder.isAt(folder.resolve("sortie-1")))) {
      folder = folder.getParent();
    }
    return Stream.of(folder, folder.resolve("flights"), workingFolder.resolve("flights"))
        .filter(PlanJob::holdsFlights)
        .findFirst();
  }

  /** It looks no deeper than a fleet's flights, since the folder may be a whole home. */
  private static boolean holdsFlights(Path folder) {
    return Stream.ofNullable(folder.toFile().list())
        .flatMap(Arrays::stream)
        .map(folder::resolve)
        .anyMatch(
            inside -> FlightFolder.isAt(inside) || FlightFolder.isAt(inside.resolve("sortie-1")));
  }

  /** Whether earlier flights can change a mission's plan. */
  public static boolean usesHistory(Mission mission) {
    return mission.sensors().records().isPresent() && !mission.sensors().register().isEmpty();
  }

  /**
   * The mission with what a site's flights say of each sensor's backlog and timer.
   *
   * @param at when it will be flown, by default now
   * @param warnings told of each flight that cannot be read
   */
  public static SiteBacklogs withHistory(
      Mission mission, Path site, Optional<Instant> at, Consumer<String> warnings) {
    return withHistory(mission, site, () -> Site.open(site, Site.FlightKind.USUAL), at, warnings);
  }

  /** The same, with a way of opening that site. */
  public static SiteBacklogs withHistory(
      Mission mission,
      Path site,
      Supplier<Site> open,
      Optional<Instant> at,
      Consumer<String> warnings) {
    try (Site history = open.get()) {
      history.problems().forEach(problem -> warnings.accept(Text.printable(problem)));
      return SiteBacklogs.of(mission, history, site.toString(), at, Instant.now());
    }
  }

  /** Where a mission's plan goes unless the user says otherwise, under the working folder. */
  public static Path usualFolder(Path mission) {
    return Path.of(
        "plans", String.valueOf(mission.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", ""));
  }

  /** The same, for what a flight has left undone. */
  public static Path resumedFolder(Path flight) {
    return Path.of("plans", flight.toAbsolutePath().normalize().getFileName() + "-resumed");
  }

  /** Does the slow part, and returns the step that writes the files and gives their names. */
  public static Supplier<List<String>> prepareFiles(Plan plan, Path folder) {
    Map<String, String> page = Map.of(PlanPage.NAME, PlanPage.render(plan));
    return () -> PlanFolder.write(plan, page, folder);
  }
}
