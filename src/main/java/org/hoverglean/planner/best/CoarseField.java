package org.hoverglean.planner.best;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.Point;
import org.hoverglean.geo.PointGrid;
import org.hoverglean.mission.Mission;

/** The field at the scale of one size of disk: its boundary, its sensors and a map's needs. */
final class CoarseField {
  /** No disk is smaller, so that a vehicle a little off its hover still has it in the beam. */
  private static final double LEAST_RADIUS_M = 1;

  private static final double CLUMPS_PER_RADIUS = 4;

  private static final long FAR_SQUARES = 1 << 20;

  private final BoundaryIndex boundary;
  private final PointGrid clumps;
  private final double[] sensors;
  private final double clumpM;
  private final Optional<MapNeeds.NeedGrid> needs;

  /** {@code expected} are points that each stand for the same number of sensors. */
  CoarseField(Mission mission, PointGrid expected, Optional<MapNeeds> mapNeeds, double radiusM) {
    Field field = mission.toCover();
    boundary = new BoundaryIndex(field, radiusM / 500);
    clumpM = radiusM / CLUMPS_PER_RADIUS;
    Map<Long, double[]> sums = new LinkedHashMap<>();
    for (int i = 0; i < expected.size(); i++) {
      long key = square(expected.x(i)) * 1_000_003 + square(expected.y(i));
      double[] sum = sums.computeIfAbsent(key, unused -> new double[3]);
      sum[0]++;
      sum[1] += expected.x(i);
      sum[2] += expected.y(i);
    }
    clumps =
        PointGrid.of(
            sums.values().stream()
                .map(sum -> new Point(sum[1] / sum[0], sum[2] / sum[0]))
                .toList());
    sensors =
        sums.values().stream()
            .mapToDouble(sum -> sum[0] * mission.meanSensors() / expected.size())
            .toArray();
    needs = mapNeeds.map(map -> map.places(radiusM));
  }

  BoundaryIndex boundary() {
    return boundary;
  }

  /** As a floor, which the quick compiler has no instruction for. */
  private long square(double metres) {
    return (long) (metres / clumpM + FAR_SQUARES) - FAR_SQUARES;
  }

  /** {@code within} is its own boundary, or the true one. */
  CellContents under(HoverChoice[] choices, int own, int[] others, BoundaryIndex within) {
    HoverChoice choice = choices[own];
    PowerCell cell = new PowerCell(choices, own, others, within.bounds());
    double radius = Math.max(LEAST_RADIUS_M, cell.reachM(within));
    double[] rings = new double[LinkTable.RINGS];
    double inCell = 0;
    for (int clump : clumps.within(choice.x(), choice.y(), radius + clumpM / 2)) {
      double squared = clumps.distanceSquared(clump, choice.x(), choice.y());
      boolean ours = cell.holds(clumps.x(clump), clumps.y(clump));
      // A clump on the rim is partly in, so that the count changes smoothly with the disk.
      double inside =
          sensors[clump] * (ours ? 1 : Math.min(1, 0.5 + (radius - Math.sqrt(squared)) / clumpM));
      double ring = ringAt(squared, radius);
      int inner = (int) ring;
      rings[inner] += inside * (1 - (ring - inner));
      rings[inner + 1] += inside * (ring - inner);
      inCell += ours ? sensors[clump] : 0;
    }
    int[] ours =
        needs.map(places -> places.within(cell, choice, radius)).orElseGet(() -> new int[0]);
    double[] needRings = new double[ours.length];
    double[] wanted = new double[ours.length];
    for (int i = 0; i < ours.length; i++) {
      MapNeeds.Need need = needs.orElseThrow().need(ours[i]);
      needRings[i] = ringAt(need.meanSquaredDistanceTo(choice), radius);
      wanted[i] = need.dose();
    }
    return new CellContents(radius, cell.neighbours(), rings, inCell, needRings, wanted);
  }

  private static double ringAt(double distanceSquared, double radius) {
    return Math.min(0.999_999, distanceSquared / (radius * radius)) * (LinkTable.RINGS - 1);
  }
}
