package org.hoverglean.planner.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import org.hoverglean.geo.Point;
import org.hoverglean.geo.PointGrid;
import org.hoverglean.plan.DepartureRule;
import org.hoverglean.plan.Hover;
import org.hoverglean.radio.AlohaController;
import org.hoverglean.radio.RadioSpec;
import org.jspecify.annotations.Nullable;

/** The rounds at one hover, or along one stretch, of a {@link TrialFlight}. */
final class TrialHover {
  /** No fade lifts a beacon this far above its mean. */
  private static final double HOPELESS_DB = 12;

  /** Of a moving disk: how much wider its crowd is gathered, so that it lasts some rounds. */
  private static final double CROWD_AHEAD = 0.2;

  /** A vehicle may fly this much below its line. */
  private static final double DIP_M = 1.5;

  /**
   * Of a LoRa stretch's planned slots, those that are counted on. Its beacons are longest just
   * where the crowd is, and flights through the gateway hear about so many fewer there.
   */
  private static final double BUSY_SLOT_SHARE = 0.93;

  private final TrialFlight flight;
  private final RadioSpec radio;
  private final TrialChannel channel;
  private final boolean acknowledged;
  private final SplittableRandom random;
  private final PointGrid sensors;
  private final SensorSampler sampler;

  private final Hover hover;
  private final TrialPath path;
  private final boolean followsOn;

  /** Where the vehicle is. */
  private Point centre;

  private double heightM;

  // The disk that the last beacon named.
  private double share;
  private Point diskCentre;
  private double diskHeightM;
  private double radiusM;
  private double wakes;

  /**
   * The crowd holds all that a disk can wake until the vehicle has passed this share of the way.
   */
  private double crowdUntil;

  /** The first {@link #waiting} entries are the sensors that may still answer. */
  private int[] crowd = new int[0];

  private double slotShare = 1;
  private int firstUnheard;

  private int waiting;
  private final double[] strongest;
  private final double[] others;
  private final int[] sender;
  private double lastChance = Double.NaN;
  private double gapScale;
  private int readings;
  private long lastNewSlot;
  private @Nullable List<HoverUplinks.Heard> uplinks;

  TrialHover(TrialFlight flight, Hover hover, TrialPath path, boolean followsOn) {
    this.flight = flight;
    radio = flight.radio;
    channel = flight.channel;
    acknowledged = flight.acknowledged;
    random = flight.random;
    sensors = flight.sensors;
    sampler = flight.sampler;
    this.hover = hover;
    this.path = path;
    this.followsOn = followsOn;
    share = path.shareAfter(0);
    centre = path.at(share);
    diskCentre = centre;
    nameDisk();
    // At a fixed probability, the slots of a hover are independent.
    int roundSlots = acknowledged ? hover.rounds().slots() : 1;
    strongest = new double[roundSlots];
    others = new double[roundSlots];
    sender = new int[roundSlots];
  }

  private void nameDisk() {
    moveTo(share);
    diskCentre = centre;
    diskHeightM = heightM - DIP_M;
    radiusM = hover.radiusAt(share);
    wakes =
        radio.sensorsKnowTheirPlace()
            ? channel.decodable
            : Math.max(channel.decodable, channel.signalOf(hover.wakeDbmAt(share)));
    if (share >= crowdUntil) {
      double aheadM = hover.isStretch() ? CROWD_AHEAD * radiusM : 0;
      crowdUntil =
          hover.isStretch()
              ? share + aheadM / (path.lengthM() + Math.abs(hover.radiusM() - hover.radiusAt(0)))
              : 2;
      crowd =
          sensors.within(
              centre.x(), centre.y(), reachM() * (hover.isStretch() ? 1 + CROWD_AHEAD : 1));
      waiting = 0;
      for (int sensor : crowd) {
        if (!flight.silenced[sensor]
            && (radio.dipole().isEmpty() || hover.isStretch() || signal(sensor) > 0)) {
          crowd[waiting++] = sensor;
        }
      }
    }
  }

