package org.hoverglean.gateway.lorawan;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/**
 * A data frame of LoRaWAN 1.0.x, in the clear.
 *
 * <pre>
 * type(1) address(4) control(1) counter(2) options(0-15) [port(1) payload] MIC(4)
 * </pre>
 *
 * @param flags the upper half of the control byte
 * @param counter all 32 bits, of which 16 go on the air
 * @param options MAC commands
 * @param port {@link #NO_PORT} if it has no payload; 0 if that holds MAC commands
 */
// The bytes are only ever passed on, never compared.
@SuppressWarnings("ArrayRecordComponent")
public record DataFrame(
    boolean down,
    boolean confirmed,
    int flags,
    long counter,
    byte[] options,
    int port,
    byte[] payload) {
  public static final int NO_PORT = -1;
  public static final int ADR_ACK_REQUEST = 0x40;
  public static final int ACK = 0x20;

  private static final int HEADER_BYTES = 8;
  private static final int UNCONFIRMED_UP = 2;
  private static final int CONFIRMED_UP = 4;

  /** Whether some bytes have the shape of one, going that way. */
  public static boolean isOne(byte[] frame, boolean down) {
    if (frame.length < HEADER_BYTES + LorawanKey.MIC_BYTES || (frame[0] & 3) != 0) {
      return false;
    }
    int type = ((frame[0] & 0xFF) >> 5) - (down ? 1 : 0);
    return (type == UNCONFIRMED_UP || type == CONFIRMED_UP)
        && HEADER_BYTES + (frame[5] & 15) + LorawanKey.MIC_BYTES <= frame.length;
  }

  public static int address(byte[] frame) {
    return littleEndian(frame).getInt(1);
  }

  /** The least counter from a given one on that ends in the frame's 16 bits. */
  public static long counterFrom(long least, byte[] frame) {
    return least + ((littleEndian(frame).getChar(6) - least) & 0xFFFF);
  }

  /**
   * Empty unless its MIC is right for that session and counter. The frame must pass {@link #isOne}.
   */
  public static Optional<DataFrame> open(byte[] frame, DeviceSession session, long counter) {
    int type = (frame[0] & 0xFF) >> 5;
    boolean down = type % 2 == 1;
    int end = frame.length - LorawanKey.MIC_BYTES;
    if (counter >>> Integer.SIZE != 0
        || !session.networkKey().signs(block(0x49, down, session, counter, end), frame)) {
      return Optional.empty();
    }
    int body = HEADER_BYTES + (frame[5] & 15);
    int port = body < end ? frame[body] & 0xFF : NO_PORT;
    byte[] payload = Arrays.copyOfRange(frame, Math.min(body + 1, end), end);
    return Optional.of(
        new DataFrame(
            down,
            type >= CONFIRMED_UP,
            frame[5] & 0xF0,
            counter,
            Arrays.copyOfRange(frame, HEADER_BYTES, body),
            port,
            crypt(payload, port, down, session, counter)));
  }

  public int length() {
    return HEADER_BYTES
        + options.length
        + (port == NO_PORT ? 0 : 1 + payload.length)
        + LorawanKey.MIC_BYTES;
  }

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }

  public byte[] seal(DeviceSession session) {
    ByteBuffer out = ByteBuffer.allocate(length()).order(ByteOrder.LITTLE_ENDIAN);
    out.put((byte) (((confirmed ? CONFIRMED_UP : UNCONFIRMED_UP) + (down ? 1 : 0)) << 5));
    out.putInt(session.address())
        .put((byte) (flags | options.length))
        .putShort((short) counter)
        .put(options);
    if (port != NO_PORT) {
      out.put((byte) port).put(crypt(payload, port, down, session, counter));
    }
    int end = out.position();
    return out.put(
            session
                .networkKey()
                .mic(block(0x49, down, session, counter, end), Arrays.copyOf(out.array(), end)))
        .array();
  }

  private static byte[] crypt(
      byte[] payload, int port, boolean down, DeviceSession session, long counter) {
    LorawanKey key = port == 0 ? session.networkKey() : session.applicationKey();
    byte[] out = payload.clone();
    for (int at = 0; at < out.length; at += LorawanKey.BYTES) {
      byte[] stream = key.encrypt(block(0x01, down, session, counter, 1 + at / LorawanKey.BYTES));
      for (int i = at; i < Math.min(out.length, at + LorawanKey.BYTES); i++) {
        out[i] ^= stream[i - at];
      }
    }
    return out;
  }

  private static byte[] block(
      int first, boolean down, DeviceSession session, long counter, int last) {
    return ByteBuffer.allocate(LorawanKey.BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(0, (byte) first)
        .put(5, (byte) (down ? 1 : 0))
        .putInt(6, session.address())
        .putInt(10, (int) counter)
        .put(15, (byte) last)
        .array();
  }

  static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
