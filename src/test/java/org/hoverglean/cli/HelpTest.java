package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
  private final CommandLine root = Main.commandLine(Terminal.system());

  @Test
  void everyCommandShowsExamplesThatParse() {
    assertThat(HelpExamples.BY_COMMAND.keySet()).isEqualTo(root.getSubcommands().keySet());
    HelpExamples.BY_COMMAND.forEach(
        (name, lines) -> {
          for (String line : lines) {
            assertThat(CommandRun.of(name, "--help").succeeded().out())
                .contains("hoverglean " + line);
            assertThat(
                    root.parseArgs(line.replaceFirst(" >.*", "").split(" "))
                        .subcommand()
                        .commandSpec()
                        .name())
                .isEqualTo(name);
          }
        });
  }

  @Test
  void theManualNamesEveryCommandAndOption() throws IOException {
    String manual = Files.readString(Path.of("docs/commands.md"));
    root.getSubcommands()
        .forEach(
            (name, command) -> {
              assertThat(manual).containsPattern("\\| `" + name + "\\b");
              command
                  .getCommandSpec()
                  .options()
                  .forEach(option -> assertThat(manual).contains(option.longestName()));
            });
  }

  @ParameterizedTest
  @MethodSource("org.hoverglean.ManualTest#pages")
  void theManualsExamplesParse(Path page) throws IOException {
    Pattern.compile("(?m)^ {4}(?:\\./)?hoverglean ([a-z][^#\\n]*)")
        .matcher(Files.readString(page))
        .results()
        .map(example -> example.group(1).strip())
        .forEach(
            example ->
                assertThatCode(() -> root.parseArgs(example.split(" ")))
                    .as(example)
                    .doesNotThrowAnyException());
  }

  @Test
  void theVersionIsThePoms() throws IOException {
    String version =
        CommandRun.of("--version").succeeded().out().strip().replace("hoverglean ", "");
    assertThat(Files.readString(Path.of("pom.xml"))).contains("<version>" + version + "</version>");
  }
}
