package org.hoverglean.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.analysis.site.SiteSnapshot;
import org.hoverglean.formats.Json;

/**
 * The Data view's calls: the sites in the working folder, their sensors, and their values over time
 * and over the land.
 */
final class SiteRoutes implements AutoCloseable {
  private static final int MAX_CHARTED = 40;
  private static final int MAX_WIDTH = 4000;

  /** Several tabs may each show one. */
  private static final int MOST_OPEN = 3;

  private final Workspace workspace;
  private final SiteMapper mapper = new SiteMapper();
  private final Map<SiteFolder, SiteLoader> loaders =
      new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);

  SiteRoutes(Workspace workspace) {
    this.workspace = workspace;
  }

  /** With the files that may be a broker's certificate. */
  Response list() {
    Predicate<Path> isFlight = file -> file.endsWith("flight.sqlite");
    List<Path> files = workspace.find(name -> name.matches("flight\\.sqlite|.+\\.(pem|crt|cer)"));
    List<Path> flights =
        files.stream().filter(isFlight).map(file -> requireNonNull(file.getParent())).toList();
    return Response.json(
        Json.object("folder", Objects.toString(workspace.root.getFileName(), ""))
            .withEach("sites", SiteFolder.around(workspace, flights), workspace::name)
            .withEach(
                "certificates",
                files.stream().filter(isFlight.negate()).toList(),
                workspace::name));
  }

  private SiteLoader loader(Request request) {
    SiteFolder folder = SiteFolder.of(workspace, request);
    Optional<SiteLoader> eldest = Optional.empty();
    SiteLoader loader;
    synchronized (loaders) {
      loader = loaders.computeIfAbsent(folder, SiteLoader::new);
      if (loaders.size() > MOST_OPEN) {
        eldest = Optional.ofNullable(loaders.remove(loaders.keySet().iterator().next()));
      }
    }
    eldest.ifPresent(SiteLoader::close);
    return loader;
  }

  /** A POST also starts to bring the index up to date. Neither waits. */
  Response status(Request request) {
    SiteLoader loader = loader(request);
    if (request.post) {
      loader.refresh(request.flag("hurry"));
    }
    return Response.json(loader.describe());
  }

  Response sensors(Request request) {
    return compact(loader(request).read(site -> site.describe(workspace::tidy)));
  }

  /** For each sensor its runs between gaps, each with times and values in turn. */
  Response series(Request request) {
    List<String> sensors = request.all("sensor");
    if (sensors.size() > MAX_CHARTED) {
      throw new BadInputException(
          format("A chart shows at most %d sensors.", MAX_CHARTED), "Choose fewer.");
    }
    String quantity = request.get("quantity");
    long from = unixMs(request.get("from"));
    long to = Math.max(from, unixMs(request.get("to")));
    int width = request.number("width", "The chart's width", 1, MAX_WIDTH).orElse(MAX_WIDTH);
    return compact(
        loader(request)
            .read(
                site ->
                    Json.object()
                        .withEach(
                            "series",
                            sensors,
                            sensor ->
                                Json.object("sensor", sensor)
                                    .withEach(
                                        "runs",
                                        site.series(sensor, quantity)
                                            .map(series -> series.trace(from, to, width).runs())
                                            .orElse(List.of()),
                                        run ->
                                            run.stream()
                                                .flatMap(
                                                    each ->
                                                        Stream.<Number>of(
                                                            each.unixMs(), each.value()))
                                                .toList()))));
  }

  /** A time with nothing to map is no error: a note says why. */
  Response map(Request request) {
    String quantity = request.get("quantity");
    Optional<Instant> time =
        request.find("time").map(SiteRoutes::unixMs).map(Instant::ofEpochMilli);
    SiteLoader loader = loader(request);
    try {
      SiteSnapshot snapshot = loader.read(site -> site.snapshot(quantity, time));
      return compact(
          mapper.describe(snapshot, request.get("site") + "/" + quantity, request.flag("quick")));
    } catch (BadInputException e) {
      return compact(
          Json.object("sensors", List.of())
              .with("values", List.of())
              .withOptional("time", time.map(Instant::toEpochMilli))
              .with("notes", List.of(ErrorMessages.explain(e))));
    }
  }

  private static long unixMs(String text) {
    if (!text.matches("-?\\d{1,15}")) {
      throw new BadInputException(
          Text.quote(text) + " is not a time in Unix milliseconds.", "Reload the page.");
    }
    return Long.parseLong(text);
  }

  private static Response compact(Json.Fields fields) {
    return Response.of("application/json", Json.compact(fields).getBytes(UTF_8));
  }

  @Override
  public void close() {
    synchronized (loaders) {
      loaders.values().forEach(SiteLoader::close);
    }
  }
}
