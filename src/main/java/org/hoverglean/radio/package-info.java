/**
 * Airtime, regions, antennas, the slot model and the ALOHA controller.
 *
 * <p>On the paper's radio, a slot of S bits in the bandwidth B lasts S / (B·log2(1+β)) at the SINR
 * threshold β. On LoRa the spreading factor fixes the rate: a slot is Semtech's time on air, and a
 * guard of 2 ms and twice the clocks' drift over a round, and β is the capture threshold. LoRa
 * decodes below the noise, so the noise is scaled by its SNR floor (-7.5 dB at SF7, and 2.5 dB less
 * for each step) over β, and the power is less the free-space loss of the first metre. With
 * acknowledgements, a round has as many slots as take twelve times its beacon.
 *
 * <p>The controller believes in a number n of waiting sensors, on a grid with steps of 19 %, and in
 * a channel that gives 50, 75 or 100 % of the model. With the best load G and its success S, a slot
 * succeeds with about S·x·(9 / (8+x))^9, where x = n·a / G. Rounds set a = G / n for the belief's
 * 30th and 70th percentiles in turn, because a steady guess could not distinguish too many senders
 * from too few. On a stretch, a tenth of the belief is renewed for each disk's worth of new ground,
 * in case the sensors come in clumps.
 */
package org.hoverglean.radio;
