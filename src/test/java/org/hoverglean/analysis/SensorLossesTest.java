package org.hoverglean.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoverglean.analysis.loss.LossEstimate;
import org.hoverglean.export.FlightExports;
import org.hoverglean.export.ReportJson;
import org.hoverglean.flight.collect.RadioPayload;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.SensorLoss;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.Plan;
import org.hoverglean.report.FlightReport;
import org.hoverglean.sim.field.LastingLoss;
import org.hoverglean.sim.field.SimRadio;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.VirtualLink;
import org.hoverglean.testing.WhipSites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SensorLossesTest {
  private static final List<Sensors.Placed> LIVE = WhipSites.scattered(24, 300, 1);
  private static final Sensors.Placed DEAD =
      new Sensors.Placed(
          90, "<b>Gate</b>", Missions.at(300, 0).rounded(), Optional.empty(), Optional.empty());

  @TempDir Path folder;
  private int flights;

  private static List<Sensors.Placed> liveAnd(Sensors.Placed... more) {
    return Stream.concat(LIVE.stream(), Stream.of(more)).toList();
  }

  private Path fly(Mission mission, Mission world) {
    Plan plan = WhipSites.plan(mission, true, 60, 500, Missions.at(20, 0));
    flights++;
    FlightRig rig =
        new FlightRig(
            new VirtualLink(SimVehicle.Firmware.ARDUPILOT, plan, 1),
            plan,
            folder.resolve("visit" + flights));
    rig.payload = new RadioPayload.Driven(new SimRadio(world, flights));
    rig.fly();
    return rig.folder.path();
  }

  private FlightReport report(Path... paths) {
    return FlightReport.of(List.of(paths), folder);
  }

  private Mission next(Path... paths) {
    report(paths);
    return MissionFile.read(folder.resolve(FlightExports.NEXT_MISSION)).mission();
  }

  private static double errorDb(Mission believed) {
    return Math.sqrt(
        believed.sensors().register().stream()
            .mapToDouble(
                each ->
                    Math.pow(
                        believed.lossOf(each).meanDb() - LastingLoss.onSite(believed, each), 2))
            .average()
            .orElseThrow());
  }

  @Test
  @LongCampaign
  void eachVisitKnowsTheSensorsBetterDownToAFloor() {
    Mission world = WhipSites.mission(LIVE);
    List<Mission> missions = new ArrayList<>(List.of(world));
    for (int visit = 0; visit < 4; visit++) {
      missions.add(next(fly(missions.get(visit), world)));
    }

    assertThat(errorDb(missions.get(1))).isLessThan(0.75 * errorDb(world));
    assertThat(errorDb(missions.get(4))).isLessThan(0.75 * errorDb(missions.get(1)));
    assertThat(missions).allMatch(mission -> mission.radio().equals(world.radio()));
    assertThat(missions.get(4).sensors().register())
        .allSatisfy(
            each -> assertThat(each.learned().orElseThrow().spreadDb()).isGreaterThanOrEqualTo(2));
    assertThat(meanSpreadDb(missions.get(4))).isLessThan(2.3);
  }

  @Test
  void aBatteryThatTheSimulatorMadeUpDoesNotShortenTheNextVisitsReach() {
    Mission world = WhipSites.mission(LIVE);
    Path flight = fly(world, world);
    assertThat(next(flight).vehicle().enduranceSeconds()).isPresent();

    try (FlightRecorder record =
        new FlightRecorder(new FlightFolder(flight), world.sensors(), Clock.systemUTC())) {
      record.set(FlightFact.SIMULATED, "vehicle, radio and sensors, seed 1");
    }

    assertThat(next(flight).vehicle().enduranceSeconds()).isEmpty();
  }

  @Test
  void theNextMissionSaysWhenItsFlightWasSimulated() {
    Mission world = WhipSites.mission(LIVE);
    Path flight = fly(world, world);
    report(flight);
    assertThat(folder.resolve(FlightExports.NEXT_MISSION)).content().doesNotContain("SIMULATED");

    try (FlightRecorder record =
        new FlightRecorder(new FlightFolder(flight), world.sensors(), Clock.systemUTC())) {
      record.set(FlightFact.SIMULATED, "radio and sensors, seed 1");
    }
    report(flight);

    assertThat(folder.resolve(FlightExports.NEXT_MISSION))
        .content()
        .startsWith("# FROM A SIMULATED FLIGHT");
  }

  @Test
  void noFlightCountsTwice() throws IOException {
    Mission world = WhipSites.mission(LIVE);
    Path first = fly(world, world);
    Mission once = next(first);
    Path copy = Files.createDirectory(folder.resolve("copy"));
    try (Stream<Path> files = Files.list(first)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
    assertThat(next(first, copy).sensors()).isEqualTo(once.sensors());

    Path second = fly(once, world);
    Mission inTurn = next(second);
    Mission joined = next(first, second);
    assertThat(next(second, first).sensors()).isEqualTo(joined.sensors());
    assertThat(meanSpreadDb(joined))
        .isCloseTo(meanSpreadDb(inTurn), within(0.15))
        .isLessThan(meanSpreadDb(once) - 0.4);
  }

  private static double meanSpreadDb(Mission mission) {
    return mission.sensors().register().stream()
        .mapToDouble(each -> mission.lossOf(each).spreadDb())
        .average()
        .orElseThrow();
  }

  @Test
  void aWrongExponentIsNotAlsoChargedToTheSensors() {
    Mission world = WhipSites.mission(LIVE, "2.7", "3.4");
    Mission next = next(fly(WhipSites.mission(LIVE), world));

    assertThat(next.radio().pathLossExponent()).isCloseTo(3.4, within(0.2));
    assertThat(
            next.sensors().register().stream()
                .mapToDouble(each -> next.lossOf(each).meanDb())
                .average()
                .orElseThrow())
        .isCloseTo(0, within(2.0));
  }

  @Test
  void aSensorThatWasSilentWellWithinReachIsNamedAndTakenAsWeak() throws IOException {
    Sensors.Placed beyondTheHorizon = WhipSites.sensor(91, 950, 0);
    Sensors.Placed buried =
        new Sensors.Placed(
            92, "", Missions.at(0, 400).rounded(), Optional.of(40.0), Optional.empty());
    FlightReport report =
        report(
            fly(
                WhipSites.mission(liveAnd(DEAD, beyondTheHorizon, buried)),
                WhipSites.mission(LIVE)));

    assertThat(report.summary().silentSensors()).containsExactly(DEAD, beyondTheHorizon, buried);
    assertThat(SensorLosses.silentWithinReach(report.summary())).containsExactly(DEAD);
    assertThat(report.summary().warnings())
        .anyMatch(line -> line.contains("silent though well within reach: 90 (<b>Gate</b>)."));
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains(
            "<td>90 (&lt;b&gt;Gate&lt;/b&gt;)</td>", "<td>Silent though well within reach.</td>")
        .doesNotContain("<b>Gate");
    assertThat(ReportJson.of(report.summary(), report.calibration()).replaceAll("\\s", ""))
        .contains(
            "\"silent_within_reach\":[90]",
            "\"sensor\":92,\"name\":\"\",\"uplinks\":0,\"loss_db\":");
    List<Sensors.Placed> next = report.calibration().next().sensors().register();
    assertThat(next.get(LIVE.size()).learned().map(SensorLoss::meanDb).orElseThrow())
        .isGreaterThan(18);
    assertThat(next).contains(beyondTheHorizon);
    assertThat(next.get(LIVE.size() + 2).learned().orElseThrow().meanDb()).isBetween(0.5, 10.0);
  }

  @Test
  void anEarlierVisitDoesNotHideASensorThatHasDiedSince() {
    Mission alive = WhipSites.mission(liveAnd(DEAD));
    Path first = fly(alive, alive);
    Path second = fly(next(first), WhipSites.mission(LIVE));

    assertThat(SensorLosses.silentWithinReach(report(first, second).summary()))
        .extracting(Sensors.Placed::id)
        .containsExactly(DEAD.id());
  }

  @Test
  void aFlightThatHeardNothingBlamesNoSensor() {
    FlightReport report =
        report(
            fly(
                WhipSites.mission(LIVE),
                WhipSites.mission(List.of(WhipSites.sensor(1, 950, 950)))));

    assertThat(report.calibration().losses()).isEmpty();
    assertThat(report.summary().warnings())
        .anyMatch(line -> line.contains(" more. Nothing at all was heard"));
  }

  @Test
  void withoutShadowingOnlyWhatWasLearnedBeforeIsLearnedFurther() {
    Sensors.Placed known = WhipSites.sensor(90, 200, 0).with(new SensorLoss(5, 4));
    Mission mission = WhipSites.mission(liveAnd(known), "shadowing: 6 dB", "shadowing: 0 dB");

    assertThat(report(fly(mission, mission)).calibration().losses())
        .extracting(LossEstimate::sensor)
        .containsExactly(known);
  }
}
