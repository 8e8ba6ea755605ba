package org.hoverglean.plan;

/**
 * What no plan may break.
 *
 * @param ceilingM the greatest height above the ground
 * @param floorM the least height above the ground, take-off and landing apart
 * @param reserve the share of the endurance that stays unused, from 0 to below 1
 */
public record Limits(double ceilingM, double floorM, double reserve) {
  public static final Limits DEFAULT = new Limits(120, 10, 0.2);
}
