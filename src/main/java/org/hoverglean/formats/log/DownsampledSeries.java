package org.hoverglean.formats.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A series of bounded size, whose rows are a time and some values. It keeps a row every step, the
 * last row, and the least and greatest by each value in every 50 steps. The step starts at 0.2 s,
 * and doubles when the series is full, which takes over an hour.
 *
 * <p>Rows lie side by side in arrays, since most are dropped and objects would cost more than the
 * reading.
 */
final class DownsampledSeries {
  static final int MAX_SIZE = 24_000;

  private static final int STEPS_IN_BLOCK = 50;

  /** So that a stream at the step's own rate loses nothing to jitter. */
  private static final double EARLY = 0.9;

  /** Makes an item from the row that starts at an index. */
  interface SeriesRowReader<T> {
    T read(double[] rows, int at);
  }

  private final int width;
  private final double[] last;

  /** For each value in turn, the rows of the open block's least and greatest. */
  private final double[] extremes;

  private double[] kept;
  private int end;
  private int blockStart;
  private double step = 0.2;
  private double due = Double.NEGATIVE_INFINITY;
  private boolean isBlockOpen;
  private double blockEnd;

  DownsampledSeries(int values) {
    width = 1 + values;
    last = new double[width];
    last[0] = Double.NEGATIVE_INFINITY;
    extremes = new double[2 * values * width];
    kept = new double[256 * width];
  }

  /** Ignores a row that is no later than the last. */
  void add(double... row) {
    if (row[0] > last[0]) {
      place(row, 0);
      copy(row, 0, last, 0);
      while (blockStart > MAX_SIZE * width) {
        halve();
      }
    }
  }

  private void place(double[] rows, int at) {
    double seconds = rows[at];
    if (seconds >= blockEnd) {
      closeBlock();
    }
    for (int value = 1, least = 0; value < width; value++, least += 2 * width) {
      if (!isBlockOpen || rows[at + value] < extremes[least + value]) {
        copy(rows, at, extremes, least);
      }
      if (!isBlockOpen || rows[at + value] > extremes[least + width + value]) {
        copy(rows, at, extremes, least + width);
      }
    }
    if (!isBlockOpen) {
      isBlockOpen = true;
      blockEnd = seconds + STEPS_IN_BLOCK * step;
    }
    if (seconds >= due) {
      keep(rows, at);
      due = seconds + EARLY * step;
    }
  }

  private void copy(double[] from, int start, double[] to, int at) {
    for (int i = 0; i < width; i++) {
      to[at + i] = from[start + i];
    }
  }

  /** Puts a row in its place in the open block, unless it is there. */
  private void keep(double[] rows, int at) {
    int place = end;
    while (place > blockStart && kept[place - width] >= rows[at]) {
      place -= width;
    }
    if (place < end && kept[place] == rows[at]) {
      return;
    }
    if (end == kept.length) {
      kept = Arrays.copyOf(kept, 2 * end);
    }
    if (place < end) {
      System.arraycopy(kept, place, kept, place + width, end - place);
    }
    copy(rows, at, kept, place);
    end += width;
  }

  private void closeBlock() {
    for (int at = 0; isBlockOpen && at < extremes.length; at += width) {
      keep(extremes, at);
    }
    isBlockOpen = false;
    blockStart = end;
  }

  /** In place, since no more rows have ever been kept than read. */
  private void halve() {
    closeBlock();
    int all = end;
    end = 0;
    blockStart = 0;
    step *= 2;
    due = Double.NEGATIVE_INFINITY;
    for (int at = 0; at < all; at += width) {
      place(kept, at);
    }
  }

  boolean isEmpty() {
    return last[0] == Double.NEGATIVE_INFINITY;
  }

  /** Ends the series. */
  <T> List<T> finish(SeriesRowReader<T> reader) {
    if (!isEmpty()) {
      keep(last, 0);
    }
    closeBlock();
    List<T> items = new ArrayList<>(end / width);
    for (int at = 0; at < end; at += width) {
      items.add(reader.read(kept, at));
    }
    return Collections.unmodifiableList(items);
  }
}
