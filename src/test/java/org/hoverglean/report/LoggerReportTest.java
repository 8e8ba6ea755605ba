package org.hoverglean.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hoverglean.analysis.SensorLosses;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.Uplink;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.gateway.records.LoggedRecord;
import org.hoverglean.mission.Measurand;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.TakeOffTime;
import org.hoverglean.radio.Dipole;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.store.StoredFlight;
import org.hoverglean.testing.KnownSensors;
import org.hoverglean.testing.LoggerSites;
import org.hoverglean.testing.LorawanSites;
import org.hoverglean.testing.Pages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report as the owner of some loggers reads it. */
class LoggerReportTest {
  private static final Instant MARCH = Instant.parse("2026-03-01T00:00:00Z");
  private static final Measurand MOISTURE = new Measurand("moisture", "m3/m3", 0.001);
  private static final Measurand RAIN = new Measurand("rain", "mm", 1);

  @TempDir Path site;

  /** A logger's answer: two records, with so many more left on it. */
  private record Answer(long sensor, Measurand measurand, double value, int left) {}

  /** Sensors 7, 8 and 9, all under one hover. */
  private static Plan plan(Mission mission) {
    return KnownSensors.plan(mission, new KnownSensors.Stop(-10, 60, 120, List.of(7L, 8L, 9L)));
  }

  private static Plan plan() {
    return plan(
        LoggerSites.three(
            "antenna: dipole",
            "antenna: dipole\n  shadowing: 4 dB\n  packet: 24 B",
            "{id: 9,",
            "{id: 9, loss: 20 dB,"));
  }

  private void fly(Plan plan, String name, int day, Answer... answers) {
    Hover hover = plan.hovers().get(0);
    try (FlightRecorder record =
        new FlightRecorder(
            FlightFolder.create(site.resolve(name), plan),
            plan.mission().sensors(),
            Clock.fixed(MARCH.plusSeconds(86_400L * day), ZoneOffset.UTC))) {
      record.setNow(FlightFact.UNDER_WAY);
      record.add(
          List.of(),
          List.of(new Epoch(1, 1, 10, 50, hover.position(), 120, hover.slots())),
          Map.of());
      for (Answer answer : answers) {
        LogId log = new LogId(answer.sensor, 1);
        long ticks = 86_400_000L * (day + 1);
        Reading reading =
            new Reading(
                new Uplink(1, answer.sensor, 0, Optional.empty(), List.of((float) answer.value)),
                1,
                1,
                answer.sensor % 10,
                11,
                -100,
                9,
                Optional.empty());
        record.add(
            answer.left == 0 ? List.of(reading) : List.of(),
            List.of(),
            Map.of(),
            new Haul(
                List.of(
                    new Contact(
                        log, 0, ticks, 11, 0.5, 0, 2L * day + 2 + answer.left, 1200, 3.6, -100, 9)),
                LongStream.range(0, 2)
                    .mapToObj(
                        i ->
                            new LoggedRecord(
                                log,
                                2L * day + i,
                                0,
                                ticks - 1_200_000 * (2 - i),
                                List.of(answer.measurand),
                                List.of(answer.value + 0.01 * (double) (i - 1))))
                    .toList(),
                List.of()));
      }
    }
  }

  private FlightReport report() {
    return FlightReport.of(List.of(site), site);
  }

  private String page() throws IOException {
    return Files.readString(site.resolve(FlightFolder.REPORT));
  }

  @Test
  void aSensorThatWasDownloadedInPartIsNeitherSilentNorWeak() throws IOException {
    fly(plan(), "a", 0, new Answer(9, MOISTURE, 0.23, 0), new Answer(8, MOISTURE, 0.22, 40));
    FlightReport report = report();

    assertThat(report.summary().silentSensors()).map(Sensors.Placed::id).containsExactly(7L);
    assertThat(SensorLosses.silentWithinReach(report.summary()))
        .map(Sensors.Placed::id)
        .containsExactly(7L);
    assertThat(report.calibration().losses())
        .map(loss -> loss.sensor().id())
        .containsExactly(7L, 9L);
    assertThat(page())
        .contains("1 sensor downloaded, goal 3", "<strong>4</strong>records downloaded")
        .containsSubsequence(
            "North gate)</td><td>Not heard",
            "8</td><td>Partly downloaded, 40 left",
            "9</td><td>Downloaded")
        .contains(">0.22</text>", ">0.21</text>")
        .doesNotContain("Slot", "slots")
        .doesNotContainPattern(Pages.BROKEN_NUMBER);
  }

  @Test
  void aMapIsOfOneQuantityAndOfTheLatestVisitWhateverTheFoldersAreCalled() throws IOException {
    fly(plan(), "march", 0, new Answer(7, MOISTURE, 0.5, 0), new Answer(8, MOISTURE, 0.5, 0));
    fly(plan(), "may", 1, new Answer(7, MOISTURE, 0.25, 0), new Answer(9, RAIN, 90, 0));

    assertThat(report().summary().mappedSensors())
        .map(StoredFlight.HeardSensor::value)
        .containsExactly(0.25, 0.5, Double.NaN);
    assertThat(page()).contains("Map of moisture (m3/m3)");
  }

  @Test
  void aStatedLossIsAddedBackToTheSignalThatIsSetAgainstTheModel() {
    Plan plan = plan();
    fly(plan, "a", 0, new Answer(9, MOISTURE, 0.2, 0));
    double groundM =
        plan.mission()
            .sensors()
            .register()
            .get(2)
            .position()
            .distanceTo(plan.hovers().get(0).position());

    assertThat(report().summary().flights().get(0).signals().get(0).dbm())
        .isCloseTo(-100 + 20 + Dipole.patternLossDb(groundM, 120), within(1e-6));
  }

  @Test
  void lorawanHasNoFiguresOfSlotsAndItsPlanSaysWhenToTakeOff(@TempDir Path missions)
      throws IOException {
    Plan plan =
        KnownSensors.plan(LoggerSites.three(), KnownSensors.stop(0, 80))
            .forMission(LorawanSites.mission(missions, LorawanSites.times(3, "lht65n,20 min")))
            .takingOff(new TakeOffTime(MARCH.getEpochSecond(), 1200));
    assertThat(PlanPage.render(plan))
        .contains("Take off at 2026-03-01 00:00:00 UTC")
        .doesNotContain("Slots");

    fly(plan, "a", 0);
    assertThat(report().summary().warnings()).isEmpty();
    assertThat(page()).doesNotContain("Slot", "slots");
    List<String> csv = Files.readAllLines(site.resolve("hovers.csv"));
    List<String> header = List.of(csv.get(0).replace("\"", "").split(",", -1));
    assertThat(
            Stream.of("slots", "theorem_1", "slot_success")
                .map(key -> csv.get(1).split(",", -1)[header.indexOf(key)]))
        .containsOnly("");
  }
}
