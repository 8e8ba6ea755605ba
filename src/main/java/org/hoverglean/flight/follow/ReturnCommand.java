package org.hoverglean.flight.follow;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.flight.operator.StoredMission;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.protocol.MavCommand;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.Telemetry;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.plan.LocalPosition;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.airspace.WaysHome;
import org.hoverglean.plan.check.RouteCheck;
import org.hoverglean.route.Kinematics;

/**
 * Sends a vehicle home by a way that is clear: by the autopilot's own return where that is, and
 * otherwise by making a stored way home current.
 *
 * <p>The vehicle flies straight to that from wherever the message finds it. So a way is ordered
 * only if it is clear from all the route that the vehicle could reach meanwhile. Until one is, the
 * mission goes on, for a few seconds as a rule. All times are on the vehicle's clock.
 */
final class ReturnCommand {
  /** For the age of the last position, and the autopilot's own delay. */
  private static final double REACTION_SECONDS = 1.5;

  /** The life of a message on a link that has not just answered. */
  private static final double UNTIMED_SECONDS = 5;

  private static final double RETRY_SECONDS = 0.4;
  private static final double CONFIRM_SECONDS = 3;
  private static final int MOST_SENDS = 5;
  private static final double AT_DOCK_M = 15;

  /** Of the vehicle's speed. A last leg that is no slower is as good as a return. */
  private static final double SLANT_SPEED_SHARE = 0.8;

  private final SortieContext context;
  private final Vehicle vehicle;
  private final Telemetry telemetry;
  private final StoredMission stored;
  private final CommandTiming timing;
  private final EarlyDeparture departure;
  private final Optional<RouteShortener> shortener;
  private final Consumer<String> log;

  private final boolean alwaysStraight;
  private boolean wanted;
  private boolean obeyed;
  private boolean toldOfWait;
  private int sends;
  private double triedAt = Double.NEGATIVE_INFINITY;

  ReturnCommand(
      SortieContext context,
      Vehicle vehicle,
      StoredMission stored,
      CommandTiming timing,
      EarlyDeparture departure,
      Optional<RouteShortener> shortener,
      Consumer<String> log) {
    this.context = context;
    this.vehicle = vehicle;
    this.stored = stored;
    this.timing = timing;
    this.departure = departure;
    this.shortener = shortener;
    this.log = log;
    telemetry = vehicle.telemetry();

    alwaysStraight =
        stored.returnRetraces()
            || (stored.waysHome().branches().isEmpty()
                && new RouteCheck(context.mission(), context.sortie()).returnWarning().isEmpty());
  }

  /** Whether one has been asked for, and is either under way or still being tried. */
  boolean isActive() {
    return wanted || (obeyed && isReturning());
  }

  private boolean isReturning() {
    return telemetry.activity() == Autopilot.Activity.RETURN
        || (context.sortie().moving()
            ? stored.items().isEnding(telemetry.currentItem())
            : stored.items().isPastRoute(telemetry.currentItem()));
  }

  private int heading() {
    return stored.items().waypointAt(telemetry.currentItem());
  }

  /** From there, a return would first climb again. */
  private boolean isSlantingHome() {
    Sortie sortie = context.sortie();
    return sortie.moving()
        && heading() == sortie.path().size() - 1
        && sortie
            .hoversByWaypoint()
            .get(heading())
            .map(
                last ->
                    last.stretch()
                        .filter(along -> along.speed() >= SLANT_SPEED_SHARE * kinematics().speed())
                        .isPresent())
            .orElse(true);
  }

  private Kinematics kinematics() {
    return context.plan().vehicleOf(context.sortie()).kinematics();
  }

  void request() {
    if (isReturning() || isSlantingHome()) {
      log.accept("The vehicle is already returning.");
    } else {
      wanted = true;
      toldOfWait = false;
      sends = 0;
    }
  }

  /** Call it after each frame. It may wait for a few round trips. */
  void pursue(BooleanSupplier inCommand) {
    if (!wanted) {
      return;
    }
    if (isReturning()) {
      wanted = false;
      obeyed = true;
      log.accept(
          "The operator commanded a return, and the vehicle is returning."
              + (telemetry.activity() == Autopilot.Activity.MISSION
                  ? " It follows a return route that is stored in its mission, and needs no link"
                      + " for that."
                  : ""));
    } else if (!inCommand.getAsBoolean()
        || vehicle.isSilent()
        || !telemetry.isArmed()
        || sends == MOST_SENDS) {
      // By the time a link is back the pilot may have taken over, unseen by us.
      wanted = false;
      log.accept(
          "The operator commanded a return, but it is NOT confirmed. Ask again, or use the"
              + " transmitter.");
    } else if (alwaysStraight || isTakingOff()) {
      orderStraight();
    } else if (timing.now() >= triedAt + RETRY_SECONDS && !timing.isRedirectInTransit()) {
      orderClearWay(inCommand);
      triedAt = timing.now();
    }
  }

  private boolean isTakingOff() {
    return heading() == 0
        && !stored.returnFliesOn()
        && telemetry
            .fix()
            .filter(fix -> fix.position().distanceTo(context.sortie().dock()) < AT_DOCK_M)
            .isPresent();
  }

  /** For a return that is clear from anywhere, so that no copy of the order can come too late. */
  private void orderStraight() {
    // Any change of mode ends the repeats, whoever made it.
    BooleanSupplier moot =
        () -> telemetry.activity() != Autopilot.Activity.MISSION || vehicle.isSilent();
    vehicle.order(MavCommand.returnToLaunch(), moot);
    vehicle.await(moot, CONFIRM_SECONDS);
    sends = MOST_SENDS;
  }

  private void orderClearWay(BooleanSupplier inCommand) {
    double asked = timing.now();
    boolean answered = vehicle.ping(2 * vehicle.roundTrip().timeout() + RETRY_SECONDS);
    double delay = timing.now() - asked;
    double answeredAt = timing.now();
    if (!vehicle.await(() -> timing.now() > answeredAt, REACTION_SECONDS)
        || isReturning()
        || !inCommand.getAsBoolean()
        || telemetry.activity() != Autopilot.Activity.MISSION
        || !vehicle.isModeKnown()) {
      return;
    }
    WaysHome.Choice choice =
        choose(REACTION_SECONDS + 1.5 * delay + (answered ? 0 : UNTIMED_SECONDS));
    if (choice.straight() && (stored.returnEndsAtDock() || choice.item().isEmpty())) {
      vehicle.send(MavCommand.returnToLaunch().message(vehicle, sends));
    } else if (choice.item().isPresent()) {
      vehicle.makeCurrent(stored.items().entryOfWay(choice.item().getAsInt()));
    } else {
      if (!toldOfWait) {
        log.accept(
            "No return route is clear from here. The vehicle keeps to its mission, and is commanded"
                + " home as soon as one is clear.");
      }
      toldOfWait = true;
      return;
    }
    sends++;
    vehicle.await(this::isReturning, CONFIRM_SECONDS + 2 * vehicle.roundTrip().timeout());
  }

  /** For an order that turns the vehicle within some seconds. */
  private WaysHome.Choice choose(double seconds) {
    PositionFix fix = telemetry.fix().orElseThrow();
    double aheadM = kinematics().reachM(fix.speed(), seconds);
    return shortener.isEmpty()
        ? stored.waysHome().choose(fix.position(), heading(), aheadM, departure.orderedShortcut())
        : stored
            .waysHome()
            .choose(
                new LocalPosition(context.mission().frame().toLocal(fix.position()), fix.heightM()),
                heading(),
                aheadM,
                shortener.get().cuttingTo());
  }
}
