package org.hoverglean.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;

class LocalFrameTest {
  @Property(seed = "1", tries = 500)
  void agreesWithGeographicLibAnywhereOnEarth(
      @ForAll @DoubleRange(min = -89, max = 89) double lat,
      @ForAll @DoubleRange(min = -180, max = 180) double lon,
      @ForAll @DoubleRange(min = 0, max = 360) double azimuth,
      @ForAll @DoubleRange(min = 0, max = 20_000) double metres) {
    GeodesicData far = Geodesic.WGS84.Direct(lat, lon, azimuth, metres);
    LatLon there = new LatLon(far.lat2, far.lon2);
    LocalFrame frame = new LocalFrame(new LatLon(lat, lon));

    Point point = frame.toLocal(there);

    assertThat(point.distanceTo(new Point(0, 0).offset(metres, Math.toRadians(90 - azimuth))))
        .isLessThan(1e-6 + 5e-6 * metres);
    assertThat(frame.origin().distanceTo(there)).isCloseTo(metres, within(0.01));
    assertThat(frame.toLatLon(point).distanceTo(there)).isLessThan(1e-6);
  }

  @Property(seed = "2")
  void everyWirePositionSurvivesDegrees(
      @ForAll @IntRange(min = -900_000_000, max = 900_000_000) int lat,
      @ForAll @IntRange(min = -1_800_000_000, max = 1_800_000_000) int lon) {
    LatLon position = LatLon.fromE7(lat, lon).orElseThrow();

    assertThat(List.of(position.latE7(), position.lonE7())).containsExactly(lat, lon);
    assertThat(position.rounded()).isEqualTo(position);
  }
}
