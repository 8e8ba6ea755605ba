package org.hoverglean.formats.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hoverglean.Text.count;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.log.FlightLog.Format;
import org.hoverglean.formats.log.UlogFormats.TopicFormat;
import org.jspecify.annotations.Nullable;

/**
 * Reads PX4's ULog, which is little-endian.
 *
 * <pre>
 * file      "ULog" 01 12 35  version  microseconds(8)  messages
 * message   size(2)  type  body(size)
 *   F       a topic's definition            A   instance  id(2)  topic
 *   D       id(2)  record                   O   milliseconds(2) that were dropped
 *   L       level  microseconds(8)  text    C   level  tag(2)  microseconds(8)  text
 *   I, P    key size  "type name"  value    M, Q   a byte, then the same
 *   B       flags(8)  flags that a reader must know(8)  offsets of appended data(24)
 * </pre>
 */
final class UlogReader extends RecordScanner {
  static final String MAGIC = "ULog\u0001\u00125";

  private static final int FILE_HEADER = 16;
  private static final int HEADER = 3;
  private static final long SYNC = 0x12BB0C252013732FL;
  private static final long DATA_APPENDED = 1;
  private static final int LONGEST_TEXT = 4096;

  /** In bytes. Java compiles a method that is called often sooner than one that loops long. */
  private static final int RUN = 4096;

  private record LoggedTopic(int leastSize, int size, @Nullable RecordHandler handler) {}

  private final UlogFormats formats = new UlogFormats();
  private final UlogTopics topics = new UlogTopics(builder);
  private final LoggedTopic[] subscriptions = new LoggedTopic[1 << 16];
  private final Map<String, RecordHandler> handlers = new HashMap<>();
  private final RecordHandler text = topics.text(1);
  private final RecordHandler taggedText = topics.text(3);
  private long dropouts;
  private long droppedMillis;

  private UlogReader(FileWindow window) {
    super(window);
  }

  /** Whether the window holds a topic's definition, as a ULog does whose header is lost. */
  static boolean hasDefinition(FileWindow window) {
    UlogReader log = new UlogReader(window);
    for (int at = 0; at + HEADER < window.end(); at++) {
      int length = window.bytes[at + 2] == 'F' && window.u8(at + 1) < ' ' ? log.lengthAt(at) : 0;
      if (length > 0
          && RecordField.text(window.numbers, at + HEADER, length - HEADER)
              .contains(":uint64_t timestamp;")) {
        return true;
      }
    }
    return false;
  }

  static FlightLog read(FileWindow window) throws IOException {
    UlogReader log = new UlogReader(window);
    boolean hasHeader =
        window.end() >= FILE_HEADER
            && new String(window.bytes, 0, MAGIC.length(), ISO_8859_1).equals(MAGIC);
    log.builder.identity.px4();
    log.scan(hasHeader ? FILE_HEADER : 0);
    if (log.dropouts > 0) {
      log.counts.remark(
          "The autopilot's logger fell behind %s, and lost %s s."
              .formatted(count(log.dropouts, "time"), Text.number(log.droppedMillis / 1e3)));
    }
    return log.builder.finish(Format.ULOG, log.counts);
  }

  @Override
  int lengthAt(int at) {
    int length = claimedLengthAt(at);
    return length > 0 && isWellFormed(window.bytes[at + 2], at + HEADER, length - HEADER)
        ? length
        : 0;
  }

  private int claimedLengthAt(int at) {
    return at + HEADER <= window.end() && at + HEADER + window.u16(at) <= window.end()
        ? HEADER + window.u16(at)
        : 0;
  }

  private boolean isWellFormed(byte type, int body, int size) {
    if (type == 'D') {
      LoggedTopic topic = size < 2 ? null : subscriptions[window.u16(body)];
      return topic != null && size - 2 >= topic.leastSize && size - 2 <= topic.size;
    }
    return switch (type) {
      case 'F' -> size > 2 && window.isAscii(body, body + size);
      case 'A' -> size > 3 && window.isAscii(body + 3, body + size);
      case 'I', 'P' -> hasKey(body, size);
      case 'M', 'Q' -> hasKey(body + 1, size - 1);
      case 'L' -> size >= 9 && size < LONGEST_TEXT && isLevel(window.u8(body));
      case 'C' -> size >= 11 && size < LONGEST_TEXT && isLevel(window.u8(body));
      case 'S' -> size == Long.BYTES && window.numbers.getLong(body) == SYNC;
      case 'O', 'R' -> size == 2;
      case 'B' -> size >= 16 && window.fileOffset(body) == FILE_HEADER + HEADER;
      default -> false;
    };
  }

