package org.hoverglean.flight.follow;

import static org.hoverglean.Text.format;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.hoverglean.flight.collect.Collector;
import org.hoverglean.flight.collect.HoverItems;
import org.hoverglean.flight.collect.ReadingLedger;
import org.hoverglean.flight.operator.FlightStatus;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.flight.operator.StoredMission;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.Telemetry;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.plan.HoverWords;
import org.hoverglean.plan.airspace.Geofence;
import org.hoverglean.store.FlightRecorder;

/**
 * Follows a vehicle from arming to disarming. It orders a return at the operator's request, and
 * leaves out what is no longer needed, but only until someone else has changed the mode or the
 * mission.
 */
public final class FlightSupervisor {
  /**
   * Past the sortie's whole duration by this much, a silent vehicle is not coming back on the link.
   */
  private static final double EXTRA_PATIENCE_SECONDS = 60;

  private static final double OVER_HOME_M = 5;

  private final SortieContext context;
  private final Vehicle vehicle;
  private final Telemetry telemetry;
  private final Collector collector;
  private final ReadingLedger ledger;
  private final EarlyDeparture departure;
  private final Optional<RouteShortener> shortener;
  private final DisarmDetector disarming;
  private final SafetyMonitor safety;
  private final Optional<ReturnCommand> homeward;
  private final Supplier<HoverItems> hoverItems;

  private final OptionalInt missionSize;
  private boolean commanding;

  private boolean returning;
  private String mode;
  private boolean linkDown;

  private double startSeconds = Double.NaN;

  /**
   * {@code commanded} is the mission that we stored and started. Without one, it gives no order.
   */
  public FlightSupervisor(
      SortieContext context,
      Vehicle vehicle,
      Collector collector,
      Supplier<HoverItems> hoverItems,
      ReadingLedger ledger,
      Optional<StoredMission> commanded) {
    this.context = context;
    this.vehicle = vehicle;
    this.collector = collector;
    this.hoverItems = hoverItems;
    this.ledger = ledger;
    CommandTiming timing = new CommandTiming(vehicle);
    departure = new EarlyDeparture(context, vehicle, timing, collector, ledger, commanded);
    // A fleet is kept apart by its planned routes and times.
    shortener =
        commanded
            .filter(unused -> context.sortie().moving() && !context.mission().isFleet())
            .map(stored -> new RouteShortener(context, vehicle, timing, ledger, stored));
    commanding = commanded.isPresent();
    telemetry = vehicle.telemetry();
    missionSize = telemetry.missionSize();
    mode = telemetry.modeName();
    disarming = new DisarmDetector(vehicle);
    homeward =
        commanded.map(
            stored ->
                new ReturnCommand(
                    context, vehicle, stored, timing, departure, shortener, ledger::log));
    safety =
        new SafetyMonitor(
            context,
            telemetry,
            commanded.map(StoredMission::fence).orElse(Geofence.NONE),
            text -> ledger.log(FlightRecorder.ALERT + text));
  }

  /** Follows the flight to its end. {@code chore} runs between frames. */
  public FlightOutcome follow(Runnable chore) {
    // As a listener, so that a takeover is noted even if it ends within one of our waits.
    Telemetry.Listener modes =
        new Telemetry.Listener() {
          @Override
          public void beat() {
            noteMode();
          }

          @Override
          public void moved(PositionFix fix) {
            noteMission();
          }
        };
    telemetry.addListener(modes);
    telemetry.addListener(safety);
    try {
      return followUntilDisarmed(chore);
    } finally {
      telemetry.removeListener(modes);
      telemetry.removeListener(safety);
    }
  }

  private FlightOutcome followUntilDisarmed(Runnable chore) {
    while (!disarming.isOver()) {
      vehicle.pump();
      noteLink();
      if (context.operator().takeReturnRequest()) {
        orderReturn();
      }
      homeward.ifPresent(order -> order.pursue(() -> commanding));
      shortener.ifPresent(route -> route.shortenIfDue(this::mayShorten));
      departure.leaveIfDone(hoverItems.get(), this::mayShorten);
      chore.run();
      context.operator().show(status());
      telemetry.fix().ifPresent(fix -> ledger.checkDownloads(fix.seconds(), collector));
      if (vehicle.heartbeatAgeSeconds()
          > context.sortie().durationSeconds() + EXTRA_PATIENCE_SECONDS) {
        telemetry.fix().ifPresent(this::logLastSeen);
        return FlightOutcome.LINK_LOST;
      }
    }
    Optional<PositionFix> fall = disarming.fall();
    fall.ifPresent(this::logLastSeen);
    collector.drain();
    if (fall.isPresent()) {
      return FlightOutcome.DISARMED_ALOFT;
    }
    return ledger.progress().isComplete() ? FlightOutcome.COMPLETE : FlightOutcome.INCOMPLETE;
  }

  private void logLastSeen(PositionFix fix) {
    ledger.log(
        format(
            "The vehicle was last seen at %s, %.0f m above home.", fix.position(), fix.heightM()));
  }

