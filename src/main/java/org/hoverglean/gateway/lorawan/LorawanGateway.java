package org.hoverglean.gateway.lorawan;

import static java.util.Objects.requireNonNull;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.gateway.payload.DecodedPayload;
import org.hoverglean.gateway.payload.PayloadFormat;
import org.hoverglean.gateway.payload.ScriptCodecs;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.gateway.records.KeptFrame;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.gateway.records.LoggedRecord;
import org.hoverglean.gateway.records.RecordGap;
import org.hoverglean.mission.LorawanDevice;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.radio.ChannelPlan;
import org.hoverglean.radio.RadioSpec;

/**
 * Serves a register's LoRaWAN sensors: it keeps their frames, decodes them, and fetches their logs.
 * One thread uses it.
 */
public final class LorawanGateway implements NetworkServer.Application, AutoCloseable {
  /** Ports above this are the protocol's own. */
  private static final int LAST_APPLICATION_PORT = 223;

  /** Codecs that fall further behind are left to {@code hoverglean decode}. */
  private static final int MOST_WAITING = 1000;

  private static final int CODEC_PATIENCE_SECONDS = 30;

  /** Earlier times come from a clock that was never set: 2015. */
  private static final long FIRST_SANE_SECONDS = 1_420_070_400;

  /**
   * A sensor that has nothing more to give, with its latest values and the frame that showed it.
   */
  public record DrainedSensor(KeptFrame frame, List<Double> values) {}

  /** Where it all goes. */
  public interface HaulSink {
    /** Returns once both are durable. */
    void store(Haul haul, List<DrainedSensor> drained);

    void remark(String line);
  }

  private record CodecJob(
      LorawanSensorState sensor, KeptFrame frame, CompletableFuture<DecodedPayload> result) {}

  private final Concentrator radio;
  private final ChannelPlan plan;
  private final LorawanAccess access;
  private final HaulSink sink;
  private final NetworkServer server;
  private final Map<Long, LorawanSensorState> sensors = new HashMap<>();
  private final Set<String> said = new HashSet<>();
  private final List<String> remarks = new ArrayList<>();
  private final ScriptCodecs codecs = new ScriptCodecs();
  private final ExecutorService codecThread =
      Executors.newSingleThreadExecutor(new DefaultThreadFactory("codecs", /* daemon= */ true));
  private final Deque<CodecJob> decoding = new ArrayDeque<>();
  private final List<Contact> contacts = new ArrayList<>();
  private final List<LoggedRecord> records = new ArrayList<>();
  private final List<RecordGap> settled = new ArrayList<>();
  private final List<KeptFrame> frames = new ArrayList<>();
  private final List<DrainedSensor> drained = new ArrayList<>();
  private double vehicleSeconds;

  public LorawanGateway(Concentrator radio, Mission mission, LorawanAccess access, HaulSink sink) {
    this.radio = radio;
    this.access = access;
    this.sink = sink;
    plan = ChannelPlan.of(mission.radio());
    for (Sensors.Placed placed : mission.sensors().register()) {
      LorawanSensorState sensor = new LorawanSensorState(placed, access.settled());
      sensors.put(placed.id(), sensor);
      if (access.prepare()) {
        sensor.settings.addAll(settings(mission.radio(), sensor.device));
      }
    }
    server =
        new NetworkServer(
            radio,
            mission.radio(),
            access.keys().stream().filter(keys -> sensors.containsKey(keys.eui())).toList(),
            access.sessions(),
            this);
  }

  /** None for a sensor with a codec. */
  public static List<PayloadFormat.SensorSetting> settings(RadioSpec radio, LorawanDevice device) {
    int dataRate = ChannelPlan.of(radio).dataRate(radio.lora().orElseThrow().spreadingFactor());
    return device
        .builtIn()
        .map(
            model ->
                PayloadFormat.of(model)
                    .settings((int) Math.round(device.intervalSeconds()), dataRate))
        .orElse(List.of());
  }

  /** Deals with all that has come, at a time on the vehicle's clock. */
  public void advance(double seconds) {
    vehicleSeconds = seconds;
    server.serve();
    while (!decoding.isEmpty() && decoding.element().result.isDone()) {
      CodecJob job = decoding.remove();
      note(job.sensor, job.frame, job.result.join());
      drained.add(new DrainedSensor(job.frame, job.sensor.values));
    }
    store();
    remarks.forEach(sink::remark);
    remarks.clear();
  }

  @Override
  public Optional<NetworkServer.SensorCommand> take(
      long eui, DataFrame uplink, Concentrator.HeardPacket packet) {
    LorawanSensorState sensor = requireNonNull(sensors.get(eui));
    KeptFrame frame =
        new KeptFrame(
            eui,
            packet.unixMs(),
            uplink.counter(),
            uplink.port(),
            uplink.payload(),
            packet.frame(),
            packet.tuning().hertz(),
            packet.tuning().dataRate(),
            packet.rssiDbm(),
            packet.snrDb());
    boolean carries =
        uplink.port() > 0 && uplink.port() <= LAST_APPLICATION_PORT && uplink.payload().length > 0;
    if (carries) {
      frames.add(frame);
    }
    if (sensor.format.isEmpty()) {
      if (carries) {
        decodeLater(sensor, frame);
      }
      return Optional.empty();
    }
    PayloadFormat format = sensor.format.get();
    LogFetch fetch = sensor.fetch.orElseThrow();
    DecodedPayload payload =
        carries ? format.decode(uplink.port(), uplink.payload()) : new DecodedPayload();
    note(sensor, frame, payload);
    fetch.heard(uplink.counter(), packet, payload, plan);
    settled.addAll(fetch.takeSettled());
    if (fetch.isDrained() && !sensor.reported) {
      sensor.reported = true;
      drained.add(new DrainedSensor(frame, sensor.values));
    }
    return sensor
        .nextSetting(uplink, line -> say(sensor, line))
        .map(
            setting ->
                new NetworkServer.SensorCommand(
                    format.downlinkPort(), setting.payload(), /* confirmed= */ true))
        .or(
            () ->
                fetch
                    .request(packet.unixMs())
                    .map(
                        range ->
                            new NetworkServer.SensorCommand(
                                format.downlinkPort(),
                                format.request(
                                    range.first() / 1000,
                                    range.next() / 1000 - 1,
                                    fetch.gapSeconds()),
                                /* confirmed= */ false)));
  }

