/**
 * Version 2 of the air protocol: polling sensors for the records that they have logged.
 *
 * <p>After each round the gateway asks the new sensors for their status and descriptions. It then
 * polls the one with the fewest records left, which finishes the most; those that a hover or
 * stretch is flown for go first. While one of those is still to be found, rounds get a quarter of
 * the time, and three quarters if only others wait. There is a round every 20 s at the least. A
 * poll asks for about 2.5 s of frames, and is given up when two frames' time passes in silence.
 * After four unanswered polls a sensor is out of reach until its next hello.
 *
 * <p>Once its log is stored up to the {@code next} of its status, a sensor gives one ordinary
 * reading: its latest values, with the slot, the signal and the vehicle's position of its first
 * hello.
 */
package org.hoverglean.gateway.records;
