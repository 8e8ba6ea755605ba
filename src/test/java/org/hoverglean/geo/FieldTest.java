package org.hoverglean.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.PolygonArea;
import org.hoverglean.BadInputException;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldTest {
  private static Parcel parcel(double... metres) {
    return new Parcel(List.of(Missions.ring(metres)));
  }

  @Property(seed = "3", tries = 100)
  void areaIsGeographicLibs(@ForAll long seed) {
    Field field = Missions.randomField(seed);
    double area = 0;
    for (Parcel parcel : field.parcels()) {
      for (int i = 0; i < parcel.rings().size(); i++) {
        PolygonArea ring = new PolygonArea(Geodesic.WGS84, false);
        parcel.rings().get(i).forEach(corner -> ring.AddPoint(corner.lat(), corner.lon()));
        area += (i == 0 ? 1 : -1) * Math.abs(ring.Compute().area);
      }
    }

    assertThat(field.areaM2()).isCloseTo(area, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"0, 180", "-16.8, -179.9999", "70, 25", "89.9, 0"})
  void aSquareKeepsItsAreaOnTheAntimeridianAndFarNorth(double lat, double lon) {
    assertThat(Field.square(new LatLon(lat, lon), 300).areaM2()).isCloseTo(90_000, within(0.01));
  }

  @Test
  void overlappingParcelsCountOnce() {
    assertThat(
            Field.of(
                    List.of(
                        parcel(0, 0, 20, 0, 20, 10, 0, 10), parcel(10, 0, 30, 0, 30, 10, 10, 10)))
                .areaM2())
        .isCloseTo(300, within(0.01));
  }

  @Test
  void aRingThatCrossesItselfIsRefusedWithThePlace() {
    assertThatThrownBy(() -> Field.of(List.of(parcel(-10, -10, 10, 10, 10, -10, -10, 10))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("self-intersection", Missions.CENTRE.toString());
  }

  @Test
  void aFieldPastTheLimitIsRefusedEvenWhenItsFirstCornerIsCentral() {
    assertThatThrownBy(() -> Field.of(List.of(parcel(0, 100, -11_000, 0, 11_000, 0))))
        .hasMessageContaining("22.0 km across; the limit is 20 km");
  }

  @Property(seed = "4", tries = 20)
  void samplesAreInsideAndCentredOnTheCentroid(@ForAll long seed) {
    Field field = Missions.randomField(seed);
    FieldSampler sampler = new FieldSampler(field);
    SplittableRandom random = new SplittableRandom(seed);

    List<Point> points = Stream.generate(() -> sampler.next(random)).limit(20_000).toList();

    assertThat(points).allMatch(field::contains);
    assertThat(points.stream().mapToDouble(Point::x).average().orElseThrow())
        .isCloseTo(field.shape().getCentroid().getX(), within(2.5));
    assertThat(points.stream().mapToDouble(Point::y).average().orElseThrow())
        .isCloseTo(field.shape().getCentroid().getY(), within(2.5));
  }
}
