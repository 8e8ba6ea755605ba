package org.hoverglean.gateway.semtech;

import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.hoverglean.gateway.Radio;
import org.hoverglean.gateway.ReceivedFrame;
import org.hoverglean.gateway.semtech.ForwarderCodec.Message;
import org.hoverglean.gateway.semtech.ForwarderCodec.RxPacket;
import org.hoverglean.gateway.semtech.ForwarderCodec.TxAck;
import org.hoverglean.radio.LoraChannel;
import org.hoverglean.radio.RadioSpec;
import org.jspecify.annotations.Nullable;

/**
 * The server of one packet forwarder. The socket's thread feeds it, and the flight's thread uses
 * it.
 *
 * <p>A refusal always means that nothing went on the air. So a frame with no TX_ACK counts as sent,
 * since it may have been; after a few in a row, frames are held back until the forwarder is heard.
 */
final class SemtechRadio implements Radio {

  private static final double TEST_RETRY_SECONDS = 3;

  /** The forwarder loads a frame 42.5 ms ahead, and only if the one before has ended by then. */
  private static final double GAP_SECONDS = 0.05;

  private static final int QUICKEST_FACTOR = 7;
  private static final int MOST_UNANSWERED = 3;
  private static final int KEPT_REQUESTS = 8;
  private static final int KEPT_COUNTERS = 64;
  private static final int MOST_WAITING = 10_000;

  /** No frame of the air protocol, and to LoRaWAN a proprietary one. */
  private static final byte[] TEST_FRAME = {(byte) 0xE0, 0, 0, 0};

  private static final String NO_ANSWER = "The packet forwarder does not answer.";

  /** The computer's clock and the way to the forwarder. */
  interface Wire {
    /** Seconds that never go back. */
    double now();

    /** Sends at a time, or at once if that has passed. Never blocks. */
    void send(byte[] datagram, InetSocketAddress to, double atSeconds);

    void close();
  }

  /** A frame that awaits its TX_ACK. */
  private record Downlink(
      int token, boolean test, boolean timed, int dbm, double sentSeconds, double startSeconds) {}

  private final ForwarderPeer peer;
  private final LoraChannel lora;
  private final double missionDbm;
  private final Wire wire;
  private final ForwarderCodec codec;
  private final ConcentratorClock clock = new ConcentratorClock();
  private final TransmitLeadTime leadTime = new TransmitLeadTime();
  private final UntimedRounds untimed;
  private final Deque<Downlink> requests = new ArrayDeque<>();
  private final Deque<Long> recentCounters = new ArrayDeque<>();
  private final List<ReceivedFrame> waiting = new ArrayList<>();

  private double freeSeconds = Double.NEGATIVE_INFINITY;
  private int lastToken;
  private int unanswered;
  private @Nullable Downlink lastBeacon;
  private @Nullable String refusal;
  private double testedSeconds = Double.NEGATIVE_INFINITY;
  private @Nullable String testError;
  private PowerSearch power;
  private int beaconDbm;

  /** {@code address} is where we listen, for messages. */
  SemtechRadio(String address, RadioSpec spec, Wire wire) {
    peer = new ForwarderPeer(address);
    this.wire = wire;
    lora = spec.lora().orElseThrow();
    missionDbm = spec.powerDbm();
    power = new PowerSearch(missionDbm);
    beaconDbm = power.next().orElseThrow();
    codec = new ForwarderCodec(lora);
    untimed = new UntimedRounds(spec);
  }

  @Override
  public synchronized String name() {
    return peer.name() + power.remark().map(remark -> ", " + remark).orElse("");
  }

  @Override
  public synchronized Optional<String> fault() {
    Optional<String> silence = peer.silence(now());
    if (silence.isPresent()) {
      return silence;
    }
    if (peer.version() != ForwarderCodec.VERSION) {
      return Optional.of(
          "The packet forwarder speaks version 1 of its protocol, which never says whether a"
              + " beacon was sent. Install a newer one.");
    }
    return power.next().isPresent() ? Optional.of(test(peer.route().orElseThrow())) : power.fault();
  }

