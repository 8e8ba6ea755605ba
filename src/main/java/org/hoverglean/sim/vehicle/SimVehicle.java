package org.hoverglean.sim.vehicle;

import io.dronefleet.mavlink.common.AutopilotVersion;
import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavParamType;
import io.dronefleet.mavlink.common.MavResult;
import io.dronefleet.mavlink.common.MissionSetCurrent;
import io.dronefleet.mavlink.common.ParamRequestList;
import io.dronefleet.mavlink.common.ParamRequestRead;
import io.dronefleet.mavlink.common.ParamSet;
import io.dronefleet.mavlink.common.ParamValue;
import io.dronefleet.mavlink.common.RequestDataStream;
import io.dronefleet.mavlink.common.Timesync;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavType;
import java.util.List;
import java.util.function.Consumer;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.mission.Limits;
import org.hoverglean.mission.VehicleSpec;
import org.hoverglean.mission.Wind;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.check.RouteCheck;

/**
 * The simulated vehicle, whose system id is its number in the plan. It has no thread or socket:
 * frames go in, and time is stepped.
 */
public final class SimVehicle {
  public static final double STEP_SECONDS = 0.02;

  /**
   * A vehicle whose mission gives no endurance gets a battery that lasts this many of its flights.
   */
  private static final double DEFAULT_FLIGHTS = 2;

  private static final double WEST_DEG = 270;

  /** Which firmware to imitate. */
  public enum Firmware {
    PX4,
    ARDUPILOT
  }

  private final PayloadRouter router;
  private final SimBoard board;
  private final SimFirmware firmware;
  private final TelemetrySource telemetry;
  private final VehicleSpec spec;

  /** A vehicle on the sortie's dock, set up as an operator would for the plan's limits. */
  public SimVehicle(Firmware kind, Plan plan, Sortie sortie, long seed, Consumer<Frame> out) {
    router = new PayloadRouter(kind, sortie.vehicle(), out);
    board = new SimBoard(sortie.vehicle(), router::fromAutopilot);
    firmware =
        kind == Firmware.PX4
            ? new Px4Firmware(board, sortie.dock())
            : new ArduCopterFirmware(board, sortie.dock());
    Limits limits = plan.mission().limits();
    firmware.setReturnHeight(
        Math.max(
            Math.ceil(new RouteCheck(plan.mission(), sortie).lowestReturnAltitudeM()),
            Math.min(
                Math.floor(limits.ceilingM()),
                Math.max(Math.ceil(limits.floorM()), firmware.returnHeight()))));
    telemetry =
        new TelemetrySource(
            firmware,
            plan.vehicleOf(sortie)
                .enduranceSeconds()
                .orElse(DEFAULT_FLIGHTS * sortie.durationSeconds()),
            seed);
    spec = plan.vehicleOf(sortie);
    setWind(plan.mission().surroundings().wind());
    restart();
  }

  /**
   * Cycles the power, so in the air it falls. The mission, the fence and the parameters are kept.
   */
  public void restart() {
    board.restartClock();
    router.restart();
    firmware.restart();
    telemetry.restart();
  }

  /** Makes it speak MAVLink 1, as on a port that is set to it. */
  public void speakVersion1() {
    board.speak(1);
  }

  /** In place of the mission's. One without a direction comes from the west. */
  public void setWind(Wind wind) {
    double from = Math.toRadians(wind.fromDeg().orElse(WEST_DEG));
    firmware
        .navigator
        .body()
        .setWind(
            new Vector3(Math.sin(from), Math.cos(from), 0).times(-wind.speed()), spec.airSpeed());
    telemetry.setPowerRatio(wind.powerRatio(spec));
  }

  /** Restarts it with the habits of an earlier release. */
  public void imitate(int major, int minor) {
    firmware.imitate(major, minor);
    restart();
  }

  public void setParameter(String name, double value) {
    board.setParameter(name, value);
  }

  /** What it really holds. */
  public List<MavItem> stored(ItemList list) {
    return List.copyOf(firmware.lists().items(list));
  }

  public boolean isArmed() {
    return firmware.armed;
  }

  SimFirmware firmware() {
    return firmware;
  }

  /** Whether it is on a time-out that a ground station, which lives in real time, must beat. */
  boolean isWaitingOnGround() {
    return firmware.lists().isBusy() || (firmware.armed && firmware.navigator.isParked());
  }

  /** Whether it has booted, and is only waiting for its estimator. */
  boolean isSettling() {
    return !firmware.isBooting() && !firmware.isReady() && board.now() < 60;
  }

