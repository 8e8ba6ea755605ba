package org.hoverglean.gateway.semtech;

import static java.util.Objects.requireNonNull;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.hoverglean.gateway.lorawan.Concentrator;

/**
 * A packet forwarder's concentrator, for LoRaWAN. The socket's thread feeds it, and the flight's
 * thread uses it.
 */
public final class SemtechConcentrator implements Concentrator {

  private static final int MOST_WAITING = 10_000;
  private static final int KEPT_REQUESTS = 256;

  private final ForwarderPeer peer;
  private final LongSupplier unixMs;
  private final BiConsumer<byte[], InetSocketAddress> wire;
  private final Runnable closing;
  private final List<HeardPacket> waiting = new ArrayList<>();
  private final Map<Integer, Consumer<String>> requests = new HashMap<>();
  private final List<Runnable> refusals = new ArrayList<>();

  private int lastToken;

  /**
   * {@code address} is where we listen, for messages. {@code wire} sends a datagram, and never
   * blocks.
   */
  public SemtechConcentrator(
      String address,
      LongSupplier unixMs,
      BiConsumer<byte[], InetSocketAddress> wire,
      Runnable closing) {
    peer = new ForwarderPeer(address);
    this.unixMs = unixMs;
    this.wire = wire;
    this.closing = closing;
  }

  @Override
  public synchronized String name() {
    return peer.name();
  }

  @Override
  public synchronized Optional<String> fault() {
    return peer.silence((double) unixMs() / 1000);
  }

  @Override
  public long unixMs() {
    return unixMs.getAsLong();
  }

  /** Takes any datagram. The first gateway to call is the only one served. */
  public synchronized void accept(byte[] datagram, InetSocketAddress from) {
    ForwarderCodec.Message message = peer.admit(datagram).orElse(null);
    if (message == null) {
      return;
    }
    switch (message.kind()) {
      case PULL_DATA -> {
        wire.accept(ForwarderCodec.acknowledge(message), from);
        peer.called(message, from, (double) unixMs() / 1000);
      }
      case PUSH_DATA -> {
        wire.accept(ForwarderCodec.acknowledge(message), from);
        if (waiting.size() < MOST_WAITING) {
          waiting.addAll(ForwarderCodec.lorawanPackets(message, unixMs()));
        }
      }
      case TX_ACK -> {
        Consumer<String> refused = requests.remove(message.token());
        ForwarderCodec.verdict(message)
            .flatMap(ForwarderCodec.TxAck::error)
            .filter(error -> refused != null)
            .ifPresent(error -> refusals.add(() -> requireNonNull(refused).accept(error)));
      }
    }
  }

  @Override
  public synchronized List<HeardPacket> receive() {
    while (!refusals.isEmpty()) {
      refusals.remove(0).run();
    }
    List<HeardPacket> heard = List.copyOf(waiting);
    waiting.clear();
    return heard;
  }

  @Override
  public synchronized void send(Transmission transmission, Consumer<String> refused) {
    InetSocketAddress route = peer.route().orElse(null);
    if (route != null) {
      lastToken = (lastToken + 1) & 0xFFFF;
      requests.remove((lastToken - KEPT_REQUESTS) & 0xFFFF);
      requests.put(lastToken, refused);
      wire.accept(
          ForwarderCodec.lorawanTransmission(peer.version(), lastToken, transmission), route);
    }
  }

  @Override
  public void close() {
    closing.run();
  }
}
