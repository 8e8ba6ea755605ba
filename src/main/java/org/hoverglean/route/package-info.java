/**
 * Travel times and tours.
 *
 * <p>A tour minimises the time of its legs, not their length. Up to 12 stops it is exact, by Held
 * and Karp's dynamic programme; beyond that it comes from an iterated local search.
 */
package org.hoverglean.route;
