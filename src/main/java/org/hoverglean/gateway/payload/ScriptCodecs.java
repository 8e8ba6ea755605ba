package org.hoverglean.gateway.payload;

import static org.hoverglean.Text.format;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.hoverglean.Text;
import org.jspecify.annotations.Nullable;

/**
 * Runs vendors' JavaScript codecs one at a time, in a {@link CodecSandbox} that starts when it is
 * first needed.
 */
public final class ScriptCodecs implements AutoCloseable {
  private static final int HEAP_MEGABYTES = 64;

  /** For what the count of instructions misses. It allows for starting Java on a busy computer. */
  private static final int PATIENCE_SECONDS = 20;

  private final ScheduledExecutorService watchdog =
      Executors.newSingleThreadScheduledExecutor(
          new DefaultThreadFactory("codec-watchdog", /* daemon= */ true));
  private volatile @Nullable Process sandbox;

  /** Waits for the codec. A failure is a remark. */
  public DecodedPayload decode(String source, int port, byte[] payload, long unixMs) {
    String result = run(source, port, payload, unixMs);
    return result.charAt(0) == CodecSandbox.FAILED
        ? DecodedPayload.failed("Its codec failed: " + Text.printable(result.substring(1)) + ".")
        : CodecResult.read(result);
  }

  /** Why a codec could decode no frame at all, if that shows without one. */
  public Optional<String> fault(String source) {
    if (source.isBlank()) {
      return Optional.of("it is empty");
    }
    String answer = ask(source, CodecSandbox.NO_FRAME);
    return answer.charAt(0) == CodecSandbox.FAILED
        ? Optional.of(Text.printable(answer.substring(1)))
        : Optional.empty();
  }

  /** The sandbox's answer. */
  String run(String source, int port, byte[] payload, long unixMs) {
    String input =
        format(
            "{bytes:%s,fPort:%d,recvTime:%d,variables:{}}",
            IntStream.range(0, payload.length).mapToObj(i -> payload[i] & 0xFF).toList(),
            port,
            unixMs);
    return ask(source, input);
  }

  private synchronized String ask(String source, String input) {
    try {
      Process process = running();
      Future<?> limit =
          watchdog.schedule(process::destroyForcibly, PATIENCE_SECONDS, TimeUnit.SECONDS);
      try {
        CodecSandbox.write(process.getOutputStream(), source);
        CodecSandbox.write(process.getOutputStream(), input);
        String answer = CodecSandbox.read(new DataInputStream(process.getInputStream()));
        return answer.isEmpty() ? "{}" : answer;
      } finally {
        limit.cancel(false);
      }
    } catch (IOException | RejectedExecutionException e) {
      stop();
      return CodecSandbox.FAILED + "it took too much time or memory";
    }
  }

  private Process running() throws IOException {
    Process process = sandbox;
    if (process == null) {
      ProcessBuilder builder =
          new ProcessBuilder(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "-Xmx" + HEAP_MEGABYTES + "m",
              "-XX:+UseSerialGC",
              "-XX:TieredStopAtLevel=1",
              "-XX:+DisplayVMOutputToStderr",
              "-Xlog:disable",
              "-Duser.timezone=UTC",
              "-cp",
              System.getProperty("java.class.path"),
              CodecSandbox.class.getName());
      builder
          .environment()
          .keySet()
          .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
      process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
      sandbox = process;
    }
    return process;
  }

  private void stop() {
    Optional.ofNullable(sandbox).ifPresent(Process::destroyForcibly);
    sandbox = null;
  }

  @Override
  public void close() {
    // In this order, a process that is starting just now is ended too.
    watchdog.shutdownNow();
    stop();
  }
}
