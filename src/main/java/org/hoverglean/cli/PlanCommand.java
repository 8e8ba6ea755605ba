package org.hoverglean.cli;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.MissionFile;
import org.hoverglean.formats.PlanFile;
import org.hoverglean.formats.PlanFolder;
import org.hoverglean.plan.PaperPlanner;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.PlanCheck;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.UnplannableException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "plan", description = "Work out where to hover, how high and how long.")
final class PlanCommand extends Subcommand {
  /** A plan that takes less than this needs no progress lines. */
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(2);

  @Parameters(paramLabel = "MISSION", description = "A mission file in YAML.")
  private Path file = Path.of("");

  @Option(names = "--method", paramLabel = "METHOD", description = "paper, the only method so far.")
  private String method = PaperPlanner.METHOD;

  @Option(
      names = "--hovers",
      paramLabel = "M",
      description = "Use this many hovers instead of the best number.")
  private @Nullable Integer hovers;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the plan's files go (default: plans/NAME; with --json, nowhere).")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print the plan as JSON instead of tables.")
  private boolean json;

  private long reportedAt = System.nanoTime();

  @Override
  public Integer call() {
    if (!method.equalsIgnoreCase(PaperPlanner.METHOD)) {
      throw new BadInputException(
          "This version has no method " + Text.quote(method) + ".", "Use --method paper.");
    }
    if (hovers != null) {
      requireRange("--hovers", hovers, 1, Sortie.MAX_HOVERS);
    }
    MissionFile mission = MissionFile.read(file);
    Path named =
        Path.of("plans", String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", ""));
    Optional<Path> folder = Optional.ofNullable(out != null || json ? out : named);
    folder.ifPresent(Subcommand::requireOutputFolder);
    Plan plan = plan(mission);
    Optional<String> written =
        folder.map(
            path ->
                format("Wrote %s in %s", String.join(", ", PlanFolder.write(plan, path)), path));
    if (json) {
      terminal().out().print(PlanFile.toJson(plan));
      PlanCheck.cautions(plan).forEach(terminal().err()::println);
    } else {
      PlanTables.print(plan, terminal().out());
      written.ifPresent(terminal().out()::println);
    }
    return Main.OK;
  }

  private Plan plan(MissionFile mission) {
    try {
      return PaperPlanner.plan(
          mission.mission(),
          hovers == null ? OptionalInt.empty() : OptionalInt.of(hovers),
          this::progress);
    } catch (UnplannableException e) {
      throw mission.locate(e);
    }
  }

  private void progress(int count) {
    if (System.nanoTime() - reportedAt > QUIET_NANOS) {
      reportedAt = System.nanoTime();
      terminal().err().println("Trying " + Text.count(count, "hover") + ".");
    }
  }
}
