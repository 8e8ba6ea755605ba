package org.hoverglean.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.Text;

/** Reading text however it was saved, and writing it so that a crash leaves the old file whole. */
public final class TextFiles {
  private static final int MEGABYTE = 1 << 20;
  private static final Pattern XML_ENCODING =
      Pattern.compile("(?i)\\s*<\\?xml[^>]*encoding=[\"'](?!UTF)([a-z][-\\w]*)");

  private TextFiles() {}

  /** Reads a file as {@link #decode} does. */
  public static String read(Path file, int maxMegabytes) {
    return decode(bytes(file, maxMegabytes));
  }

  public static byte[] bytes(Path file, int maxMegabytes) {
    byte[] bytes = start(file, maxMegabytes * MEGABYTE + 1);
    if (bytes.length > maxMegabytes * MEGABYTE) {
      throw new BadInputException(
          format("%s is larger than the limit of %d MB.", file, maxMegabytes),
          "Check that it is the right file.");
    }
    return bytes;
  }

  public static byte[] start(Path file, int length) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder.", "Give a file in it.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(length);
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot read " + file + ": " + Text.reason(e) + ".", "Check the path.");
    }
  }

  /**
   * UTF-8 or UTF-16, with or without a byte-order mark; otherwise the code page that an XML
   * declaration names, or Windows-1252.
   */
  public static String decode(byte[] bytes) {
    String text = characters(bytes);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** The UTF-16 that a text is in, if it is. */
  public static Optional<Charset> wideEncoding(byte[] bytes) {
    // These files begin with a mark or with ASCII, and in UTF-16 half of an ASCII character is
    // zero.
    if (bytes.length >= 2
        && (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF))) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    if (bytes.length >= 2
        && (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE))) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    return Optional.empty();
  }

  private static String characters(byte[] bytes) {
    Optional<Charset> wide = wideEncoding(bytes);
    if (wide.isPresent()) {
      return new String(bytes, wide.get());
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      Matcher declared =
          XML_ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, 200), UTF_8));
      return declared.lookingAt() && Charset.isSupported(declared.group(1))
          ? new String(bytes, Charset.forName(declared.group(1)))
          : mixed(bytes);
    }
  }

  /** UTF-8 where it is valid and Windows-1252 elsewhere, for a file that two editors have saved. */
  private static String mixed(byte[] bytes) {
    String western = new String(bytes, Charset.forName("windows-1252"));
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    CharsetDecoder decoder = UTF_8.newDecoder();
    while (decoder.decode(in, out, /* endOfInput= */ true).isError()) {
      out.put(western.charAt(in.position()));
      in.position(in.position() + 1);
    }
    return out.flip().toString();
  }

  /** A UTF-8 file that is packed in the jar beside a class. */
  public static String resource(Class<?> beside, String name) {
    try (InputStream in = requireNonNull(beside.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a file's content. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  public static void write(Path file, String text) {
    write(file, out -> out.write(text));
  }

  /** Writes UTF-8 beside the file and then moves it into place, making folders as needed. */
  public static void write(Path file, Content content) {
    replace(
        file,
        partial -> {
          try (Writer out = Files.newBufferedWriter(partial)) {
            content.writeTo(out);
          }
        });
  }

  public static void write(Path file, byte[] bytes) {
    replace(file, partial -> Files.write(partial, bytes));
  }

  private interface Filling {
    void fill(Path partial) throws IOException;
  }

  private static void replace(Path file, Filling filling) {
    Path partial = file.resolveSibling(file.getFileName() + ".part");
    try {
      Path folder = requireNonNull(file.toAbsolutePath().getParent());
      Files.createDirectories(folder);
      filling.fill(partial);
      // Or a power cut could keep the rename and lose the content.
      sync(partial, StandardOpenOption.WRITE);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      syncFolder(folder);
    } catch (IOException e) {
      partial.toFile().delete();
      throw new FailureException(
          "Cannot write " + file + ": " + Text.reason(e) + ".",
          "Free some space, or choose another place.",
          e);
    }
  }

  private static void syncFolder(Path folder) {
    try {
      sync(folder, StandardOpenOption.READ);
    } catch (IOException e) {
      // Windows and some network drives cannot sync a folder. The file is whole under either name.
    }
  }

  private static void sync(Path path, StandardOpenOption access) throws IOException {
    // A channel refuses an interrupted thread, which may still have its last files to write.
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel = FileChannel.open(path, access)) {
      channel.force(/* metaData= */ true);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