  /** Sends a test frame if one is due, and says what is still wanting. */
  private String test(InetSocketAddress to) {
    if (now() - testedSeconds >= TEST_RETRY_SECONDS) {
      testedSeconds = now();
      // The power is the same at any spreading factor, and a search may take a dozen frames.
      LoraChannel channel = power.hasBegun() ? lora.withSpreadingFactor(QUICKEST_FACTOR) : lora;
      int dbm = power.next().orElseThrow();
      request(to, channel, dbm, TEST_FRAME, LoraChannel.PREAMBLE_SYMBOLS, now(), /* test= */ true);
    }
    if (testError != null) {
      return "A test transmission was refused. " + codec.explain(testError, beaconDbm);
    }
    return power.hasBegun()
        ? "The concentrator has no power level that matches the mission's, and its real output is"
            + " not known yet. Check its tx_gain_lut and antenna_gain."
        : "The packet forwarder has not answered a test transmission. Check that its radio_0 has"
            + " tx_enable set.";
  }

  @Override
  public double now() {
    return wire.now();
  }

  @Override
  public synchronized double leadTimeSeconds() {
    // A beacon that is made before the last round's uplinks have come would take it for empty.
    double wanted = leadTime.wantedSeconds();
    return wanted - untimed.overrunSeconds(now() + wanted);
  }

  @Override
  public synchronized double transmit(byte[] frame, int preambleSymbols, double atSeconds) {
    InetSocketAddress route = peer.route().orElse(null);
    if (route == null
        || peer.version() != ForwarderCodec.VERSION
        || unanswered >= MOST_UNANSWERED) {
      lastBeacon = null;
      refusal = NO_ANSWER;
      return Math.max(atSeconds, now() + leadTime.timedSeconds());
    }
    refusal = null;
    lastBeacon =
        request(route, lora, beaconDbm, frame, preambleSymbols, atSeconds, /* test= */ false);
    if (!lastBeacon.timed()) {
      untimed.sent(lastBeacon.token(), frame, preambleSymbols, lastBeacon.startSeconds());
    }
    return lastBeacon.startSeconds();
  }

  private Downlink request(
      InetSocketAddress to,
      LoraChannel channel,
      int dbm,
      byte[] frame,
      int preambleSymbols,
      double atSeconds,
      boolean test) {
    double now = now();
    if (!clock.isKnownAt(now)) {
      clock.forget();
    }
    boolean timed = clock.isKnownAt(now);
    double lead =
        timed ? leadTime.timedSeconds() : leadTime.immediateSeconds(untimed.delaySeconds());
    double free = Math.max(atSeconds, freeSeconds);
    double start = Math.max(timed ? untimed.clearSeconds(free) : free, now + lead);
    // An immediate frame has no time of its own, so it waits here.
    double sent = timed ? now : start - lead;
    OptionalLong counter = clock.schedule(start);
    lastToken = (lastToken + 1) & 0xFFFF;
    wire.send(
        new ForwarderCodec(channel).transmission(lastToken, dbm, frame, preambleSymbols, counter),
        to,
        sent);

    freeSeconds = start + channel.packetSeconds(frame.length, preambleSymbols) + GAP_SECONDS;
    unanswered++;
    Downlink request = new Downlink(lastToken, test, timed, dbm, sent, start);
    keep(requests, request, KEPT_REQUESTS);
    return request;
  }

  @Override
  public synchronized Optional<String> takeRefusal() {
    Optional<String> reason = Optional.ofNullable(refusal);
    refusal = null;
    return reason;
  }

  @Override
  public synchronized List<ReceivedFrame> receive(double untilSeconds) {
    List<ReceivedFrame> heard =
        waiting.stream().sorted(Comparator.comparingDouble(ReceivedFrame::endSeconds)).toList();
    waiting.clear();
    return heard;
  }

