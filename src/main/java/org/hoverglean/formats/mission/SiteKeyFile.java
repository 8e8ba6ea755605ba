package org.hoverglean.formats.mission;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.mission.Mission;

/** The file that {@code sensors.keys} names. No message repeats any of what it holds. */
public final class SiteKeyFile {
  private static final int KEY_BYTES = 16;
  private static final String HEADING =
      """
      # The key of a hoverglean site. Each sensor's key is derived from it.
      # Keep it secret, and keep a copy: without it, every sensor must be programmed again.
      """;

  private SiteKeyFile() {}

  public static byte[] read(Path file) {
    List<String> words =
        TextFiles.read(file, 1)
            .lines()
            .map(line -> line.replaceFirst("#.*", "").replace('\u00A0', ' ').strip())
            .filter(line -> !line.isEmpty())
            .toList();
    if (words.size() != 1
        || !words.get(0).matches("\\p{XDigit}{32}")
        || words.get(0).matches("0+")) {
      throw new BadInputException(
          file + " does not contain a site's key: one line of 32 hexadecimal digits, not all 0.",
          "Give the file that hoverglean keys made.");
    }
    return HexFormat.of().parseHex(words.get(0));
  }

  /** Makes a new key that only its owner may read. It never overwrites. */
  public static void create(Path file) {
    byte[] key = new byte[KEY_BYTES];
    new SecureRandom().nextBytes(key);
    FileAttribute<?>[] ownerOnly =
        file.getFileSystem().supportedFileAttributeViews().contains("posix")
            ? new FileAttribute<?>[] {
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
            }
            : new FileAttribute<?>[0];
    boolean made = false;
    try (FileChannel out =
        FileChannel.open(
            file, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), ownerOnly)) {
      made = true;
      out.write(UTF_8.encode(HEADING + HexFormat.of().formatHex(key) + "\n"));
      out.force(true);
    } catch (IOException e) {
      if (made) {
        file.toFile().delete();
      }
      throw new FailureException(
          "Cannot make " + file + ": " + Text.reason(e) + ".",
          "Check sensors.keys, and that its folder exists.",
          e);
    }
  }

  /** The file that a mission names, wherever it is now. */
  public static Path find(Mission mission, Path planOrMission) {
    Path named =
        Path.of(
            mission
                .sensors()
                .keys()
                .orElseThrow(
                    () ->
                        new BadInputException(
                            "Real sensors that log records need the site's key, and the mission"
                                + " names none.",
                            "Add keys: site.key under sensors, and run hoverglean keys; or give the"
                                + " key's file with --keys.")));
    return MovedFiles.find(named, planOrMission)
        .orElseThrow(
            () ->
                new BadInputException(
                    "The site's key is not at " + Text.printable(named.toString()) + ".",
                    "Give its file with --keys. For a new site, make it with hoverglean keys."));
  }
}
