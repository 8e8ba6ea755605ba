package org.hoverglean.planner.best;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.Point;
import org.hoverglean.kriging.Matern;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Promise;
import org.hoverglean.plan.check.PlanWarnings;
import org.hoverglean.planner.Planner;
import org.hoverglean.planner.PlanningMethod;
import org.hoverglean.sim.field.GatewayTrials;
import org.hoverglean.sim.field.SimRadio;
import org.hoverglean.testing.ExactKriging;
import org.hoverglean.testing.IdealFlight;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class BestMethodTest {
  private static final String ESTIMATION = Missions.paperWith("samples: 250", Missions.MSE_GOAL);

  private static Plan plan(Mission mission) {
    return Planner.plan(mission, PlanningMethod.BEST, OptionalInt.empty(), step -> {});
  }

  /** With polygons that lie inside the disks, and a centimetre to make up for that. */
  private static void assertCovers(Plan plan) {
    Field field = plan.mission().field();
    Geometry left = field.shape();
    for (Hover hover : plan.hovers()) {
      Point centre = field.frame().toLocal(hover.position());
      left =
          left.difference(
              left.getFactory()
                  .createPoint(new Coordinate(centre.x(), centre.y()))
                  .buffer(hover.radiusM() + 0.01, 128));
      assertThat(
              hover.heightM() * Math.tan(Math.toRadians(plan.mission().radio().beamwidthDeg()) / 2))
          .isGreaterThan(hover.radiusM() - 1e-4);
    }
    assertThat(left.getArea()).isZero();
  }

  private static void assertKeepsItsPromise(Plan plan, int flights) {
    Goal goal = plan.mission().goal();
    assertThat(plan.promise().orElseThrow().isKept(goal)).isTrue();
    for (boolean leavingEarly : List.of(true, false)) {
      Promise flown = GatewayTrials.fly(plan, flights, 1, leavingEarly).promise();
      assertThat(flown.isKept(goal)).as(flown.describe(goal)).isTrue();
    }
  }

  @Test
  @LongCampaign
  void twoHundredAndFiftySensorsTakeUnder230SecondsAgainstThePapers250() {
    Plan plan = Missions.best(Missions.DISTINCT);
    assertThat(plan.circuitSeconds()).isLessThan(230);
    assertThat(plan.baseline().orElseThrow().circuitSeconds()).isCloseTo(250, within(4.0));
    assertThat(plan.acknowledged()).isTrue();
    assertThat(plan.expectedSeconds()).isLessThan(plan.totalSeconds() - 10);
    assertCovers(plan);
    assertKeepsItsPromise(plan, 600);
  }

  @Test
  @LongCampaign
  void theMapTakesUnder175SecondsAgainstThePapers297() {
    Plan plan = Missions.best(ESTIMATION);
    assertThat(plan.circuitSeconds()).isLessThan(175);
    assertThat(plan.baseline().orElseThrow().circuitSeconds()).isCloseTo(296.7, within(0.1));
    assertCovers(plan);
    assertKeepsItsPromise(plan, 800);
  }

  /** Neither the kriging nor the places are the planner's. */
  @Test
  @LongCampaign
  void theMapsErrorHoldsOnAWholeGridByExactKriging() {
    Plan plan = Missions.best(ESTIMATION);
    Matern covariance = ((Goal.Mse) plan.mission().goal()).covariance();
    List<Point> grid =
        IntStream.range(0, 81)
            .mapToObj(i -> new Point(12.5 * (i % 9) - 50, 12.5 * Math.floorDiv(i, 9) - 50))
            .toList();
    List<SummaryStatistics> errors =
        Stream.generate(SummaryStatistics::new).limit(grid.size()).toList();
    int flights = 250;
    for (int seed = 0; seed < flights; seed++) {
      List<Point> heard =
          IdealFlight.readings(plan, new SimRadio(plan.mission(), seed)).stream()
              .map(
                  reading ->
                      plan.mission().frame().toLocal(reading.uplink().position().orElseThrow()))
              .toList();
      ExactKriging exact = new ExactKriging(covariance, heard);
      IntStream.range(0, grid.size())
          .forEach(i -> errors.get(i).addValue(exact.error(grid.get(i))));
    }
    assertThat(errors)
        .allMatch(
            error -> error.getMean() < 0.2 + 2 * error.getStandardDeviation() / Math.sqrt(flights))
        .anyMatch(error -> error.getMean() > 0.18);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 6, 8, 9})
  @LongCampaign
  void otherFieldsAreCoveredAndNoSlowerThanByThePaper(int seed) {
    Plan plan = plan(VariedMissions.of(seed));
    // A plan for known sensors covers no ground, and is judged dock to dock alone.
    if (plan.mission().sensors().register().isEmpty()) {
      assertCovers(plan);
      assertThat(plan.circuitSeconds()).isLessThan(plan.baseline().orElseThrow().circuitSeconds());
    }
    assertThat(
            GatewayTrials.fly(plan, 200, 1, /* leavingEarly= */ true)
                .promise()
                .isRefuted(plan.mission().goal()))
        .isFalse();
    assertThat(plan.totalSeconds()).isLessThan(plan.baseline().orElseThrow().totalSeconds());
  }

  @Test
  @LongCampaign
  void thePlanIsTheSameOnAnyNumberOfThreadsAndReadsBack(@TempDir Path folder) throws Exception {
    String json = PlanFile.toJson(Missions.best(Missions.DISTINCT));
    ForkJoinPool five = new ForkJoinPool(5);
    try {
      assertThat(
              PlanFile.toJson(five.submit(() -> plan(Missions.mission(Missions.DISTINCT))).get()))
          .isEqualTo(json);
    } finally {
      five.shutdown();
    }
    assertThat(PlanFile.toJson(PlanFile.read(Files.writeString(folder.resolve("plan.json"), json))))
        .isEqualTo(json);
  }

  @Test
  @LongCampaign
  void aRegisterPutsTheListeningWhereTheSensorsAre() {
    Mission paper = Missions.mission(Missions.paperWith("samples: 250", "sensors: 80 %"));
    SplittableRandom random = new SplittableRandom(1);
    List<Sensors.Placed> corner =
        IntStream.range(0, 80)
            .mapToObj(
                id ->
                    new Sensors.Placed(
                        id, Missions.at(random.nextDouble(25, 50), random.nextDouble(25, 50))))
            .toList();
    Plan plan = plan(paper.with(Sensors.registered(corner, paper.field())));
    assertKeepsItsPromise(plan, 1000);
    assertThat(plan.hovers())
        .allMatch(hover -> hover.position().distanceTo(Missions.at(37, 37)) < hover.radiusM() + 18);
  }

  @Test
  @LongCampaign
  void beaconsPastTheDutyCycleAreSpreadOverMoreThanAnHour() {
    Plan plan =
        Missions.best(
            Missions.loraWith(
                "EU868",
                "EU868\n  frequency: 864 MHz",
                "samples: 150",
                "sensors: 90 %",
                "count: 200",
                "count: 400"));
    assertThat(plan.totalSeconds()).isGreaterThan(3600);
    assertThat(plan.hovers()).allMatch(hover -> hover.departure().isEmpty());
    assertThat(PlanWarnings.of(plan)).anyMatch(caution -> caution.contains("duty cycle"));
    assertKeepsItsPromise(plan, 1000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sensors: 60 | density: 0.005 /m2 | 5000 B  | has about 50 sensors
          mse: 0.2    | density: 0.004 /m2 | 5000 B  | with every sensor heard
          sensors: 95 | count: 100         | 9000 kB | out of reach
          """)
  @LongCampaign
  void aGoalThatCannotBeMetIsRefusedWithTheNearestThatCan(
      String goal, String sensors, String packet, String words) {
    UnaryOperator<String> yaml =
        text ->
            Missions.paperWith(
                "samples: 250",
                text + (text.startsWith("mse") ? "\n  covariance: {variance: 1, range: 75 m}" : ""),
                "density: 0.1 /m2",
                sensors,
                "5000 B",
                packet,
                "100 m",
                sensors.startsWith("count") ? "20 m" : "100 m");
    Throwable refusal = catchThrowable(() -> plan(Missions.mission(yaml.apply(goal))));
    assertThat(refusal)
        .isInstanceOf(UnplannableException.class)
        .hasMessageContainingAll(words, "The nearest goal");
    Plan plan =
        plan(
            Missions.mission(
                yaml.apply(
                    refusal
                        .getMessage()
                        .replaceFirst(".*can be met is (\\w+: [\\d.]*\\d).*", "$1"))));
    assertThat(plan.promise().orElseThrow().isKept(plan.mission().goal())).isTrue();
  }

  @Test
  void withNoLinkAtAnyHeightNoGoalIsOffered() {
    assertThatThrownBy(
            () -> plan(Missions.mission(Missions.paperWith("-30 dBm", "-90 dBm", "100 m", "20 m"))))
        .hasMessageContainingAll("No goal can be met", "radio.power");
  }
}
