package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.hoverglean.formats.Json;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.Point;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.UserFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Plans of real fields under an independent check. {@code -Dfields=100} audits all the fields of a
 * Danish farm.
 *
 * <p>Each gets a pylon in its middle, and its holes as zones; the method, goal, ceiling and fleet
 * vary. A Python script that shares no code with the planner checks the coverage, the beam, the
 * floor and ceiling, each leg's distance from the zones, the fences, the battery, and that the
 * files agree.
 */
class PlanAuditIT {
  private static final int FIELDS = Integer.getInteger("fields", 3);

  private final Path farm = Peers.shared("files/boundary/denmark_fields_utm32.zip");

  @TempDir Path folder;

  /** With a pylon in its middle. The goal, the fleet, the ceiling and the method vary. */
  private Path plan(int record) throws IOException {
    Field field = UserFiles.field(farm, Integer.toString(record));
    org.locationtech.jts.geom.Point middle = field.shape().getInteriorPoint();
    LatLon pylon = field.frame().toLatLon(new Point(middle.getX(), middle.getY())).rounded();
    int ceiling = record % 2 == 0 ? 120 : 80;
    Path out = Files.createDirectory(folder.resolve("field-" + record));
    Path mission =
        Files.writeString(
            out.resolve("mission.yaml"),
            format(
                """
                field: {boundary: '%s', feature: %d}
                keep_out: {zones: [{lat: %.7f, lon: %.7f, radius: 4 m}], holes: true, margin: 8 m}
                sensors: {count: 120}
                goal: {%s}
                radio: {kind: lora, region: EU868, spreading_factor: 7, packet: 24 B, power: 14 dBm,
                        path_loss_exponent: 2.7, beamwidth: 90 deg}
                vehicle: {count: %d, speed: 10 m/s, endurance: 10 min}
                limits: {ceiling: %d m, floor: 15 m, reserve: 20 %%}
                """,
                farm,
                record,
                pylon.lat(),
                pylon.lon(),
                record % 3 == 0 ? "samples: 100" : "sensors: 80 %",
                record % 7 == 0 ? 2 : 1,
                ceiling));
    Files.writeString(
        out.resolve("asked.json"),
        Json.write(
            Json.object("record", record)
                .with("pylon", List.of(pylon.lat(), pylon.lon()))
                .with("pylon_m", 4)
                .with("margin_m", 8)
                .with("floor_m", 15)
                .with("ceiling_m", ceiling)
                .with("speed", 10)
                .with("usable_s", 480)));
    CommandRun run =
        CommandRun.of(
            "plan", mission, "--method", record % 4 == 3 ? "paper" : "best", "--out", out);
    if (run.status() != 0) {
      System.out.println(
          run.err().lines().filter(line -> line.startsWith("Error")).findFirst().orElse(run.err()));
    }
    return out;
  }

  @Test
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void everyOutputCoversItsFieldWithinTheLimitsAndClearOfTheZones() throws Exception {
    for (int i = 0; i < FIELDS; i++) {
      plan((4 + 49 * i) % 100 + 1);
    }
    JsonNode audit = Peers.python("audit_plans", farm, folder);
    assertThat(audit.get("faults")).isEmpty();
    assertThat(audit.get("plans").asInt()).isEqualTo(FIELDS);
  }

  @Test
  void theAuditFindsPlantedFaults() throws Exception {
    Path out = plan(3);
    Path plan = out.resolve("plan.json");
    Files.writeString(
        plan, Files.readString(plan).replaceAll("\"radius_m\": [\\d.]+", "\"radius_m\": 9"));
    Path asked = out.resolve("asked.json");
    Files.writeString(
        asked,
        Files.readString(asked)
            .replace("\"pylon_m\": 4", "\"pylon_m\": 60")
            .replace("\"ceiling_m\": 80", "\"ceiling_m\": 16")
            .replace("480", "30"));

    assertThat(Peers.python("audit_plans", farm, folder).toString())
        .contains(
            "m2 are uncovered",
            "from a zone",
            "outside the limits",
            "for the battery",
            "missing from the fence");
  }
}
