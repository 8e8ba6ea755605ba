package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.hoverglean.formats.SqliteFile;
import org.hoverglean.mission.Measurand;
import org.hoverglean.store.SqlRows;
import org.hoverglean.testing.LoggedSite;
import org.hoverglean.testing.Loopback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sqlite.SQLiteConfig;

class SiteCommandsTest {
  private static final Path RELEASED = Path.of("src/test/resources/stored/format-1/flight");

  @TempDir Path site;

  private static List<CSVRecord> rows(CommandRun run) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(run.succeeded().out()))
        .getRecords();
  }

  @Test
  void theCsvHasARowForEachValueAndKeepsNamesAsText() throws IOException {
    new LoggedSite(site, 0)
        .pass(1)
        .restart(0)
        .pass(1)
        .measure(List.of(new Measurand("+rain", "mm", 1), new Measurand("+rain", "", 0.1)))
        .pass(1)
        .visit("a");
    CommandRun run = CommandRun.of("export", site, "--format", "csv");
    assertThat(run.out()).startsWith("sensor,name,time,quantity,value,unit,lat,lon,");
    assertThat(run.err()).contains("431 values of 216 records", "no time: 72 records");
    List<CSVRecord> rows = rows(run);
    assertThat(rows).hasSize(431);
    assertThat(rows.get(0).toMap())
        .containsEntry("time", "")
        .containsEntry("time_basis", "unknown");
    assertThat(rows.get(144).values())
        .containsExactly(
            "7",
            "'" + LoggedSite.AWKWARD,
            "2026-03-02T00:20:00.000Z",
            "soil_temperature",
            "-2.8",
            "degC",
            "47.3978",
            "8.5456",
            "9.1",
            "contact",
            "L1-72",
            "2026-03-04T00:00:00.000Z",
            "0",
            "1");
    assertThat(rows.subList(429, 431))
        .extracting(row -> row.get("quantity"))
        .containsExactly("'+rain", "'+rain_2");
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-02, 146",
    "2026-03-02T12:00Z, 74",
    "2026-03-02 22:00 +10:00, 74",
    "2026-03-02t07:00:00.5-0500, 72",
    "2027-01-01, 0",
    "99999 d, 287"
  })
  void sinceGoesByTheTimeOfMeasuring(String since, int values) throws IOException {
    new LoggedSite(site, 0).pass(2).visit("a");
    assertThat(rows(CommandRun.of("export", site, "--since", since))).hasSize(values);
  }

  @Test
  void senmlAndGeoJsonHoldTheSameValues() throws IOException {
    new LoggedSite(site, 0)
        .pass(1)
        .restart(0)
        .measure(List.of(new Measurand("a b#", "%", 0.1)))
        .pass(1)
        .visit("a");
    JsonNode pack = CommandRun.of("export", site, "--format", "senml").json();
    assertThat(pack)
        .hasSize(143 + 72)
        .allMatch(each -> each.get("n").asText().matches("[A-Za-z0-9][-A-Za-z0-9:./_]*"));
    assertThat(pack.get(1).get("n").asText())
        .isEqualTo("hoverglean:7:soil_temperature:undated:L1-0");
    assertThat(pack.get(1).get("u").asText()).isEqualTo("Cel");
    assertThat(pack.get(143))
        .isEqualTo(
            new ObjectMapper()
                .createObjectNode()
                .put("bver", 26)
                .put("n", "hoverglean:7:a.20b.23")
                .put("u", "/100")
                .put("name", LoggedSite.AWKWARD)
                .put("quantity", "a b#")
                .put("v", 7.2)
                .put("t", 1772410800.0));

    CommandRun.of("export", site, "--out", site.resolve("all.geojson")).succeeded();
    JsonNode features =
        new ObjectMapper().readTree(site.resolve("all.geojson").toFile()).get("features");
    assertThat(features).hasSameSizeAs(pack);
    assertThat(features.at("/0/properties/time").isNull()).isTrue();
    assertThat(features.at("/143/geometry/coordinates").toString()).isEqualTo("[8.5456,47.3978]");
    assertThat(
            Stream.of("name", "time", "quantity", "value")
                .map(key -> features.at("/143/properties/" + key).asText()))
        .containsExactly(LoggedSite.AWKWARD, "2026-03-02T00:20:00.000Z", "a b#", "7.2");
  }

  @Test
  void aReleasedFlightsReadingsAreRecordsAndCopiesCountOnce() throws IOException, SQLException {
    // The two vehicles both heard one sample of sensor 129.
    Map<String, String> expected = new HashMap<>();
    for (String sortie : List.of("sortie-1", "sortie-2")) {
      LoggedSite.copy(RELEASED.resolve(sortie), site.resolve(sortie));
      LoggedSite.copy(RELEASED.resolve(sortie), site.resolve("copy").resolve(sortie));
      try (Connection database =
          SqliteFile.open(site.resolve(sortie).resolve("flight.sqlite"), new SQLiteConfig())) {
        SqlRows.forEach(
            database,
            "SELECT sensor || ' ' || time, sequence, value FROM readings WHERE NOT repeat",
            row ->
                expected.put(
                    row.getString(1) + " " + row.getInt(2),
                    row.getString(1) + " " + row.getDouble(3)));
      }
    }
    CommandRun run = CommandRun.of("export", site);
    assertThat(run.err()).contains("simulated");
    assertThat(rows(run))
        .isNotEmpty()
        .allMatch(row -> row.get("simulated").equals("1") && row.get("quantity").equals("value"))
        .extracting(
            row ->
                row.get("sensor") + " " + row.get("time") + " " + Double.valueOf(row.get("value")))
        .containsExactlyInAnyOrderElementsOf(expected.values());

    new LoggedSite(site, 0).pass(1).visit("real");
    CommandRun real = CommandRun.of("export", site);
    assertThat(real.err()).contains("4 simulated flights", "--simulated");
    assertThat(rows(real)).hasSize(143).allMatch(row -> row.get("simulated").equals("0"));
    assertThat(CommandRun.of("export", site, "--simulated").out()).isEqualTo(run.out());
  }

  @Test
  void sensorsNamesGapsAndTheSilent() throws IOException {
    new LoggedSite(site, 0).pass(1).visit("a").pass(1).keepOnly(50).visit("b", 40);
    assertThat(CommandRun.of("sensors", site).succeeded().out())
        .containsPattern("7 +2026-03-03 00:00 +112 +10 +3.61 V +-97 dBm +=Gate")
        .containsPattern("8 +never")
        .contains(
            "is missing 22 records after 2026-03-02 00:00 and before 2026-03-02 07:40:"
                + " overwritten");
    JsonNode sensors = CommandRun.of("sensors", site, "--json").json().get("sensors");
    assertThat(
            Stream.of(
                    "/0/name",
                    "/0/backlog",
                    "/0/battery_v",
                    "/0/gaps/0/cause",
                    "/0/gaps/0/last",
                    "/0/silent",
                    "/1/silent",
                    "/1/last_contact")
                .map(at -> sensors.at(at).asText()))
        .containsExactly(
            LoggedSite.AWKWARD, "10", "3.61", "overwritten", "93", "false", "true", "null");
  }

  @Test
  void badInputIsRefusedAndNoPasswordIsShown() throws IOException {
    assertThat(CommandRun.of("sensors", site))
        .matches(run -> run.status() == 2 && run.err().contains("contains no flight"));
    new LoggedSite(site, 0).pass(1).visit("a");
    Path empty = Files.createFile(site.resolve("empty"));
    String broker = "127.0.0.1:" + Loopback.freePort();
    for (List<?> arguments :
        List.of(
            List.of("export", site, "--since", "2026-02-30"),
            List.of("export", site, "--since", "03/04/2026"),
            List.of("export", site, "--format", "xml"),
            List.of("export", site, "--out", site),
            List.of("export", site, "--out", site.resolve("a/flight.sqlite")),
            List.of("export", site, "--simulated"),
            List.of("export", empty),
            List.of("publish", site, "--to", "http://" + broker),
            List.of("publish", site, "--to", "mqtt://farm:hunter2@" + broker),
            List.of("publish", site, "--to", "mqtt://farm:hunter2 @" + broker),
            List.of("publish", site, "--to", "mqtts://" + broker, "--ca-file", empty),
            List.of("publish", site, "--to", "mqtt://farm@" + broker, "--password-file", empty),
            List.of("publish", site, "--to", "mqtt://" + broker, "--name", " "))) {
      CommandRun run = CommandRun.of(arguments.toArray());
      assertThat(run.status()).as(arguments + run.err()).isEqualTo(2);
      assertThat(run.out() + run.err()).doesNotContain("hunter2");
    }
    assertThat(CommandRun.of("publish", site, "--to", "mqtt://" + broker))
        .matches(run -> run.status() == 1 && run.err().contains("Cannot connect"));
  }

  @Test
  void anExportThatStandardOutputRefusesFails() throws IOException {
    new LoggedSite(site, 0).pass(1).visit("a");
    Writer closed = Writer.nullWriter();
    closed.close();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            new BufferedReader(Reader.nullReader()),
            new PrintWriter(closed),
            new PrintWriter(err),
            false,
            false,
            Map.of());
    assertThat(Main.run(terminal, "export", site.toString())).isEqualTo(1);
    assertThat(err.toString()).contains("incomplete");
  }

  @ParameterizedTest
  @CsvSource({"flight.sqlite-wal", "mission.json"})
  void anExportNeverReplacesWhatAFlightCannotWriteAgain(String name) {
    new LoggedSite(site, 0).pass(1).visit("a");
    assertThat(CommandRun.of("export", site, "--out", site.resolve("a").resolve(name)).err())
        .contains("belongs to a flight");
  }
}
