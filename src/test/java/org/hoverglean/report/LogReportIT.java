package org.hoverglean.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.hoverglean.BadInputException;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.export.ReportJson;
import org.hoverglean.geo.LatLon;
import org.hoverglean.plan.EarlierFlights;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.Planner;
import org.hoverglean.planner.routing.SortieRouter;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.store.RelatedFlights;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.Recordings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Reports of logs that real firmware wrote. */
class LogReportIT {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.hoverglean.testing.Recordings#all")
  void everyLogGivesAPageAndExports(Path log) throws IOException {
    LogReport report = new LogReport(log, OptionalInt.empty(), Optional.empty());
    report.write(folder);

    assertThat(new ObjectMapper().readTree(ReportJson.of(report.log())).get("messages").asLong())
        .isPositive();
    assertThat(folder.resolve("report.html"))
        .content(UTF_8)
        .contains("Flight report")
        .doesNotContain("NaN", "Infinity");
    assertThat(
            new ObjectMapper().readTree(folder.resolve("flight.geojson").toFile()).has("features"))
        .isTrue();
  }

  /** A plan with the hovers that the ArduCopter recording flew, and one that it did not. */
  private static Plan recordedPlan() throws IOException {
    JsonNode truth =
        new ObjectMapper()
            .readTree(Peers.shared("recordings/arducopter/main_flight_truth.json").toFile());
    Plan plan =
        Planner.paperUntried(
            Missions.mission(
                Missions.PAPER.replace("47.397742", "-35.363261").replace("8.545594", "149.16523")),
            OptionalInt.of(7));

    List<Hover> hovers = new ArrayList<>(plan.hovers());
    for (int i = 0; i < 6; i++) {
      JsonNode flown = truth.get("hover_locations").get(i);
      Hover h = hovers.get(i);
      hovers.set(
          i,
          new Hover(
              new LatLon(flown.get("lat").asDouble(), flown.get("lon").asDouble()),
              h.heightM(),
              h.radiusM(),
              h.slots(),
              h.sinrThreshold(),
              h.transmitProbability(),
              h.listenSeconds(),
              h.holdSeconds(),
              h.slotSuccess(),
              h.rounds(),
              h.wakeDbm(),
              h.contention(),
              h.departure()));
    }
    return Plan.of(
        "paper",
        plan.mission(),
        false,
        SortieRouter.sorties(plan.mission(), plan.mission().docks(), hovers, false, true),
        EarlierFlights.NONE);
  }

  @Test
  void aLogIsHeldAgainstAPlan() throws IOException {
    LogReport report =
        new LogReport(
            Peers.shared("recordings/arducopter/main_flight.BIN"),
            OptionalInt.empty(),
            Optional.of(recordedPlan()));
    report.write(folder);

    assertThat(report.verdict().headline()).isEqualTo("6 of the plan's 7 hovers flown");
    assertThat(report.remarks()).contains("The vehicle was never seen at hover 7.");
    assertThat(folder.resolve("report.html"))
        .content(UTF_8)
        .contains("<td>missed</td>")
        .doesNotContain("Slot success");
  }

  /** A flight's folder whose telemetry is a recording with 30 s of it lost. */
  private Path flight(String tlog) throws IOException {
    Plan plan = recordedPlan();
    FlightFolder flight = FlightFolder.create(folder.resolve("f"), plan);
    try (FlightRecorder record =
        new FlightRecorder(flight, plan.mission().sensors(), Clock.systemUTC())) {
      List<Recordings.Timed> frames = Recordings.read(tlog);
      double middle = frames.get(frames.size() / 2).seconds();
      frames.stream()
          .filter(timed -> Math.abs(timed.seconds() - middle) > 15)
          .forEach(
              timed ->
                  record.log(
                      timed.frame(),
                      Instant.ofEpochSecond(1_797_850_000L)
                          .plusMillis((long) (1e3 * (timed.seconds() - middle)))));
    }
    return flight.path();
  }

  @ParameterizedTest
  @CsvSource({
    "arducopter/main_flight, arducopter/main_flight.BIN, px4/01-main-flight.ulg",
    "px4/01-main-flight, px4/01-main-flight.ulg, arducopter/main_flight.BIN"
  })
  void anOnboardLogFillsTheTelemetrysGapAndAnotherFlightsIsRefused(
      String tlog, String own, String other) throws IOException {
    Path flight = flight(tlog);
    assertThat(FlightSummary.read(new RelatedFlights(List.of(flight))).differences())
        .anyMatch(sentence -> sentence.contains("1 gap in flight"));

    FlightSummary joined =
        FlightReport.write(List.of(flight, Peers.shared("recordings/" + own)), flight);

    assertThat(joined.differences()).noneMatch(sentence -> sentence.contains("gap"));
    assertThat(flight.resolve("report.html")).content(UTF_8).contains("is joined, with");
    assertThatThrownBy(
            () ->
                FlightSummary.read(
                    new RelatedFlights(List.of(flight, Peers.shared("recordings/" + other)))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("does not match");
  }
}
