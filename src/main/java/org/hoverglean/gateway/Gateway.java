package org.hoverglean.gateway;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoverglean.plan.Hover;
import org.jspecify.annotations.Nullable;

/**
 * Runs the paper's ALOHA: one beacon opens an epoch with the hover's planned slots, and every
 * uplink in them becomes a reading. An epoch that reopens at the same hover gets the slots that are
 * left.
 */
public final class Gateway {
  /** The network that gateways and sensors use unless told otherwise. */
  public static final int DEFAULT_NETWORK = 1;

  /** An uplink belongs to the slot that starts nearest to it, within this share of a slot early. */
  private static final double EARLY_SHARE = 0.25;

  /** Frames that gave no reading, by cause. */
  public record Discards(long garbage, long foreign, long late) {}

  private record Epoch(
      int number, int hover, Beacon beacon, long firstSlot, double openedSeconds) {}

  private final Radio radio;
  private final int network;
  private final Map<Integer, Long> slotsRun = new HashMap<>();
  private @Nullable Epoch epoch;
  private long garbage;
  private long foreign;
  private long late;

  public Gateway(Radio radio, int network) {
    this.radio = radio;
    this.network = network;
  }

  /** Broadcasts the beacon of a new epoch at a hover. Both are counted from 1. */
  public void open(int epochNumber, int hoverNumber, Hover hover, double vehicleSeconds) {
    long done = slotsRun.getOrDefault(hoverNumber, 0L);
    Beacon beacon =
        new Beacon(
            network,
            epochNumber & 0xFFFF,
            hover.position(),
            (int) Math.ceil(hover.radiusM() * 10),
            Beacon.ANY_SIGNAL,
            Math.max(1, Math.round(hover.slotSeconds() * 1e6)),
            hover.slots() - done,
            hover.transmitProbability(),
            List.of());
    epoch = new Epoch(epochNumber, hoverNumber, beacon, done, vehicleSeconds);
    radio.transmit(AirCodec.encode(beacon));
  }

  /** The whole slots that the open epoch has run by a time. */
  public long slotsAt(double vehicleSeconds) {
    if (epoch == null) {
      return 0;
    }
    long elapsed = (long) ((vehicleSeconds - epoch.openedSeconds()) / epoch.beacon().slotSeconds());
    return Math.max(0, Math.min(epoch.beacon().slots(), elapsed));
  }

  /** Ends the open epoch, and sends the sensors to sleep if they have slots left. Poll first. */
  public void close(double vehicleSeconds) {
    if (epoch != null) {
      long run = slotsAt(vehicleSeconds);
      slotsRun.put(epoch.hover(), epoch.firstSlot() + run);
      if (run < epoch.beacon().slots()) {
        radio.transmit(AirCodec.encode(epoch.beacon().closing()));
      }
      epoch = null;
    }
  }

  /** The readings that have come in since the last call. */
  public List<Reading> poll() {
    return radio.receive().stream().map(this::read).flatMap(Optional::stream).toList();
  }

  private Optional<Reading> read(Reception reception) {
    AirFrame frame = AirCodec.decode(reception.frame()).orElse(null);
    if (frame == null) {
      garbage++;
    } else if (!(frame instanceof Uplink uplink) || frame.network() != network) {
      foreign++;
    } else if (epoch == null
        || slotOf(reception, epoch) < 0
        || slotOf(reception, epoch) >= epoch.beacon().slots()) {
      late++;
    } else {
      long slot = slotOf(reception, epoch);
      double seconds = epoch.openedSeconds() + slot * epoch.beacon().slotSeconds();
      return Optional.of(
          new Reading(
              uplink, reception, epoch.number(), epoch.hover(), epoch.firstSlot() + slot, seconds));
    }
    return Optional.empty();
  }

  private static long slotOf(Reception reception, Epoch epoch) {
    return (long)
        Math.floor(reception.afterBeaconSeconds() / epoch.beacon().slotSeconds() + EARLY_SHARE);
  }

  public Discards discards() {
    return new Discards(garbage, foreign, late);
  }
}
