package org.hoverglean.analysis.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hoverglean.testing.Missions.at;
import static org.hoverglean.testing.Missions.ring;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.Parcel;
import org.hoverglean.geo.Point;
import org.hoverglean.kriging.Matern;
import org.junit.jupiter.api.Test;

public class FieldMapTest {
  public static final Optional<Matern> GIVEN = Optional.of(new Matern(1, 75, 0.5));

  /** A triangle with a hole. */
  public static final Field FIELD =
      Field.of(
          List.of(
              new Parcel(
                  List.of(ring(0, 0, 200, 0, 0, 100), ring(20, 20, 40, 20, 40, 40, 20, 40)))));

  public static List<MapSample> lattice(DoubleBinaryOperator value) {
    return IntStream.range(0, 36)
        .mapToObj(i -> new Point(i % 6 * 20, Math.floorDiv(i, 6) * 20))
        .map(p -> new MapSample(at(p.x(), p.y()), value.applyAsDouble(p.x(), p.y())))
        .toList();
  }

  @Test
  void theWorstErrorIsAtTheSharpCornerThatNoCellReaches() {
    List<MapSample> two = List.of(new MapSample(at(0, 0), 1), new MapSample(at(0, 0.002), 1));

    FieldMap map = FieldMap.of(two, FIELD, GIVEN).orElseThrow();

    assertThat(map.worstMse()).isCloseTo(2 * (1 - Math.exp(-200 / 75.0)), within(1e-4));
    assertThat(map.meanMse()).isBetween(1.0, 1.4);
    assertThat(map.fitInWords()).contains("determine");
  }

  @Test
  void aGivenCovarianceIsUsedAndTheFitStillMade() {
    List<MapSample> samples = lattice((x, y) -> Math.sin(x / 50) * Math.cos(y / 40));

    FieldMap map = FieldMap.of(samples, FIELD, GIVEN).orElseThrow();

    assertThat(map.covariance()).isEqualTo(GIVEN.orElseThrow());
    assertThat(map.nugget()).isZero();
    assertThat(map.fitted().orElseThrow().covariance().smoothness()).isGreaterThan(1);
  }

  @Test
  void tooFewPlacesGiveNoMap() {
    List<MapSample> samples = lattice((x, y) -> x);
    MapSample antipode = new MapSample(new LatLon(-47.4, -171.45), 1);

    assertThat(FieldMap.of(List.of(), FIELD, GIVEN)).isEmpty();
    assertThat(FieldMap.of(Collections.nCopies(9, samples.get(0)), FIELD, GIVEN)).isEmpty();
    assertThat(FieldMap.of(List.of(samples.get(0), antipode), FIELD, GIVEN)).isEmpty();
    assertThat(FieldMap.of(lattice((x, y) -> Double.NaN), FIELD, GIVEN)).isEmpty();
    assertThat(FieldMap.of(samples.subList(0, 4), FIELD, Optional.empty())).isEmpty();
    assertThat(FieldMap.of(samples.subList(0, 5), FIELD, Optional.empty())).isPresent();
  }

  @Test
  void equalReadingsGiveAFlatMap() {
    FieldMap map = FieldMap.of(lattice((x, y) -> 0.1), FIELD, Optional.empty()).orElseThrow();

    assertThat(map.worstMse()).isZero();
    assertThat(map.crossValidation().standardisedRmse()).isZero();
  }

  @Test
  void placesThatDifferOnlyOverTimeGiveAFlatMapWithANugget() {
    List<MapSample> twice =
        Stream.of(1, 3).flatMap(value -> lattice((x, y) -> value).stream()).toList();

    FieldMap map = FieldMap.of(twice, FIELD, Optional.empty()).orElseThrow();

    assertThat(map.nugget()).isEqualTo(2);
    assertThat(map.crossValidation().rmse()).isCloseTo(0, within(1e-12));
  }
}
