package org.hoverglean.job;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.flight.Flight;
import org.hoverglean.flight.follow.FlightOutcome;
import org.hoverglean.flight.operator.Operator;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.flight.preflight.Preflight;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.mavlink.link.Link;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.field.SimRadio;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.store.RelatedFlights;
import org.jspecify.annotations.Nullable;

/**
 * One sortie, from its link to its closed record.
 *
 * @param folder where the flight goes; it is made only once a vehicle has answered
 * @param radio empty for a simulated one
 * @param seed of the simulation; the sensors of a resumed plan keep the one that they had
 * @param delaySeconds from the operator's word to its start
 */
public record FlightJob(
    Plan plan,
    int sortie,
    Path folder,
    VehicleConnector connector,
    Optional<RadioAddress> radio,
    long seed,
    HoverTolerance limits,
    Mode mode,
    double delaySeconds,
    SiteVisit visit) {

  /** Our part in the flight. */
  public enum Mode {
    FLY,
    FLY_KEEPING_FENCE,
    WATCH
  }

  /** What is heard before there is a folder, up to a bound that only a very long wait reaches. */
  private static final class EarlyFrames implements Consumer<Frame> {
    private static final int MAX_FRAMES = 20_000;

    private final Deque<Map.Entry<Frame, Instant>> frames = new ArrayDeque<>();
    private @Nullable FlightRecorder record;

    @Override
    public void accept(Frame frame) {
      if (record != null) {
        record.log(frame, Instant.now());
      } else if (frames.add(Map.entry(frame, Instant.now())) && frames.size() > MAX_FRAMES) {
        frames.remove();
      }
    }

    void passTo(FlightRecorder record) {
      this.record = record;
      frames.forEach(early -> record.log(early.getKey(), early.getValue()));
      frames.clear();
    }
  }

  /** Over a vehicle of its own, in this process. */
  FlightOutcome runSimulated(
      Operator operator, BooleanSupplier stop, SimVehicle.Firmware kind, double speed) {
    FlightFolder.requireFree(folder);
    try (EmbeddedVehicle vehicle =
        new EmbeddedVehicle(
            out -> new SimVehicle(kind, plan, plan.sortie(sortie), seed, out),
            connector.signing().get(),
            speed)) {
      operator.tell(
          format(
              "Simulating the vehicle and the sensors at %s times real time, with seed %d.",
              Text.number(speed), seed));
      return run(
          operator,
          stop,
          vehicle.address(),
          connector::open,
          simulatedRadio("vehicle, radio and sensors", fieldSeed(operator), operator));
    }
  }

  FlightOutcome runOn(
      Operator operator,
      BooleanSupplier stop,
      LinkAddress address,
      Function<LinkAddress, Link> open) {
    Map<FlightFact, String> earlier =
        FlightFolder.unfinished(folder, plan, sortie).orElse(Map.of());
    if (earlier.containsKey(FlightFact.UNDER_WAY)
        && earlier.containsKey(FlightFact.SEED) == radio.isPresent()) {
      throw new BadInputException(
          "The flight in "
              + folder
              + " was begun with another kind of radio: "
              + earlier.get(FlightFact.RADIO)
              + ".",
          "Give the same --radio, or another folder.");
    }
    if (radio.isPresent()) {
      try (RadioSource source =
          RadioSource.real(
              plan.mission(),
              plan.mission().radioOf(plan.sortie(sortie).vehicle()),
              radio.get(),
              visit,
              operator)) {
        operator.tell("Waiting for a vehicle on " + address + ".");
        return run(operator, stop, address, open, source);
      }
    }
    // A run that takes up a flight needs the same sensors.
    long sameSeed =
        earlier.containsKey(FlightFact.UNDER_WAY)
            ? Long.parseLong(requireNonNull(earlier.get(FlightFact.SEED)))
            : fieldSeed(operator);
    operator.tell(
        format(
            "The radio and the sensors are simulated, with seed %d. Waiting for a vehicle on %s.",
            sameSeed, address));
    return run(
        operator, stop, address, open, simulatedRadio("radio and sensors", sameSeed, operator));
  }

  /** Another seed would put other sensors under the same ids, and spoil the joined count. */
  private long fieldSeed(Operator operator) {
    Optional<Long> earlier = RelatedFlights.earlierSeed(plan, new FlightFolder(folder));
    earlier.ifPresent(
        same ->
            operator.tell("The sensors are those of the earlier flight, with seed " + same + "."));
    return earlier.orElse(seed);
  }

  private RadioSource simulatedRadio(String what, long fieldSeed, Operator operator) {
    if (plan.mission().sensors().areLorawan()) {
      return RadioSource.simulatedLorawan(
          plan, sortie, /* bench= */ false, what, fieldSeed, visit, folder, operator);
    }
    return RadioSource.simulated(
        plan.mission(),
        what,
        fieldSeed,
        (used, visits) ->
            SimRadio.over(
                plan.mission(),
                plan.sortie(sortie).dock(),
                used,
                Math.max(visits, plan.earlier().folders().size())),
        visit,
        folder,
        operator);
  }

  private FlightOutcome run(
      Operator operator,
      BooleanSupplier stop,
      LinkAddress address,
      Function<LinkAddress, Link> open,
      RadioSource source) {
    EarlyFrames recorder = new EarlyFrames();
    try (Link link = open.apply(address)) {
      // A companion computer may well be up before its autopilot.
      Vehicle vehicle =
          connector.connect(
              link,
              recorder,
              stop,
              mode == Mode.WATCH ? Double.POSITIVE_INFINITY : Preflight.HEARTBEAT_PATIENCE_SECONDS);
      operator.follow(vehicle);
      FlightFolder flight = FlightFolder.createOrResume(folder, plan, sortie);
      try (FlightRecorder record = source.record(flight, plan.mission().sensors())) {
        recorder.passTo(record);
        record.set(FlightFact.SORTIE, Integer.toString(sortie));
        record.set(FlightFact.LINK, address.toString());

        Flight run =
            new Flight(
                new SortieContext(plan, plan.sortie(sortie), operator, source.logs()),
                vehicle,
                source.payload(),
                record,
                limits);
        return follow(run, record, operator);
      } catch (FailureException e) {
        operator.tell(
            "The recording of this attempt is in "
                + folder
                + ". To continue it, give that folder to --out.");
        throw e;
      }
    }
  }

  private FlightOutcome follow(Flight run, FlightRecorder record, Operator operator) {
    try {
      return mode == Mode.WATCH
          ? run.watch()
          : run.fly(mode == Mode.FLY_KEEPING_FENCE, delaySeconds);
    } catch (FailureException e) {
      if (record.get(FlightFact.UNDER_WAY).isPresent()) {
        operator.tell(
            "Once the vehicle has landed, hoverglean resume plans what is still missing.");
      }
      throw e;
    }
  }
}
