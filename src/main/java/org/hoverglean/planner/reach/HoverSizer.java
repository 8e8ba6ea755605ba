package org.hoverglean.planner.reach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.hoverglean.Text;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.radio.BeaconRounds;
import org.hoverglean.radio.Contention;
import org.hoverglean.radio.Footprint;
import org.hoverglean.radio.RadioSpec;
import org.hoverglean.radio.TransmitLimits;

/** Gives each hover of a tour its disk, its sensors and a first guess at its slots. */
final class HoverSizer {
  /** The paper's radio sends faster at a higher threshold, and needs a better link for it. */
  private static final double[] THRESHOLDS = {1, 1.7, 3, 6, 15, 50, 300};

  /** A link that is missed more often than this is not counted on. */
  private static final double HOPEFUL_MISS = 0.5;

  /** The chance of a miss that the first guess at the slots leaves to a whole flight. */
  private static final double RISK = 0.02;

  /** A hover is sized for a sensor whose lasting loss is this many deviations too high. */
  private static final double UNLUCKY = 2;

  private static final double MOST_FRAME_LOSS = 0.5;

  private static final double WAKE_MARGIN_DB = 8;

  /** One hover before its slots are tuned. {@code tailSlots} are for its last, weakest sensor. */
  record Draft(
      LatLon position,
      double heightM,
      double radiusM,
      double threshold,
      BeaconRounds rounds,
      Contention contention,
      double slots,
      double tailSlots,
      int wakeDbm,
      List<Long> sensors) {}

  private final Reach reach;
  private final Mission mission;
  private final RadioSpec radio;
  private final boolean acknowledged;
  private final boolean countsRepeats;
  private final Coverage coverage;
  private final Map<List<Double>, Contention> channels = new HashMap<>();

  HoverSizer(Reach reach, Coverage coverage, boolean acknowledged, boolean countsRepeats) {
    this.reach = reach;
    this.coverage = coverage;
    this.acknowledged = acknowledged;
    this.countsRepeats = countsRepeats;
    mission = reach.mission;
    radio = mission.radio();
  }

  /** Hovers come in flight order, and each lowers the chances in {@code unheard}. */
  @SuppressWarnings("ReferenceEquality") // Two vantages are two, even at one place.
  Draft draft(Vantage stop, double[] unheard) {
    List<Vantage.Sighting> own = new ArrayList<>();
    double farthestM = 0;
    double weakestDbm = Double.POSITIVE_INFINITY;
    for (Vantage.Sighting link : stop.links) {
      Target target = reach.targets.get(link.target());
      boolean best = coverage.best(link.target()).orElse(null) == link;
      if (best) {
        own.add(link);
      }
      // The sensors of later hovers are woken too, where they may be heard on the way.
      if (best
          || (acknowledged
              && link.miss() < HOPEFUL_MISS
              && coverage.best(link.target()).isPresent())) {
        farthestM = Math.max(farthestM, stop.at.distanceTo(target.at()));
        weakestDbm =
            Math.min(
                weakestDbm,
                reach.odds.sensitivityDbm() + link.marginDb() - UNLUCKY * target.loss().spreadDb());
      }
    }
    List<Sensors.Placed> register = mission.sensors().register();
    // Unknown sensors lie beyond the places that stand for them.
    double between =
        register.isEmpty() ? Math.sqrt(mission.field().areaM2() / reach.targets.size()) : 0;
    double radiusM = Math.floor(1e3 * reach.radiusFor(farthestM + between, stop.heightM)) / 1e3;
    double drainSeconds = 0;
    double waiting = 0;
    for (Vantage.Sighting link : stop.links) {
      Target target = reach.targets.get(link.target());
      if (stop.at.distanceTo(target.at()) <= radiusM) {
        waiting +=
            target.sensors() * (acknowledged ? unheard[link.target()] : 1) * (1 - link.miss());
        drainSeconds +=
            target.sensors() * unheard[link.target()] * (1 - link.miss()) * drainSeconds(link);
        unheard[link.target()] = Math.min(unheard[link.target()], link.miss());
      }
    }
    own.removeIf(link -> link.miss() > HOPEFUL_MISS);
    List<Long> sensors =
        register.isEmpty()
            ? List.of()
            : own.stream().map(link -> register.get(link.target()).id()).sorted().toList();
    int wakeDbm =
        (int)
            Math.max(
                Byte.MIN_VALUE, Math.min(Byte.MAX_VALUE, Math.floor(weakestDbm - WAKE_MARGIN_DB)));
    double crowd = Math.max(1, waiting);
    double draining = drainSeconds;
    return thresholds(own)
        .mapToObj(
            threshold -> sized(stop, radiusM, threshold, crowd, draining, own, wakeDbm, sensors))
        .min(Comparator.comparingDouble(draft -> draft.slots() * draft.rounds().slotSeconds()))
        .orElseThrow();
  }

