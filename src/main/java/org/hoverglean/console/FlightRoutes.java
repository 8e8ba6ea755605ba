package org.hoverglean.console;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hoverglean.formats.Json;
import org.hoverglean.mission.VehicleSpec;
import org.hoverglean.plan.Plan;

/** Finding links, and the one flight, listening or download that may run at a time. */
final class FlightRoutes implements AutoCloseable {

  private final Workspace workspace;
  private final ConsoleServer.LinkSources links;
  private final RunRequests requests;
  private volatile Optional<ConsoleRun> latest = Optional.empty();

  /** Kept through work on the ground, since the next sortie adds to it. */
  private volatile Optional<FlightRun> lastFlight = Optional.empty();

  private boolean searching;

  FlightRoutes(Workspace workspace, ConsoleServer.LinkSources links) {
    this.workspace = workspace;
    this.links = links;
    requests = new RunRequests(workspace, links);
  }

  Response ports() {
    return Response.json(
        Json.object(
            "ports",
            links.ports().get().stream()
                .map(
                    port ->
                        Json.object("device", port.device())
                            .with("description", port.description())
                            .with("usb", port.usb()))
                .toList()));
  }

  /** Never during a flight, whose port it would fight for. */
  Response search() {
    synchronized (this) {
      requireIdle();
      searching = true;
    }
    try {
      return Response.json(
          Json.object(
              "link",
              requests
                  .connector(/* watching= */ false, Optional.empty())
                  .search(links.candidates().apply(links.ports().get()))));
    } finally {
      synchronized (this) {
        searching = false;
      }
    }
  }

  private void requireIdle() {
    if (searching || latest.filter(ConsoleRun::isRunning).isPresent()) {
      throw HttpException.conflict(
          searching
              ? "The search for a vehicle is still running. Wait for it."
              : "A recording is in progress. Wait for its end, or stop it.");
    }
  }

  synchronized Response fly(Request request) {
    requireIdle();
    lastFlight = Optional.of(requests.fly(request, lastFlight));
    return follow(lastFlight.get());
  }

  synchronized Response listen(Request request) {
    requireIdle();
    return follow(requests.listen(request));
  }

  synchronized Response drain(Request request) {
    requireIdle();
    return follow(requests.drain(request));
  }

  private Response follow(ConsoleRun run) {
    latest = Optional.of(run);
    return Response.json(Json.object("id", run.id));
  }

  /** The mission that would be listened for. */
  Response listening(Request request) {
    return Response.json(MapJson.ground(requests.mission(request).mission()));
  }

  private ConsoleRun run() {
    return latest.orElseThrow(() -> HttpException.conflict("The console has no flight."));
  }

  Response flownPlan() {
    return Response.json(run().map());
  }

  /** A plan in the folder, with the sorties that have just flown of it. */
  Response plan(Request request) {
    Plan plan = workspace.plan(request.get("plan"));
    Json.Fields fields = MapJson.plan(plan);
    lastFlight
        .filter(run -> run.isOf(plan))
        .ifPresent(
            run -> fields.with("flown", List.copyOf(run.flown())).with("simulated", run.simulated));
    return Response.json(fields);
  }

  Response answer(Request request) {
    run().questions.answer(request.get("question"), request.flag("yes"));
    return Response.done();
  }

  Response requestReturn(Request request) {
    Optional<Integer> vehicle = request.number("vehicle", "The vehicle", 1, VehicleSpec.MAX_FLEET);
    if (!(run() instanceof FlightRun flight && flight.requestReturn(vehicle))) {
      throw HttpException.conflict(
          "No return was commanded: the console is not flying that vehicle.");
    }
    return Response.done();
  }

  Response stop(Request request) {
    run().stop(request.flag("aloft"));
    return Response.done();
  }

  /** A page that last saw another flight is given this one from its start. */
  Optional<Json.Fields> describe(Request request) {
    return latest.map(
        run ->
            request.all("flight").contains(run.id)
                ? run.describe(place(request, "since"), place(request, "changes"))
                : run.describe(0, 0));
  }

  private static int place(Request request, String name) {
    return request.number(name, "The place in the feed", 0, Integer.MAX_VALUE).orElse(0);
  }

  /** The folder of a flight that has started, and is still being recorded. */
  Optional<Path> underWay() {
    return latest
        .filter(run -> run.isRunning() && run.isUnderWay())
        .map(run -> Path.of(workspace.name(run.folder)));
  }

  boolean isRecording(Path folder) {
    return latest
        .filter(
            run ->
                run.isRunning() && (run.folder.startsWith(folder) || folder.startsWith(run.folder)))
        .isPresent();
  }

  /** As Ctrl-C does to {@code fly}: it closes the record, and changes nothing aloft. */
  @Override
  public void close() {
    latest.ifPresent(
        run -> {
          run.stop(/* aloft= */ true);
          run.awaitEnd();
        });
  }
}
