package org.hoverglean.flight.collect;

import static org.hoverglean.Text.format;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.hoverglean.Text;
import org.hoverglean.flight.operator.Operator;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.bridge.JournalCursor;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.records.LogAccess;
import org.hoverglean.gateway.records.SiteKey;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.mission.Logging;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.radio.DrainModel;
import org.hoverglean.radio.RadioSpec;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.store.StoredFlight;

/** A flight's record, with the running totals of all that is in it, from this run or an earlier. */
public final class ReadingLedger {
  private static final double POOR_LINK_LOSS = 0.3;

  private final Plan plan;
  private final List<Hover> hovers;
  private final FlightRecorder record;
  private final Operator operator;
  private final LogAccess logs;

  private final HoverCompletion progress;
  private final DownloadTracker downloads;
  private boolean onGround;

  private int drainedSinceClosing;
  private final NavigableMap<Integer, Epoch> epochs = new TreeMap<>();
  private final Map<Integer, Long> readingsByEpoch;

  public ReadingLedger(SortieContext context, FlightRecorder record) {
    this.record = record;
    plan = context.plan();
    hovers = context.hovers();
    operator = context.operator();
    logs = context.logs();
    progress = new HoverCompletion(hovers, this);
    try (StoredFlight stored = record.read()) {
      stored.epochs().forEach(epoch -> epochs.put(epoch.number(), epoch));
      readingsByEpoch = new HashMap<>(stored.readingsByEpoch());
      downloads = new DownloadTracker(operator, logs.held(), stored);
    }
  }

  public FlightRecorder record() {
    return record;
  }

  public HoverCompletion progress() {
    return progress;
  }

  DownloadTracker downloads() {
    return downloads;
  }

  /** Shows the operator which downloads have stopped, at a time on the vehicle's clock. */
  public void checkDownloads(double seconds, Collector collector) {
    downloads.advance(seconds, collector::isDraining);
  }

  /** The site's key, and the records that the site and this flight hold between them. */
  LogAccess logs() {
    HeldRecords held = new HeldRecords();
    held.addAll(logs.held());
    held.addAll(record.held());
    return new LogAccess(logs.key(), held, logs.quietSeconds());
  }

  /** What the bridge's messages are tagged with, if the mission has a key. */
  Optional<SiteKey> bridgeKey() {
    return Optional.of(logs.key()).filter(unused -> plan.mission().sensors().needKey());
  }

  RadioSpec radio() {
    return plan.mission().radio();
  }

  /** With no vehicle, epochs are only spells of listening, and get no line in the log. */
  void setOnGround() {
    onGround = true;
  }

  boolean isOnGround() {
    return onGround;
  }

  /** Tells the operator, and keeps it. */
  public void log(String line) {
    operator.tell(line);
    record.addEvent(line);
  }

  /** Stores all or none. */
  void add(List<Reading> readings, List<Epoch> changed, Map<FlightFact, String> facts) {
    add(readings, changed, facts, Haul.NONE);
  }

  void add(List<Reading> readings, List<Epoch> changed, Map<FlightFact, String> facts, Haul haul) {
    List<Reading> stored = record.add(readings, changed, facts, haul);
    if (!haul.isEmpty()) {
      operator.hauled(haul);
      downloads.add(haul);
    }
    operator.stored(stored);
    progress.note(stored, haul);
    drainedSinceClosing += stored.size();
    for (Reading fresh : stored) {
      readingsByEpoch.merge(fresh.epoch(), 1L, Long::sum);
    }
    changed.forEach(epoch -> epochs.put(epoch.number(), epoch));
  }

  /** Logs an epoch that has been stored for the last time. */
  void logClosed(Epoch epoch, String remark) {
    operator.closed(epoch);
    if (onGround) {
      return;
    }
    String gave = Text.count(readingsIn(epoch), "reading");
    if (plan.mission().sensors().records().isPresent()) {
      // A drain's reading belongs to the epoch of its hello, which may be an earlier one.
      gave = Text.count(drainedSinceClosing, "sensor") + " downloaded";
      drainedSinceClosing = 0;
    }
    if (plan.mission().sensors().areLorawan()) {
      log(
          format(
              "Hover %d of %d: %s in %s.",
              epoch.hover(), hovers.size(), gave, Text.duration(epoch.seconds())));
      return;
    }
    if (hovers.get(epoch.hover() - 1).isStretch()) {
      log(
          format(
              "Leg %d of %d: %s in %.1f s, listening on %.0f %% of it.",
              epoch.hover(),
              hovers.size(),
              gave,
              epoch.seconds(),
              100 * Epoch.listenedShare(epochsAt(epoch.hover() - 1))));
      return;
    }
    log(
        format(
            "Hover %d of %d: %s in %.1f s, %d of %d slots run.%s",
            epoch.hover(),
            hovers.size(),
            gave,
            epoch.seconds(),
            slotsByHover().get(epoch.hover() - 1),
            hovers.get(epoch.hover() - 1).slots(),
            remark));
  }

