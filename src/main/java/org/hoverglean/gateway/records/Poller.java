package org.hoverglean.gateway.records;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import org.hoverglean.gateway.AirCodec;
import org.hoverglean.gateway.DiscardCounts;
import org.hoverglean.gateway.FrameIntake;
import org.hoverglean.gateway.Polling;
import org.hoverglean.gateway.Radio;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.ReceivedFrame;
import org.hoverglean.gateway.Uplink;
import org.hoverglean.gateway.records.LoggerFrame.Hello;
import org.hoverglean.gateway.records.LoggerFrame.Poll;
import org.hoverglean.gateway.records.LoggerFrame.PollAnswer;
import org.hoverglean.gateway.records.LoggerFrame.PollRequest;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.Hover;
import org.hoverglean.radio.PollTiming;
import org.hoverglean.radio.RadioSpec;
import org.jspecify.annotations.Nullable;

/**
 * Drains the logs of the sensors that say hello. Each poll names what is still missing, so a lost
 * frame, a restart on either side and a new flight all come to the same thing.
 */
public final class Poller implements Polling {
  /** A sensor that is not polled again for this long after its answer says hello anew. */
  private static final double QUIET_SECONDS = 4;

  private static final double LONGEST_QUIET_SECONDS = 20;

  /** A forwarder's times may be off by a second. */
  private static final double LATE_SECONDS = 2;

  private static final int MOST_REMARKS = 50;

  /** Where the records go. */
  public interface HaulListener {
    /** Returns once it is safe, or throws. */
    void store(Haul haul);

    /** Told once of each thing that keeps a sensor from being drained. */
    default void remark(String line) {}
  }

  private final Radio radio;
  private final RadioSpec spec;
  private final PollTiming timing;
  private final int values;
  private final long flight;
  private final LogAccess site;
  private final HaulListener listener;
  private final LogAssembler assembler;
  private final PollQueue queue;
  private final Set<String> remarks = new HashSet<>();

  /** Starts at random, so that no run repeats another's. */
  private long counter = new SecureRandom().nextLong() >>> 2;

  private double clockOffset;
  private @Nullable PolledSensor polled;
  private PollSize size = new PollSize(PollRequest.NOTHING, 0, 0);
  private byte[] poll = {};
  private boolean heardAnswer;
  private double windowEndSeconds;
  private double answerEndSeconds;

  /** {@code values} is how many a record is expected to have. */
  public Poller(
      Radio radio,
      RadioSpec spec,
      int values,
      long flight,
      LogAccess site,
      PollOrder order,
      HaulListener listener) {
    this.radio = radio;
    this.spec = spec;
    this.values = values;
    this.flight = flight;
    this.site = site;
    this.listener = listener;
    timing = new PollTiming(spec);
    assembler = new LogAssembler(spec, site.held());
    queue = new PollQueue(order);
  }

  /** Empty unless the sensors log records. */
  public static Optional<Poller> ifLogging(
      Radio radio,
      RadioSpec spec,
      Sensors sensors,
      long flight,
      LogAccess site,
      HaulListener listener) {
    return sensors
        .records()
        .map(
            records ->
                new Poller(
                    radio, spec, records.values().size(), flight, site, PollOrder.USUAL, listener));
  }

  @Override
  public void open(Hover hover, double clockOffset) {
    this.clockOffset = clockOffset;
    queue.open(hover);
  }

  @Override
  public FrameIntake take(
      List<ReceivedFrame> frames, BiFunction<Uplink, ReceivedFrame, Optional<Reading>> slotted) {
    List<Reading> readings = new ArrayList<>();
    double unixAtZero = radio.unixAtZero() - clockOffset;
    int hellos = 0;
    int garbled = 0;
    int foreign = 0;
    int late = 0;
    for (ReceivedFrame heard : frames) {
      LoggerFrame frame = LoggerCodec.decode(heard.frame()).orElse(null);
      if (frame == null && AirCodec.decode(heard.frame()).isEmpty()) {
        garbled++;
      } else if (frame == null || frame.network() != spec.network()) {
        foreign++;
      } else if (frame.body() instanceof Hello hello && isSound(frame.sensor(), heard)) {
        Optional<Reading> placed =
            slotted.apply(
                new Uplink(spec.network(), frame.sensor(), 0, Optional.empty(), List.of(Float.NaN)),
                heard);
        placed.ifPresent(reading -> greet(reading, hello, heard));
        hellos += placed.isPresent() ? 1 : 0;
        late += placed.isPresent() ? 0 : 1;
      } else if (!(frame.body() instanceof PollAnswer answer
          && takeAnswer(frame, answer, heard, unixAtZero, readings))) {
        foreign++;
      }
    }
    Haul haul =
        assembler.takeHaul(Optional.of(Instant.ofEpochMilli(Math.round(1000 * unixAtZero))));
    if (!haul.isEmpty()) {
      listener.store(haul);
    }
    return new FrameIntake(readings, hellos, new DiscardCounts(garbled, foreign, late));
  }

  private SensorKey keyOf(long sensor) {
    return queue.find(sensor).map(drain -> drain.key).orElseGet(() -> site.key().of(sensor));
  }

