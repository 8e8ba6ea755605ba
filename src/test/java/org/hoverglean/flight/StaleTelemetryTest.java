package org.hoverglean.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MissionCount;
import io.dronefleet.mavlink.common.MissionSetCurrent;
import io.dronefleet.mavlink.common.Timesync;
import io.dronefleet.mavlink.minimal.Heartbeat;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.hoverglean.flight.follow.FlightOutcome;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Pilot;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Flights in which one kind of message is missing or late, while the link seems to be up. */
class StaleTelemetryTest {
  private static final CommandLong POSITION_MODE = Pilot.command(MavCmd.MAV_CMD_DO_SET_MODE, 1, 3);
  private static final CommandLong ARM = Pilot.command(MavCmd.MAV_CMD_COMPONENT_ARM_DISARM, 1);

  @TempDir Path folder;
  private VirtualLink link;
  private FlightRig rig;

  @BeforeEach
  void setUp() {
    use(SimVehicle.Firmware.PX4, Missions.plan(Missions.LORA), "paper");
  }

  private void use(SimVehicle.Firmware kind, Plan plan, String name) {
    link = new VirtualLink(kind, plan, 1);
    rig = new FlightRig(link, plan, folder.resolve(name));
  }

  private static Predicate<Frame> is(Class<?> message) {
    return frame -> frame.messageId() == Frame.idOf(message);
  }

  private void lose(Class<?> message, double seconds) {
    link.down.dropIf = is(message);
    link.after(seconds, () -> link.down.dropIf = frame -> false);
  }

  private boolean isAtFirstHover() {
    return rig.operator.phase.startsWith("at hover 1/");
  }

  private void atTheWord(Runnable action) {
    link.when(() -> !rig.operator.asked.isEmpty(), action);
  }

  @Test
  void aReturnWaitsForTheHeartbeatThatShowsThePilot() {
    link.when(
        this::isAtFirstHover,
        () -> {
          lose(Heartbeat.class, 12);
          link.fromStranger(POSITION_MODE);
          link.after(8, () -> rig.operator.wantsReturn = true);
          link.after(25, () -> rig.stop = true);
        });

    rig.fly();

    assertThat(link.orders()).containsExactly(MavCmd.MAV_CMD_MISSION_START);
  }

  @Test
  void aReturnGoesOutOnceAHeartbeatShowsTheMission() {
    link.when(
        this::isAtFirstHover,
        () -> {
          lose(Heartbeat.class, 12);
          link.after(8, () -> rig.operator.wantsReturn = true);
          link.after(25, () -> rig.stop = true);
        });

    rig.fly();

    assertThat(rig.operator.told).anyMatch(line -> line.contains("the vehicle is returning"));
  }

  @Test
  void noHoldIsCutShortWhileThePilotMayHaveTheVehicle() {
    use(SimVehicle.Firmware.PX4, Missions.best(Missions.DISTINCT), "best");
    link.when(
        () -> rig.operator.phase.startsWith("to hover 1/"), () -> lose(Heartbeat.class, 1000));
    link.when(this::isAtFirstHover, () -> link.fromStranger(POSITION_MODE));
    link.after(150, () -> rig.stop = true);

    rig.fly();

    assertThat(link.sent(MissionSetCurrent.class)).isEmpty();
  }

  @Test
  void aTakeoverThatEndsWithinOneOfOurWaitsStillCounts() {
    use(SimVehicle.Firmware.PX4, Missions.best(Missions.DISTINCT), "best");
    // The link is also timed now and then. This is the question before leaving a hover.
    link.when(
        () ->
            rig.operator.phase.startsWith("at hover")
                && link.sent.get(link.sent.size() - 1).as(Timesync.class).isPresent(),
        () -> {
          lose(Timesync.class, 1.4);
          link.fromStranger(POSITION_MODE);
          link.fromStranger(Pilot.command(MavCmd.MAV_CMD_REQUEST_MESSAGE, 0));
          link.fromStranger(Pilot.resume(Autopilot.PX4));
          link.fromStranger(Pilot.command(MavCmd.MAV_CMD_REQUEST_MESSAGE, 0));
          link.after(30, () -> rig.stop = true);
        });
    link.up.latencySeconds = 0.1;

    rig.fly();

    assertThat(rig.operator.told).anyMatch(line -> line.contains("sends no more commands"));
    assertThat(link.sent(MissionSetCurrent.class)).isEmpty();
  }

