package org.hoverglean.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.hoverglean.Text;
import org.hoverglean.geo.LatLon;
import org.hoverglean.radio.BeaconRounds;
import org.hoverglean.radio.Contention;
import org.hoverglean.radio.RadioSpec;

/**
 * One hover location (HL), or a stretch that ends at one, and the ALOHA that runs there.
 *
 * @param heightM above the ground
 * @param radiusM of the disk whose sensors wake
 * @param sinrThreshold linear
 * @param transmitProbability with acknowledgements, only where the controller starts
 * @param listenSeconds the slots and their beacons, end to end
 * @param holdSeconds what the autopilot is told: the listening, and time to settle
 * @param slotSuccess the model's chance that a slot delivers a packet
 * @param wakeDbm a sensor that does not know where it is wakes if the beacon is this strong
 * @param departure empty if the hover is always held in full
 * @param sensors the ids of those in a register that it is flown for; none where it covers ground
 * @param stretch present if it listens on the way there and holds for no time. Its slots and
 *     seconds are then those of the quicker firmware in calm air, and its contention that of its
 *     start
 */
public record Hover(
    LatLon position,
    double heightM,
    double radiusM,
    int slots,
    double sinrThreshold,
    double transmitProbability,
    double listenSeconds,
    int holdSeconds,
    double slotSuccess,
    BeaconRounds rounds,
    int wakeDbm,
    Contention contention,
    Optional<DepartureRule> departure,
    List<Long> sensors,
    Optional<Stretch> stretch) {

  /** The longest hold that a plan may have. */
  public static final int MAX_HOLD_SECONDS = 3600;

  /** A gust may cost a few slots; a hover that ran fewer than this share was not served. */
  private static final double SERVED_SHARE = 0.8;

  private static final double WAKE_MARGIN_DB = 3;

  /** How far the disk may go in a round without acknowledgements, in radii. */
  private static final double LONGEST_STEP = 0.8;

  public Hover {
    sensors = List.copyOf(sensors);
  }

  /** One that stands still and covers ground. */
  public Hover(
      LatLon position,
      double heightM,
      double radiusM,
      int slots,
      double sinrThreshold,
      double transmitProbability,
      double listenSeconds,
      int holdSeconds,
      double slotSuccess,
      BeaconRounds rounds,
      int wakeDbm,
      Contention contention,
      Optional<DepartureRule> departure) {
    this(
        position,
        heightM,
        radiusM,
        slots,
        sinrThreshold,
        transmitProbability,
        listenSeconds,
        holdSeconds,
        slotSuccess,
        rounds,
        wakeDbm,
        contention,
        departure,
        List.of(),
        Optional.empty());
  }

  /** Whether it needs no more listening, or none at all, once a flight has heard those sensors. */
  public boolean isServedByHearing(LongPredicate heard) {
    return departure.filter(DepartureRule::whenAllHeard).isPresent()
        && !sensors.isEmpty()
        && sensors.stream().allMatch(heard::test);
  }

  /** For a hover that stands still. {@code Epoch.serve} judges either kind. */
  public boolean isServedBy(long slotsRun) {
    return slotsRun >= SERVED_SHARE * slots;
  }

  /** For a stretch, by the share of its length that was listened to. */
  public boolean isServedAlong(double share) {
    return share >= SERVED_SHARE;
  }

  public boolean isStretch() {
    return stretch.isPresent();
  }

  /** Where its listening begins. */
  public LatLon start() {
    return stretch.map(Stretch::from).orElse(position);
  }

  public double startHeightM() {
    return stretch.map(Stretch::fromHeightM).orElse(heightM);
  }

  /** Over the ground; 0 for a hover that stands still. */
  public double lengthM() {
    return start().distanceTo(position);
  }

  /** How far along its stretch a place is, from 0 to 1. A hover that stands still gives 1. */
  public double shareAt(LatLon place) {
    double length = lengthM();
    double behind = start().distanceTo(place);
    double ahead = position.distanceTo(place);
    return length == 0
        ? 1
        : Math.max(0, Math.min(1, 0.5 + (behind * behind - ahead * ahead) / (2 * length * length)));
  }

  /** The disk's radius at a share of the way. */
  public double radiusAt(double share) {
    return stretch
        .map(along -> along.fromRadiusM() + share * (radiusM - along.fromRadiusM()))
        .orElse(radiusM);
  }

  public int wakeDbmAt(double share) {
    return stretch
        .map(
            along ->
                (int) Math.floor(along.fromWakeDbm() + share * (wakeDbm - along.fromWakeDbm())))
        .orElse(wakeDbm);
  }

  /** Whether it is a stretch that begins where another entry ends. */
  public boolean followsOn(Hover before) {
    return isStretch() && start().equals(before.position);
  }

  /** On a stretch, a beacon wakes sleeping sensors each time that the disk has gone this far. */
  public double wakeEveryM(RadioSpec radio) {
    return WakeUps.spacingM(radio, radiusAt(0.5), (startHeightM() + heightM) / 2);
  }

  /** What a stretch's long preambles add to its time on air, after that of its first beacon. */
  public double rewakingSeconds(RadioSpec radio) {
    double each = WakeUps.preambleSeconds(radio);
    return each > 0 && isStretch() ? each * Math.floor(lengthM() / wakeEveryM(radio)) : 0;
  }

  public LatLon positionAt(double share) {
    return share >= 1 || !isStretch() ? position : start().towards(position, share).rounded();
  }

  /** Between its heights above the ground at either end. */
  public double heightAt(double share) {
    return heightM + (1 - share) * (startHeightM() - heightM);
  }

  /**
   * The part of a stretch between two shares of the way, with that part of its slots. One that
   * would be too short for a stretch is widened.
   */
  public Hover part(double fromShare, double toShare) {
    Stretch whole = stretch.orElseThrow();
    double share = Math.max(toShare - fromShare, (Stretch.LEAST_LENGTH_M + 0.1) / lengthM());
    if (share >= 1) {
      return this;
    }
    double to = Math.min(1, fromShare + share);
    double from = to - share;
    Stretch along =
        new Stretch(
            positionAt(from),
            Text.round(heightAt(from), 6),
            Text.round(radiusAt(from), 6),
            wakeDbmAt(from),
            whole.speed(),
            Text.round(share * whole.entering(), 6));
    return moved(
            along,
            positionAt(to),
            Text.round(heightAt(to), 6),
            Text.round(radiusAt(to), 6),
            wakeDbmAt(to))
        .changed(
            (int) Math.max(1, Math.round(share * slots)),
            Math.max(1e-3, share * listenSeconds),
            departure);
  }

  /** The same stretch, between other heights above the ground. */
  public Hover atHeights(double fromHeightM, double toHeightM) {
    return moved(
        stretch.orElseThrow().fromHeight(fromHeightM), position, toHeightM, radiusM, wakeDbm);
  }

  private Hover moved(Stretch along, LatLon to, double toHeightM, double toRadiusM, int toWakeDbm) {
    return new Hover(
        to,
        toHeightM,
        toRadiusM,
        slots,
        sinrThreshold,
        transmitProbability,
        listenSeconds,
        holdSeconds,
        slotSuccess,
        rounds,
        toWakeDbm,
        contention,
        departure,
        sensors,
        Optional.of(along));
  }

  /**
   * As a stretch that takes some time, with the slots that fit in it. Without acknowledgements its
   * rounds are cut short, since only a beacon moves the disk.
   */
  public Hover along(Stretch along, RadioSpec radio, boolean acknowledged, double seconds) {
    double stepSeconds = LONGEST_STEP * (radiusM + along.fromRadiusM()) / 2 / along.speed();
    int round =
        acknowledged
            ? rounds.slots()
            : (int) Math.max(1, Math.min(rounds.slots(), stepSeconds / rounds.slotSeconds()));
    double acks = acknowledged ? round * slotSuccess : 0;
    double roundSeconds =
        round * rounds.slotSeconds()
            + radio.leadSeconds()
            + radio.tailSeconds()
            + radio.beaconSeconds((int) Math.ceil(acks), /* waking= */ false);
    double waking = WakeUps.preambleSeconds(radio);
    if (waking > 0) {
      waking +=
          changed(slots, seconds, slotSuccess, rounds, departure, Optional.of(along))
              .rewakingSeconds(radio);
    }
    return changed(
        (int) Math.max(1, (seconds - waking) / roundSeconds * round),
        Math.max(1e-3, seconds),
        slotSuccess,
        new BeaconRounds(rounds.slotSeconds(), round),
        departure,
        Optional.of(along));
  }

  /** Leaves room below the rim's mean signal for fading. */
  public static int wakeDbm(RadioSpec radio, double radiusM, double heightM) {
    double rim = radio.signalDbm(Math.sqrt(radiusM * radiusM + heightM * heightM));
    return (int)
        Math.max(Byte.MIN_VALUE, Math.min(Byte.MAX_VALUE, Math.floor(rim - WAKE_MARGIN_DB)));
  }

  public double expectedUplinks() {
    return slots * slotSuccess;
  }

  public Hover leaving(Optional<DepartureRule> rule) {
    return changed(slots, listenSeconds, rule);
  }

  /** With about this many slots, and one at least. It is left early only if it goes quiet. */
  public Hover withSlots(RadioSpec radio, boolean acknowledged, double wanted) {
    int whole = (int) Math.max(1, Math.ceil(wanted));
    return changed(
        whole,
        rounds.listenSeconds(radio, whole, acknowledged ? whole * slotSuccess : 0),
        departure.map(DepartureRule::onlyIfQuiet));
  }

  /** With a wait for the duty cycle, which must not be cut short. */
  Hover waitingFor(double seconds) {
    return changed(slots, listenSeconds + seconds, Optional.empty());
  }

  /** With other rounds, and what a slot then delivers. It is held in full. */
  Hover inRounds(BeaconRounds other, double success) {
    return changed(slots, listenSeconds, success, other, Optional.empty(), stretch);
  }

  private Hover changed(int newSlots, double newListenSeconds, Optional<DepartureRule> rule) {
    return changed(newSlots, newListenSeconds, slotSuccess, rounds, rule, stretch);
  }

  private Hover changed(
      int newSlots,
      double newListenSeconds,
      double newSuccess,
      BeaconRounds newRounds,
      Optional<DepartureRule> rule,
      Optional<Stretch> along) {
    double listen = Text.round(newListenSeconds, 6);
    return new Hover(
        position,
        heightM,
        radiusM,
        newSlots,
        sinrThreshold,
        transmitProbability,
        listen,
        along.isPresent() ? 0 : FlightTimes.holdSeconds(listen),
        newSuccess,
        newRounds,
        wakeDbm,
        contention,
        rule,
        sensors,
        along);
  }
}
