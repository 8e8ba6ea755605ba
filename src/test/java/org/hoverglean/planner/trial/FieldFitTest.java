package org.hoverglean.planner.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Plan;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@LongCampaign
class FieldFitTest {
  private static final String SHARE = Missions.loraWith("samples: 150", "sensors: 80 %");

  /** The plan's hovers over a field whose truth is otherwise. */
  private static FieldFit fit(Plan plan, int sensors, double exponent, long seed) {
    Mission mission = plan.mission();
    SplittableRandom random = new SplittableRandom(seed).split();
    List<HoverUplinks> asked =
        plan.hovers().stream()
            .map(hover -> new HoverUplinks(hover, hover.slots(), List.of()))
            .toList();
    return FieldFit.of(
        mission,
        plan.acknowledged(),
        TrialFlight.again(
            List.of(asked),
            new SensorSampler(mission),
            mission.radio().withPathLoss(exponent),
            plan.acknowledged(),
            new SensorSampler(mission).scatter(sensors, random),
            random));
  }

  static Stream<Arguments> worlds() {
    Plan share = Missions.best(SHARE);
    return Stream.of(
        Arguments.of(share, 200, 2.7),
        Arguments.of(share, 80, 3.2),
        Arguments.of(share, 450, 2.3),
        Arguments.of(Missions.paperPlan(), 400, 3.2),
        Arguments.of(Missions.paperPlan(), 1000, 2.8));
  }

  @ParameterizedTest(name = "{1} sensors, exponent {2}")
  @MethodSource("worlds")
  void theIntervalsHoldTheTruth(Plan plan, int sensors, double exponent) {
    int flights = Integer.getInteger("flights", 2);
    RunningStats counts = new RunningStats();
    RunningStats exponents = new RunningStats();
    RunningStats width = new RunningStats();
    for (int seed = 1; seed <= flights; seed++) {
      FieldFit fit = fit(plan, sensors, exponent, seed);
      fit.sensors().ifPresent(count -> counts.add((count.value() - sensors) / count.error()));
      fit.sensors().ifPresent(count -> width.add(count.error() / count.value()));
      exponents.add(
          (fit.exponent().orElseThrow().value() - exponent) / fit.exponent().orElseThrow().error());
      assertThat(fit.exponent().orElseThrow().error()).isLessThan(0.05);
    }
    System.out.println(
        format(
            "%d sensors told on %d of %d flights, to %.1f %%. In standard errors, the count is off"
                + " by %.2f ± %.2f and the exponent by %.2f ± %.2f.",
            sensors,
            counts.count(),
            flights,
            100 * width.mean(),
            counts.mean(),
            counts.deviation(),
            exponents.mean(),
            exponents.deviation()));
    assertThat(counts.count()).isPositive();
    assertThat(Math.abs(counts.mean())).isLessThan(2);
    assertThat(Math.abs(exponents.mean())).isLessThan(2);
  }

  @Test
  void aHandfulOfUplinksTellsNothing() {
    FieldFit fit = fit(Missions.best(SHARE), 12, 2.7, 1);
    assertThat(fit.sensors()).isEmpty();
    assertThat(fit.exponent()).isEmpty();
  }

  @Test
  void aCrowdFarBeyondTheStatedOneIsNotGuessedAt() {
    assertThat(fit(Missions.best(SHARE), 5000, 2.7, 1).sensors()).isEmpty();
  }
}