  /** Whether the vehicle has left the ground. */
  public boolean hasFlown() {
    return disarming.hasFlown() || ledger.lastEpoch() > 0;
  }

  private void noteMode() {
    if (mode.equals(telemetry.modeName()) || !telemetry.isArmed()) {
      return;
    }
    mode = telemetry.modeName();
    safety.modeChanged();
    boolean ours =
        telemetry.activity() == Autopilot.Activity.RETURN
            && (isReturnOrdered()
                || departure.isSkippingToTheEnd()
                || (!context.sortie().moving()
                    && !hoverItems.get().hasHoverAfter(telemetry.currentItem())));
    // Neither we nor the mission ever end a return, so that was someone else.
    boolean resumed = returning && telemetry.activity() == Autopilot.Activity.MISSION;
    returning = telemetry.activity() == Autopilot.Activity.RETURN;
    if (commanding && (resumed || (!ours && telemetry.activity() != Autopilot.Activity.MISSION))) {
      commanding = false;
      ledger.log(
          "The pilot or a failsafe changed the mode to "
              + mode
              + ". hoverglean sends no more commands, and keeps recording.");
    } else {
      ledger.log("The mode is now " + mode + ".");
    }
  }

  /**
   * Our item numbers could lead anywhere in another mission. One of the same size goes unnoticed.
   */
  private void noteMission() {
    if (commanding
        && missionSize.isPresent()
        && telemetry.missionSize().isPresent()
        && !missionSize.equals(telemetry.missionSize())) {
      commanding = false;
      ledger.log(
          "Another ground station has changed the vehicle's mission. hoverglean sends no more"
              + " commands, and keeps recording.");
    }
  }

  private void noteLink() {
    boolean silent = vehicle.isSilent();
    if (silent != linkDown) {
      linkDown = silent;
      ledger.log(
          silent
              ? "The link is lost. hoverglean keeps listening for the vehicle."
              : "The link is back.");
    }
  }

  private void orderReturn() {
    if (!commanding) {
      ledger.log(
          "No return was commanded: hoverglean is not in control of this flight. Use the"
              + " transmitter or your ground station.");
    } else if (linkDown) {
      // By the time the link is back the pilot may have taken over, unseen by us.
      ledger.log(
          "No return was commanded: the link is down. Use the transmitter, or ask again when it is"
              + " back.");
    } else {
      homeward.orElseThrow().request();
    }
  }

  private boolean isReturnOrdered() {
    return homeward.filter(ReturnCommand::isActive).isPresent();
  }

  private boolean mayShorten() {
    return commanding && !isReturnOrdered();
  }

  private FlightStatus status() {
    Optional<PositionFix> fix = telemetry.fix();
    double seconds = fix.map(PositionFix::seconds).orElse(Double.NaN);
    startSeconds = Double.isNaN(startSeconds) ? seconds : startSeconds;
    return new FlightStatus(
        seconds > startSeconds ? seconds - startSeconds : 0,
        phase(),
        fix.map(PositionFix::heightM).orElse(0.0),
        fix.map(PositionFix::speed).orElse(0.0),
        telemetry.batteryPercent(),
        ledger.record().readings(),
        context.plan().mission().sensors().records().isPresent(),
        ledger.record().sensorsHeard(),
        vehicle.lostShare(),
        vehicle.silentSeconds(),
        collector.openHover() == HoverItems.NO_HOVER ? 0 : collector.openHover() + 1,
        commanding);
  }

  private String phase() {
    int hover = hoverItems.get().hoverAt(telemetry.currentItem());
    if (hover != HoverItems.NO_HOVER && hover == collector.openHover()) {
      return (context.hovers().get(hover).isStretch() ? "on " : "at ") + name(hover);
    }
    if (safety.standstill() == SafetyMonitor.Standstill.LANDED) {
      return "LANDED, STILL ARMED";
    }
    if (telemetry.activity() != Autopilot.Activity.MISSION) {
      return mode;
    }
    if (safety.standstill() == SafetyMonitor.Standstill.HOLDING) {
      return "HOLDING";
    }
    if (shortener.filter(RouteShortener::isCuttingHome).isPresent()) {
      return "returning";
    }
    if (hover != HoverItems.NO_HOVER) {
      return "to " + name(hover);
    }
    int next = hoverItems.get().hoverAfter(telemetry.currentItem());
    if (next == HoverItems.NO_HOVER) {
      return isLanding() ? "landing" : "returning";
    }
    return next == 0 ? "climbing" : "to " + name(next);
  }

  private String name(int hover) {
    return format(
        "%s %d/%d",
        HoverWords.of(context.hovers().get(hover)).brief(), hover + 1, context.hovers().size());
  }

  /** Told by place, since the mission may be another ground station's. */
  private boolean isLanding() {
    return context.sortie().moving()
        && telemetry
            .fix()
            .filter(
                fix ->
                    fix.heightM() < context.mission().limits().floorM() - 1
                        && fix.position()
                                .distanceTo(telemetry.home().orElse(context.sortie().dock()))
                            < OVER_HOME_M)
            .isPresent();
  }
}
