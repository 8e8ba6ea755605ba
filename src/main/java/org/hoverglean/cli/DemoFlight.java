package org.hoverglean.cli;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.job.FlightJob;
import org.hoverglean.job.FlightRunner;
import org.hoverglean.job.SiteVisit;
import org.hoverglean.job.VehicleConnector;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.vehicle.SimVehicle;

/** One simulated flight of a demo, with fixed random draws and no questions. */
final class DemoFlight {
  private static final long SEED = 1;

  private DemoFlight() {}

  /**
   * Returns the exit status.
   *
   * @param speed times real time
   * @param laterSeconds after the site's last visit
   */
  static int fly(
      Terminal terminal, Plan plan, Path folder, double speed, OptionalDouble laterSeconds) {
    SiteVisit visit =
        new SiteVisit(
            folder, folder, Optional.empty(), laterSeconds, Instant.now(), /* prepare= */ false);
    FlightJob job =
        new FlightJob(
            plan,
            1,
            folder,
            VehicleConnector.PLAIN,
            Optional.empty(),
            SEED,
            HoverTolerance.DEFAULT,
            FlightJob.Mode.FLY,
            0,
            visit);
    TerminalOutput output = terminal.output();
    // A signal of its own, so that Ctrl-C does not wait for the planning that follows a flight.
    try (StopSignal stop = new StopSignal();
        output) {
      TerminalOperator operator = new TerminalOperator(terminal, /* alwaysYes= */ true);
      FlightRunner flights = new FlightRunner(operator, stop.listen(), folder, List.of(job));
      return operator.fly(() -> flights.runSimulated(SimVehicle.Firmware.PX4, speed));
    }
  }
}
