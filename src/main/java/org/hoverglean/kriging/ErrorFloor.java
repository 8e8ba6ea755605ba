package org.hoverglean.kriging;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.Point;

/**
 * The mean squared error that is left at a field's worst corner when every sensor has been heard.
 * No flight can do better.
 *
 * <p>It is the simple-kriging error from the nearest sensors, averaged over seeded draws of where
 * they lie, at the sharpest corners of the field's hull. Sampling leaves it uncertain by about 10
 * %.
 */
public final class ErrorFloor {
  private static final int CORNERS = 4;
  private static final int DRAWS = 60;
  private static final int NEIGHBOURS = 8;
  private static final int MAX_TRIES = 20_000;

  /** Keeps the matrix positive definite when a smooth field makes near sensors all but equal. */
  private static final double JITTER = 1e-9;

  private ErrorFloor() {}

  public static double of(Field field, double densityPerM2, Matern covariance) {
    double worst = 0;
    for (Point corner : sharpestCorners(field.hullCorners())) {
      SplittableRandom random = new SplittableRandom(1);
      double sum = 0;
      for (int draw = 0; draw < DRAWS; draw++) {
        sum += error(corner, nearestSensors(field, corner, densityPerM2, random), covariance);
      }
      worst = Math.max(worst, sum / DRAWS);
    }
    return worst;
  }

  private static List<Point> sharpestCorners(List<Point> hull) {
    int n = hull.size();
    return IntStream.range(0, n)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                i -> -cosine(hull.get((i + n - 1) % n), hull.get(i), hull.get((i + 1) % n))))
        .limit(CORNERS)
        .map(hull::get)
        .toList();
  }

  private static double cosine(Point before, Point corner, Point after) {
    double a = corner.distanceTo(before);
    double b = corner.distanceTo(after);
    double c = before.distanceTo(after);
    return (a * a + b * b - c * c) / (2 * a * b);
  }

  /**
   * Walks outwards through a Poisson process, in which the swept area grows by exponential steps.
   */
  private static List<Point> nearestSensors(
      Field field, Point from, double density, SplittableRandom random) {
    List<Point> sensors = new ArrayList<>();
    double extent = field.bounds().getDiameter();
    double area = 0;
    for (int tries = 0;
        tries < MAX_TRIES && sensors.size() < NEIGHBOURS && area < Math.PI * extent * extent;
        tries++) {
      area -= StrictMath.log(1 - random.nextDouble()) / density;
      Point sensor = from.offset(Math.sqrt(area / Math.PI), random.nextDouble(2 * Math.PI));
      if (field.contains(sensor)) {
        sensors.add(sensor);
      }
    }
    return sensors;
  }

  private static double error(Point target, List<Point> sensors, Matern covariance) {
    int n = sensors.size();
    if (n == 0) {
      return covariance.variance();
    }
    RealMatrix among = new Array2DRowRealMatrix(n, n);
    RealVector toTarget = new ArrayRealVector(n);
    for (int i = 0; i < n; i++) {
      toTarget.setEntry(i, covariance.correlation(target.distanceTo(sensors.get(i))));
      among.setEntry(i, i, 1 + JITTER);
      for (int j = 0; j < i; j++) {
        among.setEntry(i, j, covariance.correlation(sensors.get(i).distanceTo(sensors.get(j))));
        among.setEntry(j, i, among.getEntry(i, j));
      }
    }
    RealVector weights = new CholeskyDecomposition(among, 0, 0).getSolver().solve(toTarget);
    return covariance.variance() * (1 - weights.dotProduct(toTarget));
  }
}
