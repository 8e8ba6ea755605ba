package org.hoverglean.gateway;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.hoverglean.gateway.Round.RunningEpoch;
import org.hoverglean.radio.RadioSpec;
import org.jspecify.annotations.Nullable;

/**
 * The last few rounds. A radio that needs notice is handed the next beacons while one still runs.
 */
final class RecentRounds {
  private static final int KEPT = 8;

  private final Deque<Round> rounds = new ArrayDeque<>();

  void add(Round round) {
    if (rounds.size() == KEPT) {
      rounds.remove();
    }
    rounds.add(round);
  }

  @Nullable Round removeLast() {
    return rounds.pollLast();
  }

  /** When the last of them ends. */
  double endSeconds() {
    return rounds.stream().mapToDouble(Round::endSeconds).max().orElse(Double.NEGATIVE_INFINITY);
  }

  /** Whether any slot ends after a time. */
  boolean hasSlotsSince(double seconds) {
    return rounds.stream().anyMatch(round -> round.slots > 0 && seconds <= round.endSeconds());
  }

  /** The slots of some epochs that have yet to end at a time. */
  long slotsAfter(double seconds, Predicate<RunningEpoch> of) {
    return rounds.stream()
        .filter(round -> of.test(round.stay))
        .mapToLong(round -> round.slotsAfter(seconds))
        .sum();
  }

  /**
   * Takes away the slots that have yet to end. If there were any, it says when the air is free,
   * since a beacon may still be on it.
   */
  OptionalDouble cutAt(double seconds) {
    OptionalDouble free = OptionalDouble.empty();
    for (Round round : rounds) {
      if (round.slotsAfter(seconds) > 0) {
        round.slots -= round.slotsAfter(seconds);
        free = OptionalDouble.of(Math.max(seconds, round.startSeconds));
      }
    }
    return free;
  }

  /** Empty for an uplink outside all their slots. */
  Optional<Reading> read(Uplink uplink, ReceivedFrame reception, RadioSpec spec, BeaconDisk disk) {
    return rounds.stream()
        .flatMap(round -> round.read(uplink, reception, spec, disk).stream())
        .findFirst();
  }
}
