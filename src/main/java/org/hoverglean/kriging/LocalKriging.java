package org.hoverglean.kriging;

import org.hoverglean.geo.PointGrid;

/**
 * The simple-kriging error at a place [25], from the samples nearest to it. Leaving the far ones
 * out can only raise it, so it is a bound, and within about 1 % of the error from all of them.
 *
 * <p>The samples enter a Cholesky factor one by one, nearest first, and one that the others already
 * explain is passed over, so that smooth fields and repeated places need no nugget.
 */
public final class LocalKriging {
  private static final int TABLE_STEPS = 4096;
  private static final double LEAST_CORRELATION = 1e-7;
  private static final double LEAST_NEWS = 1e-7;

  private final double variance;
  private final int neighbours;

  /** The correlation, in even steps of the square root of the distance, after one spare entry. */
  private final double[] table = new double[TABLE_STEPS + 3];

  private final double stepsPerRootMetre;

  public LocalKriging(Matern covariance) {
    variance = covariance.variance();
    // In a rough field the nearest samples screen the rest.
    neighbours = covariance.smoothness() <= 0.5 ? 10 : covariance.smoothness() <= 1.5 ? 16 : 24;
    stepsPerRootMetre = TABLE_STEPS / Math.sqrt(covariance.distanceAt(LEAST_CORRELATION));
    for (int i = 0; i < table.length; i++) {
      double root = (i - 1) / stepsPerRootMetre;
      table[i] = covariance.correlation(root * root);
    }
  }

  /** By Lagrange's cubic. */
  private double correlation(double distanceSquared) {
    double at = Math.sqrt(Math.sqrt(distanceSquared)) * stepsPerRootMetre;
    if (at >= TABLE_STEPS) {
      return 0;
    }
    int i = (int) at;
    double t = at - i;
    return t * (t - 1) * ((t + 1) * table[i + 3] - (t - 2) * table[i]) * (1.0 / 6)
        + (t + 1) * (t - 2) * ((t - 1) * table[i + 1] - t * table[i + 2]) * 0.5;
  }

  /** The mean squared error; the variance when there are no samples. */
  public double error(PointGrid samples, double x, double y) {
    int[] near = samples.nearest(x, y, neighbours);
    double[] factor = new double[near.length * (near.length + 1) / 2];
    double[] weights = new double[near.length];
    double unexplained = 1;
    int used = 0;
    for (int candidate = 0; candidate < near.length; candidate++) {
      int sample = near[candidate];
      int row = used * (used + 1) / 2;
      double news = 1;
      double sampleX = samples.x(sample);
      double sampleY = samples.y(sample);
      double weight = correlation(squared(sampleX - x, sampleY - y));
      for (int j = 0; j < used; j++) {
        int earlier = j * (j + 1) / 2;
        double value =
            correlation(squared(samples.x(near[j]) - sampleX, samples.y(near[j]) - sampleY));
        for (int k = 0; k < j; k++) {
          value -= factor[row + k] * factor[earlier + k];
        }
        value *= factor[earlier + j];
        factor[row + j] = value;
        news -= value * value;
        weight -= value * weights[j];
      }
      if (news > LEAST_NEWS) {
        // The diagonal is kept inverted.
        factor[row + used] = 1 / Math.sqrt(news);
        weights[used] = weight * factor[row + used];
        unexplained -= weights[used] * weights[used];
        near[used++] = sample;
      }
    }
    return variance * Math.max(LEAST_NEWS, unexplained);
  }

  private static double squared(double east, double north) {
    return east * east + north * north;
  }
}
