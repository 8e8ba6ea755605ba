package org.hoverglean.testing;

import io.dronefleet.mavlink.common.MissionItemReached;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Optional;
import org.hoverglean.mavlink.link.Link;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.mavlink.wire.FrameEncoder;

/** Links between the two ends of a test, on this computer alone. */
public final class Loopback {
  private Loopback() {}

  public static LinkAddress address(LinkAddress.Kind kind, int port) {
    return new LinkAddress(kind, "127.0.0.1", port);
  }

  /** A port that was free a moment ago. */
  public static int freePort() throws IOException {
    try (ServerSocket tcp = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return tcp.getLocalPort();
    }
  }

  public static Frame numbered(int number) {
    return new FrameEncoder(1, 1).encode(MissionItemReached.builder().seq(number).build(), 2);
  }

  /** Sends until the other end has the frame, since either may still be connecting. */
  public static void assertCarries(Link from, Link to, int number) {
    for (int tries = 0; tries < 600; tries++) {
      from.send(numbered(number));
      for (Optional<Frame> frame = to.receive(0.05); frame.isPresent(); frame = to.receive(0)) {
        if (frame
            .flatMap(f -> f.as(MissionItemReached.class))
            .filter(message -> message.seq() == number)
            .isPresent()) {
          return;
        }
      }
    }
    throw new AssertionError("Frame " + number + " never arrived");
  }
}
