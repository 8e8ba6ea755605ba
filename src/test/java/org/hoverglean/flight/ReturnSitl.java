package org.hoverglean.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavParamType;
import io.dronefleet.mavlink.common.MissionSetCurrent;
import io.dronefleet.mavlink.common.ParamSet;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hoverglean.flight.follow.FlightOutcome;
import org.hoverglean.formats.log.TlogFrames;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.geo.Terrain;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.vehicle.GroundStation;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.check.RouteCheck;
import org.hoverglean.planner.Planner;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.Tiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Zones, terrain and ordered returns on real firmware. */
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class ReturnSitl extends SitlFixture {
  /** The tile is made up, and level at the dock; the simulator's own ground stays flat. */
  @ParameterizedTest
  @ValueSource(strings = {"", "at hover 2/"})
  void theTrackKeepsOutOfAZoneAndWithinTheLimitsOverARidge(String returnAt) throws Exception {
    LocalFrame here = new LocalFrame(vehicle.telemetry().fix().orElseThrow().position());
    assertThat(here.origin().distanceTo(Missions.CENTRE))
        .as("the simulator's home, from the tile's centre")
        .isLessThan(20);
    Files.write(
        folder.resolve("N47E008.hgt"),
        Tiles.bytes((east, north) -> 400 + 50 * Math.exp(-Math.pow((north - 260) / 90, 2))));
    List<LatLon> wall = Missions.ring(-50, 80, 70, 80, 70, 95, -50, 95);
    String ring =
        wall.stream()
            .map(corner -> format("[%.7f, %.7f]", corner.lon(), corner.lat()))
            .collect(Collectors.joining(", "));
    String yaml =
        mission(480)
                .replace("20 km/h", "10 m/s")
                .replace("  stop_time: 10 s\n", "")
                .replace("samples: 250", "samples: 60")
            + "terrain: N47E008.hgt\nlimits: {floor: 20 m, ceiling: 50 m}\n"
            + "keep_out: [{type: Polygon, coordinates: [["
            + ring
            + "]]}]\n";
    Plan plan =
        Planner.paperUntried(
            MissionFile.parse(yaml, folder.resolve("mission.yaml")).mission(), OptionalInt.empty());
    boolean px4 = vehicle.telemetry().autopilot() == Autopilot.PX4;
    float metres =
        (float) Math.ceil(new RouteCheck(plan.mission(), plan.sortie(1)).lowestReturnAltitudeM());
    Consumer<Float> setReturn =
        value -> {
          vehicle.send(
              ParamSet.builder()
                  .targetSystem(1)
                  .targetComponent(1)
                  .paramId(px4 ? "RTL_RETURN_ALT" : "RTL_ALT")
                  .paramValue(px4 ? value : 100 * value)
                  .paramType(MavParamType.MAV_PARAM_TYPE_REAL32)
                  .build());
          vehicle.pause(1);
        };
    setReturn.accept(metres);
    List<PositionFix> fixes = new ArrayList<>();
    try {
      if (returnAt.isEmpty()) {
        FlightRig rig = new FlightRig(link, plan, folder);
        assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
        report("over a ridge; fence " + rig.operator.check("Fence"), rig.report());
        TlogFrames.read(
            rig.folder.tlog(),
            (frame, micros) ->
                frame.as(GlobalPositionInt.class).flatMap(PositionFix::of).ifPresent(fixes::add));
      } else {
        fixes.addAll(returnUnseen(plan, returnAt, 1));
      }
    } finally {
      setReturn.accept(px4 ? 30f : 15f);
    }
    Terrain ground = plan.mission().terrain().orElseThrow();
    LatLon dock = plan.sortie(1).dock();
    Field zone = Field.inside(wall);
    DoubleSummaryStatistics heights =
        fixes.stream()
            .filter(fix -> fix.position().distanceTo(dock) > 5)
            .mapToDouble(
                fix -> fix.heightM() + ground.heightM(dock) - ground.heightM(fix.position()))
            .summaryStatistics();
    double clearance =
        fixes.stream().mapToDouble(fix -> zone.distanceTo(fix.position())).min().orElseThrow();
    System.out.println(
        format(
            "%.1f m from the zone, and %.1f to %.1f m above the ground",
            clearance, heights.getMin(), heights.getMax()));
    assertThat(clearance).isGreaterThan(5);
    assertThat(heights.getMin()).isGreaterThan(19);
    assertThat(heights.getMax()).isLessThan(51);
  }

  @Test
  void theReturnKeyBringsItHomeAndTheNextFlightStartsFromTheFirstHover() throws Exception {
    Plan plan = plan(0, yaml -> yaml);
    for (String leaveAt : List.of("to hover 3/6", "to hover 2/6")) {
      FlightRig rig = new FlightRig(link, plan, folder.resolve(leaveAt.replaceAll("\\W", "")));
      CompletableFuture<FlightOutcome> flight =
          CompletableFuture.supplyAsync(rig::fly, task -> new Thread(task).start());
      Peers.await(() -> rig.operator.phase.equals(leaveAt) || flight.isDone());

      rig.operator.wantsReturn = true;

      assertThat(flight.get()).isEqualTo(FlightOutcome.INCOMPLETE);
      assertThat(rig.operator.told).anyMatch(line -> line.contains("the vehicle is returning"));
      assertThat(rig.report().visited().get(0).number()).isEqualTo(1);
    }
  }

  /** The link is cut as soon as the order has left, and stays so until it is on the ground. */
  @ParameterizedTest
  @CsvSource({
    "20 km/h, to hover 1/, 14",
    "20 km/h, at hover 2/, 1",
    "10 m/s, to hover 4/, 3",
    "10 m/s, to hover 1/, 9",
    "10 m/s, at hover 5/, 1"
  })
  void anOrderedReturnGoesAroundAZoneWithoutTheLink(String speed, String phase, double laterSeconds)
      throws Exception {
    LatLon house =
        new LocalFrame(vehicle.telemetry().fix().orElseThrow().position())
            .toLatLon(new Point(0, 60));
    Plan plan =
        plan(
            150,
            yaml ->
                yaml.replace("20 km/h", speed)
                    + format(
                        "keep_out: [{lat: %.7f, lon: %.7f, radius: 20 m}]",
                        house.lat(), house.lon()));
    List<PositionFix> fixes = returnUnseen(plan, phase, laterSeconds);
    double clearance =
        plan.mission()
            .keepOuts()
            .clearanceM(
                fixes.stream().map(fix -> plan.mission().frame().toLocal(fix.position())).toList());

    System.out.println(
        format(
            "%s, return %s at %s: %.1f m from the zone",
            vehicle.telemetry().autopilot().name(), phase, speed, clearance));
    assertThat(clearance).isGreaterThan(5);
  }

  /** The track from the order to the landing, as the vehicle sent it into the dead link. */
  private List<PositionFix> returnUnseen(Plan plan, String phase, double laterSeconds)
      throws Exception {
    FlightRig rig = new FlightRig(link, plan, folder);
    List<PositionFix> fixes = new CopyOnWriteArrayList<>();
    AtomicBoolean cut = new AtomicBoolean();
    link.bothWays(
        faults ->
            faults.dropIf =
                frame -> {
                  frame.as(GlobalPositionInt.class).flatMap(PositionFix::of).ifPresent(fixes::add);
                  return isReturnOrder(frame) ? cut.getAndSet(true) : cut.get();
                });
    CompletableFuture<FlightOutcome> flight =
        CompletableFuture.supplyAsync(rig::fly, task -> new Thread(task).start());
    Supplier<PositionFix> last = () -> fixes.get(fixes.size() - 1);
    Peers.await(() -> rig.operator.phase.startsWith(phase) || flight.isDone());
    double due = last.get().seconds() + laterSeconds;
    Peers.await(() -> last.get().seconds() > due);
    int asked = fixes.size();
    rig.operator.wantsReturn = true;
    Peers.await(() -> cut.get() || flight.isDone());
    double waited = last.get().seconds() - due;
    Peers.await(() -> last.get().heightM() < 3);
    link.bothWays(faults -> faults.dropIf = frame -> false);

    assertThat(flight.get()).as("%s", rig.operator.told).isEqualTo(FlightOutcome.INCOMPLETE);
    assertThat(rig.operator.told).noneMatch(line -> line.contains("ALERT"));
    assertThat(last.get().position().distanceTo(plan.sortie(1).dock())).isLessThan(5);
    System.out.println(
        format(
            "ordered after %.1f s, %.0f m out; down in %.0f s",
            waited,
            fixes.get(asked - 1).position().distanceTo(plan.sortie(1).dock()),
            last.get().seconds() - due));
    return List.copyOf(fixes).subList(asked, fixes.size());
  }

  private static boolean isReturnOrder(Frame frame) {
    return frame.system() == GroundStation.USUAL_SYSTEM
        && (frame.as(MissionSetCurrent.class).isPresent()
            || frame
                .as(CommandLong.class)
                .filter(order -> order.command().entry() == MavCmd.MAV_CMD_NAV_RETURN_TO_LAUNCH)
                .isPresent());
  }
}
