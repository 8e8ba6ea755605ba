package org.hoverglean.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.hoverglean.BadInputException;
import org.hoverglean.analysis.site.SiteBacklogs;
import org.hoverglean.formats.UtcText;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.job.PlanJob;
import org.hoverglean.mission.Listening;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.PlanningMethod;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "plan", description = "Work out where to fly and listen, how high and how long.")
final class PlanCommand extends Subcommand {
  /** A plan that takes less than this needs no progress lines. */
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(2);

  @Parameters(paramLabel = "MISSION", description = "A mission file in YAML.")
  private Path file = Path.of("");

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "best (the default), or paper for the method of the paper that hoverglean is based on.")
  private String method = PlanningMethod.BEST.toString();

  @Option(
      names = "--hovers",
      paramLabel = "M",
      description = "Use this many hovers instead of the best number.")
  private @Nullable Integer hovers;

  @Option(
      names = "--site",
      paramLabel = "SITE",
      description =
          "Take each sensor's backlog of records from these flights (default: those beside the"
              + " mission, or in flights).")
  private @Nullable Path site;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description = "When it will be flown, such as 2026-05-04T09:00+10:00 (default: now).")
  private @Nullable String at;

  @Option(
      names = "--listen",
      paramLabel = "WAY",
      description = "moving to listen on the way too, or hovering (default: the mission's listen).")
  private @Nullable String listen;

  @Spec private @Nullable CommandSpec spec;

  @Mixin private PlanOutput output = new PlanOutput();

  private final long startedAt = System.nanoTime();
  private long reportedAt = startedAt;

  @Override
  public Integer call() {
    PlanningMethod chosen = PlanningMethod.named(method);
    if (hovers != null) {
      requireRange("--hovers", hovers, 1, Plan.MAX_HOVERS);
    }
    MissionFile mission = MissionFile.read(file);

    Listening way = listen == null ? mission.mission().listening() : Listening.named(listen);
    if (listen != null
        && way == Listening.MOVING
        && (chosen == PlanningMethod.PAPER || hovers != null)) {
      throw new BadInputException(
          "--listen moving does not go with "
              + (hovers != null ? "--hovers." : "the paper's method, which hovers."),
          "Leave one of the two out.");
    }
    if (OptimisingJava.wouldPay(mission.mission().with(way), file)) {
      OptionalInt status =
          OptimisingJava.run(
              requireNonNull(spec).root().commandLine().getParseResult().originalArgs());
      if (status.isPresent()) {
        return status.getAsInt();
      }
    }
    printNotes(mission.notes());
    Optional<Path> folder = output.folder(PlanJob.usualFolder(file));
    OptionalInt count = hovers == null ? OptionalInt.empty() : OptionalInt.of(hovers);
    output.deliver(
        PlanJob.plan(
            mission, withBacklogs(mission.mission().with(way)), chosen, count, this::progress),
        folder,
        terminal());
    if (!output.json) {
      folder.ifPresent(
          path ->
              say(
                  "See the route in "
                      + path.resolve("plan.html")
                      + ". To rehearse it, run: hoverglean fly "
                      + path
                      + " --sim"));
    }
    return Main.OK;
  }

  private Mission withBacklogs(Mission mission) {
    if (!PlanJob.usesHistory(mission)) {
      if (site != null || at != null) {
        throw new BadInputException(
            "--site and --at are for a register of sensors that log records.",
            "Leave them out, or add sensors.records to the mission.");
      }
      return mission;
    }

    Optional<Instant> when =
        Optional.ofNullable(at).map(typed -> UtcText.parse(typed, "--at", Instant.now()));
    Optional<Path> folder =
        Optional.ofNullable(site).or(() -> PlanJob.usualSite(file, Path.of("")));
    if (folder.isEmpty()) {
      printNotes(
          at == null
              ? List.of()
              : List.of(
                  "--at changes nothing, since no earlier flights were found. Name their folder"
                      + " with --site."));
      return mission;
    }
    SiteBacklogs backlogs =
        PlanJob.withHistory(
            mission, folder.get(), when, problem -> err().println("Warning: " + problem));
    printNotes(List.of(backlogs.note()));
    return backlogs.mission();
  }

  private void progress(String step) {
    LoggerFactory.getLogger(PlanCommand.class)
        .debug("{} ms: {}", (System.nanoTime() - startedAt) / 1_000_000, step);
    if (System.nanoTime() - reportedAt > QUIET_NANOS) {
      reportedAt = System.nanoTime();
      err().println(step);
    }
  }
}
