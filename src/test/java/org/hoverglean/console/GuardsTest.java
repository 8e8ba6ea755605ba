package org.hoverglean.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoverglean.FailureException;
import org.hoverglean.mavlink.wire.Signing;
import org.hoverglean.plan.EarlierFlights;
import org.hoverglean.plan.Plan;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The console can arm a drone, so each of its guards has a test. */
class GuardsTest {
  private static final List<String> CHANGING =
      List.of(
          "warm",
          "key",
          "example",
          "edit",
          "save",
          "import",
          "plan",
          "resume",
          "cancel",
          "search",
          "fly",
          "answer",
          "return",
          "stop",
          "site",
          "export",
          "publish",
          "stop-publishing",
          "report");
  private static final List<String> READING =
      List.of(
          "identify",
          "planning",
          "state",
          "folder",
          "mission",
          "plan",
          "flown",
          "ports",
          "flights",
          "replay",
          "imagery",
          "sites",
          "site",
          "sensors",
          "series",
          "map",
          "deliveries");
  private static final String OUTSIDE = "leads outside the console's folder";

  @TempDir Path parent;
  private Path folder;
  private ConsoleClient served;

  @BeforeEach
  void serve() throws IOException {
    folder = Files.createDirectory(parent.resolve("work"));
    served = new ConsoleClient(folder);
  }

  @AfterEach
  void close() {
    served.close();
  }

  private ConsoleClient.Answer save(String... headers) throws IOException {
    return served.raw(
        ConsoleClient.request(
            "POST /api/save",
            ConsoleClient.form("file", "m.yaml", "text", "x", "saved", ""),
            headers));
  }

  private String secretHeader() {
    return RequestGuard.SECRET_HEADER + ": " + served.secret;
  }

  @Test
  void itListensOnLoopbackAlone() {
    assertThat(served.console.local.getAddress().isLoopbackAddress()).isTrue();
  }

  @Test
  void aPortThatIsTakenIsRefusedWithItsCure() {
    assertThatThrownBy(
            () ->
                new ConsoleServer(
                    folder,
                    served.console.local.getPort(),
                    ConsoleServer.LinkSources.usual(() -> Signing.NONE, Optional.empty())))
        .isInstanceOf(FailureException.class)
        .hasMessageContaining("--port");
  }

  @Test
  void everyCallNeedsThisStartsSecret() throws IOException {
    String host = "Host: " + served.host;
    try (ConsoleClient other = new ConsoleClient(folder)) {
      assertThat(other.secret).hasSize(64).isNotEqualTo(served.secret);
      for (String line :
          Stream.concat(
                  CHANGING.stream().map(name -> "POST /api/" + name),
                  READING.stream().map(name -> "GET /api/" + name))
              .toList()) {
        assertThat(served.raw(ConsoleClient.request(line, "", host)).status())
            .as(line)
            .isEqualTo(403);
        for (String wrong : List.of(other.secret, served.half)) {
          String request =
              ConsoleClient.request(line, "", host, RequestGuard.SECRET_HEADER + ": " + wrong);
          assertThat(served.raw(request).status()).as(line).isEqualTo(403);
        }
        assertThat(served.raw(served.own(line, "")).status()).as(line).isNotIn(403, 404);
      }
      assertThat(
              served
                  .raw(ConsoleClient.request("GET /files/" + other.half + "/report.html", "", host))
                  .status())
          .isEqualTo(403);
      assertThat(
              served
                  .raw(ConsoleClient.request("GET /tiles/" + other.half + "/1/1/1", "", host))
                  .status())
          .isEqualTo(403);
    }
    assertThat(served.raw(ConsoleClient.request("GET /", "", host)).body())
        .contains("hoverglean")
        .doesNotContain(served.secret);
  }

