/**
 * A LoRa concentrator behind Semtech's UDP packet forwarder, as docs/radios.md sets it up.
 *
 * <p>Only a received packet shows the concentrator's counter. Before any, after a restart, or after
 * 5 minutes without one, a beacon is sent with {@code imme}; otherwise at a value of the counter,
 * {@code tmst}. A beacon is made 150 ms ahead, plus the network's round trip, and up to 1 s more
 * after {@code TOO_LATE} or {@code TOO_EARLY}, which the forwarder also says of a time already
 * past. A sensor heard within that notice is acknowledged a round later. A refused beacon is made
 * again, and costs no slots or duty cycle. The forwarder answers when it queues a beacon, so if it
 * drops one later, as listen-before-talk may, that round's slots count as run.
 *
 * <p>The facts are from {@code packet_forwarder/PROTOCOL.md}, {@code lora_pkt_fwd.c} and {@code
 * jitqueue.c} in Lora-net/sx1302_hal, and the same files in Lora-net/packet_forwarder.
 */
package org.hoverglean.gateway.semtech;
