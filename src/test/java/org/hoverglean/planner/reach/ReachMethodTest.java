package org.hoverglean.planner.reach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.LongStream;
import org.hoverglean.Text;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Listening;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.plan.EarlierFlights;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.LeftOutSensor;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.RouteExtent;
import org.hoverglean.plan.check.PlanWarnings;
import org.hoverglean.planner.Planner;
import org.hoverglean.planner.PlanningMethod;
import org.hoverglean.planner.trial.SensorSampler;
import org.hoverglean.planner.trial.TrialRunner;
import org.hoverglean.sim.field.GatewayTrials;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Sites;
import org.hoverglean.testing.Tiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReachMethodTest {
  private static final String ALL = "sensors: 100 %";

  /** Three plots of four sensors. */
  private static final double[] PLOTS = {
    300, 0, 320, 10, 310, 30, 290, 20, 300, 400, 330, 410, 310, 430, 280, 390, -100, 500, -120, 510,
    -90, 530, -110, 480
  };

  @TempDir Path folder;

  private Plan plan(String yaml) {
    return plan(yaml, OptionalInt.empty());
  }

  private Plan plan(String yaml, OptionalInt hovers) {
    return Planner.plan(
        MissionFile.parse(yaml, folder.resolve("m.yaml")).mission(),
        PlanningMethod.BEST,
        hovers,
        step -> {});
  }

  private static String zone(double east, double north, int radiusM) {
    LatLon centre = Missions.at(east, north);
    return Text.format(
        "keep_out: [{lat: %.7f, lon: %.7f, radius: %d m}]\n", centre.lat(), centre.lon(), radiusM);
  }

  private static void assertKeptThroughTheGateway(Plan plan) {
    assertThat(plan.keepsItsPromise()).isTrue();
    assertThat(
            GatewayTrials.fly(plan, 200, 1, /* leavingEarly= */ true)
                .promise()
                .isRefuted(plan.mission().goal()))
        .isFalse();
  }

  @Test
  void aBeamVisitsThePlotsAndEachSensorIsInTheDiskOfItsHover() {
    Plan plan = Missions.best(Sites.register(Sites.BEAM, ALL, PLOTS));

    assertThat(plan.hovers().size()).isBetween(3, 5);
    assertThat(plan.hovers().stream().flatMap(hover -> hover.sensors().stream()))
        .containsExactlyInAnyOrderElementsOf(LongStream.rangeClosed(1, 12).boxed().toList());
    for (Hover hover : plan.hovers()) {
      assertThat(hover.radiusM()).isLessThanOrEqualTo(hover.heightM() + 1e-6);
      assertThat(hover.sensors())
          .allMatch(
              id ->
                  plan.mission()
                          .sensors()
                          .register()
                          .get(id.intValue() - 1)
                          .position()
                          .distanceTo(hover.position())
                      < hover.radiusM() - 1);
    }
    assertThat(plan.totalSeconds()).isLessThan(0.7 * plan.baseline().orElseThrow().totalSeconds());
    assertThat(plan.chances())
        .hasSize(12)
        .allSatisfy((id, chance) -> assertThat(chance).isGreaterThan(0.95));
    assertKeptThroughTheGateway(plan);
  }

  @Test
  void thePlanIsTheSameEachTimeAndReadsBackWhole() throws IOException {
    String yaml = Sites.register(Sites.WHIPS + "\n  shadowing: 4 dB", "sensors: 8", PLOTS);
    String json = PlanFile.toJson(Missions.best(yaml));

    assertThat(PlanFile.toJson(plan(yaml))).isEqualTo(json);
    assertThat(PlanFile.toJson(PlanFile.read(Files.writeString(folder.resolve("plan.json"), json))))
        .isEqualTo(json);
  }

  @Test
  void aLowerGoalLeavesOutTheDearestSensorAndNamesIt() {
    Plan plan = plan(Sites.register(Sites.BEAM, "sensors: 75 %", 100, 0, 120, 20, 90, 40, 600, 0));

    assertThat(plan.leftOut())
        .containsExactly(new LeftOutSensor(4, LeftOutSensor.Cause.NOT_NEEDED));
    assertThat(plan.statements()).contains("The goal is met sooner without sensor 4.");
    assertThat(plan.chances()).containsEntry(4L, 0.0);
    assertThat(RouteExtent.of(plan).farthestM()).isLessThan(130);
  }

  @Test
  void sensorsOutOfReachAreNamedWithTheReasonAndTheRestPlanned() {
    Plan plan =
        plan(
            Sites.register(Sites.BEAM, ALL, 100, 0, 0, 400, -4000, 0, 50, 50)
                    .replace("{id: 4,", "{id: 4, loss: 95 dB,")
                    .replace("speed: 10 m/s", "speed: 10 m/s\n  endurance: 12 min")
                + zone(0, 400, 150));

    assertThat(plan.leftOut())
        .containsExactly(
            new LeftOutSensor(2, LeftOutSensor.Cause.ZONE),
            new LeftOutSensor(3, LeftOutSensor.Cause.BATTERY),
            new LeftOutSensor(4, LeftOutSensor.Cause.WEAK));
    assertThat(plan.hovers()).singleElement().extracting(Hover::sensors).isEqualTo(List.of(1L));
    assertThat(plan.statements().get(0))
        .startsWith("The plan meets its goal")
        .contains("not counting those out of reach");
    assertThat(PlanWarnings.of(plan))
        .anyMatch(line -> line.matches("OUT OF REACH.*sensor 2\\..*keep-out zone.*"));
  }

  @Test
  void aSensorJustInsideAZoneIsHeardFromOutside() {
    Plan plan = plan(Sites.register(Sites.BEAM, ALL, 0, 300) + zone(0, 300, 40));

    assertThat(plan.leftOut()).isEmpty();
    assertThat(plan.hovers().get(0).position().distanceTo(Missions.at(0, 300))).isGreaterThan(50);
    assertKeptThroughTheGateway(plan);
  }

  @Test
  @LongCampaign
  void anOrchardIsHeardFromJustAboveTheDock() {
    Plan plan =
        plan(
            Missions.loraWith(
                Sites.BEAM, Sites.WHIPS, "count: 200", "count: 40", "samples: 150", ALL));

    assertThat(plan.hovers()).singleElement().matches(hover -> hover.heightM() < 15);
    assertThat(plan.statements()).anyMatch(line -> line.startsWith("Hardly any flight is needed"));
    assertKeptThroughTheGateway(plan);
  }

  @Test
  void whipsSeeEverySensorAboveTheLowestElevation() {
    Plan plan = plan(Sites.register(Sites.WHIPS + "\n  lowest_elevation: 20 deg", ALL, PLOTS));

    for (Hover hover : plan.hovers()) {
      assertThat(hover.sensors())
          .isNotEmpty()
          .allMatch(
              id ->
                  plan.mission()
                          .sensors()
                          .register()
                          .get(id.intValue() - 1)
                          .position()
                          .distanceTo(hover.position())
                      < hover.heightM() / Math.tan(Math.toRadians(20)));
    }
    assertKeptThroughTheGateway(plan);
  }

  @Test
  void shadowingIsPaidForWithDistanceAndNotCuredByWaiting() {
    String clear =
        Sites.register(Sites.WHIPS, ALL, PLOTS).replace("exponent: 2.7", "exponent: 3.6");
    Plan sure = plan(clear);
    Plan shadowed = plan(clear.replace(Sites.WHIPS, Sites.WHIPS + "\n  shadowing: 8 dB"));
    List<Hover> waiting =
        sure.hovers().stream()
            .map(hover -> hover.withSlots(sure.mission().radio(), true, 5.0 * hover.slots()))
            .toList();
    Plan patient =
        Plan.of(
            "best",
            shadowed.mission(),
            true,
            List.of(Missions.sortie(waiting)),
            EarlierFlights.NONE);

    assertThat(shadowed.totalSeconds()).isGreaterThan(1.1 * sure.totalSeconds());
    assertThat(
            new TrialRunner(new SensorSampler(shadowed.mission()), patient)
                .fly(patient, 200, 1)
                .promise()
                .value())
        .isLessThan(0.85);
    assertKeptThroughTheGateway(shadowed);
  }

  @Test
  @LongCampaign
  void aRidgeMustBeLookedOver() throws IOException {
    String level =
        Sites.register(Sites.WHIPS, ALL, 300, 0).replace("ceiling: 120 m", "ceiling: 40 m");
    Tiles.ridge(folder);
    Plan overTheRidge = plan(level + "terrain: N47E008.hgt\n");

    assertThat(RouteExtent.of(plan(level)).farthestM()).isLessThan(30);
    assertThat(RouteExtent.of(overTheRidge).farthestM()).isBetween(60.0, 200.0);
    assertThat(RouteExtent.of(overTheRidge).lowestM()).isBetween(10.0, 40.0);
    assertKeptThroughTheGateway(overTheRidge);
  }

  @Test
  @LongCampaign
  void aMapIsMadeFromSomeOfTheKnownSensors() {
    LatLon middle = Missions.at(200, 200);
    Plan plan =
        plan(
            Text.format(
                    "field:\n  square: {side: 402 m, lat: %.7f, lon: %.7f}\n",
                    middle.lat(), middle.lon())
                + Sites.register(
                    Sites.WHIPS + "\n  lowest_elevation: 45 deg",
                    "mse: 0.5\n  covariance: {variance: 1, range: 500 m, smoothness: 0.5}",
                    Sites.scattered(50, 400, 3)));

    assertThat(plan.leftOut()).hasSizeGreaterThan(10).noneMatch(LeftOutSensor::isOutOfReach);
    assertKeptThroughTheGateway(plan);
  }

  @Test
  void aNumberOfHoversIsKeptOrRefused() {
    String yaml = Sites.register(Sites.WHIPS + "\n  lowest_elevation: 45 deg", ALL, PLOTS);

    assertThat(plan(yaml, OptionalInt.of(6)).hovers()).hasSize(6);
    assertThatThrownBy(() -> plan(yaml, OptionalInt.of(2)))
        .isInstanceOf(UnplannableException.class)
        .hasMessageContaining("2 hovers cannot reliably");
  }

  @Test
  @LongCampaign
  void oneUnsureSensorIsGivenUpButManyMeanALowerGoal() {
    String yaml = Sites.register(Sites.WHIPS + "\n  shadowing: 6 dB", ALL, PLOTS);
    String buried = yaml.replace("  register:", "  loss: 62 dB\n  register:");

    assertThat(plan(yaml.replace("{id: 4,", "{id: 4, loss: 66 dB,")).leftOut())
        .containsExactly(new LeftOutSensor(4, LeftOutSensor.Cause.WEAK));
    String cure = catchThrowable(() -> plan(buried)).getMessage();
    assertThat(cure).contains("Ask for sensors: ");
    assertThat(
            plan(buried.replace(ALL, cure.replaceAll("(?s).*(sensors: \\d+).*", "$1")))
                .keepsItsPromise())
        .isTrue();
  }

  @Test
  void thePapersMethodCoversTheFieldWithWhipsToo() {
    Mission whips = Missions.mission(Sites.register(Sites.WHIPS, ALL, PLOTS));

    assertKeptThroughTheGateway(
        Planner.plan(whips, PlanningMethod.PAPER, OptionalInt.empty(), step -> {}));
  }

  @Test
  void whatCannotBePlannedSaysWhy() {

    assertThatThrownBy(
            () ->
                plan(
                    Sites.register(Sites.WHIPS, ALL, PLOTS)
                        .replace("  register:", "  loss: 99 dB\n  register:")))
        .hasMessageContaining("No sensor is within reach: the signal is too weak");
  }

  @Test
  void aBacklogTooLongToDownloadIsNotBlamedOnTheSignal() throws IOException {
    Path example = Path.of("missions/probes.yaml");
    String yaml =
        Files.readString(example)
            .replace("waiting: 7 d", "waiting: 240 d")
            .replace("AU915", "EU868")
            .replace("500 kHz", "125 kHz");
    Mission mission = MissionFile.parse(yaml, example).mission().with(Listening.HOVERING);

    assertThatThrownBy(
            () -> Planner.plan(mission, PlanningMethod.BEST, OptionalInt.empty(), step -> {}))
        .hasMessageContaining("are in range, but their records take longer");
  }
}
