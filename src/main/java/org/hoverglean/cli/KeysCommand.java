package org.hoverglean.cli;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hoverglean.BadInputException;
import org.hoverglean.export.SensorSettings;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.formats.mission.SiteKeyFile;
import org.hoverglean.gateway.records.SiteKey;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "keys",
    sortOptions = false,
    description = {
      "Make the site's key if it has none, and print what to put in each sensor.",
      "What it prints is secret."
    })
final class KeysCommand extends Subcommand {
  @Parameters(
      paramLabel = "MISSION",
      description = "The mission file. Its sensors.keys names the key's file.")
  private Path file = Path.of("");

  @Option(
      names = "--sensor",
      paramLabel = "ID",
      split = ",",
      description =
          "Only for these sensors, which need not be in the sensor list (default: all in the"
              + " list).")
  private List<Long> chosen = new ArrayList<>();

  @Option(names = "--bridge", description = "Print what to put in a bridge instead.")
  private boolean bridge;

  @Override
  public Integer call() {
    MissionFile read = MissionFile.read(file);
    Mission mission = read.mission();
    printNotes(read.notes());
    if (mission.sensors().areLorawan()) {
      throw new BadInputException(
          "LoRaWAN sensors come with their own keys.",
          "List them in the file that sensors.keys names, under dev_eui, join_eui and app_key.");
    }
    Path keys =
        Path.of(
            mission
                .sensors()
                .keys()
                .orElseThrow(
                    () ->
                        new BadInputException(
                            file + " names no file for the key.",
                            "Add keys: site.key under sensors.")));
    // Sensors that log no records have no key, so only the bridge needs one.
    bridge |= mission.sensors().records().isEmpty() && chosen.isEmpty();
    chosen.forEach(id -> requireRange("--sensor", (double) id, 0, Sensors.MAX_ID));
    List<Long> ids =
        chosen.isEmpty()
            ? mission.sensors().register().stream().map(Sensors.Placed::id).toList()
            : chosen;
    if (!bridge && mission.sensors().records().isEmpty()) {
      throw new BadInputException(
          "Only sensors that log records have keys.",
          "Add sensors.records, or leave out --sensor.");
    }
    if (bridge ? !chosen.isEmpty() : ids.isEmpty()) {
      throw new BadInputException(
          bridge ? "--bridge prints no sensor's key." : "The mission has no sensor list.",
          bridge ? "Give --bridge or --sensor." : "Give the sensors with --sensor.");
    }
    if (!Files.exists(keys, LinkOption.NOFOLLOW_LINKS)) {
      SiteKeyFile.create(keys);
      err()
          .println(
              "Made a new key in "
                  + keys
                  + ". Keep a copy: without it, every sensor must be programmed again.");
    }
    byte[] secret = SiteKeyFile.read(keys);
    SiteKey key = new SiteKey(secret);
    out().print(bridge ? SensorSettings.bridge(secret) : SensorSettings.shared(mission));
    if (!bridge) {
      ids.forEach(id -> out().print("\n" + SensorSettings.own(mission, id, key)));
    }
    out().flush();
    return Main.OK;
  }
}
