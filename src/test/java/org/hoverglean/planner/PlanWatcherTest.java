package org.hoverglean.planner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.plan.Plan;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.PlannedInMotion;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlanWatcherTest {
  static Stream<String> missions() {
    return Stream.of(
        Missions.DISTINCT, PlannedInMotion.FIVE, "listen: moving\n" + PlannedInMotion.FIVE);
  }

  @ParameterizedTest
  @LongCampaign
  @MethodSource("missions")
  void draftsAreNearThePlanAndChangeNothingOfIt(String yaml) {
    List<Plan> drafts = new ArrayList<>();
    Plan plan =
        Planner.plan(
            Missions.mission(yaml),
            PlanningMethod.BEST,
            OptionalInt.empty(),
            new PlanWatcher() {
              @Override
              public void step(String step) {}

              @Override
              public void draft(Supplier<Optional<Plan>> draft) {
                draft.get().ifPresent(drafts::add);
              }
            });

    assertThat(PlanFile.toJson(plan)).isEqualTo(PlanFile.toJson(Missions.best(yaml)));
    assertThat(drafts)
        .isNotEmpty()
        .allSatisfy(
            draft -> {
              assertThat(draft.promise()).isEmpty();
              assertThat(draft.makespanSeconds())
                  .isCloseTo(plan.makespanSeconds(), Percentage.withPercentage(20));
            });
  }
}
