package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

// It mostly waits on the clock, so it goes first and the others compute meanwhile.
@Order(1)
class FlyCommandTest {
  @TempDir Path folder;
  private Path plan;

  @BeforeEach
  void writePlan() throws IOException {
    plan = Files.writeString(folder.resolve("plan.json"), PlanFile.toJson(Missions.paperPlan()));
  }

  @Test
  void aSimulatedFlightLeavesAFolderThatIsRebuiltAndNeverOverwritten() throws IOException {
    Path flight = folder.resolve("f");

    CommandRun run =
        CommandRun.with(
                "y\n",
                Map.of(),
                "fly",
                plan,
                "--sim",
                "--speed",
                300,
                "--autopilot",
                "ardupilot",
                "--out",
                flight)
            .succeeded();

    Path page = flight.resolve("report.html");
    assertThat(run.out()).contains("Report: " + page);
    String first = Files.readString(page);
    Files.delete(page);
    JsonNode report = CommandRun.of("report", flight, "--json").json();
    assertThat(page).hasContent(first);
    assertThat(report.get("hovers")).hasSize(6);
    assertThat(report.get("unreadable_bytes").asInt()).isZero();
    assertThat(report.get("readings").asInt())
        .isEqualTo(Files.readAllLines(flight.resolve("readings.csv")).size() - 1)
        .isBetween(190, 310);

    byte[] database = Files.readAllBytes(flight.resolve("flight.sqlite"));
    assertThat(
            Stream.of(
                CommandRun.of("fly", plan, "--sim", "--yes", "--out", flight),
                CommandRun.of("demo", "--out", flight),
                CommandRun.of("plan", "missions/demo.yaml", "--out", flight)))
        .allMatch(refused -> refused.status() == 2);
    assertThat(flight.resolve("flight.sqlite")).hasBinaryContent(database);
  }

  @Test
  @LongCampaign
  void speedChangesNeitherTheHoversNorTheReadings() throws IOException {
    List<JsonNode> reports = new ArrayList<>();
    for (int speed : List.of(40, 1000)) {
      CommandRun.of(
              "fly",
              plan,
              "--sim",
              "--yes",
              "--seed",
              5,
              "--speed",
              speed,
              "--out",
              folder.resolve("f" + speed))
          .succeeded();
      reports.add(CommandRun.of("report", folder.resolve("f" + speed), "--json").json());
    }

    assertThat(reports.get(1).get("readings").asInt())
        .isCloseTo(reports.get(0).get("readings").asInt(), within(8));
    assertThat(reports.get(1).get("flown_s").asDouble())
        .isCloseTo(reports.get(0).get("flown_s").asDouble(), within(2.0));
    assertThat(reports)
        .allSatisfy(
            report -> assertThat(report.findValuesAsText("slots")).hasSize(6).containsOnly("90"));
  }

  @Test
  void withNobodyToAnswerNothingStarts() throws IOException {
    CommandRun run =
        CommandRun.of("fly", plan, "--sim", "--speed", 100, "--out", folder.resolve("f"));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("--yes answers for you");
    assertThat(
            CommandRun.of("report", folder.resolve("f"), "--json").json().get("flown_s").asDouble())
        .isZero();
  }

  @Test
  void typingROrdersAReturn() {
    CommandRun run =
        CommandRun.typedAfter(
            "Hover 1 of 6",
            "x\nr\n",
            Map.of(),
            "fly",
            plan,
            "--sim",
            "--yes",
            "--speed",
            50,
            "--out",
            folder.resolve("f"));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("commanded a return, and the vehicle is returning");
  }

  @Test
  void whatWasTypedBeforeTheQuestionIsNoAnswer() {
    Terminal terminal =
        new Terminal(
            new BufferedReader(new StringReader("y\n")),
            new PrintWriter(new StringWriter()),
            new PrintWriter(new StringWriter()),
            /* interactive= */ false,
            /* keyboard= */ true,
            Map.of());

    assertThat(new TerminalOperator(terminal, /* alwaysYes= */ false).ask("Take off?").join())
        .isFalse();
  }
}
