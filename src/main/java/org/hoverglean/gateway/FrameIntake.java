package org.hoverglean.gateway;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * What some received frames came to.
 *
 * @param readings of a logger, one once its records are all safely stored
 * @param slotsWon by an uplink or a hello
 */
public record FrameIntake(List<Reading> readings, int slotsWon, DiscardCounts discards) {
  /** From sensors that send one sample. {@code slotted} places an uplink in its round. */
  static FrameIntake ofUplinks(
      List<ReceivedFrame> frames,
      int network,
      BiFunction<Uplink, ReceivedFrame, Optional<Reading>> slotted) {
    List<Reading> readings = new ArrayList<>();
    int garbled = 0;
    int foreign = 0;
    for (ReceivedFrame heard : frames) {
      RadioFrame frame = AirCodec.decode(heard.frame()).orElse(null);
      if (frame == null) {
        garbled++;
      } else if (frame instanceof Uplink uplink && uplink.network() == network) {
        slotted.apply(uplink, heard).ifPresent(readings::add);
      } else {
        foreign++;
      }
    }
    int late = frames.size() - garbled - foreign - readings.size();
    return new FrameIntake(readings, readings.size(), new DiscardCounts(garbled, foreign, late));
  }
}
