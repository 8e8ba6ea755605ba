package org.hoverglean.cli;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import org.hoverglean.Text;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.job.FlightRunner;
import org.hoverglean.mission.Listening;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.Planner;
import org.hoverglean.planner.PlanningMethod;
import org.hoverglean.store.FlightFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "demo",
    description = "Plan an example, fly it in simulation, and write the report.")
final class DemoCommand extends Subcommand {
  enum Example {
    FIELD,
    SITE
  }

  @Parameters(
      paramLabel = "EXAMPLE",
      arity = "0..1",
      description =
          "field (the default): one flight over a dense field of sensors. site: two visits to 20"
              + " soil probes that log records, with charts and an export.")
  private Example example = Example.FIELD;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "A new folder for the flight (default: flights/DATE-TIME), or for the site (default:"
              + " demo-site).")
  private @Nullable Path out;

  @Override
  public Integer call() {
    Path folder =
        out != null
            ? out
            : example == Example.SITE ? SiteDemo.newFolder() : FlightRunner.newFolder(Path.of(""));
    FlightFolder.requireFree(folder);
    return example == Example.SITE ? new SiteDemo(terminal(), folder).run() : flyField(folder);
  }

  private int flyField(Path folder) {
    String name = "demo.yaml";
    err().println("Planning missions/" + name + ".");
    Mission mission =
        MissionFile.parse(TextFiles.resource(DemoCommand.class, name), Path.of(name)).mission();
    Plan plan = plan(mission);
    PlanTables.print(plan, out());
    // The flight mostly waits for its clock, so the second plan costs little time.
    CompletableFuture<Plan> moving =
        CompletableFuture.supplyAsync(
            () -> plan(mission.with(Listening.MOVING)), DemoCommand::inBackground);
    int status = DemoFlight.fly(terminal(), plan, folder, /* speed= */ 15, OptionalDouble.empty());
    if (status == Main.OK) {
      if (!moving.isDone()) {
        err().println("Planning the same field again, to listen while moving.");
      }
      say("");
      say(comparison(plan, moving.join()));
    }
    return status;
  }

  private static Plan plan(Mission mission) {
    return Planner.plan(mission, PlanningMethod.BEST, OptionalInt.empty(), step -> {});
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "planner");
    thread.setDaemon(true);
    thread.start();
  }

  private static String comparison(Plan hovering, Plan moving) {
    return format(
        "This plan listens only while it hovers, and takes %s. Listening while moving, the same"
            + " field takes %s.%nTo plan that way, put \"listen: moving\" in a mission. Next, try:"
            + " hoverglean demo site",
        Text.duration(hovering.totalSeconds()), Text.duration(moving.totalSeconds()));
  }
}
