package org.hoverglean.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hoverglean.analysis.RemainingWork;
import org.hoverglean.formats.Json;
import org.hoverglean.job.PlanJob;
import org.hoverglean.plan.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "resume",
    description = "Plan only what the goal still needs, after an abort or a missed hover.")
final class ResumeCommand extends Subcommand {
  @Parameters(
      paramLabel = "FLIGHT",
      arity = "1..*",
      description = "The folder of each flight so far, or one that contains them.")
  private List<Path> paths = new ArrayList<>();

  @Mixin private PlanOutput output = new PlanOutput();

  @Override
  public Integer call() {
    Optional<Path> folder = output.folder(PlanJob.resumedFolder(paths.get(paths.size() - 1)));
    RemainingWork remaining = RemainingWork.of(paths);
    remaining.cautions().forEach(err()::println);
    Optional<Plan> plan = remaining.plan();
    if (plan.isPresent()) {
      output.deliver(plan.get(), folder, terminal());
    } else if (output.json) {
      printJson(Json.object("format", 1).with("sorties", List.of()));
    } else {
      say("The goal needs nothing more, so there is no plan.");
    }
    return Main.OK;
  }
}
