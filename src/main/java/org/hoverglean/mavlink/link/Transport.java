package org.hoverglean.mavlink.link;

/** Moves bytes on threads of its own, and hands each frame that it finds to a receiver. */
interface Transport {
  /** Never blocks, and drops what cannot be sent. */
  void send(byte[] bytes);

  /** The port that a network transport is bound to, or 0. */
  int localPort();

  void close();
}
