package org.hoverglean.store.site;

import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.hoverglean.gateway.records.RecordGap;

/**
 * A run of a log's records that the site does not hold.
 *
 * @param after the time of the record before them, if it is held and dated
 * @param before the same for the record after them
 */
public record MissingRecords(
    RecordGap gap, GapCause cause, Optional<Instant> after, Optional<Instant> before) {
  /** Why they are missing. */
  public enum GapCause {
    WAITING("still on the sensor"),
    OVERWRITTEN("overwritten when the sensor's memory was full"),
    WIPED("lost when the sensor was wiped or replaced");

    public final String words;

    GapCause(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public long count() {
    return gap.next() - gap.first();
  }
}
