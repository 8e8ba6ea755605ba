package org.hoverglean.flight.collect;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.gateway.DiscardCounts;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.Uplink;
import org.hoverglean.gateway.lorawan.Concentrator;
import org.hoverglean.gateway.lorawan.LorawanGateway;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.records.KeptFrame;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.TakeOffTime;
import org.hoverglean.plan.Waypoint;
import org.hoverglean.store.FlightFact;
import org.jspecify.annotations.Nullable;

/**
 * Serves LoRaWAN sensors all through a flight, since they send when they please. A hover's slots
 * are its seconds, and a sensor's reading says that it is drained.
 */
public final class LorawanCollector
    implements Collector, HoverDetector.EpochListener, LorawanGateway.HaulSink {
  private static final double SAVE_SECONDS = 10;

  private final SortieContext context;
  private final Concentrator radio;
  private final ReadingLedger ledger;
  private final LorawanGateway gateway;
  private final HoverDetector watch;
  private @Nullable OpenEpoch stay;
  private @Nullable PositionFix latest;
  private int lastHover;
  private double openedSeconds;
  private double savedSeconds;
  private boolean stopped;
  private boolean radioHasWorked;
  private boolean radioIsSilent;

  public LorawanCollector(
      SortieContext context,
      RadioPayload.Lorawan payload,
      ReadingLedger ledger,
      HoverTolerance limits) {
    this.context = context;
    this.ledger = ledger;
    radio = payload.radio();
    gateway = new LorawanGateway(radio, context.mission(), payload.access(), this);
    ledger.downloads().estimateWith(gateway::recordsLeft);
    watch = new HoverDetector(context.sortie(), limits, this);
    if (context.plan().sorties().indexOf(context.sortie()) > 0) {
      long visitMs = radio.unixMs() - 1000L * TakeOffTime.GOOD_FOR_SECONDS;
      context.mission().sensors().register().stream()
          .map(Sensors.Placed::id)
          .filter(id -> isDrainedSince(payload.access().settled(), id, visitMs))
          .forEach(ledger.progress()::takeAsHeard);
    }
  }

  /** By an earlier sortie of this visit. */
  private boolean isDrainedSince(HeldRecords settled, long sensor, long unixMs) {
    return settled.missing(new LogId(sensor, LogId.DATED), unixMs - 1000L * 7 * 86_400, unixMs)
        == 0;
  }

  @Override
  public List<Check> prepare(Vehicle vehicle) {
    return Stream.concat(
            Stream.of(RadioCheck.await(vehicle, radio::fault, radio::name)),
            context.plan().takeOff().map(time -> timing(time.of(context.sortie()))).stream())
        .toList();
  }

  private Check timing(TakeOffTime planned) {
    long now = radio.unixMs() / 1000;
    TakeOffTime next = planned.from(now - TakeOffTime.TOLERANCE_SECONDS);
    long wait = next.at() - now;
    if (wait < -TakeOffTime.TOLERANCE_SECONDS
        || now > planned.at() + TakeOffTime.GOOD_FOR_SECONDS) {
      return Check.warn(
          "Timing",
          "The planned take-off time has passed, so the flight may miss sensors. Plan it again.");
    }
    return wait <= TakeOffTime.TOLERANCE_SECONDS
        ? Check.ok("Timing", "It is time to take off.")
        : Check.warn(
            "Timing",
            "Wait "
                + Text.duration((double) wait)
                + ", or sensors will be missed: start "
                + next.describe()
                + ".");
  }

  @Override
  public void tick() {
    if (!stopped) {
      gateway.advance(latest == null ? 0 : latest.seconds());
      noteRadio();
    }
  }

  /** A forwarder that has stopped looks just like sensors that are silent. */
  private void noteRadio() {
    Optional<String> fault = radio.fault();
    radioHasWorked |= fault.isEmpty();
    if (radioHasWorked && fault.isPresent() != radioIsSilent) {
      radioIsSilent = fault.isPresent();
      ledger.log(
          fault
              .map(text -> "Nothing is being collected. " + text)
              .orElse("The packet forwarder is back."));
    }
  }

  @Override
  public void update(PositionFix fix, int currentHover) {
    latest = fix;
    radio.carry(fix.seconds(), fix.position(), fix.heightM());
    radio
        .simulatedBoot()
        .map(Instant::toString)
        .filter(time -> ledger.record().get(FlightFact.BOOTED).filter(time::equals).isEmpty())
        .ifPresent(time -> ledger.record().set(FlightFact.BOOTED, time));
    lastHover = Math.max(lastHover, currentHover);
    tick();
    watch.update(fix, currentHover);
  }

  /**
   * A flight counts each sensor once, when it is drained. On the ground, each of its readings is
   * shown as well.
   */
  @Override
  public void store(Haul haul, List<LorawanGateway.DrainedSensor> drained) {
    Stream<LorawanGateway.DrainedSensor> counted =
        ledger.isOnGround()
            ? Stream.concat(
                drained.stream(),
                haul.frames().stream()
                    .filter(
                        frame ->
                            drained.stream()
                                .noneMatch(done -> done.frame().sensor() == frame.sensor()))
                    .flatMap(
                        frame ->
                            haul.records().stream()
                                .filter(
                                    record ->
                                        record.log().equals(new LogId(frame.sensor(), LogId.HEARD))
                                            && record.number() == frame.number())
                                .map(
                                    record ->
                                        new LorawanGateway.DrainedSensor(frame, record.values()))))
            : drained.stream().filter(sensor -> !ledger.record().hasHeard(sensor.frame().sensor()));
    ledger.add(counted.map(this::reading).toList(), List.of(), Map.of(), haul);
  }

  private Reading reading(LorawanGateway.DrainedSensor sensor) {
    KeptFrame frame = sensor.frame();
    Uplink uplink =
        new Uplink(
            0,
            frame.sensor(),
            (int) (frame.counter() & 0xFFFF),
            Optional.empty(),
            List.of(sensor.values().stream().findFirst().orElse(Double.NaN).floatValue()));
    return new Reading(
        uplink,
        ledger.lastEpoch() + (stay == null ? 1 : 0),
        lastHover + 1,
        slotsRunAt(lastHover).orElse(0L),
        latest == null ? 0 : latest.seconds(),
        frame.rssiDbm(),
        frame.snrDb(),
        Optional.ofNullable(latest).map(fix -> new Waypoint(fix.position(), fix.heightM())));
  }

  @Override
  public void remark(String line) {
    ledger.log(line);
  }

  @Override
  public void opened(int hover, PositionFix fix) {
    stay =
        new OpenEpoch(
            ledger.lastEpoch() + 1,
            hover,
            context.hovers().get(hover),
            ledger.slotsByHover().get(hover),
            fix);
    openedSeconds = fix.seconds();
    stay.add(fix);
    save(stay);
  }

  @Override
  public void stayed(PositionFix fix) {
    OpenEpoch open = requireNonNull(stay);
    open.add(fix);
    if (fix.seconds() - savedSeconds >= SAVE_SECONDS) {
      save(open);
    }
  }

  @Override
  public void closed(PositionFix fix) {
    ledger.logClosed(save(requireNonNull(stay)), "");
    stay = null;
  }

  @Override
  public void finished(PositionFix fix, boolean goesOn) {
    closed(fix);
  }

  private Epoch save(OpenEpoch open) {
    savedSeconds = open.seenSeconds();
    Epoch epoch = open.with((long) (open.seenSeconds() - openedSeconds));
    ledger.add(List.of(), List.of(epoch), Map.of());
    return epoch;
  }

  @Override
  public void rebooted() {
    closeEpoch();
  }

  private void closeEpoch() {
    if (latest != null) {
      watch.close(latest);
    }
  }

  /** A vehicle that is only watched may yet fly, so the server goes on. */
  @Override
  public void drain() {
    closeEpoch();
  }

  @Override
  public void stop() {
    if (!stopped) {
      stopped = true;
      try (gateway) {
        gateway.finish();
      }
    }
    closeEpoch();
  }

  @Override
  public void release() {
    gateway.close();
  }

  @Override
  public int openHover() {
    return stay == null ? HoverItems.NO_HOVER : stay.hover;
  }

  @Override
  public Optional<Long> slotsRunAt(int hover) {
    return Optional.ofNullable(stay)
        .filter(open -> open.hover == hover)
        .map(open -> open.slotsBefore + (long) (open.seenSeconds() - openedSeconds));
  }

  @Override
  public boolean isDraining() {
    return gateway.isDraining();
  }

  /** The server counts them by its own causes, and says so as it stops. */
  @Override
  public DiscardCounts discards() {
    return DiscardCounts.NONE;
  }
}
