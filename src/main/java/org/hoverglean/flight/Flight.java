package org.hoverglean.flight;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.flight.collect.BridgeCollector;
import org.hoverglean.flight.collect.BridgeLink;
import org.hoverglean.flight.collect.Collector;
import org.hoverglean.flight.collect.RadioPayload;
import org.hoverglean.flight.collect.ReadingLedger;
import org.hoverglean.flight.follow.FlightOutcome;
import org.hoverglean.flight.follow.FlightSupervisor;
import org.hoverglean.flight.follow.MissionStarter;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.flight.operator.StoredMission;
import org.hoverglean.flight.preflight.Preflight;
import org.hoverglean.gateway.DiscardCounts;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.RecentMessages;
import org.hoverglean.mavlink.vehicle.StatusMessage;
import org.hoverglean.mavlink.vehicle.StoppedException;
import org.hoverglean.mavlink.vehicle.Telemetry;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightRecorder;

/** One sortie, from a connected vehicle to a closed record. */
public final class Flight {

  private final SortieContext context;
  private final Vehicle vehicle;
  private final Telemetry telemetry;
  private final FlightRecorder record;
  private final VehicleMission mission;
  private final ReadingLedger ledger;
  private final Collector collector;

  private boolean underWay;
  private final RecentMessages recent = new RecentMessages();

  /** The record may be that of an earlier run on the same flight. */
  public Flight(
      SortieContext context,
      Vehicle vehicle,
      RadioPayload payload,
      FlightRecorder record,
      HoverTolerance limits) {
    this.context = context;
    this.vehicle = vehicle;
    this.record = record;

    telemetry = vehicle.telemetry();
    requireSameVehicle(record, vehicle);
    ledger = new ReadingLedger(context, record);
    mission = new VehicleMission(context, vehicle, limits, ledger::log);
    underWay = record.get(FlightFact.UNDER_WAY).isPresent();
    collector =
        Collector.of(
            context,
            payload,
            ledger,
            limits,
            () ->
                new BridgeCollector(
                    BridgeLink.to(payload, Optional.of(vehicle)), ledger, mission::schedule));
    record.clear(FlightFact.OUTCOME);
    record.set(FlightFact.SYSTEM, Integer.toString(vehicle.system()));
    record.set(
        FlightFact.AUTOPILOT,
        (telemetry.autopilot().name() + " " + telemetry.firmwareVersion().orElse("")).strip());
    record.set(FlightFact.RADIO, payload.name());
    telemetry.addListener(new TelemetryFeed());
    vehicle.addTask(collector);
  }

  private static void requireSameVehicle(FlightRecorder record, Vehicle vehicle) {
    String system = Integer.toString(vehicle.system());
    String flown = record.get(FlightFact.SYSTEM).orElse(system);
    if (record.get(FlightFact.UNDER_WAY).isPresent() && !flown.equals(system)) {
      throw new BadInputException(
          format(
              "This flight was started with vehicle %s, but the link reaches vehicle %s.",
              flown, system),
          "Choose that vehicle with --vehicle, or choose another folder.");
    }
  }

  private final class TelemetryFeed implements Telemetry.Listener {
    @Override
    public void moved(PositionFix fix) {
      collector.update(fix, mission.hoverItems().listeningAt(telemetry));
    }

    @Override
    public void said(StatusMessage remark) {
      // Before the start, the checklist gives the warnings that matter.
      if (remark.warning() && underWay && recent.isNews(remark)) {
        log("Autopilot: " + remark.text());
      }
    }

    @Override
    public void rebooted() {
      collector.rebooted();
      log("The autopilot has restarted.");
    }
  }

  /**
   * Uploads, checks, starts on the operator's word, and records until the vehicle has disarmed. The
   * delay, on the vehicle's clock, keeps a fleet's launches apart.
   */
  public FlightOutcome fly(boolean keepFence, double delaySeconds) {
    return run(() -> startAndFollow(keepFence, delaySeconds));
  }

  private FlightOutcome startAndFollow(boolean keepFence, double delaySeconds) {
    Preflight preflight = new Preflight(context, vehicle, keepFence);
    preflight
        .prepare(this::preparePayload)
        .forEach(check -> record.addEvent("Preflight: " + check.inOneLine()));

    if (!context.confirmStart(
        vehicle,
        format(
            "Arm and take off now, for a flight of %s?",
            Text.duration(context.sortie().durationSeconds())))) {
      return FlightOutcome.NOT_STARTED;
    }
    if (!new StartCountdown(context, vehicle).run(delaySeconds, preflight::requireUnchanged)) {
      log("The start was cancelled.");
      return FlightOutcome.NOT_STARTED;
    }
    setUnderWay();
    log("The operator confirmed the start.");
    boolean commanding = new MissionStarter(vehicle).start(this::clearUnderWay);
    if (!commanding) {
      log(
          "The vehicle is armed in "
              + telemetry.modeName()
              + ", but hoverglean did not start its mission. hoverglean sends no more commands, and"
              + " keeps recording.");
    }
    return supervisor(Optional.of(preflight.stored()).filter(unused -> commanding))
        .follow(() -> {});
  }

