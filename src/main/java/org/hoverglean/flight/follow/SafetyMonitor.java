package org.hoverglean.flight.follow;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.StatusMessage;
import org.hoverglean.mavlink.vehicle.Telemetry;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.airspace.Geofence;
import org.jspecify.annotations.Nullable;

/**
 * Raises an alert when a vehicle enters a zone, breaches a fence, holds where it should not, or has
 * landed and stays armed. It only watches. Each alert comes again only after its cause has passed.
 */
final class SafetyMonitor implements Telemetry.Listener {
  /** What is amiss, for the status line. */
  enum Standstill {
    NONE,
    HOLDING,
    LANDED
  }

  /** A vehicle must be this far back, so that GPS noise at an edge raises one alert. */
  private static final double CLEAR_M = 3;

  private static final double STILL_M = 3;
  private static final double STILL_HEIGHT_M = 1;
  private static final double ON_GROUND_M = 2.5;
  private static final double OVER_DOCK_M = 6;
  private static final double OUT_OF_MISSION_SECONDS = 5;

  /** PX4 crawls down the last metre, and has been seen to need over 10 s from there to disarm. */
  private static final double LANDED_SECONDS = 15;

  /** Longer than any turn at a waypoint. */
  private static final double PAUSE_SECONDS = 10;

  /** Both may wait above home before they descend. */
  private static final double OVER_DOCK_SECONDS = 25;

  private static final Pattern BREACH =
      Pattern.compile(
          "(?i)fence.*breached|breached.*fence|geofence violat(ed|ion(?! for))|^the vehicle is .*"
              + " the fence");

  private final SortieContext context;
  private final Telemetry telemetry;
  private final Geofence fence;
  private final Consumer<String> alert;
  private final LocalFrame frame;
  private boolean inZone;
  private boolean pastFence;
  private boolean saidBreach;
  private boolean flown;
  private Standstill standstill = Standstill.NONE;
  private @Nullable PositionFix stillSince;
  private @Nullable PositionFix levelSince;
  private double breachSaidAt = Double.NEGATIVE_INFINITY;

  SafetyMonitor(
      SortieContext context, Telemetry telemetry, Geofence fence, Consumer<String> alert) {
    this.context = context;
    this.telemetry = telemetry;
    this.fence = fence;
    this.alert = alert;
    frame = context.mission().frame();
  }

  Standstill standstill() {
    return standstill;
  }

  @Override
  public void said(StatusMessage remark) {
    if (BREACH.matcher(remark.text()).find()) {
      telemetry.fix().ifPresent(fix -> breachSaidAt = fix.seconds());
    }
  }

  @Override
  public void rebooted() {
    stillSince = null;
    levelSince = null;
    breachSaidAt = Double.NEGATIVE_INFINITY;
  }

  @Override
  public void moved(PositionFix fix) {
    if (!telemetry.isArmed()
        || fix.position().distanceTo(frame.origin()) > 10 * Field.MAX_WIDTH_M) {
      return;
    }
    Point at = frame.toLocal(fix.position());
    double clearance = context.mission().keepOuts().clearanceM(List.of(at, at));
    if (!inZone && clearance == 0) {
      alert.accept(
          format(
              "The vehicle has entered a keep-out zone at %s, in %s.",
              fix.position(), telemetry.modeName()));
    }
    inZone = clearance == 0 || (inZone && clearance < CLEAR_M);
    watchFence(fix, at);
    watchStandstill(fix, at);
  }

  private void watchFence(PositionFix fix, Point at) {
    boolean past = !fence.allows(at, at, pastFence ? CLEAR_M : 0);
    boolean said = telemetry.saysFenceBreached() || fix.seconds() - breachSaidAt < PAUSE_SECONDS;
    if ((past || said) && !pastFence && !saidBreach) {
      alert.accept(
          format(
              "The vehicle has breached %s at %s, %.0f m above home.",
              past ? "its fence" : "a fence of the autopilot's", fix.position(), fix.heightM()));
    }
    pastFence = past;
    saidBreach = said;
  }

