/**
 * Each autopilot's ways, in one class apiece.
 *
 * <p>Older and newer releases are known from their source. A real PX4 board of 1.14 to 1.16 speaks
 * MAVLink 1 until it hears version 2, so that is offered every second, and it does not say whether
 * it can fly a mission. PX4 1.14 and 1.15 have no {@code COM_DLL_EXCEPT}, and 1.14 names no current
 * item until it has a mission. Later builds of ArduCopter 4.7 have {@code WP_ACC}, {@code
 * WP_RADIUS_M}, {@code WP_SPD_UP}, {@code WP_SPD_DN}, {@code LAND_SPD_MS} and {@code RTL_ALT_M}, in
 * metres, so either name is read.
 */
package org.hoverglean.mavlink.autopilot;
