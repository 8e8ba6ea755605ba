package org.hoverglean.cli;

import java.nio.file.Path;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.job.DecodeJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "decode",
    description =
        "Decode a site's LoRaWAN frames again, after a model or a codec has been corrected.")
final class DecodeCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "MISSION",
      description = "The mission file, whose sensor list names the models.")
  private Path file = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "SITE",
      arity = "0..1",
      description = "A folder that contains flight folders, at any depth (default: this one).")
  private Path site = Path.of(".");

  @Override
  public Integer call() {
    MissionFile mission = MissionFile.read(file);
    printNotes(mission.notes());
    return new DecodeJob(mission.mission(), this::say).run(site) ? Main.OK : Main.FAILURE;
  }
}
