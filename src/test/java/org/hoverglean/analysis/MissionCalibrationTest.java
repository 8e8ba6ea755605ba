package org.hoverglean.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hoverglean.export.FlightExports;
import org.hoverglean.flight.collect.RadioPayload;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.formats.mission.MissionYaml;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.EarlierFlights;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.Planner;
import org.hoverglean.planner.PlanningMethod;
import org.hoverglean.planner.trial.Measurement;
import org.hoverglean.report.FlightReport;
import org.hoverglean.sim.field.GatewayTrials;
import org.hoverglean.sim.field.SimRadio;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MissionCalibrationTest {
  private static final String STATED =
      Missions.loraWith(
          "samples: 150",
          "sensors: 85 %",
          "count: 200",
          "count: 90",
          "speed: 10 m/s",
          "speed: 10 m/s\n  stop_time: 20 s\n  endurance: 40 min");

  /** Twice the sensors, a weaker signal, and a far smaller battery. */
  private static final String TRUE =
      STATED.replace("count: 90", "count: 180").replace("2.7", "3.3").replace("40 min", "12 min");

  @TempDir Path folder;

  private static Plan in(Mission world, Plan plan) {
    return Plan.of(plan.method(), world, plan.acknowledged(), plan.sorties(), EarlierFlights.NONE);
  }

  private FlightReport fly(Plan plan, Mission world, Consumer<FlightRig> setUp) {
    FlightRig rig =
        new FlightRig(
            new VirtualLink(SimVehicle.Firmware.ARDUPILOT, in(world, plan), 1), plan, folder);
    rig.payload = new RadioPayload.Driven(new SimRadio(world, 4));
    setUp.accept(rig);
    rig.fly();
    return FlightReport.of(List.of(rig.folder.path()), folder);
  }

  private static void assertHolds(SettingEstimate setting, double truth) {
    Measurement found = setting.estimate().orElseThrow();
    assertThat(truth).as(setting.key()).isBetween(found.low(), found.high());
    assertThat(setting.before().orElseThrow())
        .as(setting.key())
        .matches(before -> before < found.low() || before > found.high());
  }

  @Test
  @LongCampaign
  void afterAFlightInAnotherWorldTheNextPlanKeepsItsPromiseThere() {
    Mission world = Missions.mission(TRUE);
    Plan first = Missions.best(STATED);
    assertThat(
            GatewayTrials.fly(in(world, first), 200, 1, /* leavingEarly= */ true).promise().value())
        .isLessThan(0.1);

    FlightReport report = fly(first, world, rig -> {});

    assertHolds(report.calibration().all().get(0), 180);
    assertHolds(report.calibration().all().get(1), 3.3);
    assertThat(report.calibration().all().get(2).estimate().orElseThrow().value())
        .isBetween(4.0, 9.0);
    assertHolds(report.calibration().all().get(3), 720);
    Plan next =
        Planner.plan(
            MissionFile.read(folder.resolve(FlightExports.NEXT_MISSION)).mission(),
            PlanningMethod.BEST,
            OptionalInt.empty(),
            step -> {});
    assertThat(
            GatewayTrials.fly(in(world, next), 400, 1, /* leavingEarly= */ true).promise().value())
        .isGreaterThanOrEqualTo(0.95);
    assertThat(next.sorties()).allMatch(sortie -> sortie.batterySeconds() < 0.8 * 720);
  }

  @Test
  @LongCampaign
  void aFlightThatEndsAtOnceTellsNothingAndSaysSo() throws IOException {
    Plan plan = Missions.best(STATED);
    FlightReport report = fly(plan, plan.mission(), rig -> rig.operator.wantsReturn = true);

    assertThat(report.calibration().all())
        .hasSize(4)
        .allMatch(setting -> setting.estimate().isEmpty());
    assertThat(folder.resolve(FlightExports.NEXT_MISSION)).doesNotExist();
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("not determined", "fewer than 20 uplinks", "never seen at hovers 1, 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"demo", "fleet", "orchard", "lora", "square"})
  void aWrittenMissionReadsBackTheSame(String name) {
    Mission mission = MissionFile.read(Path.of("missions", name + ".yaml")).mission();
    mission =
        mission.with(
            name.equals("lora")
                ? Sensors.registered(
                    List.of(new Sensors.Placed(7, mission.frame().origin().rounded())),
                    mission.field())
                : mission.sensors());
    MissionYaml.write(mission, List.of("a\nvehicle: none"), folder.resolve("m.yaml"));

    Plan any = Missions.paperPlan();
    Function<Mission, String> written =
        own ->
            PlanFile.toJson(
                new Plan(
                    any.method(),
                    own,
                    1,
                    false,
                    any.sorties(),
                    List.of(),
                    Optional.empty(),
                    Optional.empty(),
                    EarlierFlights.NONE,
                    List.of(),
                    Map.of(),
                    OptionalDouble.empty(),
                    Optional.empty()));
    assertThat(written.apply(MissionFile.read(folder.resolve("m.yaml")).mission()))
        .isEqualTo(written.apply(mission));
  }
}
