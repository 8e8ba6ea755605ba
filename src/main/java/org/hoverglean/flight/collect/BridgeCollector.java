package org.hoverglean.flight.collect;

import static org.hoverglean.Text.format;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.gateway.DiscardCounts;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.gateway.bridge.BridgeClient;
import org.hoverglean.gateway.bridge.BridgeFeature;
import org.hoverglean.gateway.bridge.BridgeSchedule;
import org.hoverglean.gateway.bridge.BridgeStatus;
import org.hoverglean.gateway.bridge.JournalAssembler;
import org.hoverglean.gateway.bridge.JournalCursor;
import org.hoverglean.gateway.bridge.JournalReader;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightRecorder;
import org.jspecify.annotations.Nullable;

/** Has the bridge run the epochs, and stores its journal as the line allows. */
public final class BridgeCollector implements Collector, BridgeClient.JournalSink {
  /** A wait ends when the bridge has got no further for this long. */
  private static final double PATIENCE_SECONDS = 20;

  /** A refusal has no tag, so the true bridge gets this long to answer after all. */
  private static final double DOUBT_SECONDS = 2;

  private final BridgeLink line;
  private final ReadingLedger ledger;
  private final Supplier<Optional<BridgeSchedule>> schedule;
  private final BridgeClient client;
  private final BridgeWarnings troubles;
  private DiscardCounts discardsBefore = DiscardCounts.NONE;
  private double heardAt;
  private double statusAge;

  /** When the vehicle's clock read 0 by the record, on the line's clock. */
  private double bootedAt = Double.NEGATIVE_INFINITY;

  private boolean drained;
  private @Nullable JournalAssembler assembler;

  /** Without a schedule, it only fetches. */
  public BridgeCollector(
      BridgeLink line, ReadingLedger ledger, Supplier<Optional<BridgeSchedule>> schedule) {
    this.line = line;
    this.ledger = ledger;
    troubles = new BridgeWarnings(ledger);
    this.schedule = schedule;
    boolean begun = ledger.record().get(FlightFact.UNDER_WAY).isPresent();
    client =
        new BridgeClient(
            this, ledger.cursor(), begun, line::send, line.paceSeconds(), ledger.bridgeKey());
    heardAt = line.now();
  }

  @Override
  public List<Check> prepare(Vehicle vehicle) {
    return prepare();
  }

  List<Check> prepare() {
    double start = line.now();
    await(
        () ->
            client.isTakenByAnother()
                || (client.fault().isPresent() && line.now() > start + DOUBT_SECONDS)
                || (client.isLoaded()
                    && ours()
                        .filter(status -> status.followsAutopilot() && !status.isSaving())
                        .isPresent()));
    return BridgeChecks.of(client, schedule.get().orElseThrow(), line);
  }

  private boolean await(BooleanSupplier done) {
    Object progress = List.of();
    for (double deadline = 0; !done.getAsBoolean(); line.idle()) {
      Object now = List.of(client.cursor(), client.status().map(BridgeStatus::loaded));
      if (!now.equals(progress)) {
        progress = now;
        deadline = line.now() + PATIENCE_SECONDS;
      } else if (line.now() > deadline) {
        return false;
      }
      tick();
    }
    return true;
  }

  @Override
  public void heard(Frame frame) {
    line.heard(frame);
  }

  @Override
  public void tick() {
    for (Optional<byte[]> payload = line.receive(); payload.isPresent(); payload = line.receive()) {
      statusAge = line.now() - heardAt;
      heardAt = client.receive(payload.get(), line.now()) ? line.now() : heardAt;
      troubles.noteFrom(client);
    }
    client.tick(line.now());
    troubles.note(
        client.status().isPresent() && line.now() - heardAt > PATIENCE_SECONDS,
        "The bridge is not answering. If it has power, it goes on collecting by itself.");
  }

  private Optional<BridgeStatus> ours() {
    return client.status().filter(client::isOurs);
  }

  @Override
  public void store(JournalReader.Batch batch) {
    FlightRecorder record = ledger.record();
    JournalAssembler current =
        assembler != null
            ? assembler
            : new JournalAssembler(
                ledger.radio(),
                ledger.logs().held(),
                record.get(FlightFact.UNFINISHED_DRAINS).orElse(""));
    // If this cannot be stored, the batch comes again, to an assembler that has not seen it.
    assembler = null;
    List<Epoch> epochs = batch.epochs().stream().map(JournalReader.EpochRecord::epoch).toList();
    double unixAtZero =
        record
            .get(FlightFact.BOOTED)
            .map(booted -> (double) Instant.parse(booted).toEpochMilli() / 1000)
            .orElse(Double.NaN);
    int undatedFrom = ledger.firstEpochOnAnotherClock(epochs).orElse(Integer.MAX_VALUE);
    JournalAssembler.Assembled assembled =
        current.take(batch.frames(), epoch -> epoch < undatedFrom ? unixAtZero : Double.NaN);
    Map<FlightFact, String> facts = new EnumMap<>(ReadingLedger.factOf(batch.cursor()));
    if (!assembled.unfinished().equals(record.get(FlightFact.UNFINISHED_DRAINS).orElse(""))) {
      facts.put(FlightFact.UNFINISHED_DRAINS, assembled.unfinished());
    }
    ledger.add(assembled.readings(), epochs, facts, assembled.haul());
    assembler = current;
    if (batch.damagedBytes() > 0) {
      ledger.log(
          format(
              "%d bytes of the bridge's stored readings were damaged, and are skipped.",
              batch.damagedBytes()));
    }
    batch.epochs().stream()
        .filter(JournalReader.EpochRecord::closed)
        .forEach(closed -> ledger.logClosed(closed.epoch(), ""));
  }

