/**
 * A simulated multicopter that behaves as PX4 1.17 or ArduCopter 4.7 was measured to, faults
 * included. It shares only the framing and the plain data types with the ground station.
 *
 * <p>PX4 starts a hold 2 m out and still moving, says ACCEPTED again after a failed upload, judges
 * a mission a second after accepting it, keeps the current item through an identical upload, and
 * answers only its first UDP caller. It accepts a fence without home and does not apply it. At a
 * fence it brakes and holds, even in a return.
 *
 * <p>ArduCopter starts a hold at rest and drops its fraction, overwrites a mission item by item,
 * keeps home at item 0, answers NO_SPACE while booting and INVALID_SEQUENCE or ERROR to repeats,
 * streams nothing unasked, and forgets the mission's speed after leaving AUTO. At a fence it
 * returns straight, even through a zone.
 *
 * <p>Both return to a rally point that is nearer than home. The wind is steady, and the same at
 * every height. There are no spline waypoints, and no return that retraces the route.
 */
package org.hoverglean.sim.vehicle;
