package org.hoverglean.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.function.Supplier;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.mavlink.wire.KeySigning;
import org.hoverglean.mavlink.wire.Signing;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The MAVLink 2 signing key. It is never an argument, since other users can read those. */
final class SigningOptions {
  private static final String VARIABLE = "HOVERGLEAN_SIGNING_KEY";
  private static final int MAX_BYTES = 1024;
  private static final int RAW_BYTES = 32;

  @Option(
      names = "--signing-key-file",
      paramLabel = "FILE",
      description =
          "Sign frames with the passphrase or key in FILE, or else in $"
              + VARIABLE
              + ", and drop frames that are not signed with it.")
  private @Nullable Path file;

  /** Each link needs its own, since it remembers what it has seen. */
  Supplier<Signing> load(Terminal terminal) {
    String variable = terminal.environment().get(VARIABLE);
    if (file == null && variable == null) {
      return () -> Signing.NONE;
    }
    byte[] secret = file != null ? read(file) : requireNonNull(variable).getBytes(UTF_8);
    return () -> new KeySigning(secret, Clock.systemUTC());
  }

  private static byte[] read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] secret = in.readNBytes(MAX_BYTES + 1);
      if (secret.length > MAX_BYTES) {
        throw new BadInputException(
            file + " is longer than the limit of 1024 bytes.",
            "Give the file that contains the key.");
      }
      return asUtf8(secret);
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot read " + file + ": " + Text.reason(e) + ".", "Check the path.");
    }
  }

  /** Windows may have saved the text as UTF-16, or in its own code page. Raw bytes stay. */
  static byte[] asUtf8(byte[] secret) {
    String text = TextFiles.decode(secret).strip();
    boolean typed = text.matches(secret.length == RAW_BYTES ? "[ -~]+" : "[^\\p{Cc}\uFFFD]+");
    return typed ? text.getBytes(UTF_8) : secret;
  }
}
