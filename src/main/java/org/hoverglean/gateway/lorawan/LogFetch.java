package org.hoverglean.gateway.lorawan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.hoverglean.gateway.payload.DecodedPayload;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.gateway.records.RecordGap;
import org.hoverglean.mission.SensorModel;
import org.hoverglean.radio.ChannelPlan;
import org.hoverglean.radio.TransmitLimits;
import org.jspecify.annotations.Nullable;

/**
 * Gets from one sensor the times of its log that the site lacks.
 *
 * <p>Its records have no numbers, but its frames do: where no frame is missing, no record is. A
 * sensor listens only after it has sent, so each request reaches one frame past what is wanted, and
 * that spare frame is a second chance to ask again. If a sensor ignores requests while it answers,
 * that only costs downlinks.
 */
final class LogFetch {
  /** Against a sensor that never gives what is asked. It starts anew with each reading. */
  private static final int MOST_REQUESTS = 40;

  /** In gaps between frames: after so long a silence, an answer is over. */
  private static final double PATIENCE = 4.5;

  private final LogId log;
  private final SensorModel model;
  private final long intervalMs;
  private final HeldRecords settled;

  /**
   * What the sensor says it has nothing for. Its clock may be wrong, so the next run asks again.
   */
  private final HeldRecords empty = new HeldRecords();

  private final List<RecordGap> fresh = new ArrayList<>();
  private long readingMs;
  private long heardMs;
  private long lastCounter = -2;
  private int perFrame = 1;
  private int requests;

  /** When its log's frames of the last hour came, and the gaps that it is due and was asked for. */
  private final Deque<Long> lastHour = new ArrayDeque<>();

  private int gapSeconds;
  private int askedGapSeconds;

  /** The latest request, while it may be running. */
  private @Nullable RecordGap asked;

  /** The time of the last record of an answer, or -1. */
  private long reachedMs = -1;

  /** Whether no frame has been missed since the request, and since that record. */
  private boolean followsRequest;

  private boolean followsRecord;

  /** {@code settled} has the Unix milliseconds for which the site holds all that the sensor has. */
  LogFetch(long sensor, SensorModel model, double intervalSeconds, HeldRecords settled) {
    this.model = model;
    this.settled = settled;
    log = new LogId(sensor, LogId.DATED);
    intervalMs = Math.round(1000 * intervalSeconds);
  }

  /** Takes each of its uplinks, in order. */
  void heard(
      long counter, Concentrator.HeardPacket packet, DecodedPayload payload, ChannelPlan plan) {
    long unixMs = packet.unixMs();
    int payloadBytes = plan.payloadBytes(packet.tuning().spreadingFactor());
    pace(packet, payload, plan);
    boolean unbroken = counter == lastCounter + 1;
    followsRequest &= unbroken;
    followsRecord &= unbroken;
    lastCounter = counter;
    if (!isRunning(unixMs)) {
      asked = null;
      reachedMs = -1;
      followsRequest = false;
      followsRecord = false;
    }
    if (!payload.present().isEmpty()) {
      if (unbroken && isDrained() && unixMs > readingMs) {
        // Every reading since has been heard as it was made.
        settle(readingMs - 3 * intervalMs / 2, unixMs - intervalMs / 2);
      }
      readingMs = unixMs;
      requests = 0;
      perFrame = model.recordsPerFrame(payloadBytes);
    } else if (readingMs == 0 && !payload.log().isEmpty()) {
      readingMs = unixMs;
    }
    if (payload.isEmptyAnswer() && asked != null) {
      empty.add(log, asked.first(), asked.next());
      asked = null;
    } else if (!payload.log().isEmpty() && !payload.isResent()) {
      answered(
          payload.log().stream().mapToLong(entry -> 1000 * entry.unixSeconds()).toArray(), unixMs);
    }
  }

  /** A long log is slowed down, to keep its sensor within the duty cycle. */
  private void pace(Concentrator.HeardPacket packet, DecodedPayload payload, ChannelPlan plan) {
    lastHour.removeIf(time -> time < packet.unixMs() - 1000 * (long) TransmitLimits.HOUR_SECONDS);
    if (!payload.log().isEmpty()) {
      lastHour.add(packet.unixMs());
    }
    double air =
        packet
            .tuning()
            .airSeconds(
                ChannelPlan.OVERHEAD_BYTES + plan.payloadBytes(packet.tuning().spreadingFactor()));
    gapSeconds =
        Math.max(
            model.gapSeconds(),
            model.isDragino() && lastHour.size() >= plan.burstFrames(air)
                ? plan.steadyGapSeconds(air)
                : 0);
  }

