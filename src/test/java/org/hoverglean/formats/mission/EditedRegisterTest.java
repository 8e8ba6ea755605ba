package org.hoverglean.formats.mission;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hoverglean.Text.format;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hoverglean.testing.UserFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EditedRegisterTest {
  private static final String MISSION = "sensors: {register: a.csv}";
  private static final String FIRST = "{'sensor': '470000000 80000000 1', ";
  private static final String SECOND = "{'sensor': '470010000 80000000 1', ";
  private static final String NEW = "{'sensor': '+0', 'lat': 47.002, 'lon': -8.5, ";

  @TempDir Path folder;

  private EditedRegister edited(String from, String changes) {
    String draft =
        format("{'file': 'a.csv', 'from': '%s', 'stamp': '', 'changes': [%s]}", from, changes);
    return EditedRegister.of(
            new MissionText(MISSION, folder.resolve("m.yaml"), named -> {}),
            Optional.of(RegisterDraft.parse(draft.replace('\'', '"'))))
        .orElseThrow();
  }

  private byte[] content(EditedRegister register) {
    return register.mission().unsaved().get(folder.resolve("a.csv"));
  }

  private String after(String before, String changes) throws IOException {
    Files.writeString(folder.resolve("a.csv"), before);
    return new String(content(edited("a.csv", changes)), UTF_8);
  }

  private EditedRegister unchanged(String content) throws IOException {
    Files.writeString(folder.resolve("a.csv"), content);
    return EditedRegister.of(
            new MissionText(MISSION, folder.resolve("m.yaml"), named -> {}), Optional.empty())
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "windows-1252, false"
  })
  void onlyTheChangedCellsChangeInAnyEncodingDelimiterAndLineEnd(Charset encoding, boolean marked)
      throws IOException {
    String text =
        (marked ? "\uFEFF" : "")
            + """
            # Süd field

            Sensor ID~ Name~ Longitude~ Latitude~ remark
            ~~deg~deg~
            1~ "Old"~ 8.0~ 47.0~"two
            lines, ""quoted"" €"

            2~ Mühle~ 8.0~ 47.001~ gone
            3~ Kept ~ 8.000~ +47.003
            ~~~~\
            """;
    String expected =
        text.replace("\"Old\"~ 8.0~ 47.0~", "\"Écluse\"~ 8.2500000~ 47.5000000~")
            .replace("2~ Mühle~ 8.0~ 47.001~ gone\n", "")
            .replace("+47.003\n", "+47.003\n4~~-8.5000000~47.0020000~\n");
    for (String delimiter : List.of(",", ";", "\t", "|")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        Function<String, byte[]> saved =
            one -> one.replace("~", delimiter).replace("\n", end).getBytes(encoding);
        Files.write(folder.resolve("a.csv"), saved.apply(text));
        EditedRegister register =
            edited(
                "a.csv",
                FIRST
                    + "'name': 'Écluse', 'lat': 47.5, 'lon': 8.25}, "
                    + SECOND
                    + "'removed': true}, "
                    + NEW
                    + "'id': '4'}");
        assertThat(content(register)).isEqualTo(saved.apply(expected));
        assertThat(register.sensors())
            .extracting(sensor -> sensor.values().get("id"))
            .containsExactly("1", "3", "4");
      }
    }
  }

  @Test
  void aMissingColumnIsAddedAtTheRightAndTextStaysText() throws IOException {
    assertThat(
            after(
                "id,lat,lon\n1,47,8\n2,47.001,8",
                FIRST + "'name': '=1+1, x', 'loss': ''}, " + NEW + "'id': '3'}"))
        .isEqualTo("id,lat,lon,name\n1,47,8,\"'=1+1, x\"\n2,47.001,8,\n3,47.0020000,-8.5000000,\n");
    assertThat(after("name,lat,lon\n1,47,8\n", FIRST + "'name': 'Gate'}"))
        .isEqualTo("name,lat,lon,label\n1,47,8,Gate\n");
  }

  @Test
  void decimalCommasStayCommas() throws IOException {
    assertThat(
            after(
                "id,lat,lon,loss\n1,\"47,0\",\"8,0\",\"1,5\"\n", NEW + "'id': '2', 'loss': '2.5'}"))
        .endsWith("\n2,\"47,0020000\",\"-8,5000000\",\"2,5\"\n");
  }

  @Test
  void aNameThatTheEncodingCannotStoreIsRefused() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "id,name,lat,lon\n1,Süd,47,8\n", ISO_8859_1);
    assertThatThrownBy(() -> edited("a.csv", FIRST + "'name': 'Łąka'}"))
        .hasMessageContaining("cannot store");
  }

  @Test
  void aFaultyRowIsListedSoThatItCanBeFixedAndNoOtherColumnIs() throws IOException {
    String key = "00112233445566778899AABBCCDDEEFF";
    assertThat(
            unchanged(
                    "id,name,lat,lon,app_key\n1,,47,8,"
                        + key
                        + "\n1,"
                        + key
                        + ",47,8,\nx,,47.1,8,\n")
                .sensors())
        .extracting(EditedRegister.ListedSensor::values)
        .containsExactly(
            Map.of("id", "1"), Map.of("id", "1", "name", "(hidden)"), Map.of("id", "x"));
  }

  @Test
  void aChangeToASensorThatAnotherProgramMovedIsCountedAndTouchesNoOther() throws IOException {
    String moved = "id,name,lat,lon\n1,A,47.3,8\n";
    assertThat(after(moved, FIRST + "'removed': true}")).isEqualTo(moved);
    assertThat(edited("a.csv", FIRST + "'removed': true}").orphans()).isOne();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,lat,lon,depth\n1,47°30'N,8°15'W,-0.3",
        "id,lat,lon (W),depth\n1,47.5,8.25,-0.3",
        "id,wkt,depth\n1,POINT(-8.25 47.5),-0.3"
      })
  void otherPositionsAreEditedOnlyInACopyThatKeepsTheOtherColumns(String table) throws IOException {
    assertThat(unchanged(table).storage()).isEqualTo(EditedRegister.RegisterStorage.READ_ONLY);
    assertThatThrownBy(() -> edited("a.csv", "")).hasMessageContaining("cannot be rewritten");
    Files.move(folder.resolve("a.csv"), folder.resolve("b.csv"));
    assertThat(new String(content(edited("b.csv", "")), UTF_8))
        .isEqualTo("\uFEFF\"id\",\"depth\",lat,lon\r\n1,-0.3,47.5,-8.25\r\n");
  }

  @Test
  void aCopyOfAMapHasItsPositionsOnceAndFurtherCoordinatesAreNoticed() throws IOException {
    Files.writeString(
        folder.resolve("b.geojson"),
        """
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": [8, 47]},
         "properties": {"id": 1, "latitude": 47, "longitude": 8, "easting": 423974, "northing": 5205649}}
        """);
    EditedRegister copy = edited("b.geojson", FIRST + "'lat': 47.5, 'lon': 8}");
    assertThat(new String(content(copy), UTF_8))
        .contains("423974,5205649,47.5000000,8.0000000")
        .doesNotContain("latitude");
    assertThat(copy.repeatsPositions()).isTrue();
  }

  @Test
  void aWorkbookOnAGridIsCopiedInDegrees() throws IOException {
    UserFiles.xlsx(
        folder.resolve("b.xlsx"),
        "Label,Node ID,UTM zone,Easting,Northing,Soil~Süd,7,32T,465711.4,5249460.7,clay");
    EditedRegister copy = edited("b.xlsx", "");
    assertThat(new String(content(copy), UTF_8))
        .contains("\"Soil\",lat,lon", "\"Süd\",7,", "\"clay\",47.397")
        .doesNotContain("Easting");
    assertThat(copy.storage()).isEqualTo(EditedRegister.RegisterStorage.CSV);
  }
}
