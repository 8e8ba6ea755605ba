/**
 * The method {@code best} in motion: a route, its heights and its speeds, chosen together.
 *
 * <p>The first routes are lanes over the field and close-enough tours, at several heights. The
 * sensors of a register, or places that stand for unknown ones, each gather a chance of being heard
 * as the disk passes. Annealing moves, lifts, adds and removes waypoints, and changes a leg's
 * speed, its rounds or a hold; the cost is the time, with a price on what the route lacks.
 * Simulated flights correct the model, and new ones check the result. If the routes keep failing
 * that check, the last is slowed down until it passes. The route is found for the first vehicle,
 * and then shared out.
 *
 * <p>A route for a map goes where the error would be too large. One for 70 % of the sensors or more
 * may leave out corners and slivers. One for samples, or for fewer unknown sensors under a beam,
 * brings the whole field under its disk, so that they do not all come from beside the dock.
 */
package org.hoverglean.planner.moving;