  @Test
  void aGetChangesNothing() throws IOException {
    assertThat(served.get("/api/save", "file", "m.yaml", "text", "x", "saved", "").status())
        .isEqualTo(404);
    assertThat(served.raw(served.own("PUT /api/save", "")).status()).isEqualTo(405);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void anotherHostOrOriginIsRefusedEvenWithTheSecret() throws IOException {
    int port = served.console.local.getPort();
    String host = "Host: " + served.host;
    for (String name :
        List.of("farm.example:" + port, "127.0.0.1.example:" + port, "localhost", "127.0.0.1:1")) {
      assertThat(save("Host: " + name, secretHeader()).status()).as(name).isEqualTo(403);
      assertThat(save(host, "Origin: http://" + name, secretHeader()).status())
          .as(name)
          .isEqualTo(403);
      assertThat(served.raw(ConsoleClient.request("GET /", "", "Host: " + name)).status())
          .isEqualTo(403);
    }
    assertThat(save(secretHeader()).status()).isIn(400, 403);
    assertThat(save(host, "Origin: null", secretHeader()).status()).isEqualTo(403);
    assertThat(folder).isEmptyDirectory();
    assertThat(
            save("Host: localhost:" + port, "Origin: http://localhost:" + port, secretHeader())
                .status())
        .isEqualTo(200);
    assertThat(folder.resolve("m.yaml")).hasContent("x");
  }

  @Test
  void thePageRunsOnlyItsOwnScriptsAndAReportNone() throws IOException {
    assertThat(served.get("/").head())
        .contains("default-src 'none'; script-src 'self';", "frame-ancestors 'none'", "nosniff")
        .doesNotContain("unsafe", "Access-Control");
    FlightFolder.create(folder.resolve("f"), Missions.paperPlan());
    Files.writeString(folder.resolve("f/report.html"), "<script></script>");
    ConsoleClient.Answer report = served.get("/files/" + served.half + "/f/report.html");
    assertThat(report.body()).isEqualTo("<script></script>");
    assertThat(report.head())
        .contains("Policy: sandbox", "default-src 'none'")
        .doesNotContain("allow-scripts", "allow-same-origin");
  }

  @ParameterizedTest
  @ValueSource(strings = {"../out", "link", "sub/../../out", "ABSOLUTE"})
  void noRouteReachesOutsideTheFolder(String way) throws IOException {
    Path out = parent.resolve("out");
    FlightFolder.create(out, Missions.paperPlan());
    Files.writeString(out.resolve("m.yaml"), Missions.PAPER);
    Files.createSymbolicLink(folder.resolve("link"), out);
    String there = way.replace("ABSOLUTE", out.toString());
    String[] before = out.toFile().list();
    assertThat(
            List.of(
                served.get("/api/mission", "file", there + "/m.yaml"),
                served.post("/api/save", "file", there + "/new.yaml", "text", "x", "saved", ""),
                served.raw(
                    served.own(
                        "POST /api/import?" + ConsoleClient.form("file", there + "/new.csv"), "x")),
                served.get("/api/plan", "plan", there),
                served.post("/api/fly", "plan", there, "sim", true),
                served.post("/api/report", "flight", there),
                served.post("/api/resume", "flight", there),
                served.get("/api/replay", "flight", there),
                served.get("/api/imagery", "file", there + "/a.mbtiles"),
                served.get("/tiles/" + served.half + "/1/1/1", "file", there + "/a.mbtiles"),
                served.get(
                    "/files/" + served.half + "/" + there.replace(".", "%2e") + "/plan.json")))
        .allSatisfy(answer -> assertThat(answer.body()).contains(OUTSIDE));
    assertThat(served.get("/api/flights").json().get("flights")).isEmpty();
    assertThat(served.get("/api/folder").json().get("missions")).isEmpty();
    assertThat(out.toFile().list()).containsExactlyInAnyOrder(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "field: {boundary: ../a.csv}",
        "field: {boundary: b.shp}",
        "sensors: {register: ../a.csv}",
        "keep_out: [../a.csv]",
        "terrain: tiles"
      })
  void norDoesAFileThatAMissionNames(String setting) throws IOException {
    Path outside =
        Files.writeString(
            parent.resolve("a.csv"),
            "id,lat,lon\n1,47.3977,8.5455\n2,47.3978,8.5455\n3,47.3978,8.5457\n");
    Files.createSymbolicLink(folder.resolve("b.prj"), outside);
    Files.createSymbolicLink(
        Files.createDirectory(folder.resolve("tiles")).resolve("N47E008.hgt"), outside);
    String text = Missions.PAPER.replaceFirst(setting.split(":", -1)[0] + ":\n.*\n", "") + setting;
    JsonNode mission = served.post("/api/edit", "file", "m.yaml", "text", text).json();
    assertThat(mission.at("/fault/message").asText()).contains(OUTSIDE);
    assertThat(mission.get("sketch").toString()).doesNotContain("47.3978,");
  }

  @Test
  void norAnEarlierFlightThatAPlanNamesNorALinkThatIsAFile() throws IOException {
    Plan plan = Missions.paperPlan();
    Path earlier = FlightFolder.create(parent.resolve("earlier"), plan).path();
    FlightFolder.create(
        folder.resolve("flights/later"),
        Plan.of(
            plan.method(),
            plan.mission(),
            plan.acknowledged(),
            plan.sorties(),
            new EarlierFlights(List.of(earlier.toString()), List.of(), 1, 1, List.of())));
    assertThat(served.post("/api/report", "flight", "flights/later").body()).contains(OUTSIDE);
    assertThat(
            served
                .post(
                    "/api/fly",
                    "plan",
                    "flights/later",
                    "link",
                    earlier.resolve("plan.json"),
                    "radio",
                    "sim")
                .body())
        .contains("not a serial port");
  }

  @Test
  void onlyThePagesOwnResourcesAndTheFilesOfPlansAndFlightsAreServed() throws IOException {
    Files.writeString(folder.resolve("notes.csv"), "private");
    for (String path :
        List.of(
            "/files/" + served.half + "/notes.csv",
            "/Guard.class",
            "/../store/schema.sql",
            "/nothing.js")) {
      assertThat(served.get(path).status()).as(path).isEqualTo(404);
    }
    assertThat(served.raw(served.own("POST /api/import?file=run.sh", "x")).status()).isEqualTo(400);
    assertThat(served.post("/api/save", "file", "run.sh", "text", "x", "saved", "").status())
        .isEqualTo(400);
  }

  @Test
  void aLargeRequestIsRefusedBeforeItsBodyComes() throws IOException {
    Map.of("POST /api/edit", 4, "POST /api/import?file=a.csv", 32, "GET /api/state", 0)
        .forEach(
            (line, megabytes) ->
                assertThat(
                        assertDoesNotThrow(
                                () ->
                                    served.raw(
                                        served
                                            .own(line, "")
                                            .replace(
                                                "Length: 0", "Length: " + ((megabytes << 20) + 1))))
                            .status())
                    .isEqualTo(413));
    String chunked =
        served.own("POST /api/edit", "").replace("Content-Length: 0", "Transfer-Encoding: chunked");
    assertThat(
            served.raw(chunked + ("100000\r\n" + "a".repeat(1 << 20) + "\r\n").repeat(5)).status())
        .isEqualTo(413);
    assertThat(served.get("/" + "a".repeat(10_000)).status()).isEqualTo(400);
    assertThat(served.post("/api/edit", "file", "m.yaml", "text", "a".repeat(2 << 20)).body())
        .contains("limit of 1 MB");
    assertThat(served.raw(served.own("POST /api/edit", "text=%zz")).status()).isEqualTo(400);
  }

  /** The browser's side of this is in {@link JourneyIT}. */
  @Test
  void outsideTextTravelsAsJsonAndThePageHasNoWayToMakeMarkupOfIt() throws IOException {
    ConsoleClient.Answer answer = served.post("/api/edit", "file", "m.yaml", "text", "<b>: 1");
    assertThat(answer.head()).contains("application/json", "nosniff");
    assertThat(answer.json().at("/fault/message").asText()).contains("<b>");
    try (Stream<Path> files = Files.list(Path.of("src/main/resources/org/hoverglean/console"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".js")))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(Files.readString(file))
                      .as("%s", file)
                      .doesNotContainPattern(
                          "HTML\\s*(\\+?=|:|\\()|srcdoc|document\\.write|(bind(Tooltip|Popup)\\(|html:"
                              + " )(?!make\\()"));
    }
  }
}
