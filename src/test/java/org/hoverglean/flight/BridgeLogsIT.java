package org.hoverglean.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dronefleet.mavlink.common.Tunnel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hoverglean.flight.collect.BridgeDrain;
import org.hoverglean.flight.collect.RadioPayload;
import org.hoverglean.flight.follow.FlightOutcome;
import org.hoverglean.gateway.bridge.TunnelMessages;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.records.LogAccess;
import org.hoverglean.gateway.records.LoggedRecord;
import org.hoverglean.mavlink.wire.FrameEncoder;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.store.StoredFlight;
import org.hoverglean.store.StoredLogs;
import org.hoverglean.testing.BridgeSim;
import org.hoverglean.testing.DatabaseRows;
import org.hoverglean.testing.FieldLoggers;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.LoggerSites;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Flights in which the real C bridge, with its flash and the site's key, drains the real C loggers.
 */
class BridgeLogsIT {
  private static final Instant START = Instant.parse("2026-06-01T00:00:00Z");
  private static final String TWO_WEEKS = LoggerSites.threeWith("2 d", "14 d");

  @TempDir Path folder;
  private Plan plan = Missions.best(TWO_WEEKS);
  private final HeldRecords held = new HeldRecords();
  private final List<LoggedRecord> records = new ArrayList<>();
  private Instant day = START;
  private FieldLoggers loggers;
  private VirtualLink link;
  private BridgeSim bridge;
  private FlightRig rig;

  private void arrive(Object... options) throws Exception {
    loggers = new FieldLoggers(plan.mission(), folder.resolve("field"));
    link = new VirtualLink(SimVehicle.Firmware.PX4, plan, 1);
    bridge =
        new BridgeSim(
            link,
            loggers.options(
                day,
                Stream.concat(
                        Stream.of("--flash", 262_144, "--memory", 4000), Arrays.stream(options))
                    .toArray()));
    runAgain();
  }

  private void runAgain() {
    rig =
        new FlightRig(
            link,
            plan,
            1,
            folder.resolve("" + day.getEpochSecond()),
            new LogAccess(FieldLoggers.key(), held, LogAccess.WHOLE_FLIGHT_SECONDS));
    rig.payload = new RadioPayload.Tunnelled();
    InstantSource time = () -> day.plusMillis(Math.round(1000 * link.now()));
    rig.clock = time.withZone(ZoneOffset.UTC);
    try (FlightRecorder record = rig.openRecord()) {
      record.set(
          FlightFact.CURSOR, record.get(FlightFact.CURSOR).orElse(day.getEpochSecond() + " 0 0"));
    }
  }

  @AfterEach
  void stop() {
    bridge.close();
  }

  /** Takes the flight into the site. */
  private void assertAllCame() throws IOException {
    try (StoredFlight stored = new StoredFlight(rig.folder)) {
      stored.logs().forEachRecord(records::add);
      held.addAll(stored.logs().held());
      assertThat(stored.logs().gaps()).isEmpty();
      for (StoredLogs.DatedContact dated : stored.logs().contacts()) {
        assertDates(dated);
      }
    }
    loggers.assertAllCame(records, day);
    assertThat(rig.report().sensorsHeard()).isEqualTo(3);
    assertThat(bridge.held()).isZero();
  }

  /** A contact gives the true time of the newest record of its start. */
  private void assertDates(StoredLogs.DatedContact dated) throws IOException {
    Contact contact = dated.contact();
    List<FieldLoggers.Measured> truth = loggers.truth();
    records.stream()
        .filter(
            record ->
                record.log().equals(contact.log())
                    && record.boot() == contact.boot()
                    && record.number() == contact.next() - 1)
        .forEach(
            record ->
                assertThat(truth)
                    .anyMatch(
                        each ->
                            each.sensor() == record.log().sensor()
                                && each.number() == record.number()
                                && Math.abs(
                                        (double)
                                                    (dated.time().toEpochMilli()
                                                        - contact.ticksMs()
                                                        + record.ticksMs())
                                                / 1000
                                            - each.unixSeconds())
                                    < 2));
  }

