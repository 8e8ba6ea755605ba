package org.hoverglean.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dronefleet.mavlink.common.GlobalPositionInt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.ForkJoinPool;
import org.assertj.core.data.Percentage;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.plan.EarlierFlights;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.LocalPosition;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Promise;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.SortieTrack;
import org.hoverglean.plan.Waypoint;
import org.hoverglean.sim.field.GatewayTrials;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.PlannedInMotion;
import org.hoverglean.testing.Sites;
import org.hoverglean.testing.Tiles;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MovingPlannerTest {
  @TempDir Path folder;

  private final Plan plan = PlannedInMotion.of(PlannedInMotion.FIVE);

  private static void assertKeptThroughTheGateway(Plan plan) {
    assertThat(plan.keepsItsPromise()).isTrue();
    Promise flown =
        GatewayTrials.fly(plan, Integer.getInteger("flights", 30), 1, /* leavingEarly= */ false)
            .promise();

    assertThat(flown.isRefuted(plan.mission().goal())).as("%s", flown).isFalse();
  }

  @Test
  void itClimbsToTheFloorAndListensAllTheWayRound() {
    Sortie sortie = plan.sortie(1);
    List<Waypoint> path = sortie.path();

    assertThat(List.of(path.get(0), path.get(path.size() - 1)))
        .allMatch(end -> end.altitudeM() == 10 && end.position().equals(sortie.dock()));
    assertThat(sortie.hovers()).allMatch(Hover::isStretch);
    assertThat(sortie.hovers().stream().mapToDouble(Hover::listenSeconds).sum())
        .isGreaterThan(0.8 * sortie.durationSeconds());
    assertThat(sortie.hovers())
        .allMatch(
            hover ->
                hover.radiusM() <= hover.heightM() && hover.radiusAt(0) <= hover.startHeightM());
    assertThat(plan.makespanSeconds()).isLessThan(0.8 * plan.otherWaySeconds().orElseThrow());
    assertKeptThroughTheGateway(plan);
  }

  @Test
  void aHoveringPlanSaysAboutWhatMotionWouldTake() {
    Plan hovering =
        Planner.planWithMovingEstimate(
            Missions.mission(PlannedInMotion.FIVE),
            PlanningMethod.BEST,
            OptionalInt.empty(),
            step -> {});

    assertThat(hovering.otherWaySeconds().orElseThrow())
        .isCloseTo(plan.makespanSeconds(), Percentage.withPercentage(10));
    assertThat(hovering.statements()).anyMatch(sentence -> sentence.contains("listen: moving"));
    assertThat(hovering.hovers()).noneMatch(Hover::isStretch);
  }

  @Test
  void thePapersMethodHoversWhateverTheMissionSays() {
    Mission moving = Missions.mission("listen: moving\n" + Missions.PAPER);

    assertThat(Planner.paperUntried(moving, OptionalInt.of(6)).sortie(1).moving()).isFalse();
  }

  @Test
  void aFieldPastTheLimitOfSizeIsRefused() {
    Mission huge = Missions.mission(Missions.loraWith("150 m", "14000 m"));

    assertThatThrownBy(() -> PlannedInMotion.of(huge)).isInstanceOf(UnplannableException.class);
  }

  @Test
  @LongCampaign
  void samplesComeFromAllTheKnownSensorsAndNotJustTheNearest() {
    Plan samples =
        PlannedInMotion.of(
            Sites.register(
                Sites.WHIPS + "\n  frequency: 869.525 MHz",
                "samples: 200",
                30,
                0,
                500,
                0,
                400,
                400,
                0,
                500));

    assertThat(samples.chances().values()).hasSize(4).allMatch(chance -> chance > 0.5);
    assertKeptThroughTheGateway(samples);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"speed_m_s\": 10[.0]*,|\"speed_m_s\": 14,|faster than vehicle.speed",
        "\"moving\": true|\"moving\": false|stops at every waypoint",
        "(\"from\": \\{[^}]*\"height_m\": )10[.0]*|$140|does not begin at the waypoint",
        "\"hold_s\": 0|\"hold_s\": 5|hold_s"
      })
  void anEditedPlanIsRefused(String pattern, String replacement, String complaint)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve(PlanFile.NAME),
            PlanFile.toJson(plan).replaceFirst(pattern, replacement));

    assertThatThrownBy(() -> PlanFile.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(complaint);
  }

  @Test
  void aResumedPlanGoesBackForAKnownSensorThatWasMissed() {
    List<Hover> all = plan.hovers();
    List<Hover> flown = all.subList(0, 1);
    // One of its sensors was missed, by bad luck.
    List<Long> heard = flown.get(0).sensors().stream().skip(1).toList();
    Plan rest =
        Planner.resume(
                plan,
                new EarlierFlights(
                    List.of("first"), List.of(flown), heard.size(), heard.size(), heard),
                all.subList(1, all.size()))
            .orElseThrow();

    assertThat(rest.sortie(1).moving()).isTrue();
    assertThat(rest.hovers()).flatMap(Hover::sensors).contains(flown.get(0).sensors().get(0));
    assertThat(rest.keepsItsPromise()).isTrue();
  }

  @Test
  @LongCampaign
  void theSameMissionGivesTheSamePlanOnOneCore() throws Exception {
    ForkJoinPool one = new ForkJoinPool(1);
    try {
      assertThat(
              PlanFile.toJson(
                  one.submit(() -> PlannedInMotion.of(Missions.mission(PlannedInMotion.FIVE)))
                      .get()))
          .isEqualTo(PlanFile.toJson(plan));
    } finally {
      one.shutdown();
    }
  }

  @Test
  @LongCampaign
  void itKeepsToZonesAndTerrainInTheWindAsFlownOnBothAutopilots() throws IOException {
    Tiles.ridge(folder);
    Plan hilly =
        PlannedInMotion.of(
            MissionFile.parse(
                    PlannedInMotion.FIVE
                        + Text.format(
"""
terrain: N47E008.hgt
wind: {speed: 4 m/s, from: 270 deg}
keep_out: [{lat: %.7f, lon: %.7f, radius: 150 m}]
""",
                            Missions.at(400, 260).lat(), Missions.at(480, 260).lon()),
                    folder.resolve("mission.yaml"))
                .mission());
    Mission mission = hilly.mission();

    assertThat(hilly.hovers()).anyMatch(Hover::isStretch);
    assertKeptThroughTheGateway(hilly);
    for (SimVehicle.Firmware firmware : SimVehicle.Firmware.values()) {
      VirtualLink link = new VirtualLink(firmware, hilly, 1);
      link.sim.setParameter(
          firmware == SimVehicle.Firmware.PX4 ? "RTL_RETURN_ALT" : "RTL_ALT",
          firmware == SimVehicle.Firmware.PX4 ? 85 : 8500);
      new FlightRig(link, hilly, folder.resolve(firmware.name())).fly();
      List<LocalPosition> track =
          link.emitted.stream()
              .flatMap(frame -> frame.as(GlobalPositionInt.class).flatMap(PositionFix::of).stream())
              .filter(fix -> fix.position().distanceTo(hilly.sortie(1).dock()) > 5)
              .map(fix -> new LocalPosition(mission.frame().toLocal(fix.position()), fix.heightM()))
              .toList();
      double dockGroundM = mission.groundM(mission.frame().toLocal(hilly.sortie(1).dock()));

      assertThat(mission.keepOuts().clearanceM(track.stream().map(LocalPosition::at).toList()))
          .isBetween(mission.keepOuts().marginM() - 0.5, 60.0);
      assertThat(track)
          .allMatch(
              place ->
                  place.heightM(mission, dockGroundM) > 9
                      && place.heightM(mission, dockGroundM) < 121);
    }
  }

  @ParameterizedTest
  @LongCampaign
  @ValueSource(strings = {"endurance: 4.5 min", "count: 2"})
  void batteriesAndFleetsShareTheRoute(String key) {
    Plan shared =
        PlannedInMotion.of(
            Sites.register(
                    Sites.BEAM, "sensors: 100 %", 450, 100, 400, 350, -400, 300, -450, -50, 0, -450)
                .replace("speed: 10 m/s", "speed: 10 m/s\n  " + key));

    assertThat(shared.sorties())
        .hasSizeGreaterThan(1)
        .allMatch(Sortie::moving)
        .allMatch(
            sortie ->
                sortie.batterySeconds()
                    <= shared.mission().usableSeconds(shared.vehicleOf(sortie)));
    assertThat(shared.makespanSeconds()).isLessThan(shared.otherWaySeconds().orElseThrow());
    SortieTrack.closest(shared)
        .ifPresent(approach -> assertThat(approach.metres()).isGreaterThanOrEqualTo(10));
    assertKeptThroughTheGateway(shared);
  }

  @Test
  @LongCampaign
  void thePapersMapTakesUnderHalfThePapersTime() {
    Plan map = PlannedInMotion.of(Missions.paperWith("samples: 250", Missions.MSE_GOAL));
    double flown = PlannedInMotion.flownSeconds(map, SimVehicle.Firmware.PX4, folder);

    assertThat(flown).isCloseTo(map.totalSeconds(), Percentage.withPercentage(5));
    assertThat(flown).isLessThan(0.42 * map.baseline().orElseThrow().totalSeconds());
    assertKeptThroughTheGateway(map);
  }
}
