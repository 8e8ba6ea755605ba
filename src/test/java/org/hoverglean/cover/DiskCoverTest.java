package org.hoverglean.cover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hoverglean.cover.DiskCover.CoverEffort.SURVEY;
import static org.hoverglean.cover.DiskCover.CoverEffort.THOROUGH;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.hoverglean.cover.DiskCover.CoverEffort;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.Parcel;
import org.hoverglean.geo.Point;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiskCoverTest {
  private static double radius(Field field, int count, CoverEffort effort) {
    return new DiskCover(field).cover(count, effort).radiusM();
  }

  /** The best known radii, as in the paper's Table I. With 9 the plain grid is 2 % worse. */
  @ParameterizedTest
  @CsvSource({
    "1, 70.7107",
    "2, 55.9017",
    "3, 50.3891",
    "4, 35.3553",
    "6, 29.8727",
    "9, 23.0637",
    "12, 20.2276",
    "18, 16.0640",
    "19, 15.7842"
  })
  @LongCampaign
  void aSquareGetsItsBestKnownCoveringHoweverItLies(int count, double radius) {
    for (Field square : List.of(TestFields.SQUARE, TestFields.TURNED_SQUARE)) {
      assertThat(radius(square, count, THOROUGH)).isCloseTo(radius, withinPercentage(0.02));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 6, 7, 10, 12})
  void aCircleGetsItsBestKnownCovering(int count) {
    assertThat(radius(TestFields.CIRCLE, count, THOROUGH))
        .isCloseTo(TestFields.CIRCLE_RADII.get(count - 1), withinPercentage(0.05));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void aTriangleGetsItsLattice(int rows) {
    assertThat(radius(TestFields.TRIANGLE, rows * (rows + 1) / 2, THOROUGH))
        .isCloseTo(100.0 / rows, withinPercentage(0.02));
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 100})
  void aThinStripIsCutIntoEqualLengths(int count) {
    Field strip = Field.inside(Missions.ring(0, 0, 800, 600, 797.6, 603.2, -2.4, 3.2));

    assertThat(radius(strip, count, SURVEY))
        .isCloseTo(Math.hypot(500.0 / count, 2), withinPercentage(0.1));
  }

  /** Four disks on the large square and one on each small one all have the same radius. */
  @Test
  void partsFarApartGetTheDisksThatTheyNeed() {
    Field field =
        Field.of(
            List.of(
                new Parcel(List.of(TestFields.regular(4, 100, 0, 0, 0))),
                new Parcel(List.of(TestFields.regular(4, 50, 1, 3000, 0))),
                new Parcel(List.of(TestFields.regular(4, 50, 2, 0, 3000)))));

    assertThat(radius(field, 6, SURVEY)).isCloseTo(50, withinPercentage(0.1));
    assertThat(radius(field, 3, SURVEY)).isCloseTo(100, withinPercentage(0.1));
    assertThat(radius(field, 2, SURVEY)).isBetween(1500.0, 1600.0);
  }

  /** By area the strip would get one disk of the five, and it needs four. */
  @Test
  void aThinPartGetsMoreDisksThanItsAreaSuggests() {
    Field field =
        Field.of(
            List.of(
                new Parcel(List.of(TestFields.regular(4, 50, 0, 0, 0))),
                new Parcel(List.of(Missions.ring(2000, 0, 2400, 0, 2400, 2, 2000, 2)))));

    assertThat(radius(field, 5, SURVEY)).isCloseTo(Math.hypot(50, 1), withinPercentage(0.1));
  }

  @Test
  void manyDisksComeNearTheHexagonsOfAnEndlessField() {
    double hexagons = Math.sqrt(TestFields.ESTATE.areaM2() / 800 / (1.5 * Math.sqrt(3)));

    assertThat(radius(TestFields.ESTATE, 800, SURVEY) / hexagons).isBetween(1.0, 1.035);
  }

  @Test
  void aRaggedBoundaryIsCoveredAsItIsAndNotAsSimplified() {
    SplittableRandom random = new SplittableRandom(3);
    Field ragged =
        Field.inside(
            IntStream.range(0, 3000)
                .mapToObj(
                    i -> new Point(0, 0).offset(random.nextDouble(99, 100), i * Math.PI / 1500))
                .map(corner -> Missions.at(corner.x(), corner.y()))
                .toList());

    Covering covering = new DiskCover(ragged).cover(7, SURVEY);

    assertThat(covering).isEqualTo(Covering.of(ragged, covering.centres()));
    assertThat(covering.radiusM()).isBetween(49.5, 50.1);
  }

  @Test
  void theCoveringIsTheSameOnAnyThreadsAndInAnyOrder() throws Exception {
    Field field = Missions.randomField(2);
    List<Covering> alone =
        IntStream.rangeClosed(3, 8).mapToObj(n -> new DiskCover(field).cover(n, THOROUGH)).toList();
    DiskCover shared = new DiskCover(field);
    ForkJoinPool pool = new ForkJoinPool(5);

    List<Covering> together =
        pool.submit(
                () ->
                    IntStream.rangeClosed(3, 8)
                        .parallel()
                        .mapToObj(n -> shared.cover(n, THOROUGH))
                        .toList())
            .get();
    pool.shutdown();

    assertThat(together).isEqualTo(alone);
  }

  @Test
  void noDisksAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> radius(TestFields.SQUARE, 0, SURVEY));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Covering.of(TestFields.SQUARE, List.of()));
  }
}
