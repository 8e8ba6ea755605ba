package org.hoverglean.mavlink.vehicle;

import static org.hoverglean.Text.format;

import io.dronefleet.mavlink.common.AutopilotVersion;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MissionSetCurrent;
import io.dronefleet.mavlink.minimal.Heartbeat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.autopilot.MotionSettings;
import org.hoverglean.mavlink.autopilot.VehicleSettings;
import org.hoverglean.mavlink.protocol.CommandTransaction;
import org.hoverglean.mavlink.protocol.MavCommand;
import org.hoverglean.mavlink.protocol.ParameterRead;
import org.hoverglean.mavlink.protocol.ProtocolPeer;
import org.hoverglean.mavlink.protocol.RoundTripTimer;
import org.hoverglean.mavlink.protocol.Transaction;
import org.hoverglean.mavlink.wire.Frame;

/**
 * One vehicle on a link. Every call that waits keeps its telemetry and listeners up to date, so one
 * thread can do everything in plain sequence.
 */
public final class Vehicle implements ProtocolPeer {
  private static final double ORDER_PATIENCE_SECONDS = 10;

  /** A refusal's reason may come before or after it. */
  private static final double REASON_DELAY_SECONDS = 1.5;

  private static final double ECHO_SECONDS = 0.15;
  private static final double UPGRADE_SECONDS = 3;
  private static final double ECHO_PATIENCE_SECONDS = 6;

  /** Telemetry older than this is not to be trusted. */
  public static final double STALE_SECONDS = 3;

  /** Something else on the aircraft, such as a payload, that must be served during every wait. */
  public interface PumpedTask {
    /** Called every few milliseconds. */
    void tick();

    /** Takes each frame of the vehicle's system, from any of its components. */
    default void heard(Frame frame) {}
  }

  private final GroundStation station;
  private final List<PumpedTask> tasks = new ArrayList<>();
  private final int system;
  private final int component;
  private final Telemetry telemetry;
  private final StreamKeeper streams;
  private final EchoTimer echo;
  private final RoundTripTimer roundTrip = new RoundTripTimer();
  private final LossMeter loss = new LossMeter();
  private final Set<Integer> otherAircraft = new TreeSet<>();
  private final WarningLog warnings = new WarningLog(this::now);
  private double heardAt;
  private double heartbeatAt;

  Vehicle(GroundStation station, Frame first, Telemetry telemetry) {
    this.station = station;
    this.telemetry = telemetry;
    system = first.system();
    component = first.component();
    heardAt = station.now();
    heartbeatAt = heardAt;
    station.speak(first.version());
    echo = new EchoTimer(this);
    streams = new StreamKeeper(this, telemetry.autopilot());
    telemetry.addListener(warnings);
  }

  /**
   * Waits a few milliseconds for one frame, and returns it if it is from this vehicle's autopilot.
   */
  public Optional<Frame> pump() {
    streams.tick();
    echo.tick();
    tasks.forEach(PumpedTask::tick);
    Frame frame = station.pump().orElse(null);
    if (frame == null) {
      return Optional.empty();
    }
    if (frame.system() != system
        && frame.as(Heartbeat.class).filter(Telemetry::isFromAutopilot).isPresent()) {
      otherAircraft.add(frame.system());
    }
    if (frame.system() == system) {
      tasks.forEach(task -> task.heard(frame));
    }
    if (frame.system() != system || frame.component() != component) {
      return Optional.empty();
    }
    loss.count(frame.sequence(), silentSeconds());
    heardAt = now();
    boolean heartbeat = frame.messageId() == Frame.idOf(Heartbeat.class);
    heartbeatAt = heartbeat ? heardAt : heartbeatAt;
    if (frame.version() > station.version() || heartbeat) {
      station.speak(frame.version());
    }

    streams.heard(frame);
    echo.heard(frame);
    telemetry.accept(frame);
    return Optional.of(frame);
  }

  /** Waits until a condition holds or the time is up, and says whether it holds. */
  public boolean await(BooleanSupplier condition, double seconds) {
    double deadline = now() + seconds;
    while (!condition.getAsBoolean()) {
      if (now() >= deadline) {
        return false;
      }
      pump();
    }
    return true;
  }

  public void addTask(PumpedTask task) {
    tasks.add(task);
  }

  public void pause(double seconds) {
    await(() -> false, seconds);
  }

  /** Runs an exchange to its end. */
  <T> T run(Transaction<T> exchange) {
    for (exchange.tick(); exchange.outcome().isEmpty(); ) {
      pump().ifPresent(exchange::receive);
      if (exchange.outcome().isEmpty()) {
        exchange.tick();
      }
    }
    return exchange.outcome().orElseThrow();
  }

  /**
   * Gives an order, and repeats it until it is answered or {@code obeyed} holds. No copy goes out
   * while the mode is unknown, since the pilot may have the vehicle.
   */
  public CommandTransaction.Answer order(MavCommand order, BooleanSupplier obeyed) {
    ProtocolPeer guarded =
        new GuardedPeer(this, message -> isModeKnown() && !obeyed.getAsBoolean());
    return run(new CommandTransaction(guarded, order, obeyed, ORDER_PATIENCE_SECONDS));
  }

