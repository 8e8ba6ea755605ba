package org.hoverglean.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hoverglean.Text.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hoverglean.geo.Point;
import org.hoverglean.plan.LeftOutSensor;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.trial.CoverageForecast;
import org.hoverglean.testing.KnownSensors;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.MovingPlans;
import org.hoverglean.testing.Pages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanPageTest {
  @Test
  void itStatesThePromiseTheChoiceAndTheSaving() {
    Plan plan = Missions.best(Missions.DISTINCT);
    assertThat(PlanPage.render(plan))
        .contains(
            "Meets its goal: 250 sensors on 95 % of flights",
            "Chance that a sensor is heard", "less circuit than the paper")
        .contains(
            format(
                "<td>%.1f s</td>",
                plan.baseline().orElseThrow().circuitSeconds() - plan.circuitSeconds()))
        .containsOnlyOnce(
            format(
                "<g class=\"chosen\"><title>%d hovers: %.1f s",
                plan.hovers().size(), plan.circuitSeconds()))
        .doesNotContain("<script", "://", "{{")
        .doesNotContainPattern(Pages.BROKEN_NUMBER);
  }

  @Test
  void eachKnownSensorIsMarkedByItsChanceAndThoseLeftOutGiveTheirReason(@TempDir Path folder)
      throws IOException {
    Plan plan =
        KnownSensors.plan(
                KnownSensors.mission(folder, Missions.CENTRE, "", 0, 50, 10, 50, 20, 50, 300, 0),
                KnownSensors.stop(0, 50, 1, 2, 3))
            .withSensors(
                List.of(new LeftOutSensor(4, LeftOutSensor.Cause.ZONE)),
                Map.of(1L, 0.999, 2L, 0.949, 3L, 0.2, 4L, 0.0));

    assertThat(PlanPage.render(plan))
        .containsPattern("class=\"likely\"[^>]*><title>1: chance 99 %<")
        .containsPattern("class=\"doubtful\"[^>]*><title>2: chance 94 %<")
        .containsPattern("class=\"unlikely\"[^>]*><title>3: chance 20 %<")
        .containsPattern(
            "class=\"left-out\"[^>]*><title>4: chance 0 %; left out because a keep-out zone")
        .containsSubsequence("<td>0 %</td><td>a keep-out zone", "<td>20 %", "<td>94 %", "<td>99 %")
        .doesNotContain("Chance that a sensor is heard", "Number of hovers", "{{");
  }

  /** An independent simulation of this plan gave 0.14 at the very corners and 0.05 inside. */
  @Test
  void theErrorMapIsWorstAtTheCorners() {
    Plan plan = Missions.plan(Missions.paperWith("samples: 250", Missions.MSE_GOAL));
    CoverageForecast forecast = CoverageForecast.of(plan).orElseThrow();
    ToDoubleFunction<Predicate<Point>> mean =
        where ->
            IntStream.range(0, forecast.values().length)
                .filter(i -> where.test(forecast.places().get(i)))
                .mapToDouble(i -> forecast.values()[i])
                .average()
                .orElseThrow();
    assertThat(mean.applyAsDouble(p -> Math.abs(p.x()) > 47 && Math.abs(p.y()) > 47))
        .isBetween(0.095, 0.14);
    assertThat(mean.applyAsDouble(p -> Math.abs(p.x()) < 30 && Math.abs(p.y()) < 30))
        .isCloseTo(0.05, within(0.012));
    assertThat(PlanPage.render(plan)).contains("Predicted mean squared error", "Planned for");
  }

  @Test
  void aMovingPlanShowsItsSwathsSpeedsAndHeights() {
    String page =
        PlanPage.render(MovingPlans.along(Missions.mission(Missions.PAPER), MovingPlans.LOOP));

    assertThat(page)
        .contains(
            "<strong>6</strong>listening legs",
            "Height over time",
            "<td>10 to 28</td><td>10 to 28</td><td>54</td><td>5.5</td>",
            "<td>76</td><td>3.0</td>")
        .doesNotContain(">Hover", "Circuit", "{{")
        .doesNotContainPattern(Pages.BROKEN_NUMBER);
    assertThat(page.split("<polygon class=\"disk\"", -1)).hasSize(1 + 6);
  }
}
