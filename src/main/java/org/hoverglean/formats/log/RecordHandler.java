package org.hoverglean.formats.log;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** What is done with one kind of record in an onboard log. */
final class RecordHandler {
  private final boolean isSample;
  private final RecordField seconds;
  private final RecordDecoder decoder;

  /** Used for one sample after another, since a log has millions. */
  private ByteBuffer sample = ByteBuffer.allocate(0);

  /**
   * @param isSample whether it comes regularly, so that it can set the {@link LogClock}, and one
   *     can be spared
   */
  RecordHandler(boolean isSample, RecordField seconds, RecordDecoder decoder) {
    this.isSample = isSample;
    this.seconds = seconds;
    this.decoder = decoder;
  }

  /** Hands over the record that lies at an index of the window. */
  void take(FileWindow window, int at, int length, boolean isSound, LogClock clock) {
    double reading = seconds.in(window.bytes, at);
    if (!isSample) {
      clock.statement(reading, Double.NaN, decoder, window.copy(at, length, length));
    } else if (isSound) {
      if (sample.capacity() != length) {
        sample = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
      }
      System.arraycopy(window.bytes, at, sample.array(), 0, length);
      clock.sample(reading, Double.NaN, decoder, sample);
    }
  }
}
