package org.hoverglean.mavlink.wire;

/** Whether and how a link's frames are signed. */
public interface Signing {
  /** Signs nothing, and accepts everything. */
  Signing NONE =
      new Signing() {
        @Override
        public Frame sign(Frame frame) {
          return frame;
        }

        @Override
        public boolean accepts(Frame frame) {
          return true;
        }
      };

  /** The frame as it should be sent. */
  Frame sign(Frame frame);

  /**
   * Whether a received frame may be believed. Ask once for each frame, since a second time is a
   * replay.
   */
  boolean accepts(Frame frame);
}
