package org.hoverglean.cover;

import java.util.List;
import org.hoverglean.geo.Point;
import org.locationtech.jts.geom.Envelope;

/** A field's edges in flat arrays, for the solver's inner loops. Edge e runs from a to b. */
final class Outline {
  final int edges;
  final double[] ax;
  final double[] ay;
  final double[] bx;
  final double[] by;
  final Envelope bounds = new Envelope();

  /** From rings that end where they start. */
  Outline(List<List<Point>> rings) {
    edges = rings.stream().mapToInt(ring -> ring.size() - 1).sum();
    ax = new double[edges];
    ay = new double[edges];
    bx = new double[edges];
    by = new double[edges];
    int e = 0;
    for (List<Point> ring : rings) {
      for (int i = 1; i < ring.size(); i++, e++) {
        ax[e] = ring.get(i - 1).x();
        ay[e] = ring.get(i - 1).y();
        bx[e] = ring.get(i).x();
        by[e] = ring.get(i).y();
        bounds.expandToInclude(ax[e], ay[e]);
      }
    }
  }

  /** The even-odd rule. A point on an edge may go either way. */
  boolean contains(double x, double y) {
    boolean inside = false;
    for (int e = 0; e < edges; e++) {
      if ((ay[e] > y) != (by[e] > y)
          && x < ax[e] + (y - ay[e]) / (by[e] - ay[e]) * (bx[e] - ax[e])) {
        inside = !inside;
      }
    }
    return inside;
  }
}
