package org.hoverglean.console;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.hoverglean.formats.Json;
import org.hoverglean.mission.Mission;

/**
 * What the Fly view follows: a flight, or work on the ground. It has a thread of its own, so no
 * page need be open.
 */
abstract class ConsoleRun {
  /** The command that does the same. */
  enum RunKind {
    FLY,
    WATCH,
    LISTEN,
    DRAIN
  }

  /** How it ended, for the page. */
  record Ending(boolean good, String headline, String detail) {}

  final String id = UUID.randomUUID().toString();
  final RunKind kind;
  final Path folder;

  /**
   * What is not real: "all", "sensors", or nothing. A real vehicle may well fly over simulated
   * sensors.
   */
  final String simulated;

  final PendingQuestion questions = new PendingQuestion();
  final FlightFeed feed;
  private final Workspace workspace;
  private final CompletableFuture<Ending> end = new CompletableFuture<>();
  private volatile boolean stopped;

  ConsoleRun(Workspace workspace, RunKind kind, Mission mission, Path folder, String simulated) {
    this.workspace = workspace;
    this.kind = kind;
    this.folder = folder;
    this.simulated = simulated;
    feed = new FlightFeed(mission.sensors(), kind == RunKind.LISTEN, workspace::tidy);
  }

  /** What is drawn under it. */
  abstract Json.Fields map();

  /** Whether a vehicle may be in the air. */
  abstract boolean isUnderWay();

  /** The headline when the work throws. */
  abstract String failure();

  /** The work is over, however it ended. */
  abstract void finish();

  /** Adds what only this kind of run has. */
  abstract void describe(Json.Fields fields);

  final void start(Supplier<Ending> work) {
    new Thread(() -> run(work), "flight").start();
  }

  private void run(Supplier<Ending> work) {
    Ending ending = new Ending(false, "hoverglean failed", "See the console's terminal.");
    try {
      ending = work.get();
    } catch (RuntimeException e) {
      ending = new Ending(false, failure(), ErrorMessages.explain(e));
    } finally {
      questions.close();
      finish();
      end.complete(ending);
    }
  }

  final boolean isRunning() {
    return !end.isDone();
  }

  final boolean isStopped() {
    return stopped;
  }

  /**
   * Ends the recording, and sends nothing to any vehicle. Once under way, it must be meant {@code
   * aloft}.
   */
  final void stop(boolean aloft) {
    if (!aloft && (isUnderWay() || questions.close())) {
      throw HttpException.conflict(
          "The flight has started. Command a return, or stop the recording.");
    }
    questions.close();
    stopped = true;
  }

  final void awaitEnd() {
    end.join();
  }

  /** With the feed from a place on, and the sensors that have changed after a count of changes. */
  final Json.Fields describe(int since, int changes) {
    // First, so that a run that is shown as over has all its entries.
    boolean running = isRunning();
    Json.Fields fields =
        Json.object("id", id)
            .with("task", kind.name().toLowerCase(Locale.ROOT))
            .with("folder", workspace.name(folder))
            .with("simulated", simulated)
            .with("stage", !running ? "ended" : isUnderWay() ? "flying" : "preparing");
    describe(fields);
    fields.with("feed", feed.since(since)).with("list", feed.list.since(changes));
    questions.describe().ifPresent(question -> fields.with("question", question));
    if (running) {
      return fields;
    }
    Ending ending = end.join();
    return fields.with(
        "result",
        Json.object("good", ending.good())
            .with("headline", ending.headline())
            .with("detail", workspace.tidy(ending.detail()))
            .with("recorded", Files.isDirectory(folder)));
  }
}
