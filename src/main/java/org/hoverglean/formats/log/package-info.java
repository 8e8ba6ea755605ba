/**
 * Telemetry logs and the autopilots' own, read into one form.
 *
 * <p>These are read; the second row of positions is for a log without the first:
 *
 * <pre>{@code
 *             .tlog                 .ulg                      .bin
 * position    GLOBAL_POSITION_INT   vehicle_global_position   POS
 *             GPS_RAW_INT           vehicle_gps_position,     GPS
 *                                   sensor_gps
 * mode        HEARTBEAT             vehicle_status            MODE, ARM, EV, STAT
 * texts       STATUSTEXT, EVENT     logged strings, event     MSG, ERR, EV
 * battery     SYS_STATUS,           battery_status            BAT, CURR
 *             BATTERY_STATUS
 * link        RADIO_STATUS          radio_status              RAD
 * date        SYSTEM_TIME           GPS, boot_time_utc_us     GPS
 * }</pre>
 *
 * <p>Heights are above home, or else above the place of arming. ArduPilot keeps no severity with a
 * text in its own log, so there a text is a warning by its words. Time runs on without a step back
 * of over 5 s, and without a leap of over a minute that the station's clock does not share. Onboard
 * logs have no checksums, so a changed bit inside a value can pass unnoticed.
 *
 * <p>A hover begins when the vehicle is slower than 0.6 m/s over the ground and 0.4 m/s in height,
 * and lasts while it is slower than 1 m/s and within 2.5 m of its mean position. A stay of under 3
 * s is none, nor is one within 1.5 m of the ground, a pause of taking off or landing, or any stay
 * of a rover, a boat or a submarine.
 */
package org.hoverglean.formats.log;
