package org.hoverglean.mavlink.vehicle;

import static org.hoverglean.Text.format;

import io.dronefleet.mavlink.common.AutopilotVersion;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.GpsRawInt;
import io.dronefleet.mavlink.common.HomePosition;
import io.dronefleet.mavlink.common.MissionCurrent;
import io.dronefleet.mavlink.common.MissionState;
import io.dronefleet.mavlink.common.SysStatus;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import io.dronefleet.mavlink.minimal.MavType;
import io.dronefleet.mavlink.util.EnumValue;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.wire.Frame;
import org.jspecify.annotations.Nullable;

/** The latest that one vehicle has said of itself. It is fed frames, live or from a log. */
public final class Telemetry {
  /** Told of changes as frames bring them. */
  public interface Listener {
    default void moved(PositionFix fix) {}

    default void said(StatusMessage remark) {}

    /** A heartbeat has brought the mode, changed or not. */
    default void beat() {}

    /** The vehicle's clock has started again. */
    default void rebooted() {}
  }

  private static final int ARMED_BIT = 128;
  private static final int STATE_STANDBY = 3;
  private static final int GPS_3D_FIX = 3;
  private static final int FENCE_BIT = 1 << 20;

  /** No link holds a frame back this long, so a clock that far behind has restarted. */
  private static final double REBOOT_SECONDS = 10;

  private final Autopilot autopilot;
  private final StatusMessageReader remarks;
  private final List<Listener> listeners = new CopyOnWriteArrayList<>();
  private Heartbeat heartbeat;
  private @Nullable PositionFix fix;
  private @Nullable MissionCurrent mission;
  private @Nullable SysStatus status;
  private @Nullable GpsRawInt gps;
  private @Nullable HomePosition home;
  private @Nullable AutopilotVersion version;
  private @Nullable Boolean ready;
  private long itemReports;

  public Telemetry(Autopilot autopilot, Heartbeat first) {
    this.autopilot = autopilot;
    remarks = new StatusMessageReader(autopilot);
    heartbeat = first;
  }

  /** Whether a heartbeat is an autopilot's, and not a gimbal's, a radio's or a ground station's. */
  static boolean isFromAutopilot(Heartbeat heartbeat) {
    return heartbeat.autopilot().entry() != MavAutopilot.MAV_AUTOPILOT_INVALID
        && !Arrays.asList(
                MavType.MAV_TYPE_GCS,
                MavType.MAV_TYPE_GIMBAL,
                MavType.MAV_TYPE_CAMERA,
                MavType.MAV_TYPE_ONBOARD_CONTROLLER,
                MavType.MAV_TYPE_ADSB,
                MavType.MAV_TYPE_ANTENNA_TRACKER)
            .contains(heartbeat.type().entry());
  }

  public void addListener(Listener listener) {
    listeners.add(listener);
  }

  public void removeListener(Listener listener) {
    listeners.remove(listener);
  }

  /** Takes a frame from this vehicle's autopilot. */
  public void accept(Frame frame) {
    frame.as(Heartbeat.class).ifPresent(this::beat);
    frame.as(MissionCurrent.class).ifPresent(this::progressed);
    frame.as(SysStatus.class).ifPresent(message -> status = message);
    frame.as(GpsRawInt.class).ifPresent(message -> gps = message);
    frame.as(HomePosition.class).ifPresent(message -> home = message);
    frame.as(AutopilotVersion.class).ifPresent(message -> version = message);
    autopilot.readiness(frame).ifPresent(isReady -> ready = isReady);
    frame.as(GlobalPositionInt.class).flatMap(PositionFix::of).ifPresent(this::moved);
    remarks.read(frame).forEach(remark -> listeners.forEach(listener -> listener.said(remark)));
  }

  private void beat(Heartbeat next) {
    heartbeat = next;
    listeners.forEach(Listener::beat);
  }

  private void progressed(MissionCurrent next) {
    mission = next;
    itemReports++;
  }

  private void moved(PositionFix next) {
    if (fix != null && next.seconds() <= fix.seconds()) {
      if (next.seconds() > fix.seconds() - REBOOT_SECONDS) {
        return;
      }
      listeners.forEach(Listener::rebooted);
    }
    fix = next;
    listeners.forEach(listener -> listener.moved(next));
  }

