/**
 * Simulated sensors and their radio channel. They draw every outcome, and use none of the planner's
 * formulas.
 *
 * <p>They sample one Gaussian field about a mean of 20: the mission's covariance, or a variance of
 * 1 with a range of 75 m. LoRa's beam falls off by 1 dB a degree past its edge. In {@code fly}, a
 * registered sensor's shadowing is fixed by its id and place, so that every visit meets the same
 * and there is something to learn; other sensors draw theirs from the seed. In {@code simulate} it
 * is drawn anew for each flight, from the learned loss where the register has one.
 *
 * <p>Sensors that log were switched on, and heard once, {@code waiting} before the first simulated
 * flight. Each has room for 4,096 records, or twice {@code waiting} if that is more.
 */
package org.hoverglean.sim.field;
