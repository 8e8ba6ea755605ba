/**
 * The air protocol, and the gateway that wakes the sensors and hears their uplinks.
 *
 * <p>On a stretch, each beacon names the disk under the vehicle as the beacon goes out, and a round
 * runs to its end when the next stretch begins. Without acknowledgements, the plan cuts rounds to a
 * quarter of a radius of travel, since only a beacon moves the disk. For sleeping sensors, the long
 * preamble comes again each time that the disk has moved two radii; or one, or a half, where a
 * beacon is not expected to carry that far with 10 dB and twice the shadowing to spare.
 */
package org.hoverglean.gateway;
