package org.hoverglean.formats.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.hoverglean.Text.format;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hoverglean.BadInputException;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.geo.Field;
import org.hoverglean.mission.Mission;
import org.hoverglean.planner.Planner;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MissionFileTest {
  private static final String SQUARE = "square: {side: 100 m, lat: 47.397742, lon: 8.545594}";
  private static final String TRIANGLE =
      "[[[8.545,47.397],[8.547,47.397],[8.546,47.398],[8.545,47.397]]]";

  @TempDir Path folder;

  private static String normalised(Mission mission) {
    return Json.write(MissionJson.of(mission));
  }

  private static String feature(String name, String type, String coordinates) {
    return format(
        "{\"type\":\"Feature\",\"properties\":{\"name\":\"%s\"},\"geometry\":{\"type\":\"%s\",\"coordinates\":%s}}",
        name, type, coordinates);
  }

  private static String collection(String... features) {
    return "{\"type\":\"FeatureCollection\",\"features\":[" + String.join(",", features) + "]}";
  }

  private Field fieldOf(String geoJson, String moreKeys) throws IOException {
    Files.writeString(folder.resolve("field.json"), geoJson);
    return MissionFile.read(
            Files.writeString(
                folder.resolve("m.yaml"),
                Missions.paperWith(SQUARE, "boundary: field.json" + moreKeys)))
        .mission()
        .field();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          speed: 20 km/h   | sped: 20 km/h      | 18 | Did you mean speed?
          stop_time: 10 s  | speed: 3 m/s       | 20 | given twice, first on line 18
          stop_time: 10 s  | SPEED: 3 m/s       | 20 | given twice
          20 km/h          | 20                 | 18 | has no unit. Write a unit after 20, one of: m/s, km/h
          20 km/h          | 20 kg              | 18 | unknown unit
          20 km/h          | 200 km/h           | 18 | from 0.5 m/s to 30 m/s
          20 km/h          | fast               | 18 | not a number
          20 km/h          | ""                 | 18 | has no value
          20 km/h          | .nan               | 18 | not a number
          20 km/h          | 1e999 m/s          | 18 | out of range
          20 km/h          | [1, 2]             | 18 | not a single value
          20 km/h          | *fast              | 18 | alias
          speed: 20 km/h   | count: 1           | 17 | is missing the key speed
          samples: 250     | samples: 2.5       | 8  | whole number
          samples: 250     | samples: 1,250     | 8  | Write 1250 or 1.25
          samples: 250     | samples: 1.000     | 8  | Write 1000 or 1
          samples: 250     | samples: 1 250     | 8  | not a number
          samples: 250     | samples: 0         | 8  | out of range
          samples: 250     | sensors: 0.9       | 8  | such as 90 %
          samples: 250     | sensors: 101 %     | 8  | out of range
          stop_time: 10 s  | hover_power: 300 W | 17 | is missing the key cruise_power
          stop_time: 10 s  | dock: 2            | 20 | out of range
          samples: 250     | mse: 0.2           | 7  | is missing the key covariance
          5000 B           | 5000 b             | 13 | one of: bit, B
          -30 dBm          | -1 mW              | 10 | out of range
          nakagami_m: 1    | kind: wifi         | 15 | shannon, lora
          side: 100 m      | side: 100,5 m      | 2  | write decimals with a point
          0.1 /m2          | 0.1 /km2           | 6  | puts 0.001 sensors in the field
          - {lat: 47.397742, lon: 8.545594} | - {lat: 8.545594, lon: 47.397742} | 4 | swapped
          - {lat: 47.397742, lon: 8.545594} | - {lat: 97, lon: 8}               | 4 | from -90 to 90
          noise: -80 dBm   | noise: -80: dBm    | 11 | not valid YAML
          """)
  void aFaultNamesItsFileLineAndCure(String good, String bad, int line, String words) {
    assertThatThrownBy(() -> Missions.mission(Missions.paperWith(good, bad)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("mission.yaml:" + line + ": ")
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          format: 2                 | Upgrade hoverglean
          limits: {floor: 150 m}    | above the maximum height
          limits: {reserve: 0.2}    | has no unit
          ---                       | second document
          """)
  void faultsAtTheEndAreFoundToo(String lastLine, String words) {
    assertThatThrownBy(() -> Missions.mission(Missions.PAPER + lastLine + "\n"))
        .hasMessageStartingWith("mission.yaml:21: ")
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          100 m     | 0.1 km
          side: 100 m | area: 1 ha
          side: 100 m | area: 10000 m²
          0.1 /m2   | 1000 sensors/hectare
          lat: 47.397742 | lat: 47.397742° N
          0.1 /m2   | 0,1 / m²
          0.1 /m2   | 1000 per ha
          -30 dBm   | 0.001 mW
          -30 dBm   | −30DBM
          200 kHz   | 0.2MHz
          5000 B    | 40 kbit
          90 deg    | 90°
          samples: 250 | Samples: '0250'
          """)
  void otherSpellingsGiveTheSameMission(String usual, String other) {
    assertThat(normalised(Missions.mission(Missions.paperWith(usual, other))))
        .isEqualTo(normalised(Missions.mission(Missions.PAPER)));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "windows-1252, false"
  })
  void anyUsualEncodingAndLineEndingGivesTheSameMission(String charset, boolean marked)
      throws IOException {
    String text = (marked ? "\uFEFF" : "") + Missions.paperWith("/m2", "/m²").replace("\n", "\r\n");
    Path file = Files.write(folder.resolve("m.yaml"), text.getBytes(Charset.forName(charset)));

    assertThat(normalised(MissionFile.read(file).mission()))
        .isEqualTo(normalised(Missions.mission(Missions.PAPER)));
  }

  @Test
  void noBreakSpacesAndAByteFromAnotherEditorChangeNothing() {
    byte[] text =
        ("# ?\n" + Missions.paperWith("/m2", "/m²").replace(' ', '\u00A0'))
            .getBytes(StandardCharsets.UTF_8);
    text[2] = (byte) 0xE9;

    assertThat(normalised(Missions.mission(TextFiles.decode(text))))
        .isEqualTo(normalised(Missions.mission(Missions.PAPER)));
  }

  @Property(seed = "14", tries = 1500)
  void damagedTextIsReadOrRefusedButNeverCrashes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder(Missions.PAPER);
    String marks = ":,-{}[]#&*!|>'\"%\n\t 0e.\\?";
    for (int edit = random.nextInt(4); edit >= 0; edit--) {
      int at = random.nextInt(text.length());
      text.replace(
          at, at + random.nextInt(3), String.valueOf(marks.charAt(random.nextInt(marks.length()))));
    }

    try {
      assertThat(Missions.mission(text.toString()).field().areaM2()).isPositive();
    } catch (BadInputException e) {
      assertThat(e).hasMessageMatching("mission.yaml:\\d+: .+");
    }
  }

  @Test
  void aFilePastTheLimitIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("m.yaml"), "#".repeat(1 << 20) + "\n");

    assertThatThrownBy(() -> MissionFile.read(file)).hasMessageContaining("limit of 1 MB");
  }

  @Test
  void everyWayToHoldAPolygonGivesTheSameField() throws IOException {
    String polygon = "{\"type\":\"Polygon\",\"coordinates\":" + TRIANGLE + "}";
    double area = fieldOf(polygon, "").areaM2();

    assertThat(area).isCloseTo(8393, within(5.0));
    for (String other :
        List.of(
            feature("a", "MultiPolygon", "[" + TRIANGLE + "]"),
            collection(
                feature("gate", "Point", "[8.5,47.4]"),
                "{\"type\":\"Feature\",\"geometry\":null}",
                feature("a", "Polygon", TRIANGLE)),
            "{\"type\":\"GeometryCollection\",\"geometries\":[" + polygon + "]}",
            polygon.replace(",[8.545,47.397]]]", "]]").replace("47.398", "47.398,420"))) {
      assertThat(fieldOf(other, "").areaM2()).isCloseTo(area, within(1e-3));
    }
  }

  @Test
  void severalFieldsAreListedAndOneIsChosenByNameOrNumber() throws IOException {
    String two =
        collection(
            feature("North", "Polygon", TRIANGLE),
            feature("South", "Polygon", TRIANGLE.replace("47.398", "47.395")));

    assertThatThrownBy(() -> fieldOf(two, ""))
        .hasMessageContaining("1 \"North\" (0.84 ha), 2 \"South\" (1.68 ha)");
    assertThat(fieldOf(two, "\n  feature: south").areaM2()).isCloseTo(16_786, within(10.0));
    assertThat(fieldOf(two, "\n  feature: 1").areaM2()).isCloseTo(8393, within(5.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"type":"LineString","coordinates":[[8,47],[9,47]]}                       | no polygon
          {"type":"Polygon","coordinates":[[[465000,5249000],[1,1],[2,1]]]}         | EPSG:4326
          {"type":"Polygon","coordinates":[[[8,47],[8.1,47],[8,47]]]}               | fewer than three corners
          {"type":"Polygon","coordinates":[]}                                       | no corners
          {"type":"Polygon","crs":{"properties":{"name":"EPSG:99999"}}}             | EPSG:99999
          {"type":"Polygon","coordinates":[[[8,47],                                 | not valid JSON
          <kml/>                                                                    | no polygon
          """)
  void aBadBoundaryNamesBothFiles(String geoJson, String words) {
    assertThatThrownBy(() -> fieldOf(geoJson, ""))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("m.yaml:2: ", "field.json", words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"demo", "square", "orchard"})
  void theExamplesPlan(String name) {
    Mission mission = MissionFile.read(Path.of("missions", name + ".yaml")).mission();

    assertThat(Planner.paperUntried(mission, OptionalInt.empty()).totalSeconds())
        .isBetween(120.0, 900.0);
  }

  @ParameterizedTest
  @CsvSource({"probes, 20", "lorawan, 8"})
  void theExamplesWithSensorListsNeedNoKeysToBeRead(String name, int sensors) {
    MissionFile file = MissionFile.read(Path.of("missions", name + ".yaml"));

    assertThat(file.notes()).isEmpty();
    assertThat(file.mission().sensors().names()).hasSize(sensors);
  }
}
