package org.hoverglean.mavlink.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Judges whether a {@link Frame} starts at a given byte.
 *
 * <p>A known message must pass its checksum. The checksum of an unknown one depends on a seed byte
 * that we lack, so it passes if its sender has been heard, and some seed fits that agrees with the
 * last of its kind. That keeps newer messages whole, and a frame inside one from passing as real.
 */
public final class FrameFinder {
  /** No frame starts here. */
  public static final int NONE = -1;

  /** One may start here, but its end has not arrived. */
  public static final int INCOMPLETE = 0;

  private static final int MAX_UNKNOWN_KINDS = 256;

  private final BitSet senders = new BitSet();
  private final Map<Integer, Integer> unknownSeeds = new HashMap<>();

  /** The length of the frame at an index, {@link #NONE} or {@link #INCOMPLETE}. */
  public int lengthAt(ByteBuf bytes, int index) {
    int start = bytes.getUnsignedByte(index);
    if (start != Frame.START_V1 && start != Frame.START_V2) {
      return NONE;
    }
    int available = bytes.writerIndex() - index;
    int headerLength = start == Frame.START_V1 ? Frame.HEADER_V1 : Frame.HEADER_V2;
    if (available < headerLength) {
      return INCOMPLETE;
    }
    Frame header = frameAt(bytes, index, headerLength);
    MessageType type = MessageType.withId(header.messageId());
    if (!isPlausible(header, type)) {
      return NONE;
    }
    if (available < header.length()) {
      return INCOMPLETE;
    }
    Frame frame = frameAt(bytes, index, header.length());
    if (type == null ? !someSeedFits(frame) : !frame.checksumFits(type.crcExtra())) {
      return NONE;
    }
    senders.set(frame.sender());
    return frame.length();
  }

  /** A copy of the frame that {@link #lengthAt} found. */
  public static Frame frameAt(ByteBuf bytes, int index, int length) {
    return new Frame(ByteBufUtil.getBytes(bytes, index, length));
  }

  /** Turns most false starts away at once, so that they do not hold back the frames behind them. */
  private boolean isPlausible(Frame header, @Nullable MessageType type) {
    if (header.hasUnknownFlags()) {
      return false;
    }
    if (type == null) {
      return senders.get(header.sender());
    }
    return header.version() == 2
        || (header.payloadLength() >= type.baseLength()
            && header.payloadLength() <= type.fullLength())
        || senders.get(header.sender());
  }

  private boolean someSeedFits(Frame frame) {
    Integer last = unknownSeeds.get(frame.messageId());
    if (last != null && frame.checksumFits(last)) {
      return true;
    }
    if (unknownSeeds.size() > MAX_UNKNOWN_KINDS) {
      unknownSeeds.clear();
    }
    OptionalInt seed = IntStream.range(0, 256).filter(frame::checksumFits).findFirst();
    seed.ifPresent(found -> unknownSeeds.put(frame.messageId(), found));
    return seed.isPresent() && last == null;
  }
}
