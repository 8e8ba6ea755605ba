package org.hoverglean.kriging;

import org.apache.commons.math3.special.Gamma;

/**
 * The Matérn covariance σ²·x^ν·K_ν(x) / (Γ(ν)·2^(ν-1)), where x is the distance over the range.
 *
 * @param variance σ², in the square of the measured unit
 * @param rangeM b; at smoothness 0.5 the correlation is exp(-distance / b)
 * @param smoothness ν, from 0.1 to 10
 */
public record Matern(double variance, double rangeM, double smoothness) {
  private static final double STEP = 0.2;

  /** The correlation of two points, from 1 at no distance down to 0. */
  public double correlation(double distanceM) {
    double x = distanceM / rangeM;
    if (smoothness == 0.5) {
      return StrictMath.exp(-x);
    }
    if (x < 1e-30) {
      return 1;
    }
    // K_ν(x) is the integral over t ≥ 0 of exp(-x·cosh t)·cosh(νt), which suits the trapezoid rule.
    double logScale = smoothness * StrictMath.log(x / 2) - Gamma.logGamma(smoothness);
    double sum = 0;
    for (int i = 0; ; i++) {
      double t = i * STEP;
      double decay = logScale - x * StrictMath.cosh(t);
      double term = StrictMath.exp(decay + smoothness * t) + StrictMath.exp(decay - smoothness * t);
      sum += i == 0 ? term / 2 : term;
      if (x * StrictMath.sinh(t) > smoothness && term <= 1e-17 * sum) {
        return Math.min(1, sum * STEP);
      }
    }
  }

  /** The distance at which the correlation has fallen to a level between 0 and 1. */
  public double distanceAt(double correlation) {
    double near = 0;
    double far = 100 * rangeM;
    for (int i = 0; i < 60; i++) {
      double middle = (near + far) / 2;
      if (correlation(middle) > correlation) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return near;
  }
}
