package org.hoverglean.console;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.hoverglean.Text;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.operator.FlightStatus;
import org.hoverglean.flight.operator.Operator;
import org.hoverglean.flight.operator.SensorDownload;
import org.hoverglean.formats.Json;
import org.hoverglean.gateway.Reading;
import org.hoverglean.job.DrainJob;
import org.hoverglean.job.ListenJob;
import org.hoverglean.mission.Mission;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.StoredFlight;

/** Listening with no vehicle, or a download from the bridge. Neither can command anything. */
final class GroundRun extends ConsoleRun implements Operator {
  private static final int NO_VEHICLE = 0;
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  private final Mission mission;
  private volatile double seconds = Double.NaN;
  private volatile double limitSeconds = Double.NaN;

  GroundRun(Workspace workspace, RunKind kind, Mission mission, Path folder, boolean simulated) {
    super(workspace, kind, mission, folder, simulated ? "sensors" : "");
    this.mission = mission;
  }

  void listen(ListenJob job) {
    limitSeconds = job.seconds().orElse(Double.NaN);
    CompletableFuture<Boolean> confirmed =
        job.visit().prepare()
            ? ask("Send these settings?\n" + String.join("\n", job.settings()))
            : CompletableFuture.completedFuture(true);
    start(
        () -> {
          if (!await(confirmed)) {
            return new Ending(false, "Not started", "Nothing was sent.");
          }
          // A sensor's line comes again and again for up to a week, so the feed may drop it.
          int heard = job.run(this, line -> feed.line(NO_VEHICLE, "sensor", line), this::isStopped);
          return new Ending(
              heard > 0,
              Text.count(heard, "sensor") + " heard",
              heard > 0 ? "Stored in " + folder + "." : job.advice());
        });
  }

  void download(DrainJob job) {
    try (StoredFlight stored = new StoredFlight(new FlightFolder(folder))) {
      feed.recall(stored, Integer.parseInt(stored.facts().getOrDefault(FlightFact.SORTIE, "1")));
    }
    start(
        () ->
            job.download(this, this::isStopped)
                .map(
                    flight ->
                        new Ending(
                            true, "Downloaded from the bridge", flight.verdict().headline() + "."))
                .orElse(
                    new Ending(
                        true,
                        "Nothing to download",
                        "That recording is finished, with every reading stored.")));
  }

  void discard(DrainJob job) {
    CompletableFuture<Boolean> confirmed =
        ask("Delete what the bridge has of any other flight? Those readings cannot be recovered.");
    start(
        () -> {
          if (!await(confirmed)) {
            return new Ending(false, "Not started", "Nothing was deleted.");
          }
          job.discard(this, this::isStopped);
          return new Ending(true, "Done", "The bridge has nothing of another flight now.");
        });
  }

  /** A question that is withdrawn is never answered. */
  private boolean await(CompletableFuture<Boolean> answer) {
    while (!answer.isDone() && !isStopped()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    return answer.getNow(false);
  }

  @Override
  Json.Fields map() {
    return MapJson.ground(mission);
  }

  @Override
  boolean isUnderWay() {
    return false;
  }

  @Override
  String failure() {
    return isStopped()
        ? "Stopped"
        : kind == RunKind.LISTEN ? "Listening failed" : "The download failed";
  }

  @Override
  void finish() {
    feed.list.end(NO_VEHICLE);
  }

  @Override
  void describe(Json.Fields fields) {
    fields
        .with("plan", "")
        .with("flown", List.of())
        .with("vehicles", List.of())
        .with("seconds", seconds)
        .with("limit", limitSeconds);
  }

  @Override
  public void tell(String line) {
    feed.tell(NO_VEHICLE, "", line);
  }

  @Override
  public void show(List<Check> checklist) {
    checklist.forEach(check -> tell(check.inOneLine()));
  }

  /** There is no vehicle to show. */
  @Override
  public void show(FlightStatus status) {}

  @Override
  public void show(SensorDownload download) {
    feed.list.show(NO_VEHICLE, download);
  }

  @Override
  public void listened(double elapsed) {
    seconds = elapsed;
  }

  @Override
  public void stored(List<Reading> readings) {
    readings.forEach(feed::heard);
  }

  @Override
  public CompletableFuture<Boolean> ask(String question) {
    return questions.ask(question, /* start= */ false);
  }

  @Override
  public boolean takeReturnRequest() {
    return false;
  }
}
