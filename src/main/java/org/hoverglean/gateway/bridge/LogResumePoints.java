package org.hoverglean.gateway.bridge;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.records.LogAccess;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.mission.Mission;

/** Tells a bridge where each log goes on, so that it fetches only what the site lacks. */
public final class LogResumePoints {
  static final int LOG_BYTES = 12;

  /**
   * A bridge's memory holds these and a schedule. Any other log is fetched from its oldest record.
   */
  private static final int MOST_LOGS = 2000;

  private static final int LEAST_SPARE = 16;
  private static final long MAX_ID = 0xFFFF_FFFFL;

  private record NextRecord(long sensor, long log, long first) {}

  private final List<NextRecord> entries;
  private final int room;
  private final int values;
  private final int quietSeconds;

  public LogResumePoints(Mission mission, LogAccess site) {
    HeldRecords held = site.held();
    entries =
        held.logs().stream()
            .filter(
                log ->
                    Long.compareUnsigned(log.sensor(), MAX_ID) <= 0
                        && log.log() <= MAX_ID
                        && held.holds(log, 0))
            .sorted(Comparator.comparingLong(LogId::sensor).thenComparingLong(LogId::log))
            .limit(MOST_LOGS)
            .map(log -> new NextRecord(log.sensor(), log.log(), held.firstMissing(log, 0)))
            .toList();
    room = (int) Math.min(MOST_LOGS, Math.max(entries.size(), mission.meanSensors())) + LEAST_SPARE;
    values = mission.sensors().records().orElseThrow().values().size();
    quietSeconds = site.quietSeconds();
  }

  int size() {
    return entries.size();
  }

  int tag() {
    return entries.toString().hashCode();
  }

  int memoryBytes() {
    return room * LOG_BYTES;
  }

  void putSetup(ByteBuffer out, Instant now) {
    // The polls' counter starts at random, so that no flight repeats another's.
    out.putLong(new SecureRandom().nextLong() >>> 2)
        .putInt((int) now.plusMillis(500).getEpochSecond());
    out.putShort((short) quietSeconds)
        .put((byte) values)
        .putShort((short) size())
        .putShort((short) room);
  }

  void put(ByteBuffer out, int index) {
    NextRecord entry = entries.get(index);
    out.putInt((int) entry.sensor()).putInt((int) entry.log()).putInt((int) entry.first());
  }
}
