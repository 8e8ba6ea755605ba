package org.hoverglean.console;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.hoverglean.BadInputException;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.mission.KeyMaterial;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.job.DrainJob;
import org.hoverglean.report.FlightReport;
import org.hoverglean.report.ListeningReport;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.StoredFlight;

/** The flights in the working folder, and their files. */
final class ReviewRoutes {
  private static final int MAX_LISTED = 500;
  private static final List<String> OFFERED =
      List.of(FlightFolder.REPORT, FlightFolder.READINGS_CSV, "flight.geojson", "flight.kml");

  private final Workspace workspace;
  private final Predicate<Path> recording;

  ReviewRoutes(Workspace workspace, Predicate<Path> recording) {
    this.workspace = workspace;
    this.recording = recording;
  }

  /** Newest first, with a fleet's sorties as one flight. */
  Response list() {
    Set<Path> folders = new LinkedHashSet<>();
    for (Path database : workspace.find("flight.sqlite"::equals)) {
      Path folder = requireNonNull(database.getParent());

      boolean ofFleet = workspace.name(folder).matches(".+/sortie-\\d+");
      folders.add(ofFleet ? requireNonNull(folder.getParent()) : folder);
    }
    List<Json.Fields> flights =
        folders.stream().filter(recording.negate()).limit(MAX_LISTED).map(this::describe).toList();
    return Response.json(Json.object("flights", flights));
  }

  /** A damaged flight is listed with its fault. */
  private Json.Fields describe(Path folder) {
    Json.Fields fields = Json.object("folder", workspace.name(folder));
    List<Json.Fields> sorties = new ArrayList<>();
    Set<Long> sensors = new HashSet<>();
    List<String> alerts = new ArrayList<>();
    long records = 0;
    try {
      for (FlightFolder flight : Workspace.flightsAt(folder)) {
        workspace.vet(flight.path());
        try (StoredFlight stored = new StoredFlight(flight)) {
          Map<FlightFact, String> facts = stored.facts();
          sensors.addAll(facts.isEmpty() ? Set.of() : stored.lastSequences().keySet());
          if (!facts.isEmpty()) {
            records += stored.logs().count();
            stored.events().forEach(event -> event.alert().ifPresent(alerts::add));
          }
          fields
              .with("started", facts.getOrDefault(FlightFact.STARTED, ""))
              .with("ground", flight.isOnGround())
              .with("simulated", facts.containsKey(FlightFact.SIMULATED));
          sorties.add(
              Json.object("folder", workspace.name(flight.path()))
                  .with("sortie", facts.getOrDefault(FlightFact.SORTIE, "1"))
                  .with("link", facts.getOrDefault(FlightFact.LINK, ""))
                  .with("bridge", !flight.isOnGround() && DrainJob.hadBridge(facts))
                  .with(
                      "unfinished",
                      !flight.isOnGround()
                          && facts.containsKey(FlightFact.UNDER_WAY)
                          && !facts.containsKey(FlightFact.CLOSED))
                  .with(
                      "outcome",
                      facts.getOrDefault(FlightFact.OUTCOME, "The recording was cut off.")));
        }
      }
    } catch (BadInputException e) {
      fields.with("fault", workspace.tidy(ErrorMessages.explain(e)));
    }
    return fields
        .with("sensors", sensors.size())
        .with("records", records)
        .with("alerts", alerts)
        .with("sorties", sorties)
        .with(
            "files", OFFERED.stream().filter(name -> Files.exists(folder.resolve(name))).toList());
  }

  /** Those that the call names, none of which is being recorded. */
  List<Path> flights(Request request) {
    List<Path> folders = request.all("flight").stream().map(workspace::flight).toList();
    if (folders.isEmpty()) {
      throw new BadInputException("No flight is named.", "Choose one.");
    }
    if (folders.stream().anyMatch(recording)) {
      throw HttpException.conflict("That flight is being recorded. Wait for its end.");
    }
    return folders;
  }

  /** Several flights are joined, into the folder of the last. */
  synchronized Response report(Request request) {
    List<Path> folders = flights(request);
    FlightFolder last = new FlightFolder(folders.get(folders.size() - 1));
    if (folders.size() == 1 && last.isOnGround()) {
      ListeningReport.write(last);
    } else {
      FlightReport.write(folders, last.path());
    }
    return Response.done();
  }

  /** Only what a plan's folder or a flight's holds. */
  Response file(String name) {
    Path file = workspace.resolve(name);
    Path folder = Objects.requireNonNullElse(file.getParent(), file);
    if (!Files.isRegularFile(file)
        || !String.valueOf(file.getFileName())
            .matches("(?i).+\\.(html|csv|json|geojson|kml|plan|waypoints|tlog|sqlite|tif|yaml)")
        || (!Files.exists(folder.resolve(PlanFile.NAME))
            && Workspace.flightsAt(folder).isEmpty())) {
      throw HttpException.notFound();
    }
    if (KeyMaterial.isIn(file)) {
      throw HttpException.notFound();
    }
    return Response.file(file);
  }
}