  int gapSeconds() {
    return gapSeconds;
  }

  private void answered(long[] times, long unixMs) {
    long first = times[0];
    long last = times[times.length - 1];
    boolean rising = IntStream.range(1, times.length).allMatch(i -> times[i] >= times[i - 1]);
    boolean continues =
        followsRecord && first > reachedMs && first - reachedMs < 3 * intervalMs / 2;
    boolean inRange = asked != null && first >= asked.first() && first < asked.next();
    if (rising && last < unixMs + intervalMs) {
      settle(first, last + 1000);
      // A request may be lost, and the old answer run on. So only a frame that cannot be of that
      // one begins the new.
      if (asked != null
          && inRange
          && followsRequest
          && !continues
          && (reachedMs < 0 || first <= reachedMs || first - asked.first() <= intervalMs)) {
        settle(asked.first(), first);
      } else if (continues || (followsRecord && !followsRequest && inRange && first > reachedMs)) {
        settle(reachedMs, first);
      }
    }
    perFrame = Math.max(perFrame, times.length);
    reachedMs = last;
    heardMs = unixMs;
    followsRequest = false;
    followsRecord = true;
    if (!inRange) {
      asked = null;
    }
  }

  private void settle(long fromMs, long toMs) {
    if (settled.missing(log, fromMs, toMs) > 0) {
      settled.add(log, fromMs, toMs);
      fresh.add(new RecordGap(log, fromMs, toMs));
    }
  }

  /** The times that have been settled since the last call. */
  List<RecordGap> takeSettled() {
    List<RecordGap> taken = List.copyOf(fresh);
    fresh.clear();
    return taken;
  }

  /** The reading that was heard needs no fetching, and the record before it ends what does. */
  private List<RecordGap> wanted() {
    long oldest = Math.max(0, readingMs - 2L * SensorModel.MOST_RECORDS * intervalMs) / 1000 * 1000;
    return settled.holes(log, oldest, readingMs - 3 * intervalMs / 2).stream()
        .flatMap(hole -> empty.holes(log, hole.first(), hole.next()).stream())
        .toList();
  }

  boolean isDrained() {
    return readingMs > 0 && wanted().isEmpty();
  }

  /** By the time that is wanted. Until the start of its log is known, that tells nothing. */
  OptionalLong recordsLeft() {
    long wantedMs = wanted().stream().mapToLong(hole -> hole.next() - hole.first()).sum();
    long records = (wantedMs + intervalMs - 1) / intervalMs;
    return readingMs == 0 || records > SensorModel.MOST_RECORDS
        ? OptionalLong.empty()
        : OptionalLong.of(records);
  }

  /** Whether an answer should be coming. Milesight's gap is twice as long until it has been set. */
  boolean isRunning(long unixMs) {
    return asked != null && unixMs - heardMs < PATIENCE * 1000 * askedGapSeconds;
  }

  /**
   * The range to ask for in answer to the uplink just heard, if any. Both ends are in whole
   * seconds.
   */
  Optional<RecordGap> request(long unixMs) {
    List<RecordGap> wanted = readingMs == 0 ? List.of() : wanted();
    if (wanted.isEmpty() || requests >= MOST_REQUESTS) {
      return Optional.empty();
    }
    long frameMs = perFrame * intervalMs;
    long endMs = readingMs + intervalMs / 2;
    RecordGap hole = wanted.get(0);
    if (asked != null) {
      long askedEnd = asked.next();
      RecordGap coming =
          wanted.stream()
              .filter(each -> each.next() > reachedMs && each.first() < askedEnd)
              .findFirst()
              .orElse(null);
      // An answer that is about to end on a frame that is needed is asked for again, with a spare.
      if (!followsRecord
          || (coming != null
              && askedEnd - reachedMs > frameMs + intervalMs
              && gapSeconds <= askedGapSeconds)) {
        return Optional.empty();
      }
      hole = coming != null ? coming : hole;
    }
    long from = hole.first();
    long to = Math.min(endMs, hole.next() + frameMs);
    if (to == endMs && to - from < frameMs + intervalMs) {
      from = to - frameMs - intervalMs;
    }
    asked = new RecordGap(log, from / 1000 * 1000, to / 1000 * 1000);
    heardMs = unixMs;
    followsRequest = true;
    requests++;
    askedGapSeconds = gapSeconds;
    return Optional.of(asked);
  }
}
