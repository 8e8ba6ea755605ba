/** Positions, the local metric frame, and fields. */
package org.hoverglean.geo;
