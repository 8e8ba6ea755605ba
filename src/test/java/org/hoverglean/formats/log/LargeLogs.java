package org.hoverglean.formats.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hoverglean.formats.log.LogBytes.joined;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.hoverglean.testing.Peers;

/** Large logs for {@link LogBenchmark}, made from the recorded ones. */
final class LargeLogs {
  /** A flight of PX4's simulator, with only the topics of navigation: 10 kB a second. */
  static final String NAVIGATION = "recordings/px4/01-main-flight.ulg";

  /** A real Cube Orange's 70 topics, at 140 kB a second. */
  static final String CUBE = "files/logs/px4_cubeorange.ulg";

  /** What PX4's guide gives for its default topics. */
  private static final double USUAL_BYTES_A_SECOND = 50_000;

  private static final int FILE_HEADER = 16;
  private static final int TIME = 5;
  private static final int FREE_IDS = 1000;

  private LargeLogs() {}

  /** One flight over and over, as if the vehicle restarted after each. */
  static Path repeated(String name, long size, Path folder) throws IOException {
    Path source = Peers.shared(name);
    byte[] first = whole(source);
    byte[] again = name.endsWith(".ulg") ? joined(messages(first, "D")) : first;
    return write(folder.resolve(source.getFileName()), first, again, size);
  }

  /**
   * The recorded flight, filled up to PX4's usual rate with the Cube's other topics in their own
   * mix.
   */
  static Path usualUlog(long size, Path folder) throws IOException {
    byte[] flight = whole(Peers.shared(NAVIGATION));
    byte[] cube = whole(Peers.shared(CUBE));
    Set<String> known =
        messages(flight, "F").stream().map(LargeLogs::nameDefinedBy).collect(Collectors.toSet());
    List<byte[]> head = new ArrayList<>(List.of(Arrays.copyOf(flight, FILE_HEADER)));
    head.addAll(messages(flight, "BIF"));
    messages(cube, "F").stream()
        .filter(format -> !known.contains(nameDefinedBy(format)))
        .forEach(head::add);
    head.addAll(messages(flight, "PA"));
    Set<Character> added = new HashSet<>();
    for (byte[] topic : messages(cube, "A")) {
      if (!known.contains(new String(topic, 6, topic.length - 6, ISO_8859_1))) {
        added.add(numbers(topic).getChar(4));
        head.add(withFreeId(topic, 4));
      }
    }
    List<byte[]> others =
        messages(cube, "D").stream()
            .filter(record -> added.contains(numbers(record).getChar(3)))
            .toList();
    byte[] data = filledUp(messages(flight, "D"), others);
    return write(folder.resolve("usual.ulg"), joined(head), data, size);
  }

  private static byte[] filledUp(List<byte[]> flight, List<byte[]> others) {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    // The first records of a log can be much older than its start.
    long start = numbers(flight.get(100)).getLong(TIME);
    int next = 0;
    for (byte[] record : flight) {
      data.writeBytes(record);
      long micros = numbers(record).getLong(TIME);
      while (data.size() < USUAL_BYTES_A_SECOND * (double) (micros - start) / 1e6) {
        byte[] other = withFreeId(others.get(next++ % others.size()), 3);
        numbers(other).putLong(TIME, micros);
        data.writeBytes(other);
      }
    }
    return data.toByteArray();
  }

  private static byte[] withFreeId(byte[] message, int at) {
    byte[] copy = message.clone();
    numbers(copy).putChar(at, (char) (FREE_IDS + numbers(message).getChar(at)));
    return copy;
  }

  private static String nameDefinedBy(byte[] format) {
    return new String(format, 3, format.length - 3, ISO_8859_1).replaceFirst(":.*", "");
  }

  private static ByteBuffer numbers(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Without a last record that is cut short. */
  private static byte[] whole(Path log) throws IOException {
    byte[] bytes = Files.readAllBytes(log);
    long cutTail = LogReader.read(log, OptionalInt.empty()).unreadableBytes();
    return Arrays.copyOf(bytes, bytes.length - (int) cutTail);
  }

  /** Those of a ULog that have one of some types. */
  private static List<byte[]> messages(byte[] log, String types) {
    ByteBuffer bytes = numbers(log);
    List<byte[]> found = new ArrayList<>();
    for (int at = FILE_HEADER; at < log.length; at += 3 + bytes.getChar(at)) {
      if (types.indexOf(log[at + 2]) >= 0) {
        found.add(Arrays.copyOfRange(log, at, at + 3 + bytes.getChar(at)));
      }
    }
    return found;
  }

  private static Path write(Path log, byte[] first, byte[] again, long size) throws IOException {
    try (OutputStream out = Files.newOutputStream(log)) {
      out.write(first);
      for (long written = first.length; written < size; written += again.length) {
        out.write(again);
      }
    }
    return log;
  }
}
