package org.hoverglean.gateway.records;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hoverglean.plan.Hover;

/** The sensors that have said hello, and whose turn it is. */
final class PollQueue {
  /** Polls may take this many times as long as the rounds that look for a sensor of the plan. */
  private static final double POLLING_SHARE = 3;

  /** A sensor that waits for its turn falls asleep a minute after the last beacon. */
  private static final double LONGEST_POLLING_SECONDS = 20;

  /** After so many unanswered polls, a round gives the link time to mend. */
  private static final int DOUBTFUL_MISSES = 2;

  private final Map<Long, PolledSensor> drains = new LinkedHashMap<>();

  /** Those that are not yet drained, or not yet told so. */
  private final Set<PolledSensor> pending = new LinkedHashSet<>();

  private final Comparator<PolledSensor> order;
  private Set<Long> planned = Set.of();
  private double roundSeconds;

  PollQueue(PollOrder among) {
    order =
        Comparator.comparing((PolledSensor drain) -> drain.greeted && !drain.isDrained())
            .thenComparing(drain -> drain.misses >= DOUBTFUL_MISSES)
            .thenComparing(drain -> !isPlanned(drain))
            .thenComparingDouble(among::rank);
  }

  /** A sensor that was lost gets another chance at a hover that is flown for it. */
  void open(Hover hover) {
    planned = Set.copyOf(hover.sensors());
    roundSeconds = hover.rounds().slots() * hover.rounds().slotSeconds();
    pending.stream()
        .filter(drain -> planned.contains(drain.sensor))
        .forEach(drain -> drain.misses = Math.min(drain.misses, DOUBTFUL_MISSES));
  }

  private boolean isPlanned(PolledSensor drain) {
    return planned.isEmpty() || planned.contains(drain.sensor);
  }

  Optional<PolledSensor> find(long sensor) {
    return Optional.ofNullable(drains.get(sensor));
  }

  void add(PolledSensor drain) {
    drains.put(drain.sensor, drain);
    pending.add(drain);
  }

  void quieted(PolledSensor drain) {
    pending.remove(drain);
  }

  /** Empty if there is nobody to poll, or a round is due. */
  Optional<PolledSensor> next(double pollingSeconds, boolean searching) {
    return pending.stream()
        .filter(drain -> drain.isDrained() || drain.isActive())
        .min(order)
        .filter(drain -> !searching || pollingSeconds < allowedSeconds(drain));
  }

  /**
   * The plan's time at a hover is for its own sensors, so finding those comes before the others.
   */
  private double allowedSeconds(PolledSensor drain) {
    boolean allFound =
        !planned.isEmpty()
            && planned.stream()
                .allMatch(
                    sensor ->
                        find(sensor)
                            .filter(found -> found.isDrained() || found.isActive())
                            .isPresent());
    if (drain.isDrained() || !drain.greeted) {
      return LONGEST_POLLING_SECONDS;
    }
    double share =
        drain.misses >= DOUBTFUL_MISSES || !(allFound || isPlanned(drain))
            ? 1 / POLLING_SHARE
            : allFound ? Double.POSITIVE_INFINITY : POLLING_SHARE;
    return Math.min(LONGEST_POLLING_SECONDS, share * roundSeconds);
  }

  long active() {
    return pending.stream().filter(PolledSensor::isActive).count();
  }

  boolean hasLostOne() {
    return pending.stream()
        .anyMatch(drain -> !drain.isDrained() && !drain.isActive() && !drain.spent);
  }
}
