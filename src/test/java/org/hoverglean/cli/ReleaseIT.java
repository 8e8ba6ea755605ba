package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.hoverglean.testing.Peers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a new user does: clones, follows the README, and installs the zip somewhere else. */
class ReleaseIT {
  @TempDir static Path folder;
  private static Path home;
  private static String readmeOutput;

  private static String shell(Path in, String command) throws Exception {
    return Peers.run("sh", "-ec", "cd \"$1\"; " + command, "sh", in);
  }

  @BeforeAll
  @Timeout(value = 15, unit = TimeUnit.MINUTES)
  static void cloneBuildAndUnpack() throws Exception {
    // A repository of the tree as it stands, whatever has been committed.
    Path origin = folder.resolve("origin.git");
    Peers.run("git", "init", "--quiet", "--bare", origin);
    List<Object> git =
        List.of(
            "git",
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.invalid",
            "--git-dir=" + origin,
            "--work-tree=.");
    for (List<String> step :
        List.of(List.of("add", "--all"), List.of("commit", "--quiet", "--message=Release"))) {
      Peers.run(Stream.concat(git.stream(), step.stream()).toArray());
    }
    Path clone = folder.resolve("a clone");
    Peers.run("git", "clone", "--quiet", origin.toUri(), clone);

    StringBuilder output = new StringBuilder();
    // The console serves until it is stopped, and has its own test.
    for (String line : Files.readAllLines(clone.resolve("README.md"))) {
      if (line.startsWith("    ./hoverglean ") && !line.contains("hoverglean console")) {
        output.append(shell(clone, line));
      }
    }
    readmeOutput = output.toString();

    shell(
        clone,
        "mvn --batch-mode --quiet -Dquick package; mkdir '../with spaces'; unzip -q"
            + " target/launcher/hoverglean-*.zip -d '../with spaces'");
    shell(folder, "rm -rf 'a clone'");
    try (Stream<Path> unpacked = Files.list(folder.resolve("with spaces"))) {
      home = unpacked.findFirst().orElseThrow();
    }
  }

  @Test
  void theReadmesCommandsRun() {
    assertThat(readmeOutput)
        .contains("Building hoverglean", "Hover 1 of", "completed every hover", "Report: ")
        .doesNotContainIgnoringCase("warning");
  }

  @ParameterizedTest
  @ValueSource(ints = {17, 25})
  void theDemoRunsWithoutAWarning(int release) throws Exception {
    String javaHome =
        release == 17
            ? System.getProperty("java.home")
            : Peers.python("java_25").get("home").asText();
    String java = "JAVA_HOME='" + javaHome + "'; export JAVA_HOME; ";
    assertThat(shell(folder, java + "\"$JAVA_HOME/bin/java\" -version 2>&1"))
        .containsPattern(release == 25 ? "version \"25" : "version \"\\d\\d");

    String output =
        shell(folder, java + "'" + home + "/bin/hoverglean' demo --out 'on " + release + "' 2>&1");

    assertThat(output)
        .contains("completed every hover")
        .doesNotContain("WARN", "Warning", "SLF4J", "Building");
    assertThat(folder.resolve("on " + release + "/report.html")).isNotEmptyFile();
  }

  @Test
  void itHoldsLaunchersMissionsAndALicenceForEveryLibrary() throws Exception {
    assertThat(home.resolve("bin/hoverglean.cmd")).content().contains("hoverglean.jar\" %*\r\n");
    assertThat(home.resolve("missions/demo.yaml")).isNotEmptyFile();
    assertThat(
            shell(
                home,
                "grep -rl 'Eclipse Public License - v 2.0' licenses/texts; grep -rl 'QOS.ch'"
                    + " licenses"))
        .contains("slf4j");
    String table = Files.readString(home.resolve("licenses/README.md"));
    assertThat(home.resolve("lib").toFile().list())
        .isNotEmpty()
        .allSatisfy(
            jar ->
                assertThat(table)
                    .contains("`" + jar.replaceFirst("(?<=^netty)-.*|-\\d.*", "") + "`"));
  }

  @Test
  void bashCompletesCommandsAndOptions() throws Exception {
    String complete =
        "source <(bin/hoverglean completion); COMP_WORDS=(hoverglean %s); COMP_CWORD=%d;"
            + " COMP_LINE=\"${COMP_WORDS[*]}\"; _complete_hoverglean; echo \"${COMPREPLY[*]}\"";
    assertThat(shell(home, "bash -c '" + format(complete, "res", 1) + "'")).contains("resume");
    assertThat(shell(home, "bash -c '" + format(complete, "plan --me", 2) + "'"))
        .contains("--method");
  }
}
