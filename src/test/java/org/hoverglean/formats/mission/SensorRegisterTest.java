package org.hoverglean.formats.mission;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.hoverglean.BadInputException;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.Planner;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.UserFiles;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SensorRegisterTest {
  private static final List<Sensors.Placed> TWO =
      List.of(
          new Sensors.Placed(7, new LatLon(47.3977, 8.5456)),
          new Sensors.Placed(0xFFFF_FFFFL, new LatLon(47.398, 8.545)));

  @TempDir Path folder;

  private Mission read(String csv, Charset charset) throws IOException {
    Files.writeString(folder.resolve("sensors.csv"), csv, charset);
    String yaml =
        Missions.loraWith(
            "count: 200",
            "register: sensors.csv",
            "24 B",
            "16 B",
            "samples: 150",
            "samples: 30",
            "acknowledged: true",
            "acknowledged: false");
    return MissionFile.parse(yaml, folder.resolve("mission.yaml")).mission();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,lat,lon\n7,47.3977,8.5456\n4294967295,47.398,8.545\n",
        "\uFEFFNorth field\r\n\r\nID;Lat;Lon\r\n7;47,3977;8,5456\r\n;;\r\n0xFFFFFFFF;47,398;8,545",
        "Sensor ID;Name;Latitude;Longitude\n7;Süd;47,3977;8,5456\n0xffffffff;\"a;b\";47,398;8,545",
        "\"Lon (deg)\"\tLat\tID\n 8.5456 \t47.3977\t007\n\n8.545\t47.398\t4294967295\t\t\n",
        "id,lat,lon\n7.0,47.3977 N,8.5456 E\n4294967295.00,47.398\0,8.545",
        "ID,Device ID,GPS Latitude,GPS Longitude\n1,7,47.3977,8.5456\n2,4294967295,47.398,8.545",
        "Sensor,No.,id,y,x\n,,,deg,deg\nTEROS,1,7,47.3977,8.5456\nTEROS,2,4294967295,47.398,8.545",
        "Capteur;Latitude;Longitude\n7;47,3977;8,5456\n4294967295;47,398;8,545",
        "\uFEFF传感器编号,北纬,东经\n7,47.3977,8.5456\n4294967295,47.398,8.545",
        """
        {"type":"FeatureCollection","features":[
        {"type":"Feature","id":7,"geometry":{"type":"Point","coordinates":[8.5456,47.3977]}},
        {"type":"Feature","id":4294967295,"geometry":{"type":"Point","coordinates":[8.545,47.398]}}]}
        """,
        "id,geometry\n7,POINT (8.5456 47.3977)\n4294967295,POINT (8.545 47.398)",
        "<gpx><wpt lat='47.3977' lon='8.5456'><name>7</name></wpt><wpt lat='47.398'"
            + " lon='8.545'><name>0xFFFFFFFF</name></wpt><trk/></gpx>",
        "sep=,\nid,lat,lon\r7,\"47,3977\",\"8,5456\"\r4294967295,47.398°,8.545°"
      })
  void aRegisterReadsTheSameHoweverItWasSaved(String csv) throws IOException {
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
      assertThat(read(csv, charset).sensors().register())
          .map(sensor -> new Sensors.Placed(sensor.id(), sensor.position()))
          .isEqualTo(TWO);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,a,b/7,1,2                                | no header with the columns lat and lon
          depth,lat,lon/7,47.3977,8.5456              | No column has the sensors' ids
          name,lat,lon/Gate,47.3977,8.5456            | Its name goes in
          ID,Sensor ID,lat,lon/9,7,47.3977,8.5456     | could be the sensor's id: "ID" and "Sensor ID"
          id,Easting,Northing/7,465629,5249417        | crs: in the mission
          No,Sensor ID,lat,lon/1,S-7,47.3977,8.5456   | "S-7" is not a sensor's id
          No,DevEUI,lat,lon/1,A840410001,47.398,8.545 | LoRaWAN devices
          id,lat,lon/0x1A,,/7,47.3977,8.5456          | lat has no value
          id,lat,lon/7,47.3977,-8.5456                | wrong sign
          id,lat,lon                                  | has no sensors
          id,lat,lon/7,47.3977,8.5456/7,47.398,8.545  | sensors.csv:3: Sensor 7 is listed twice
          id,lat,lon//7,8.5456,47.3977                | sensors.csv:3: The sensor is
          id,lat,lon/7,8.5456,47.3977                 | swapped
          id,lat,lon/7,47,3977,8,5456                 | decimal commas
          id,lat,lon/A7,47.3977,8.5456                | not a sensor's id
          id,lat,lon/4294967296,47.3977,8.5456        | not a sensor's id
          id,lat,lon/7,47.3977                        | lon has no value
          id,lat,lon/7,47.3977,8.5456-                | "8.5456-", which is not a number
          id,lat,lat,lon/7,1,2,3                      | Two columns could be the latitude
          id,lat,lon/7,"47.3977,8.5456                | quote
          """)
  void aFaultIsNamed(String csv, String words) {
    assertThatThrownBy(() -> read(csv.replace('/', '\n'), UTF_8))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void thePlanKeepsItAndItPlacesReadingsThatCarryNoPosition() throws IOException {
    Mission mission = read("id,lat,lon\n7,47.3977,8.5456\n4294967295,47.398,8.545\n", UTF_8);
    Plan planned = Planner.paperUntried(mission, OptionalInt.empty());
    Plan plan =
        PlanFile.read(Files.writeString(folder.resolve("plan.json"), PlanFile.toJson(planned)));
    FlightRig rig = new FlightRig(new VirtualLink(SimVehicle.Firmware.PX4, plan, 1), plan, folder);
    rig.fly();
    assertThat(rig.report().placedSensors())
        .map(sensor -> new Sensors.Placed(sensor.id(), sensor.position()))
        .isEqualTo(TWO);
  }

  @Test
  void namesComeFromAnyKindOfFileAndSurviveThePlanAndTheNextMission() throws Exception {
    String yaml =
        Missions.loraWith(
                "count: 200",
                "register: sensors",
                "samples: 150",
                "samples: 1",
                "acknowledged: true",
                "acknowledged: false")
            + "crs: EPSG:32632";
    Path file = folder.resolve("sensors");
    UserFiles.xlsx(
        file,
        "Probes~Label,Node ID,Easting,Northing~=Süd \"1\",7,465711.4,5249460.7",
        "!id,lat,lon~8,1,1");
    MissionFile read = MissionFile.parse(yaml, folder.resolve("mission.yaml"));
    Plan plan = Planner.paperUntried(read.mission(), OptionalInt.empty());
    Mission kept =
        PlanFile.read(Files.writeString(folder.resolve("plan.json"), PlanFile.toJson(plan)))
            .mission();
    MissionYaml.write(kept, List.of(), folder.resolve("next.yaml"));

    assertThat(MissionFile.read(folder.resolve("next.yaml")).mission().sensors().names())
        .isEqualTo(Map.of(7L, "=Süd \"1\""));
    assertThat(kept.sensors().register().get(0).position().distanceTo(TWO.get(0).position()))
        .isLessThan(1);
    assertThat(read.notes()).anyMatch(note -> note.contains("hidden sheet"));

    UserFiles.xlsx(file, "id,lat,lon~7,47.3977,8.5456", "id,lat,lon~8,47.3977,8.5456");
    assertThatThrownBy(() -> MissionFile.parse(yaml, folder.resolve("mission.yaml")))
        .hasMessageContaining("Which is meant?");
  }

  @Test
  void aSheetOfRemarksAndDatesAsTextAreNoObstacle() throws IOException {
    Path book =
        UserFiles.xlsx(
            folder.resolve("a.xlsx"),
            "Location,Farm~Owner,Me",
            "id,lat,lon,laid~7,47.3977,8.5456,2020-05-04T10:15");
    String yaml =
        Missions.loraWith(
            "count: 200",
            "register: " + book.getFileName(),
            "samples: 150",
            "samples: 1",
            "acknowledged: true",
            "acknowledged: false");

    assertThat(MissionFile.parse(yaml, folder.resolve("m.yaml")).mission().sensors().register())
        .containsExactly(TWO.get(0));
  }

  @Test
  void aNameKeepsTheJoinersThatSpellIt() throws IOException {
    String name = "\u0628\u0627\u063A\u200C\u0647\u0627";

    assertThat(
            read("id,name,lat,lon\n7," + name + ",47.3977,8.5456", UTF_8)
                .sensors()
                .register()
                .get(0)
                .name())
        .isEqualTo(name);
  }

  @Test
  void aKeyThatIsNotReadInAListInTheMissionGetsANote() {
    String yaml =
        Missions.loraWith(
            "count: 200", "register: [{id: 7, lat: 47.3977, lon: 8.5456, loss: 3, los: 20 dB}]");

    assertThat(MissionFile.parse(yaml, folder.resolve("mission.yaml")).notes())
        .singleElement()
        .asString()
        .contains("\"los\"", "ignored");
  }
}
