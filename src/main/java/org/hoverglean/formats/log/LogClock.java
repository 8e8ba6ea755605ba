package org.hoverglean.formats.log;

import static java.lang.Double.NaN;
import static java.lang.Double.isNaN;
import static org.hoverglean.Text.count;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Dates records on one axis that never steps back, and hands them to their decoders in order.
 *
 * <p>Samples, which come regularly, set the clock. One that is far from the last waits until two
 * more agree with it, since a time may be damaged. Statements, such as texts, may be old or bear no
 * time at all, so they set nothing, and wait for the next sample.
 *
 * <p>A reading is in seconds on the vehicle's clock. A wall time is in seconds on the ground
 * station's, from the log's start. Either is NaN when the record has none.
 */
final class LogClock {
  /** Streams lag one another by less than this. */
  private static final double SLACK = 5;

  private static final int WITNESSES = 3;
  private static final double SPARSEST_SAMPLES = 3600;
  private static final double LEAST_LEAP = 60;
  private static final double LEAST_RESTART = 0.1;
  private static final int MAX_WAITING = 4096;
  private static final int MAX_SHIFTS = 1000;

  private record Entry(
      boolean isSample, double reading, double wall, RecordDecoder decoder, ByteBuffer record) {}

  private final List<Entry> statements = new ArrayList<>();

  /** Samples that are far from the clock, and the statements that came after the first of them. */
  private final List<Entry> doubted = new ArrayList<>();

  private final List<Double> shifts = new ArrayList<>(List.of(0.0));
  private int witnesses;
  private double lastDoubted;
  private double shift;
  private double now = NaN;
  private double wallNow = NaN;
  private double next = NaN;
  private double first = NaN;
  private double firstWall = NaN;
  private double stopped;
  private double resumed = Double.NEGATIVE_INFINITY;
  private long jumps;
  private long wallLeaps;
  private long strays;

  /** The caller can use the record's buffer again afterwards. */
  void sample(double reading, double wall, RecordDecoder decoder, ByteBuffer record) {
    if (!(reading > 0)) {
      statement(NaN, wall, decoder, copy(record));
    } else if (Math.abs(reading + shift - now) <= SLACK) {
      dismissDoubted();
      advance(reading + shift, wall);
      decoder.decode(reading + shift, record);
    } else {
      if (reading < lastDoubted - SLACK || reading > lastDoubted + SPARSEST_SAMPLES) {
        dismissDoubted();
      }
      doubted.add(new Entry(true, reading, wall, decoder, copy(record)));
      lastDoubted = reading;
      if (++witnesses == WITNESSES) {
        believeDoubted();
      }
    }
  }

  private static ByteBuffer copy(ByteBuffer record) {
    byte[] bytes = new byte[record.capacity()];
    record.get(0, bytes);
    return ByteBuffer.wrap(bytes).order(record.order());
  }

  void statement(double reading, double wall, RecordDecoder decoder, ByteBuffer record) {
    (doubted.isEmpty() ? statements : doubted)
        .add(new Entry(false, reading, wall, decoder, record));
    if (statements.size() + doubted.size() >= MAX_WAITING) {
      flush();
    }
  }

  /** Dates all that waits, with no further sample to go by. */
  void flush() {
    if (!doubted.isEmpty()) {
      double step = doubted.get(0).reading + shift - now;
      if (isNaN(now) || (step > 0 && step < SPARSEST_SAMPLES)) {
        believeDoubted();
      }
      dismissDoubted();
    }
    next = NaN;
    release(NaN);
  }

  private void dismissDoubted() {
    if (witnesses > 0) {
      strays += witnesses;
      doubted.removeIf(Entry::isSample);
      statements.addAll(doubted);
      doubted.clear();
      witnesses = 0;
    }
  }

  private void believeDoubted() {
    Entry leader = doubted.get(0);
    double step = leader.reading + shift - now;
    double wallStep = leader.wall - wallNow;
    // A silence shows on both clocks, even where a simulator runs one fast.
    double pace = Math.max(1, (now - first) / (wallNow - firstWall));
    if (step < 0 || step > LEAST_LEAP + 10 * pace * wallStep) {
      stopped = now;
      resumed = now + (wallStep > LEAST_RESTART ? wallStep : LEAST_RESTART);
      shift = resumed - leader.reading;
      if (++jumps < MAX_SHIFTS) {
        shifts.add(shift);
      }
    }
    for (Entry entry : doubted) {
      if (entry.isSample) {
        advance(entry.reading + shift, entry.wall);
        entry.decoder.decode(entry.reading + shift, entry.record);
      } else {
        statements.add(entry);
      }
    }
    doubted.clear();
    witnesses = 0;
  }

  private void advance(double seconds, double wall) {
    next = seconds;
    if (!statements.isEmpty()) {
      release(wall);
    }
    if (isNaN(now)) {
      first = seconds;
      firstWall = wall;
    } else if (seconds < now) {
      return;
    } else if (wall - wallNow > seconds - now + LEAST_LEAP && seconds - now <= SLACK) {
      wallLeaps++;
    }
    now = seconds;
    wallNow = wall;
  }

  private void release(double nextWall) {
    for (Entry entry : statements) {
      entry.decoder.decode(date(entry, nextWall), entry.record);
    }
    statements.clear();
  }

  private double date(Entry entry, double nextWall) {
    double own = entry.reading + shift;
    if (own >= stopped && !(own > (isNaN(next) ? now : next) + SLACK)) {
      return own;
    }
    if (isNaN(entry.wall)) {
      return isNaN(now) ? upcoming(0) : now;
    }
    if (isNaN(next)) {
      return isNaN(now) ? entry.wall : now + entry.wall - wallNow;
    }
    if (isNaN(now)) {
      return Math.max(0, next - (nextWall - entry.wall));
    }
    double share = nextWall > wallNow ? (entry.wall - wallNow) / (nextWall - wallNow) : 0;
    return now + share * Math.max(0, next - now);
  }

  /** While a statement is decoded: the time of the sample after it, if there is one. */
  double upcoming(double otherwise) {
    return isNaN(next) ? otherwise : next;
  }

  /** The time itself; or, just after a restart, the last moment before that. */
  double beforeRestart(double seconds) {
    return seconds <= resumed + SLACK ? Math.min(seconds, stopped) : seconds;
  }

  /** The first sample's time, or 0. */
  double start() {
    return isNaN(first) ? 0 : first;
  }

  /** The latest sample's time, or 0. */
  double now() {
    return isNaN(now) ? 0 : now;
  }

  boolean isSet() {
    return !isNaN(now);
  }

  /** The wall time at which the axis read 0. */
  double wallAtZero() {
    return isSet() ? firstWall - first : 0;
  }

  /** How often the ground station's clock leapt ahead of the vehicle's. */
  long wallLeaps() {
    return wallLeaps;
  }

  List<Double> shifts() {
    return List.copyOf(shifts);
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (jumps > 0) {
      notes.add(
          "The vehicle's clock jumps "
              + count(jumps, "time")
              + ", as at a restart. Times here run on without the jump.");
    }
    if (strays > 0) {
      notes.add("Skipped " + count(strays, "message") + " with a time far from those around.");
    }
    return notes;
  }
}