  /** Takes any datagram. The first gateway to call is the only one served. */
  synchronized void accept(byte[] datagram, InetSocketAddress from) {
    double arrived = now();
    Message message = peer.admit(datagram).orElse(null);
    if (message == null) {
      return;
    }
    unanswered = 0;
    switch (message.kind()) {
      case PULL_DATA -> {
        wire.send(ForwarderCodec.acknowledge(message), from, arrived);
        called(message, from, arrived);
      }
      case PUSH_DATA -> {
        wire.send(ForwarderCodec.acknowledge(message), from, arrived);
        heard(codec.packets(message), arrived);
      }
      case TX_ACK ->
          ForwarderCodec.verdict(message)
              .ifPresent(verdict -> answered(message.token(), verdict, arrived));
    }
  }

  private void called(Message pull, InetSocketAddress from, double arrived) {
    // A restarted forwarder calls from a new port. It would accept a time from its old counter,
    // if that lay up to eight minutes ahead, and send the beacon then.
    if (peer.called(pull, from, arrived)) {
      clock.forget();
      untimed.forget();
      testError = null;
      power = new PowerSearch(missionDbm);
    }
  }

  private void heard(List<RxPacket> packets, double arrived) {
    packets.forEach(packet -> clock.observe(packet.counter(), arrived));
    for (RxPacket packet : packets) {
      // A network may deliver a datagram twice.
      if (packet.ours()
          && !recentCounters.contains(packet.counter())
          && waiting.size() < MOST_WAITING) {
        keep(recentCounters, packet.counter(), KEPT_COUNTERS);
        double end = clock.secondsAt(packet.counter(), arrived);
        if (!clock.followsBeacon(packet.counter(), arrived)) {
          end -= untimed.lateSeconds(packet.frame(), end);
        }
        waiting.add(new ReceivedFrame(packet.frame(), end, packet.rssiDbm(), packet.snrDb()));
      }
    }
  }

  private void answered(int token, TxAck verdict, double arrived) {
    Downlink request = requests.stream().filter(r -> r.token() == token).findAny().orElse(null);
    if (request == null) {
      return;
    }
    requests.remove(request);
    leadTime.answeredAfter(arrived - request.sentSeconds());
    if (request.test()) {
      tested(request, verdict);
    } else if (!request.timed() && verdict.error().isEmpty()) {
      untimed.queued(token, request.startSeconds(), arrived);
    }
    verdict.error().ifPresentOrElse(error -> refused(request, error), leadTime::wasEnough);
  }

  private void tested(Downlink request, TxAck verdict) {
    if (!power.next().equals(OptionalInt.of(request.dbm()))) {
      return;
    }
    testError = verdict.error().filter(error -> !error.equals("TX_POWER")).orElse(null);
    if (testError != null) {
      return;
    }
    if (verdict.equals(TxAck.QUEUED)) {
      power.taken();
      beaconDbm = power.usableDbm().orElse(beaconDbm);
    } else {
      power.missed(verdict.powerDbm());
    }
    testedSeconds = Double.NEGATIVE_INFINITY;
  }

  private void refused(Downlink request, String error) {
    untimed.refused(request.token());
    clock.cancel(request.startSeconds());
    if (request.token() == lastToken) {
      freeSeconds = request.startSeconds();
    }
    if (request.equals(lastBeacon)) {
      refusal = codec.explain(error, beaconDbm);
    }
    if (error.equals("TOO_LATE")) {
      leadTime.wasShort();
    } else if (error.equals("TOO_EARLY")) {
      // The forwarder's sums are unsigned, so this is also its word for a time already past.
      leadTime.wasShort();
      clock.forget();
    }
  }

  private static <T> void keep(Deque<T> latest, T item, int most) {
    latest.add(item);
    if (latest.size() > most) {
      latest.remove();
    }
  }

  @Override
  public void close() {
    wire.close();
  }
}
