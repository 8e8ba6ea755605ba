package org.hoverglean.mavlink.link;

import java.util.Optional;
import org.hoverglean.mavlink.wire.Frame;

/**
 * A way to exchange frames, and the clock that times the exchange. One thread uses it. Tests supply
 * links whose time moves by hand.
 */
public interface Link extends AutoCloseable {
  /** Seconds since some fixed moment. */
  double now();

  /** Never blocks. While the link is down the frame is lost, as it might be on any radio. */
  void send(Frame frame);

  /** The next frame, waiting for it at most the given time. */
  Optional<Frame> receive(double timeoutSeconds);

  @Override
  void close();
}
