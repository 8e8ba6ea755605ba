package org.hoverglean.flight.collect;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.gateway.DiscardCounts;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.gateway.Gateway;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.gateway.Radio;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.gateway.records.Poller;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.radio.RadioSpec;
import org.jspecify.annotations.Nullable;

/** Runs the gateway through each epoch, and stores what it hears as it arrives. */
public final class RadioCollector
    implements Collector,
        HoverDetector.EpochListener,
        Gateway.ReadingListener,
        Poller.HaulListener {
  /**
   * How often the open epoch's row is brought up to date, so that a kill leaves it nearly right.
   */
  private static final double SAVE_SECONDS = 1;

  private final List<Hover> hovers;

  private final Radio radio;
  private final ReadingLedger ledger;
  private final Gateway gateway;
  private final HoverDetector watch;
  private @Nullable OpenEpoch stay;
  private @Nullable PositionFix latest;
  private final HoverTolerance limits;
  private double savedSeconds;

  /** Stretches that have been handed over, and are logged once their last round has run. */
  private final Deque<Epoch> finishing = new ArrayDeque<>();

  private boolean handedOver;

  public RadioCollector(
      SortieContext context, Radio radio, ReadingLedger ledger, HoverTolerance limits) {

    this.radio = radio;
    this.ledger = ledger;
    this.limits = limits;
    Plan plan = context.plan();
    hovers = context.hovers();
    RadioSpec spec = plan.mission().radioOf(context.sortie().vehicle());
    long flight = ledger.cursor().flight();
    gateway = new Gateway(radio, spec, plan.acknowledged(), flight, this);
    Poller.ifLogging(radio, spec, plan.mission().sensors(), flight, ledger.logs(), this)
        .ifPresent(gateway::pollWith);
    gateway.countAirtime(ledger.airSeconds());
    watch = new HoverDetector(context.sortie(), limits, this);
  }

  @Override
  public List<Check> prepare(Vehicle vehicle) {
    return List.of(RadioCheck.await(vehicle, radio::fault, radio::name));
  }

  @Override
  public void tick() {
    gateway.advance();
  }

  @Override
  public void update(PositionFix fix, int currentHover) {
    latest = fix;
    radio.carry(fix.seconds(), fix.position(), fix.heightM());
    gateway.advance();
    gateway.locate(fix);
    watch.update(fix, currentHover);
    logFinished();
  }

  @Override
  public void store(List<Reading> readings) {
    ledger.add(readings, List.of(), Map.of());
  }

  @Override
  public void store(Haul haul) {
    ledger.add(List.of(), List.of(), Map.of(), haul);
  }

  @Override
  public void remark(String line) {
    ledger.log(line);
  }

  @Override
  public boolean isDraining() {
    return gateway.isDraining();
  }

  private void logFinished() {
    while (!finishing.isEmpty() && !gateway.isListeningFor(finishing.element().number())) {
      ledger.logClosed(finishing.remove(), "");
    }
  }

  @Override
  public void hindered(String reason) {
    ledger.log(reason);
  }

  @Override
  public void rebooted() {
    stop();
  }

  @Override
  public void drain() {
    stop();
  }

  @Override
  public void stop() {
    if (latest != null) {
      watch.close(latest);
    }
  }

  @Override
  public void opened(int hover, PositionFix fix) {
    OpenEpoch open =
        new OpenEpoch(
            ledger.lastEpoch() + 1,
            hover,
            hovers.get(hover),
            ledger.slotsByHover().get(hover),
            fix);
    stay = open;
    if (open.isStretch()) {
      open.beginAt(fix, handedOver ? Double.POSITIVE_INFINITY : limits.leaveM());
    }
    open.add(fix);
    gateway.open(open.number, hover + 1, hovers.get(hover), open.slotsBefore, fix.seconds());
    save(open, fix, gateway.slotsRun());
  }

  @Override
  public void stayed(PositionFix fix) {
    OpenEpoch open = requireNonNull(stay);
    if (open.isStretch() && !gateway.isListening() && gateway.hasBegun()) {
      // An epoch has no gaps, so that the record shows what is left to fly again.
      closed(fix);
      opened(open.hover, fix);
      return;
    }
    if (open.isStretch() && !gateway.isListening()) {
      open.beginAt(fix, 0);
    }
    open.add(fix);
    if (fix.seconds() - savedSeconds >= SAVE_SECONDS) {
      save(open, fix, gateway.slotsRun());
    }
  }

  @Override
  public void finished(PositionFix fix, boolean goesOn) {
    OpenEpoch open = requireNonNull(stay);
    if (!gateway.isListening()) {
      closed(fix);
      return;
    }
    open.reachTheEnd();
    if (goesOn) {
      handedOver = true;
      finishing.add(save(open, fix, gateway.handOver()));
    } else {
      closed(fix);
    }
  }

  @Override
  public void closed(PositionFix fix) {
    OpenEpoch open = requireNonNull(stay);
    stay = null;
    handedOver = false;
    gateway.close();
    logFinished();
    boolean unseen =
        !open.isStretch() && fix.seconds() - open.seenSeconds() > Vehicle.STALE_SECONDS;
    ledger.logClosed(
        save(open, fix, gateway.slotsRun()),
        unseen ? " The link was down when the vehicle left, so listening ran on for a while." : "");
  }

  private Epoch save(OpenEpoch open, PositionFix now, long slots) {
    savedSeconds = now.seconds();
    Epoch epoch = open.with(slots);
    ledger.add(List.of(), List.of(epoch), Map.of());
    return epoch;
  }

  @Override
  public int openHover() {
    return stay == null ? HoverItems.NO_HOVER : stay.hover;
  }

  @Override
  public Optional<Long> slotsRunAt(int hover) {
    return Optional.ofNullable(stay)
        .filter(open -> open.hover == hover)
        .map(open -> open.slotsBefore + gateway.slotsRun());
  }

  @Override
  public DiscardCounts discards() {
    return gateway.discards();
  }
}
