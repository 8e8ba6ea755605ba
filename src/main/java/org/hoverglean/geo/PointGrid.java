package org.hoverglean.geo;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** Points in square buckets, for finding those near a place. Threads may share one. */
public final class PointGrid {
  private static final double POINTS_PER_BUCKET = 3;

  private final double[] xs;
  private final double[] ys;
  private final double west;
  private final double south;
  private final double side;
  private final int columns;
  private final int rows;
  private final int[] starts;
  private final int[] members;

  /** Takes over the arrays, which hold the coordinates of each point in turn. */
  public PointGrid(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
    Envelope bounds = new Envelope();
    for (int i = 0; i < xs.length; i++) {
      bounds.expandToInclude(xs[i], ys[i]);
    }
    west = bounds.getMinX();
    south = bounds.getMinY();
    double buckets = 1 + xs.length / POINTS_PER_BUCKET;
    // Points along a line have no area, and must not get buckets without end.
    side =
        Math.max(
            Math.sqrt(bounds.getArea() / buckets), Math.max(bounds.maxExtent(), 1e-3) / buckets);
    columns = (int) (bounds.getWidth() / side) + 1;
    rows = (int) (bounds.getHeight() / side) + 1;
    starts = new int[columns * rows + 1];
    int[] bucketOf = new int[xs.length];
    for (int i = 0; i < xs.length; i++) {
      bucketOf[i] = row(ys[i]) * columns + column(xs[i]);
      starts[bucketOf[i]]++;
    }
    for (int bucket = 1; bucket < starts.length; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    members = new int[xs.length];
    for (int i = xs.length - 1; i >= 0; i--) {
      members[--starts[bucketOf[i]]] = i;
    }
  }

  public static PointGrid of(List<Point> points) {
    return new PointGrid(
        points.stream().mapToDouble(Point::x).toArray(),
        points.stream().mapToDouble(Point::y).toArray());
  }

  public int size() {
    return xs.length;
  }

  public double x(int point) {
    return xs[point];
  }

  public double y(int point) {
    return ys[point];
  }

  public double distanceSquared(int point, double x, double y) {
    return (xs[point] - x) * (xs[point] - x) + (ys[point] - y) * (ys[point] - y);
  }

  private int column(double x) {
    return Math.max(0, Math.min(columns - 1, (int) ((x - west) / side)));
  }

  private int row(double y) {
    return Math.max(0, Math.min(rows - 1, (int) ((y - south) / side)));
  }

  /** The points within a distance, in no order that callers may rely on. */
  public int[] within(double x, double y, double distance) {
    int left = column(x - distance);
    int right = column(x + distance) + 1;
    int bottom = row(y - distance);
    int top = row(y + distance);
    int most = 0;
    for (int row = bottom; row <= top; row++) {
      most += starts[row * columns + right] - starts[row * columns + left];
    }
    int[] found = new int[most];
    int count = 0;
    for (int row = bottom; row <= top; row++) {
      for (int at = starts[row * columns + left]; at < starts[row * columns + right]; at++) {
        // Written out, since the quick compiler would call distanceSquared for each point.
        int point = members[at];
        double east = xs[point] - x;
        double north = ys[point] - y;
        if (east * east + north * north <= distance * distance) {
          found[count++] = point;
        }
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** The nearest few points, nearest first; all of them if there are fewer. */
  public int[] nearest(double x, double y, int count) {
    int wanted = Math.min(count, size());
    int[] near = new int[0];
    for (double reach = side * Math.sqrt(1 + wanted / 4.0); near.length < wanted; reach *= 1.5) {
      near = within(x, y, reach);
    }
    // A float's bits sort as it does, and leave room for the index.
    long[] keys = new long[near.length];
    for (int i = 0; i < near.length; i++) {
      keys[i] =
          (long) Float.floatToRawIntBits((float) distanceSquared(near[i], x, y)) << 32 | near[i];
    }
    Arrays.sort(keys);
    int[] nearest = new int[wanted];
    Arrays.setAll(nearest, i -> (int) keys[i]);
    return nearest;
  }
}
