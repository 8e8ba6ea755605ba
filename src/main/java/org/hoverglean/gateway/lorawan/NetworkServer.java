package org.hoverglean.gateway.lorawan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.hoverglean.Text;
import org.hoverglean.mission.Eui;
import org.hoverglean.radio.ChannelPlan;
import org.hoverglean.radio.RadioSpec;

/**
 * The network side of LoRaWAN 1.0.x Class A. For each batch of packets it first makes the counters
 * and nonces durable, then has the application store the payloads, and only then answers.
 */
public final class NetworkServer {
  /** How many wraps of a frame's 16-bit counter a sensor may have gone unheard for. */
  private static final int MOST_WRAPS = 16;

  /** A sensor sends one confirmed frame no more often than this. */
  private static final int MOST_REPEATS = 15;

  /** An application's message to a sensor. */
  // The bytes are only ever passed on, never compared.
  @SuppressWarnings("ArrayRecordComponent")
  public record SensorCommand(int port, byte[] payload, boolean confirmed) {}

  /** What the payloads are for. */
  public interface Application {
    /** Takes a new, genuine uplink, and gives what to send back. That may never arrive. */
    Optional<SensorCommand> take(long eui, DataFrame uplink, Concentrator.HeardPacket packet);

    /** Returns once all that it has taken is durable. */
    void store();

    void remark(String line);
  }

  /** Why a packet gave nothing. */
  public enum Rejection {
    DAMAGED("damaged or not LoRaWAN"),
    UNKNOWN("from unknown devices"),
    BAD_MIC("with a wrong MIC"),
    REPLAY("replayed"),
    USED_NONCE("joining with a used nonce");

    private final String words;

    Rejection(String words) {
      this.words = words;
    }
  }

  /** A sensor's latest uplink and its answer, for when it did not get that and sends again. */
  private record LastExchange(DataFrame uplink, Optional<SensorCommand> command, int repeats) {}

  private final Concentrator radio;
  private final ChannelPlan plan;
  private final Map<Long, DeviceKeys> keys;
  private final DeviceSessions sessions;
  private final ReceiveWindows windows;
  private final Application application;
  private final Map<Long, LastExchange> latest = new HashMap<>();
  private final Map<Rejection, Long> rejections = new EnumMap<>(Rejection.class);
  private final Set<String> said = new HashSet<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<Runnable> answers = new ArrayList<>();

  public NetworkServer(
      Concentrator radio,
      RadioSpec spec,
      List<DeviceKeys> keys,
      SessionStore store,
      Application application) {
    this.radio = radio;
    this.application = application;
    this.keys = keys.stream().collect(Collectors.toMap(DeviceKeys::eui, own -> own));
    plan = ChannelPlan.of(spec);
    sessions = new DeviceSessions(this.keys, store);
    windows = new ReceiveWindows(radio, spec, this::sayOnce);
  }

  /** Deals with all that has been heard. */
  public void serve() {
    for (List<Concentrator.HeardPacket> batch = radio.receive();
        !batch.isEmpty();
        batch = radio.receive()) {
      for (Concentrator.HeardPacket packet : batch) {
        JoinRequest.parse(packet.frame())
            .ifPresentOrElse(request -> join(request, packet), () -> data(packet));
      }
      sessions.commit();
      application.store();
      answers.forEach(Runnable::run);
      answers.clear();
    }
    remarks.forEach(application::remark);
    remarks.clear();
  }

  private void join(JoinRequest request, Concentrator.HeardPacket packet) {
    LorawanKey appKey =
        Optional.ofNullable(keys.get(request.eui())).flatMap(DeviceKeys::appKey).orElse(null);
    String sensor = "Sensor " + Eui.label(request.eui());
    if (appKey == null) {
      reject(Rejection.UNKNOWN);
      if (keys.containsKey(request.eui())) {
        sayOnce(sensor + " asks to join, but sensors.keys has no app_key for it.");
      }
    } else if (!appKey.signs(new byte[0], packet.frame())) {
      reject(Rejection.BAD_MIC);
      sayOnce(sensor + " asks to join with another key. Check its app_key.");
    } else {
      sessions
          .join(request, appKey, packet, plan)
          .ifPresentOrElse(
              accept -> {
                answers.add(
                    () ->
                        windows.answer(
                            packet, JoinRequest.DELAY_SECONDS, OptionalInt.empty(), accept));
                sayOnce(sensor + " is joining.");
              },
              () -> reject(Rejection.USED_NONCE));
    }
  }

