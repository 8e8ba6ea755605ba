package org.hoverglean.mavlink.vehicle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.dronefleet.mavlink.common.MavMissionResult;
import io.dronefleet.mavlink.common.MissionAck;
import io.dronefleet.mavlink.common.MissionCount;
import io.dronefleet.mavlink.common.MissionItemInt;
import io.dronefleet.mavlink.common.MissionRequestInt;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavModeFlag;
import io.dronefleet.mavlink.minimal.MavType;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hoverglean.FailureException;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.mavlink.protocol.TransferOutcome;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.mavlink.wire.FrameEncoder;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.LinkFaults;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Uploads to both simulated autopilots, over links with every fault that a radio has. */
class ItemStoreTest {
  private static final int ITEMS = 150;

  private VirtualLink link;
  private Vehicle vehicle;
  private List<MavItem> items;

  private void connect(SimVehicle.Firmware kind, long seed, Consumer<LinkFaults> faults) {
    link = new VirtualLink(kind, Missions.paperPlan(), seed);
    link.bothWays(faults);
    vehicle = link.connect();
    items = Missions.items(vehicle.telemetry().autopilot(), ITEMS, 1);
  }

  private void connect(SimVehicle.Firmware kind) {
    connect(kind, 1, faults -> {});
  }

  private int reserved() {
    return vehicle.telemetry().autopilot().reservedItems(Missions.CENTRE).size();
  }

  private void store(List<MavItem> list) {
    new ItemStore(vehicle, ItemList.MISSION).store(list, reserved());
  }

  /** Looks inside the vehicle, and does not use the comparison that is under test. */
  private void storeAndVerify() {
    store(items);
    Function<MavItem, String> essence =
        item -> item.command() + " " + item.latE7() + " " + item.lonE7() + " " + item.param1();
    assertThat(link.sim.stored(ItemList.MISSION).stream().map(essence))
        .containsExactlyElementsOf(items.stream().map(essence).toList());
  }

  private BooleanSupplier hasSentItem(int seq) {
    return () ->
        link.sent.stream()
            .skip(Math.max(0, link.sent.size() - 20))
            .anyMatch(frame -> isItem(frame, seq));
  }

  private static boolean isItem(Frame frame, int seq) {
    return frame.as(MissionItemInt.class).filter(item -> item.seq() == seq).isPresent();
  }

  private static boolean isAck(Frame frame, int result) {
    return frame.as(MissionAck.class).filter(ack -> ack.type().value() == result).isPresent();
  }

