package org.hoverglean.sim.field;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.hoverglean.gateway.AirCodec;
import org.hoverglean.gateway.Beacon;
import org.hoverglean.gateway.Radio;
import org.hoverglean.gateway.ReceivedFrame;
import org.hoverglean.gateway.records.LoggerCodec;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.RadioPath;
import org.hoverglean.radio.LoraChannel;
import org.hoverglean.radio.RadioSpec;
import org.jspecify.annotations.Nullable;

/**
 * A radio over a simulated sensor field, which follows whatever vehicle carries it.
 *
 * <p>In each slot, each woken sensor transmits or not; each signal fades on its own; and the
 * strongest may be decoded. LoRa beacons fade too, and the paper's always arrive. Time is the
 * vehicle's, so a sped-up simulator changes nothing.
 */
public final class SimRadio implements Radio {

  private static final double ROUNDING_SECONDS = 1e-7;

  private static final double BENCH_M = 5;

  record Pose(double seconds, Point point, double heightM) {}

  private final RadioSpec spec;
  private final LocalFrame frame;
  private final SensorField field;
  private final SplittableRandom random;
  private final RadioChannel air;
  private final AnswerOnAir answer;
  private final BeaconAudience audience;
  private double unixAtZero = Double.NaN;
  private boolean onBench;
  private final List<ReceivedFrame> heard = new ArrayList<>();
  private final Map<Integer, List<SensorField.Sensor>> sendersBySlot = new HashMap<>();
  private Pose pose = new Pose(0, new Point(0, 0), 0);
  private Pose latest = pose;
  private ToDoubleFunction<Point> groundOverDock = place -> 0;
  private double vehicleSeconds;
  private double ranUntil;
  private @Nullable Beacon beacon;
  private long beacons;

  private double roundStart;
  private int nextSlot;

  /**
   * The seed fixes where the sensors lie, what they measure, and every draw on the air. Those of a
   * register lose what {@link LastingLoss#onSite} says.
   */
  public SimRadio(Mission mission, long seed) {
    this(mission, () -> new RadioPath(mission), seed, 0, /* trial= */ false);
  }

  /** Under a vehicle that gives its height above a dock, where the ground may be uneven. */
  public static SimRadio over(Mission mission, LatLon dock, long seed) {
    return over(mission, dock, seed, 0);
  }

  /** After some earlier flights with that seed: the same sensors, and other luck on the air. */
  public static SimRadio over(Mission mission, LatLon dock, long seed, int earlierFlights) {
    SimRadio radio =
        new SimRadio(
            mission, () -> new RadioPath(mission), seed, earlierFlights, /* trial= */ false);
    double dockGround = mission.groundM(radio.frame.toLocal(dock));
    radio.groundOverDock = place -> mission.groundM(place) - dockGround;
    return radio;
  }

  /** For one of the many flights that check a promise, each over other sensors. */
  static SimRadio forTrial(Mission mission, RadioPath path, long seed) {
    return new SimRadio(mission, () -> path, seed, 0, /* trial= */ true);
  }

  private SimRadio(
      Mission mission, Supplier<RadioPath> path, long seed, int earlierFlights, boolean trial) {
    spec = mission.radio();
    frame = mission.frame();
    SplittableRandom first = new SplittableRandom(seed);
    field = new SensorField(mission, first.split(), trial);
    random = earlierFlights == 0 ? first : new SplittableRandom(seed + earlierFlights);
    air = new RadioChannel(spec, path, random);
    answer = new AnswerOnAir(air, this::signalMw);
    audience = new BeaconAudience(spec, field, air, this::meanMw);
  }

  /** Dates a flight over sensors that log records, before it begins. */
  public SimRadio on(SimulatedDates dates) {
    field.setDates(dates);
    return this;
  }

  /** Puts every sensor within easy reach, wherever the radio is. */
  public SimRadio onBench() {
    onBench = true;
    return this;
  }

  /**
   * One of the sensors of a mission with records, for what a simulation does to it or asks of it.
   */
  public SimLogger logger(long sensor) {
    return field.withId(sensor).orElseThrow().logger();
  }

  /** The flight's date is that of the first position. */
  @Override
  public double unixAtZero() {
    return Double.isNaN(unixAtZero) ? field.dates().flightSeconds() : unixAtZero;
  }

  /** Where each lies, by id. */
  Map<Long, Point> sensors() {
    return field.places();
  }

  @Override
  public String name() {
    return "simulated radio and sensors";
  }

  @Override
  public Optional<String> fault() {
    return Optional.empty();
  }

  /** The air up to this time runs from where the vehicle was before. */
  @Override
  public void carry(double vehicleSeconds, LatLon position, double heightM) {
    pose = latest;
    double elapsed = Math.max(0, vehicleSeconds - this.vehicleSeconds);
    Point point = frame.toLocal(position);
    latest =
        new Pose(pose.seconds() + elapsed, point, heightM - groundOverDock.applyAsDouble(point));
    this.vehicleSeconds = vehicleSeconds;
    unixAtZero = Double.isNaN(unixAtZero) ? unixAtZero() - now() : unixAtZero;
  }

  @Override
  public double now() {
    return latest.seconds();
  }