  private void moveTo(double along) {
    centre = path.at(along);
    heightM = path.heightM(along);
    flight.place++;
  }

  /** A beacon, after some of a stretch's slots. */
  private void advance(long run) {
    double lastShare = share;
    double lastRadiusM = radiusM;
    share = path.shareAfter((double) run / slotShare);
    nameDisk();
    if (acknowledged && run > 0) {
      flight.controller.move(
          AlohaController.keptShare(lastRadiusM, radiusM, (share - lastShare) * path.lengthM()),
          (share - lastShare) * hover.stretch().orElseThrow().entering());
    }
  }

  private boolean isWoken(int sensor) {
    return !hover.isStretch()
        || !radio.sensorsKnowTheirPlace()
        || sensors.distanceSquared(sensor, diskCentre.x(), diskCentre.y()) <= radiusM * radiusM;
  }

  /** The vehicle has moved on since the beacon, and whips may only just have come into sight. */
  private double beaconSignal(int sensor, double signalNow) {
    return hover.isStretch()
            && radio.dipole().isPresent()
            && sampler
                    .path()
                    .signalDbm(diskCentre, diskHeightM, sensors.x(sensor), sensors.y(sensor))
                == Double.NEGATIVE_INFINITY
        ? 0
        : signalNow;
  }

  private double reachM() {
    if (radio.dipole().isPresent() && !radio.sensorsKnowTheirPlace()) {
      return RadioSpec.MAX_RADIUS_M;
    }
    double reach = radiusM;
    double hopeless = wakes * Math.pow(10, -HOPELESS_DB / 10) / flight.mostGain;
    while (!radio.sensorsKnowTheirPlace()
        && channel.meanSignal(reach * reach, heightM) > hopeless) {
      reach *= 1.1;
    }
    return reach;
  }

  TrialResult.Visit run() {
    int heardBefore = flight.heardCount;
    int inDisk = 0;
    for (int i = 0; i < waiting; i++) {
      inDisk += groundSquared(crowd[i]) <= radiusM * radiusM ? 1 : 0;
    }
    slotShare = hover.isStretch() && radio.lora().isPresent() ? BUSY_SLOT_SHARE : 1;
    long run = runRounds((int) Math.ceil(slotShare * hover.slots()), this::mayLeave);
    return new TrialResult.Visit(run, readings, flight.heardCount - heardBefore, inDisk);
  }

  HoverUplinks listen(int slots) {
    List<HoverUplinks.Heard> all = new ArrayList<>();
    uplinks = all;
    runRounds(slots, run -> false);
    return new HoverUplinks(hover, slots, all);
  }

  private long runRounds(int most, LongPredicate leaves) {
    if (acknowledged && followsOn) {
      flight.controller.goOn(hover.contention());
    } else if (acknowledged) {
      flight.controller.arrive(hover.contention());
    }
    // Half a round of the stretch before runs on, and its disk is too old to count on.
    long first = followsOn && !acknowledged && uplinks == null ? hover.rounds().slots() / 2 : 0;
    long run = first;
    while (run < most && !leaves.test(run)) {
      int slots = (int) Math.min(sender.length, most - run);
      if (hover.isStretch()) {
        if ((run - first) % hover.rounds().slots() == 0) {
          advance(run);
        }
        if (radio.lora().isPresent()) {
          moveTo(path.shareAfter(((double) run + slots / 2.0) / slotShare));
        }
      }
      double probability =
          acknowledged ? flight.controller.choose(slots) : hover.transmitProbability();
      send(probability * slots, slots);
      int decoded = decode(run, slots);
      if (acknowledged) {
        flight.controller.learn(probability, slots, decoded);
      }
      run += slots;
    }
    return run;
  }

  /** A real flight may see the quiet in mid-round, so here it counts a round sooner. */
  private boolean mayLeave(long run) {
    // Once a count is met, what a stretch goes on to hear changes no promise.
    if (hover.isStretch() && hover.sensors().isEmpty()) {
      return false;
    }
    return DepartureRule.reason(
            hover,
            run,
            run - lastNewSlot + sender.length - 1,
            readings,
            flight.heardCount,
            hasHeardAll())
        .isPresent();
  }

