package org.hoverglean.flight;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.flight.collect.BridgeCollector;
import org.hoverglean.flight.collect.BridgeLink;
import org.hoverglean.flight.collect.Collector;
import org.hoverglean.flight.collect.HoverItems;
import org.hoverglean.flight.collect.LorawanCollector;
import org.hoverglean.flight.collect.RadioCollector;
import org.hoverglean.flight.collect.RadioPayload;
import org.hoverglean.flight.collect.ReadingLedger;
import org.hoverglean.flight.follow.FlightOutcome;
import org.hoverglean.flight.follow.FlightSupervisor;
import org.hoverglean.flight.follow.MissionStarter;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.flight.operator.StoredMission;
import org.hoverglean.flight.preflight.LandingPlace;
import org.hoverglean.flight.preflight.Preflight;
import org.hoverglean.formats.plan.SortieItems;
import org.hoverglean.gateway.DiscardCounts;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.gateway.bridge.BridgeSchedule;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.TransferOutcome;
import org.hoverglean.mavlink.vehicle.ItemStore;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.RecentMessages;
import org.hoverglean.mavlink.vehicle.StatusMessage;
import org.hoverglean.mavlink.vehicle.StoppedException;
import org.hoverglean.mavlink.vehicle.Telemetry;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.plan.HoverWords;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightRecorder;

/** One sortie, from a connected vehicle to a closed record. */
public final class Flight {

  private static final double REREAD_SECONDS = 15;
  private static final double LONGEST_SILENCE_SECONDS = 15;

  private final SortieContext context;
  private final Vehicle vehicle;
  private final Telemetry telemetry;
  private final FlightRecorder record;
  private final HoverTolerance limits;
  private final ReadingLedger ledger;
  private final Collector collector;
  private HoverItems hoverItems;
  private Optional<BridgeSchedule> schedule = Optional.empty();
  private double nextReadAt;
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
    this.limits = limits;
    telemetry = vehicle.telemetry();
    requireSameVehicle(record, vehicle);
    hoverItems =
        new HoverItems(
            SortieItems.of(context.plan(), context.sortie(), telemetry.autopilot()),
            context.hovers());
    ledger = new ReadingLedger(context, record);
    underWay = record.get(FlightFact.UNDER_WAY).isPresent();
    collector =
        payload instanceof RadioPayload.Lorawan lorawan
            ? new LorawanCollector(context, lorawan, ledger, limits)
            : payload instanceof RadioPayload.Driven driven
                ? new RadioCollector(context, driven.radio(), ledger, limits)
                : new BridgeCollector(
                    BridgeLink.to(payload, Optional.of(vehicle)), ledger, () -> schedule);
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

  /** From now on a bridge is given the hovers, as the mission's items are now known. */
  private void publishSchedule() {
    schedule =
        Optional.of(
            new BridgeSchedule(
                context.plan(),
                context.sortie(),
                hoverItems.itemsOf(context.hovers().size()),
                limits,
                context.logs(),
                /* durable= */ true));
  }

  private final class TelemetryFeed implements Telemetry.Listener {
    @Override
    public void moved(PositionFix fix) {
      collector.update(fix, hoverItems.listeningAt(telemetry));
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
    return conclude(underWay ? this::rejoin : () -> startAndFollow(keepFence, delaySeconds));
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
    if (!awaitTurn(delaySeconds)) {
      return FlightOutcome.NOT_STARTED;
    }
    preflight.requireUnchanged();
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
    publishSchedule();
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

  /** False if the operator calls the start off meanwhile, or the clock stops or starts again. */
  private boolean awaitTurn(double delaySeconds) {
    DoubleSupplier clock = () -> telemetry.fix().map(PositionFix::seconds).orElse(0.0);
    double turn = clock.getAsDouble() + delaySeconds;
    if (delaySeconds > 0) {
      context.tell("This vehicle takes off in " + Text.duration(delaySeconds) + ".");
    }
    double tickedAt = vehicle.now();
    while (clock.getAsDouble() < turn && delaySeconds > 0) {
      double before = clock.getAsDouble();
      vehicle.pump();
      tickedAt = clock.getAsDouble() > before ? vehicle.now() : tickedAt;
      if (context.operator().takeReturnRequest()
          || clock.getAsDouble() < before
          || vehicle.now() - tickedAt > LONGEST_SILENCE_SECONDS) {
        log("The start was cancelled.");
        return false;
      }
    }
    return true;
  }

  /** Takes up the recording of a flight that an earlier run left. */
  private FlightOutcome rejoin() {
    log(
        "This flight has already started. hoverglean continues recording it, and sends no"
            + " commands.");
    nextReadAt = telemetry.isArmed() ? vehicle.now() : Double.POSITIVE_INFINITY;
    return supervisor(Optional.empty()).follow(this::renewSchedule);
  }

  /**
   * In the air, a bridge keeps the item numbers that it has, until the mission has been read again.
   * On the ground it needs a schedule in any case, or its restart would pass unreported.
   */
  private void renewSchedule() {
    readMissionIfDue();
    if (schedule.isEmpty() && !telemetry.isArmed()) {
      publishSchedule();
    }
  }

  /**
   * Serves a mission that someone else starts. It writes nothing to the vehicle, and gives no
   * order.
   */
  public FlightOutcome watch() {
    return conclude(underWay ? this::rejoin : this::awaitAndFollow);
  }

  private FlightOutcome awaitAndFollow() {
    publishSchedule();
    if (!telemetry.isArmed()) {
      readMission();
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
      nextReadAt = vehicle.now();
      FlightSupervisor supervisor = supervisor(Optional.empty());
      FlightOutcome outcome = supervisor.follow(this::readMissionIfDue);
      if (supervisor.hasFlown() || outcome == FlightOutcome.LINK_LOST) {
        return outcome;
      }
      log("The vehicle disarmed without flying.");
      clearUnderWay();
    }
  }

  private FlightSupervisor supervisor(Optional<StoredMission> commanded) {
    return new FlightSupervisor(context, vehicle, collector, () -> hoverItems, ledger, commanded);
  }

  private void readMissionIfDue() {
    if (vehicle.now() >= nextReadAt) {
      boolean read = readMission();
      nextReadAt = read ? Double.POSITIVE_INFINITY : vehicle.now() + REREAD_SECONDS;
    }
  }

  /** Until a read succeeds, the items are taken to be numbered as our own upload numbers them. */
  private boolean readMission() {
    TransferOutcome read = new ItemStore(vehicle, ItemList.MISSION).read();
    if (read.end() != TransferOutcome.End.COMPLETE) {
      log("Reading the vehicle's mission " + read.describe() + ".");
      return false;
    }
    int planned = context.hovers().size();
    hoverItems = new HoverItems(read.items(), context.hovers());
    publishSchedule();
    log(
        format(
            "The vehicle's mission contains %d of the plan's %s.%s",
            hoverItems.count(),
            HoverWords.of(context.hovers()).total(),
            hoverItems.count() < planned
                ? " Nothing is collected at the others: load the plan with hoverglean upload."
                : ""));
    LandingPlace.warning(read.items(), telemetry).ifPresent(this::log);
    return true;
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
