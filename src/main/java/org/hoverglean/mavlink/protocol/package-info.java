/**
 * MAVLink's request-and-answer protocols, as state machines that know no firmware, socket or
 * thread.
 */
package org.hoverglean.mavlink.protocol;