  private boolean hasKey(int at, int size) {
    int length = size > 0 ? window.u8(at) : 0;
    return length > 5 && length < size && window.isAscii(at + 1, at + 1 + length);
  }

  private static boolean isLevel(int level) {
    return level < 8 || (level >= '0' && level <= '7');
  }

  /** A later version's type of message, or data whose topic was lost. */
  @Override
  int unknownLengthAt(int at) {
    int length = claimedLengthAt(at);
    if (length == 0) {
      return 0;
    }
    int type = window.u8(at + 2);
    boolean isOrphan =
        type == 'D' && length >= HEADER + 2 && subscriptions[window.u16(at + HEADER)] == null;
    return isOrphan || (type < 0x80 && Character.isLetter(type) && !mayStartAt(at)) ? length : 0;
  }

  @Override
  boolean mayStartAt(int at) {
    return switch (window.bytes[at + 2]) {
      case 'D', 'F', 'A', 'I', 'P', 'M', 'Q', 'L', 'C', 'S', 'O', 'R' -> true;
      default -> false;
    };
  }

  @Override
  void take(int at, int length, boolean isSound) {
    int body = at + HEADER;
    int size = length - HEADER;
    if (window.bytes[at + 2] != 'D') {
      takeOther(window.bytes[at + 2], body, size);
      return;
    }
    counts.message();
    RecordHandler handler = subscriptions[window.u16(body)].handler;
    if (handler != null) {
      handler.take(window, body + 2, size - 2, isSound, builder.clock);
    }
  }

  /** Nearly all of a log is data that is followed by more data. */
  @Override
  int takeRun(int from) {
    byte[] bytes = window.bytes;
    int limit = Math.min(from + RUN, window.end() - 2 * HEADER - 0xFFFF);
    int at = from;
    while (at < limit && bytes[at + 2] == 'D') {
      int size = ((bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8) - 2;
      LoggedTopic topic = subscriptions[(bytes[at + 3] & 0xFF) | (bytes[at + 4] & 0xFF) << 8];
      int record = at + HEADER + 2;
      if (topic == null
          || size < topic.leastSize
          || size > topic.size
          || bytes[record + size + 2] != 'D') {
        break;
      }
      counts.message();
      if (topic.handler != null) {
        topic.handler.take(window, record, size, true, builder.clock);
      }
      at = record + size;
    }
    return at;
  }

  private void takeOther(byte type, int body, int size) {
    switch (type) {
      case 'F' -> formats.define(RecordField.text(window.numbers, body, size));
      case 'A' -> subscribe(body, size);
      case 'I' -> inform(body, size);
      case 'L' -> text.take(window, body, size, true, builder.clock);
      case 'C' -> taggedText.take(window, body, size, true, builder.clock);
      case 'B' -> checkFlags(window.numbers.getLong(body + 8));
      case 'O' -> {
        dropouts++;
        droppedMillis += window.u16(body);
      }
      default -> {}
    }
  }

  private void subscribe(int body, int size) {
    String name = RecordField.text(window.numbers, body + 3, size - 3);
    TopicFormat format = formats.get(name).orElse(null);
    if (format != null) {
      RecordHandler handler =
          window.u8(body) == 0
              ? handlers.computeIfAbsent(name, unused -> topics.handlerFor(format.layout()))
              : null;
      subscriptions[window.u16(body + 1)] =
          new LoggedTopic(format.leastSize(), format.size(), handler);
    }
  }

  private void inform(int body, int size) {
    String key = RecordField.text(window.numbers, body + 1, window.u8(body));
    int value = body + 1 + window.u8(body);
    int valueSize = body + size - value;
    if (key.equals("uint32_t ver_sw_release") && valueSize == Integer.BYTES) {
      builder.identity.version(Integer.toUnsignedLong(window.numbers.getInt(value)));
    } else if (key.equals("uint64_t boot_time_utc_us") && valueSize == Long.BYTES) {
      builder.roughUtcAtZero(window.numbers.getLong(value) / 1e6);
    }
  }

  private void checkFlags(long incompatible) {
    if ((incompatible & ~DATA_APPENDED) != 0) {
      throw new BadInputException(
          "This ULog's header asks for features that hoverglean does not know.",
          "Use a newer hoverglean, or the flight's .tlog.");
    }
    if (incompatible == DATA_APPENDED) {
      counts.remark("Data was appended to the log later, as PX4 does when its software crashes.");
    }
  }
}
