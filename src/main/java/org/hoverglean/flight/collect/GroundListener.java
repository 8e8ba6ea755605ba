package org.hoverglean.flight.collect;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.gateway.DiscardCounts;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.gateway.bridge.BridgeSchedule;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mission.Listening;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.EarlierFlights;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.Waypoint;
import org.hoverglean.radio.BeaconRounds;
import org.hoverglean.radio.Contention;
import org.hoverglean.radio.LoraChannel;
import org.hoverglean.radio.RadioSpec;
import org.hoverglean.radio.TransmitLimits;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightRecorder;
import org.jspecify.annotations.Nullable;

/**
 * Collects with no vehicle. To the collector it is one endless hover, which is left and reached
 * again in spells, so that sleeping sensors are woken and the duty cycle lasts.
 */
public final class GroundListener {
  private static final double SPELL_SECONDS = 10;
  private static final double LONGEST_SPELL_SECONDS = 600;
  private static final double LEAST_PAUSE_SECONDS = 0.5;
  private static final double FIX_SECONDS = 0.2;
  private static final long IDLE_NANOS = 5_000_000;

  /** Of the duty cycle: beacons may take this much at once, and as much again in each hour. */
  private static final double BEACON_SHARE = 1.0 / 3;

  /** The controller starts from no more, since a bench seldom holds a whole field. */
  private static final int USUAL_CROWD = 10;

  private static final int ENDLESS_SLOTS = 2_000_000_000;

  private final SortieContext context;
  private final RadioPayload payload;
  private final ReadingLedger ledger;
  private final Hover hover;
  private final Collector collector;
  private final @Nullable StandInAutopilot autopilot;
  private final boolean realTime;
  private final long startNanos = System.nanoTime();
  private double simulatedSeconds;
  private double startSeconds;

  /**
   * The context's plan is that of {@link #plan}. Only a simulated radio can do without {@code
   * realTime}.
   */
  public GroundListener(
      SortieContext context, RadioPayload payload, FlightRecorder record, boolean realTime) {
    this.context = context;
    this.payload = payload;
    this.realTime = realTime;
    hover = context.hovers().get(0);
    ledger = new ReadingLedger(context, record);
    ledger.setOnGround();
    autopilot =
        payload instanceof RadioPayload.Wired wired
            ? new StandInAutopilot(wired, hover.position())
            : null;
    collector =
        Collector.of(context, payload, ledger, HoverTolerance.DEFAULT, this::bridgeCollector);
    record.set(FlightFact.RADIO, payload.name());
  }

  private BridgeCollector bridgeCollector() {
    BridgeSchedule schedule =
        new BridgeSchedule(
            context.plan(),
            context.sortie(),
            List.of(StandInAutopilot.ITEM),
            HoverTolerance.DEFAULT,
            context.logs(),
            // What a pulled cable left in its flash would stop the next flight.
            /* durable= */ false);
    return new BridgeCollector(requireNonNull(autopilot), ledger, () -> Optional.of(schedule));
  }

  /** A hover in the middle of the field, whose beacons call every sensor that can hear them. */
  public static Plan plan(Mission mission) {
    RadioSpec radio = mission.radio();
    double threshold = radio.lora().map(LoraChannel::captureRatio).orElse(1.0);
    BeaconRounds rounds =
        BeaconRounds.usual(radio, /* acknowledged= */ true, threshold).inWholeMicros();
    LatLon middle = mission.frame().origin().rounded();
    Hover hover =
        new Hover(
            middle,
            0,
            RadioSpec.MAX_RADIUS_M,
            ENDLESS_SLOTS,
            threshold,
            1.0 / rounds.slots(),
            SPELL_SECONDS,
            Hover.MAX_HOLD_SECONDS,
            mission.meanSensors() / ENDLESS_SLOTS,
            rounds,
            Byte.MIN_VALUE,
            new Contention(Math.min(USUAL_CROWD, mission.meanSensors()), 1, 1 / Math.E),
            Optional.empty());
    List<Waypoint> there = List.of(new Waypoint(middle, 0));
    return Plan.of(
        "listen",
        mission.with(Listening.HOVERING),
        /* acknowledged= */ true,
        List.of(
            new Sortie(
                1, middle, 0, 0, 0, List.of(hover), List.of(there, there), /* moving= */ false)),
        EarlierFlights.NONE);
  }

  /** Throws if the radio does not work. */
  public void listen(double seconds, BooleanSupplier stop) {
    try {
      listenAndRecord(seconds, stop);
    } finally {
      collector.release();
    }
  }

