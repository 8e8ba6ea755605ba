package org.hoverglean.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;

/**
 * A zip, KMZ or XLSX file, in memory. Only the entries that are asked for are unpacked, within a
 * budget whatever sizes the archive claims. Names are matched without regard to case.
 */
public final class ZipArchive {
  private static final int MAX_ENTRIES = 10_000;
  private static final int MAX_DEPTH = 3;
  private static final int MEGABYTE = 1 << 20;

  /** Coordinates pack about 10 to 1. Only padded tables and level ground come near this. */
  private static final int MAX_RATIO = 200;

  private static final Pattern PACKS_WELL = Pattern.compile("(?is).*\\.(dbf|gpkg|hgt|tiff?)");

  /** Stored, deflated, and Windows' Deflate64. The others would need more libraries. */
  private static final Set<Integer> METHODS = Set.of(0, 8, 9);

  /** What an archive and those inside it have used together. */
  private static final class Usage {
    long bytes;
    int entries;
  }

  private final String name;
  private final int entryMegabytes;
  private final int depth;
  private final Usage used;
  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** {@code entryMegabytes} is the most that one entry may unpack to, and half of all. */
  public ZipArchive(InputFile file, int entryMegabytes) {
    this(file, entryMegabytes, 1, new Usage());
  }

  private ZipArchive(InputFile file, int entryMegabytes, int depth, Usage used) {
    name = file.name();
    this.entryMegabytes = entryMegabytes;
    this.depth = depth;
    this.used = used;
    used.entries += directoryEntries(file.bytes());
    if (used.entries > MAX_ENTRIES || depth > MAX_DEPTH) {
      throw new BadInputException(
          format(
              "%s has more than %d files, or archives over %d deep.", name, MAX_ENTRIES, MAX_DEPTH),
          "Zip only what the mission needs.");
    }
    try {
      zip =
          ZipFile.builder()
              .setSeekableByteChannel(new SeekableInMemoryByteChannel(file.bytes()))
              .get();
    } catch (IOException | IllegalArgumentException e) {
      throw unreadable("it is damaged or cut short");
    }
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      String path = pathOf(entry);
      boolean litter = ("/" + path).matches("(?s).*/(__MACOSX/|\\._).*");
      if (!entry.isDirectory() && !litter && entries.put(path, entry) != null) {
        throw unreadable("two of its files are named " + Text.quote(path));
      }
    }
  }

  /** Counted before the library makes an object of each. */
  private static int directoryEntries(byte[] zip) {
    int count = 0;
    for (int i = 0; i + 3 < zip.length; i++) {
      count += zip[i] == 'P' && zip[i + 1] == 'K' && zip[i + 2] == 1 && zip[i + 3] == 2 ? 1 : 0;
    }
    return count;
  }

  private static String pathOf(ZipArchiveEntry entry) {
    String path;
    try {
      path = UTF_8.newDecoder().decode(ByteBuffer.wrap(entry.getRawName())).toString();
    } catch (CharacterCodingException e) {
      // Windows writes names in its DOS code page.
      path = new String(entry.getRawName(), Charset.forName("IBM437"));
    }
    return Text.printable(path.replace('\\', '/'));
  }

  private BadInputException unreadable(String reason) {
    return new BadInputException(
        format("Cannot unpack %s: %s.", name, reason),
        "Check that it is whole and has no password, or unpack it and give the file in it.");
  }

  public String name() {
    return name;
  }

  /** The entries whose whole path matches, in any letter case, in alphabetical order. */
  public List<String> names(String pattern) {
    return entries.keySet().stream()
        .filter(Pattern.compile("(?is)" + pattern).asMatchPredicate())
        .toList();
  }

  /** An entry that {@link #names} has given. */
  public InputFile file(String path) {
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    return new InputFile(
        name + "/" + path,
        unpack(requireNonNull(entries.get(path))),
        other -> Optional.of(folder + other).filter(entries::containsKey).map(this::file));
  }

  /** One of its files that is an archive too, under the same budget. */
  public ZipArchive inner(InputFile entry) {
    return new ZipArchive(entry, entryMegabytes, depth + 1, used);
  }

  private byte[] unpack(ZipArchiveEntry entry) {
    long size = entry.getSize();
    used.bytes += size;
    if (size < 0
        || size > (long) entryMegabytes * MEGABYTE
        || used.bytes > 2L * entryMegabytes * MEGABYTE) {
      throw new BadInputException(
          format(
              "%s unpacks to more than the limit of %d MB a file, or %d MB in all.",
              name, entryMegabytes, 2 * entryMegabytes),
          "Export only what the mission needs.");
    }
    if (size > MEGABYTE
        && size / MAX_RATIO > entry.getCompressedSize()
        && !PACKS_WELL.matcher(entry.getName()).matches()) {
      throw new BadInputException(
          format("%s unpacks to over %d times its size, as a zip bomb does.", name, MAX_RATIO),
          "If you trust it, unpack it and give the file in it.");
    }
    if (!METHODS.contains(entry.getMethod()) || entry.getGeneralPurposeBit().usesEncryption()) {
      throw unreadable("it has a password, or an unusual compression");
    }
    byte[] bytes = new byte[(int) size];
    try (InputStream in = zip.getInputStream(entry)) {
      if (in.readNBytes(bytes, 0, bytes.length) < bytes.length || in.read() >= 0) {
        throw unreadable("an entry is not the size that it claims");
      }
    } catch (IOException e) {
      throw unreadable(Text.reason(e));
    }
    CRC32 check = new CRC32();
    check.update(bytes);
    if (check.getValue() != entry.getCrc()) {
      throw unreadable("an entry fails its checksum");
    }
    return bytes;
  }
}
