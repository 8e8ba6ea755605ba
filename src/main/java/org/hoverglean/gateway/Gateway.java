package org.hoverglean.gateway;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hoverglean.gateway.BeaconDisk.NamedDisk;
import org.hoverglean.gateway.Round.RunningEpoch;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.plan.Hover;
import org.hoverglean.radio.AlohaController;
import org.hoverglean.radio.LoraChannel;
import org.hoverglean.radio.RadioSpec;
import org.jspecify.annotations.Nullable;

/**
 * Runs ALOHA on a radio: an epoch is a series of rounds, each started by a beacon, and every uplink
 * in their slots becomes a reading. A sensor is acknowledged only once its reading is stored.
 * Sensors that log records answer with a hello instead, and are polled between the rounds.
 *
 * <p>firmware-bridge/bridge/gateway.c does the same job on the bridge.
 */
public final class Gateway {
  private static final String NO_POSITION =
      "No position has come from the vehicle, so the beacons wait for one. Nothing is collected on"
          + " that part of the route.";
  private static final double DUTY_RETRY_SECONDS = 1;
  private static final double RETRY_SECONDS = 0.1;

  /** A silence this long between two rounds leaves a gap in a stretch. */
  private static final double LAPSE_SECONDS = 2;

  /** Past its hold by this much, a hover whose end was not seen is taken to be over. */
  private static final double OVERSTAY_SECONDS = 10;

  /** Where the gateway's results go. */
  public interface ReadingListener {
    /** Returns once they are safe, or throws. */
    void store(List<Reading> readings);

    /** Told when beacons stop going out, and again only for another reason. */
    default void hindered(String reason) {}
  }

  private final Radio radio;
  private final RadioSpec spec;
  private final boolean acknowledging;
  private final long flight;
  private final ReadingListener listener;
  private final DutyMeter duty;
  private final AlohaController controller = new AlohaController();
  private final BeaconDisk disk = new BeaconDisk();
  private final RecentRounds rounds = new RecentRounds();
  private final Set<Long> acks = new LinkedHashSet<>();
  private @Nullable RunningEpoch stay;
  private @Nullable Round unlearned;
  private boolean open;

  private @Nullable PollExchange polls;
  private double openedSeconds;
  private boolean mustHush;
  private long offered;
  private int heard;
  private double freeAt = Double.NEGATIVE_INFINITY;
  private String hindrance = "";
  private DiscardCounts discards = DiscardCounts.NONE;

  public Gateway(
      Radio radio, RadioSpec spec, boolean acknowledging, long flight, ReadingListener listener) {
    this.radio = radio;
    this.spec = spec;
    this.acknowledging = acknowledging;
    this.flight = flight;
    this.listener = listener;
    duty = new DutyMeter(spec.limits());
  }

  /** From now on it serves sensors that log records, and no others. */
  public void pollWith(Polling polling) {
    polls = new PollExchange(polling, radio);
  }

  /** Counts time on air that an earlier run of this flight has used. */
  public void countAirtime(double seconds) {
    duty.add(radio.now(), seconds);
  }

  /** Takes each fix as it comes. A stretch's disk follows them, and the readings record them. */
  public void locate(PositionFix fix) {
    disk.locate(fix, radio.now());
  }

  /**
   * Opens an epoch at a hover or on a stretch; both numbers count from 1. A hover gets the slots
   * that earlier epochs there have left, and a stretch as many as it has time for.
   */
  public void open(int epoch, int number, Hover hover, long slotsRun, double vehicleSeconds) {
    boolean goesOn =
        stay != null
            && (stay.number() == number
                || (stay.number() + 1 == number && hover.followsOn(stay.hover())));
    if (acknowledging && goesOn) {
      controller.goOn(hover.contention());
    } else if (acknowledging) {
      controller.arrive(hover.contention());
    }
    disk.open(hover, spec, goesOn);
    stay = new RunningEpoch(epoch, number, hover, slotsRun, vehicleSeconds - radio.now());
    if (polls != null) {
      polls.open(stay, spec);
    }
    openedSeconds = radio.now();
    open = true;
    offered = 0;
    heard = unlearned == null ? 0 : heard;

    freeAt = Math.max(freeAt, radio.now());
    advance();
  }

