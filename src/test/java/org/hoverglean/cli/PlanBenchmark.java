package org.hoverglean.cli;

import static org.hoverglean.Text.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.plan.Plan;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.Sites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The whole process of {@code plan}, timed. It prints figures and judges none. {@code -Dagainst}
 * names the launcher of another build, and {@code -Donly} is a pattern for the missions' names.
 */
class PlanBenchmark {
  private static final String MOVING = "listen: moving\n";

  private static final int RUNS = 3;

  @TempDir Path folder;

  static Stream<Arguments> missions() {
    String estimation = Missions.paperWith("samples: 250", Missions.MSE_GOAL);
    return Stream.of(
        Arguments.of("paper", "aggregation", Missions.PAPER),
        Arguments.of("paper", "estimation", estimation),
        Arguments.of("best", "aggregation", Missions.PAPER),
        Arguments.of("best", "estimation", estimation),
        Arguments.of("best", "250 sensors", Missions.DISTINCT),
        Arguments.of("best", "100 ha of LoRa", lora("1000 m")),
        Arguments.of("best", "1,000 ha of LoRa", lora("3162 m")),
        Arguments.of("best", "estimation, moving", MOVING + estimation),
        Arguments.of("best", "250 sensors, moving", MOVING + Missions.DISTINCT),
        Arguments.of("best", "1,000 ha of LoRa, moving", MOVING + lora("3162 m")),
        Arguments.of("best", "100 known sensors, beam", known(Sites.BEAM, 100, 1000)),
        Arguments.of("best", "100 known sensors, whips", known(Sites.WHIPS, 100, 1000)),
        Arguments.of("best", "5,000 known sensors, beam", known(Sites.BEAM, 5000, 3162)),
        Arguments.of("best", "5,000 known sensors, whips", known(Sites.WHIPS, 5000, 3162)));
  }

  private static String known(String antenna, int sensors, double sideM) {
    return Sites.register(
        antenna + "\n  frequency: 869.525 MHz",
        "sensors: 100 %",
        Sites.scattered(sensors, sideM, 1));
  }

  private static String lora(String side) {
    return Missions.loraWith(
        "150 m",
        side,
        "count: 200",
        "density: 13 /ha",
        "samples: 150",
        "sensors: 90 %",
        "  acknowledged: true\n",
        "",
        "60 m",
        "120 m");
  }

  @ParameterizedTest
  @MethodSource("missions")
  void plan(String method, String name, String yaml) throws Exception {
    time(method, name, Files.writeString(folder.resolve("mission.yaml"), yaml));
  }

  @Test
  void theFarmOfTheReferenceData() throws Exception {
    time("best", "23 ha farm", Peers.shared("missions/farm-lora.yaml"));
  }

  private void time(String method, String name, Path mission) throws Exception {
    String label = method + ", " + name;
    if (!label.matches(System.getProperty("only", ".*"))) {
      return;
    }
    List<String> launchers =
        Stream.of("./hoverglean", System.getProperty("against")).filter(Objects::nonNull).toList();
    double[][] seconds = new double[launchers.size()][RUNS];
    for (String launcher : launchers) {
      Peers.run(launcher, "--help");
    }
    // In turn, so that a busy moment costs both builds alike.
    for (int run = 0; run < RUNS; run++) {
      for (int build = 0; build < launchers.size(); build++) {
        long started = System.nanoTime();
        Peers.run(
            "env",
            "JDK_JAVA_OPTIONS=-Xmx1g",
            launchers.get(build),
            "plan",
            mission,
            "--method",
            method,
            "--out",
            folder.resolve("build-" + build));
        seconds[build][run] = (System.nanoTime() - started) / 1e9;
      }
    }
    Arrays.stream(seconds).forEach(Arrays::sort);
    Plan plan = PlanFile.read(folder.resolve("build-0"));
    String line =
        format(
            "%s: %d hovers, median %.2f s, slowest %.2f s",
            label, plan.hovers().size(), seconds[0][RUNS / 2], seconds[0][RUNS - 1]);
    if (launchers.size() > 1) {
      line +=
          format(
              "; %.2f of the other build's %.2f s, for a flight %.4f times as long",
              seconds[0][RUNS / 2] / seconds[1][RUNS / 2],
              seconds[1][RUNS / 2],
              plan.makespanSeconds() / PlanFile.read(folder.resolve("build-1")).makespanSeconds());
    }
    System.out.println(line);
  }
}
