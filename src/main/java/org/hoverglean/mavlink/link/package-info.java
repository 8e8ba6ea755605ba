/** Carrying frames over UDP, TCP and serial lines. */
package org.hoverglean.mavlink.link;
