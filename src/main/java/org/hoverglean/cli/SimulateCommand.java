package org.hoverglean.cli;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.mission.Goal;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Promise;
import org.hoverglean.planner.trial.SensorSampler;
import org.hoverglean.planner.trial.TrialRunner;
import org.hoverglean.planner.trial.TrialSummary;
import org.hoverglean.sim.field.GatewayTrials;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description = "Fly a plan many times in simulation, and show how often it meets its goal.")
final class SimulateCommand extends Subcommand {
  private static final int FORMAT = 1;
  private static final int MAX_FLIGHTS = 1_000_000;

  @Parameters(paramLabel = "PLAN", description = "A plan.json, or the folder that contains it.")
  private Path file = Path.of("");

  @Option(
      names = "--flights",
      paramLabel = "N",
      description = "How many flights (default: 500, or fewer for a long plan).")
  private @Nullable Integer flights;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the random draws (default: ${DEFAULT-VALUE}).")
  private int seed = 1;

  @Option(
      names = "--full-holds",
      description = "Never leave a hover early, as if every command from the ground were lost.")
  private boolean fullHolds;

  @Option(names = "--json", description = "Print the figures as JSON.")
  private boolean json;

  @Override
  public Integer call() {
    if (flights != null) {
      requireRange("--flights", flights, 2, MAX_FLIGHTS);
    }
    Plan plan = PlanFile.read(file);
    if (TrialRunner.slots(plan) > 2 * TrialRunner.MAX_SLOTS) {
      throw new BadInputException(
          format(
              "The plan has %d slots; the limit for simulating is %d.",
              TrialRunner.slots(plan), 2 * TrialRunner.MAX_SLOTS),
          "Split the mission.");
    }
    int count =
        flights != null
            ? flights
            : Math.min(
                TrialRunner.USUAL_FLIGHTS,
                new TrialRunner(new SensorSampler(plan.mission()), plan).flightsFor(plan));
    if (!json) {
      err().println("Flying " + Text.count(count, "simulated flight") + ".");
    }
    TrialSummary summary = GatewayTrials.fly(plan, count, seed, !fullHolds);
    Promise promise = summary.promise();
    Goal goal = plan.mission().goal();
    double expected = plan.totalSeconds() - promise.savedSeconds();
    if (json) {
      printJson(
          PlanFile.withPromise(Json.object("format", FORMAT), promise, goal)
              .with("refuted", promise.isRefuted(goal))
              .with("mean_readings", Text.round(summary.readings().mean(), 2))
              .with("mean_sensors_heard", Text.round(summary.sensors().mean(), 2))
              .with("expected_s", Text.round(expected, 2))
              .with("total_s", Text.round(plan.totalSeconds(), 2)));
    } else {
      String verdict =
          promise.isKept(goal)
              ? "The plan meets"
              : promise.isRefuted(goal)
                  ? "The plan falls short of"
                  : "Within chance, the plan may or may not meet";
      say(format("%s its goal of %s: %s.", verdict, goal.describe(), promise.describe(goal)));
      say(
          format(
              "A flight gave %.1f readings from %.1f sensors in %s on average, and takes %s at the"
                  + " longest. The brackets show a 95 %% confidence interval.",
              summary.readings().mean(),
              summary.sensors().mean(),
              Text.duration(expected),
              Text.duration(plan.totalSeconds())));
    }
    return Main.OK;
  }
}
