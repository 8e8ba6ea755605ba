package org.hoverglean.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.hoverglean.analysis.site.SiteSnapshot;
import org.hoverglean.cli.CommandRun;
import org.hoverglean.formats.crs.MapPlane;
import org.hoverglean.formats.gis.ReadingsFile;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.Uplink;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.store.site.Site;
import org.hoverglean.testing.LoggedSite;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.ProbeSite;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Data view's calls, set beside what the commands give for the same flights. */
@LongCampaign
class SiteRoutesTest {
  @TempDir static Path meadow;
  private static ConsoleClient served;

  @TempDir Path folder;

  @BeforeAll
  static void serve() throws Exception {
    ProbeSite.write(meadow.resolve("flights"));
    served = new ConsoleClient(meadow);
    open(served, "flights");
  }

  @AfterAll
  static void close() {
    served.close();
  }

  /** The status, once the index is up to date. */
  static JsonNode open(ConsoleClient client, String site) throws Exception {
    client.post("/api/site", "site", site, "hurry", true).json();
    Peers.await(() -> !client.get("/api/site", "site", site).json().get("busy").asBoolean());
    return client.get("/api/site", "site", site).json();
  }

  private static JsonNode runs(Object sensor, String quantity, long first, long last, int width)
      throws IOException {
    return served
        .get(
            "/api/series",
            "site",
            "flights",
            "quantity",
            quantity,
            "sensor",
            sensor,
            "from",
            ms(first),
            "to",
            ms(last),
            "width",
            width)
        .json()
        .at("/series/0/runs");
  }

  private static long ms(long record) {
    return ProbeSite.timeOf(record).toEpochMilli();
  }

