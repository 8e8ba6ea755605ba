package org.hoverglean.gateway.bridge;

import static org.hoverglean.Text.format;
import static org.hoverglean.gateway.AirCodec.unsigned;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hoverglean.FailureException;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.geo.LatLon;
import org.hoverglean.radio.RadioSpec;

/** Puts the chunks of a bridge's journal back in order, and reads the records in them. */
public final class JournalReader {
  static final int CHUNK_BYTES = 119;
  static final int READING_BYTES = 18;
  static final int EPOCH_BYTES = 30;
  static final int PLACED_READING_BYTES = 28;
  static final int STRETCH_EPOCH_BYTES = 34;
  private static final int WINDOW_CHUNKS = Integer.SIZE;
  private static final int DAMAGED = 0;
  private static final int EPOCH = 2;

  private static final int STRETCH_EPOCH = 4;
  private static final double WHOLE_SHARE = 10_000;

  /** An epoch as it stood when the record was written. */
  public record EpochRecord(Epoch epoch, boolean closed) {}

  /** Whole records, and the cursor after them. They are stored together or not at all. */
  public record Batch(
      List<JournalFrame> frames,
      List<EpochRecord> epochs,
      int damagedBytes,
      JournalCursor cursor) {}

  /** The window, and the start of a record before it. */
  private final byte[] bytes =
      new byte[WINDOW_CHUNKS * CHUNK_BYTES + PLACED_READING_BYTES + RadioSpec.MAX_FRAME_BYTES];

  private BitSet received = new BitSet();
  private JournalCursor cursor;

  private final int chunkBytes;

  JournalReader(JournalCursor cursor, int chunkBytes) {
    this.chunkBytes = chunkBytes;
    this.cursor = cursor;
  }

  JournalCursor cursor() {
    return cursor;
  }

  void put(long offset, ByteBuffer chunk) {
    for (long at = offset - cursor.offset(); chunk.hasRemaining(); at++) {
      byte value = chunk.get();
      if (at >= 0 && at < bytes.length) {
        bytes[(int) at] = value;
        received.set((int) at);
      }
    }
  }

  /** The offset of the first byte that has not come. */
  long firstMissing() {
    return cursor.offset() + received.nextClearBit(0);
  }

  /** A bit for each chunk from {@link #firstMissing} on that has not wholly come. */
  int missingChunks() {
    int chunks = 0;
    for (int chunk = 0; chunk < WINDOW_CHUNKS; chunk++) {
      int start = received.nextClearBit(0) + chunk * chunkBytes;
      chunks |= received.nextClearBit(start) < start + chunkBytes ? 1 << chunk : 0;
    }
    return chunks;
  }

  /** Hands over the whole records that have come, and moves on only if {@code store} returns. */
  void drainTo(Consumer<Batch> store) {
    ByteBuffer in =
        ByteBuffer.wrap(bytes, 0, received.nextClearBit(0)).order(ByteOrder.LITTLE_ENDIAN);
    List<JournalFrame> frames = new ArrayList<>();
    List<EpochRecord> epochs = new ArrayList<>();
    int damaged = 0;
    while (in.hasRemaining() && in.remaining() >= recordBytes(in)) {
      byte[] record = new byte[recordBytes(in)];
      int kind = in.get(in.position());
      if (kind == EPOCH || kind == STRETCH_EPOCH) {
        epochs.add(epoch(in, in.get() == STRETCH_EPOCH));
        continue;
      }
      in.get(record);
      Optional<JournalFrame> frame = kind == DAMAGED ? Optional.empty() : JournalFrame.of(record);
      // The bridge checks a logger's tag and header, but not what follows.
      frame.ifPresent(frames::add);
      damaged += frame.isEmpty() ? record.length : 0;
    }
    int used = in.position();
    if (used > 0) {
      JournalCursor next =
          new JournalCursor(
              cursor.flight(), cursor.offset() + used, cursor.readings() + frames.size());
      store.accept(new Batch(frames, epochs, damaged, next));
      cursor = next;
      System.arraycopy(bytes, used, bytes, 0, bytes.length - used);
      received = received.get(used, bytes.length);
    }
  }

  private int recordBytes(ByteBuffer in) {
    int frameBytes = in.remaining() > 1 ? Byte.toUnsignedInt(in.get(in.position() + 1)) : 0;
    return switch (in.get(in.position())) {
      case DAMAGED -> 1;
      case JournalFrame.READING -> READING_BYTES + frameBytes;
      case JournalFrame.PLACED_READING -> PLACED_READING_BYTES + frameBytes;
      case EPOCH -> EPOCH_BYTES;
      case STRETCH_EPOCH -> STRETCH_EPOCH_BYTES;
      default -> throw unreadable(in);
    };
  }

  private EpochRecord epoch(ByteBuffer in, boolean stretch) {
    boolean closed = in.get() != 0;
    return new EpochRecord(
        new Epoch(
            in.getChar(),
            in.getChar(),
            unsigned(in) / 1e3,
            unsigned(in) / 1e3,
            position(in),
            in.getInt() / 1e3,
            unsigned(in),
            stretch ? in.getChar() / WHOLE_SHARE : 0,
            stretch ? in.getChar() / WHOLE_SHARE : 1),
        closed);
  }

  private LatLon position(ByteBuffer in) {
    return LatLon.fromE7(in.getInt(), in.getInt()).orElseThrow(() -> unreadable(in));
  }

  private FailureException unreadable(ByteBuffer in) {
    return new FailureException(
        format(
            "The bridge's stored readings cannot be understood near byte %d.",
            cursor.offset() + in.position()),
        "Nothing was deleted from the bridge. Check that its firmware is from this version of"
            + " hoverglean.");
  }
}
