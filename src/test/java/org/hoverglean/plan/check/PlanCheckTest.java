package org.hoverglean.plan.check;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.OptionalDouble;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Surroundings;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.mission.Wind;
import org.hoverglean.plan.Plan;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;

class PlanCheckTest {
  @Test
  void aPlanIsRefusedInAWindThatItsVehicleCannotFlyAgainst() {
    Plan plan = Missions.paperPlan();
    Mission calm = plan.mission();
    Mission gale =
        calm.with(
            new Surroundings(calm.keepOuts(), calm.terrain(), new Wind(29, OptionalDouble.of(90))));
    assertThatThrownBy(() -> PlanCheck.require(plan.forMission(gale)))
        .isInstanceOf(UnplannableException.class)
        .hasMessageContaining("A wind of 29.0 m/s");
  }

  @Test
  void aDockWithTheWrongSignIsExplained() {
    LatLon slipped = new LatLon(Missions.CENTRE.lat(), -Missions.CENTRE.lon());
    assertThatThrownBy(
            () -> Mission.requireNear(Missions.paperPlan().mission().field(), slipped, "The dock"))
        .hasMessageContaining("longitude has the wrong sign");
  }
}
