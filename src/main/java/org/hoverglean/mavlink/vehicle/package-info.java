/**
 * A conversation with one vehicle: finding it, following its telemetry, and storing missions on it.
 */
package org.hoverglean.mavlink.vehicle;
