package org.hoverglean.gateway.records;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalInt;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.ReceivedFrame;
import org.hoverglean.gateway.records.LoggerFrame.PollRequest;

/** The gateway's dealings with one sensor that has said hello. Times are on the radio's clock. */
final class PolledSensor {
  /** Unanswered polls in a row, after which the sensor is taken to be out of reach. */
  private static final int MOST_MISSES = 4;

  /** A forwarder's frames may come after the next poll has been made. */
  private static final int KEPT_POLLS = 3;

  // The tag is never compared as a component.
  @SuppressWarnings("ArrayRecordComponent")
  private record SentPoll(byte[] tag, double validUntilSeconds) {}

  final long sensor;
  final SensorKey key;
  private final Deque<SentPoll> polls = new ArrayDeque<>();

  /** Its first hello, which its reading is placed by. */
  Reading hello;

  long ticket;
  double rssiDbm;
  int misses;

  /** Whether a poll has gone out under this ticket. */
  boolean greeted;

  /** What is still to be asked of it. */
  PollRequest wanted = PollRequest.NOTHING;

  /** When its records were all in. */
  double drainedSeconds = Double.NaN;

  /** Whether its duty cycle has stopped it. */
  boolean spent;

  PolledSensor(SensorKey key, Reading hello) {
    sensor = hello.uplink().sensor();
    this.key = key;
    this.hello = hello;
  }

  /** Answers to earlier polls may be of an earlier start, or even of another log. */
  void useTicket(long offered) {
    ticket = offered;
    polls.clear();
    greeted = false;
    misses = 0;
    spent = false;
  }

  void sent(byte[] poll, double validUntilSeconds) {
    greeted = true;
    polls.addFirst(new SentPoll(SensorKey.tagOf(poll), validUntilSeconds));
    if (polls.size() > KEPT_POLLS) {
      polls.removeLast();
    }
  }

  /**
   * How many polls ago the one was that a frame answers; empty if it is forged, replayed or held
   * back.
   */
  OptionalInt answers(ReceivedFrame frame) {
    int age = 0;
    for (SentPoll poll : polls) {

      if (frame.endSeconds() <= poll.validUntilSeconds && key.verifies(frame.frame(), poll.tag)) {
        return OptionalInt.of(age);
      }
      age++;
    }
    return OptionalInt.empty();
  }

  boolean isDrained() {
    return !Double.isNaN(drainedSeconds);
  }

  /** Whether it has more to send, and is taken to be able to. */
  boolean isActive() {
    return !isDrained() && misses < MOST_MISSES && !spent;
  }

  long waiting() {
    return wanted.ranges().stream().mapToLong(RecordRange::count).sum();
  }
}
