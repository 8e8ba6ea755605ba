package org.hoverglean.gateway;

import java.util.Optional;
import org.hoverglean.plan.Hover;
import org.hoverglean.radio.LoraChannel;
import org.hoverglean.radio.RadioSpec;

/** A beacon that has been handed to the radio, and the slots that it starts. */
final class Round {
  /** {@code clockOffset} leads from the radio's clock to the vehicle's. */
  record RunningEpoch(int epoch, int number, Hover hover, long firstSlot, double clockOffset) {}

  final RunningEpoch stay;
  final Beacon beacon;
  final long firstSlot;
  final double startSeconds;
  int slots;

  /** Whether its beacon is to end a round that was cut short. */
  boolean hushes;

  /** Whether its beacon has the long preamble. */
  boolean wakes;

  Round(RunningEpoch stay, Beacon beacon, long firstSlot, double startSeconds) {
    this.stay = stay;
    this.beacon = beacon;
    this.firstSlot = firstSlot;
    this.startSeconds = startSeconds;
    slots = beacon.slots();
  }

  private long slotAt(double seconds) {
    return (long) Math.floor((seconds - startSeconds) / beacon.slotSeconds() + 1e-6);
  }

  int slotsAfter(double seconds) {
    return slots - (int) Math.max(0, Math.min(slots, slotAt(seconds)));
  }

  double endSeconds() {
    return startSeconds + slots * beacon.slotSeconds();
  }

  /** An uplink belongs to the slot that holds its middle. Empty if that is none of this round's. */
  Optional<Reading> read(Uplink uplink, ReceivedFrame reception, RadioSpec spec, BeaconDisk disk) {
    double airSeconds =
        spec.lora()
            .map(lora -> lora.packetSeconds(reception.frame().length, LoraChannel.PREAMBLE_SYMBOLS))
            .orElse(beacon.slotSeconds());
    long slot = slotAt(reception.endSeconds() - airSeconds / 2);
    if (slot < 0 || slot >= slots) {
      return Optional.empty();
    }
    double seconds = startSeconds + slot * beacon.slotSeconds();
    return Optional.of(
        new Reading(
            uplink,
            stay.epoch(),
            stay.number(),
            firstSlot + slot,
            seconds + stay.clockOffset(),
            reception.rssiDbm(),
            reception.snrDb(),
            disk.vehicleAt(seconds)));
  }
}
