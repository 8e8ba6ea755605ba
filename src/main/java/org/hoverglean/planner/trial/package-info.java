/**
 * Simulated flights that are quick enough to plan with, and what they say of a plan's promise.
 *
 * <p>A plan's figure comes from flights that were not used to tune it: more for a high confidence,
 * and fewer for a long plan. A plan that fails that check is lengthened, and checked on new
 * flights. A map's error is that of simple kriging, as in the paper.
 *
 * <p>The check holds every hover in full. In flight, a hover may be left once its slots have run,
 * or after a quiet run that a busy hover gives about once in a thousand. For a goal of sensors it
 * may also be left once it has had its least share, and the later hovers would make up the goal
 * even 3 standard deviations below their mean; and for a map, once it has given 1.5 standard
 * deviations more than its mean. One sortie of several cannot know the whole count, so it uses the
 * first two rules alone.
 */
package org.hoverglean.planner.trial;
