package org.hoverglean.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The console's end of a {@link PlanProcess}. */
final class PlanWorker {
  private static final long GRACE_SECONDS = 5;

  private final Process process;
  private final Thread listener = new Thread(this::listen, "planning");
  private volatile @Nullable PlanRun run;
  private volatile boolean warm;
  private volatile boolean gone;

  PlanWorker(Workspace workspace) {
    try {
      process =
          new ProcessBuilder(command()).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      send(PlanProcess.encode(workspace.root.toString()));
    } catch (IOException e) {
      throw cannotStart(e);
    }
    listener.start();
  }

  /** This Java, with the launcher's archive of classes if there is one. */
  private static List<String> command() {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("-XX:SharedArchiveFile=.*|-Xlog:cds.*"))
        .forEach(command::add);
    command.addAll(
        List.of(
            "--enable-native-access=ALL-UNNAMED",
            "-cp",
            System.getProperty("java.class.path"),
            PlanProcess.class.getName()));
    return command;
  }

  private static FailureException cannotStart(IOException e) {
    return new FailureException(
        "Cannot start the planner: " + Text.reason(e) + ".",
        "Close other programs, and try again.",
        e);
  }

  private void send(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  void start(PlanRun next) {
    run = next;
    try {
      send(next.order.write());
    } catch (IOException e) {
      throw cannotStart(e);
    }
    if (gone) {
      next.end();
    }
  }

  private void listen() {
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      for (String line; (line = lines.readLine()) != null; ) {
        String[] words = line.split(" ", 2);
        PlanRun current = run;
        // Java itself may print a warning here.
        for (PlanProcess.LineKind kind : PlanProcess.LineKind.values()) {
          if (kind.name().equals(words[0]) && words.length == 2) {
            if (kind == PlanProcess.LineKind.WARM) {
              warm = true;
            } else if (current != null) {
              current.hear(kind, PlanProcess.decode(words[1]));
            }
          }
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      LoggerFactory.getLogger(PlanWorker.class).debug("The planner's output broke off", e);
    } finally {
      gone = true;
      Optional.ofNullable(run).ifPresent(PlanRun::end);
    }
  }

  boolean isAlive() {
    return !gone;
  }

  boolean isWarm() {
    return warm;
  }

  /** Returns once the process has ended. */
  void stop() {
    try {
      process.getOutputStream().close();
      if (!process.waitFor(GRACE_SECONDS, TimeUnit.SECONDS)) {
        process.destroyForcibly().waitFor();
      }
      listener.join();
    } catch (IOException e) {
      process.destroyForcibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
