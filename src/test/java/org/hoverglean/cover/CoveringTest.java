package org.hoverglean.cover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.Parcel;
import org.hoverglean.geo.Point;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.algorithm.construct.LargestEmptyCircle;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

class CoveringTest {
  private static final Field SQUARE = Field.square(Missions.CENTRE, 100);

  /** JTS's search for the farthest inner point, and a fine walk along the boundary. */
  private static double searchedRadius(Field field, List<Point> centres) {
    Geometry sites =
        new GeometryFactory()
            .createMultiPointFromCoords(
                centres.stream().map(c -> new Coordinate(c.x(), c.y())).toArray(Coordinate[]::new));
    Coordinate inner =
        new LargestEmptyCircle(sites, field.shape(), 0.02).getCenter().getCoordinate();
    return Stream.concat(
            Stream.of(inner).filter(c -> field.contains(new Point(c.x, c.y))),
            Arrays.stream(Densifier.densify(field.shape().getBoundary(), 0.05).getCoordinates()))
        .mapToDouble(
            c -> centres.stream().mapToDouble(new Point(c.x, c.y)::distanceTo).min().orElseThrow())
        .max()
        .orElseThrow();
  }

  private static List<Point> randomCentres(long seed, int count) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(
            () -> new Point(random.nextDouble(-130, 200), random.nextDouble(-130, 130)))
        .limit(count)
        .toList();
  }

  @Property(seed = "5", tries = 60)
  void theRadiusIsTheFarthestPointForAnyCentres(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int count) {
    Field field = Missions.randomField(seed);
    List<Point> centres = randomCentres(seed, count);

    assertThat(Covering.of(field, centres).radiusM() - searchedRadius(field, centres))
        .isBetween(-1e-9, 0.06);
  }

  @Property(seed = "6", tries = 15)
  void aSolvedCoveringOfAnyShapeIsExactAndNotWasteful(
      @ForAll long seed, @ForAll @IntRange(min = 8, max = 40) int count) {
    Field field = Missions.randomField(seed);

    Covering covering = new DiskCover(field).cover(count, DiskCover.Effort.SURVEY);

    assertThat(covering.centres()).hasSize(count);
    assertThat(covering.radiusM() - searchedRadius(field, covering.centres()))
        .isBetween(-1e-9, 0.06);
    assertThat(count * Math.PI * Math.pow(covering.radiusM(), 2) / field.areaM2())
        .isBetween(1.0, 3.5);
  }

  @Property(seed = "7", tries = 100)
  void centresOnOneCircleLeaveItsMiddleFarthest(
      @ForAll @IntRange(min = 6, max = 60) int count,
      @ForAll @DoubleRange(min = 0, max = 1) double turn) {
    List<Point> ring =
        IntStream.range(0, count)
            .mapToObj(i -> new Point(0, 0).offset(50, turn + 2 * Math.PI * i / count))
            .toList();

    assertThat(Covering.of(SQUARE, ring).radiusM()).isCloseTo(50, within(1e-6));
  }

  @Test
  void repeatedCentresChangeNothing() {
    assertThat(
            Covering.of(SQUARE, List.of(new Point(25, 0), new Point(-25, 0), new Point(25, 0)))
                .radiusM())
        .isCloseTo(Math.hypot(25, 50), within(1e-5));
  }

  @Property(seed = "8", tries = 50)
  void theGradientIsTheSlopeOfTheSoftRadius(@ForAll long seed) {
    FarPoints far = new FarPoints(new Outline(Missions.randomField(seed).rings(0)), 12);
    double[] centres = Covering.flatten(randomCentres(seed, 12));
    double[] gradient = new double[centres.length];
    double value = far.softRadius(centres, 10, gradient);

    for (int i = 0; i < centres.length; i++) {
      double[] moved = centres.clone();
      moved[i] += 1e-6;
      assertThat((far.softRadius(moved, 10, new double[centres.length]) - value) / 1e-6)
          .isCloseTo(gradient[i], within(1e-4));
    }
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
    "12, 20.2276"
  })
  void aSquareGetsItsBestKnownCovering(int count, double radius) {
    assertThat(new DiskCover(SQUARE).cover(count, DiskCover.Effort.THOROUGH).radiusM())
        .isCloseTo(radius, withinPercentage(0.02));
  }

  @Test
  void aThinStripIsCutIntoEqualLengths() {
    Field strip =
        Field.of(List.of(new Parcel(List.of(Missions.ring(0, 0, 1000, 0, 1000, 4, 0, 4)))));

    assertThat(new DiskCover(strip).cover(10, DiskCover.Effort.THOROUGH).radiusM())
        .isCloseTo(Math.hypot(50, 2), withinPercentage(0.5));
  }
}
