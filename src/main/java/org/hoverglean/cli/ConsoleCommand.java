package org.hoverglean.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.hoverglean.console.ConsoleServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "console",
    description = {
      "Plan, fly and review in a browser, with the files of the current folder.",
      "Ctrl-C ends it: that finishes any recording, and does not affect the flight."
    })
final class ConsoleCommand extends Subcommand {
  private static final long POLL_MILLIS = 100;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port on 127.0.0.1, or 0 for any that is free (default: ${DEFAULT-VALUE}).")
  private int port = 8420;

  @Option(
      names = "--keys",
      paramLabel = "FILE",
      description =
          "The keys of real sensors, in place of the mission's sensors.keys. This file can be"
              + " outside the folder.")
  private @Nullable Path keys;

  @Mixin private SigningOptions signing = new SigningOptions();

  @Override
  public Integer call() throws InterruptedException {
    requireRange("--port", port, 0, 65_535);
    terminal().output().detach();
    try (ConsoleServer console =
        new ConsoleServer(
            Path.of(""),
            port,
            ConsoleServer.LinkSources.usual(signing.load(terminal()), Optional.ofNullable(keys)))) {
      BooleanSupplier stop = stopSignal().listen();
      err()
          .println(
              "Open this address in a browser. Whoever has it can arm the vehicle. Ctrl-C ends the"
                  + " console.");
      say(console.address());
      while (!stop.getAsBoolean()) {
        Thread.sleep(POLL_MILLIS);
      }
      console
          .recording()
          .ifPresent(
              flight ->
                  err()
                      .println(
                          "The recording stops here. Once the vehicle has landed, "
                              + FlightPrinter.resumeHint(List.of(flight))));
    }
    return Main.OK;
  }
}
