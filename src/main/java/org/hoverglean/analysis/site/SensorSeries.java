package org.hoverglean.analysis.site;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hoverglean.mission.Measurand;
import org.hoverglean.store.site.SensorHistory;

/**
 * All the dated values of one quantity of one sensor, in order of time, and the gaps between them.
 */
public final class SensorSeries {
  /** A pause is a gap if it is so many times the usual one, which one lost record makes it. */
  private static final double GAP = 1.75;

  private static final long LEAST_GAP_MS = 60_000;

  /** So many pauses on either side show what is usual. */
  private static final int AROUND = 5;

  private final Measurand measurand;
  private final BitSet gapAfter = new BitSet();
  private long[] times = new long[1];
  private double[] values = new double[1];
  private int size;

  private SensorSeries(Measurand measurand) {
    this.measurand = measurand;
  }

  /** One for each quantity that has a dated value. */
  public static List<SensorSeries> of(SensorHistory sensor) {
    Map<Measurand, SensorSeries> all = new LinkedHashMap<>();
    IdentityHashMap<List<Measurand>, List<SensorSeries>> byLayout = new IdentityHashMap<>();
    Function<List<Measurand>, List<SensorSeries>> columnsOf =
        layout ->
            layout.stream()
                .map(
                    each ->
                        all.computeIfAbsent(
                            new Measurand(each.name(), each.unit(), 0), SensorSeries::new))
                .toList();
    sensor.forEachRecord(
        record -> {
          List<SensorSeries> columns = byLayout.computeIfAbsent(record.measurands(), columnsOf);
          for (int i = 0; i < columns.size(); i++) {
            if (record.has(i) && record.time().isKnown()) {
              columns.get(i).add(record.time().unixMs(), record.value(i));
            }
          }
        });
    all.values().forEach(SensorSeries::finish);
    return all.values().stream().filter(series -> series.size > 0).toList();
  }

  private void add(long unixMs, double value) {
    if (size == times.length) {
      resize(2 * size);
    }
    times[size] = unixMs;
    values[size++] = value;
  }

  private void resize(int length) {
    times = Arrays.copyOf(times, length);
    values = Arrays.copyOf(values, length);
  }

  private void finish() {
    resize(size);
    if (IntStream.range(1, size).anyMatch(i -> times[i] < times[i - 1])) {
      List<Integer> order =
          IntStream.range(0, size).boxed().sorted(Comparator.comparingLong(i -> times[i])).toList();
      values = order.stream().mapToDouble(i -> values[i]).toArray();
      Arrays.sort(times);
    }
    for (int i = 0; i + 1 < size; i++) {
      gapAfter.set(i, isGap(i));
    }
  }

  private long pause(int after) {
    return times[after + 1] - times[after];
  }

  /**
   * Medians, so that neither a reading between two logged records nor a new interval makes a gap.
   */
  private boolean isGap(int after) {
    int from = Math.max(0, after - AROUND);
    int to = Math.min(size - 1, after + 1 + AROUND);
    long shortest = Long.MAX_VALUE;
    for (int i = from; i < to; i++) {
      shortest = Math.min(shortest, pause(i));
    }
    if ((double) pause(after) <= Math.max(LEAST_GAP_MS, GAP * (double) shortest)) {
      return false;
    }
    long usual =
        Math.min(after - from, to - after - 1) > AROUND / 2
            ? Math.max(
                medianPause(IntStream.range(from, after)),
                medianPause(IntStream.range(after + 1, to)))
            : medianPause(IntStream.range(from, to).filter(i -> i != after));
    return (double) pause(after) > GAP * (double) usual;
  }

  private long medianPause(IntStream after) {
    return SiteSnapshot.median(after.mapToLong(this::pause));
  }

  /** Such as {@code soil_moisture (%)}. */
  public String label() {
    return measurand.label();
  }

  public int size() {
    return size;
  }

  /**
   * The values between two times, and the next one beyond each, so that a line reaches the edge. Of
   * so many equal parts of the span, each keeps its extremes and its longest gap: four values at
   * most.
   */
  public SensorTrace trace(long fromUnixMs, long toUnixMs, int parts) {
    int start = Math.max(0, firstFrom(fromUnixMs) - 1);
    int end = Math.min(size, firstFrom(toUnixMs + 1) + 1);
    long partMs = 1 + (toUnixMs - fromUnixMs) / parts;
    BitSet kept = new BitSet();
    BitSet breaks = new BitSet();
    kept.set(start);
    kept.set(end - 1);
    breaks.set(end - 1);
    for (int i = start; i < end; ) {
      long partEnd = times[i] - Math.floorMod(times[i] - fromUnixMs, partMs) + partMs;
      int low = i;
      int high = i;
      int gap = -1;
      for (; i < end && times[i] < partEnd; i++) {
        low = values[i] < values[low] ? i : low;
        high = values[i] > values[high] ? i : high;
        gap = i + 1 < end && gapAfter.get(i) && (gap < 0 || pause(i) > pause(gap)) ? i : gap;
      }
      kept.set(low);
      kept.set(high);
      if (gap >= 0) {
        kept.set(gap, gap + 2);
        breaks.set(gap);
      }
    }
    List<List<SensorTrace.TimedValue>> runs = new ArrayList<>();
    List<SensorTrace.TimedValue> run = new ArrayList<>();
    for (int i : kept.stream().toArray()) {
      run.add(new SensorTrace.TimedValue(times[i], values[i]));
      if (breaks.get(i)) {
        runs.add(List.copyOf(run));
        run.clear();
      }
    }
    return new SensorTrace(measurand.name(), measurand.unit(), runs);
  }

  /** The first value at or after a time, or else their number. */
  private int firstFrom(long unixMs) {
    int found = Arrays.binarySearch(times, unixMs);
    while (found > 0 && times[found - 1] == unixMs) {
      found--;
    }
    return found < 0 ? -found - 1 : found;
  }
}