  public Autopilot autopilot() {
    return autopilot;
  }

  public EnumValue<MavType> airframe() {
    return heartbeat.type();
  }

  public boolean isArmed() {
    return (heartbeat.baseMode().value() & ARMED_BIT) != 0;
  }

  public boolean isBooting() {
    return heartbeat.systemStatus().value() < STATE_STANDBY;
  }

  public Autopilot.Activity activity() {
    return autopilot.activity(heartbeat.customMode());
  }

  public long customMode() {
    return heartbeat.customMode();
  }

  public String modeName() {
    return autopilot.modeName(heartbeat.customMode());
  }

  /** Whether the autopilot says that it is not ready for a mission. Silence is not a no. */
  public boolean saysNotReady() {
    return Boolean.FALSE.equals(ready);
  }

  /** Whether the GPS says that it has no 3D fix. */
  public boolean saysNoGpsFix() {
    return gps != null && gps.fixType().value() < GPS_3D_FIX;
  }

  /** Whether the autopilot holds a mission that it has judged it cannot fly. */
  public boolean saysMissionInvalid() {
    return mission != null
        && mission.missionState().entry() == MissionState.MISSION_STATE_NO_MISSION;
  }

  /** PX4 before 1.17 leaves it unknown, and MAVLink 1 has no room for it. */
  public boolean givesMissionState() {
    return mission != null && mission.missionState().value() != 0;
  }

  /** Whether the autopilot says that it is past a fence. PX4 says so only in a warning. */
  public boolean saysFenceBreached() {
    return status != null
        && (status.onboardControlSensorsEnabled().value()
                & ~status.onboardControlSensorsHealth().value()
                & FENCE_BIT)
            != 0;
  }

  public Optional<PositionFix> fix() {
    return Optional.ofNullable(fix);
  }

  public Optional<LatLon> home() {
    return Optional.ofNullable(home)
        .flatMap(message -> LatLon.fromE7(message.latitude(), message.longitude()));
  }

  /** The mission item that is being flown, or -1. */
  public int currentItem() {
    return mission == null ? -1 : mission.seq();
  }

  /** How often it has named its current item, so that a fresh report can be waited for. */
  public long itemReports() {
    return itemReports;
  }

  /** By the autopilot's own way of counting. Empty if it does not say, or has no mission. */
  public OptionalInt missionSize() {
    return mission == null || mission.total() == 0 || mission.total() == 0xFFFF
        ? OptionalInt.empty()
        : OptionalInt.of(mission.total());
  }

  public OptionalInt satellites() {
    return gps == null || gps.satellitesVisible() == 0xFF
        ? OptionalInt.empty()
        : OptionalInt.of(gps.satellitesVisible());
  }

  public OptionalInt batteryPercent() {
    return status == null || status.batteryRemaining() < 0
        ? OptionalInt.empty()
        : OptionalInt.of(status.batteryRemaining());
  }

  /** Such as 0x0110 for 1.16. */
  OptionalInt release() {
    return version == null
        ? OptionalInt.empty()
        : OptionalInt.of((int) (version.flightSwVersion() >> 16));
  }

  /** What tells this board from any other, if it gives that. */
  Optional<String> serialNumber() {
    return Optional.ofNullable(version)
        .map(
            own ->
                own.uid().toString(16)
                    + HexFormat.of().formatHex(Objects.requireNonNullElse(own.uid2(), new byte[0])))
        .filter(serial -> !serial.matches("0*"));
  }

  /** Such as {@code 1.17.0} or {@code 4.7.0-dev}. */
  public Optional<String> firmwareVersion() {
    return Optional.ofNullable(version)
        .map(AutopilotVersion::flightSwVersion)
        .map(
            v ->
                format(
                    "%d.%d.%d%s",
                    v >> 24 & 0xFF,
                    v >> 16 & 0xFF,
                    v >> 8 & 0xFF,
                    releaseSuffix((int) (v & 0xFF))));
  }

  private static String releaseSuffix(int type) {
    return type == 0xFF ? "" : List.of("-dev", "-alpha", "-beta", "-rc").get(type / 64);
  }
}