  @Override
  public Optional<BridgeSchedule> schedule() {
    return schedule.get();
  }

  @Override
  public BridgeSchedule.Spent spent() {
    return new BridgeSchedule.Spent(
        ledger.lastEpoch(), ledger.slotsByHover(), ledger.airSeconds(), ledger.record().instant());
  }

  @Override
  public void forgot(Optional<BridgeStatus> last, JournalCursor stored) {
    discardsBefore = discards();
    ledger.log(
        "The bridge has restarted, and lost the readings in its memory. "
            + last.map(
                    status ->
                        format(
                            "At its last report, %.0f s earlier, it had %s that had not been"
                                + " downloaded; any that it received since are lost too.",
                            statusAge,
                            Text.count(
                                Math.max(0, status.logged() - stored.readings()), "reading")))
                .orElse("Their number is unknown, because hoverglean was not connected."));
  }

  @Override
  public void skipped(long bytes) {
    ledger.log(
        format(
            "%d bytes of the bridge's stored readings were downloaded to another copy of this"
                + " flight folder.",
            bytes));
  }

  /**
   * The journal tells time by the clock that the vehicle flew with, and may be read after it has
   * restarted. So a clock that has fallen behind is a new one only before the start, or on the way
   * to the first epoch.
   */
  @Override
  public void update(PositionFix fix, int currentHover) {
    // A watched vehicle may disarm, and then fly after all.
    drained &= currentHover == HoverItems.NO_HOVER;
    double booted = line.now() - fix.seconds();
    FlightRecorder record = ledger.record();
    boolean settled =
        currentHover == HoverItems.NO_HOVER
            && record.get(FlightFact.UNDER_WAY).isPresent()
            && record.get(FlightFact.BOOTED).isPresent();
    if (booted > bootedAt + Vehicle.STALE_SECONDS && !settled && ledger.lastEpoch() == 0) {
      bootedAt = booted;
      record.setVehicleClock(fix.seconds());
    }
  }

  @Override
  public void rebooted() {}

  @Override
  public int openHover() {
    return ours().map(status -> status.openHover() - 1).orElse(HoverItems.NO_HOVER);
  }

  @Override
  public boolean isDraining() {
    return ours().filter(BridgeStatus::isDraining).isPresent();
  }

  @Override
  public Optional<Long> slotsRunAt(int hover) {
    return ours()
        .filter(
            status -> status.openHover() == hover + 1 && client.cursor().offset() >= status.head())
        .map(BridgeStatus::slotsRun);
  }

  /**
   * A flight that ends at a hover may end before the bridge knows it, and has stopped listening.
   */
  @Override
  public void drain() {
    fetch();
    if (openHover() != HoverItems.NO_HOVER) {
      drained = false;
      await(() -> openHover() == HoverItems.NO_HOVER);
      fetch();
    }
  }

  /** Waits until all that the bridge holds now is stored. */
  void fetch() {
    drained = false;
    client.startDrain();
    double start = line.now();
    BooleanSupplier refused =
        () ->
            client.status().isEmpty()
                && client.fault().isPresent()
                && line.now() > start + DOUBT_SECONDS;
    boolean answered = await(() -> client.isDrained() || refused.getAsBoolean());
    if (refused.getAsBoolean()) {
      throw new FailureException(client.fault().orElseThrow().advice(), "Nothing was downloaded.");
    }
    if (!answered) {
      throw new FailureException(
          "The bridge stopped answering, and may still have readings. " + line.advice(),
          "Keep it powered, and download them with hoverglean drain.");
    }
    drained = true;
  }

  /**
   * Has the bridge throw away what it holds of another flight, and returns how many readings that
   * was.
   */
  long discardOthers() {
    fetch();
    long held =
        client.status().filter(status -> !client.isOurs(status)).map(BridgeStatus::held).orElse(0L);
    client.discardOthers();
    if (held > 0
        && !await(() -> client.status().filter(status -> status.held() == 0).isPresent())) {
      throw new FailureException(
          "The bridge refused to delete its readings.",
          "They are protected by a site key. Use the folder of a flight that had the same"
              + " sensors.keys.");
    }
    return held;
  }

  @Override
  public void stop() {}

  @Override
  public Optional<String> parting() {
    return Optional.of(
            ours().filter(status -> status.has(BridgeFeature.DURABLE)).isPresent()
                ? "The bridge goes on collecting, into its flash. Download the rest with hoverglean"
                    + " drain."
                : "The bridge goes on collecting. Keep it powered, and download the rest with"
                    + " hoverglean drain.")
        .filter(unused -> ledger.record().get(FlightFact.UNDER_WAY).isPresent() && !drained);
  }

  /** What the bridge last said of this flight. */
  Optional<BridgeStatus> status() {
    return ours();
  }

  @Override
  public DiscardCounts discards() {
    return discardsBefore.plus(ours().map(BridgeStatus::discards).orElse(DiscardCounts.NONE));
  }
}
