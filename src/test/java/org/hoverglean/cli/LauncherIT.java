package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hoverglean.formats.plan.PlanFolder;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Peers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference missions, and the ends of a process, through the real launcher. */
class LauncherIT {
  private static final String LAUNCHER = "./hoverglean";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"paper-aggregation, 6, 222.5", "paper-estimation, 9, 296.7"})
  void thePapersMissionsGiveThePapersPlans(String name, int hovers, double seconds)
      throws IOException {
    JsonNode plan =
        CommandRun.of(
                "plan", Peers.shared("missions/" + name + ".yaml"), "--method", "paper", "--json")
            .json();

    assertThat(plan.at("/sorties/0/hovers")).hasSize(hovers);
    assertThat(plan.get("circuit_s").asDouble()).isCloseTo(seconds, within(0.1));
  }

  @Test
  void aRealParcelIsPlannedAlikeTwiceAndFlown() throws Exception {
    for (String out : List.of("p", "again")) {
      Peers.run(
          LAUNCHER,
          "plan",
          Peers.shared("missions/parcel.yaml"),
          "--method",
          "paper",
          "--out",
          folder.resolve(out));
    }

    String output =
        Peers.run(
            LAUNCHER,
            "fly",
            folder.resolve("p/plan.json"),
            "--sim",
            "--speed",
            100,
            "--yes",
            "--out",
            folder.resolve("f"));

    assertThat(folder.resolve("p/plan.json"))
        .hasSameBinaryContentAs(folder.resolve("again/plan.json"));
    assertThat(output).contains("completed every hover");
  }

  /** Ctrl-C and a plain kill take the same way out of the JVM. */
  @ParameterizedTest
  @CsvSource({"false, stopped the recording", "true, was not finished"})
  void anInterruptedOrKilledFlightKeepsItsReadings(boolean forcibly, String outcome)
      throws Exception {
    PlanFolder.write(Missions.paperPlan(), Map.of(), folder);
    Path output = folder.resolve("output.txt");
    Path flight = folder.resolve("f");
    Process process =
        Peers.start(
            output, LAUNCHER, "fly", folder, "--sim", "--speed", 15, "--yes", "--out", flight);
    Pattern firstHover = Pattern.compile("Hover 1 of 6: (\\d+) readings");
    try {
      Peers.await(() -> firstHover.matcher(Files.readString(output)).find());
      assertThat(forcibly ? process.toHandle().destroyForcibly() : process.toHandle().destroy())
          .isTrue();
      process.waitFor();
    } finally {
      process.destroyForcibly();
    }

    assertThat(Files.exists(flight.resolve("report.html"))).isNotEqualTo(forcibly);
    assertThat(CommandRun.of("report", flight).succeeded().out()).contains(outcome);
    String announced =
        firstHover.matcher(Files.readString(output)).results().findFirst().orElseThrow().group(1);
    assertThat(CommandRun.of("report", flight, "--json").json().at("/hovers/0/readings").asText())
        .isEqualTo(announced);
  }
}
