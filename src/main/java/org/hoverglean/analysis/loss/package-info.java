/**
 * Learns what each registered sensor loses, from its signals and its silences.
 *
 * <p>Each sensor starts from what the mission believed of it, and Bayes' rule adds each uplink's
 * strength, the rounds before it was first heard, and its silence while it was called. Only the
 * luckier packets are decoded, and that is allowed for. On a stretch, each round is weighed from
 * where the vehicle then was. A signal far from all that was believed, as from a sensor that has
 * been dug up, replaces the old belief at once. A flight that heard nothing changes no loss, since
 * the drone's own radio may be at fault. The spread never falls below 2 dB, or the mission's
 * shadowing if that is less, because wet soil and growing crops change a loss.
 *
 * <p>A weak signal could also mean a wrong path loss exponent. The first report fits that to all
 * the sensors together, and changes it only if the stated one is over three standard errors away.
 * The losses are measured against the result, so from then on it stays.
 */
package org.hoverglean.analysis.loss;
