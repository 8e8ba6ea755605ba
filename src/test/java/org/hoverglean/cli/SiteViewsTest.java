package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.hoverglean.analysis.site.SiteBacklogs;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.Uplink;
import org.hoverglean.job.PlanJob;
import org.hoverglean.mission.Mission;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.store.site.Site;
import org.hoverglean.testing.LoggedSite;
import org.hoverglean.testing.LoggerSites;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code plan}, {@code report} and {@code map} make of a site's records. */
class SiteViewsTest {
  @TempDir Path site;

  @Test
  void aPlanExpectsWhatWasLeftAndWhatHasBeenLoggedSince() throws IOException {
    new LoggedSite(site, 0).pass(1).visit("flights/a", 60);
    Path mission = Files.writeString(site.resolve("mission.yaml"), LoggerSites.THREE);
    CommandRun run = CommandRun.of("plan", mission, "--at", "2026-03-02T10:00Z", "--json");
    assertThat(run.json().at("/mission/sensors/register"))
        .extracting(sensor -> sensor.path("backlog").asInt(-1))
        .containsExactly(12 + 30, -1, -1);
    assertThat(run.err())
        .contains(
            "1 sensor will have 42 records waiting at 2026-03-02 10:00 UTC",
            "2 sensors with no history there, the plan assumes 144");

    assertThat(CommandRun.of("plan", mission, "--at", "2026-03-01", "--json"))
        .matches(early -> early.status() == 2 && early.err().contains("later contact"));
    assertThat(PlanJob.usualSite(site.resolve("flights/a/next-mission.yaml"), Path.of("")))
        .contains(site.resolve("flights"));
    try (Site history = Site.open(site, Site.FlightKind.USUAL)) {
      Mission elsewhere = LoggerSites.three("47.3990", "47.4020");
      assertThat(
              SiteBacklogs.of(elsewhere, history, "flights", Optional.empty(), Instant.now())
                  .mission())
          .isEqualTo(elsewhere);
    }
  }

  @Test
  void theReportBreaksItsLinesAtGapsAndNamesThem() throws IOException {
    new LoggedSite(site, 0).pass(1).visit("a").pass(1).keepOnly(50).visit("b");
    CommandRun.of("report", site).succeeded();
    String page = Files.readString(site.resolve("report.html"));
    assertThat(page)
        .contains(
            "soil_moisture (%)",
            "soil_temperature (degC)", "is missing 22 records", "&quot;north&quot;")
        .doesNotContain("\"north\"");
    // The temperature lacks one more value.
    assertThat(
            Pattern.compile("style=\"stroke:[^>]* d=\"([^\"]*)")
                .matcher(page)
                .results()
                .map(path -> path.group(1).split("M", -1).length - 1))
        .containsExactly(2, 3);
  }

  @Test
  void aBacklogGrowsAtTheIntervalThatTheSensorReportedAndNotTheMissions() {
    LoggedSite truth = new LoggedSite(site, 0).pass(1).visit("a");
    Mission hourly = LoggerSites.three("every: 20 min", "every: 1 h");
    try (Site history = Site.open(site, Site.FlightKind.USUAL)) {
      Instant then = truth.pass(1).now();
      assertThat(
              SiteBacklogs.of(hourly, history, "flights", Optional.of(then), then)
                  .mission()
                  .sensors()
                  .register()
                  .get(0)
                  .backlog())
          .hasValue(72);
    }
  }

  @Test
  void aMapTakesEachSensorsValueNearestToItsTime() throws IOException {
    try (FlightRecorder recorder = LoggedSite.recorder(site.resolve("a"), LoggedSite.START)) {
      for (int hour = 0; hour < 3; hour++) {
        for (int sensor = 0; sensor < (hour == 1 ? 8 : 9); sensor++) {
          Uplink uplink =
              new Uplink(
                  1,
                  100 + sensor,
                  hour,
                  Optional.of(
                      Missions.at(20 * Math.floorDiv(sensor, 3), 20 * Math.floorMod(sensor, 3))),
                  List.of(0f, 100f * hour + sensor));
          recorder.setVehicleClock(0);
          recorder.add(
              List.of(
                  new Reading(uplink, 1, 1, 0, hour * 7200.0 + sensor, -70, 9, Optional.empty())),
              List.of(),
              Map.of());
        }
      }
    }
    CommandRun run =
        CommandRun.of(
            "map",
            site,
            "--value",
            "value_2",
            "--at",
            "2026-03-01T02:10",
            "--out",
            site.resolve("map"),
            "--cells",
            10,
            "--json");
    assertThat(run.json().get("time").asText()).isEqualTo("2026-03-01T02:10:00.000Z");
    assertThat(run.err()).contains("Left out: 1 sensor");
    assertThat(
            Files.readAllLines(site.resolve("map/map.csv")).stream()
                .skip(1)
                .map(row -> Double.valueOf(row.split(",", -1)[4])))
        .isNotEmpty()
        .allMatch(estimate -> estimate > 99 && estimate < 109);
    assertThat(Files.readString(site.resolve("map/map.html")))
        .contains("value_2 at 2026-03-01 02:10 UTC");
    assertThat(
            CommandRun.of("map", site, "--value", "value_2", "--cells", 10, "--json")
                .json()
                .get("time")
                .asText())
        .isEqualTo("2026-03-01T04:00:04.000Z");

    assertThat(CommandRun.of("map", site, "--value", "rain").err())
        .contains("one of \"value\", \"value_2\"");
    assertThat(
            CommandRun.of("map", site.resolve("a"), "--value", "value", "--at", "2026-04-01").err())
        .contains("from 2026-03-01 00:00 to 2026-03-01 04:00");
  }
}
