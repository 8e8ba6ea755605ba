package org.hoverglean.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import org.hoverglean.formats.Json;
import org.hoverglean.plan.Plan;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShownAlertsTest {
  private static final String ALERT = FlightRecorder.ALERT + "It is still armed.";

  @Test
  void aPageThatHasSeenEveryLineIsStillGivenTheAlerts() throws IOException {
    FlightFeed feed =
        new FlightFeed(
            Missions.paperPlan().mission().sensors(), /* listAll= */ false, text -> text);
    VehicleView view = new VehicleView(Missions.paperPlan(), 1, feed, new PendingQuestion());
    view.tell(ALERT);
    view.tell("Autopilot: ALERT: not ours");

    JsonNode answer = new ObjectMapper().readTree(Json.write(feed.since(2)));
    assertThat(answer.get("entries")).isEmpty();
    assertThat(answer.get("alerts")).map(JsonNode::asText).containsExactly("It is still armed.");
  }

  @Test
  void theListOfFlightsHasThem(@TempDir Path folder) throws IOException {
    Plan plan = Missions.paperPlan();
    FlightFolder flight = FlightFolder.create(folder.resolve("f"), plan);
    try (FlightRecorder record =
        new FlightRecorder(flight, plan.mission().sensors(), Clock.systemUTC())) {
      record.addEvent(ALERT);
    }

    try (ConsoleClient client = new ConsoleClient(folder)) {
      assertThat(client.get("/api/flights").json().at("/flights/0/alerts"))
          .map(JsonNode::asText)
          .containsExactly("It is still armed.");
    }
  }
}
