package org.hoverglean.formats.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/**
 * Where one value lies in the records of a log that describes itself.
 *
 * @param size in bytes, of the whole array if it is one
 * @param divisor what makes the stored number a value in its unit
 */
record RecordField(Storage type, int offset, int size, double divisor) {
  /** One that this firmware does not log. It reads as NaN, or as an empty text. */
  static final RecordField ABSENT = new RecordField(Storage.OTHER, 0, 0, 1);

  enum Storage {
    I8(1),
    U8(1),
    I16(2),
    U16(2),
    I32(4),
    U32(4),
    I64(8),
    F32(4),
    F64(8),
    OTHER(1);

    final int size;

    Storage(int size) {
      this.size = size;
    }
  }

  boolean exists() {
    return size > 0;
  }

  RecordField dividedBy(double further) {
    return new RecordField(type, offset, size, divisor * further);
  }

  @SuppressWarnings("ByteBufferBackingArray") // Each record has an array of its own.
  double in(ByteBuffer record) {
    return in(record.array(), 0);
  }

  /**
   * In the little-endian record that starts at an index. A buffer's own methods are several times
   * slower before Java has optimised them, and a log is read by then.
   */
  double in(byte[] bytes, int start) {
    int at = start + offset;
    double stored =
        switch (type) {
          case I8 -> bytes[at];
          case U8 -> bytes[at] & 0xFF;
          case I16 -> (bytes[at] & 0xFF) | bytes[at + 1] << 8;
          case U16 -> (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8;
          case I32 -> int32(bytes, at);
          case U32 -> (double) Integer.toUnsignedLong(int32(bytes, at));
          case I64 -> (double) int64(bytes, at);
          case F32 -> Float.intBitsToFloat(int32(bytes, at));
          case F64 -> Double.longBitsToDouble(int64(bytes, at));
          case OTHER -> Double.NaN;
        };
    return divisor == 1 ? stored : stored / divisor;
  }

  private static int int32(byte[] bytes, int at) {
    return (bytes[at] & 0xFF)
        | (bytes[at + 1] & 0xFF) << 8
        | (bytes[at + 2] & 0xFF) << 16
        | bytes[at + 3] << 24;
  }

  private static long int64(byte[] bytes, int at) {
    return Integer.toUnsignedLong(int32(bytes, at)) | (long) int32(bytes, at + 4) << 32;
  }

  String textIn(ByteBuffer record) {
    return text(record, offset, size);
  }

  /** The text in some bytes, up to a zero if there is one. */
  static String text(ByteBuffer bytes, int at, int size) {
    int length = 0;
    while (length < size && bytes.get(at + length) != 0) {
      length++;
    }
    byte[] text = new byte[length];
    bytes.get(at, text);
    return new String(text, UTF_8);
  }
}
