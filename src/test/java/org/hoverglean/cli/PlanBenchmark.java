package org.hoverglean.cli;

import static org.hoverglean.Text.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.hoverglean.formats.PlanFile;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Outside;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The whole process of {@code plan}, timed. It prints figures and judges none. */
class PlanBenchmark {
  private static final int RUNS = 7;

  @TempDir Path folder;

  static Stream<Arguments> missions() {
    return Stream.of(
        Arguments.of("paper, aggregation", Missions.PAPER),
        Arguments.of("paper, estimation", Missions.paperWith("samples: 250", Missions.MSE_GOAL)),
        Arguments.of(
            "500 m square, 6250 samples", Missions.paperWith("100 m", "500 m", "250", "6250")));
  }

  @ParameterizedTest
  @MethodSource("missions")
  void plan(String name, String yaml) throws Exception {
    Path mission = Files.writeString(folder.resolve("mission.yaml"), yaml);
    Outside.run("./hoverglean", "--help");
    double[] seconds = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      long started = System.nanoTime();
      Outside.run("./hoverglean", "plan", mission, "--method", "paper", "--out", folder);
      seconds[run] = (System.nanoTime() - started) / 1e9;
    }

    Arrays.sort(seconds);
    System.out.println(
        format(
            "%s: %d hovers, median %.2f s, slowest %.2f s",
            name,
            PlanFile.read(folder).sortie(1).hovers().size(),
            seconds[RUNS / 2],
            seconds[RUNS - 1]));
  }
}
