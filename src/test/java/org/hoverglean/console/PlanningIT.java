package org.hoverglean.console;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.hoverglean.formats.mission.DeviceKeysFile;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.formats.mission.SiteKeyFile;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Measurand;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.check.PlanWarnings;
import org.hoverglean.planner.Planner;
import org.hoverglean.planner.PlanningMethod;
import org.hoverglean.testing.Peers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first screen and the Plan view in headless Chromium, driven by src/test/web/planning.js. */
class PlanningIT {
  private static final String KEY = "5EC2E75EC2E75EC2E75EC2E75EC2E700";

  @TempDir Path folder;

  private void drive(String journey) throws Exception {
    try (ConsoleClient served = new ConsoleClient(folder)) {
      Peers.run("node", "src/test/web/planning.js", journey, served.console.address(), folder);
    }
  }

  private Sensors saved() {
    return MissionFile.read(folder.resolve("mission.yaml")).mission().sensors();
  }

  /**
   * Plans the missions that the journey made with the presets of those names. So each preset is
   * planned once in all; with {@code -Dpresets=.*}, on every kind of site that offers it.
   */
  private void assertEachPresetPlansWithoutAWarning(String names, int least) throws IOException {
    List<Path> presets;
    try (Stream<Path> files = Files.walk(folder)) {
      presets =
          files
              .filter(
                  file ->
                      file.toString()
                          .matches(
                              ".*yaml\\.(" + System.getProperty("presets", names) + ")\\.preset"))
              .sorted()
              .toList();
    }
    assertThat(presets)
        .hasSizeGreaterThanOrEqualTo(least)
        .allSatisfy(
            preset -> {
              Plan plan =
                  Planner.plan(
                      MissionFile.read(preset).mission(),
                      PlanningMethod.BEST,
                      OptionalInt.empty(),
                      step -> {});
              assertThat(PlanWarnings.sorted(plan).warnings()).isEmpty();
              assertThat(plan.keepsItsPromise()).isTrue();
            });
  }

  @Test
  void eachExampleAndItsPresetsPlanWithoutAWarningAndADraftComesFirst() throws Exception {
    drive("examples");
    assertEachPresetPlansWithoutAWarning(".*", 10);
  }

  @Test
  void aFieldFromAFileOrDrawnAndEachPresetPlanWithoutAWarning() throws Exception {
    Files.writeString(
        folder.resolve("paddock.geojson"),
        """
        {"type": "Polygon", "coordinates": [[[-93.6, 42], [-93.5985, 42], [-93.5985, 42.001],
          [-93.5995, 42.0012], [-93.6, 42.0008], [-93.6, 42]]]}
        """);
    drive("field");
    assertEachPresetPlansWithoutAWarning("as it is|Hear nearly.*|Collect.*|Map.*|The paper.*", 5);
    assertThat(
            PlanFile.read(folder.resolve("plans/mission"))
                .mission()
                .frame()
                .origin()
                .distanceTo(new LatLon(52.1, 5.2)))
        .isLessThan(200);
  }

  @Test
  void aListIsEditedOnTheMapAndKeepsAllElseAndAnotherProgramsChange() throws Exception {
    Path list =
        Files.writeString(
            folder.resolve("probes.csv"),
            """
            # Surveyed in März\r
            soil;id;name;lon;lat\r
            sand;11;Müller;8,5400;47,3950\r
            peat;12;;8,5520;47,3960\r
            silt;13;Well;8,5450;47,4010\r
            clay;14;Barn;8,5390;47,4000\r
            """,
            ISO_8859_1);
    drive("list");
    assertEachPresetPlansWithoutAWarning("as it is", 1);
    assertThat(Files.readString(list, ISO_8859_1))
        .matches(
            """
            # Surveyed in März\r
            soil;id;name;lon;lat\r
            sand;11;"<i>Gate</i>; east";8,5400;47,3950\r
            peat;12;;8,55[01]\\d{4};47,39[67]\\d{4}\r
            loam;14;Barn;8,5390;47,4000\r
            ;15;Étang;8,54\\d{5};47,39\\d{5}\r
            """);
    assertThat(saved().records().orElseThrow().values())
        .extracting(Measurand::name)
        .containsExactly("soil_moisture", "soil_temperature");
    assertThat(SiteKeyFile.read(Path.of(saved().keys().orElseThrow()))).hasSize(16);
    assertThat(PlanFile.read(folder.resolve("plans/mission")).mission().sensors())
        .isEqualTo(saved());
  }

  @Test
  void lorawanSensorsFromAMapFileAreEditedInACopyAndNoKeyReachesThePage() throws Exception {
    String point =
        """
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": [%s]}, "properties":
          {"dev_eui": "A84041000000000%d", "model": "LHT65N", "interval": "20 min", "app_key": "%s"}}
        """;
    Files.writeString(
        folder.resolve("loggers.geojson"),
        "{\"type\": \"FeatureCollection\", \"features\": ["
            + format(point, "8.54, 47.395", 1, KEY)
            + ","
            + format(point, "8.544, 47.397", 2, KEY)
            + "]}");
    Files.writeString(
        Files.createDirectory(folder.resolve("elsewhere")).resolve("secrets.csv"),
        format("dev_eui,app_key\nA840410000000001,%s\nA840410000000002,%s\n", KEY, KEY));
    drive("lorawan");
    assertThat(saved().register())
        .extracting(sensor -> sensor.device().orElseThrow().intervalSeconds())
        .containsExactly(1200.0, 1200.0, 600.0);
    assertThat(DeviceKeysFile.read(folder.resolve("sensors.csv"))).hasSize(2);
    for (Path secret :
        List.of(folder.resolve("sensors.csv"), Path.of(saved().keys().orElseThrow()))) {
      assertThat(Files.getPosixFilePermissions(secret))
          .allMatch(may -> may.name().startsWith("OWNER"));
    }
  }

  @Test
  void sensorsArePlacedNamedAndMovedByTouchOnATablet() throws Exception {
    drive("touch");
    assertThat(saved().register())
        .extracting(Sensors.Placed::label)
        .containsExactly("1", "2 (Dam)", "3", "4");
  }
}
