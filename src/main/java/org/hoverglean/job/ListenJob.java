package org.hoverglean.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.hoverglean.BadInputException;
import org.hoverglean.flight.collect.GroundListener;
import org.hoverglean.flight.operator.Operator;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.formats.Quantity;
import org.hoverglean.gateway.records.LogAccess;
import org.hoverglean.mission.Logging;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.field.SimRadio;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;

/**
 * Collects with no vehicle, into a folder that counts as a flight of its site.
 *
 * @param radio empty for simulated sensors, all within reach
 * @param seconds if empty, until it is stopped. A simulation runs through a given time at once
 */
public record ListenJob(
    Mission mission,
    Optional<RadioAddress> radio,
    long seed,
    OptionalDouble seconds,
    SiteVisit visit) {
  /** The bridge counts its epochs in 16 bits, which last this long. */
  private static final double MAX_SECONDS = 7 * 86_400;

  public static final String RADIOS = "the bridge's serial port, semtech://HOST:1700, or sim";

  /** A drained sensor is asked again after its interval, but no sooner than this. */
  private static final int LEAST_QUIET_SECONDS = 30;

  /** Reads {@code --radio}. Empty means simulated sensors. */
  public static Optional<RadioAddress> radioNamed(String name) {
    Optional<RadioAddress> address =
        name.strip().equalsIgnoreCase("sim")
            ? Optional.empty()
            : Optional.of(RadioAddress.parse(name, RADIOS));
    if (address.filter(real -> real.kind() == RadioAddress.Attachment.TUNNEL).isPresent()) {
      throw new BadInputException("A tunnel needs a vehicle.", "Give " + RADIOS + ".");
    }
    return address;
  }

  /** Reads {@code --for}. */
  public static OptionalDouble duration(Optional<String> text) {
    if (text.isEmpty()) {
      return OptionalDouble.empty();
    }
    double seconds = Quantity.TIME.parse(text.get().strip(), "--for");
    if (!(seconds >= 1 && seconds <= MAX_SECONDS)) {
      throw new BadInputException("--for is out of range.", "Give a time from 1s to 7d.");
    }
    return OptionalDouble.of(seconds);
  }

  /**
   * The one-time settings that the visit would send, if any, in lines for the operator to confirm.
   */
  public List<String> settings() {
    return visit.prepare() ? LorawanVisit.settings(mission) : List.of();
  }

  /** What to do when no sensor was heard. */
  public String advice() {
    return mission.sensors().areLorawan()
        ? "Check that the sensors are on and have joined, and listen for a whole interval."
        : "Check that the sensors are on, and have the mission's channel and network.";
  }

  /** Tells the operator of each sensor, and returns how many were heard. */
  public int run(Operator operator, Consumer<String> sensorLines, BooleanSupplier stop) {
    Path folder = visit.folder();
    FlightFolder.requireFree(folder);
    Plan plan = GroundListener.plan(mission);
    try (RadioSource source =
            radio.isPresent()
                ? RadioSource.real(mission, mission.radioOf(1), radio.get(), visit, operator)
                : mission.sensors().areLorawan()
                    ? RadioSource.simulatedLorawan(
                        plan,
                        1,
                        /* bench= */ true,
                        "radio and sensors",
                        seed,
                        visit,
                        folder,
                        operator)
                    : RadioSource.simulated(
                        mission,
                        "radio and sensors",
                        seed,
                        (used, visits) ->
                            SimRadio.over(mission, plan.sortie(1).dock(), used, visits).onBench(),
                        visit,
                        folder,
                        operator);
        FlightRecorder record =
            source.record(FlightFolder.createOnGround(folder, mission), mission.sensors())) {
      int quiet =
          (int)
              Math.min(
                  LogAccess.WHOLE_FLIGHT_SECONDS,
                  Math.max(
                      LEAST_QUIET_SECONDS,
                      mission.sensors().records().map(Logging::everySeconds).orElse(0.0)));
      LogAccess logs = new LogAccess(source.logs().key(), source.logs().held(), quiet);
      SensorAnnouncer announcer = new SensorAnnouncer(operator, sensorLines, mission.sensors());
      new GroundListener(
              new SortieContext(plan, plan.sortie(1), announcer, logs),
              source.payload(),
              record,
              radio.isPresent() || seconds.isEmpty())
          .listen(seconds.orElse(MAX_SECONDS), stop);
      sensorLines.accept(announcer.summary(record.sensorsHeard()));
      List<Long> silent =
          mission.sensors().register().stream()
              .map(Sensors.Placed::id)
              .filter(id -> !record.hasHeard(id))
              .toList();
      if (!silent.isEmpty() && record.sensorsHeard() > 0) {
        sensorLines.accept("Not heard: " + mission.sensors().describe(silent) + ".");
      }
      return record.sensorsHeard();
    }
  }
}
