package org.hoverglean.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.hoverglean.cli.CommandRun;
import org.hoverglean.testing.LoggedSite;
import org.hoverglean.testing.LoggerSites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanProcessIT {
  @TempDir Path folder;

  @Test
  void itPlansFromTheSitesFlightsAsTheCommandDoesAndStaysForTheNextPlan() throws Exception {
    new LoggedSite(folder, 0).pass(1).visit("flights/a", 60);
    Path mission = Files.writeString(folder.resolve("m.yaml"), LoggerSites.THREE);
    String at = "2026-03-02T10:00Z";
    try (ConsoleClient served = new ConsoleClient(folder)) {
      served
          .post("/api/plan", "file", "m.yaml", "text", LoggerSites.THREE, "at", "2026-03-01")
          .json();
      assertThat(
              served.await("/planning/stage", "failed|done").at("/planning/fault/message").asText())
          .contains("later contact", "under Planner");
      List<ProcessHandle> planners = ProcessHandle.current().children().toList();

      served.post("/api/plan", "file", "m.yaml", "text", LoggerSites.THREE, "at", at).json();
      assertThat(served.await("/planning/stage", "failed|done").at("/planning/notes/0").asText())
          .contains("in flights:", "42 records");
      assertThat(ProcessHandle.current().children()).containsExactlyInAnyOrderElementsOf(planners);
    }
    assertThat(folder.resolve("plans/m/plan.json"))
        .hasContent(CommandRun.of("plan", mission, "--at", at, "--json").out());
  }

  @Test
  void theWarmUpPlansItsMissionsUnlessItIsStopped() {
    PlannerWarmUp warmUp = new PlannerWarmUp();
    assertThatCode(warmUp::run).doesNotThrowAnyException();
    warmUp.stop();
    assertThatThrownBy(warmUp::run).isInstanceOf(CancellationException.class);
  }
}
