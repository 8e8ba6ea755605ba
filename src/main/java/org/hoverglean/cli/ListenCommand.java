package org.hoverglean.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.job.FlightRunner;
import org.hoverglean.job.ListenJob;
import org.hoverglean.job.RadioAddress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "listen",
    sortOptions = false,
    description = {
      "Collect with no vehicle: on a bench, on a walk, or from a parked car.",
      "It shows each sensor as it is heard, with its signal and values. Ctrl-C ends it."
    })
final class ListenCommand extends Subcommand {

  @Parameters(
      paramLabel = "MISSION",
      description = "The mission file, for its radio and its sensors.")
  private Path file = Path.of("");

  @Option(
      names = "--radio",
      paramLabel = "RADIO",
      required = true,
      description = "One of " + ListenJob.RADIOS + ".")
  private String radio = "";

  @Option(
      names = "--for",
      paramLabel = "TIME",
      description = "Stop after this long, such as 90s or 10min; 7d at most.")
  private @Nullable String duration;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "A new folder, which counts as a flight of the site that contains it (default:"
              + " flights/DATE-TIME).")
  private @Nullable Path out;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For simulated sensors (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(
      names = "--prepare",
      description =
          "Send LoRaWAN sensors the one-time settings for weeks with no gateway. It shows them, and"
              + " asks first.")
  private boolean prepare;

  @Option(
      names = {"-y", "--yes"},
      description = "Send those settings without asking.")
  private boolean yes;

  @Mixin private VisitOptions site = new VisitOptions();

  @Override
  public Integer call() {
    Optional<RadioAddress> address = ListenJob.radioNamed(radio);
    OptionalDouble seconds = ListenJob.duration(Optional.ofNullable(duration));
    MissionFile mission = MissionFile.read(file);
    printNotes(mission.notes());
    Path folder = out != null ? out : FlightRunner.newFolder(Path.of(""));
    TerminalOperator operator = new TerminalOperator(terminal(), yes);
    ListenJob job =
        new ListenJob(
            mission.mission(),
            address,
            seed,
            seconds,
            site.visit(mission.mission(), file, folder, address.isEmpty()).preparing(prepare));
    job.settings().forEach(this::say);
    if (prepare && !operator.ask("Send these settings?").join()) {
      say("Nothing was sent.");
      return Main.FAILURE;
    }
    int heard = job.run(operator, this::say, stopSignal().listen());
    say(heard > 0 ? "Stored in " + folder + "." : job.advice());
    return heard > 0 ? Main.OK : Main.FAILURE;
  }
}
