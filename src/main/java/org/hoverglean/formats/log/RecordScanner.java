package org.hoverglean.formats.log;

import java.io.IOException;

/**
 * Walks a log whose records have no checksum, so that only their chaining shows them to be real.
 *
 * <p>A record that stands where one is due is taken, unless nothing follows it and a chain starts
 * inside it: then part of it is missing. After damage, reading goes on at the next chain, which is
 * a well-formed record with the start of another, or the file's end, right behind it.
 */
abstract class RecordScanner {
  final FileWindow window;
  final ScanCounts counts = new ScanCounts();
  final FlightLogBuilder builder = new FlightLogBuilder();

  RecordScanner(FileWindow window) {
    this.window = window;
  }

  /** The length of the well-formed record at an index, or 0. It ends within the window. */
  abstract int lengthAt(int at);

  /** The length of what could be a record of a kind that we do not know, or 0. */
  abstract int unknownLengthAt(int at);

  /** Whether the three bytes at an index look like the start of a record. */
  abstract boolean mayStartAt(int at);

  /** A record is sound if another follows. If none does, the damage may have begun inside it. */
  abstract void take(int at, int length, boolean isSound);

  /**
   * Takes a run of sound records more quickly than {@link #scan} would, and gives the index after
   * them. It can stop at any record.
   */
  int takeRun(int at) {
    return at;
  }

  final void scan(int start) throws IOException {
    boolean isInStep = true;
    int at = start;
    while ((at = window.slide(at)) < window.end()) {
      int length = lengthAt(at);
      if (length > 0 && isFollowedAt(at + length)) {
        take(at, length, true);
      } else if (isInStep && length > 0 && !hidesChain(at, length)) {
        take(at, length, false);
      } else if (isInStep && (length = soundUnknownLengthAt(at)) > 0) {
        counts.unknown();
      } else {
        counts.unreadable(window.fileOffset(at++), 1);
        isInStep = false;
        continue;
      }
      at = takeRun(at + length);
      isInStep = true;
    }
    counts.end(window.fileOffset(at));
  }

  private boolean isFollowedAt(int at) {
    return at + 3 > window.end() || mayStartAt(at);
  }

  private int soundUnknownLengthAt(int at) {
    int length = unknownLengthAt(at);
    int next = at + length;
    return length > 0
            && (next == window.end() || lengthAt(next) > 0 || unknownLengthAt(next) > 0)
            && !hidesChain(at, length)
        ? length
        : 0;
  }

  private boolean hidesChain(int at, int length) {
    for (int inner = at + 1; inner < at + length; inner++) {
      int innerLength = lengthAt(inner);
      if (innerLength > 0 && isFollowedAt(inner + innerLength)) {
        return true;
      }
    }
    return false;
  }
}
