package org.hoverglean.formats.mission;

import static org.hoverglean.Text.format;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hoverglean.BadInputException;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.mission.Sensors;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** The field of a mission that gives only a register. */
final class FieldAroundSensors {
  /** It reaches this far past its sensors. */
  private static final double FIELD_MARGIN_M = 10;

  private FieldAroundSensors() {}

  static Field of(List<Sensors.Placed> register) {
    List<LatLon> places = register.stream().map(Sensors.Placed::position).toList();
    // The median, since one stray position would drag a mean away from all the others.
    LatLon middle = new LatLon(median(places, LatLon::lat), median(places, LatLon::lon));
    Sensors.Placed farthest =
        Collections.max(
            register, Comparator.comparingDouble(sensor -> sensor.position().distanceTo(middle)));
    if (farthest.position().distanceTo(middle) > Field.MAX_WIDTH_M) {
      throw new BadInputException(
          format(
              "Sensor %s is %.0f km from the middle of the others; a site is at most %.0f km"
                  + " across.",
              farthest.label(),
              farthest.position().distanceTo(middle) / 1000,
              Field.MAX_WIDTH_M / 1000),
          "Correct its position, or split the sensor list.");
    }
    LocalFrame frame = LocalFrame.around(places);
    Geometry hull =
        new GeometryFactory().createMultiPointFromCoords(frame.coordinates(places)).convexHull();
    return Field.inside(
        frame.positions(hull.buffer(FIELD_MARGIN_M, 2)).stream().map(LatLon::rounded).toList());
  }

  private static double median(List<LatLon> places, ToDoubleFunction<LatLon> coordinate) {
    return places.stream().mapToDouble(coordinate).sorted().toArray()[places.size() / 2];
  }
}