  private List<Check> preparePayload() {
    mission.publishSchedule();
    List<Check> checks = collector.prepare(vehicle);
    return ledger.lastEpoch() == 0
        ? checks
        : List.of(
            Check.stop(
                "Radio",
                "This folder's flight has been flown already. If it used a bridge, download the"
                    + " rest with hoverglean drain. Choose another folder for the next flight."));
  }

  /** Stored before any order to start, so that no later run on this folder can give another. */
  private void setUnderWay() {
    record.setNow(FlightFact.UNDER_WAY);
    underWay = true;
  }

  private void clearUnderWay() {
    record.clear(FlightFact.UNDER_WAY);
    underWay = false;
  }

  /** Takes up the recording of a flight that an earlier run left. */
  private FlightOutcome rejoin() {
    log(
        "This flight has already started. hoverglean continues recording it, and sends no"
            + " commands.");
    if (telemetry.isArmed()) {
      mission.readSoon();
    }
    return supervisor(Optional.empty()).follow(mission::renewSchedule);
  }

  /**
   * Serves a mission that someone else starts. It writes nothing to the vehicle, and gives no
   * order.
   */
  public FlightOutcome watch() {
    return run(this::awaitAndFollow);
  }

  private FlightOutcome awaitAndFollow() {
    mission.publishSchedule();
    if (!telemetry.isArmed()) {
      mission.read();
      List<Check> checks = collector.prepare(vehicle);
      checks.forEach(check -> log("Preflight: " + check.inOneLine()));
      if (Check.anyStop(checks) && !telemetry.isArmed() && ledger.lastEpoch() == 0) {
        throw new FailureException(
            "The radio is not ready, so a flight would collect nothing.",
            "Fix that, and run the command again.");
      }
    }
    while (true) {
      if (!telemetry.isArmed()) {
        context.tell("Watching. Start the mission from the transmitter or your ground station.");
      }
      // A bridge may bring news of a whole flight that the link never showed.
      vehicle.await(() -> telemetry.isArmed() || ledger.lastEpoch() > 0, Double.POSITIVE_INFINITY);
      setUnderWay();
      log(
          telemetry.isArmed()
              ? "The vehicle is armed."
              : "The vehicle has flown while the link was down.");
      // The mission may have been replaced since we read it.
      mission.readSoon();
      FlightSupervisor supervisor = supervisor(Optional.empty());
      FlightOutcome outcome = supervisor.follow(mission::readIfDue);
      if (supervisor.hasFlown() || outcome == FlightOutcome.LINK_LOST) {
        return outcome;
      }
      log("The vehicle disarmed without flying.");
      clearUnderWay();
    }
  }

  private FlightSupervisor supervisor(Optional<StoredMission> commanded) {
    return new FlightSupervisor(
        context, vehicle, collector, mission::hoverItems, ledger, commanded);
  }

  private FlightOutcome run(Supplier<FlightOutcome> fromTheStart) {
    try {
      return conclude(underWay ? this::rejoin : fromTheStart);
    } finally {
      collector.release();
    }
  }

  /** Whatever ends the flight, the record says so and holds every epoch. */
  private FlightOutcome conclude(Supplier<FlightOutcome> flight) {
    FlightOutcome outcome;
    try {
      outcome = flight.get();
    } catch (StoppedException e) {
      outcome = underWay ? FlightOutcome.STOPPED : FlightOutcome.NOT_STARTED;
    } catch (FailureException e) { // Not through the record, which may be what has failed.
      collector.parting().ifPresent(context.operator()::tell);
      try {
        record.set(FlightFact.OUTCOME, Text.printable(requireNonNull(e.getMessage())));
      } catch (FailureException unwritable) {
        e.addSuppressed(unwritable);
      }
      throw e;
    }
    collector.stop();
    collector.parting().ifPresent(this::log);
    if (underWay && context.mission().sensors().records().isPresent()) {
      log(
          format(
              "This flight has stored %s, and fully downloaded %s.",
              Text.count(record.held().count(), "record"),
              Text.count(record.sensorsHeard(), "sensor")));
    }
    DiscardCounts discards = collector.discards();
    if (!discards.equals(DiscardCounts.NONE)) {
      log(discards.describe());
    }
    record.set(FlightFact.OUTCOME, outcome.sentence(context.sortie()));
    if (outcome.isFinal()) {
      record.setNow(FlightFact.CLOSED);
    }
    return outcome;
  }

  private void log(String line) {
    ledger.log(line);
  }
}
