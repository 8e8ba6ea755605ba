package org.hoverglean.cli;

import java.nio.file.Path;
import org.hoverglean.formats.PlanFile;
import org.hoverglean.plan.Plan;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The plan and the sortie that a command works on. */
final class SortieOptions {
  @Parameters(paramLabel = "PLAN", description = "A plan.json, or the folder that holds it.")
  private Path file = Path.of("");

  @Option(
      names = "--sortie",
      paramLabel = "N",
      description = "Which sortie, counted from 1 (default: 1).")
  int number = 1;

  Plan read() {
    return PlanFile.read(file);
  }
}
