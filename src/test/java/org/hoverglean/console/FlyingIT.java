package org.hoverglean.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.hoverglean.flight.follow.FlightOutcome;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.formats.plan.PlanFolder;
import org.hoverglean.job.PlanJob;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.link.LiveLink;
import org.hoverglean.mavlink.wire.Signing;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.PlanningMethod;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.Loopback;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.RunningSim;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Flights through the routes, without a browser. */
class FlyingIT {
  @TempDir Path folder;

  private static void answer(ConsoleClient served, boolean yes) throws Exception {
    served
        .post(
            "/api/answer",
            "question",
            served.await("/flight/question/start", "true").at("/flight/question/id").asText(),
            "yes",
            yes)
        .json();
  }

  @Test
  void aFleetIsPlannedAndFlownWithOneRecalledAndWhatIsMissingIsPlanned() throws Exception {
    String mission =
        Missions.loraWith(
            "speed: 10 m/s", "speed: 10 m/s\n  count: 2", "samples: 150", "sensors: 70 %");
    try (ConsoleClient served = new ConsoleClient(folder)) {
      served
          .post("/api/plan", "file", "m.yaml", "text", mission, "method", "paper", "hovers", 6)
          .json();
      assertThat(served.await("/planning/stage", "done|failed").at("/planning/fault").toString())
          .isEmpty();
      assertThat(folder.resolve("plans/m/plan.json"))
          .content()
          .isEqualTo(
              PlanFile.toJson(
                  PlanJob.plan(
                      MissionFile.parse(mission, Path.of("m.yaml")),
                      PlanningMethod.PAPER,
                      OptionalInt.of(6),
                      step -> {})));
      served.post("/api/fly", "plan", "plans/m/plan.json", "sim", true, "speed", 50).json();
      answer(served, true);
      served.await("/flight/vehicles/1/armed", "true");
      served.post("/api/return", "vehicle", 2).json();
      JsonNode flight = served.await("/flight/stage", "ended").get("flight");

      JsonNode listed = served.get("/api/flights").json().get("flights");
      assertThat(listed).hasSize(1);
      assertThat(listed.findValuesAsText("outcome"))
          .containsExactly(FlightOutcome.COMPLETE.sentence(), FlightOutcome.INCOMPLETE.sentence());
      JsonNode replay = served.get("/api/replay", "flight", flight.get("folder").asText()).json();
      assertThat(replay.get("sorties")).hasSize(2);
      assertThat(replay.get("heard").size())
          .isPositive()
          .isEqualTo(flight.at("/feed/sensors").asInt())
          .isEqualTo(listed.at("/0/sensors").asInt());
      served.post("/api/resume", "flight", flight.get("folder").asText()).json();
      String resumed = served.await("/planning/stage", "done|failed").at("/planning/plan").asText();
      assertThat(served.get("/api/plan", "plan", resumed).json().at("/goal/earlier").asInt())
          .isEqualTo(replay.get("heard").size());
    }
  }

  @Test
  void theSortiesOfOneVehicleAddUpTowardsTheGoal() throws Exception {
    Plan plan =
        Missions.plan(Missions.paperWith("stop_time: 10 s", "stop_time: 10 s\n  endurance: 5 min"));
    assertThat(plan.sorties()).hasSize(2);
    PlanFolder.write(plan, Map.of(), folder.resolve("p"));
    try (ConsoleClient served = new ConsoleClient(folder)) {
      List<Object> flights = new ArrayList<>();
      for (int sortie = 1; sortie <= 2; sortie++) {
        assertThat(served.get("/api/plan", "plan", "p").json().path("flown")).hasSize(sortie - 1);
        served.post("/api/fly", "plan", "p", "sortie", sortie, "sim", true, "speed", 100).json();
        JsonNode transfer =
            served.await("/flight/question/start", "true").at("/flight/vehicles/0/transfer");
        assertThat(transfer.get("done").asInt())
            .isGreaterThan(plan.sortie(sortie).hovers().size())
            .isEqualTo(transfer.get("total").asInt());
        answer(served, true);
        flights.addAll(
            List.of(
                "flight", served.await("/flight/stage", "ended").at("/flight/folder").asText()));
      }
      served.post("/api/report", flights.toArray()).json();
      JsonNode feed = served.state().at("/flight/feed");
      assertThat(feed.get("hovers").asInt()).isEqualTo(plan.hovers().size());
      assertThat(Files.readAllLines(folder.resolve(flights.get(3) + "/readings.csv")))
          .hasSize(1 + feed.get("readings").asInt());
    }
  }

  @Test
  void nothingArmsWithoutTheWordAndAnotherConsoleTakesUpTheFlight() throws Exception {
    Plan plan = Missions.paperPlan();
    PlanFolder.write(plan, Map.of(), folder.resolve("p"));
    LiveLink far = new LiveLink(Loopback.address(LinkAddress.Kind.TCPIN, 0));
    LinkAddress link = Loopback.address(LinkAddress.Kind.TCPOUT, far.localPort());
    try (RunningSim unused =
        new RunningSim(SimVehicle.Firmware.ARDUPILOT, plan, far, Signing.NONE, 25)) {
      String flown;
      try (ConsoleClient served = new ConsoleClient(folder)) {
        served.post("/api/fly", "plan", "p", "link", link, "radio", "sim").json();
        String question =
            served.await("/flight/question/start", "true").at("/flight/question/id").asText();
        assertThat(
                List.of(
                    served.post("/api/return"),
                    served.post("/api/search"),
                    served.post("/api/fly", "plan", "p", "sim", true),
                    served.post("/api/answer", "question", "another", "yes", true)))
            .allMatch(answer -> answer.status() == 409);
        served.post("/api/stop").json();
        assertThat(served.post("/api/answer", "question", question, "yes", true).status())
            .isEqualTo(409);
        JsonNode cancelled = served.await("/flight/stage", "ended").get("flight");
        assertThat(cancelled.at("/result/headline").asText()).isEqualTo("Not started");
        assertThat(cancelled.at("/vehicles/0/armed").asText()).isEqualTo("false");

        served.post("/api/fly", "plan", "p", "link", link, "radio", "sim").json();
        answer(served, true);
        flown = served.await("/flight/vehicles/0/hover", "[1-3]").at("/flight/folder").asText();
        assertThat(served.post("/api/stop").status()).isEqualTo(409);
      }
      try (ConsoleClient served = new ConsoleClient(folder);
          Socket unread = served.connect();
          Socket unfinished = served.connect()) {
        assertThat(
                served.get("/api/flights").json().at("/flights/0/sorties/0/unfinished").asBoolean())
            .isTrue();
        served
            .post("/api/fly", "plan", flown, "folder", flown, "link", link, "radio", "sim")
            .json();
        // A page that has hung, on either side of its request, holds nothing up.
        unread.getOutputStream().write(served.own("GET /api/state", "").getBytes(UTF_8));
        unfinished.getOutputStream().write("GET /api/st".getBytes(UTF_8));
        served.await("/flight/vehicles/0/commanding", "false");
        served.post("/api/return").json();
        JsonNode end = served.await("/flight/stage", "ended").get("flight");
        assertThat(end.at("/feed/entries").toString())
            .contains("No return was commanded", "Hover 6 of 6");
        assertThat(end.at("/result/detail").asText()).contains("landed");
      }
    }
  }
}
