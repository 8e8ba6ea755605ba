package org.hoverglean.planner.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.FieldSampler;
import org.hoverglean.geo.Parcel;
import org.hoverglean.mission.Limits;
import org.hoverglean.mission.Listening;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.airspace.RouteFence;
import org.hoverglean.plan.check.PlanWarnings;
import org.hoverglean.planner.Planner;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PaperMethodTest {
  private static Plan planWith(int hovers, String yaml) {
    return Planner.paperUntried(Missions.mission(yaml), OptionalInt.of(hovers));
  }

  @Test
  void aggregationTakesSixHoversAsInThePaper() {
    Plan plan = Missions.paperPlan();

    assertThat(plan.circuitSeconds()).isCloseTo(222.5, within(0.1));
    assertThat(plan.sortie(1).hovers())
        .hasSize(6)
        .allSatisfy(
            hover -> {
              assertThat(hover.slots()).isEqualTo(90);
              assertThat(hover.sinrThreshold()).isEqualTo(1);
              assertThat(hover.heightM()).isEqualTo(hover.radiusM());
              assertThat(hover.holdSeconds()).isEqualTo(21);
            });
  }

  @Test
  void estimationTakesNineHoversAsInThePaper() {
    Plan plan = Missions.plan(Missions.paperWith("samples: 250", Missions.MSE_GOAL));

    assertThat(plan.circuitSeconds()).isCloseTo(296.7, within(0.1));
    assertThat(plan.sortie(1).hovers()).hasSize(9).allMatch(hover -> hover.slots() == 73);
  }

  @Test
  void onlyTheShareOfTheVarianceMatters() {
    String scaled = "mse: 1.8\n  covariance: {variance: 9, range: 75 m}";

    assertThat(planWith(9, Missions.paperWith("samples: 250", scaled)).sortie(1).hovers())
        .allMatch(hover -> hover.slots() == 73);
  }

  @Test
  void theBestThresholdAtTwentyMetresIsThePapers() {
    Mission mission = Missions.mission(Missions.paperWith("250", "100000"));

    assertThat(
            AlohaSettings.shortest(
                    mission, mission.radio().footprint(20, 20, mission.sensors().densityPerM2()), 1)
                .sinrThreshold())
        .isCloseTo(1.88, within(0.01));
  }

  @Test
  void theSearchGoesOnPastACountThatIsWorse() {
    Map<Integer, Double> seconds =
        Missions.paperPlan().candidates().stream()
            .collect(Collectors.toMap(Plan.Candidate::hovers, Plan.Candidate::circuitSeconds));

    assertThat(seconds.get(7)).isGreaterThan(seconds.get(8));
    assertThat(Collections.min(seconds.values())).isEqualTo(seconds.get(6));
  }

  @Test
  void thePlanIsTheSameOnAnyNumberOfThreads() throws Exception {
    for (int threads : List.of(1, 7)) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      Plan plan =
          pool.submit(
                  () -> Planner.paperUntried(Missions.mission(Missions.PAPER), OptionalInt.empty()))
              .get();
      pool.shutdown();

      assertThat(PlanFile.toJson(plan)).isEqualTo(PlanFile.toJson(Missions.paperPlan()));
    }
  }

  @Test
  void askingForTheChosenCountGivesTheChosenPlan() {
    assertThat(planWith(6, Missions.PAPER).sorties()).isEqualTo(Missions.paperPlan().sorties());
  }

  @Property(seed = "13", tries = 8)
  void anyFieldIsCoveredWithinTheLimitsAndTheFence(
      @ForAll long seed, @ForAll @IntRange(min = 40, max = 140) int beamwidth) {
    Mission paper =
        Missions.mission(Missions.paperWith("90 deg", beamwidth + " deg", "-30 dBm", "-15 dBm"));
    Field field = Missions.randomField(seed);
    Mission mission =
        new Mission(
            field,
            List.of(),
            paper.sensors(),
            paper.goal(),
            paper.radio(),
            paper.vehicles(),
            new Limits(70, 25, 20, 10),
            Missions.open(field),
            Listening.HOVERING);

    Plan plan = Planner.paperUntried(mission, OptionalInt.empty());

    Sortie sortie = plan.sortie(1);
    FieldSampler sampler = new FieldSampler(field);
    SplittableRandom random = new SplittableRandom(seed);
    assertThat(
            Stream.concat(
                    Stream.generate(() -> sampler.next(random)).limit(1000),
                    field.rings(0).stream().flatMap(List::stream))
                .map(field.frame()::toLatLon))
        .allMatch(
            place ->
                sortie.hovers().stream()
                    .anyMatch(
                        hover -> hover.position().distanceTo(place) <= hover.radiusM() + 1e-4));
    assertThat(sortie.hovers())
        .allMatch(
            h ->
                h.heightM() >= 25
                    && h.heightM() <= 70
                    && h.heightM() * Math.tan(Math.toRadians(beamwidth / 2.0))
                        > h.radiusM() - 1e-4);
    assertThat(sortie.expectedUplinks()).isGreaterThanOrEqualTo(250);
    assertThat(plan.totalSeconds()).isGreaterThan(plan.circuitSeconds());
    Field fence =
        Field.of(List.of(new Parcel(List.of(RouteFence.around(plan, sortie, List.of())))));
    assertThat(
            Stream.concat(Stream.of(sortie.dock()), sortie.hovers().stream().map(Hover::position))
                .map(fence.frame()::toLocal))
        .allMatch(
            point ->
                fence.contains(point)
                    && fence.nearestOnHull(List.of(point)).distanceTo(point) > 30);
  }

  static Stream<Arguments> impossible() {
    return Stream.of(
        Arguments.of(Missions.paperWith("-30 dBm", "-90 dBm"), "goal", "raise radio.power"),
        Arguments.of(Missions.paperWith("250", "90000000"), "goal", "Ask for less"),
        Arguments.of(
            Missions.paperWith("100 m", "9 km", "0.1 /m2", "1 /ha"),
            "limits.ceiling",
            "above the ceiling of 120 m"),
        Arguments.of(
            Missions.paperWith("samples: 250", Missions.MSE_GOAL, "0.1 /m2", "10 /ha"),
            "goal.mse",
            "with every sensor heard"),
        Arguments.of(
            Missions.PAPER + "  endurance: 1 min\n", "vehicle.endurance", "too little to fly"));
  }

  @ParameterizedTest
  @MethodSource("impossible")
  @LongCampaign
  void anImpossibleGoalIsRefusedWithTheSettingToBlame(String yaml, String key, String words) {
    assertThatThrownBy(() -> Missions.plan(yaml))
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            UnplannableException.class, e -> assertThat(e.key()).isEqualTo(key));
  }

  @Test
  void aCountThatBreaksTheCeilingIsRefused() {
    assertThatThrownBy(() -> planWith(4, Missions.PAPER + "limits: {ceiling: 30 m}"))
        .hasMessageContainingAll("35.4 m", "Use more hovers");
  }

  @Test
  void aFieldThatFillsLittleOfItsDisksIsWarnedOf() {
    Mission paper = Missions.paperPlan().mission();
    Field strip = Field.of(List.of(new Parcel(List.of(Missions.ring(0, 0, 300, 0, 300, 5, 0, 5)))));
    Plan plan =
        Planner.paperUntried(
            new Mission(
                strip,
                paper.docks(),
                paper.sensors(),
                paper.goal(),
                paper.radio(),
                paper.vehicles(),
                paper.limits(),
                Missions.open(strip),
                Listening.HOVERING),
            OptionalInt.empty());

    assertThat(PlanWarnings.of(plan))
        .anyMatch(line -> line.matches(".*Expect nearer \\d\\d readings than 25\\d.*"));
    assertThat(PlanWarnings.of(Missions.paperPlan())).noneMatch(line -> line.contains("Expect"));
  }

  /** The times flown by PX4 1.17 and ArduCopter 4.7 in their simulators. */
  @ParameterizedTest
  @CsvSource({"100 m, 20 km/h, 90 deg, 255.8, 274.2", "60 m, 3 m/s, 160 deg, 108.8, 120.2"})
  void thePredictedTimeIsNearWhatBothFirmwaresFlew(
      String side, String speed, String beamwidth, double px4, double arduCopter) {
    Plan plan =
        Missions.plan(
            Missions.paperWith(
                "  stop_time: 10 s\n", "", "100 m", side, "20 km/h", speed, "90 deg", beamwidth));

    assertThat(plan.totalSeconds())
        .isCloseTo(px4, withinPercentage(10))
        .isCloseTo(arduCopter, withinPercentage(10));
  }
}
