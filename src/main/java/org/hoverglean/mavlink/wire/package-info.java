/** MAVLink 1 and 2 frames: finding them in bytes, making them, and signing them. */
package org.hoverglean.mavlink.wire;
