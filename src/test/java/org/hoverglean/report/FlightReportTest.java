package org.hoverglean.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.hoverglean.BadInputException;
import org.hoverglean.analysis.FlownSortie;
import org.hoverglean.export.ReportJson;
import org.hoverglean.gateway.AirCodec;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.Uplink;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Pages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlightReportTest {
  @TempDir Path parent;

  /** Two epochs at hover 1 and one at hover 2, which hears one old sensor and one new. */
  private FlightFolder flight(String name) {
    Plan plan = Missions.paperPlan();
    FlightFolder folder = FlightFolder.create(parent.resolve(name), plan);

    try (FlightRecorder record =
        new FlightRecorder(
            folder,
            plan.mission().sensors(),
            Clock.fixed(Instant.parse("2026-05-04T03:02:01Z"), ZoneOffset.UTC))) {
      record.set(FlightFact.RADIO, "<b>fake</b> radio");
      record.addEvent("Autopilot: <script>alert(1)</script> {{map}} $1");
      int[][] epochs = {{1, 7, 7}, {1, 8, 7}, {2, 8, 9}};
      for (int e = 1; e <= epochs.length; e++) {
        int[] epoch = epochs[e - 1];
        Hover hover = plan.sortie(1).hovers().get(epoch[0] - 1);
        record.add(
            List.of(
                reading(epoch[1], 20.1f, e, epoch[0], 2),
                reading(epoch[2], e == 3 ? Float.NaN : -3.5f, e, epoch[0], 4)),
            List.of(new Epoch(e, epoch[0], 10 * e, 10 * e + 4, hover.position(), 30, 20)),
            Map.of());
      }
    }
    return folder;
  }

  private static Reading reading(long sensor, float value, int epoch, int hover, int slot) {
    return new Reading(
        new Uplink(
            1, sensor, 10 * (epoch - 1) + slot - 2, Optional.of(Missions.CENTRE), List.of(value)),
        epoch,
        hover,
        slot,
        10 * epoch + 0.2 * slot,
        -70,
        9,
        Optional.empty());
  }

  @Test
  void sensorsCountOnceAndEpochsAddUp() throws IOException {
    FlightFolder folder = flight("f");

    JsonNode json =
        new ObjectMapper().readTree(json(FlightReport.of(List.of(folder.path()), folder.path())));

    assertThat(json.get("readings").asInt()).isEqualTo(6);
    assertThat(json.get("sensors_heard").asInt()).isEqualTo(3);
    assertThat(json.get("hovers").findValuesAsText("duration_s")).containsExactly("8", "4");
    assertThat(folder.path().toFile().list())
        .containsExactlyInAnyOrder(
            "plan.json",
            "telemetry.tlog",
            "flight.sqlite",
            "readings.csv",
            "report.html",
            "hovers.csv",
            "track.csv",
            "events.csv",
            "flight.geojson",
            "flight.kml");
  }

  @Test
  void theCsvHoldsEachUplinkWithItsRawBytes() throws IOException {
    FlightFolder folder = flight("a ?b=#c 100%");
    FlightReport.write(List.of(folder.path()), folder.path());

    List<CSVRecord> rows =
        CSVFormat.RFC4180
            .builder()
            .setHeader()
            .get()
            .parse(new StringReader(Files.readString(folder.path().resolve("readings.csv"))))
            .getRecords();

    assertThat(rows).hasSize(6);
    assertThat(rows.get(0).toList())
        .startsWith(
            "7",
            "0",
            "2026-05-04T03:02:01.000Z",
            "10.4",
            "1",
            "1",
            "2",
            "-70.0",
            "9.0",
            "47.397742",
            "8.545594",
            "20.1");
    assertThat(AirCodec.decode(HexFormat.of().parseHex(rows.get(0).get("payload").substring(2))))
        .contains(new Uplink(1, 7, 0, Optional.of(Missions.CENTRE), List.of(20.1f)));
    assertThat(rows.get(5).get("value")).isEmpty();
  }

  @Test
  void thePageKeepsOutsideTextAsTextAndOwnsUpToAShortfall() throws IOException {
    FlightFolder folder = flight("f");
    FlightReport.write(List.of(folder.path()), folder.path());

    assertThat(Files.readString(folder.path().resolve("report.html")))
        .contains(
            "&lt;script&gt;alert(1)&lt;/script&gt; {{map}} $1",
            "&lt;b&gt;fake",
            "Short of the goal: 6 readings heard, goal 250",
            "60 of 540 planned slots",
            "<td>missed</td>")
        .doesNotContain("<script", "://")
        .doesNotContainPattern(Pages.BROKEN_NUMBER);
  }

  @Test
  void hoversAreDatedFromArmingEvenIfTheAutopilotRestartedBeforeIt() {
    Plan plan = Missions.paperPlan();
    FlightRig rig = FlightRig.flownAfterARestart(plan, parent);

    FlownSortie flown = rig.report().flights().get(0);

    assertThat(flown.log().clockShifts()).hasSize(2);
    assertThat(flown.hovers()).allMatch(hover -> flown.driftM(hover).orElseThrow() < 3);
    assertThat(flown.hovers().get(0).openedSeconds() - flown.zeroSeconds())
        .isCloseTo(flown.plannedArrivals()[0], within(6.0));
  }

  @Test
  void aNewerOrDamagedRecordIsRefusedInWords() throws Exception {
    FlightFolder folder = flight("f");
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + folder.database());
        Statement statement = database.createStatement()) {
      statement.execute("PRAGMA user_version = 2");
    }

    assertThatThrownBy(() -> FlightReport.write(List.of(folder.path()), parent))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Upgrade hoverglean");
    Files.writeString(
        folder.database(), "not a database, though long enough to have a header".repeat(9));
    assertThatThrownBy(() -> FlightReport.write(List.of(folder.path()), parent))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Cannot read");
  }

  private static String json(FlightReport report) {
    return ReportJson.of(report.summary(), report.calibration());
  }
}