  @Test
  void anUploadIsNotBegunAgainOnceThePilotHasArmed() {
    link.up.dropIf = is(MissionCount.class);
    link.when(
        () -> !link.sent(MissionCount.class).isEmpty(),
        () -> {
          link.fromStranger(ARM);
          link.after(1.1, link.sent::clear);
        });

    assertThatThrownBy(rig::fly).hasMessageContaining("The vehicle is armed");

    assertThat(link.sent(MissionCount.class)).isEmpty();
  }

  @Test
  void aVehicleThatWasArmedUnseenDuringThePromptIsNotStarted() {
    CompletableFuture<Boolean> word = new CompletableFuture<>();
    rig.operator.answers = question -> word;
    atTheWord(
        () -> {
          lose(Heartbeat.class, 8);
          link.fromStranger(POSITION_MODE);
          link.fromStranger(ARM);
          link.after(5, () -> word.complete(true));
        });

    assertThatThrownBy(rig::fly).hasMessageContaining("It is armed");

    assertThat(link.orders()).isEmpty();
  }

  @Test
  void withEveryAcknowledgementLostTheStartGoesByTheHeartbeats() {
    use(SimVehicle.Firmware.ARDUPILOT, Missions.plan(Missions.LORA), "copter");
    atTheWord(() -> lose(CommandAck.class, 60));
    link.when(rig.inPhase("climbing"), () -> rig.stop = true);

    assertThat(rig.fly()).isEqualTo(FlightOutcome.STOPPED);
    assertThat(rig.operator.told).noneMatch(line -> line.contains("no more commands"));
  }

  @Test
  void aMissionThatThePilotStartsBeforeWeDoIsNotOursToCommand() {
    use(SimVehicle.Firmware.ARDUPILOT, Missions.plan(Missions.LORA), "copter");
    atTheWord(() -> link.up.dropIf = is(CommandLong.class));
    link.when(
        () -> !link.orders().isEmpty(),
        () -> Pilot.start(Autopilot.ARDUCOPTER).forEach(link::fromStranger));
    link.when(rig.inPhase("climbing"), () -> rig.stop = true);

    rig.fly();

    assertThat(link.orders()).containsOnly(MavCmd.MAV_CMD_DO_SET_MODE);
    assertThat(rig.operator.told).anyMatch(line -> line.contains("no more commands"));
  }

  @Test
  void aLateDisarmedHeartbeatBeforeAnOutageDoesNotCloseTheRecord() {
    link.when(
        () -> !rig.operator.phase.isEmpty(),
        () -> {
          link.overhear(
              link.emitted.stream().filter(is(Heartbeat.class)).findFirst().orElseThrow());
          link.outage(10);
        });

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
  }

  @Test
  void aVehicleWhoseHeartbeatsNeverComeBackIsGivenUp() {
    link.when(this::isAtFirstHover, () -> lose(Heartbeat.class, 5000));

    assertThat(rig.fly()).isEqualTo(FlightOutcome.LINK_LOST);
  }

  @Test
  void aFallIsNoLandingEvenIfTheNextPositionIsOnTheGround() {
    link.when(
        this::isAtFirstHover,
        () -> {
          link.sim.restart();
          lose(Heartbeat.class, 3.5);
        });

    assertThat(rig.fly()).isEqualTo(FlightOutcome.DISARMED_ALOFT);
    assertThat(rig.operator.told).anyMatch(line -> line.matches(".*last seen.* \\d\\d m above.*"));
  }

  @Test
  void aLandingInAnOutageIsNoFallEvenIfTheNextPositionIsLate() {
    link.when(rig.inPhase("Return"), () -> link.down.dropIf = frame -> true);
    link.when(
        () -> rig.operator.phase.equals("Return") && !link.sim.isArmed(),
        () -> lose(GlobalPositionInt.class, 10));

    assertThat(rig.fly()).isEqualTo(FlightOutcome.COMPLETE);
  }

  @Test
  void aRestartWhileItWaitsForItsTurnCallsTheStartOff() {
    atTheWord(() -> link.after(15, link.sim::restart));

    assertThat(rig.run(flight -> flight.fly(false, 30))).isEqualTo(FlightOutcome.NOT_STARTED);
  }

  @Test
  void aClockThatStopsWhileItWaitsForItsTurnCallsTheStartOff() {
    atTheWord(() -> lose(GlobalPositionInt.class, 5000));

    assertThat(rig.run(flight -> flight.fly(false, 30))).isEqualTo(FlightOutcome.NOT_STARTED);
  }
}
