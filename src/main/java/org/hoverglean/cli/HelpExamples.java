package org.hoverglean.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import picocli.CommandLine;

/** The examples at the foot of each command's help. */
final class HelpExamples {
  static final Map<String, List<String>> BY_COMMAND =
      Map.ofEntries(
          Map.entry("demo", List.of("demo", "demo site --out farm")),
          Map.entry(
              "init",
              List.of(
                  "init farm.zip --feature 54",
                  "init sensors.csv",
                  "init farm.kml --register sensors.csv")),
          Map.entry("plan", List.of("plan mission.yaml --out p")),
          Map.entry("simulate", List.of("simulate p --flights 1000")),
          Map.entry("upload", List.of("upload p --link /dev/ttyUSB0,57600")),
          Map.entry(
              "fly",
              List.of(
                  "fly p --sim --speed 20 --yes",
                  "fly p --link udpin://127.0.0.1:14550 --radio sim",
                  "fly p --link /dev/ttyUSB0,57600 --radio tunnel")),
          Map.entry("drain", List.of("drain flights/first --link /dev/ttyUSB0,57600")),
          Map.entry("keys", List.of("keys mission.yaml", "keys mission.yaml --sensor 1007")),
          Map.entry(
              "listen",
              List.of(
                  "listen mission.yaml --radio sim --for 2min",
                  "listen mission.yaml --radio /dev/ttyACM0")),
          Map.entry("decode", List.of("decode mission.yaml flights")),
          Map.entry("resume", List.of("resume flights/first --out rest")),
          Map.entry("sim", List.of("sim p --autopilot ardupilot --link tcpin://127.0.0.1:5760")),
          Map.entry(
              "report",
              List.of(
                  "report flights/first",
                  "report flights/first 00000042.BIN",
                  "report 09_14_02.ulg --plan p")),
          Map.entry("map", List.of("map soil.csv --value zinc --crs EPSG:28992 --out zinc")),
          Map.entry("sensors", List.of("sensors flights")),
          Map.entry(
              "export",
              List.of(
                  "export flights --format csv --out soil.csv",
                  "export flights --format influx --since 2026-05-04")),
          Map.entry(
              "publish",
              List.of(
                  "publish flights --to mqtt://localhost:1883 --name farm",
                  "publish --to mqtts://farm@broker.example --password-file secret")),
          Map.entry("console", List.of("console")),
          Map.entry("ports", List.of("ports")),
          Map.entry("completion", List.of("completion > ~/.hoverglean-completion.bash")));

  private HelpExamples() {}

  static void addTo(CommandLine root) {
    for (CommandLine command : root.getSubcommands().values()) {
      List<String> examples = requireNonNull(BY_COMMAND.get(command.getCommandName()));
      String[] lines = examples.stream().map(line -> "  hoverglean " + line).toArray(String[]::new);
      command.getCommandSpec().usageMessage().footerHeading("%nFor example:%n").footer(lines);
    }
  }
}
