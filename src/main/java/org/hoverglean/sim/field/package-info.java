/**
 * Simulated sensors and their radio channel. They draw every outcome, and use none of the planner's
 * formulas.
 */
package org.hoverglean.sim.field;
