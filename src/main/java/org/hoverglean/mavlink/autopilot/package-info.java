/** Each autopilot's ways, in one class apiece. */
package org.hoverglean.mavlink.autopilot;
