package org.hoverglean.store.site;

import java.nio.LongBuffer;
import java.util.List;
import java.util.Optional;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.mission.Measurand;
import org.jspecify.annotations.Nullable;

/** One record of a site, or one reading of a sensor that keeps no log. */
public final class SiteRecord {
  private final LogHistory history;
  private final RecordBlock block;
  private final LongBuffer data;
  private final int index;
  private @Nullable RecordTime time;

  SiteRecord(LogHistory history, RecordBlock block, LongBuffer data, int index) {
    this.history = history;
    this.block = block;
    this.data = data;
    this.index = index;
  }

  public LogId log() {
    return block.log();
  }

  public long number() {
    return block.number(data, index);
  }

  /** Tells it from its sensor's other records, and never changes. */
  public String key() {
    return (log().isNumbered() ? "L" + log().log() + "-" : log().log() == LogId.HEARD ? "H" : "T")
        + number();
  }

  public List<Measurand> measurands() {
    return block.measurands();
  }

  /** Whether the sensor gave that value. */
  public boolean has(int measurand) {
    return Double.isFinite(value(measurand));
  }

  /** Not finite where the value is missing. */
  public double value(int measurand) {
    return block.value(data, index, measurand);
  }

  /** The best that all the site's flights tell. A later flight may correct it. */
  public RecordTime time() {
    if (time == null) {
      time = history.time(block.boot(), block.ticksMs(data, index));
    }
    return time;
  }

  /**
   * Its time as first known, which later flights do not change: for stores that know a record by
   * its time.
   */
  public RecordTime firstTime() {
    return history.firstTime(block.boot(), block.ticksMs(data, index));
  }

  /** When the flight that brought it began. */
  public long collectedMs() {
    return block.flight().startedMs();
  }

  /** A record without a time counts as of when it was collected. */
  public boolean isSince(long unixMs) {
    RecordTime time = time();
    return (time.isKnown() ? time.unixMs() : collectedMs()) >= unixMs;
  }

  /**
   * Whether the two are of one sensor, flight, position and list of values. If not, they may still
   * be.
   */
  public boolean sharesOriginWith(SiteRecord other) {
    return block.pack() == other.block.pack();
  }

  RecordBlock block() {
    return block;
  }

  /**
   * The same, with the best time that a fuller history of its sensor gives. Its first time stays.
   */
  SiteRecord datedBy(SensorHistory fuller) {
    SiteRecord dated = new SiteRecord(history, block, data, index);
    dated.time = fuller.log(log()).time(block.boot(), block.ticksMs(data, index));
    return dated;
  }

  Optional<SiteRecord> following() {
    return index + 1 < block.size()
        ? Optional.of(new SiteRecord(history, block, data, index + 1))
        : Optional.empty();
  }
}