  private boolean hasHeardAll() {
    while (firstUnheard < hover.sensors().size()) {
      int sensor = sampler.indexOf(hover.sensors().get(firstUnheard));
      if (sensor < 0 || !flight.repeating.get(sensor)) {
        return false;
      }
      firstUnheard++;
    }
    return true;
  }

  private double signal(int sensor) {
    if (flight.signalPlaces[sensor] != flight.place) {
      flight.signalPlaces[sensor] = flight.place;
      flight.signals[sensor] =
          flight.gains[sensor]
              * (radio.dipole().isEmpty()
                  ? channel.meanSignal(groundSquared(sensor), heightM)
                  : whipSignal(sensor));
    }
    return flight.signals[sensor];
  }

  /** The sampler's path has the mission's exponent, which a fit may be trying to better. */
  private double whipSignal(int sensor) {
    RadioSpec own = sampler.mission().radio();
    double dbm = sampler.path().signalDbm(centre, heightM, sensors.x(sensor), sensors.y(sensor));
    double steeper = radio.pathLossExponent() - own.pathLossExponent();
    return channel.signalOf(
        steeper == 0
            ? dbm
            : dbm - 5 * steeper * Math.log10(groundSquared(sensor) + heightM * heightM));
  }

  private double groundSquared(int sensor) {
    return sensors.distanceSquared(sensor, centre.x(), centre.y());
  }

  /** One geometric draw for each gap between senders, not a coin for each sensor. */
  private void send(double chance, int slots) {
    Arrays.fill(strongest, 0);
    Arrays.fill(others, 0);
    if (chance != lastChance) {
      lastChance = chance;
      gapScale = chance >= 1 ? 0 : 1 / Math.log1p(-chance);
    }
    for (long i = gap(); i < waiting; i += 1L + gap()) {
      int sensor = crowd[(int) i];
      double mean = isWoken(sensor) ? signal(sensor) : 0;
      if (mean > 0 && (wakes == 0 || channel.reaches(beaconSignal(sensor, mean), wakes))) {
        int slot = random.nextInt(slots);
        double signal = mean * channel.fade();
        if (signal > strongest[slot]) {
          others[slot] += strongest[slot];
          strongest[slot] = signal;
          sender[slot] = (int) i;
        } else {
          others[slot] += signal;
        }
      }
    }
  }

  private int gap() {
    return (int) (Math.log(1 - random.nextDouble()) * gapScale);
  }

  private int decode(long firstSlot, int slots) {
    int decoded = 0;
    for (int slot = 0; slot < slots; slot++) {
      double against = others[slot] + (radio.lora().isPresent() ? 0 : channel.noise);
      if (strongest[slot] > channel.decodable
          && strongest[slot] >= hover.sinrThreshold() * against) {
        if (uplinks != null) {
          uplinks.add(
              new HoverUplinks.Heard(
                  (int) firstSlot + slot,
                  crowd[sender[slot]],
                  radio.signalDbm(1) + 10 * Math.log10(strongest[slot])));
        }
        take(crowd[sender[slot]], firstSlot + slot);
        sender[decoded++] = sender[slot];
      }
    }
    // From the back, so that no place moves before its turn.
    if (decoded > 1) {
      Arrays.sort(sender, 0, decoded);
    }
    for (int i = decoded - 1; i >= 0; i--) {
      if (flight.silenced[crowd[sender[i]]]) {
        crowd[sender[i]] = crowd[--waiting];
      }
    }
    return decoded;
  }

  private void take(int sensor, long slot) {
    if (!acknowledged || !flight.repeating.get(sensor)) {
      readings++;
      lastNewSlot = slot + 1;
    }
    flight.repeating.set(sensor);
    flight.note(sensor);
    flight.silenced[sensor] =
        acknowledged
            && (channel.decodable == 0 || channel.reaches(signal(sensor), channel.decodable));
  }
}
