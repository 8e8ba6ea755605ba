package org.hoverglean.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hoverglean.Text.format;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.analysis.HoverResult;
import org.hoverglean.flight.collect.RadioPayload;
import org.hoverglean.flight.follow.FlightOutcome;
import org.hoverglean.formats.log.FlightLog;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.vehicle.GroundStation;
import org.hoverglean.mavlink.wire.FrameEncoder;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.field.SimRadio;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.KnownSensors;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.Pilot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Flights on a real autopilot's simulator, which is already running and on the ground at the
 * address in the property {@code sitl.link}. These tests arm it. See docs/testing.md.
 */
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class FirmwareSitl extends SitlFixture {
  private static final double OUTAGE_SECONDS = 4;

  @ParameterizedTest
  @CsvSource({
    "100 m, 20 km/h, 90 deg, 0, 0",
    "60 m, 3 m/s, 160 deg, 0, 0",
    "160 m, 10 m/s, 60 deg, 20, 250"
  })
  void theFlightTakesThePredictedTime(
      String side, String speed, String beamwidth, int moreDb, double fieldNorthM) {
    Plan plan =
        plan(
            fieldNorthM,
            yaml ->
                yaml.replace("  stop_time: 10 s\n", "")
                    .replace("100 m", side)
                    .replace("20 km/h", speed)
                    .replace("90 deg", beamwidth)
                    .replace("-30 dBm", (moreDb - 30) + " dBm"));
    FlightRig rig = new FlightRig(link, plan, folder);

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);

    FlightSummary flight = rig.report();
    report(
        format("%s square at %s, %.0f m up", side, speed, plan.sortie(1).hovers().get(0).heightM()),
        flight);
    assertThat(plan.totalSeconds()).isCloseTo(flight.flownSeconds(), withinPercentage(10));
    assertThat(flight.hovers()).allMatch(hover -> hover.slots() == hover.planned().slots());
  }

  @ParameterizedTest
  @CsvSource({"1, 150", "0.03, 0"})
  void hoversAreLeftEarlyAndNoneIsFlownBackTo(double shareAlive, int leastSensors) {
    String yaml =
        mission(0).replace("  stop_time: 10 s\n", "").replace("samples: 250", "sensors: 150");
    Plan plan = Missions.best(yaml);
    FlightRig rig = new FlightRig(link, plan, folder);
    rig.payload =
        new RadioPayload.Driven(
            new SimRadio(Missions.mission(yaml.replace("0.1 /m2", 0.1 * shareAlive + " /m2")), 1));
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    FlightSummary flight = rig.report();
    report(
        format(
            "leaving early with %.0f %% of the sensors, expected %.1f s",
            100 * shareAlive, plan.expectedSeconds()),
        flight);
    assertThat(flight.sensorsHeard()).isGreaterThanOrEqualTo(leastSensors);
    assertThat(flight.hovers()).allMatch(hover -> hover.epochs().size() == 1);
    assertThat(
            flight.hovers().stream()
                .mapToDouble(hover -> hover.planned().holdSeconds() - hover.seconds())
                .sum())
        .isGreaterThan(3);
  }

  /** The first shortcut climbs by 15 m, and the second is the autopilot's own return. */
  @Test
  void hoversWhoseSensorsWereHeardAreSkippedByStraightLegs() throws Exception {
    LatLon dock = vehicle.telemetry().fix().orElseThrow().position();
    Plan plan =
        KnownSensors.plan(
            KnownSensors.mission(folder, dock, "", -60, 60, -59, 61, 60, 60, 61, 61),
            KnownSensors.stop(-60, 60, 1, 2),
            KnownSensors.stop(0, 200, 2),
            new KnownSensors.Stop(60, 60, 45, List.of(3L, 4L)),
            KnownSensors.stop(200, 0, 4));
    FlightRig rig = new FlightRig(link, plan, folder);

    assertThat(rig.fly()).as("%s", rig.operator.told).isEqualTo(FlightOutcome.COMPLETE);
    FlightSummary flight = rig.report();
    assertThat(flight.visited())
        .as("%s", rig.operator.told)
        .map(HoverResult::number)
        .containsExactly(1, 3);
    assertThat(rig.operator.told)
        .noneMatch(line -> line.contains("ALERT") || line.contains("The pilot or a failsafe"));
    double offM = 0;
    double offHeightM = 0;
    for (FlightLog.Place place :
        flight
            .flights()
            .get(0)
            .log()
            .track(
                flight.hovers().get(0).openedSeconds(), flight.hovers().get(2).openedSeconds())) {
      Point at = new LocalFrame(dock).toLocal(place.position());
      offM = Math.max(offM, Math.abs(at.y() - 60));
      offHeightM = Math.max(offHeightM, Math.abs(place.heightM() - 30 - 15 * (at.x() + 60) / 120));
    }
    System.out.println(
        format(
            "%s, skipping: flown %.1f s of %.1f s; %.1f m beside the leg, and %.1f m off its"
                + " height",
            vehicle.telemetry().autopilot().name(),
            flight.flownSeconds(),
            plan.totalSeconds(),
            offM,
            offHeightM));
    assertThat(offM).isLessThan(3);
    assertThat(offHeightM).isLessThan(3);
  }

  @Test
  void aTakeoverAndAnOutageEndOurCommandingButNotTheFlight() throws Exception {
    FlightRig rig = new FlightRig(link, plan(0, yaml -> yaml), folder);
    Autopilot autopilot = vehicle.telemetry().autopilot();
    FrameEncoder pilot = new FrameEncoder(GroundStation.USUAL_SYSTEM, 25);
    CompletableFuture<FlightOutcome> flight =
        CompletableFuture.supplyAsync(rig::fly, task -> new Thread(task).start());

    Peers.await(() -> rig.operator.phase.equals("to hover 3/6") || flight.isDone());
    link.send(pilot.encode(Pilot.hold(autopilot), 2));
    Peers.await(() -> !rig.operator.phase.contains("hover"));
    rig.operator.wantsReturn = true;
    Peers.await(() -> !rig.operator.wantsReturn);
    link.send(pilot.encode(Pilot.resume(autopilot), 2));
    Peers.await(() -> rig.operator.phase.equals("at hover 5/6") || flight.isDone());
    double backAt = link.now() + OUTAGE_SECONDS;
    link.bothWays(faults -> faults.dropIf = frame -> link.now() < backAt);

    assertThat(flight.get()).isEqualTo(FlightOutcome.COMPLETE);
    report("with a takeover and an outage", rig.report());
    assertThat(rig.operator.told)
        .anyMatch(line -> line.contains("The pilot or a failsafe"))
        .anyMatch(line -> line.contains("not in control"))
        .contains("The link is back.");
    assertThat(rig.report().hovers()).allMatch(hover -> hover.slots() == hover.planned().slots());
  }
}
