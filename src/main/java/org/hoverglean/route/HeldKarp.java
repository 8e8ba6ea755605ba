package org.hoverglean.route;

/** The exact cheapest tour, by dynamic programming over sets of stops: time grows as n²·2ⁿ. */
final class HeldKarp {
  private HeldKarp() {}

  /** The order of the stops, which ends with the last row of the cost matrix. */
  static int[] solve(double[][] cost) {
    int base = cost.length - 1;
    int sets = 1 << base;
    // For a set of stops and one of them: the cheapest way from the base through the set to it.
    double[][] best = new double[sets][base];
    for (int set = 1; set < sets; set++) {
      for (int end = 0; end < base; end++) {
        if ((set >> end & 1) == 1) {
          int rest = set & ~(1 << end);
          int before = cheapestBefore(end, rest, best, cost);
          best[set][end] = (rest == 0 ? 0 : best[rest][before]) + cost[before][end];
        }
      }
    }
    int[] order = new int[cost.length];
    order[base] = base;
    int set = sets - 1;
    for (int place = base - 1; place >= 0; place--) {
      order[place] = cheapestBefore(order[place + 1], set, best, cost);
      set &= ~(1 << order[place]);
    }
    return order;
  }

  /** The member of a set to come to a stop from, or the base when the set is empty. */
  private static int cheapestBefore(int stop, int set, double[][] best, double[][] cost) {
    int choice = cost.length - 1;
    double least = Double.MAX_VALUE;
    for (int left = set; left != 0; left &= left - 1) {
      int member = Integer.numberOfTrailingZeros(left);
      double total = best[set][member] + cost[member][stop];
      if (total < least) {
        least = total;
        choice = member;
      }
    }
    return choice;
  }
}
