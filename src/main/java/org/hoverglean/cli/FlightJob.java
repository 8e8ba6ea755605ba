package org.hoverglean.cli;

import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.analysis.Report;
import org.hoverglean.flight.Briefing;
import org.hoverglean.flight.Flight;
import org.hoverglean.flight.Outcome;
import org.hoverglean.flight.Preflight;
import org.hoverglean.flight.StationLimits;
import org.hoverglean.gateway.Radio;
import org.hoverglean.mavlink.link.Link;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.sim.field.SimRadio;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.store.Fact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecord;
import org.jspecify.annotations.Nullable;

/**
 * One flight from the link to the report, for {@code fly} and {@code demo}.
 *
 * @param folder where the flight goes; it is made only once a vehicle has answered
 * @param seed of the simulated sensors
 */
record FlightJob(
    Terminal terminal,
    StopSignal signal,
    TerminalOperator operator,
    Plan plan,
    int sortie,
    Path folder,
    Connector connector,
    long seed,
    StationLimits limits,
    Mode mode) {

  /** Our part in the flight. */
  enum Mode {
    FLY,
    FLY_KEEPING_FENCE,
    WATCH
  }

  /** What is heard before there is a folder, up to a bound that only a very long wait reaches. */
  private static final class EarlyFrames implements Consumer<Frame> {
    private static final int MAX_FRAMES = 20_000;

    private final Deque<Map.Entry<Frame, Instant>> frames = new ArrayDeque<>();
    private @Nullable FlightRecord record;

    @Override
    public void accept(Frame frame) {
      if (record != null) {
        record.log(frame, Instant.now());
      } else if (frames.add(Map.entry(frame, Instant.now())) && frames.size() > MAX_FRAMES) {
        frames.remove();
      }
    }

    void passTo(FlightRecord record) {
      this.record = record;
      frames.forEach(early -> record.log(early.getKey(), early.getValue()));
      frames.clear();
    }
  }

  static Path folderOr(@Nullable Path given) {
    Path folder =
        given != null
            ? given
            : FlightFolder.freeName(Path.of("flights"), LocalDateTime.now(ZoneId.systemDefault()));
    FlightFolder.requireFree(folder);
    return folder;
  }

  int runSimulated(SimVehicle.Kind kind, double speed) {
    Sortie flown = plan.sortie(sortie);
    try (EmbeddedVehicle vehicle =
        new EmbeddedVehicle(
            out -> new SimVehicle(kind, plan, flown, seed, out),
            connector.signing().get(),
            speed)) {
      operator.tell(
          format(
              "Simulating the vehicle and the sensors at %s times real time, with seed %d.",
              Text.number(speed), seed));
      return run(vehicle.address(), "vehicle, radio and sensors");
    }
  }

  int runOn(LinkAddress address) {
    operator.tell(
        format(
            "The radio and the sensors are simulated, with seed %d. Waiting for a vehicle on %s.",
            seed, address));
    return run(address, "radio and sensors");
  }

  private int run(LinkAddress address, String simulated) {
    Briefing briefing = new Briefing(plan, plan.sortie(sortie), operator);
    Radio radio = new SimRadio(plan.mission(), seed);
    EarlyFrames recorder = new EarlyFrames();
    BooleanSupplier stop = signal.listen();
    try (Link link = connector.open(address)) {
      // A companion computer may well be up before its autopilot.
      Vehicle vehicle =
          connector.connect(
              link,
              recorder,
              stop,
              mode == Mode.WATCH ? Double.POSITIVE_INFINITY : Preflight.HEARTBEAT_PATIENCE_SECONDS);
      FlightFolder flight = FlightFolder.create(folder, plan);
      Outcome outcome;
      try (FlightRecord record = new FlightRecord(flight, Clock.systemUTC())) {
        recorder.passTo(record);
        record.set(Fact.SORTIE, Integer.toString(sortie));
        record.set(Fact.LINK, address.toString());
        record.set(Fact.SIMULATED, simulated + ", seed " + seed);
        Flight run = new Flight(briefing, vehicle, radio, record, limits);
        outcome = mode == Mode.WATCH ? run.watch() : run.fly(mode == Mode.FLY_KEEPING_FENCE);
      } catch (FailureException e) {
        operator.tell(
            "The record of this attempt is in " + folder + ". The next needs another folder.");
        throw e;
      } finally {
        operator.clearStatus();
      }
      ReportCommand.print(Report.write(flight, folder), folder, terminal.out());
      return outcome == Outcome.COMPLETE ? Main.OK : Main.FAILURE;
    }
  }
}