  /** The places were chosen for the lowest, so a higher one must cost no sensor its link. */
  private DoubleStream thresholds(List<Vantage.Sighting> own) {
    double spareDb =
        own.stream()
            .mapToDouble(link -> link.marginDb() - 2 * UNLUCKY * spreadDb(link))
            .min()
            .orElse(0);
    return radio
        .lora()
        .map(lora -> DoubleStream.of(lora.captureRatio()))
        .orElseGet(
            () ->
                Arrays.stream(THRESHOLDS)
                    .filter(ratio -> ratio == 1 || 10 * Math.log10(ratio) < spareDb));
  }

  private double spreadDb(Vantage.Sighting link) {
    return reach.targets.get(link.target()).loss().spreadDb();
  }

  private double drainSeconds(Vantage.Sighting link) {
    double kept =
        Math.sqrt(reach.odds.tryChance(link.marginDb() + Reach.DRAINING_DB - spreadDb(link)));
    return reach
        .backlogs
        .map(
            backlogs -> backlogs.cost(link.target(), Math.min(MOST_FRAME_LOSS, 1 - kept)).seconds())
        .orElse(0.0);
  }

  private Draft sized(
      Vantage stop,
      double radiusM,
      double threshold,
      double waiting,
      double drainSeconds,
      List<Vantage.Sighting> own,
      int wakeDbm,
      List<Long> sensors) {
    Contention channel = channel(radiusM / stop.heightM, threshold).of(Text.round(waiting, 2));
    double dearerDb = radio.lora().isPresent() ? 0 : 10 * Math.log10(threshold);
    double logRisk = Math.log(RISK / Math.max(1, mission.meanSensors()));
    double tries = 1;
    double ownSensors = 0;
    for (Vantage.Sighting link : own) {
      double chance = reach.odds.tryChance(link.marginDb() - dearerDb - UNLUCKY * spreadDb(link));
      tries =
          Math.max(
              tries,
              Math.min(
                  1.5 * reach.tries(link.target()), logRisk / Math.log1p(-Math.max(1e-9, chance))));
      ownSensors += reach.targets.get(link.target()).sensors();
    }
    BeaconRounds rounds = rounds(threshold, waiting);
    double turn = waiting < 1.5 ? 1 : waiting / channel.bestSuccess();
    double slots =
        countsRepeats
            ? Math.max(0.1, ownSensors) / channel.bestSuccess()
            : acknowledged ? turn + tries * rounds.slots() : 1.5 * tries * turn;
    // Polls take the time of slots, so that one effort lengthens both.
    slots += drainSeconds * rounds.slots() / rounds.listenSeconds(radio, rounds.slots(), 0);
    return new Draft(
        mission.frame().toLatLon(stop.at).rounded(),
        stop.heightM,
        radiusM,
        threshold,
        rounds,
        channel,
        slots,
        acknowledged ? tries * rounds.slots() : slots,
        wakeDbm,
        sensors);
  }

  /**
   * Short rounds for a few sensors; long ones for a crowd whose beacons would strain the duty
   * cycle.
   */
  private BeaconRounds rounds(double threshold, double waiting) {
    BeaconRounds usual = BeaconRounds.usual(radio, acknowledged, threshold);
    if (!acknowledged) {
      return usual.inWholeMicros();
    }
    double airSeconds =
        usual.beaconSeconds(radio, 3 * mission.meanSensors(), mission.meanSensors());
    boolean strained =
        mission.tightestRadio().limits().secondsPerHour()
            < Math.min(TransmitLimits.HOUR_SECONDS, 2 * airSeconds);
    double most = strained ? radio.mostAcks(/* waking= */ false) : usual.slots();
    double wanted = strained ? waiting + 1 : 2 + Math.sqrt(2 * waiting);
    return BeaconRounds.of(radio, threshold, (int) Math.max(1, Math.min(most, wanted)))
        .inWholeMicros();
  }

  /** Of collisions alone; the noise is allowed for sensor by sensor. */
  private Contention channel(double radiusOverHeight, double threshold) {
    double shape =
        Math.pow(
            2, Math.rint(Math.log(Math.max(0.25, Math.min(2, radiusOverHeight))) / Math.log(2)));
    return channels.computeIfAbsent(
        List.of(shape, threshold),
        unused -> {
          Contention exact =
              Contention.of(
                  1,
                  new Footprint(
                      100 * shape, 100, 1, radio.nakagamiM(), radio.pathLossExponent(), 0),
                  threshold);
          return new Contention(
              1, Text.round(exact.bestLoad(), 3), Text.round(exact.bestSuccess(), 4));
        });
  }
}
