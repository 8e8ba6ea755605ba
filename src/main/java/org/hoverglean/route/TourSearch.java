package org.hoverglean.route;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A cheap tour through many stops with symmetric costs, by iterated local search: 2-opt among near
 * neighbours, restarted after seeded swaps of two short stretches. Needs at least eight stops.
 */
final class TourSearch {
  private static final int NEIGHBOURS = 8;
  private static final int KICKS_PER_STOP = 30;
  private static final int LONGEST_STRETCH = 25;
  private static final double GAIN = 1e-9;

  private final double[][] cost;
  private final int n;
  private final int[][] near;
  private final int[] order;
  private final int[] place;
  private final Deque<Integer> unsettled = new ArrayDeque<>();

  TourSearch(double[][] cost) {
    this.cost = cost;
    n = cost.length;
    near = IntStream.range(0, n).mapToObj(stop -> nearest(stop, cost)).toArray(int[][]::new);
    order = IntStream.range(0, n).toArray();
    place = order.clone();
  }

  private static int[] nearest(int stop, double[][] cost) {
    return IntStream.range(0, cost.length)
        .filter(other -> other != stop)
        .boxed()
        .sorted(Comparator.comparingDouble(other -> cost[stop][other]))
        .limit(NEIGHBOURS)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  static double length(int[] order, double[][] cost) {
    double sum = cost[order[order.length - 1]][order[0]];
    for (int i = 1; i < order.length; i++) {
      sum += cost[order[i - 1]][order[i]];
    }
    return sum;
  }

  int[] solve() {
    startWithNearestNeighbours();
    IntStream.range(0, n).forEach(unsettled::add);
    settle();
    int[] best = order.clone();
    double least = length(best, cost);
    SplittableRandom random = new SplittableRandom(n);
    for (int kick = 0; kick < KICKS_PER_STOP * n; kick++) {
      swapStretches(random);
      settle();
      double length = length(order, cost);
      if (length < least + GAIN) {
        least = length;
        System.arraycopy(order, 0, best, 0, n);
      } else {
        for (int i = 0; i < n; i++) {
          put(best[i], i);
        }
      }
    }
    return best;
  }

  private void startWithNearestNeighbours() {
    for (int i = 1; i < n; i++) {
      int nearest = i;
      for (int j = i + 1; j < n; j++) {
        if (cost[order[i - 1]][order[j]] < cost[order[i - 1]][order[nearest]]) {
          nearest = j;
        }
      }
      swap(i, nearest);
    }
  }

  private void swapStretches(SplittableRandom random) {
    int longest = Math.min(LONGEST_STRETCH, n / 2 - 1);
    int start = random.nextInt(n);
    int middle = start + 1 + random.nextInt(longest);
    int end = middle + 1 + random.nextInt(longest);
    for (int cut : new int[] {start, middle, end}) {
      unsettled.add(at(cut - 1));
      unsettled.add(at(cut));
    }
    reverse(start, middle - 1);
    reverse(middle, end - 1);
    reverse(start, end - 1);
  }

  private void settle() {
    while (!unsettled.isEmpty()) {
      int stop = unsettled.remove();
      if (!improve(stop, 1)) {
        improve(stop, -1);
      }
    }
  }

  /** Tries to replace the leg that leaves a stop in one direction by a leg to a near neighbour. */
  private boolean improve(int a, int direction) {
    int b = at(place[a] + direction);
    for (int c : near[a]) {
      int d = at(place[c] + direction);
      if (cost[a][c] + cost[b][d] < cost[a][b] + cost[c][d] - GAIN) {
        reverse(place[direction > 0 ? b : c], place[direction > 0 ? c : b]);
        Collections.addAll(unsettled, a, b, c, d);
        return true;
      }
    }
    return false;
  }

  /** Reverses the places from one to another, both included, going round the end if need be. */
  private void reverse(int from, int to) {
    int swaps = (Math.floorMod(to - from, n) + 1) / 2;
    for (int k = 0; k < swaps; k++) {
      swap(Math.floorMod(from + k, n), Math.floorMod(to - k, n));
    }
  }

  private void swap(int i, int j) {
    int stop = order[i];
    put(order[j], i);
    put(stop, j);
  }

  private void put(int stop, int i) {
    order[i] = stop;
    place[stop] = i;
  }

  private int at(int i) {
    return order[Math.floorMod(i, n)];
  }
}
