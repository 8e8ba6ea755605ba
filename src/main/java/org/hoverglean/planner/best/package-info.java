/**
 * The method {@code best}: the shortest flight that it can find which really meets the goal.
 *
 * <p>It scans the number of hovers with equal disks, and anneals the best few. A hover works its
 * own cell between a third and three times as hard as the others, so no part of the field is given
 * up. The cost is the circuit plus half of what the dock adds, and a leg across a zone is charged
 * one corner. Simulated flights then set the slots; for a map, each hover is sized on the error at
 * the worst place of its cell. If the paper's plan meets the same goal in less time, that plan is
 * used. Where acknowledgements would wait for the duty cycle, a plan without them is tried too.
 */
package org.hoverglean.planner.best;