  /**
   * Ends the open epoch, for the stretch that follows on from it, which must be opened next. Its
   * last round runs on, and counts among the slots that are returned.
   */
  public long handOver() {
    return offered + polledSlots();
  }

  /** Whether the open epoch has had a round or a poll. */
  public boolean hasBegun() {
    return offered > 0 || (polls != null && polls.endSeconds() > openedSeconds);
  }

  /** False once the rounds have broken off, for want of airtime, a position or a radio. */
  public boolean isListening() {
    return rounds.hasSlotsSince(radio.now() - LAPSE_SECONDS)
        || (polls != null && radio.now() <= polls.endSeconds() + LAPSE_SECONDS);
  }

  /** Whether records wait in a sensor that is taken to be in reach. */
  public boolean isDraining() {
    return polls != null && polls.polling.isDraining();
  }

  /** Whether a round of that epoch is still running, or yet to start. */
  public boolean isListeningFor(int epoch) {
    return rounds.slotsAfter(radio.now(), of -> of.epoch() == epoch) > 0;
  }

  /**
   * The whole slots that the last epoch has run. Polls count by their time, as they do in a plan.
   */
  public long slotsRun() {
    return handOver() - rounds.slotsAfter(radio.now(), of -> of.equals(stay));
  }

  private long polledSlots() {
    return polls == null ? 0 : polls.slotsTaken();
  }

  /** Ends the open epoch. Go on calling {@link #advance}, for the last acknowledgements. */
  public void close() {
    open = false;
    double now = radio.now();
    take(radio.receive(now));
    offered -= rounds.slotsAfter(now, of -> of.equals(stay));
    rounds
        .cutAt(now)
        .ifPresent(
            free -> {
              mustHush = true;
              freeAt = free;
            });
    learn();
    advance();
  }

  /** Stores what has been heard, and sends the beacons that are due. Call it often. */
  public void advance() {
    radio.takeRefusal().ifPresent(this::takeBack);
    double now = radio.now();
    while (stay != null && isFree(now)) {
      take(radio.receive(freeAt));
      learn();
      long left = open ? slotsLeft(stay) : 0;
      if (open && polls != null && isWithinTime(stay)) {
        if (poll(polls, left > 0)) {
          continue;
        }
        left =
            left <= 0 && polls.polling.hasLostOne() && !stay.hover().isStretch()
                ? Long.MAX_VALUE
                : left;
      }
      if (left <= 0 && acks.isEmpty() && !mustHush) {
        freeAt =
            open && stay.hover().isStretch()
                ? now + radio.leadTimeSeconds() + RETRY_SECONDS
                : freeAt;
        break;
      }
      broadcast(stay, (int) Math.max(0, Math.min(left, stay.hover().rounds().slots())));
    }
    take(radio.receive(now));
  }

  private boolean isFree(double now) {
    if (polls != null) {
      if (!polls.isOver(this::take)) {
        return false;
      }
      freeAt = Math.max(freeAt, polls.endSeconds());
    }
    return freeAt - radio.leadTimeSeconds() <= now;
  }

  private boolean isWithinTime(RunningEpoch at) {
    return at.hover().isStretch()
        || freeAt <= openedSeconds + at.hover().holdSeconds() + OVERSTAY_SECONDS;
  }

  /** False if no poll is due. */
  private boolean poll(PollExchange exchange, boolean searching) {
    // An epoch's first beacon wakes the sensors.
    if (offered == 0 && searching) {
      return false;
    }
    byte[] poll =
        exchange.polling.next(freeAt, freeAt - rounds.endSeconds(), searching).orElse(null);
    if (poll == null) {
      return false;
    }
    double airSeconds =
        spec.lora().orElseThrow().packetSeconds(poll.length, LoraChannel.PREAMBLE_SYMBOLS);
    if (book(airSeconds)) {
      exchange.send(poll, airSeconds, freeAt);
    }
    return true;
  }

  private boolean book(double airSeconds) {
    boolean booked = duty.book(Math.max(freeAt, radio.now()), airSeconds);
    if (!booked) {
      hinder("The duty cycle is used up, so the beacons wait.");
      freeAt = radio.now() + radio.leadTimeSeconds() + DUTY_RETRY_SECONDS;
    }
    return booked;
  }

