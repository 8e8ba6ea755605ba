package org.hoverglean.flight.follow;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.hoverglean.FailureException;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.protocol.CommandTransaction;
import org.hoverglean.mavlink.protocol.MavCommand;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.Telemetry;
import org.hoverglean.mavlink.vehicle.Vehicle;

/**
 * Arms a vehicle and starts its mission. A lost order is repeated only while telemetry shows that
 * nobody else has touched the vehicle, since a late start would take it from the pilot.
 */
public final class MissionStarter {
  private static final double CONFIRM_SECONDS = 10;
  private static final double LIFTED_M = 2;

  private final Vehicle vehicle;
  private final Telemetry telemetry;
  private final double groundHeightM;

  /** The mode that it is in, and those that our orders will lead it through. */
  private final List<Long> modesAhead = new ArrayList<>();

  private boolean armOrdered;
  private boolean startOrdered;
  private boolean takenOver;

  public MissionStarter(Vehicle vehicle) {
    this.vehicle = vehicle;
    telemetry = vehicle.telemetry();
    groundHeightM = height();
    modesAhead.add(telemetry.customMode());
    modesAhead.addAll(telemetry.autopilot().startModes());
  }

  /**
   * Returns once the vehicle is armed: true if it flies the mission on our order, and false if
   * someone else has it.
   *
   * @param refusedOnGround run before the failure, if it has refused and is seen to stay disarmed
   * @throws FailureException if it refuses, or nothing confirms the start
   */
  public boolean start(Runnable refusedOnGround) {
    double since = vehicle.now();
    BooleanSupplier moot = () -> isFlying() || isTakenOver() || vehicle.isSilent();
    for (MavCommand order : telemetry.autopilot().startOrders()) {
      if (moot.getAsBoolean()) {
        break;
      }
      startOrdered |= order.equals(MavCommand.startMission());
      armOrdered |= order.equals(MavCommand.arm());
      CommandTransaction.Answer answer =
          vehicle.order(order, () -> moot.getAsBoolean() || isObeyed(order));
      if (answer == CommandTransaction.Answer.REFUSED && !vehicle.await(this::isFlying, 1)) {
        String reasons = vehicle.askReasons(since);
        if (!telemetry.isArmed() && !vehicle.isSilent()) {
          refusedOnGround.run();
        }
        throw refusal(reasons);
      }
      if (answer == CommandTransaction.Answer.NONE) {
        break;
      }
    }
    vehicle.await(() -> isFlying() || isTakenOver(), CONFIRM_SECONDS);
    if (telemetry.isArmed()) {
      return isFlying() && startOrdered && !takenOver;
    }
    throw new FailureException(
        takenOver
            ? "Someone changed the mode to "
                + telemetry.modeName()
                + " during the start, so it was abandoned."
            : "The start was not confirmed, so the vehicle MAY BE ARMED OR FLYING. The link"
                + " measured "
                + vehicle.linkQuality()
                + ".",
        "Stay clear, and look. If it flies, follow it with fly --watch.");
  }

  private FailureException refusal(String reasons) {
    return telemetry.isArmed()
        ? new FailureException(
            "The vehicle refused to start the mission. " + reasons,
            "It is ARMED: stay clear until it disarms by itself.")
        : new FailureException(
            "The vehicle refused to arm. " + reasons, "Fix that, and run the command again.");
  }

  /** By the telemetry, for when the acknowledgements are lost. */
  private boolean isObeyed(MavCommand order) {
    return order.equals(MavCommand.arm())
        ? telemetry.isArmed()
        : order.equals(MavCommand.customMode((int) telemetry.customMode()));
  }

  private boolean isFlying() {
    return telemetry.isArmed() && telemetry.activity() == Autopilot.Activity.MISSION;
  }

  private boolean isTakenOver() {
    int step = modesAhead.indexOf(telemetry.customMode());
    modesAhead.subList(0, Math.max(0, step)).clear();
    boolean flownByAnother =
        telemetry.isArmed() && !isFlying() && (!armOrdered || height() > groundHeightM + LIFTED_M);
    takenOver |= step < 0 || flownByAnother;
    return takenOver;
  }

  private double height() {
    return telemetry.fix().map(PositionFix::heightM).orElse(0.0);
  }
}