  /** Hovers are counted from 0. */
  List<Epoch> epochsAt(int hover) {
    return epochs.values().stream().filter(epoch -> epoch.hover() == hover + 1).toList();
  }

  long readingsIn(Epoch epoch) {
    return readingsByEpoch.getOrDefault(epoch.number(), 0L);
  }

  public int lastEpoch() {
    return epochs.isEmpty() ? 0 : epochs.lastKey();
  }

  /** The first epoch after the vehicle's clock has started again, among these and those stored. */
  OptionalInt firstEpochOnAnotherClock(List<Epoch> coming) {
    NavigableMap<Integer, Epoch> all = new TreeMap<>(epochs);
    coming.forEach(epoch -> all.put(epoch.number(), epoch));
    double seconds = Double.NEGATIVE_INFINITY;
    for (Epoch epoch : all.values()) {
      if (epoch.openedSeconds() < seconds - Vehicle.STALE_SECONDS) {
        return OptionalInt.of(epoch.number());
      }
      seconds = epoch.closedSeconds();
    }
    return OptionalInt.empty();
  }

  List<Long> slotsByHover() {
    long[] slots = new long[hovers.size()];
    epochs.values().forEach(epoch -> slots[epoch.hover() - 1] += epoch.slots());
    return Arrays.stream(slots).boxed().toList();
  }

  /** The gateway's time on air, worked out from the slots that it has run. */
  double airSeconds() {
    RadioSpec radio = plan.mission().radio();
    double seconds = 0;
    for (Epoch epoch : epochs.values()) {
      long acks = plan.acknowledged() ? readingsIn(epoch) : 0;
      Hover hover = hovers.get(epoch.hover() - 1);
      if (epoch.slots() > 0) {
        seconds +=
            hover.rounds().beaconSeconds(radio, (double) epoch.slots(), (double) acks)
                + (epoch.toShare() - epoch.fromShare()) * hover.rewakingSeconds(radio);
      }
    }
    return seconds
        + plan.mission()
            .sensors()
            .records()
            .filter(unused -> !epochs.isEmpty())
            .map(this::pollSeconds)
            .orElse(0.0);
  }

  /** Polls leave no trace, so those of the records stored are estimated, for a poor link. */
  private double pollSeconds(Logging records) {
    int sensors = record.sensorsHeard() + 1;
    return sensors
        * new DrainModel(plan.mission().radio(), records.values().size(), 0)
            .of(record.held().count() / sensors, POOR_LINK_LOSS)
            .gatewayAirSeconds();
  }

  /** Of the last epoch at a hover, on the vehicle's clock. */
  public double lastOpenedSeconds(int hover) {
    return epochs.descendingMap().values().stream()
        .filter(epoch -> epoch.hover() == hover + 1)
        .mapToDouble(Epoch::openedSeconds)
        .findFirst()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** Where the flight stands with its radio. The first call gives the flight its id. */
  JournalCursor cursor() {
    Optional<String> stored = record.get(FlightFact.CURSOR);
    if (stored.isEmpty()) {
      JournalCursor cursor = JournalCursor.start();
      add(List.of(), List.of(), factOf(cursor));
      return cursor;
    }
    long[] numbers =
        Arrays.stream(stored.get().split(" ", -1)).mapToLong(Long::parseLong).toArray();
    return new JournalCursor(numbers[0], numbers[1], numbers[2]);
  }

  static Map<FlightFact, String> factOf(JournalCursor cursor) {
    return Map.of(
        FlightFact.CURSOR, format("%d %d %d", cursor.flight(), cursor.offset(), cursor.readings()));
  }
}
