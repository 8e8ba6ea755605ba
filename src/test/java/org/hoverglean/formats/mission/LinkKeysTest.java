package org.hoverglean.formats.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.hoverglean.BadInputException;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.SensorLoss;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.Planner;
import org.hoverglean.planner.PlanningMethod;
import org.hoverglean.radio.Dipole;
import org.hoverglean.radio.Propagation;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Antennas, shadowing and losses, in a mission and in its register. */
class LinkKeysTest {
  private static final String MISSION =
      """
      sensors:
        register: sensors.csv
        loss: 12 dB
      goal: {samples: 4}
      radio:
        kind: lora
        region: EU868
        spreading_factor: 7
        packet: 24 B
        power: 14 dBm
        path_loss_exponent: 2.6
        antenna: dipole
        lowest_elevation: 8 deg
        shadowing: 4.5 dB
      vehicle: {speed: 10 m/s}
      """;
  private static final String REGISTER =
      """
      id,lat,lon,name,loss,learned_loss,learned_spread
      7,47.3977,8.5456,,,-3.25,1.125
      8,47.398,8.545,"Gate, north",20.5,,
      9,47.3975,8.545,,0,,
      """;

  @TempDir Path folder;

  private MissionFile file(String yaml, String csv) throws IOException {
    Files.writeString(folder.resolve("sensors.csv"), csv.replace("\\n", "\n"));
    return MissionFile.parse(yaml, folder.resolve("mission.yaml"));
  }

  private Mission read(String yaml, String csv) throws IOException {
    return file(yaml, csv).mission();
  }

  @Test
  void aSensorsOwnLossReplacesTheCommonOneAndWhatWasLearnedReplacesTheShadowing()
      throws IOException {
    Mission mission = read(MISSION, REGISTER);

    assertThat(mission.radio().dipole()).contains(new Dipole(8));
    assertThat(mission.radio().propagation()).isEqualTo(new Propagation(2.6, 1, 4.5, 12));
    assertThat(mission.sensors().register())
        .map(mission::lossOf)
        .containsExactly(
            new SensorLoss(-3.25, 1.125), new SensorLoss(8.5, 4.5), new SensorLoss(-12, 4.5));
  }

  @Test
  void withoutTheKeysTheAntennaIsABeamAndNothingIsLost() throws IOException {
    Mission beam = Missions.mission(Missions.LORA);

    assertThat(beam.radio().dipole()).isEmpty();
    assertThat(beam.radio().propagation()).isEqualTo(new Propagation(2.7, 2, 0, 0));
    assertThat(read(MISSION.replace("lowest_elevation: 8 deg", ""), REGISTER).radio().dipole())
        .contains(new Dipole(5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dipole         | yagi               | 12 | beam, dipole
          dipole         | beam               | 13 | a setting of antenna: dipole
          lowest_elevation | beamwidth        | 13 | a setting of antenna: beam
          8 deg          | 0 deg              | 13 | lowest_elevation
          4.5 dB         | 4.5                | 14 | has no unit
          4.5 dB         | -1 dB              | 14 | shadowing
          12 dB          | -12 dB             | 3  | sensors.loss
          12 dB          | 12 dBm             | 3  | unknown unit
          register: sensors.csv | count: 20   | 1  | is missing the key field
          samples: 4     | mse: 0.5, covariance: {variance: 1, range: 9 m} | 4 | A map needs a field
          """)
  void aBadKeyIsRefusedAtItsLine(String good, String bad, int line, String words) {
    assertThatThrownBy(() -> read(MISSION.replace(good, bad), REGISTER))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("mission.yaml:" + line + ":", words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,lat,lon,loss\n7,47.3977,8.5456,6.5",
        "id,lat,lon,Loss (dB)\n7,47.3977,8.5456,6.5 dB",
        "id;lat;lon;Extra loss dB\n7;47,3977;8,5456;6,5",
        "id;lat;lon;loss\n7;47,3977;8,5456;6,500\n8;47,3978;8,5456;2,5",
        "id,lat,lon,LOSS\n,deg,deg,dB\n7,47.3977,8.5456,+6.5\n8,47.3978,8.5456,n/a",
        """
        {"type":"Feature","properties":{"id":7,"loss":6.5},
        "geometry":{"type":"Point","coordinates":[8.5456,47.3977]}}\
        """
      })
  void aLossIsReadAsPeopleWriteIt(String register) throws IOException {
    assertThat(read(MISSION, register).sensors().register().get(0).lossDb()).contains(6.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Loss (%)", "loss [packets]"})
  void aLossOfSomethingElseIsNotTakenForDecibels(String heading) throws IOException {
    MissionFile file = file(MISSION, "id,lat,lon," + heading + "\n7,47.3977,8.5456,40");

    assertThat(file.mission().sensors().register())
        .map(Sensors.Placed::lossDb)
        .containsExactly(Optional.empty());
    assertThat(file.notes()).singleElement().asString().contains(heading, "not in dB");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          loss                        | deep  | sensors.csv:2
          loss                        | -6    | A loss is positive
          loss                        | 101   | out of range
          loss                        | 6 dBm | unknown unit
          loss,extra loss             | 6,7   | Two columns could be loss
          learned_loss                | 6     | go together
          learned_loss,learned_spread | 6,-1  | out of range
          """)
  void aBadLossIsRefused(String headings, String cells, String words) {
    assertThatThrownBy(() -> read(MISSION, "id,lat,lon," + headings + "\n7,47.39,8.54," + cells))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void allOfItSurvivesAPlanAndAWrittenMission() throws IOException {
    Mission mission = read(MISSION, REGISTER);
    Plan plan = Planner.plan(mission, PlanningMethod.BEST, OptionalInt.empty(), step -> {});
    Files.writeString(folder.resolve("plan.json"), PlanFile.toJson(plan));
    MissionYaml.write(mission, List.of(), folder.resolve("next.yaml"));

    assertThat(
            List.of(
                PlanFile.read(folder.resolve("plan.json")).mission(),
                MissionFile.read(folder.resolve("next.yaml")).mission()))
        .allSatisfy(
            again -> {
              assertThat(again.radio()).isEqualTo(mission.radio());
              assertThat(again.sensors().register()).isEqualTo(mission.sensors().register());
              assertThat(again.field().parcels()).isEqualTo(mission.field().parcels());
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7,47.3977,8.5456",
        "7,47.3977,8.5456\n8,47.3977,8.5456",
        "7,47.39,8.54\n8,47.4,8.54\n9,47.41,8.54",
        "7,-16.8,179.999\n8,-16.8,-179.999"
      })
  void withoutAFieldTheSiteIsTheGroundAroundEvenOneSensorOrALine(String rows) throws IOException {
    Mission mission = read(MISSION, "id,lat,lon\n" + rows);

    assertThat(mission.sensors().register())
        .isNotEmpty()
        .allMatch(sensor -> mission.field().distanceTo(sensor.position()) == 0);
    assertThat(mission.field().areaM2()).isBetween(250.0, 50_000.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"8.5456,47.3977", "-47.3977,8.5456", "0,0", "47.6,8.5456"})
  void withoutAFieldAStraySensorIsNamed(String stray) {
    String register = "id,lat,lon\n7,47.3977,8.5456\n8," + stray + "\n9,47.398,8.545";

    assertThatThrownBy(() -> read(MISSION, register))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("Sensor 8 ", "km");
  }
}