  private long slotsLeft(RunningEpoch at) {
    if (!at.hover().isStretch()) {
      return at.hover().slots() - at.firstSlot() - offered - polledSlots();
    }
    if (disk.isStale(Math.min(freeAt, radio.now()))) {
      hinder(NO_POSITION);
      return 0;
    }
    hindrance = hindrance.equals(NO_POSITION) ? "" : hindrance;
    return Long.MAX_VALUE;
  }

  private void learn() {
    if (unlearned != null && unlearned.slots > 0) {
      controller.learn(
          unlearned.beacon.transmitProbability(),
          unlearned.slots,
          Math.min(heard, unlearned.slots));
      heard = 0;
    }
    unlearned = null;
  }

  private void broadcast(RunningEpoch at, int slots) {
    NamedDisk named = disk.at(at.hover(), freeAt);
    boolean waking = slots > 0 && disk.mustWake(named);
    if (slots > 0 && acknowledging) {
      disk.moveTo(named, at.hover(), controller);
    }
    Beacon beacon = beacon(at, named, slots, acks.stream().limit(spec.mostAcks(waking)).toList());
    double airSeconds = spec.beaconSeconds(beacon.acknowledged().size(), waking);

    if (!book(airSeconds)) {
      return;
    }
    byte[] frame = polls == null ? AirCodec.encode(beacon) : AirCodec.encodeForLoggers(beacon);
    double start = radio.transmit(frame, spec.preambleSymbols(waking), freeAt);
    Round round =
        new Round(at, beacon, at.firstSlot() + offered, start + airSeconds + spec.leadSeconds());

    rounds.add(round);
    unlearned = acknowledging ? round : null;
    beacon.acknowledged().forEach(acks::remove);
    offered += slots;
    round.hushes = mustHush;
    round.wakes = waking;
    if (waking) {
      disk.woke(named);
    }

    mustHush = false;
    freeAt = round.endSeconds() + spec.tailSeconds();
  }

  private Beacon beacon(RunningEpoch at, NamedDisk named, int slots, List<Long> acknowledged) {
    Hover hover = at.hover();
    double probability = 0;
    if (slots > 0) {
      probability = acknowledging ? controller.choose(slots) : hover.transmitProbability();
    }
    return new Beacon(
        spec.network(),
        acknowledging,
        flight,
        at.epoch() & 0xFFFF,
        named.centre(),
        named.radiusDm(),
        named.wakeDbm(),
        hover.rounds().slotMicros(),
        slots,
        probability,
        acknowledged);
  }

  /** The last poll or beacon was refused, so its answer never comes or its round never runs. */
  private void takeBack(String reason) {
    boolean poll = polls != null && polls.cancel();
    hinder("The radio refused a " + (poll ? "poll: " : "beacon: ") + reason);
    Round refused = poll ? null : rounds.removeLast();
    if (refused != null) {
      mustHush |= refused.hushes;
      if (refused.wakes) {
        disk.wakeAgain();
      }
      acks.addAll(refused.beacon.acknowledged());
      offered -= refused.stay.equals(stay) ? refused.slots : 0;
      unlearned = null;
    }
    if (poll || refused != null) {
      duty.cancelLast();
      freeAt =
          Math.max(
              radio.now() + radio.leadTimeSeconds() + RETRY_SECONDS,
              rounds.endSeconds() + spec.tailSeconds());
    }
  }

  private void hinder(String reason) {
    if (!reason.equals(hindrance)) {
      hindrance = reason;
      listener.hindered(reason);
    }
  }

  private void take(List<ReceivedFrame> frames) {
    if (frames.isEmpty()) {
      return;
    }
    FrameIntake intake =
        polls == null
            ? FrameIntake.ofUplinks(frames, spec.network(), this::slotted)
            : polls.polling.take(frames, this::slotted);
    discards = discards.plus(intake.discards());
    if (!intake.readings().isEmpty()) {
      listener.store(intake.readings());
    }
    heard += intake.slotsWon();
    // A logger is quieted by a poll instead.
    if (acknowledging && polls == null) {
      intake.readings().forEach(reading -> acks.add(reading.uplink().sensor()));
    }
  }

  private Optional<Reading> slotted(Uplink uplink, ReceivedFrame reception) {
    return rounds.read(uplink, reception, spec, disk);
  }

  public DiscardCounts discards() {
    return discards;
  }
}
