package org.hoverglean.cover;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.Point;

/** Disks of one radius that cover a field. The radius, in metres, is exact for these centres. */
public record Covering(List<Point> centres, double radiusM) {
  public Covering {
    centres = List.copyOf(centres);
  }

  /** Measures the distance to the point of the field that is farthest from any of the centres. */
  public static Covering of(Field field, List<Point> centres) {
    FarPoints far = new FarPoints(new Outline(field.rings(0)), centres.size());
    return new Covering(centres, far.measure(flatten(centres)));
  }

  /** x and y of each point in turn, as the solver works on them. */
  static double[] flatten(List<Point> points) {
    return points.stream().flatMapToDouble(p -> DoubleStream.of(p.x(), p.y())).toArray();
  }

  static List<Point> points(double[] flat) {
    return IntStream.range(0, flat.length / 2)
        .mapToObj(i -> new Point(flat[2 * i], flat[2 * i + 1]))
        .toList();
  }
}
