package org.hoverglean.flight.collect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.dronefleet.mavlink.common.MissionCurrent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hoverglean.flight.Flight;
import org.hoverglean.flight.follow.FlightOutcome;
import org.hoverglean.formats.plan.SortieItems;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.store.StoredFlight;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.MovingPlans;
import org.hoverglean.testing.Pilot;
import org.hoverglean.testing.TrueTrack;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole flights that listen on the move, with a radio that hoverglean drives. */
@LongCampaign
class MovingCollectionTest {
  @TempDir Path folder;
  private Plan plan = MovingPlans.along(Missions.mission(Missions.LORA), MovingPlans.LOOP);
  private VirtualLink link;
  private FlightRig rig;

  private void setUp(SimVehicle.Firmware kind) {
    link = new VirtualLink(kind, plan, 1);
    rig = new FlightRig(link, plan, folder);
  }

  private List<Epoch> epochsOf(int stretch) {
    try (StoredFlight stored = new StoredFlight(rig.folder)) {
      return stored.epochs().stream().filter(epoch -> epoch.hover() == stretch).toList();
    }
  }

  @ParameterizedTest
  @EnumSource
  void itListensThroughoutAndPlacesEachReading(SimVehicle.Firmware kind) {
    setUp(kind);
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    TrueTrack.assertListenedThroughout(rig, 0.98);
    new TrueTrack(link).assertPlacesReadings(rig, 120, 0.5);
    long logged =
        rig.operator.told.stream()
            .filter(line -> line.matches("Leg .*readings? in.*"))
            .mapToLong(line -> Long.parseLong(line.split(" ", -1)[4]))
            .sum();
    assertThat(logged).isEqualTo(rig.report().readings());
  }

  @Test
  void withoutAcknowledgementsTheDiskStillKeepsUp() {
    Mission mission = Missions.mission(Missions.PAPER);
    Hover stretch = MovingPlans.along(mission, MovingPlans.LOOP).hovers().get(1);
    Hover fixed =
        Missions.plan(Missions.PAPER)
            .hovers()
            .get(0)
            .along(stretch.stretch().orElseThrow(), mission.radio(), /* acknowledged= */ false, 14);
    assertThat(fixed.rounds().slots() * fixed.rounds().slotSeconds() * 5.5)
        .isBetween(stretch.radiusM() / 2, stretch.radiusM());
  }

  @Test
  void theTrackMakesUpForItemsThatAreLost() {
    setUp(SimVehicle.Firmware.ARDUPILOT);
    link.when(
        rig.inPhase("on leg 2/6"),
        () -> link.down.dropIf = frame -> frame.messageId() == Frame.idOf(MissionCurrent.class));
    link.when(
        () -> rig.operator.told.stream().anyMatch(line -> line.startsWith("Leg 4 ")),
        () -> link.down.dropIf = frame -> false);
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    TrueTrack.assertListenedThroughout(rig, 0.98);
  }

  @Test
  void aLostLinkLeavesAGapAndSaysSo() {
    setUp(SimVehicle.Firmware.PX4);
    link.when(rig.inPhase("on leg 3/6"), () -> link.after(8, () -> link.outage(12)));
    assertThat(rig.fly()).isEqualTo(FlightOutcome.INCOMPLETE);
    assertThat(rig.operator.told).anyMatch(line -> line.contains("the beacons wait"));
    List<Epoch> parts = epochsOf(3);
    assertThat(parts).hasSize(2);
    assertThat((parts.get(1).fromShare() - parts.get(0).toShare()) * 76)
        .isCloseTo(12 * 3, within(3.0));
    assertThat(Epoch.listenedShare(epochsOf(4))).isOne();
  }

  @Test
  void aPilotWhoTakesOverEndsTheListeningUntilTheMissionGoesOn() {
    setUp(SimVehicle.Firmware.PX4);
    link.when(
        rig.inPhase("on leg 3/6"),
        () -> {
          link.after(8, () -> link.fromStranger(Pilot.hold(Autopilot.PX4)));
          link.after(28, () -> link.fromStranger(Pilot.resume(Autopilot.PX4)));
        });
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    List<Epoch> parts = epochsOf(3);
    assertThat(parts).hasSize(2);
    assertThat(parts.get(1).openedSeconds() - parts.get(0).closedSeconds())
        .isCloseTo(20, within(1.5));
  }

  @Test
  void aWatchedMissionWithOtherItemsAndAHoverWhereAStretchEndsIsServed() {
    plan =
        MovingPlans.along(
            plan.mission(),
            List.of(
                new MovingPlans.Mark(40, 0, 28, 5),
                new MovingPlans.Mark(40, 0, 28, 0),
                new MovingPlans.Mark(0, 40, 28, 5),
                new MovingPlans.Mark(40, 0, 28, 4),
                new MovingPlans.Mark(0, 0, 10, 5)));
    setUp(SimVehicle.Firmware.PX4);
    List<MavItem> items = new ArrayList<>(SortieItems.of(plan, plan.sortie(1), Autopilot.PX4));
    items.add(1, MavItem.groundSpeed(7));
    link.after(
        80,
        () -> {
          link.fromStranger(ItemList.MISSION.count(1, 1, items.size()));
          IntStream.range(0, items.size())
              .forEach(seq -> link.fromStranger(items.get(seq).message().seq(seq).build()));
        });
    link.after(90, () -> Pilot.start(Autopilot.PX4).forEach(link::fromStranger));
    assertThat(rig.run(Flight::watch)).isEqualTo(FlightOutcome.COMPLETE);
    assertThat(IntStream.rangeClosed(1, 5).mapToObj(this::epochsOf))
        .allMatch(epochs -> epochs.size() == 1);
    new TrueTrack(link).assertPlacesReadings(rig, 30, 0.5);
  }

  @Test
  void aUsedUpDutyCycleLeavesTheRestUnserved() {
    plan =
        MovingPlans.along(
            Missions.mission(
                Missions.loraWith(
                    "24 B",
                    "24 B\n  wake_up: 1 s",
                    "region: EU868",
                    "region: EU868\n  frequency: 868.9 MHz")),
            MovingPlans.LOOP);
    setUp(SimVehicle.Firmware.PX4);
    assertThat(rig.fly()).isEqualTo(FlightOutcome.INCOMPLETE);
    assertThat(rig.operator.told).anyMatch(line -> line.contains("duty cycle is used up"));
    assertThat(Epoch.listenedShare(epochsOf(1))).isOne();
    assertThat(Epoch.listenedShare(epochsOf(4))).isZero();
  }
}
