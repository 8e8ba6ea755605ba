package org.hoverglean.console;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.hoverglean.formats.Json;

/** Which call does what. A GET changes nothing. */
final class Routes implements Function<Request, Response>, AutoCloseable {

  private final Workspace workspace;
  private final MissionRoutes missions;
  private final PlanRoutes plans;
  private final FlightRoutes flights;
  private final ReviewRoutes review;
  private final ImageryRoutes imagery;
  private final SiteRoutes sites;
  private final DeliveryRoutes deliveries;

  Routes(Workspace workspace, ConsoleServer.LinkSources links) {

    this.workspace = workspace;
    missions = new MissionRoutes(workspace);
    plans = new PlanRoutes(workspace);
    flights = new FlightRoutes(workspace, links);
    review = new ReviewRoutes(workspace, flights::isRecording);
    imagery = new ImageryRoutes(workspace);
    sites = new SiteRoutes(workspace);
    deliveries = new DeliveryRoutes(workspace);
  }

  @Override
  public Response apply(Request request) {
    return request.post ? post(request) : get(request);
  }

  private Response post(Request request) {
    return switch (request.path) {
      case "/api/edit" -> missions.edit(request);
      case "/api/save" -> missions.save(request);
      case RequestGuard.IMPORT -> missions.importFile(request);
      case "/api/plan" -> plans.plan(request, missions.edited(request));
      case "/api/resume" -> plans.resume(review.flights(request));
      case "/api/warm" -> plans.warm();
      case "/api/key" -> KeyRoutes.makeSiteKey(workspace, missions.edited(request));
      case "/api/example" -> ExampleMissions.copy(workspace, request.get("name"));
      case "/api/cancel" -> plans.cancel();
      case "/api/search" -> flights.search();
      case "/api/fly" -> flights.fly(request);
      case "/api/listen" -> flights.listen(request);
      case "/api/drain" -> flights.drain(request);
      case "/api/answer" -> flights.answer(request);
      case "/api/return" -> flights.requestReturn(request);
      case "/api/stop" -> flights.stop(request);
      case "/api/report" -> review.report(request);
      case "/api/site" -> sites.status(request);
      case "/api/export" -> deliveries.export(request);
      case "/api/publish" -> deliveries.publish(request);
      case "/api/stop-publishing" -> deliveries.stopPublishing();
      default -> throw HttpException.notFound();
    };
  }

  private Response get(Request request) {
    return switch (request.path) {
      case "/api/state" -> state(request);
      case "/api/folder" -> missions.list();
      case "/api/mission" -> missions.open(request);
      case "/api/plan" -> flights.plan(request);
      case "/api/identify" -> missions.identify(request);
      case "/api/planning" -> plans.awaitNews(request);
      case "/api/flown" -> flights.flownPlan();
      case "/api/listen" -> flights.listening(request);
      case "/api/ports" -> flights.ports();
      case "/api/flights" -> review.list();
      case "/api/replay" ->
          Response.json(FlightReplay.of(Workspace.flightsAt(review.flights(request).get(0))));
      case "/api/imagery" -> imagery.describe(request);
      case "/api/sites" -> sites.list();
      case "/api/site" -> sites.status(request);
      case "/api/sensors" -> sites.sensors(request);
      case "/api/series" -> sites.series(request);
      case "/api/map" -> sites.map(request);
      case "/api/deliveries" -> deliveries.describe();
      default ->
          StaticAssets.isPublic(request.path)
              ? StaticAssets.get(request.path)
              : afterSecret(request);
    };
  }

  private Response afterSecret(Request request) {
    String[] steps = request.path.split("/", 4);
    if (steps.length < 4) {
      throw HttpException.notFound();
    }
    return switch (steps[1]) {
      case "files" -> review.file(steps[3]);
      case "tiles" -> imagery.tile(request, steps[3]);
      case "exports" -> deliveries.download(steps[3]);
      default -> throw HttpException.notFound();
    };
  }

  private Response state(Request request) {
    Json.Fields state = Json.object("format", 1);
    plans.describe().ifPresent(planning -> state.with("planning", planning));
    flights.describe(request).ifPresent(flight -> state.with("flight", flight));
    return Response.json(state);
  }

  Optional<Path> underWay() {
    return flights.underWay();
  }

  @Override
  public void close() {
    flights.close();
    plans.close();
    deliveries.close();
    sites.close();
  }
}
