/**
 * Where a sortie may fly off its planned legs: cut corners, shortcuts, ways home, and its fence.
 */
package org.hoverglean.plan.airspace;
