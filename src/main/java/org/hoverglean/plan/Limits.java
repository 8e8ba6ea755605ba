package org.hoverglean.plan;

/**
 * What no plan may break.
 *
 * @param ceilingM the greatest height above the ground
 * @param floorM the least height above the ground, take-off and landing apart
 * @param reservePercent the part of the endurance that stays unused
 */
public record Limits(double ceilingM, double floorM, double reservePercent) {
  public static final Limits DEFAULT = new Limits(120, 10, 20);
}