  private void listenAndRecord(double seconds, BooleanSupplier stop) {
    requireRadio(stop);
    FlightRecorder record = ledger.record();
    record.setNow(FlightFact.UNDER_WAY);
    ledger.log("Listening with " + payload.name() + ". Ctrl-C ends it.");
    double start = now();
    startSeconds = start;
    BooleanSupplier over = () -> stop.getAsBoolean() || now() >= start + seconds;
    for (int spells = 1; !over.getAsBoolean(); spells++) {
      double opened = now();
      pass(
          0,
          () ->
              over.getAsBoolean()
                  || now()
                      >= opened
                          + (payload instanceof RadioPayload.Lorawan || collector.isDraining()
                              ? LONGEST_SPELL_SECONDS
                              : SPELL_SECONDS));
      double next = Math.max(now() + LEAST_PAUSE_SECONDS, start + secondsToAfford(spells + 1));
      pass(HoverItems.NO_HOVER, () -> over.getAsBoolean() || now() >= next);
    }
    double end = now() + LEAST_PAUSE_SECONDS;
    pass(HoverItems.NO_HOVER, () -> now() >= end);
    collector.drain();
    collector.stop();
    if (!collector.discards().equals(DiscardCounts.NONE)) {
      ledger.log(collector.discards().describe());
    }
    if (record.sensorsHeard() == 0
        && record.held().count() == 0
        && collector.discards().equals(DiscardCounts.NONE)) {
      context
          .mission()
          .radio()
          .lora()
          .ifPresent(
              lora ->
                  ledger.log(
                      format(
                          "The radio works, and heard nothing at all on %s MHz, SF%d, %.0f kHz,"
                              + " network %d. If a sensor is switched on and nearby, it uses"
                              + " another channel or network, or %s.",
                          lora.megahertz(),
                          lora.spreadingFactor(),
                          lora.bandwidthHz() / 1e3,
                          context.mission().radio().network(),
                          context.mission().sensors().records().isPresent()
                              ? "it is not a logger"
                              : "it is a logger and the mission has no sensors.records")));
    }
    record.set(
        FlightFact.OUTCOME, "Listened for " + Text.duration(end - start) + ", with no vehicle.");
    record.setNow(FlightFact.CLOSED);
  }

  private void requireRadio(BooleanSupplier stop) {
    Optional<String> fault;
    if (autopilot == null) {
      Supplier<Optional<String>> radio =
          payload instanceof RadioPayload.Lorawan lorawan
              ? lorawan.radio()::fault
              : ((RadioPayload.Driven) payload).radio()::fault;
      while (radio.get().isPresent()
          && now() < RadioCheck.PATIENCE_SECONDS
          && !stop.getAsBoolean()) {
        idle();
      }
      fault = radio.get();
    } else {
      fault =
          ((BridgeCollector) collector)
              .prepare().stream()
                  .filter(
                      check ->
                          check.level() == Check.Level.STOP && check.name().equals(RadioCheck.NAME))
                  .map(Check::detail)
                  .findFirst();
    }
    if (fault.isPresent()) {
      ledger.record().set(FlightFact.OUTCOME, fault.get());
      throw new FailureException(fault.get(), "Fix that, and run the command again.");
    }
  }

  /** The time from the start at which the duty cycle has room for so many spells. */
  private double secondsToAfford(int spells) {
    RadioSpec radio = context.mission().radio();
    double limit = radio.limits().secondsPerHour();
    double air =
        hover.rounds().beaconSeconds(radio, SPELL_SECONDS / hover.rounds().slotSeconds(), 0);
    return limit >= TransmitLimits.HOUR_SECONDS
        ? 0
        : (spells * air / (BEACON_SHARE * limit) - 1) * TransmitLimits.HOUR_SECONDS;
  }

  private void pass(int current, BooleanSupplier until) {
    if (autopilot != null) {
      autopilot.setAtHover(current != HoverItems.NO_HOVER);
    }
    for (double fixAt = now(); !until.getAsBoolean(); idle()) {
      if (now() >= fixAt) {
        fixAt = now() + FIX_SECONDS;
        collector.update(new PositionFix(now(), hover.position(), 0, 0), current);
        ledger.checkDownloads(now(), collector);
        context.operator().listened(now() - startSeconds);
      }
      collector.tick();
    }
  }

  private double now() {
    return autopilot != null
        ? autopilot.seconds()
        : realTime ? (double) (System.nanoTime() - startNanos) / 1e9 : simulatedSeconds;
  }

  private void idle() {
    if (autopilot != null) {
      autopilot.idle();
    } else if (realTime) {
      LockSupport.parkNanos(IDLE_NANOS);
    } else {
      simulatedSeconds += FIX_SECONDS;
    }
  }
}
