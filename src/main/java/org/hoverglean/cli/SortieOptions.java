package org.hoverglean.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hoverglean.BadInputException;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.plan.Plan;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The plan and the sorties that a command works on. */
final class SortieOptions {
  @Parameters(paramLabel = "PLAN", description = "A plan.json, or the folder that contains it.")
  private Path file = Path.of("");

  @Option(
      names = "--sortie",
      paramLabel = "N",
      split = ",",
      description =
          "Which sortie (one flight on one battery), counted from 1, or one for each of several"
              + " vehicles (default: every vehicle's first).")
  List<Integer> numbers = new ArrayList<>();

  Path file() {
    return file;
  }

  Plan read() {
    return PlanFile.read(file);
  }

  /** For a command that serves one vehicle. */
  int one() {
    if (numbers.size() > 1) {
      throw new BadInputException(
          "This command takes one sortie at a time.", "Give one number after --sortie.");
    }
    return numbers.isEmpty() ? 1 : numbers.get(0);
  }
}
