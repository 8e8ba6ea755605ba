package org.hoverglean.cli;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hoverglean.BadInputException;
import org.hoverglean.formats.Quantity;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.gateway.lorawan.LorawanGateway;
import org.hoverglean.job.FlightRunner;
import org.hoverglean.job.ListenJob;
import org.hoverglean.job.RadioAddress;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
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
  private static final String CHOICES = "the bridge's serial port, semtech://HOST:1700, or sim";

  @Parameters(
      paramLabel = "MISSION",
      description = "The mission file, for its radio and its sensors.")
  private Path file = Path.of("");

  @Option(
      names = "--radio",
      paramLabel = "RADIO",
      required = true,
      description = "One of " + CHOICES + ".")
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
    Optional<RadioAddress> address =
        radio.strip().equalsIgnoreCase("sim")
            ? Optional.empty()
            : Optional.of(RadioAddress.parse(radio, CHOICES));
    if (address.filter(real -> real.kind() == RadioAddress.Attachment.TUNNEL).isPresent()) {
      throw new BadInputException("A tunnel needs a vehicle.", "Give " + CHOICES + ".");
    }
    OptionalDouble seconds =
        duration == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(Quantity.TIME.parse(duration.strip(), "--for"));
    if (!(seconds.orElse(1) >= 1 && seconds.orElse(1) <= ListenJob.MAX_SECONDS)) {
      throw new BadInputException("--for is out of range.", "Give a time from 1s to 7d.");
    }
    MissionFile mission = MissionFile.read(file);
    printNotes(mission.notes());
    Path folder = out != null ? out : FlightRunner.newFolder(Path.of(""));
    TerminalOperator operator = new TerminalOperator(terminal(), yes);
    if (prepare && !confirmSettings(mission.mission(), operator)) {
      say("Nothing was sent.");
      return Main.FAILURE;
    }
    ListenJob job =
        new ListenJob(
            mission.mission(),
            address,
            seed,
            seconds,
            site.visit(mission.mission(), file, folder, address.isEmpty()).preparing(prepare));
    int heard = job.run(operator, this::say, stopSignal().listen());
    say(
        heard > 0
            ? "Stored in " + folder + "."
            : mission.mission().sensors().areLorawan()
                ? "Check that the sensors are on and have joined, and listen for a whole interval."
                : "Check that the sensors are on, and have the mission's channel and network.");
    return heard > 0 ? Main.OK : Main.FAILURE;
  }

  private boolean confirmSettings(Mission mission, TerminalOperator operator) {
    Map<List<String>, List<Long>> groups = new LinkedHashMap<>();
    for (Sensors.Placed sensor : mission.sensors().register()) {
      sensor
          .device()
          .ifPresent(
              device ->
                  groups
                      .computeIfAbsent(
                          LorawanGateway.settings(mission.radio(), device).stream()
                              .map(
                                  setting ->
                                      format(
                                          "  %s (%s)",
                                          setting.words(),
                                          HexFormat.of()
                                              .withUpperCase()
                                              .formatHex(setting.payload())))
                              .toList(),
                          unused -> new ArrayList<>())
                      .add(sensor.id()));
    }
    if (groups.keySet().stream().allMatch(List::isEmpty)) {
      throw new BadInputException(
          "--prepare is for LoRaWAN sensors of a built-in model.",
          "Leave it out, and set these sensors with their maker's tool.");
    }
    groups.forEach(
        (settings, ids) -> {
          say(
              "For "
                  + mission.sensors().describe(ids)
                  + (settings.isEmpty() ? ", no settings are known." : ":"));
          settings.forEach(this::say);
        });
    say("A sensor takes one setting after each uplink, so press its button to hurry it.");
    return operator.ask("Send these settings?").join();
  }
}
