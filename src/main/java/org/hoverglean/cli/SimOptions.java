package org.hoverglean.cli;

import java.util.concurrent.ThreadLocalRandom;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.job.FlightSetup;
import org.hoverglean.sim.vehicle.SimRunner;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to simulate. */
final class SimOptions {
  private static final int SEEDS = 1_000_000;

  @Option(
      names = "--autopilot",
      paramLabel = "NAME",
      description = "What the simulated vehicle imitates: px4 (the default) or ardupilot.")
  SimVehicle.Firmware autopilot = SimVehicle.Firmware.PX4;

  @Option(
      names = "--speed",
      paramLabel = "X",
      description = "Run the simulated vehicle at X times real time (default: 1).")
  private double speed = 1;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "Repeat a simulation's random draws (default: a new seed, or one for all the sorties of a"
              + " plan).")
  private @Nullable Long seed;

  private final long newSeed = ThreadLocalRandom.current().nextInt(SEEDS);

  long seed() {
    return seed != null ? seed : newSeed;
  }

  /** Sorties that are flown one after the other must meet the same sensors. */
  long seed(FlightSetup setup) {
    return seed == null && setup.sorties().size() < setup.plan().sorties().size()
        ? Math.floorMod(PlanFile.toJson(setup.plan()).hashCode(), SEEDS)
        : seed();
  }

  double speed() {
    Subcommand.requireRange("--speed", speed, 0.1, SimRunner.MAX_SPEED);
    return speed;
  }
}
