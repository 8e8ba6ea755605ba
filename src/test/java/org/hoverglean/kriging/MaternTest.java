package org.hoverglean.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hoverglean.geo.Field;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;

class MaternTest {
  @Property(seed = "12", tries = 300)
  void matchesTheClosedFormsAtHalfIntegers(
      @ForAll @DoubleRange(min = 0, max = 1000) double distance) {
    double x = distance / 50;

    assertThat(new Matern(2, 50, 0.5 + 1e-12).correlation(distance))
        .isCloseTo(Math.exp(-x), within(1e-9));
    assertThat(new Matern(2, 50, 1.5).correlation(distance))
        .isCloseTo((1 + x) * Math.exp(-x), within(1e-9));
    assertThat(new Matern(2, 50, 2.5).correlation(distance))
        .isCloseTo((1 + x + x * x / 3) * Math.exp(-x), within(1e-9));
  }

  @Test
  void atSmoothnessOneItIsTheTabulatedBesselFunction() {
    Matern covariance = new Matern(1, 10, 1);

    assertThat(covariance.correlation(10)).isCloseTo(0.6019072301972345, within(1e-12));
    assertThat(covariance.distanceAt(0.6019072301972345)).isCloseTo(10, within(1e-8));
  }

  /**
   * A square's corner has its nearest sensor 1/√λ away on average, and the others help a little.
   */
  @Test
  void theErrorFloorIsALittleUnderWhatTheNearestSensorAloneLeaves() {
    double nearestAlone = 1 - Math.exp(-2 * Math.sqrt(1 / 0.1) / 75);

    double floor = ErrorFloor.of(Field.square(Missions.CENTRE, 100), 0.1, new Matern(3, 75, 0.5));

    assertThat(floor / 3).isBetween(0.7 * nearestAlone, 1.05 * nearestAlone);
  }
}
