package org.hoverglean.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hoverglean.Text.format;

import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.MissionSetCurrent;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.hoverglean.flight.follow.FlightOutcome;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.plan.Plan;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.KnownSensors;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.MovingPlans;
import org.hoverglean.testing.Peers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Flights that listen on the way, on real firmware. */
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class MovingSitl extends SitlFixture {
  private static final double TOP = 10;

  private final List<PositionFix> fixes = new CopyOnWriteArrayList<>();
  private LocalFrame frame;

  /** The dock is 8 m west of the vehicle. Sensor 1 lies under the first stretch, and 2 is dead. */
  private Plan route(String more, List<MovingPlans.Mark> marks, long... sensors)
      throws IOException {
    return MovingPlans.flownFor(
        MovingPlans.along(
            KnownSensors.mission(folder, frame.origin(), more, 0, 20, 440, -440), marks),
        sensors);
  }

  @BeforeEach
  void placeTheDock() {
    frame =
        new LocalFrame(
            new LocalFrame(vehicle.telemetry().fix().orElseThrow().position())
                .toLatLon(new Point(-8, 0)));
  }

  private static MovingPlans.Mark to(double east, double north, double speed) {
    return new MovingPlans.Mark(east, north, 30, speed);
  }

  private void track(Predicate<Frame> dropped) {
    link.bothWays(
        faults ->
            faults.dropIf =
                sent -> {
                  sent.as(GlobalPositionInt.class).flatMap(PositionFix::of).ifPresent(fixes::add);
                  return dropped.test(sent);
                });
  }

  private String zone(double east, double north, int radiusM) {
    LatLon at = frame.toLatLon(new Point(east, north));
    return format(
        "keep_out: [{lat: %.7f, lon: %.7f, radius: %d m}]\n", at.lat(), at.lon(), radiusM);
  }

  private PositionFix nearest(double east, double north) {
    LatLon place = frame.toLatLon(new Point(east, north));
    return Collections.min(
        fixes, Comparator.comparingDouble(fix -> fix.position().distanceTo(place)));
  }

  private double missM(double east, double north) {
    return frame.toLocal(nearest(east, north).position()).distanceTo(new Point(east, north));
  }

  private PositionFix last() {
    return fixes.get(fixes.size() - 1);
  }

  private void assertIsBackWhereItStood(FlightRig rig, String what) {
    double offM = frame.toLocal(last().position()).distanceTo(new Point(8, 0));
    System.out.println(
        format(
            "%s, %s; landed %.1f m from its take-off",
            vehicle.telemetry().autopilot().name(), what, offM));
    assertThat(offM).isLessThan(3);
    assertThat(rig.operator.told)
        .noneMatch(line -> line.contains("ALERT") || line.contains("The pilot or a failsafe"));
    assertThat(rig.operator.check("Corners") + rig.operator.check("Pace")).doesNotContain("WARN");
  }

  @Test
  void theStoredMissionServesEveryStretchInThePredictedTime() {
    Plan plan = MovingPlans.along(Missions.mission(mission(0)), MovingPlans.LOOP);
    FlightRig rig = new FlightRig(link, plan, folder);

    assertThat(rig.fly()).as("%s", rig.operator.told).isEqualTo(FlightOutcome.COMPLETE);

    report("in motion", rig.report());
    assertThat(plan.totalSeconds()).isCloseTo(rig.report().flownSeconds(), withinPercentage(10));
  }

  /**
   * Stretch 2 is hurried, 4 is needed, 5 and 6 are a detour, 7 is needed, and the rest is not. The
   * zone calls for ways home, which the landing must jump over.
   */
  @Test
  void whatIsNotNeededIsHurriedOrSkippedAndTheRestKeepsItsSpeed() throws IOException {
    Plan plan =
        route(
            zone(60, 250, 5),
            List.of(
                to(0, 60, TOP),
                to(0, 200, 2),
                to(0, 240, TOP),
                to(0, 320, 4),
                to(100, 420, 2),
                to(160, 300, TOP),
                to(160, 220, 4),
                to(300, 100, 2),
                new MovingPlans.Mark(0, 0, 10, TOP)),
            2,
            1,
            2,
            2,
            1,
            1,
            2,
            1,
            1);
    FlightRig rig = new FlightRig(link, plan, folder);
    track(sent -> false);

    assertThat(rig.fly()).as("%s", rig.operator.told).isEqualTo(FlightOutcome.COMPLETE);

    assertIsBackWhereItStood(
        rig,
        format(
            "shortened to %.0f s of %.0f s; hurried at %.1f m/s, needed stretches at %.1f and %.1f"
                + " m/s",
            rig.report().flownSeconds(),
            plan.totalSeconds(),
            nearest(0, 150).speed(),
            nearest(0, 295).speed(),
            nearest(160, 245).speed()));
    assertThat(nearest(0, 150).speed()).isGreaterThan(8);
    assertThat(List.of(nearest(0, 295).speed(), nearest(160, 245).speed()))
        .allMatch(speed -> speed < 4.5);
    assertThat(List.of(missM(100, 420), missM(300, 100))).allMatch(metres -> metres > 50);
    assertThat(missM(160, 285)).isLessThan(3);
    assertThat(rig.operator.check("Return routes")).startsWith("OK");
  }

  @Test
  void anOrderedReturnFromASlowStretchGoesAroundAZoneAtFullSpeedWithoutTheLink() throws Exception {

    Plan plan =
        route(
            zone(0, 100, 20),
            List.of(
                to(-70, 160, TOP),
                to(-60, 200, TOP),
                to(30, 200, 2),
                to(200, 160, TOP),
                new MovingPlans.Mark(0, 0, 10, TOP)),
            2,
            2,
            2,
            2,
            2);
    FlightRig rig = new FlightRig(link, plan, folder);
    AtomicBoolean cut = new AtomicBoolean();
    track(sent -> sent.as(MissionSetCurrent.class).isPresent() ? cut.getAndSet(true) : cut.get());
    CompletableFuture<FlightOutcome> flight =
        CompletableFuture.supplyAsync(rig::fly, task -> new Thread(task).start());
    Peers.await(() -> rig.operator.phase.equals("on leg 3/5") || flight.isDone());
    Peers.await(() -> frame.toLocal(last().position()).x() > -10 || flight.isDone());
    int asked = fixes.size();
    rig.operator.wantsReturn = true;
    Peers.await(() -> last().heightM() < 3);
    track(sent -> false);

    assertThat(flight.get()).as("%s", rig.operator.told).isEqualTo(FlightOutcome.INCOMPLETE);

    List<PositionFix> back = List.copyOf(fixes).stream().skip(asked).toList();
    double clearance =
        plan.mission()
            .keepOuts()
            .clearanceM(
                back.stream().map(fix -> plan.mission().frame().toLocal(fix.position())).toList());
    double fastest = back.stream().mapToDouble(PositionFix::speed).max().orElseThrow();
    assertIsBackWhereItStood(
        rig,
        format(
            "return from a slow stretch: %.1f m from the zone, at up to %.1f m/s",
            clearance, fastest));
    assertThat(cut).isTrue();
    assertThat(clearance).isGreaterThan(5);
    assertThat(fastest).isGreaterThan(8);
  }
}
