package org.hoverglean.formats.mission;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.hoverglean.formats.FileKind;
import org.hoverglean.formats.InputFile;
import org.hoverglean.formats.ReadingSteps;
import org.hoverglean.formats.TextFiles;

/**
 * Recognises a file of secrets by what it holds, since {@code sensors.keys} may give it any name.
 */
public final class KeyMaterial {
  private static final int LOOKED_AT_BYTES = 64 << 10;
  private static final Pattern KEY_NAME =
      Pattern.compile(
          "(?i)(app(lication)?|nwk|network)[\\W_]?(s|session|s[\\W_]?enc|s[\\W_]?int)?[\\W_]?key");

  /** Sixteen bytes in hexadecimal, with any of the separators that exports add. */
  private static final Pattern DEVICE_KEY =
      Pattern.compile("(?i)(\\p{XDigit}{2}([\\h:.,'_-]|0x){0,4}){16}");

  private static final Pattern SITE_KEY = Pattern.compile("(?m)^\\h*\\p{XDigit}{32}\\h*(#.*)?$");

  private KeyMaterial() {}

  public static boolean isIn(Path file) {
    return FileKind.of(file) == FileKind.ZIP
        ? ReadingSteps.ifSound(() -> isIn(TextFiles.bytes(file, DeviceKeyRow.MAX_MEGABYTES)))
            .orElse(false)
        : isIn(TextFiles.start(file, LOOKED_AT_BYTES));
  }

  public static boolean isIn(byte[] content) {
    if (FileKind.of(content) == FileKind.ZIP) {
      return ReadingSteps.ifSound(
              () -> DeviceKeyRow.allIn(new InputFile("", content, beside -> Optional.empty())))
          .orElse(List.of())
          .stream()
          .anyMatch(row -> row.find(".*key").isPresent());
    }
    String text =
        TextFiles.decode(Arrays.copyOf(content, Math.min(content.length, LOOKED_AT_BYTES)));
    return SITE_KEY.matcher(text).find()
        || (KEY_NAME.matcher(text).find() && DEVICE_KEY.matcher(text).find());
  }
}