  private void watchStandstill(PositionFix fix, Point at) {
    Mission mission = context.mission();
    double aboveGround =
        fix.heightM()
            + mission.groundM(frame.toLocal(context.sortie().dock()))
            - mission.groundM(at);
    flown |= aboveGround > ON_GROUND_M + STILL_HEIGHT_M;
    if (levelSince == null || Math.abs(fix.heightM() - levelSince.heightM()) > STILL_HEIGHT_M) {
      levelSince = fix;
    }
    // A holding vehicle wanders, and that must not raise the alert again.
    double stillM = standstill == Standstill.HOLDING ? 2 * STILL_M : STILL_M;
    if (stillSince == null
        || fix.position().distanceTo(stillSince.position()) > stillM
        || Math.abs(fix.heightM() - stillSince.heightM()) > stillM) {
      stillSince = fix;
    }
    double fromDock = fix.position().distanceTo(context.sortie().dock());
    // In a wind it may slide along the ground, so there only its height counts.
    boolean low =
        aboveGround
            < (context.sortie().moving()
                ? Math.min(ON_GROUND_M, mission.limits().floorM() - STILL_HEIGHT_M)
                : ON_GROUND_M);
    Standstill now =
        !flown
            ? Standstill.NONE
            : low
                ? (fix.seconds() - levelSince.seconds() > LANDED_SECONDS
                    ? Standstill.LANDED
                    : Standstill.NONE)
                : isOverdue(
                        fix.seconds() - stillSince.seconds(),
                        Math.min(
                            fromDock,
                            telemetry.home().map(fix.position()::distanceTo).orElse(fromDock)))
                    ? Standstill.HOLDING
                    : Standstill.NONE;
    if (now == Standstill.LANDED && standstill != now) {
      alert.accept(
          format(
              "The vehicle seems to have landed, %.0f m from the dock, but is STILL ARMED. Stay"
                  + " clear, and disarm it with the transmitter.",
              fromDock));
    } else if (now == Standstill.HOLDING && standstill != now) {
      alert.accept(
          format(
              "The vehicle is holding in %s, %.0f m from the dock and %.0f m up, and is not coming"
                  + " home. Use the transmitter before its battery runs out.",
              telemetry.modeName(), fromDock, fix.heightM()));
    }
    standstill = now;
  }

  private boolean isOverdue(double stillSeconds, double fromDockM) {
    return stillSeconds > OUT_OF_MISSION_SECONDS && stillSeconds > patienceSeconds(fromDockM);
  }

  private double patienceSeconds(double fromDockM) {
    if (telemetry.activity() == Autopilot.Activity.OTHER) {
      return OUT_OF_MISSION_SECONDS;
    }
    double usual = fromDockM < OVER_DOCK_M ? OVER_DOCK_SECONDS : PAUSE_SECONDS;
    LatLon place = requireNonNull(stillSince).position();
    // Its next item is named before it has moved off, so a hover is known by its place.
    List<Hover> near =
        context.hovers().stream()
            .filter(hover -> hover.positionAt(hover.shareAt(place)).distanceTo(place) < 3 * STILL_M)
            .toList();
    double holds =
        near.stream()
            .filter(hover -> !hover.isStretch())
            .mapToDouble(hover -> hover.holdSeconds() + PAUSE_SECONDS)
            .sum();
    // A slow stretch may cross the circle, turn, and cross it again.
    double crawl =
        near.stream()
            .flatMap(hover -> hover.stretch().stream())
            .mapToDouble(along -> 3 * STILL_M / along.speed())
            .max()
            .orElse(0);
    return usual + holds + crawl;
  }

  /** A change of mode starts a hold afresh, and a pilot's pause is no part of it. */
  void modeChanged() {
    stillSince = null;
  }
}