  /** Sends the vehicle straight to an item of its mission. Nothing answers but the telemetry. */
  public void makeCurrent(int item) {
    send(
        MissionSetCurrent.builder()
            .targetSystem(system)
            .targetComponent(component)
            .seq(item)
            .build());
  }

  /** Whether one question, whose answer can be told from any other's, is answered in time. */
  public boolean ping(double patienceSeconds) {
    long stamp = echo.ask();
    return await(() -> !echo.isOutstanding(stamp), patienceSeconds);
  }

  /** Whether it speaks MAVLink 2, once it has had time to take up our offer of that. */
  public boolean awaitMavlink2() {
    return await(() -> mavlinkVersion() == 2, UPGRADE_SECONDS + roundTrip.timeout());
  }

  /** Measures the round trip, so that the first time-outs fit the link. */
  public void timeLink() {
    await(
        () -> {
          echo.askEvery(ECHO_SECONDS);
          return echo.answers() >= 2;
        },
        ECHO_PATIENCE_SECONDS);
  }

  /** Asks for the firmware's version. */
  public Optional<String> readFirmwareVersion() {
    BooleanSupplier known = () -> telemetry.firmwareVersion().isPresent();
    MavCommand ask = MavCommand.sendOnce(AutopilotVersion.class);
    for (int tries = 0; tries < 4 && !known.getAsBoolean(); tries++) {
      if (run(new CommandTransaction(this, ask, () -> false, Math.max(1, 2 * roundTrip.timeout())))
          == CommandTransaction.Answer.REFUSED) {
        ask = MavCommand.of(MavCmd.MAV_CMD_REQUEST_AUTOPILOT_CAPABILITIES, 1);
      }
      await(known, roundTrip.timeout());
    }
    return telemetry.firmwareVersion();
  }

  public VehicleSettings readSettings() {
    Autopilot autopilot = telemetry.autopilot();
    return autopilot.settings(
        run(new ParameterRead(this, autopilot.parameters(telemetry.release()))));
  }

  public MotionSettings readMotionSettings() {
    Autopilot autopilot = telemetry.autopilot();
    return autopilot.motionSettings(run(new ParameterRead(this, autopilot.motionParameters())));
  }

  /**
   * Asks the autopilot what stops it flying, and returns a sentence with its warnings since a time.
   */
  public String askReasons(double since) {
    // PX4 gives a reason when it arises, which may have been before we listened.
    for (int ask = 0; ask < 2; ask++) {
      send(MavCommand.of(MavCmd.MAV_CMD_RUN_PREARM_CHECKS, 0).message(this, ask));
      pause(REASON_DELAY_SECONDS / 2 + roundTrip.timeout());
    }
    List<String> reasons = warningsSince(since);
    return reasons.isEmpty()
        ? "It gave no reason."
        : "It says: " + String.join("; ", reasons) + ".";
  }

  /** The autopilot's warnings since a time of {@link #now}, each once. */
  public List<String> warningsSince(double since) {
    return warnings.since(since);
  }

  /** The measured state of the link, in words. */
  public String linkQuality() {
    String timing =
        roundTrip.seconds().isPresent()
            ? format(", round trip %.0f ms", 1000 * roundTrip.seconds().getAsDouble())
            : "";
    String silence = isSilent() ? format(", silent for %.0f s", silentSeconds()) : "";
    return format(
        "%.0f %% loss of the vehicle's frames, %.0f %% of ours sent again%s%s",
        100 * loss.lostShare(), 100 * roundTrip.repeatedShare(), timing, silence);
  }

  public double lostShare() {
    return loss.lostShare();
  }

  /** Whether it has not been heard for so long that its telemetry is stale. */
  public boolean isSilent() {
    return silentSeconds() > STALE_SECONDS;
  }

  /** Only a heartbeat gives the mode and the arming, however many other frames come. */
  public boolean isModeKnown() {
    return heartbeatAgeSeconds() <= STALE_SECONDS;
  }

  public double heartbeatAgeSeconds() {
    return now() - heartbeatAt;
  }

  public double silentSeconds() {
    return now() - heardAt;
  }

  /** The system ids of other autopilots that have been heard on the link. */
  public Set<Integer> otherAircraft() {
    return Collections.unmodifiableSet(otherAircraft);
  }

  public int mavlinkVersion() {
    return station.version();
  }

  public Telemetry telemetry() {
    return telemetry;
  }

  @Override
  public double now() {
    return station.now();
  }

  @Override
  public void send(Object message) {
    station.send(message);
  }

  @Override
  public int system() {
    return system;
  }

  @Override
  public int component() {
    return component;
  }

  @Override
  public boolean isForUs(int targetSystem, int targetComponent) {
    return (targetSystem == 0 || targetSystem == station.system())
        && (targetComponent == 0 || targetComponent == GroundStation.COMPONENT);
  }

  @Override
  public RoundTripTimer roundTrip() {
    return roundTrip;
  }
}
