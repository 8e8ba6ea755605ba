package org.hoverglean.cover;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the points of a field that may be the farthest from a set of centres.
 *
 * <p>Within one centre's Voronoi cell the distance is convex, so it peaks at a corner of the cell's
 * share of the field: a corner of the field, a place where a bisector meets an edge, or a Voronoi
 * vertex inside the field. The largest of these distances is the covering radius, exact to
 * rounding. Each also has a gradient in the one, two or three centres that define it. Not
 * thread-safe.
 */
final class FarPoints {
  private static final int NONE = -1;

  private final Outline outline;
  private final Cell cell;
  private final int[] westToEast;
  private double[] centres = {};
  private double radius;

  private int count;
  private double[] distance = new double[64];
  // Three entries for each far point: a centre, and the distance's slope in its x and y.
  private int[] owner = new int[3 * 64];
  private double[] slopeX = new double[3 * 64];
  private double[] slopeY = new double[3 * 64];

  FarPoints(Outline outline, int centreCount) {
    this.outline = outline;
    cell = new Cell(centreCount);
    westToEast = IntStream.range(0, centreCount).toArray();
  }

  /** The covering radius of centres given as x and y in turn. */
  double measure(double[] centres) {
    this.centres = centres;
    count = 0;
    radius = 0;
    sortWestToEast();
    for (int rank = 0; rank < westToEast.length; rank++) {
      buildCell(rank);
      if (cell.size > 0) {
        addVoronoiVertices(westToEast[rank]);
        addEdgePoints(westToEast[rank]);
      }
    }
    return radius;
  }