  private void cutTheLinkAloft() {
    link.when(rig.inPhase("climbing"), () -> link.outage(plan.totalSeconds() + 30));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hovering", "moving"})
  void withTheLinkDownItDrainsAloneAndTheNextVisitFetchesOnlyWhatIsNew(String listening)
      throws Exception {
    plan = Missions.best("listen: " + listening + "\n" + TWO_WEEKS);
    arrive("--uplink-loss", 0.1);
    cutTheLinkAloft();
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertAllCame();
    assertThat(rig.operator.check("Bridge memory")).startsWith("OK").contains("of flash");
    long frames = bridge.logged();

    bridge.close();
    day = day.plus(Duration.ofDays(1));
    arrive();
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertAllCame();
    assertThat(bridge.logged()).isLessThanOrEqualTo(15).isLessThan(frames / 2);
    try (StoredFlight stored = new StoredFlight(rig.folder)) {
      assertThat(stored.logs().marks()).hasSize(3);
    }
  }

  @Test
  void afterRestartsOfItselfAndOfALoggerItGoesOnWithTheLinkDown() throws Exception {
    plan = Missions.best(LoggerSites.threeWith("2 d", "40 d"));
    arrive("--waiting", 14 * 86_400);
    cutTheLinkAloft();
    link.when(rig.inPhase("climbing"), () -> bridge.order("cut 0 2500"));
    link.when(
        () ->
            link.sim.isArmed()
                && bridge.emitted.stream().filter(frame -> frame.sequence() == 0).count() > 1,
        () -> link.after(4, () -> bridge.order("restart 7 1")));
    rig.fly();
    assertAllCame();
    assertThat(bridge.emitted).filteredOn(frame -> frame.sequence() == 0).hasSizeGreaterThan(1);
    assertThat(rig.operator.told).noneMatch(line -> line.contains("lost the readings"));
  }

  @Test
  void aRunThatEndsInADrainAndAChangeOfBatteryLoseNothing() throws Exception {
    arrive();
    link.when(
        () -> link.sim.isArmed() && bridge.logged() - bridge.held() >= 6, () -> rig.stop = true);
    assertThat(rig.fly()).isEqualTo(FlightOutcome.STOPPED);
    while (link.sim.isArmed()) {
      link.receive(1);
    }
    link.sim.restart();
    bridge.cyclePower();
    link.connect().pause(15);
    runAgain();
    rig.drain();
    assertAllCame();
  }

  @Test
  void ordersThatAreReplayedChangedOrUnsealedFreeNothingAndStopNothing() throws Exception {
    arrive();
    List<byte[]> tape = new ArrayList<>();
    link.up.dropIf =
        frame -> {
          frame
              .as(Tunnel.class)
              .ifPresent(
                  tunnel -> tape.add(Arrays.copyOf(tunnel.payload(), tunnel.payloadLength())));
          return false;
        };
    rig.fly();
    assertAllCame();
    List<byte[]> earlier = List.copyOf(tape);
    bridge.close();
    day = day.plus(Duration.ofDays(7));
    arrive();
    cutTheLinkAloft();
    link.when(rig.inPhase("climbing"), () -> meddle(earlier, 0));
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertAllCame();
  }

  /**
   * Sends an earlier flight's orders, as they were, without their tags, and with this flight's id.
   */
  private void meddle(List<byte[]> orders, int turn) {
    byte[] order = orders.get(turn / 3 % Math.min(10, orders.size())).clone();
    order[0] &= (byte) (turn % 3 == 1 ? ~0x20 : ~0);
    if (turn % 3 == 2) {
      ByteBuffer.wrap(order)
          .order(ByteOrder.LITTLE_ENDIAN)
          .put(0, (byte) (turn % 2 == 0 ? 0x11 : 0x31))
          .putInt(5, (int) bridge.flight())
          .putInt(9, (int) bridge.head());
    }
    bridge.feed(new FrameEncoder(200, 190).encode(TunnelMessages.toBridge(0, order), 2));
    if (link.sim.isArmed()) {
      link.after(0.2, () -> meddle(orders, turn + 1));
    }
  }

  @Test
  void answersThatAreChangedOnTheWayAreAskedForAgain() throws Exception {
    loggers = new FieldLoggers(plan.mission(), folder.resolve("field"));
    link = new VirtualLink(SimVehicle.Firmware.PX4, plan, 1);
    SplittableRandom random = new SplittableRandom(1);
    FrameEncoder encoder = new FrameEncoder(1, 25);
    bridge =
        new BridgeSim(
            link,
            SimVehicle.STEP_SECONDS,
            frame ->
                link.sim.receiveFromPayload(
                    frame
                        .as(Tunnel.class)
                        .filter(unused -> random.nextInt(4) == 0)
                        .map(
                            tunnel -> {
                              byte[] payload = tunnel.payload().clone();
                              payload[random.nextInt(tunnel.payloadLength())] ^= 4;
                              return encoder.encode(
                                  Tunnel.builder()
                                      .targetSystem(tunnel.targetSystem())
                                      .targetComponent(tunnel.targetComponent())
                                      .payloadType(tunnel.payloadType())
                                      .payloadLength(tunnel.payloadLength())
                                      .payload(payload)
                                      .build(),
                                  2);
                            })
                        .orElse(frame)),
            List.of(loggers.options(day)));
    link.sim.connectPayload(bridge::feed);
    runAgain();
    rig.fly();
    assertAllCame();
    assertThat(rig.operator.told).noneMatch(line -> line.contains("damaged"));
  }

  @Test
  void aFlightWhoseFolderIsLostCanBeThrownAway() throws Exception {
    arrive();
    link.when(rig.inPhase("climbing"), () -> link.outage(plan.totalSeconds() + 100));
    assertThat(rig.fly()).isEqualTo(FlightOutcome.LINK_LOST);
    bridge.cyclePower();
    day = day.plusSeconds(1);
    runAgain();
    assertThatThrownBy(rig::fly).hasMessageContainingAll("from another flight", "--discard");
    try (FlightRecorder record = rig.openRecord()) {
      BridgeDrain.discard(rig.context, Optional.of(link.connect()), rig.payload, record);
    }
    runAgain();
    rig.fly();
    assertAllCame();
  }

  @Test
  void aReleasedBridgeStopsAtTheChecklist() throws Exception {
    link = new VirtualLink(SimVehicle.Firmware.PX4, plan, 1);
    bridge = new BridgeSim(link, BridgeSim.Build.RELEASED, "--count", 0);
    runAgain();
    assertThatThrownBy(rig::fly)
        .hasMessageContainingAll("too old", "KEYS=FILE", "Nothing was uploaded");
  }

  @Test
  void aBridgeWithKeyAndFlashServesAMissionWithoutEitherThroughARestart() throws Exception {
    plan = Missions.plan(Missions.LORA);
    link = new VirtualLink(SimVehicle.Firmware.PX4, plan, 1);
    bridge = new BridgeSim(link, "--key", FieldLoggers.KEY, "--flash", 65_536);
    runAgain();
    cutTheLinkAloft();
    link.when(rig.inPhase("climbing"), () -> bridge.order("cut 0 3000"));
    rig.fly();
    assertThat(DatabaseRows.uplinks(rig.folder.path()))
        .isEqualTo(bridge.logged())
        .isGreaterThan(100);
    assertThat(rig.report().hovers()).allMatch(hover -> hover.slots() > 0);
    assertThat(rig.operator.told).noneMatch(line -> line.contains("lost the readings"));
  }

  @Test
  void aKeyAloneTagsTheReadingsOfReleasedSensors() throws Exception {
    plan = Missions.plan(Missions.LORA.replaceFirst("(?m)^sensors:", "sensors:\n  keys: site.key"));
    link = new VirtualLink(SimVehicle.Firmware.PX4, plan, 1);
    bridge = new BridgeSim(link, "--key", FieldLoggers.KEY);
    runAgain();
    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
    assertThat(DatabaseRows.uplinks(rig.folder.path()))
        .isEqualTo(bridge.logged())
        .isGreaterThan(100);
    assertThat(bridge.emitted.stream().flatMap(frame -> TunnelMessages.fromBridge(frame).stream()))
        .anyMatch(payload -> payload[0] == 0x3A)
        .noneMatch(payload -> payload[0] == 0x1A);
  }
}
