package org.hoverglean.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.mavlink.wire.Frame;

/**
 * Writes a telemetry log: each frame after its time, as eight big-endian bytes of Unix
 * microseconds. Nothing is buffered, so a killed process loses nothing.
 */
public final class TlogWriter implements AutoCloseable {
  private final Path file;
  private final OutputStream out;

  /** The file must not exist. */
  public TlogWriter(Path file) {
    this.file = file;
    try {
      out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  public void write(Frame frame, Instant time) {
    byte[] bytes = frame.bytes();
    long micros = time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
    try {
      out.write(ByteBuffer.allocate(Long.BYTES + bytes.length).putLong(micros).put(bytes).array());
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static FailureException failure(Path file, IOException cause) {
    return new FailureException(
        "Cannot write " + file + ": " + Text.reason(cause) + ".",
        "Free some space, or choose another place.",
        cause);
  }
}