  private void decodeLater(LorawanSensorState sensor, KeptFrame frame) {
    String source = access.codecs().get(sensor.device.model());
    if (source == null || decoding.size() >= MOST_WAITING) {
      note(sensor, frame, new DecodedPayload());
      drained.add(new DrainedSensor(frame, List.of()));
      say(sensor, "Its frames are kept undecoded, for hoverglean decode.");
    } else {
      decoding.add(
          new CodecJob(
              sensor,
              frame,
              CompletableFuture.supplyAsync(
                  () -> codecs.decode(source, frame.port(), frame.payload(), frame.unixMs()),
                  codecThread)));
    }
  }

  private void note(LorawanSensorState sensor, KeptFrame frame, DecodedPayload payload) {
    payload.remarks().forEach(remark -> say(sensor, remark + " The frame is kept."));
    if (!Double.isNaN(payload.batteryVolts())) {
      sensor.batteryVolts = payload.batteryVolts();
    }
    if (!payload.present().isEmpty()) {
      records.add(frame.reading(payload.present()));
      sensor.values = List.copyOf(payload.present().values());
      sensor.reported = false;
      if (sensor.format.isPresent()) {
        access.heard().add(frame.sensor(), frame.unixMs(), payload.present());
      }
    }
    if (payload.log().stream()
        .anyMatch(
            entry ->
                entry.unixSeconds() < FIRST_SANE_SECONDS
                    || entry.unixSeconds() > frame.unixMs() / 1000 + 86_400)) {
      say(
          sensor,
          "Its clock is badly wrong, so its records' times are wrong. Restart it while hoverglean"
              + " listen runs nearby.");
    }
    records.addAll(access.heard().newIn(payload, frame.sensor(), sensor.device.intervalSeconds()));
    // A contact's ticks are when the sensor's timer last ran out, which the next plan goes by.
    boolean timed = !payload.present().isEmpty() || sensor.format.isEmpty();
    if (timed || sensor.readingMs == 0) {
      sensor.readingMs = frame.unixMs();
      contacts.add(
          new Contact(
              new LogId(frame.sensor(), LogId.DATED),
              0,
              timed ? frame.unixMs() : 0,
              vehicleSeconds,
              0,
              0,
              0,
              sensor.device.intervalSeconds(),
              sensor.batteryVolts,
              frame.rssiDbm(),
              frame.snrDb()));
    }
  }

  private void say(LorawanSensorState sensor, String sentence) {
    String line = "Sensor " + sensor.placed.label() + ": " + sentence;
    if (said.size() < 20 * sensors.size() && said.add(line)) {
      remarks.add(line);
    }
  }

  @Override
  public void store() {
    Haul haul = new Haul(contacts, records, settled, List.of(), Optional.empty(), frames);
    if (!haul.isEmpty() || !drained.isEmpty()) {
      sink.store(haul, List.copyOf(drained));
      Stream.of(contacts, records, settled, frames, drained).forEach(List::clear);
    }
  }

  @Override
  public void remark(String line) {
    remarks.add(line);
  }

  /** Whether a sensor is in the middle of an answer that is needed. */
  public boolean isDraining() {
    return sensors.values().stream()
        .flatMap(sensor -> sensor.fetch.stream())
        .anyMatch(fetch -> fetch.isRunning(radio.unixMs()) && !fetch.isDrained());
  }

  /** About how many records a sensor has yet to send. One with a codec has no log to ask for. */
  public OptionalLong recordsLeft(long sensor) {
    return requireNonNull(sensors.get(sensor))
        .fetch
        .map(LogFetch::recordsLeft)
        .orElse(OptionalLong.of(0));
  }

  public NetworkServer server() {
    return server;
  }

  /** Waits for the codecs, and says what is left undone. */
  public void finish() {
    if (!decoding.isEmpty()) {
      decoding
          .getLast()
          .result
          .copy()
          .completeOnTimeout(new DecodedPayload(), CODEC_PATIENCE_SECONDS, TimeUnit.SECONDS)
          .join();
    }
    for (LorawanSensorState sensor : sensors.values()) {
      if (sensor.readingMs > 0 && sensor.fetch.filter(fetch -> !fetch.isDrained()).isPresent()) {
        say(sensor, "Part of its log is left for the next visit.");
      }
      if (!sensor.settings.isEmpty()) {
        say(
            sensor,
            "It is NOT prepared: "
                + Text.count(sensor.settings.size(), "setting")
                + " still to send.");
      }
    }
    advance(vehicleSeconds);
    decoding.forEach(
        job -> say(job.sensor, "Its frames are kept undecoded, for hoverglean decode."));
    server.summary().ifPresent(remarks::add);
    advance(vehicleSeconds);
  }

  @Override
  public void close() {
    codecThread.shutdownNow();
    codecs.close();
  }
}
