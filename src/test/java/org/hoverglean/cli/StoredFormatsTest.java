package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hoverglean.formats.SqliteFile;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.mission.MissionYaml;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.formats.plan.PlanFolder;
import org.hoverglean.plan.Plan;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.store.SessionFile;
import org.hoverglean.store.site.PublishLedger;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.StoredFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sqlite.SQLiteConfig;

/** Every release's plans and flights, and that no format of today's is without such a file. */
class StoredFormatsTest {
  @TempDir Path folder;

  static List<Path> plans() throws IOException {
    return StoredFiles.named("sortie-1.waypoints").stream().map(Path::getParent).toList();
  }

  static List<Path> reports() throws IOException {
    return StoredFiles.named("report.json");
  }

  @ParameterizedTest
  @MethodSource("plans")
  void aPlanPassesTodaysChecksAndLosesNothing(Path stored) throws IOException {
    PlanFolder.write(PlanFile.read(stored), Map.of(), folder);

    StoredFiles.assertKept(
        stored.resolve(PlanFile.NAME), Files.readString(folder.resolve(PlanFile.NAME)));
    assertThat(folder.resolve("sortie-1.waypoints"))
        .hasSameTextualContentAs(stored.resolve("sortie-1.waypoints"));
  }

  @LongCampaign
  @ParameterizedTest
  @MethodSource("reports")
  void aFlightIsReportedAsItsReleaseDid(Path answer) throws IOException {
    Path release = StoredFiles.ROOT.resolve(StoredFiles.ROOT.relativize(answer).getName(0));
    Path flight =
        StoredFiles.copy(release, folder)
            .resolve(release.resolve("answers").relativize(answer.getParent()));

    StoredFiles.assertKept(answer, CommandRun.of("report", flight, "--json").succeeded().out());
    for (String table : List.of("readings.csv", "hovers.csv")) {
      StoredFiles.assertKept(answer.resolveSibling(table), Files.readString(flight.resolve(table)));
    }
  }

  @Test
  void todaysMissionsAndPlansHaveAStoredFileOfTheirVersion() throws IOException {
    Plan plan = PlanFile.read(StoredFiles.RELEASE_0_2.resolve("loggers/plan"));
    MissionYaml.write(plan.mission(), List.of(), folder.resolve("next-mission.yaml"));
    FlightFolder.createOnGround(folder.resolve("bench"), plan.mission());
    FlightFolder.create(folder.resolve("flight"), plan);

    for (String name : List.of("next-mission.yaml", "bench/mission.json", "flight/plan.json")) {
      Path today = folder.resolve(name);
      List<String> versions = new ArrayList<>();
      for (Path stored : StoredFiles.named(today.getFileName().toString())) {
        versions.add(version(stored));
      }
      assertThat(versions).as("the stored versions of " + name).contains(version(today));
    }
  }

  private static String version(Path file) throws IOException {
    return Pattern.compile("(?m)^(?:  \"format\"|format): (\\d+)")
        .matcher(Files.readString(file))
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  /** A table or a column can be added within a version, so those count too. */
  @Test
  void todaysDatabasesHaveAStoredFileOfTheirVersionAndColumns() throws Exception {
    Plan plan = PlanFile.read(StoredFiles.RELEASE_0_2.resolve("loggers/plan"));
    FlightFolder flight = FlightFolder.create(folder.resolve("flight"), plan);
    new FlightRecorder(flight, plan.mission().sensors(), Clock.systemUTC()).close();
    try (Connection database = SqliteFile.open(flight.database(), new SQLiteConfig());
        Statement statement = database.createStatement()) {
      statement.executeUpdate(TextFiles.resource(FlightRecorder.class, "logs.sql"));
    }
    Path keys = folder.resolve("test-only-keys.csv");
    new SessionFile(keys).close();
    PublishLedger.open(folder, "anywhere").close();

    for (Path today :
        List.of(
            flight.database(),
            SessionFile.beside(keys),
            folder.resolve(".hoverglean/published.sqlite"))) {
      List<List<String>> layouts = new ArrayList<>();
      for (Path stored : StoredFiles.named(today.getFileName().toString())) {
        layouts.add(
            layout(Files.copy(stored, Files.createTempDirectory(folder, "").resolve("copy"))));
      }
      assertThat(layouts)
          .as("the stored layouts of " + today.getFileName())
          .contains(layout(today));
    }
  }

  private static List<String> layout(Path file) throws SQLException {
    try (Connection database = SqliteFile.open(file, new SQLiteConfig());
        Statement statement = database.createStatement();
        ResultSet rows =
            statement.executeQuery(
                """
                SELECT 'version ' || user_version FROM pragma_user_version UNION
                SELECT t.name || '.' || c.name || ' ' || c.type
                FROM sqlite_master t, pragma_table_info(t.name) c WHERE t.type = 'table' ORDER BY 1
                """)) {
      List<String> layout = new ArrayList<>();
      while (rows.next()) {
        layout.add(rows.getString(1));
      }
      return layout;
    }
  }

  @Test
  void sessionsOfANewerVersionAreRefusedAndLeftAlone() throws Exception {
    Path keys = folder.resolve("keys.csv");
    try (Connection database = SqliteFile.open(SessionFile.beside(keys), new SQLiteConfig());
        Statement statement = database.createStatement()) {
      statement.executeUpdate("PRAGMA user_version = 2");
    }

    assertThatThrownBy(() -> new SessionFile(keys)).hasMessageContaining("Upgrade hoverglean");
    assertThat(layout(SessionFile.beside(keys))).containsExactly("version 2");
  }
}