  @ParameterizedTest
  @EnumSource
  void onACleanLinkEachItemIsSentOnce(SimVehicle.Firmware kind) {
    connect(kind);

    storeAndVerify();

    assertThat(link.sent(MissionItemInt.class)).hasSize(ITEMS);
    assertThat(link.sent(MissionCount.class)).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource
  @LongCampaign
  void aFifthLostEachWaySucceedsTwoHundredTimesInTwoHundred(SimVehicle.Firmware kind) {
    IntStream.range(0, 200)
        .parallel()
        .forEach(
            seed -> {
              ItemStoreTest run = new ItemStoreTest();
              run.connect(kind, seed, faults -> faults.loss = 0.2);
              run.storeAndVerify();
            });
  }

  @ParameterizedTest
  @EnumSource
  @LongCampaign
  void duplicatesReorderingAndBurstsAreSurvived(SimVehicle.Firmware kind) {
    for (int seed = 0; seed < 15; seed++) {
      connect(
          kind,
          seed,
          faults -> {
            faults.loss = 0.05;
            faults.duplicates = 0.15;
            faults.heldBack = 0.15;
            faults.bursts = 0.002;
          });

      storeAndVerify();
    }
  }

  @ParameterizedTest
  @EnumSource
  @LongCampaign
  void atAnyLossSuccessIsTrueAndFailureNamesTheItemAndTheLoss(SimVehicle.Firmware kind) {
    int failures = 0;
    for (int seed = 0; seed < 40; seed++) {
      connect(kind, seed, faults -> {});
      store(Missions.items(vehicle.telemetry().autopilot(), 12, 2));
      items = Missions.items(vehicle.telemetry().autopilot(), 12, 1);
      double loss = 0.4 + 0.015 * seed;
      link.bothWays(faults -> faults.loss = loss);
      try {
        storeAndVerify();
      } catch (FailureException e) {
        assertThat(e.getMessage()).containsPattern("item \\d+").containsPattern("\\d+ % loss");
        failures++;
      }
    }
    assertThat(failures).isBetween(5, 35);
  }

  @ParameterizedTest
  @EnumSource
  void aSlowRoundTripIsLearnedAndNotFlooded(SimVehicle.Firmware kind) {
    connect(kind, 1, faults -> faults.latencySeconds = 0.3);

    storeAndVerify();

    assertThat(link.sent(MissionItemInt.class)).hasSize(ITEMS);
    assertThat(link.sent(MissionRequestInt.class)).hasSize(ITEMS);
    assertThat(vehicle.roundTrip().seconds().orElseThrow()).isCloseTo(0.6, within(0.02));
  }

  @ParameterizedTest
  @EnumSource
  void aLinkThatTurnsSlowIsLearnedAgain(SimVehicle.Firmware kind) {
    connect(kind);
    link.when(hasSentItem(20), () -> link.bothWays(faults -> faults.latencySeconds = 0.3));

    storeAndVerify();

    assertThat(link.sent(MissionItemInt.class)).hasSizeLessThan(ITEMS + 25);
  }

  @ParameterizedTest
  @EnumSource
  void noAcknowledgementIsNeeded(SimVehicle.Firmware kind) {
    connect(kind);
    link.down.dropIf = frame -> frame.as(MissionAck.class).isPresent();

    storeAndVerify();

    assertThat(link.sent(MissionCount.class)).hasSize(1);
  }

  @Test
  void arduCoptersErrorAfterARepeatedLastItemIsNoFailure() {
    connect(SimVehicle.Firmware.ARDUPILOT);
    link.down.dropIf = frame -> isAck(frame, TransferOutcome.ACCEPTED);

    storeAndVerify();

    assertThat(link.emitted).anyMatch(frame -> isAck(frame, TransferOutcome.ERROR));
    assertThat(link.sent(MissionCount.class)).hasSize(1);
  }

  @Test
  void anAcceptedWithTheOldMissionStillLoadedIsCaught() {
    connect(SimVehicle.Firmware.PX4);
    store(Missions.items(Autopilot.PX4, ITEMS, 2));
    link.up.dropIf = frame -> isItem(frame, ITEMS - 1);
    link.when(
        () ->
            link.sent(MissionItemInt.class).stream().filter(item -> item.seq() == ITEMS - 1).count()
                > 1,
        () -> {
          link.overhear(
              new FrameEncoder(1, 1)
                  .encode(
                      ItemList.MISSION.ack(255, 190, MavMissionResult.MAV_MISSION_ACCEPTED), 2));
          link.after(6, () -> link.up.dropIf = frame -> false);
        });

    storeAndVerify();

    assertThat(link.sent(MissionCount.class)).hasSize(3);
  }

  @Test
  void anOldMissionOfAnotherLengthIsNotReadBack() {
    connect(SimVehicle.Firmware.PX4);
    store(items);
    items = Missions.items(Autopilot.PX4, 20, 2);
    link.sent.clear();
    link.up.dropIf = frame -> isItem(frame, 19) && link.sent(MissionCount.class).size() == 1;

    storeAndVerify();

    assertThat(link.sent(MissionCount.class)).hasSize(2);
    assertThat(link.sent(MissionRequestInt.class)).hasSize(20);
  }

  @ParameterizedTest
  @EnumSource
  void aRebootInMidUploadStartsItAgain(SimVehicle.Firmware kind) {
    connect(kind);
    link.when(hasSentItem(60), link.sim::restart);

    storeAndVerify();

    assertThat(link.sent(MissionCount.class)).hasSizeGreaterThan(1);
  }

  @Test
  void noSpaceFromABootingArduCopterIsWaitedOut() {
    connect(SimVehicle.Firmware.ARDUPILOT);
    vehicle.pause(10);
    link.sim.restart();

    storeAndVerify();

    assertThat(link.emitted).anyMatch(frame -> isAck(frame, TransferOutcome.NO_SPACE));
  }

  @ParameterizedTest
  @EnumSource
  void aMissionOverCapacityIsRefusedAndLeavesTheOldOne(SimVehicle.Firmware kind) {
    connect(kind);
    storeAndVerify();

    assertThatThrownBy(() -> store(Missions.items(vehicle.telemetry().autopilot(), 700, 1)))
        .hasMessageContaining("no room for a mission of 700 items")
        .hasMessageNotContaining("DO NOT FLY");
    assertThat(link.sim.stored(ItemList.MISSION)).hasSize(ITEMS);
  }

  @ParameterizedTest
  @CsvSource({"PX4, false", "ARDUPILOT, true"})
  void aBrokenUploadSaysLoudlyWhereItCanLeaveAMix(SimVehicle.Firmware kind, boolean mixes) {
    connect(kind);
    store(Missions.items(vehicle.telemetry().autopilot(), ITEMS, 2));
    List<MavItem> old = link.sim.stored(ItemList.MISSION);
    link.up.dropIf = frame -> isItem(frame, 77);

    assertThatThrownBy(() -> store(items))
        .hasMessageContaining("at item 77")
        .satisfies(e -> assertThat(e.getMessage().contains("DO NOT FLY")).isEqualTo(mixes));
    assertThat(link.sim.stored(ItemList.MISSION).equals(old)).isNotEqualTo(mixes);
  }

  @Test
  void anItemThatArduCopterRefusesIsNamed() {
    connect(SimVehicle.Firmware.ARDUPILOT);
    items.set(
        ITEMS - 1,
        new MavItem(
            MavItem.RETURN_TO_LAUNCH,
            MavItem.FRAME_NO_POSITION,
            0,
            0,
            0,
            Float.NaN,
            0,
            0,
            0,
            true));

    assertThatThrownBy(() -> store(items))
        .hasMessageContainingAll("refused at item 149 (INVALID_PARAM4)", "DO NOT FLY");
  }

  @Test
  void anItemThatIsStoredDifferentlyIsNamed() {
    connect(SimVehicle.Firmware.ARDUPILOT);
    items.set(9, MavItem.waypoint(Missions.CENTRE, 20, 70_000));

    assertThatThrownBy(() -> store(items)).hasMessageContaining("item 9 has parameters 4464.0");
  }

  @ParameterizedTest
  @EnumSource
  void aGimbalAndAnotherGroundStationDoNotDisturbIt(SimVehicle.Firmware kind) {
    connect(kind);
    vehicle.pause(5);
    link.fromStranger(ItemList.MISSION.count(1, 1, 5));
    FrameEncoder gimbal = new FrameEncoder(1, 154);
    for (int i = 0; i < 400; i++) {
      link.after(
          0.03 * i,
          () -> {
            link.overhear(
                gimbal.encode(
                    ItemList.MISSION.ack(255, 190, MavMissionResult.MAV_MISSION_NO_SPACE), 2));
            link.overhear(
                gimbal.encode(
                    Heartbeat.builder()
                        .type(MavType.MAV_TYPE_GIMBAL)
                        .baseMode(MavModeFlag.MAV_MODE_FLAG_SAFETY_ARMED)
                        .build(),
                    2));
          });
    }
    link.when(hasSentItem(30), () -> link.fromStranger(ItemList.MISSION.count(1, 1, 5)));

    storeAndVerify();

    assertThat(link.sent(MissionItemInt.class)).hasSize(ITEMS);
  }

  @ParameterizedTest
  @EnumSource
  void aVehicleThatSpeaksMavlink1IsAnsweredInIt(SimVehicle.Firmware kind) {
    link = new VirtualLink(kind);
    link.sim.speakVersion1();
    vehicle = link.connect();
    items = Missions.items(vehicle.telemetry().autopilot(), 10, 1);

    storeAndVerify();

    assertThat(link.sent)
        .filteredOn(frame -> frame.version() == 2)
        .as("offers of version 2")
        .hasSizeGreaterThan(1)
        .allMatch(frame -> frame.as(Heartbeat.class).isPresent());
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 0, 0, position",
    "0, 0.02, 0, 0, altitude",
    "0, 0, 1, 0, parameters",
    "0, 0, 0, -1, frame 5"
  })
  void theSmallestChangeThatWouldBeFlownIsADifference(
      int lat, float altitude, int hold, int frame, String words) {
    MavItem meant = MavItem.waypoint(Missions.CENTRE, 30, 12);
    MavItem read =
        new MavItem(
            meant.command(),
            meant.frame() + frame,
            meant.param1() + hold,
            0,
            0,
            0,
            meant.latE7() + lat,
            meant.lonE7(),
            meant.altitudeM() + altitude,
            true);

    assertThat(meant.differenceFrom(read).orElseThrow()).startsWith(words);
  }
}
