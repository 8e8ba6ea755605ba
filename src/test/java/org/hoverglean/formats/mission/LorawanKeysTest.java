package org.hoverglean.formats.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.mission.LorawanDevice;
import org.hoverglean.mission.Mission;
import org.hoverglean.testing.LorawanSites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LorawanKeysTest {
  @TempDir Path folder;

  private MissionFile withRegister(String text) {
    Path mission = LorawanSites.write(folder, "EU868");
    TextFiles.write(folder.resolve("sensors.csv"), text);
    return MissionFile.read(mission);
  }

  @Test
  void aRegisterNeedsOnlyEuisAndPlaces() {
    MissionFile file =
        withRegister(
"""
id;dev_eui;name;latitude;longitude
eui-a840410000000001;a8-40-41-00-00-00-00-01;Gate;47.3981;8.5461
""");
    assertThat(file.mission().sensors().register().get(0).label())
        .isEqualTo("A840410000000001 (Gate)");
    assertThat(String.join(" ", file.notes())).contains("no model", "no interval");
  }

  @Test
  void aMissionComesBackFromItsJsonWithoutItsCodecs() throws IOException {
    TextFiles.write(folder.resolve("probe.js"), "");
    Mission mission =
        withRegister(
"""
DevEUI,lat,lon,model,interval (min)
A840410000000001,47.3981,8.5461,LHT65N,15
24E1240000000002,47.3985,8.5461,probe.js,1 h
""")
            .mission();
    assertThat(mission.sensors().register())
        .extracting(sensor -> sensor.device().orElseThrow())
        .containsExactly(
            new LorawanDevice("dragino-lht65n", 900, Optional.empty()),
            new LorawanDevice(folder.resolve("probe.js").toString(), 3600, Optional.empty()));
    Files.delete(folder.resolve("probe.js"));
    Mission again =
        MissionFile.parse(Json.write(MissionJson.of(mission)), folder.resolve("other.json"))
            .mission();
    assertThat(again.sensors().register()).isEqualTo(mission.sensors().register());
    assertThat(again.radio()).isEqualTo(mission.radio());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A84041,lht65n,20 min|16 hexadecimal",
        "A840410000000001,lht66,20 min|dragino-lht65n",
        "A840410000000001,gone.js,20 min|no codec",
        "A840410000000001,lht65n,20|unit",
        "A840410000000001,lht65n,1 s|out of range"
      })
  void refusesABadRowByItsLine(String row, String words) {
    assertThatThrownBy(() -> withRegister("lat,lon,dev_eui,model,interval\n47.3981,8.5461," + row))
        .hasMessageContainingAll("sensors.csv:2", words);
  }

  @ParameterizedTest
  @CsvSource({
    "Interval in minutes, 15",
    "interval_in_min, 15",
    "Send interval [secs], 900",
    "TX interval, 0.25 hrs"
  })
  void anIntervalIsFoundUnderItsUsualHeadings(String heading, String cell) {
    Mission mission =
        withRegister("dev_eui,lat,lon," + heading + "\nA840410000000001,47.3981,8.5461," + cell)
            .mission();

    assertThat(mission.sensors().register().get(0).device().orElseThrow().intervalSeconds())
        .isEqualTo(900);
  }

  @Test
  void aRowOfUnitsMayRepeatTheHeadingsUnit() {
    Mission mission =
        withRegister(
                "dev_eui,lat,lon,interval (min)\n,deg,deg,min\nA840410000000001,47.3981,8.5461,15")
            .mission();

    assertThat(mission.sensors().register().get(0).device().orElseThrow().intervalSeconds())
        .isEqualTo(900);
  }
}
