package org.hoverglean.flight;

import org.hoverglean.Text;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.Vehicle;

/**
 * The time between the operator's confirmation and the first command. A request to return in it
 * cancels the start, rather than waiting for the take-off.
 */
final class StartCountdown implements Vehicle.PumpedTask {
  private static final double LONGEST_SILENCE_SECONDS = 15;

  private final SortieContext context;
  private final Vehicle vehicle;
  private boolean running;
  private boolean cancelled;

  StartCountdown(SortieContext context, Vehicle vehicle) {
    this.context = context;
    this.vehicle = vehicle;
  }

  /**
   * Waits on the vehicle's clock, runs the last checks, and says whether the start may go ahead.
   */
  boolean run(double delaySeconds, Runnable lastChecks) {
    running = true;
    vehicle.addTask(this);
    if (delaySeconds > 0) {
      awaitTurn(delaySeconds);
    }
    if (!cancelled) {
      lastChecks.run();
    }
    tick();
    running = false;
    return !cancelled;
  }

  @Override
  public void tick() {
    cancelled |= running && context.operator().takeReturnRequest();
  }

  /** A clock that stops or starts again cancels the start too. */
  private void awaitTurn(double delaySeconds) {
    context.tell("This vehicle takes off in " + Text.duration(delaySeconds) + ".");
    double turn = clock() + delaySeconds;
    double tickedAt = vehicle.now();
    while (!cancelled && clock() < turn) {
      double before = clock();
      vehicle.pump();
      tickedAt = clock() > before ? vehicle.now() : tickedAt;
      cancelled |= clock() < before || vehicle.now() - tickedAt > LONGEST_SILENCE_SECONDS;
    }
  }

  private double clock() {
    return vehicle.telemetry().fix().map(PositionFix::seconds).orElse(0.0);
  }
}
