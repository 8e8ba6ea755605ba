/**
 * How real firmware flies through waypoints: corners, slants and changes of speed.
 *
 * <p>With default parameters, the real firmware does this:
 *
 * <ul>
 *   <li>PX4 slows to √(1.5 r cot(θ/2)) m/s for a turn of θ within the waypoint's radius r, and
 *       takes a new speed at once. It reaches 5.5 m/s on legs of about 20 m or more. It climbs at
 *       up to 3 m/s and descends at 1.5 m/s. Taking off to 10 m and 30 m takes 12 s and 23 s, and
 *       landing 19 s and 32 s.
 *   <li>ArduCopter begins the next leg while it brakes, and stays within 2 m. It reaches 5.5 m/s on
 *       legs of 28 m or more, and 10 m/s from 68 m. It takes a new speed late: from 5.5 m/s, not at
 *       all on a leg under 48 m. It climbs at up to 2.5 m/s and descends at 1.5 m/s. Taking off
 *       takes 10 s and 18 s, and landing 23 s and 38 s.
 * </ul>
 *
 * <p>PX4 nearly stops at a corner by default, so a mission gives its waypoints a radius of 5 m,
 * with which it takes about as long as ArduCopter. A waypoint gets less beside a leg under 20 m,
 * and the usual 2 m where the cut would enter a zone's margin or pass a height limit. An
 * acceleration under 2.5 m/s² slows both in proportion.
 */
package org.hoverglean.route.motion;
