package org.hoverglean.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hoverglean.formats.mission.MissionText;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.mission.Listening;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * From the request for a plan to the first route that the page is sent, and to the final plan. Each
 * case has a console of its own: once with its planner warmed up, as after a few seconds on the
 * page, and once with none started. {@code -Dmissions=a.yaml,b.yaml} adds missions, and {@code
 * -Donly=PATTERN} chooses among them by name.
 */
class FirstPlanBenchmark {
  @TempDir Path parent;

  @Test
  void theFirstRouteComesWithinASecondAndAHalf() throws Exception {
    Path folder = Files.createDirectories(parent.resolve("missions"));
    Map<String, String> missions = new LinkedHashMap<>();
    missions.put("paper, samples", Missions.PAPER);
    missions.put("paper, sensors", Missions.paperWith("samples: 250", "sensors: 250"));
    missions.put(
        "paper, map",
        Missions.paperWith("samples: 250", "mse: 0.2\n  covariance: {variance: 1, range: 75 m}"));
    for (String name :
        ("missions/probes.yaml," + System.getProperty("missions", "")).split(",", 0)) {
      Path file = Path.of(name).toAbsolutePath();
      List<Path> named = new ArrayList<>();
      MissionText mission = MissionText.read(file, named::add);
      var unused = mission.parse();
      for (Path needed : named) {
        Path copy = folder.resolve(file.getParent().relativize(needed)).normalize();
        Files.createDirectories(copy.getParent());
        Files.copy(needed, copy, StandardCopyOption.REPLACE_EXISTING);
      }
      missions.put(file.getFileName().toString(), mission.text());
    }
    System.out.println(
        "| mission | listen | first route (CPU) | its flight time / final | routes | final plan |"
            + " first route, cold |");
    List<Double> firsts = new ArrayList<>();
    missions.keySet().removeIf(name -> !name.matches(System.getProperty("only", ".*")));
    for (Map.Entry<String, String> mission : missions.entrySet()) {
      for (Listening way : Listening.values()) {
        String text =
            new MissionText(mission.getValue(), folder.resolve("m.yaml"), named -> {})
                .with("listen", "\"" + way + "\"")
                .text();
        try (ConsoleClient warm = new ConsoleClient(parent);
            ConsoleClient cold = new ConsoleClient(parent)) {
          while (!warm.post("/api/warm").json().get("warm").asBoolean()) {
            Thread.sleep(200);
          }
          double busy = plannerSeconds();
          long start = System.nanoTime();
          JsonNode news = firstNews(warm, text);
          double first = since(start);
          busy = plannerSeconds() - busy;
          JsonNode end = warm.await("/planning/stage", "done|failed").get("planning");
          double last = since(start);
          assertThat(end.get("stage").asText()).as(end.toString()).isEqualTo("done");
          double seconds = PlanFile.read(parent.resolve("plans/m")).makespanSeconds();
          start = System.nanoTime();
          firstNews(cold, text);
          System.out.println(
              format(
                  "| %s | %s | %.2f s (%.2f s) | %.2f | %d | %.1f s | %.2f s |",
                  mission.getKey(),
                  way,
                  first,
                  busy,
                  news.at("/draft/longest").asDouble(seconds) / seconds,
                  end.get("drafts").asInt() + 1,
                  last,
                  since(start)));
          firsts.add(first);
        }
      }
    }
    assertThat(firsts).allMatch(seconds -> seconds <= 1.5);
  }

  private static double since(long start) {
    return (double) (System.nanoTime() - start) / 1e9;
  }

  /** Of processor time, which other work on the computer does not lengthen. */
  private static double plannerSeconds() {
    return (double)
            ProcessHandle.current()
                .children()
                .flatMap(child -> child.info().totalCpuDuration().stream())
                .mapToLong(Duration::toMillis)
                .sum()
        / 1000;
  }

  /** As the page asks: the first draft, or the end if there is none. */
  private static JsonNode firstNews(ConsoleClient served, String text) throws IOException {
    served.post("/api/plan", "file", "missions/m.yaml", "text", text).json();
    while (true) {
      JsonNode news = served.get("/api/planning").json();
      if (!news.get("draft").isNull() || !news.at("/planning/stage").asText().equals("running")) {
        return news;
      }
    }
  }
}