  private static List<Double> numbers(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false).map(JsonNode::asDouble).toList();
  }

  private static JsonNode map(long record, boolean quick) throws IOException {
    return served
        .get(
            "/api/map",
            "site",
            "flights",
            "quantity",
            ProbeSite.MOISTURE,
            "time",
            ms(record),
            "quick",
            quick)
        .json();
  }

  @Test
  void aNarrowChartKeepsTheSpikeAndTheGapAndAZoomHasEveryRecord() throws IOException {
    JsonNode spiked = runs(ProbeSite.SPIKED, ProbeSite.MOISTURE, 0, 3023, 20);
    assertThat(spiked).hasSize(1);
    assertThat(numbers(spiked.get(0)))
        .hasSizeLessThanOrEqualTo(2 * (2 * 20 + 2))
        .containsSequence((double) ms(ProbeSite.SPIKE), 99.0);

    JsonNode gapped = runs(ProbeSite.GAPPED, ProbeSite.MOISTURE, 0, 3023, 1);
    assertThat(gapped).hasSize(2);
    assertThat(gapped.get(0).get(gapped.get(0).size() - 2).asLong()).isEqualTo(ms(1007));
    assertThat(gapped.at("/1/0").asLong()).isEqualTo(ms(1008 + ProbeSite.LOST));
    assertThat(runs(ProbeSite.GAPPED, ProbeSite.MOISTURE, 1100, 1200, 800))
        .as("no line across a gap that fills the chart")
        .extracting(JsonNode::size)
        .containsExactly(2, 2);

    assertThat(numbers(runs(7, ProbeSite.MOISTURE, 1000, 1020, 800).get(0)))
        .isEqualTo(
            LongStream.rangeClosed(999, 1021)
                .boxed()
                .flatMap(n -> Stream.of((double) ms(n), ProbeSite.moisture(7, n)))
                .toList());
    assertThat(runs(ProbeSite.EUI, ProbeSite.MOISTURE, 0, 3023, 4000))
        .extracting(JsonNode::size)
        .containsExactly(2 * 1008);
    assertThat(numbers(runs(ProbeSite.PLAIN, "value", 0, 3024, 800).get(0)))
        .containsExactly((double) ms(1008), 10.0, (double) ms(2016), 20.0, (double) ms(3024), 30.0);
    assertThat(runs("nobody", ProbeSite.MOISTURE, 0, 3023, 800)).isEmpty();
  }

  @Test
  void theMapIsThatOfTheCommandAndAQuickOneIsCloseToIt() throws IOException {
    JsonNode full = map(1500, false);
    CommandRun.of(
            "map",
            meadow.resolve("flights"),
            "--value",
            "soil_moisture",
            "--at",
            ProbeSite.timeOf(1500),
            "--cells",
            96,
            "--out",
            folder)
        .succeeded();
    List<Double> cells = numbers(full.at("/surface/estimate"));

    assertThat(full.get("sensors")).hasSize(ProbeSite.LOGGERS);
    for (int i = 0; i < ProbeSite.LOGGERS; i++) {
      assertThat(full.at("/values/" + i).asDouble())
          .isEqualTo(ProbeSite.moisture(full.at("/sensors/" + i).asInt(), 1500));
    }
    assertThat(full.at("/notes/0").asText()).contains("1 sensor");
    LatLon corner =
        new LatLon(
            full.at("/surface/corners/0/0").asDouble(), full.at("/surface/corners/0/1").asDouble());
    LocalFrame frame = new LocalFrame(corner);
    int columns = full.at("/surface/columns").asInt();
    double side =
        corner.distanceTo(
                new LatLon(
                    full.at("/surface/corners/1/0").asDouble(),
                    full.at("/surface/corners/1/1").asDouble()))
            / columns;
    assertThat(
            Files.readAllLines(folder.resolve("map.csv")).stream()
                .skip(1)
                .map(row -> row.split(",", -1)))
        .hasSizeGreaterThan(2000)
        .allSatisfy(
            row -> {
              Point at =
                  frame.toLocal(new LatLon(Double.parseDouble(row[0]), Double.parseDouble(row[1])));
              assertThat(cells.get(((int) (-at.y() / side)) * columns + (int) (at.x() / side)))
                  .isCloseTo(Double.parseDouble(row[4]), within(1e-3));
            });

    map(1520, false);
    assertThat(numbers(map(1500, true).at("/surface/estimate")))
        .isNotEqualTo(cells)
        .zipSatisfy(cells, (quick, exact) -> assertThat(quick).isCloseTo(exact, within(1.0)));
    assertThat(map(9000, true).get("time").asLong())
        .as("the nearest time with records")
        .isEqualTo(ms(3023));
  }

  @Test
  void aMapThatIsEvenSaysWhy() {
    List<Point> board =
        IntStream.range(0, 36)
            .mapToObj(i -> new Point(10 * (i % 6), 10 * Math.floorDiv(i, 6)))
            .toList();
    Function<Function<Point, Double>, String> notes =
        field ->
            String.valueOf(
                new SiteMapper()
                    .describe(
                        new SiteSnapshot(
                            LoggedSite.SOIL.get(0),
                            LoggedSite.START,
                            new ReadingsFile(
                                new MapPlane.Local(new LocalFrame(Missions.at(0, 0))),
                                board,
                                board.stream().map(field).toList(),
                                0,
                                0,
                                List.of()),
                            List.of()),
                        "",
                        /* quick= */ false)
                    .entries()
                    .get("notes"));

    assertThat(notes.apply(at -> (at.x() + at.y()) % 20)).contains("nearly even");
    assertThat(notes.apply(at -> Math.sin(at.x() / 20))).doesNotContain("nearly even");
  }

  @Test
  void theProgressCountsOnlyTheFlightsThatAreNew() {
    SiteFolder site =
        new SiteFolder(new Workspace(folder), new Workspace(folder).root, Site.FlightKind.USUAL);
    LoggedSite logger = new LoggedSite(folder, 0).pass(1).visit("a").pass(1).visit("b");
    List<String> steps = new ArrayList<>();
    site.open(site.search(), (done, total) -> steps.add(done + " of " + total)).close();
    logger.pass(1).visit("c");
    site.open(site.search(), (done, total) -> steps.add(done + " of " + total)).close();

    assertThat(steps).containsExactly("0 of 2", "1 of 2", "0 of 1");
  }

  @Test
  void aFlightIsFollowedWhileItIsRecordedEvenIfItIsTheFolderItself() throws Exception {
    try (FlightRecorder recorder = LoggedSite.recorder(folder, LoggedSite.START);
        ConsoleClient client = new ConsoleClient(folder)) {
      assertThat(client.get("/api/sites").json().get("sites"))
          .extracting(JsonNode::asText)
          .containsExactly("");
      String version = open(client, "").get("version").asText();
      assertThat(open(client, "").get("version").asText()).isNotEmpty().isEqualTo(version);

      recorder.add(
          List.of(
              new Reading(
                  new Uplink(1, 7, 0, Optional.empty(), List.of(4f)),
                  1,
                  1,
                  0,
                  0,
                  -70,
                  9,
                  Optional.empty())),
          List.of(),
          Map.of());

      assertThat(open(client, "").get("version").asText()).isNotEqualTo(version);
      JsonNode sensor = client.get("/api/sensors", "site", "").json().at("/sensors/0");
      assertThat(sensor.get("records").asInt()).isEqualTo(1);
      assertThat(sensor.get("backlog").isNull()).isTrue();
      JsonNode map = client.get("/api/map", "site", "", "quantity", "value").json();
      assertThat(numbers(map.get("values"))).containsExactly(4.0);
      assertThat(map.get("notes").toString()).contains("5 places");
    }
    assertThat(folder.resolve(Site.OWN_FOLDER)).doesNotExist();
  }

  @Test
  void noLinkLeadsToFlightsOrAnIndexOutsideTheFolder() throws Exception {
    Path work = Files.createDirectory(folder.resolve("work"));
    new LoggedSite(work, 0).pass(1).visit("a");
    Files.createSymbolicLink(work.resolve("link"), meadow.resolve("flights"));
    try (ConsoleClient client = new ConsoleClient(work)) {
      Path index = Files.createSymbolicLink(work.resolve(Site.OWN_FOLDER), folder);
      assertThat(open(client, "").get("fault").asText()).contains("outside");
      Files.delete(index);
      assertThat(open(client, "").get("fault").asText()).isEmpty();

      JsonNode site = client.get("/api/sensors", "site", "").json();
      assertThat(site.get("flights").asInt()).isEqualTo(1);
      assertThat(site.at("/warnings/0").asText()).contains("link", "outside");
      assertThat(
              List.of(
                  client.post("/api/site", "site", "link"),
                  client.post("/api/export", "site", "..", "format", "csv")))
          .allSatisfy(answer -> assertThat(answer.body()).contains("outside"));
    }
    assertThat(folder.toFile().list()).containsExactly("work");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "flights/a flights/b/sortie-1; flights",
        "flights/a b; . flights",
        "south/flights/a flights/b; south/flights flights .",
        "flights/north/a flights/south/a; flights flights/north flights/south"
      })
  void theFoldersThatMayBeSitesAreOfferedWithTheLikeliestFirst(String flights, String sites) {
    Workspace workspace = new Workspace(folder);
    assertThat(
            SiteFolder.around(
                workspace, Stream.of(flights.split(" ", -1)).map(workspace::resolve).toList()))
        .isEqualTo(Stream.of(sites.split(" ", -1)).map(workspace::resolve).toList());
  }
}
