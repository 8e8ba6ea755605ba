/**
 * A simulated multicopter that behaves as PX4 1.17 or ArduCopter 4.7 was measured to, faults
 * included. It shares only the framing and the plain data types with the ground station.
 */
package org.hoverglean.sim.vehicle;
