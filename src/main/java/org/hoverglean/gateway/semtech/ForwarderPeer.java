package org.hoverglean.gateway.semtech;

import static org.hoverglean.Text.format;

import java.net.InetSocketAddress;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one packet forwarder that is answered: the first to call. Times are seconds on any clock. */
final class ForwarderPeer {
  /** Three of the forwarder's usual keep-alives. */
  private static final double CALL_PATIENCE_SECONDS = 35;

  private final String address;
  private @Nullable Long gateway;
  private @Nullable InetSocketAddress route;
  private int version = ForwarderCodec.VERSION;
  private double calledSeconds;

  /** {@code address} is where we listen, for messages. */
  ForwarderPeer(String address) {
    this.address = address;
  }

  String name() {
    return "the packet forwarder on "
        + address
        + (gateway == null ? "" : format(", gateway %016X", gateway));
  }

  /** Empty unless a datagram is a message from this forwarder. */
  Optional<ForwarderCodec.Message> admit(byte[] datagram) {
    Optional<ForwarderCodec.Message> message =
        ForwarderCodec.decode(datagram)
            .filter(sent -> gateway == null || gateway == sent.gateway());
    message.ifPresent(sent -> gateway = sent.gateway());
    return message;
  }

  /** Takes a PULL_DATA, and says whether it came from a new port, as after a restart. */
  boolean called(ForwarderCodec.Message pull, InetSocketAddress from, double seconds) {
    boolean moved = route != null && !route.equals(from);
    route = from;
    version = pull.version();
    calledSeconds = seconds;
    return moved;
  }

  /** Where to send it frames, once it has called. */
  Optional<InetSocketAddress> route() {
    return Optional.ofNullable(route);
  }

  int version() {
    return version;
  }

  /** What to tell the operator, if it has not called for too long. */
  Optional<String> silence(double seconds) {
    return route != null && seconds - calledSeconds <= CALL_PATIENCE_SECONDS
        ? Optional.empty()
        : Optional.of(
            format(
                "No packet forwarder has contacted %s recently. Check its server_address and"
                    + " serv_port_down, and this computer's firewall.",
                address));
  }
}
