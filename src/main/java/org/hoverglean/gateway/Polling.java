package org.hoverglean.gateway;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.hoverglean.plan.Hover;

/**
 * What the {@link Gateway} does between its rounds for sensors that log records. Times are on the
 * radio's clock.
 */
public interface Polling {

  /** {@code clockOffset} leads from the radio's clock to the vehicle's. */
  void open(Hover hover, double clockOffset);

  /** {@code slotted} places a hello in its round, as if it were an uplink. */
  FrameIntake take(
      List<ReceivedFrame> frames, BiFunction<Uplink, ReceivedFrame, Optional<Reading>> slotted);

  /**
   * The poll to send at a time, or empty if a round should come first.
   *
   * @param pollingSeconds since the last round
   * @param searching whether the plan has slots left
   */
  Optional<byte[]> next(double seconds, double pollingSeconds, boolean searching);

  /** That poll has gone to the radio, and ends at this time. */
  void sent(double endSeconds);

  /** When its answer is over, as far as can be told so far. */
  double answerEndSeconds();

  /** That time has come. */
  void answered();

  /** Whether records wait in a sensor that is taken to be in reach. */
  boolean isDraining();

  /** Whether a sensor was lost in mid-drain, which only a beacon can bring back. */
  boolean hasLostOne();
}
