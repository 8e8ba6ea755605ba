package org.hoverglean.flight.preflight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.dronefleet.mavlink.common.MissionCount;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.mavlink.vehicle.ItemStore;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the checklist makes of the lists that a vehicle has stored. */
class FenceAndRallyTest extends PreflightFixture {
  private static final List<MavItem> FAR_FENCE =
      MavItem.inclusionFence(Missions.ring(500, 500, 600, 500, 600, 600));
  private static final List<MavItem> TIGHT_FENCE =
      MavItem.inclusionFence(Missions.ring(-9, -9, 9, -9, 0, 9));

  private void preloadFence(List<MavItem> fence) {
    new ItemStore(link.connect(), ItemList.FENCE).store(fence, 0);
  }

  @ParameterizedTest
  @CsvSource({"MISSION, 'it has 0 items, not 10'", "FENCE, 'it has 0 items, not 12'"})
  void aListThatChangesAtThePromptIsNotFlownHoweverQuickTheAnswer(ItemList list, String words) {
    setUp(SimVehicle.Firmware.ARDUPILOT, Missions.PAPER);
    rig.operator.answers =
        question -> {
          link.fromStranger(list.count(1, 1, 0));
          return CompletableFuture.completedFuture(true);
        };

    assertThatThrownBy(rig::fly).hasMessageContaining(words);
    assertThat(link.orders()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aDifferentFenceIsReplacedOnlyOnTheOperatorsWordAndOurOwnIsLeft(SimVehicle.Firmware kind) {
    setUp(kind, Missions.PAPER);
    preloadFence(FAR_FENCE);
    Runnable upload =
        () -> new Preflight(rig.context, link.connect(), /* keepFence= */ false).upload();

    rig.operator.decline("fence");
    upload.run();
    assertThat(link.sim.stored(ItemList.FENCE)).hasSize(3);
    rig.operator.decline("nothing");
    upload.run();
    assertThat(link.sim.stored(ItemList.FENCE)).hasSize(12);
    upload.run();
    assertThat(rig.operator.asked).hasSize(2);
    assertThat(rig.operator.told).anyMatch(line -> line.contains("different fence, of 3 points"));
  }

  @ParameterizedTest
  @CsvSource({
    "PX4, 5001, 9, STOP, breaches it",
    "PX4, 5003, 20, STOP, breaches it",
    "PX4, 5003, 200, OK, keeps to it",
    "PX4, 5004, 15, STOP, breaches it",
    "ARDUPILOT, 5001, 9, WARN, not enforced"
  })
  void aKeptFenceIsCheckedAgainstTheRoute(
      SimVehicle.Firmware kind, int command, float size, String level, String words) {
    setUp(kind, Missions.PAPER);
    LatLon centre =
        command == MavItem.EXCLUSION_CIRCLE
            ? rig.context.hovers().get(2).position()
            : Missions.CENTRE;
    preloadFence(
        command == MavItem.FENCE_VERTEX ? TIGHT_FENCE : List.of(placed(command, size, centre)));
    int uploads = link.sent(MissionCount.class).size();

    Throwable stop = catchThrowable(() -> rig.run(flight -> flight.fly(/* keepFence= */ true, 0)));

    assertThat(rig.operator.check("Fence")).startsWith(level).contains(words);
    assertThat(stop != null).isEqualTo(level.equals("STOP"));
    assertThat(link.sent(MissionCount.class)).hasSize(stop == null ? uploads + 1 : uploads);
  }

  private static MavItem placed(int command, float size, LatLon at) {
    return new MavItem(
        command, MavItem.FRAME_SEA_LEVEL_INT, size, 0, 0, 0, at.latE7(), at.lonE7(), 0, true);
  }

  /** The rally point lies east of the last hover, or at the dock. */
  @ParameterizedTest
  @CsvSource({
    "PX4, RTL_TYPE, 0, 5, WARN, WOULD END", "PX4, RTL_TYPE, 0, 900, OK, none of its 1 rally point",
    "PX4, RTL_TYPE, 1, 900, STOP, WOULD END", "PX4, RTL_TYPE, 2, 5, WARN, back along the route",
    "ARDUPILOT, RALLY_INCL_HOME, 1, 5, WARN, WOULD END",
        "ARDUPILOT, RALLY_INCL_HOME, 0, 200, STOP, WOULD END",
    "ARDUPILOT, RALLY_INCL_HOME, 0, 900, OK, home"
  })
  void aRallyPointThatWouldEndTheMissionElsewhereIsNamed(
      SimVehicle.Firmware kind,
      String parameter,
      int value,
      double eastM,
      String level,
      String words) {
    setUp(kind, Missions.PAPER);
    link.sim.setParameter(parameter, value);
    LatLon rally =
        new LocalFrame(rig.context.hovers().get(5).position()).toLatLon(new Point(eastM, 0));
    new ItemStore(link.connect(), ItemList.RALLY)
        .store(List.of(placed(MavItem.RALLY_POINT, 0, rally)), 0);

    assertThat(catchThrowable(rig::fly) != null).isEqualTo(level.equals("STOP"));
    assertThat(rig.operator.check("Return to")).startsWith(level).contains(words, parameter);
  }

  @Test
  void aFenceThatPx4AcceptsAndDoesNotApplyIsReported() {
    setUp(SimVehicle.Firmware.PX4, Missions.paperWith("47.397742", "47.407742"));

    new Preflight(rig.context, link.connect(), /* keepFence= */ false).upload();

    assertThat(rig.operator.check("Fence"))
        .startsWith("WARN")
        .containsAnyOf("not applied", "will not enforce");
    assertThat(rig.operator.check("Mission")).startsWith("OK");
  }

  @Test
  void overMavlink1NoFenceIsSentSinceItWouldBeTakenForAMission() {
    setUp(SimVehicle.Firmware.ARDUPILOT, Missions.PAPER);
    link.sim.speakVersion1();

    rig.fly();

    assertThat(rig.operator.check("Fence")).contains("MAVLink 1 cannot carry one");
    assertThat(link.sent(MissionCount.class)).map(MissionCount::count).containsExactly(10);
  }
}
