package org.hoverglean.job;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.flight.follow.FlightOutcome;
import org.hoverglean.flight.operator.Operator;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.link.SharedLink;
import org.hoverglean.report.FlightReport;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.site.Site;

/** Runs one sortie, or those of a fleet at once, and writes the report. */
public record FlightRunner(OperatorUi ui, BooleanSupplier stop, Path folder, List<FlightJob> jobs) {
  /** It is {@code complete} if every vehicle served every hover and landed. */
  public record Result(FlightSummary summary, Path folder, boolean complete) {}

  /** How one of the jobs is run. */
  private interface Runner {
    FlightOutcome run(FlightJob job, Operator operator);
  }

  /** A name for a new flight, under a working folder. */
  public static Path newFolder(Path under) {
    return FlightFolder.freeName(
        under.resolve(Site.FLIGHTS_FOLDER), LocalDateTime.now(ZoneId.systemDefault()));
  }

  /** A fleet's folder holds one for each sortie. */
  static Path folderOf(Path folder, int sortie, int sorties) {
    if (sorties == 1) {
      return folder;
    }
    if (FlightFolder.isAt(folder) || FlightFolder.within(folder).isEmpty()) {
      FlightFolder.requireFree(folder);
    }
    return folder.resolve("sortie-" + sortie);
  }

  public Result runSimulated(SimVehicle.Firmware kind, double speed) {
    jobs.forEach(job -> FlightFolder.requireFree(job.folder()));
    return run((job, own) -> job.runSimulated(own, stop, kind, speed));
  }

  /** One link for all the vehicles, or one for each. */
  public Result runOn(List<LinkAddress> links) {
    jobs.forEach(job -> FlightFolder.unfinished(job.folder(), job.plan(), job.sortie()));
    if (links.size() == jobs.size()) {
      return run(
          (job, own) -> job.runOn(own, stop, links.get(jobs.indexOf(job)), job.connector()::open));
    }
    try (SharedLink shared = new SharedLink(jobs.get(0).connector().open(links.get(0)))) {
      return run(
          (job, own) -> {
            int system = job.connector().vehicle().orElseThrow();
            return job.runOn(
                own,
                stop,
                links.get(0),
                unused -> shared.branch(frame -> frame.system() == system));
          });
    }
  }

  private Result run(Runner runner) {
    List<FlightOutcome> outcomes =
        jobs.size() == 1 ? List.of(runOne(runner, jobs.get(0), ui.alone())) : runTogether(runner);
    return new Result(
        FlightReport.write(List.of(folder), folder),
        folder,
        outcomes.stream().allMatch(FlightOutcome.COMPLETE::equals));
  }

  /** The front is told before the report is written, or it would take that time for silence. */
  private FlightOutcome runOne(Runner runner, FlightJob job, Operator operator) {
    try {
      return runner.run(job, operator);
    } finally {
      ui.ended(job.plan().sortie(job.sortie()).vehicle());
    }
  }

  /** One vehicle's failure is told at once, and the others fly on. */
  private List<FlightOutcome> runTogether(Runner runner) {
    FleetOperator fleet = new FleetOperator(ui, jobs.size());
    List<Supplier<FlightOutcome>> tasks = new ArrayList<>();
    for (FlightJob job : jobs) {

      int vehicle = job.plan().sortie(job.sortie()).vehicle();
      tasks.add(
          () -> {
            try {
              FlightOutcome outcome = runOne(runner, job, fleet.of(vehicle));
              fleet.of(vehicle).tell(outcome.sentence(job.plan().sortie(job.sortie())));
              FlightReport.write(List.of(job.folder()), job.folder());
              return outcome;
            } catch (FailureException | BadInputException e) {
              fleet.of(vehicle).tell(Text.reason(e));
              throw e;
            } finally {
              fleet.ended(vehicle);
            }
          });
    }
    return VehicleThreads.runAll(tasks);
  }
}
