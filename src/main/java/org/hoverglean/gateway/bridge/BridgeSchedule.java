package org.hoverglean.gateway.bridge;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hoverglean.gateway.AirCodec;
import org.hoverglean.gateway.Beacon;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.gateway.records.LogAccess;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.radio.LoraChannel;
import org.hoverglean.radio.RadioSpec;
import org.hoverglean.radio.TransmitLimits;

/**
 * A sortie as the bridge takes it.
 *
 * @param items for each hover, its item in the autopilot's mission, or -1
 * @param logs present if the sensors log records
 * @param durable whether the bridge is to use its flash, if it has any
 */
public record BridgeSchedule(
    Plan plan,
    Sortie sortie,
    List<Integer> items,
    HoverTolerance limits,
    Optional<LogResumePoints> logs,
    boolean durable) {
  private static final int HOVER_BYTES = 47;
  private static final int STRETCH_BYTES = 22;
  private static final int FOLLOWS_ON = 2;

  /** What a flight has used up before the bridge takes it on, and the time. */
  public record Spent(int epochs, List<Long> slotsByHover, double airSeconds, Instant now) {}

  public BridgeSchedule(
      Plan plan,
      Sortie sortie,
      List<Integer> items,
      HoverTolerance limits,
      LogAccess site,
      boolean durable) {
    this(
        plan,
        sortie,
        items,
        limits,
        plan.mission().sensors().records().map(unused -> new LogResumePoints(plan.mission(), site)),
        durable);
  }

  /** Its hovers, and then its logs. */
  int entries() {
    return items.size() + logs.map(LogResumePoints::size).orElse(0);
  }

  long memoryBytes() {
    return (long) items.size() * hoverBytes() + logs.map(LogResumePoints::memoryBytes).orElse(0);
  }

  public RadioSpec radio() {
    return plan.mission().radioOf(sortie.vehicle());
  }

  private boolean hasStretches() {
    return sortie.hovers().stream().anyMatch(Hover::isStretch);
  }

  /** Whether a bridge has the features that it needs. */
  public boolean suits(BridgeStatus bridge) {
    return !hasStretches() || bridge.has(BridgeFeature.STRETCHES);
  }

  int hoverBytes() {
    return HOVER_BYTES + (hasStretches() ? STRETCH_BYTES : 0);
  }

  /** Tells this schedule from another of the same flight. */
  long tag() {
    return Integer.toUnsignedLong(
        31 * items.hashCode()
            + Arrays.hashCode(limitsCm())
            + logs.map(LogResumePoints::tag).orElse(0));
  }

  private int[] limitsCm() {
    return DoubleStream.of(limits.radiusM(), limits.heightM(), limits.speed(), limits.leaveM())
        .mapToInt(metres -> (int) Math.min(0xFFFF, Math.ceil(100 * metres)))
        .toArray();
  }

  void putSetup(ByteBuffer out, Spent spent) {
    RadioSpec radio = radio();
    LoraChannel lora = radio.lora().orElseThrow();
    out.putShort((short) radio.network()).put((byte) (plan.acknowledged() ? 1 : 0));
    out.put((byte) radio.packetBytes());
    out.putInt((int) lora.frequencyHz()).putShort((short) (lora.bandwidthHz() / 1000));
    out.put((byte) lora.spreadingFactor()).put((byte) lora.codingRate());
    out.put((byte) (int) Math.floor(radio.powerDbm() + 0.05));
    out.putInt(micros(lora.limits().secondsPerHour()))
        .putInt(micros(lora.limits().secondsPerPacket()));
    out.putInt(micros(lora.wakeUpSeconds()));
    Arrays.stream(limitsCm()).forEach(centimetres -> out.putShort((short) centimetres));
    out.putShort((short) sortie.hovers().size()).putShort((short) spent.epochs());
    out.putInt(micros(Math.min(TransmitLimits.HOUR_SECONDS, spent.airSeconds())));
    // A bridge passes over the features that it lacks.
    out.putInt(
        BridgeFeature.POSITIONS.bit()
            | (hasStretches() ? BridgeFeature.STRETCHES.bit() : 0)
            | (logs.isPresent() ? BridgeFeature.LOGS.bit() : 0)
            | (durable ? BridgeFeature.DURABLE.bit() : 0));
    logs.ifPresent(held -> held.putSetup(out, spent.now()));
  }

  /** As many hovers or logs as fit, from an entry on. */
  void putEntries(ByteBuffer out, int first, Spent spent) {
    for (int index = first; index < items.size() && out.remaining() >= hoverBytes(); index++) {
      putHover(out, index, spent);
    }
    for (int index = first;
        first >= items.size() && index < entries() && out.remaining() >= LogResumePoints.LOG_BYTES;
        index++) {
      logs.orElseThrow().put(out, index - items.size());
    }
  }

  private void putHover(ByteBuffer out, int index, Spent spent) {
    Hover hover = sortie.hovers().get(index);
    out.putShort(items.get(index).shortValue());
    out.putInt(hover.position().latE7()).putInt(hover.position().lonE7());
    out.putInt((int) Math.round(1000 * sortie.altitudeM(index)));
    out.putShort((short) Beacon.radiusDm(hover.radiusM())).put((byte) hover.wakeDbm());
    out.putInt((int) hover.rounds().slotMicros()).putInt(hover.slots());
    out.putShort((short) hover.rounds().slots());
    out.putInt(AirCodec.encodeProbability(hover.transmitProbability()));
    out.putFloat((float) hover.contention().waiting())
        .putFloat((float) hover.contention().bestLoad());
    out.putFloat((float) hover.contention().bestSuccess());
    out.putInt(spent.slotsByHover().get(index).intValue());
    if (hasStretches()) {
      putStretch(out, index);
    }
  }

  private void putStretch(ByteBuffer out, int index) {
    Hover hover = sortie.hovers().get(index);
    boolean followsOn =
        index > 0
            && sortie.vias(index).isEmpty()
            && hover.followsOn(sortie.hovers().get(index - 1));
    out.put((byte) (followsOn ? FOLLOWS_ON : hover.isStretch() ? 1 : 0));
    out.putInt(hover.start().latE7()).putInt(hover.start().lonE7());
    out.putInt((int) Math.round(1000 * sortie.startAltitudeM(index)));
    out.putShort((short) Beacon.radiusDm(hover.radiusAt(0))).put((byte) hover.wakeDbmAt(0));
    out.putFloat(
        hover.stretch().map(along -> (float) (along.entering() / hover.lengthM())).orElse(0f));
    out.putShort((short) Math.min(0xFFFF, (int) (10 * hover.wakeEveryM(radio()))));
  }

  private static int micros(double seconds) {
    return (int) Math.round(seconds * 1e6);
  }
}
