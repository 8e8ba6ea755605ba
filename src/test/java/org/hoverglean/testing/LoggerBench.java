package org.hoverglean.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.hoverglean.gateway.ReceivedFrame;
import org.hoverglean.gateway.records.LoggerCodec;
import org.hoverglean.gateway.records.LoggerFrame;
import org.hoverglean.mission.Mission;
import org.hoverglean.radio.PollTiming;
import org.hoverglean.sim.field.SimRadio;

/**
 * The real gateway and simulated loggers within easy reach, on a radio that a test may tamper with.
 */
public final class LoggerBench extends LoggerAir {
  private static final double STEP_SECONDS = 0.02;

  public final SimRadio air;

  /** All that went on the air from either side, lost or not. */
  public final List<ReceivedFrame> sent = new ArrayList<>();

  public final List<ReceivedFrame> answered = new ArrayList<>();

  /** The share of frames that are lost, each way. */
  public double loss;

  /** What the gateway hears in place of a frame. */
  public Function<ReceivedFrame, List<ReceivedFrame>> tamper = List::of;

  private final SplittableRandom random;
  private int flights;

  public LoggerBench(Mission mission, long seed) {
    super(mission);
    air = new SimRadio(mission, seed).onBench();
    random = new SplittableRandom(seed);
    air.carry(0, Missions.CENTRE, 0);
  }

  /** Starts a flight that knows what the earlier ones have stored, at an endless hover. */
  public LoggerBench takeOff() {
    startFlight(++flights);
    return this;
  }

  public void run(double seconds, BooleanSupplier until) {
    for (double end = now() + seconds; now() < end && !until.getAsBoolean(); ) {
      air.carry(now() + STEP_SECONDS, Missions.CENTRE, 0);
      gateway.advance();
    }
  }

  public void drainAll() {
    run(3000, () -> readings.size() == mission.sensors().register().size());
    assertThat(readings).hasSameSizeAs(mission.sensors().register());
  }

  /** With the gateway off. */
  public void pass(double seconds) {
    air.carry(now() + seconds, Missions.CENTRE, 0);
  }

  public double unixSeconds() {
    return unixAtZero() + now();
  }

  public double airSeconds(ReceivedFrame frame) {
    return new PollTiming(mission.radio()).airSeconds(frame.frame().length);
  }

  public static boolean is(ReceivedFrame frame, Class<? extends LoggerFrame.FrameBody> kind) {
    return LoggerCodec.decode(frame.frame())
        .map(LoggerFrame::body)
        .filter(kind::isInstance)
        .isPresent();
  }

  @Override
  public double now() {
    return air.now();
  }

  @Override
  public double unixAtZero() {
    return air.unixAtZero();
  }

  @Override
  public double transmit(byte[] frame, int preambleSymbols, double atSeconds) {
    double start =
        air.transmit(random.nextDouble() < loss ? new byte[0] : frame, preambleSymbols, atSeconds);
    sent.add(
        new ReceivedFrame(
            frame,
            start
                + mission.radio().lora().orElseThrow().packetSeconds(frame.length, preambleSymbols),
            0,
            0));
    return start;
  }

  @Override
  public List<ReceivedFrame> receive(double untilSeconds) {
    List<ReceivedFrame> frames = air.receive(untilSeconds);
    answered.addAll(frames);
    return frames.stream()
        .filter(frame -> random.nextDouble() >= loss)
        .flatMap(frame -> tamper.apply(frame).stream())
        .toList();
  }
}
