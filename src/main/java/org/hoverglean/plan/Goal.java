package org.hoverglean.plan;

import org.hoverglean.kriging.Matern;

/** What a flight must bring home. */
public sealed interface Goal {
  /** A mean number of uplinks, in which a sensor may count more than once. */
  record Samples(int count) implements Goal {}

  /** A map whose mean squared error is at most {@code limit} everywhere. */
  record Mse(double limit, Matern covariance) implements Goal {}
}
