package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.Sites;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What a new user does: clones, follows the README, installs the zip elsewhere, and follows a
 * guide.
 */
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
        .doesNotContainIgnoringCase("warning")
        .doesNotContain("WARN", "SLF4J");
  }

  /** Each Java that starts prints its options. */
  @Test
  void aLargePlanRestartsJavaOnceAndKeepsItsOutputAndStatus() throws Exception {
    String yaml = Sites.register(Sites.WHIPS, "sensors: 100 %", Sites.scattered(201, 600, 1));
    Files.writeString(folder.resolve("large site.yaml"), yaml);
    String plan =
        "JDK_JAVA_OPTIONS=-XX:+PrintCommandLineFlags '"
            + home
            + "/bin/hoverglean' plan 'large site.yaml'";

    String output = shell(folder, plan + " --out 'large plan' 2>&1");

    assertThat(output.lines().filter(line -> line.startsWith("-XX:"))).hasSize(2);
    assertThat(output).containsOnlyOnce("TieredStopAtLevel=1").containsOnlyOnce("plan.json");
    assertThat(PlanFile.read(folder.resolve("large plan")).keepsItsPromise()).isTrue();
    assertThat(shell(folder, plan + " --out 'large site.yaml' 2>&1 || echo status $?"))
        .contains("is a file", "status 2");
  }

  /** A guide's fenced blocks are its simulator steps: commands, or a mission to save. */
  @ParameterizedTest
  @CsvSource({
    "dense-field, flights/first/readings.csv, 200",
    "remote-site, soil.csv, 10000",
    "lorawan, readings.csv, 5000"
  })
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  void aGuideCanBeFollowedFromTheZip(String guide, String result, int leastRows) throws Exception {
    String steps =
        Pattern.compile("(?ms)^```(sh|yaml)\\n(.*?)^```")
            .matcher(Files.readString(home.resolve("docs/" + guide + ".md")))
            .results()
            .map(
                block ->
                    block.group(1).equals("sh")
                        ? block.group(2)
                        : "cat >mission.yaml <<'END'\n" + block.group(2) + "END\n")
            .collect(Collectors.joining());

    String output = shell(home, "PATH=\"$PWD/bin:$PATH\"\n" + steps + "wc -l <" + result);

    assertThat(output).contains("Report: ");
    assertThat(Integer.parseInt(output.lines().reduce("", (before, last) -> last).strip()))
        .isGreaterThan(leastRows);
  }

  @Test
  void theArduinoLibraryCanBeBuiltFromTheZip() throws Exception {
    assertThat(
            shell(
                home,
                "make -s -C firmware-bridge arduino; unzip -p firmware-bridge/build/Hoverglean.zip"
                    + " Hoverglean/library.properties"))
        .containsPattern("version=\\d+\\.\\d+\\.\\d+");
  }

  /** The README's own command has run it on the oldest Java. */
  @Test
  void theDemoRunsWithoutAWarningOnJava25() throws Exception {
    String javaHome = Peers.python("java_25").get("home").asText();
    String java = "JAVA_HOME='" + javaHome + "'; export JAVA_HOME; ";
    assertThat(shell(folder, java + "\"$JAVA_HOME/bin/java\" -version 2>&1"))
        .contains("version \"25");

    String output = shell(folder, java + "'" + home + "/bin/hoverglean' demo --out 'on 25' 2>&1");

    assertThat(output)
        .contains("completed every hover")
        .containsPattern("Listening while moving, the same field takes \\d")
        .doesNotContain("WARN", "Warning", "SLF4J", "Building");
    assertThat(folder.resolve("on 25/report.html")).isNotEmptyFile();
  }

  @Test
  void theSiteDemoLeavesChartsAndAnExportOfBothVisits() throws Exception {
    String launcher = "'" + home + "/bin/hoverglean'";

    String output = shell(folder, launcher + " demo site");

    assertThat(output)
        .doesNotContain("Warning")
        .containsPattern("(?s)Goal met.*SECOND VISIT.*Goal met");
    Path site = folder.resolve("demo-site");
    assertThat(site.resolve("flights/report.html"))
        .content()
        .contains("aria-label=\"soil_moisture (%)\"");
    // Two values an hour for 14 days, from each of 20 probes.
    assertThat(Files.readAllLines(site.resolve("soil.csv")))
        .hasSizeBetween(2 * 336 * 20, 2 * 338 * 20);
    // The first visit must find the simulator's own path loss.
    assertThat(site.resolve("flights/first/next-mission.yaml"))
        .content()
        .contains("path_loss_exponent: 2.6\n");
    assertThat(shell(site, launcher + " sensors")).contains("North gate", "from 2 flights");
  }

  @Test
  void itHoldsLaunchersMissionsAndALicenceForEveryLibrary() throws Exception {
    assertThat(home.resolve("bin/hoverglean.cmd")).content().contains("hoverglean.jar\" %*\r\n");
    assertThat(home.resolve("missions").toFile().list())
        .containsExactlyInAnyOrder(Path.of("missions").toFile().list());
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