  private void data(Concentrator.HeardPacket packet) {
    byte[] frame = packet.frame();
    if (!DataFrame.isOne(frame, /* down= */ false)) {
      reject(Rejection.DAMAGED);
      return;
    }
    List<DeviceSession> candidates = sessions.at(DataFrame.address(frame));
    for (DeviceSession session : candidates) {
      long counter = DataFrame.counterFrom(session.nextUp(), frame);
      for (int wraps = 0; wraps < MOST_WRAPS; wraps++) {
        DataFrame uplink = DataFrame.open(frame, session, counter + 0x10000L * wraps).orElse(null);
        if (uplink != null) {
          sessions.activate(session.withCounters(uplink.counter() + 1, session.nextDown()));
          answer(
              session.eui(),
              new LastExchange(uplink, application.take(session.eui(), uplink, packet), 0),
              packet);
          return;
        }
      }
      Optional<DataFrame> old =
          DataFrame.open(frame, session, counter - 0x10000)
              .or(() -> DataFrame.open(frame, session, counter & 0xFFFF));
      if (old.isPresent()) {
        repeated(session, old.get(), packet);
        return;
      }
    }
    reject(candidates.isEmpty() ? Rejection.UNKNOWN : Rejection.BAD_MIC);
  }

  private void repeated(DeviceSession session, DataFrame uplink, Concentrator.HeardPacket packet) {
    reject(Rejection.REPLAY);
    LastExchange last = latest.get(session.eui());
    if (last != null
        && uplink.confirmed()
        && last.uplink.counter() == uplink.counter()
        && Arrays.equals(last.uplink.payload(), uplink.payload())
        && last.repeats < MOST_REPEATS) {
      answer(session.eui(), new LastExchange(uplink, last.command, last.repeats + 1), packet);
    } else if (uplink.counter() + 1 < session.nextUp()) {
      sayOnce(
          "Sensor "
              + Eui.label(session.eui())
              + " was heard with an old counter, and ignored. If it has restarted with fixed"
              + " session keys, give it new ones.");
    }
  }

  private void answer(long eui, LastExchange exchange, Concentrator.HeardPacket packet) {
    latest.put(eui, exchange);
    DataFrame uplink = exchange.uplink;
    DeviceSession session = sessions.of(eui);
    MacCommands mac = new MacCommands(uplink);
    byte[] options = mac.answers(packet);
    Optional<SensorCommand> command =
        exchange.command.filter(
            wanted ->
                windows.fits(
                    packet,
                    session.secondDataRate(),
                    ChannelPlan.OVERHEAD_BYTES + options.length + wanted.payload.length));
    if ((command.isEmpty()
            && !uplink.confirmed()
            && !uplink.has(DataFrame.ADR_ACK_REQUEST)
            && !mac.wantADownlink())
        || session.nextDown() >>> Integer.SIZE != 0) {
      return;
    }
    DataFrame downlink =
        new DataFrame(
            /* down= */ true,
            command.filter(SensorCommand::confirmed).isPresent(),
            uplink.confirmed() ? DataFrame.ACK : 0,
            session.nextDown(),
            options,
            command.map(SensorCommand::port).orElse(DataFrame.NO_PORT),
            command.map(SensorCommand::payload).orElse(new byte[0]));
    sessions.activate(session.withCounters(session.nextUp(), session.nextDown() + 1));
    answers.add(
        () ->
            windows.answer(
                packet, session.delaySeconds(), session.secondDataRate(), downlink.seal(session)));
  }

  private void reject(Rejection why) {
    rejections.merge(why, 1L, Long::sum);
  }

  private void sayOnce(String line) {
    if (said.add(line)) {
      remarks.add(line);
    }
  }

  public long rejected(Rejection why) {
    return rejections.getOrDefault(why, 0L);
  }

  /** What was not used or not answered, if anything. */
  public Optional<String> summary() {
    String ignored =
        rejections.isEmpty()
            ? ""
            : rejections.entrySet().stream()
                .map(each -> each.getValue() + " " + each.getKey().words)
                .collect(Collectors.joining(", ", "Frames ignored: ", ". "));
    String late =
        windows.unanswered() == 0
            ? ""
            : Text.count(windows.unanswered(), "answer")
                + " could not be sent in time, or within the duty cycle.";
    return Optional.of((ignored + late).strip()).filter(text -> !text.isEmpty());
  }
}