  /** Lets {@link #STEP_SECONDS} pass. */
  public void step() {
    board.advance((int) Math.round(1000 * STEP_SECONDS));
    router.step();
    firmware.step(STEP_SECONDS);
    telemetry.step(STEP_SECONDS);
  }

  /** Says where the frames of the payload's port go. */
  public void connectPayload(Consumer<Frame> payload) {
    router.connect(payload);
  }

  public void receiveFromPayload(Frame frame) {
    router.fromPayload(frame);
    frame.as(CommandLong.class).ifPresent(command -> receive(frame));
  }

  /** Takes a frame from the ground link. */
  public void receive(Frame frame) {
    firmware.heardVersion(frame.version());
    router.fromGround(frame);
    frame.message().ifPresent(message -> receive(frame, message));
  }

  private void receive(Frame frame, Object message) {
    firmware.lists().receive(new MissionServer.Client(frame.system(), frame.component()), message);
    if (message instanceof Timesync m && m.tc1() == 0) {
      board.send(Timesync.builder().tc1(1_000_000 * board.millis()).ts1(m.ts1()).build());
    } else if (message instanceof Heartbeat m && m.type().entry() == MavType.MAV_TYPE_GCS) {
      firmware.groundStationHeard();
    } else if (message instanceof CommandLong m && isForUs(m.targetSystem())) {
      acknowledge(m, frame);
    } else if (message instanceof MissionSetCurrent m && isForUs(m.targetSystem())) {
      firmware.setCurrentAsked(m.seq());
    } else if (message instanceof RequestDataStream m && isForUs(m.targetSystem())) {
      telemetry.streamAll(m.startStop() * m.reqMessageRate());
    } else if (message instanceof ParamRequestRead m && isForUs(m.targetSystem())) {
      sendParameter(m.paramId());
    } else if (message instanceof ParamRequestList m && isForUs(m.targetSystem())) {
      board.parameters().keySet().forEach(this::sendParameter);
    } else if (message instanceof ParamSet m && isForUs(m.targetSystem())) {
      set(m);
    }
  }

  private boolean isForUs(int targetSystem) {
    return targetSystem == board.system || targetSystem == 0;
  }

  private void acknowledge(CommandLong message, Frame frame) {
    MavCmd command = message.command().entry();
    MavResult result = command == null ? MavResult.MAV_RESULT_UNSUPPORTED : obey(command, message);
    board.send(
        CommandAck.builder()
            .command(message.command())
            .result(result)
            .targetSystem(frame.system())
            .targetComponent(frame.component())
            .build());
  }

  private MavResult obey(MavCmd command, CommandLong message) {
    return switch (command) {
      case MAV_CMD_SET_MESSAGE_INTERVAL ->
          result(
              telemetry.stream(
                  (int) message.param1(), message.param2() == 0 ? 1 : 1e6 / message.param2()));
      case MAV_CMD_REQUEST_MESSAGE -> result(telemetry.sendOnce((int) message.param1()));
      case MAV_CMD_REQUEST_AUTOPILOT_CAPABILITIES ->
          result(telemetry.sendOnce(Frame.idOf(AutopilotVersion.class)));
      case MAV_CMD_PREFLIGHT_REBOOT_SHUTDOWN -> {
        if (!firmware.armed) {
          restart();
        }
        yield result(!firmware.armed);
      }
      default -> firmware.command(command, message);
    };
  }

  private static MavResult result(boolean done) {
    return done ? MavResult.MAV_RESULT_ACCEPTED : MavResult.MAV_RESULT_DENIED;
  }

  private void set(ParamSet message) {
    Number old = board.parameters().get(message.paramId());
    if (old != null) {
      board.setParameter(
          message.paramId(), firmware.fromWire(message.paramValue(), old instanceof Integer));
      sendParameter(message.paramId());
    }
  }

  /** An unknown name gets no reply. */
  private void sendParameter(String name) {
    Number value = board.parameters().get(name);
    if (value != null) {
      board.send(
          ParamValue.builder()
              .paramId(name)
              .paramValue(firmware.toWire(value))
              .paramType(
                  value instanceof Integer
                      ? MavParamType.MAV_PARAM_TYPE_INT32
                      : MavParamType.MAV_PARAM_TYPE_REAL32)
              .paramCount(board.parameters().size())
              .paramIndex(List.copyOf(board.parameters().keySet()).indexOf(name))
              .build());
    }
  }
}
