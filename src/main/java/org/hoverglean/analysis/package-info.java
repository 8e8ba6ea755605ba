/**
 * Figures and findings from flights. It writes no file.
 *
 * <p>The next mission learns {@code stop_time} from three or more legs of a flight that only
 * hovers, the endurance from a fall of 10 % in a gauge that is taken to be right to 3 %, and the
 * ratio of cruising to hovering power from a current sensor. The count of sensors and the path loss
 * need 20 uplinks, and a true count within eight times the stated one. That fit assumes an even
 * density, and its intervals are of chance alone.
 */
package org.hoverglean.analysis;
