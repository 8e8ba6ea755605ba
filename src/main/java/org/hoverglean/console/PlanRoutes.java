package org.hoverglean.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.UtcText;
import org.hoverglean.job.PlanJob;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.PlanningMethod;
import org.hoverglean.store.FlightFolder;

/** Starting, following and cancelling the one planning that may run at a time. */
final class PlanRoutes implements AutoCloseable {
  private final Workspace workspace;
  private volatile Optional<PlanRun> latest = Optional.empty();
  private Optional<PlanWorker> worker = Optional.empty();
  private boolean closed;

  PlanRoutes(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Starts the planner's process ahead of the first plan. */
  Response warm() {
    return Response.json(Json.object("warm", worker().isWarm()));
  }

  private synchronized PlanWorker worker() {
    if (closed) {
      throw HttpException.conflict("The console is closing.");
    }
    PlanWorker ready =
        worker.filter(PlanWorker::isAlive).orElseGet(() -> new PlanWorker(workspace));
    worker = Optional.of(ready);
    return ready;
  }

  Response plan(Request request, EditedMission mission) {
    return start(
        new PlanOrder(
            folder(PlanJob.usualFolder(mission.text().file())),
            Optional.of(mission),
            request.find("method").map(PlanningMethod::named).orElse(PlanningMethod.BEST),
            request.number("hovers", "The number of hovers", 1, Plan.MAX_HOVERS).orElse(0),
            request
                .find("at")
                .map(typed -> UtcText.parse(typed, "The take-off time", Instant.now())),
            List.of()));
  }

  Response resume(List<Path> flights) {
    return start(
        PlanOrder.resuming(
            folder(PlanJob.resumedFolder(flights.get(flights.size() - 1))), flights));
  }

  private Path folder(Path usual) {
    Path folder = workspace.folder(usual.toString());
    if (FlightFolder.isAt(folder)) {
      throw HttpException.conflict(
          workspace.name(folder)
              + " contains a flight, which is never overwritten. Rename the mission.");
    }
    return folder;
  }

  private synchronized Response start(PlanOrder order) {
    if (latest.filter(PlanRun::isRunning).isPresent()) {
      throw HttpException.conflict("A plan is being made. Wait for it, or cancel it.");
    }
    PlanRun run = new PlanRun(workspace, order);
    worker().start(run);
    latest = Optional.of(run);
    return Response.json(run.describe());
  }

  Optional<Json.Fields> describe() {
    return latest.map(PlanRun::describe);
  }

  Response awaitNews(Request request) {
    int seen = request.number("drafts", "The number of drafts", 0, Integer.MAX_VALUE).orElse(0);
    try {
      return Response.of(
          "application/json",
          (latest.isEmpty() ? "{}" : latest.get().awaitNews(seen)).getBytes(UTF_8));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw HttpException.conflict("The console is closing.");
    }
  }

  /** Returns once the work has stopped. */
  synchronized Response cancel() {
    latest
        .filter(PlanRun::isRunning)
        .ifPresent(
            run -> {
              run.markCancelled();
              worker.ifPresent(PlanWorker::stop);
            });
    return Response.done();
  }

  @Override
  public synchronized void close() {
    closed = true;
    worker.ifPresent(PlanWorker::stop);
  }
}
