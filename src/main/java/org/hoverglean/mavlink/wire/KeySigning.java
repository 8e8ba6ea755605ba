package org.hoverglean.mavlink.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.hoverglean.BadInputException;

/**
 * MAVLink 2 signing with a shared key. Unsigned, wrongly signed and replayed frames are refused.
 *
 * <pre>
 * signature   link(1) | time(6), in 10 µs since 2015 | first 6 bytes of SHA-256(key, frame, link, time)
 * </pre>
 */
public final class KeySigning implements Signing {
  private static final int KEY_BYTES = 32;
  private static final int TIME_BYTES = 6;
  private static final int HASH_BYTES = 6;
  private static final Instant EPOCH = Instant.parse("2015-01-01T00:00:00Z");
  private static final long TICKS_PER_MILLI = 100;

  /** A sender that is new to us may be a minute behind our clock, and no more. */
  private static final long NEW_SENDER_SLACK = 60_000 * TICKS_PER_MILLI;

  /**
   * Other ground stations use 0 and up. A stream of our own keeps their times from outdating ours.
   */
  private static final byte LINK_ID = 71;

  private final byte[] key;
  private final Clock clock;
  private final Map<Integer, Long> newestByStream = new HashMap<>();
  private long time;

  /**
   * A secret is 32 raw bytes, 64 hex digits, or a passphrase, which is hashed as MAVProxy hashes
   * it.
   */
  public KeySigning(byte[] secret, Clock clock) {
    this.clock = clock;
    String text = new String(secret, UTF_8).replace("\uFEFF", "").strip();
    if (secret.length == KEY_BYTES && (text.isEmpty() || !text.matches("[^\\p{Cc}\uFFFD]*"))) {
      key = secret.clone();
    } else if (text.matches("\\p{XDigit}{64}")) {
      key = HexFormat.of().parseHex(text);
    } else if (!text.isEmpty()) {
      key = sha256().digest(text.getBytes(UTF_8));
    } else {
      throw new BadInputException(
          "The signing key is empty.", "Give a passphrase or 64 hex digits.");
    }
  }

  /** MAVLink 1 has no signature, so such a frame is left as it is. */
  @Override
  public Frame sign(Frame frame) {
    if (frame.version() == 1) {
      return frame;
    }
    time = Math.max(time + 1, clockTicks());
    int end = frame.payloadEnd();
    byte[] bytes = Arrays.copyOf(frame.bytes(), end + Frame.CHECKSUM + Frame.SIGNATURE);
    bytes[2] |= Frame.FLAG_SIGNED;
    int crcExtra = requireNonNull(MessageType.withId(frame.messageId())).crcExtra();
    ByteBuffer tail = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(end);
    tail.putShort((short) MessageType.checksum(bytes, end, crcExtra))
        .put(LINK_ID)
        .putInt((int) time)
        .putShort((short) (time >> 32));
    tail.put(hash(bytes));
    return new Frame(bytes);
  }

  @Override
  public boolean accepts(Frame frame) {
    byte[] bytes = frame.bytes();
    if (!frame.isSigned()
        || !MessageDigest.isEqual(
            hash(bytes), Arrays.copyOfRange(bytes, bytes.length - HASH_BYTES, bytes.length))) {
      return false;
    }
    ByteBuffer tail =
        ByteBuffer.wrap(bytes)
            .order(ByteOrder.LITTLE_ENDIAN)
            .position(bytes.length - Frame.SIGNATURE);
    int stream = frame.sender() << 8 | (tail.get() & 0xFF);
    long sentAt = tail.getLong() & ((1L << (8 * TIME_BYTES)) - 1);
    time = Math.max(time, clockTicks());
    if (sentAt <= newestByStream.getOrDefault(stream, time - NEW_SENDER_SLACK)) {
      return false;
    }
    newestByStream.put(stream, sentAt);
    time = Math.max(time, sentAt);
    return true;
  }

  private byte[] hash(byte[] frame) {
    MessageDigest digest = sha256();
    digest.update(key);
    digest.update(frame, 0, frame.length - HASH_BYTES);
    return Arrays.copyOf(digest.digest(), HASH_BYTES);
  }

  private long clockTicks() {
    return Duration.between(EPOCH, clock.instant()).toMillis() * TICKS_PER_MILLI;
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256", e);
    }
  }
}