  private boolean isSound(long sensor, ReceivedFrame hello) {
    boolean sound = keyOf(sensor).verifies(hello.frame(), SensorKey.contextOf(flight));
    if (!sound) {
      remark(wrongKey(sensor));
    }
    return sound;
  }

  /** What to tell the operator. */
  public static String wrongKey(long sensor) {
    return format(
        "Sensor %d answers with the wrong key, or another device uses its id. hoverglean keys"
            + " prints the right one.",
        sensor);
  }

  private void remark(String line) {
    if (remarks.size() < MOST_REMARKS && remarks.add(line)) {
      listener.remark(line);
    }
  }

  private void greet(Reading placed, Hello hello, ReceivedFrame heard) {
    long sensor = placed.uplink().sensor();
    PolledSensor drain =
        queue.find(sensor).orElseGet(() -> new PolledSensor(keyOf(sensor), placed));
    drain.rssiDbm = heard.rssiDbm();
    // One that has only been waiting for its turn still knows the ticket in use.
    if (drain.greeted && drain.isActive() && drain.misses == 0) {
      return;
    }
    if (heard.endSeconds() >= drain.drainedSeconds + site.quietSeconds()) {
      drain.drainedSeconds = Double.NaN;
      drain.hello = placed;
    }
    drain.useTicket(hello.ticket());
    assembler.forget(sensor);
    drain.wanted = drain.isDrained() ? PollRequest.NOTHING : assembler.wanted(sensor);
    queue.add(drain);
  }

  /** False for a frame that answers none of our polls. */
  private boolean takeAnswer(
      LoggerFrame frame,
      PollAnswer answer,
      ReceivedFrame heard,
      double unixAtZero,
      List<Reading> readings) {
    PolledSensor drain = queue.find(frame.sensor()).orElse(null);
    OptionalInt age = drain == null ? OptionalInt.empty() : drain.answers(heard);
    if (drain == null || age.isEmpty()) {
      return false;
    }
    drain.misses = 0;
    drain.rssiDbm = heard.rssiDbm();
    if (drain.equals(polled) && age.getAsInt() == 0) {
      heardAnswer = true;
      answerEndSeconds =
          (answer.flags() & LoggerFrame.LAST) != 0
              ? heard.endSeconds() + timing.gapSeconds()
              : patienceFrom(heard.endSeconds());
    }
    if (drain.isDrained()) {
      return true;
    }
    assembler.take(
        frame,
        new ReceivedFrame(
            heard.frame(), heard.endSeconds() + clockOffset, heard.rssiDbm(), heard.snrDb()),
        unixAtZero);
    assembler
        .takeDrained(drain.sensor)
        .ifPresent(
            latest -> {
              drain.drainedSeconds = heard.endSeconds();
              readings.add(drain.hello.of(latest));
            });
    drain.wanted = drain.isDrained() ? PollRequest.NOTHING : assembler.wanted(drain.sensor);
    if ((answer.flags() & LoggerFrame.SPENT) != 0 && !drain.isDrained()) {
      drain.spent = true;
      remark(
          format(
              "Sensor %d has used up its duty cycle. The rest of its records wait for another"
                  + " visit.",
              drain.sensor));
    }
    return true;
  }

  private double patienceFrom(double seconds) {
    return Math.min(windowEndSeconds, seconds + size.patienceSeconds(timing)) + timing.gapSeconds();
  }

  @Override
  public Optional<byte[]> next(double seconds, double pollingSeconds, boolean searching) {
    PolledSensor drain = queue.next(pollingSeconds, searching).orElse(null);
    polled = drain;
    if (drain == null) {
      return Optional.empty();
    }
    size = PollSize.of(drain.wanted, timing, values, drain.misses > 1 ? 1 : timing.mostFrames());
    double window = size.windowSeconds(timing);
    double quiet =
        drain.isDrained()
            ? site.quietSeconds()
            : window + Math.min(LONGEST_QUIET_SECONDS, QUIET_SECONDS * (double) queue.active());
    double utc = radio.unixAtZero() + seconds + timing.airSeconds(PollTiming.POLL_BYTES);
    poll =
        drain.key.seal(
            new LoggerFrame(
                spec.network(),
                drain.sensor,
                new Poll(
                    flight,
                    drain.ticket,
                    ++counter,
                    (long) utc,
                    (int) Math.ceil(quiet),
                    (int) Math.min(0xFFFF, Math.ceil(1000 * window)),
                    size.frameBytes(),
                    size.request())),
            SensorKey.NO_CONTEXT);
    return Optional.of(poll);
  }

  @Override
  public void sent(double endSeconds) {
    windowEndSeconds = endSeconds + size.windowSeconds(timing);
    answerEndSeconds = patienceFrom(endSeconds);
    heardAnswer = false;
    requireNonNull(polled).sent(poll, windowEndSeconds + LATE_SECONDS);
  }

  @Override
  public double answerEndSeconds() {
    return answerEndSeconds;
  }

  @Override
  public void answered() {
    PolledSensor drain = requireNonNull(polled);
    if (size.frames() == 0) {
      queue.quieted(drain);
    } else if (!heardAnswer) {
      drain.misses++;
    }
  }

  @Override
  public boolean isDraining() {
    return queue.active() > 0;
  }

  @Override
  public boolean hasLostOne() {
    return queue.hasLostOne();
  }
}