  /**
   * A smooth stand-in for the covering radius, with its gradient: the soft maximum of the far
   * distances, which exceeds the radius by a few times {@code softness}.
   */
  double softRadius(double[] centres, double softness, double[] gradient) {
    measure(centres);
    Arrays.fill(gradient, 0);
    double total = 0;
    for (int p = 0; p < count; p++) {
      double exponent = (distance[p] - radius) / softness;
      if (exponent > -20) {
        double weight = StrictMath.exp(exponent);
        total += weight;
        for (int k = 3 * p; k < 3 * p + 3 && owner[k] != NONE; k++) {
          gradient[2 * owner[k]] += weight * slopeX[k];
          gradient[2 * owner[k] + 1] += weight * slopeY[k];
        }
      }
    }
    if (total == 0) {
      return radius;
    }
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] /= total;
    }
    return radius + softness * StrictMath.log(total);
  }

  /** Insertion sort, since centres move little between calls. */
  private void sortWestToEast() {
    for (int i = 1; i < westToEast.length; i++) {
      int moved = westToEast[i];
      int j = i;
      for (; j > 0 && x(westToEast[j - 1]) > x(moved); j--) {
        westToEast[j] = westToEast[j - 1];
      }
      westToEast[j] = moved;
    }
  }

  private void buildCell(int rank) {
    int i = westToEast[rank];
    cell.reset(outline.bounds, x(i), y(i));
    boolean west = true;
    boolean east = true;
    for (int step = 1; west || east; step++) {
      west = west && cutWith(i, rank - step);
      east = east && cutWith(i, rank + step);
    }
  }

  /** Returns whether centres farther on in this direction could still cut the cell. */
  private boolean cutWith(int i, int rank) {
    if (rank < 0 || rank >= westToEast.length) {
      return false;
    }
    int j = westToEast[rank];
    cell.cut(j, x(j), y(j));
    return (x(j) - x(i)) * (x(j) - x(i)) <= 4 * cell.reachSquared;
  }

  private void addVoronoiVertices(int i) {
    for (int corner = 0; corner < cell.size; corner++) {
      int j = cell.neighbour[corner];
      int k = cell.neighbour[corner == 0 ? cell.size - 1 : corner - 1];
      double px = cell.x[corner];
      double py = cell.y[corner];
      // The cell with the lowest index speaks for a vertex that several share.
      if (j > i && k > i && outline.contains(px, py)) {
        double shareI = cross(j, k, px, py);
        double shareJ = cross(k, i, px, py);
        double shareK = cross(i, j, px, py);
        add(px, py, i, shareI, j, shareJ, k, shareK);
      }
    }
  }

  private void addEdgePoints(int i) {
    double reach = Math.sqrt(cell.reachSquared);
    double west = x(i) - reach;
    double east = x(i) + reach;
    double south = y(i) - reach;
    double north = y(i) + reach;
    Outline o = outline;
    for (int e = 0; e < o.edges; e++) {
      boolean outOfReach =
          (o.ax[e] < west && o.bx[e] < west)
              || (o.ax[e] > east && o.bx[e] > east)
              || (o.ay[e] < south && o.by[e] < south)
              || (o.ay[e] > north && o.by[e] > north);
      if (!outOfReach) {
        addEnds(i, o.ax[e], o.ay[e], o.bx[e] - o.ax[e], o.by[e] - o.ay[e]);
      }
    }
  }

  /** Adds the ends of the part of an edge that lies in the cell. */
  private void addEnds(int i, double ax, double ay, double alongX, double alongY) {
    double enter = 0;
    double leave = 1;
    int enteredFrom = NONE;
    int leftFor = NONE;
    for (int side = 0; side < cell.size && enter <= leave; side++) {
      int j = cell.neighbour[side];
      if (j == Cell.BOX) {
        continue;
      }
      double dx = x(j) - x(i);
      double dy = y(j) - y(i);
      double beyond = dx * (ax - (x(i) + x(j)) / 2) + dy * (ay - (y(i) + y(j)) / 2);
      double rate = dx * alongX + dy * alongY;
      if (rate == 0 && beyond > 0) {
        return;
      } else if (rate < 0 && -beyond / rate > enter) {
        enter = -beyond / rate;
        enteredFrom = j;
      } else if (rate > 0 && -beyond / rate < leave) {
        leave = -beyond / rate;
        leftFor = j;
      }
    }
    if (enter > leave) {
      return;
    }
    // The edge's end is the next edge's start, and where it leaves this cell it enters another.
    double px = ax + enter * alongX;
    double py = ay + enter * alongY;
    if (enteredFrom == NONE) {
      add(px, py, i, 1, NONE, 0, NONE, 0);
    } else {
      int j = enteredFrom;
      double shareI = (x(j) - px) * alongX + (y(j) - py) * alongY;
      double shareJ = (px - x(i)) * alongX + (py - y(i)) * alongY;
      add(px, py, i, shareI, j, shareJ, NONE, 0);
    }
    if (leftFor != NONE) {
      radius = Math.max(radius, distance(i, ax + leave * alongX, ay + leave * alongY));
    }
  }

  /** Adds a far point whose distance answers to its centres in the given proportions. */
  private void add(
      double px, double py, int i, double shareI, int j, double shareJ, int k, double shareK) {
    double d = distance(i, px, py);
    radius = Math.max(radius, d);
    double scale = 1 / ((shareI + shareJ + shareK) * d);
    if (!Double.isFinite(scale)) {
      return;
    }
    if (count == distance.length) {
      distance = Arrays.copyOf(distance, 2 * count);
      owner = Arrays.copyOf(owner, 6 * count);
      slopeX = Arrays.copyOf(slopeX, 6 * count);
      slopeY = Arrays.copyOf(slopeY, 6 * count);
    }
    setSlope(3 * count, i, shareI * scale, px, py);
    setSlope(3 * count + 1, j, shareJ * scale, px, py);
    setSlope(3 * count + 2, k, shareK * scale, px, py);
    distance[count++] = d;
  }

  private void setSlope(int entry, int centre, double factor, double px, double py) {
    owner[entry] = centre;
    if (centre != NONE) {
      slopeX[entry] = factor * (x(centre) - px);
      slopeY[entry] = factor * (y(centre) - py);
    }
  }

  private double cross(int i, int j, double px, double py) {
    return (x(i) - px) * (y(j) - py) - (y(i) - py) * (x(j) - px);
  }

  private double distance(int i, double px, double py) {
    return Math.sqrt((x(i) - px) * (x(i) - px) + (y(i) - py) * (y(i) - py));
  }

  private double x(int centre) {
    return centres[2 * centre];
  }

  private double y(int centre) {
    return centres[2 * centre + 1];
  }
}
