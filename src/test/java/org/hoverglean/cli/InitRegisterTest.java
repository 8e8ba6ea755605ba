package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.check.PlanWarnings;
import org.hoverglean.planner.Planner;
import org.hoverglean.planner.PlanningMethod;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code init} with a list of sensors. */
class InitRegisterTest {
  private static final String RING =
      "7,47.397,8.545\n8,47.397,8.547\n9,47.398,8.547\n12,47.398,8.545\n";
  private static final String CROSSING =
      "7,47.397,8.545\n8,47.398,8.547\n9,47.397,8.547\n12,47.398,8.545\n";
  private static final String PLACEMARKS =
      rows(
          RING,
          "<Placemark><name>%s</name><Point><coordinates>%3$s,%2$s</coordinates></Point></Placemark>");

  @TempDir Path folder;

  private static String rows(String csv, String pattern) {
    return String.join(
        "", csv.lines().map(row -> pattern.formatted((Object[]) row.split(",", -1))).toList());
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private CommandRun init(Object... arguments) {
    return CommandRun.of(
        Stream.of(Stream.of("init"), Stream.of(arguments), Stream.of("--out", out()))
            .flatMap(part -> part)
            .toArray());
  }

  private Path out() {
    return folder.resolve("m.yaml");
  }

  private Mission mission() {
    return MissionFile.read(out()).mission();
  }

  static Stream<String> registers() {
    String features =
        rows(
            RING,
            ",{\"type\":\"Feature\",\"properties\":{\"id\":%s},"
                + "\"geometry\":{\"type\":\"Point\",\"coordinates\":[%3$s,%2$s]}}");
    return Stream.of(
        "id,lat,lon\n" + CROSSING,
        "Sensor ID,lat,lon\n" + RING,
        "id,lat,lon,loss\n" + RING.replace("\n", ",3\n"),
        "id,wkt\n" + rows(RING, "%s,POINT (%3$s %2$s)\n"),
        "{\"type\":\"FeatureCollection\",\"features\":[" + features.substring(1) + "]}",
        "<kml>" + PLACEMARKS + "</kml>",
        "<gpx>"
            + rows(CROSSING, "<wpt lat=\"%2$s\" lon=\"%3$s\"><name>%1$s</name></wpt>")
            + "</gpx>");
  }

  @ParameterizedTest
  @MethodSource("registers")
  void aRegisterIsToldByItsContent(String text) throws IOException {
    String name = text.startsWith("<gpx") ? "points.gpx" : "points";

    assertThat(init(write("site/" + name, text)).succeeded().out()).contains("has 4 sensors");

    assertThat(out())
        .content()
        .contains("register: site/" + name + "\n")
        .doesNotContain("\nfield:");
    assertThat(mission().sensors().register())
        .map(Sensors.Placed::id)
        .containsExactly(7L, 8L, 9L, 12L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"id", "No", "Station", "Node ID"})
  void numberedCornersStayAFieldAndTheOtherReadingIsOffered(String heading) throws IOException {
    Path file = write("a.csv", heading + ",lat,lon\n" + RING);

    assertThat(init(file).succeeded().err()).contains("taken as a field's corners", "--register");
    assertThat(mission().sensors().register()).isEmpty();

    Files.delete(out());
    init("--register", file).succeeded();
    assertThat(mission().sensors().register()).hasSize(4);
  }

  @Test
  void cornersWithoutIdsThatCrossAreStillABadBoundary() throws IOException {
    CommandRun run = init(write("a.csv", "lat,lon\n" + rows(CROSSING, "%2$s,%3$s\n")));

    assertThat(run.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(run.err()).contains("cross").doesNotContain("sensors");
  }

  @Test
  void oneMapMayHoldTheFieldAndItsSensors() throws IOException {
    Path file =
        write(
            "farm.kml",
            "<kml><Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>"
                + rows(RING, "%3$s,%2$s ")
                + "</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>"
                + PLACEMARKS
                + "</kml>");
    assertThat(init(file).succeeded().err()).contains("--register too");
    Files.delete(out());

    init(file, "--register", file).succeeded();

    assertThat(out()).content().contains("boundary: farm.kml\n", "register: farm.kml\n");
    assertThat(mission().sensors().register()).hasSize(4);
  }

  @Test
  void itsMissionPlansUneditedForEverySensor() throws IOException {
    init(write("a.csv", "id,lat,lon\n" + CROSSING)).succeeded();

    Plan plan = Planner.plan(mission(), PlanningMethod.BEST, OptionalInt.empty(), step -> {});

    assertThat(plan.keepsItsPromise()).isTrue();
    assertThat(plan.leftOut()).isEmpty();
    assertThat(PlanWarnings.of(plan))
        .allMatch(sentence -> sentence.matches(".*(assumes flat ground|has no dock).*"));
  }

  @Test
  void loggersNeedNoEditsBeforeTheirKeysAreMade() throws IOException {
    init("--register", write("a.csv", "id,lat,lon\n" + RING), "--loggers").succeeded();

    assertThat(mission().sensors().records()).isPresent();
    assertThat(out()).content().contains("wake_up: 1 s").doesNotContain("packet:");
    assertThat(CommandRun.of("keys", out()).succeeded().out()).contains("soil_moisture");
    assertThat(folder.resolve("site.key")).exists();
  }

  @Test
  void eachStepNamesTheNext() throws IOException {
    init("--register", write("a.csv", "id,lat,lon\n" + RING), "--loggers").succeeded();
    Path plan = folder.resolve("first");

    assertThat(CommandRun.of("fly", out(), "--sim").err()).contains("run hoverglean plan on it");
    assertThat(CommandRun.of("plan", out(), "--out", plan).succeeded().out())
        .contains("hoverglean fly " + plan + " --sim");
  }

  @Test
  void loggersNeedAListOfOurOwnSensors() throws IOException {
    Path field = write("field.csv", "id,lat,lon\n" + RING);
    Path bought =
        write(
            "b.csv",
            """
            dev_eui,lat,lon,model,interval
            0200000000000A01,47.397,8.545,dragino-lht65n,20 min
            """);

    assertThat(init("--loggers").err()).contains("needs a sensor list");
    assertThat(init(field, "--loggers").err()).contains("needs a sensor list");
    assertThat(init(bought, "--loggers").err()).contains("Leave out --loggers");
    assertThat(out()).doesNotExist();
  }

  @Test
  void aGridAndAnOddNameReadBack() throws IOException {
    Path file = write("${radio} #1.csv", "sensor,easting,northing\n7,465700,5249500\n");

    init(file, "--crs", "EPSG:32632").succeeded();

    assertThat(mission().sensors().register())
        .singleElement()
        .matches(sensor -> Math.abs(sensor.position().lon() - 8.545) < 0.001);
  }

  @Test
  void aFaultyRegisterIsRefusedAtItsRowAndNothingIsWritten() throws IOException {
    CommandRun twice = init(write("a.csv", "sensor,lat,lon\n" + RING.replace("12,", "7,")));
    CommandRun outside =
        init(
            write("field.csv", "id,lat,lon\n" + RING),
            "--register",
            write("b.csv", "id,lat,lon\n7,47.41,8.546\n"));

    assertThat(twice.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(twice.err()).contains("a.csv:5");
    assertThat(outside.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(outside.err()).contains("b.csv:2", "outside");
    assertThat(out()).doesNotExist();
  }
}
