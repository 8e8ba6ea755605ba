/**
 * Checking a vehicle, and storing the fence and the mission on it.
 *
 * <p>After the operator confirms, the fence and the mission are read once more, and home and the
 * battery are checked again. {@code upload} may run away from the field, so it only warns of home,
 * of parameters, of rally points and of a fence that is kept.
 *
 * <p>The fence is a convex polygon of 12 corners, 30 m plus the braking distance outside the route.
 * ArduCopter stores only 69 fence points, so the zones are simplified outwards, by up to about 8 m,
 * towards 57 corners in all. The ways home stand before the final return or landing, behind a jump
 * that an undisturbed flight takes, and add at most 120 items, or 240 with slow stretches.
 */
package org.hoverglean.flight.preflight;
