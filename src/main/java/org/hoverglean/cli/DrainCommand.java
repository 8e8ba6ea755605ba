package org.hoverglean.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hoverglean.job.DrainJob;
import org.hoverglean.job.RadioAddress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "drain",
    sortOptions = false,
    description =
        "Download the readings of a flight that are still in the bridge. It sends the vehicle no"
            + " command.")
final class DrainCommand extends Subcommand {
  @Parameters(paramLabel = "FLIGHT", description = "The flight's folder.")
  private Path path = Path.of("");

  @Option(
      names = "--radio",
      paramLabel = "RADIO",
      description = "tunnel (the default), which needs --link, or the bridge's serial port.")
  private String radio = "tunnel";

  @Option(
      names = "--keys",
      paramLabel = "FILE",
      description = "The site's key, if it is not where the plan says.")
  private @Nullable Path keys;

  @Option(
      names = "--discard",
      description =
          "Instead, delete what the bridge has stored from another flight, whose folder is lost.")
  private boolean discard;

  @Mixin private LinkOptions link = new LinkOptions();

  @Override
  public Integer call() {
    DrainJob job =
        new DrainJob(
            path,
            RadioAddress.parse(radio, DrainJob.RADIOS),
            link.link(),
            link.connector(terminal(), /* watching= */ true),
            Optional.ofNullable(keys));
    TerminalOperator operator = new TerminalOperator(terminal(), /* alwaysYes= */ false);
    if (discard) {
      job.discard(operator, stopSignal().listen());
      return Main.OK;
    }
    job.download(operator, stopSignal().listen())
        .ifPresentOrElse(
            flight -> FlightPrinter.print(flight, List.of(path), path, terminal()),
            () ->
                say(
                    "That recording is finished, with every reading stored. There is nothing to"
                        + " download."));
    return Main.OK;
  }
}
