package org.hoverglean.cover;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.FieldSampler;
import org.hoverglean.geo.Point;

/** First guesses at where the centres go. */
final class Layouts {
  private static final int CANDIDATES_PER_CENTRE = 12;

  private final Field field;
  private final FieldSampler sampler;

  Layouts(Field field) {
    this.field = field;
    sampler = new FieldSampler(field);
  }

  /** Random centres that keep their distance: each is the loneliest of a few draws. */
  double[] scattered(int count, SplittableRandom random) {
    return fillUp(new ArrayList<>(), count, random);
  }

  /** A hexagonal lattice along one of the field's edges: the best pattern far from any boundary. */
  double[] lattice(int count, SplittableRandom random) {
    List<Point> hull = field.hullCorners();
    int edge = random.nextInt(hull.size());
    Point from = hull.get(edge);
    Point to = hull.get((edge + 1) % hull.size());
    double angle = StrictMath.atan2(to.y() - from.y(), to.x() - from.x());
    Point anchor = sampler.next(random);
    double spacing = Math.sqrt(field.areaM2() / count * 2 / Math.sqrt(3));
    double extent = field.bounds().getDiameter();
    // Thin or scattered fields would need a huge lattice, and it would not suit them.
    if (extent / spacing > 6 * Math.sqrt(count)) {
      return scattered(count, random);
    }
    List<Point> inside = latticeInField(anchor, angle, spacing, extent);
    while (inside.size() > count) {
      spacing *= 1.01;
      inside = latticeInField(anchor, angle, spacing, extent);
    }
    return fillUp(inside, count, random);
  }

  private List<Point> latticeInField(Point anchor, double angle, double spacing, double extent) {
    double cos = StrictMath.cos(angle);
    double sin = StrictMath.sin(angle);
    double rowGap = spacing * Math.sqrt(3) / 2;
    int steps = (int) (extent / rowGap) + 1;
    List<Point> inside = new ArrayList<>();
    for (int row = -steps; row <= steps; row++) {
      for (int column = -steps; column <= steps; column++) {
        double along = (column + 0.5 * (row & 1)) * spacing;
        double across = row * rowGap;
        Point point =
            new Point(
                anchor.x() + along * cos - across * sin, anchor.y() + along * sin + across * cos);
        if (field.bounds().contains(point.x(), point.y()) && field.contains(point)) {
          inside.add(point);
        }
      }
    }
    return inside;
  }

  private double[] fillUp(List<Point> centres, int count, SplittableRandom random) {
    while (centres.size() < count) {
      Point loneliest = sampler.next(random);
      double widestGap = 0;
      for (int draw = 0; draw < CANDIDATES_PER_CENTRE && !centres.isEmpty(); draw++) {
        Point candidate = sampler.next(random);
        double gap = Double.MAX_VALUE;
        for (Point centre : centres) {
          gap = Math.min(gap, centre.distanceTo(candidate));
        }
        if (gap > widestGap) {
          widestGap = gap;
          loneliest = candidate;
        }
      }
      centres.add(loneliest);
    }
    return Covering.flatten(centres);
  }
}
