/**
 * Starting a vehicle and following it to its disarming. Every order in flight is sent here.
 *
 * <p>An order that shortens a flight goes only after a round trip of under 1.5 s, with a fresh
 * position, and only if a copy that comes 5 s late would do no harm. A leg that skips hovers is not
 * in the plan, so it is checked first. It must:
 *
 * <ul>
 *   <li>keep the zones' margin, the fence, the floor and the ceiling;
 *   <li>be clear from wherever a late order could find the vehicle, to within half the margin and 1
 *       m of the height limits;
 *   <li>take less of the battery than the route that it replaces, and have a way home all along it;
 *   <li>keep a failsafe's straight return above the floor, and out of the zones unless that of the
 *       replaced route was not.
 * </ul>
 *
 * <p>Nothing is skipped in a fleet, or when the autopilot's return would follow the route or could
 * end at a rally point. A shortcut past stretches must lead at least 8 s of flight away. A stretch
 * is not hurried within 8 s, at full speed, of a slow one, nor if the next leg is slow, since
 * ArduCopter would carry the speed far into it. PX4 slows within a few metres, so it is hurried if
 * that leg is not needed either.
 *
 * <p>The first leg of an ordered return keeps at least half of the zones' margin, and stays within
 * 1 m of the floor and the ceiling. The order may wait up to 5 s after one that shortens the
 * flight, so that the two cannot cross. A vehicle on its last slant home is left to finish it.
 */
package org.hoverglean.flight.follow;
