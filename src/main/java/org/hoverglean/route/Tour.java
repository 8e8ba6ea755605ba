package org.hoverglean.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hoverglean.geo.Point;

/**
 * A closed tour: its stops in order, and the seconds that its legs take, the closing one included.
 */
public record Tour(List<Point> stops, double seconds) {
  /** The most stops for which {@link #quickest} is exact. */
  public static final int EXACT_UP_TO = 12;

  public Tour {
    stops = List.copyOf(stops);
  }

  /** The quickest tour found through one or more points. The same points give the same tour. */
  public static Tour quickest(List<Point> points, Kinematics vehicle) {
    int n = points.size();
    double[][] cost = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        cost[i][j] = vehicle.legSeconds(points.get(i).distanceTo(points.get(j)));
      }
    }
    int[] order = n <= EXACT_UP_TO ? HeldKarp.solve(cost) : new TourSearch(cost).solve();
    return new Tour(
        Arrays.stream(order).mapToObj(points::get).toList(), TourSearch.length(order, cost));
  }

  /** The stops in flight order, with the tour opened at the leg where a dock adds least time. */
  public List<Point> from(Point dock, Kinematics vehicle) {
    int first = 0;
    double least = Double.MAX_VALUE;
    for (int i = 0; i < stops.size(); i++) {
      Point out = stops.get(i);
      Point back = stops.get(Math.floorMod(i - 1, stops.size()));
      double added =
          vehicle.legSeconds(dock.distanceTo(out))
              + vehicle.legSeconds(back.distanceTo(dock))
              - vehicle.legSeconds(back.distanceTo(out));
      if (added < least) {
        least = added;
        first = i;
      }
    }
    List<Point> order = new ArrayList<>(stops);
    Collections.rotate(order, -first);
    return order;
  }
}
