package org.hoverglean.gateway;

/**
 * A frame as a radio heard it.
 *
 * @param afterBeaconSeconds from the end of the radio's last transmission to the frame's start, on
 *     the radio's own clock, so that delays on the way to us cannot move it to another slot
 */
// The bytes are only ever passed on, never compared.
@SuppressWarnings("ArrayRecordComponent")
public record Reception(byte[] frame, double afterBeaconSeconds, double rssiDbm, double snrDb) {}
