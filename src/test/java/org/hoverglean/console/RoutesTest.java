package org.hoverglean.console;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hoverglean.Text.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.mission.SiteKeyFile;
import org.hoverglean.formats.plan.PlanFolder;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoutesTest {
  @TempDir Path folder;

  @Test
  void aSaveReplacesOnlyTheTextThatWasOpened() throws IOException {
    Path file = Files.writeString(folder.resolve("mission.yaml"), "# mine\n" + Missions.PAPER);
    try (ConsoleClient served = new ConsoleClient(folder)) {
      assertThat(served.get("/api/mission").json().get("file").asText())
          .isEqualTo("mission-2.yaml");
      JsonNode opened = served.get("/api/mission", "file", "mission.yaml").json();
      String text =
          served
              .post(
                  "/api/edit",
                  "file",
                  "mission.yaml",
                  "text",
                  opened.get("text").asText(),
                  "key",
                  "goal.samples",
                  "value",
                  "99")
              .json()
              .get("text")
              .asText();
      Object[] save = {"file", "mission.yaml", "text", text, "saved", opened.get("saved").asText()};
      assertThat(served.post("/api/save", "file", "mission.yaml", "text", text, "saved", "").body())
          .contains("exists already");
      served.post("/api/save", save).json();
      assertThat(file)
          .content()
          .isEqualTo("# mine\n" + Missions.paperWith("samples: 250", "samples: 99"));
      Files.writeString(file, "# theirs");
      assertThat(served.post("/api/save", save).body()).contains("changed by another program");
      assertThat(served.raw(served.own("POST /api/import?file=mission.yaml", "# others")).status())
          .isEqualTo(409);
      assertThat(file).hasContent("# theirs");
    }
  }

  /** One PNG at a place whose row, counted from the south, differs from its y. */
  static void writeImagery(Path file, byte[] tile, int zoom, int column, int row)
      throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = database.createStatement()) {
      statement.executeUpdate(
          "CREATE TABLE metadata (name text, value text); CREATE TABLE tiles (zoom_level integer,"
              + " tile_column integer, tile_row integer, tile_data blob); INSERT INTO metadata"
              + " VALUES ('attribution', '<b>Survey</b> <img src=x');"
              + format(
                  " INSERT INTO tiles VALUES (%d, %d, %d, x'%s')",
                  zoom, column, row, HexFormat.of().formatHex(tile)));
    }
  }

  @Test
  void imageryIsReadWithItsRowsFromTheSouth() throws Exception {
    // The specification's own example: 11/327/791 is stored in row 1256.
    writeImagery(
        folder.resolve("a.mbtiles"),
        HexFormat.of().parseHex("89504e470d0a1a0a0000000d"),
        11,
        327,
        1256);
    writeImagery(
        folder.resolve("vector.mbtiles"),
        HexFormat.of().parseHex("1f8b08000000000000000000"),
        1,
        0,
        0);
    Files.writeString(folder.resolve("text.mbtiles"), "not a database");
    try (ConsoleClient served = new ConsoleClient(folder)) {
      String tiles = "/tiles/" + served.half;
      assertThat(served.get(tiles + "/11/327/791", "file", "a.mbtiles").head())
          .contains("image/png");
      assertThat(served.get(tiles + "/11/327/1256", "file", "a.mbtiles").head())
          .contains("image/svg");
      assertThat(served.get("/api/imagery", "file", "a.mbtiles").json().get("maxZoom").asInt())
          .isEqualTo(11);
      assertThat(served.get("/api/imagery", "file", "vector.mbtiles").body())
          .contains("Export raster tiles");
      assertThat(served.get("/api/imagery", "file", "text.mbtiles").body())
          .contains("Cannot read text.mbtiles as MBTiles");
    }
  }

  @Test
  void aCancelEndsThePlannersProcessAndWritesNothing() throws Exception {
    String slow = Missions.loraWith("side: 150 m", "side: 2000 m");
    try (ConsoleClient served = new ConsoleClient(folder)) {
      served.post("/api/plan", "file", "m.yaml", "text", slow).json();
      served.await("/planning/step", "Trying.*");
      List<ProcessHandle> planners = ProcessHandle.current().children().toList();
      assertThat(served.post("/api/plan", "file", "m.yaml", "text", slow).status()).isEqualTo(409);
      served.post("/api/cancel").json();
      assertThat(planners).isNotEmpty().noneMatch(ProcessHandle::isAlive);
      assertThat(served.state().at("/planning/stage").asText()).isEqualTo("cancelled");
      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void aListIsSavedOnlyOverTheFileThatWasEditedAndANewOneOverNone() throws IOException {
    Path list = Files.writeString(folder.resolve("a.csv"), "id,lat,lon\n1,47,8\n");
    try (ConsoleClient served = new ConsoleClient(folder)) {
      String text = "sensors: {register: a.csv}";
      String stamp =
          served
              .post("/api/edit", "file", "m.yaml", "text", text)
              .json()
              .at("/sensors/stamp")
              .asText();
      String draft =
          "{'file':'a.csv','from':'%s','stamp':'%s','changes':[{'sensor':'+0','id':2,'lat':47.1,'lon':8}]}"
              .replace('\'', '"');
      Files.writeString(list, "id,lat,lon\n7,47,8\n");
      assertThat(
              served
                  .post(
                      "/api/save",
                      "file",
                      "m.yaml",
                      "text",
                      text,
                      "register",
                      draft.formatted("a.csv", stamp))
                  .body())
          .contains("changed by another program");
      assertThat(
              served
                  .post(
                      "/api/save",
                      "file",
                      "m.yaml",
                      "text",
                      text,
                      "register",
                      draft.formatted("", ""))
                  .body())
          .contains("exists already");
      assertThat(
              served
                  .post(
                      "/api/save",
                      "file",
                      "m.yaml",
                      "text",
                      text,
                      "register",
                      draft.formatted("../b.csv", ""))
                  .body())
          .contains("leads outside");
      assertThat(folder.toFile().list()).containsExactly("a.csv");
      assertThat(list).hasContent("id,lat,lon\n7,47,8\n");
    }
  }

  @Test
  void noFileOfKeysIsServedWhateverItsName() throws IOException {
    PlanFolder.write(Missions.paperPlan(), Map.of(), folder);
    String key = "00112233445566778899AABBCCDDEEFF";
    SiteKeyFile.create(folder.resolve("site.yaml"));
    Files.writeString(folder.resolve("a.csv"), "DevEUI;AppKey\nA840410000000001;" + key, UTF_16);
    Files.writeString(
        folder.resolve("b.json"), "{\"root_keys\": {\"app_key\": {\"key\": \"" + key + "\"}}}");
    try (ConsoleClient served = new ConsoleClient(folder)) {
      for (String name : List.of("site.yaml", "a.csv", "b.json", "plan.json")) {
        assertThat(served.get("/files/" + served.half + "/" + name).status())
            .as(name)
            .isEqualTo(name.equals("plan.json") ? 200 : 404);
      }
    }
  }

  @Test
  void aDamagedFlightIsListedWithItsFault() throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("flights/bad")).resolve("flight.sqlite"),
        "not a database");
    try (ConsoleClient served = new ConsoleClient(folder)) {
      assertThat(served.get("/api/flights").json().at("/flights/0/fault").asText())
          .contains("Cannot read flights/bad");
      assertThat(served.post("/api/return").status()).isEqualTo(409);
    }
  }

  @Test
  void anAnswerCountsOnlyForTheQuestionThatItNames() throws IOException {
    PendingQuestion questions = new PendingQuestion();
    CompletableFuture<Boolean> fence = questions.ask("Replace the fence?", /* start= */ false);
    String id =
        new ObjectMapper()
            .readTree(Json.write(questions.describe().orElseThrow()))
            .get("id")
            .asText();
    questions.answer(id, true);
    CompletableFuture<Boolean> start = questions.ask("Take off?", /* start= */ true);
    assertThatThrownBy(() -> questions.answer(id, true)).isInstanceOf(HttpException.class);
    assertThat(fence).isCompletedWithValue(true);
    assertThat(start).isNotDone();
    assertThat(questions.isStarted()).isFalse();
  }
}