  @Override
  public double transmit(byte[] bytes, int preambleSymbols, double atSeconds) {
    runUntil(atSeconds);
    double start = Math.max(ranUntil, atSeconds);
    answer.cutOff();
    if (field.logsRecords()) {
      LoggerCodec.decode(bytes)
          .flatMap(poll -> field.withId(poll.sensor()))
          .ifPresent(
              sensor ->
                  answer.poll(
                      sensor,
                      bytes,
                      start
                          + spec.lora().orElseThrow().packetSeconds(bytes.length, preambleSymbols),
                      unixAtZero()));
    }
    if (AirCodec.decode(bytes).orElse(null) instanceof Beacon sent
        && AirCodec.isForLoggers(bytes) == field.logsRecords()) {
      boolean waking = preambleSymbols > LoraChannel.PREAMBLE_SYMBOLS;
      roundStart =
          start + spec.beaconSeconds(sent.acknowledged().size(), waking) + spec.leadSeconds();
      if (waking) {
        audience.wakeFrom(pose);
      }
      startRound(sent);
    }
    return start;
  }

  @Override
  public List<ReceivedFrame> receive(double untilSeconds) {
    // The air waits at an answer's end, so that the next poll can follow at once.
    runUntil(Math.min(untilSeconds, answer.endSeconds()));
    List<ReceivedFrame> frames = List.copyOf(heard);
    heard.clear();
    return frames;
  }

  private void runUntil(double seconds) {
    ranUntil = Math.max(ranUntil, Math.min(seconds, now()));
    while (beacon != null
        && nextSlot < beacon.slots()
        && roundStart + (nextSlot + 1) * beacon.slotSeconds() <= ranUntil + ROUNDING_SECONDS) {
      runSlot(beacon, nextSlot++);
    }
    answer.runUntil(ranUntil, heard);
    pose = ranUntil >= now() ? latest : pose;
  }

  private void startRound(Beacon sent) {
    audience.call(sent, frame.toLocal(sent.centre()), pose.heightM());
    beacon = sent;
    beacons++;
    nextSlot = 0;
    sendersBySlot.clear();
    for (long id : sent.acknowledged()) {
      field.withId(id).filter(this::hearsBeacon).ifPresent(sensor -> sensor.acknowledge(sent));
    }
    if (sent.acknowledging()) {
      for (SensorField.Sensor sensor : draw(sent, sent.transmitProbability() * sent.slots())) {
        sendersBySlot
            .computeIfAbsent(random.nextInt(sent.slots()), slot -> new ArrayList<>())
            .add(sensor);
      }
    }
  }

  /** Drawn only when it matters, and once for each beacon. */
  private boolean hearsBeacon(SensorField.Sensor sensor) {
    if (spec.lora().isEmpty()) {
      return true;
    }
    if (sensor.beaconNumber != beacons) {
      sensor.beaconNumber = beacons;
      double signalMw = signalMw(sensor);
      sensor.beaconDbm = air.decodes(signalMw, 0, 0) ? RadioChannel.decibels(signalMw) : Double.NaN;
    }
    return !Double.isNaN(sensor.beaconDbm);
  }

  /** Each woken sensor with a chance: one geometric draw for each gap, not a coin for each. */
  private List<SensorField.Sensor> draw(Beacon sent, double chance) {
    List<SensorField.Sensor> drawn = new ArrayList<>();
    List<SensorField.Sensor> called = audience.candidates();
    for (double i = silentRun(chance); i < called.size(); i += 1 + silentRun(chance)) {
      SensorField.Sensor sensor = called.get((int) i);
      if (!sensor.isSilencedFor(sent, unixAtZero() + roundStart)
          && audience.isAddressed(sensor, sent)
          && audience.isAwake(sensor, roundStart)
          && hearsBeacon(sensor)
          && (spec.sensorsKnowTheirPlace() || sensor.beaconDbm >= sent.thresholdDbm())) {
        sensor.wokenSeconds = roundStart;
        drawn.add(sensor);
      }
    }
    return drawn;
  }

  private double silentRun(double chance) {
    if (chance <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    return chance >= 1 ? 0 : Math.floor(random.nextExponential() / -StrictMath.log1p(-chance));
  }

  private void runSlot(Beacon sent, int slot) {
    double start = roundStart + slot * sent.slotSeconds();
    SensorField.Sensor strongest = null;
    double strongestMw = 0;
    double othersMw = 0;
    for (SensorField.Sensor sensor :
        sent.acknowledging()
            ? sendersBySlot.getOrDefault(slot, List.of())
            : draw(sent, sent.transmitProbability())) {
      double signalMw =
          sensor.transmit(sent, field.logsRecords() ? unixAtZero() + start : start)
              ? signalMw(sensor)
              : 0;
      othersMw += Math.min(signalMw, strongestMw);
      if (signalMw > strongestMw) {
        strongest = sensor;
        strongestMw = signalMw;
      }
    }
    if (strongest != null && air.decodes(strongestMw, othersMw, sent.slotSeconds())) {
      heard.add(
          new ReceivedFrame(
              strongest.frame(sent),
              start + sent.slotSeconds(),
              RadioChannel.decibels(strongestMw),
              RadioChannel.decibels(air.sinr(strongestMw, othersMw))));
    }
  }

  private double signalMw(SensorField.Sensor sensor) {
    return air.fadedMw(meanMw(sensor));
  }

  private double meanMw(SensorField.Sensor sensor) {
    return onBench
        ? sensor.gain * RadioChannel.milliwatts(spec.signalDbm(BENCH_M))
        : air.meanMw(sensor, pose.point(), pose.heightM());
  }
}
