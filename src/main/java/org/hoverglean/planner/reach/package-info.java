/**
 * The method {@code best} for known sensors or whips: hovers that bring the sensors within reach.
 *
 * <p>The link budget gives each sensor's chance of being missed in 10 beacons from any place in the
 * air, or in 50 or 250 if it has no sure link anywhere. Without a register, 400 to 6,000 places
 * stand for the sensors. The places of the hovers may use half of the risk that the goal's
 * confidence allows, and the listening the other half. If simulated flights refute a tour, it is
 * found again with less risk.
 *
 * <p>Out of reach means missed on over half of all flights, even from the best place. A few sensors
 * that are only unsure are given up too, if they alone stand in the way of the goal; if over a
 * quarter do, the goal is refused. A hover wakes no more sensors than a third of a battery, or of
 * an hour, can hear, and counts on none within 2 m of a beam's edge. The tour is found for the
 * first vehicle and one battery, and then shared out. Under a beam with 25 or more sensors to the
 * widest disk, covering the field is tried too.
 */
package org.hoverglean.planner.reach;
