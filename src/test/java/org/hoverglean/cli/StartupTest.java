package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartupTest {
  private static final Pattern JAVA_OPTION = Pattern.compile("-X[\\w:+*-]+(=\\w+)?");

  @TempDir Path folder;

  private static Set<String> javaOptions(String launcher) throws IOException {
    return JAVA_OPTION
        .matcher(Files.readString(Path.of(launcher)))
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }

  @Test
  void bothLaunchersHaveTheSameJavaOptions() throws IOException {
    assertThat(javaOptions("src/dist/hoverglean.cmd"))
        .contains("-XX:TieredStopAtLevel=1")
        .isEqualTo(javaOptions("hoverglean"));
  }

  /** If one fails, no archive is made, and every start is slower with no word said. */
  @Test
  void theRehearsalsCommandsSucceed() {
    StringWriter printed = new StringWriter();
    PrintWriter both = new PrintWriter(printed);
    Terminal terminal =
        new Terminal(new BufferedReader(new StringReader("")), both, both, false, false, Map.of());

    int status = StartupRehearsal.rehearse(folder, terminal);

    assertThat(status).as(printed.toString()).isZero();
    assertThat(printed.toString()).contains("1 hover found", "plan.json");
  }

  /** With {@code --out=DIR}, the arguments go through picocli. */
  @Test
  void aPlainReportDoesWhatTheParsedOneDoes() throws IOException {
    Path log = Files.write(folder.resolve("log"), StartupRehearsal.ulog());
    Path out = folder.resolve("out");
    for (Path file : List.of(log, folder.resolve("missing"), Path.of("pom.xml"))) {
      assertThat(CommandRun.of("report", file, "--out", out))
          .isEqualTo(CommandRun.of("report", file, "--out=" + out));
      assertThat(CommandRun.of("report", "--json", "--out", out, file))
          .isEqualTo(CommandRun.of("report", "--json", "--out=" + out, file));
    }
    for (List<Object> wrong :
        List.<List<Object>>of(
            List.of("report"),
            List.of("report", log, "--out"),
            List.of("report", log, "--out", "--json"),
            List.of("report", log, "--out", out, "--out", out),
            List.of("report", log, "--jsno"))) {
      assertThat(CommandRun.of(wrong.toArray()).err()).contains("See hoverglean report --help.");
    }
  }
}
