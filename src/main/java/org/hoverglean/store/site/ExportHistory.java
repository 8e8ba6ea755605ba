package org.hoverglean.store.site;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.store.SqlRows;

/**
 * Keeps each record's {@link SiteRecord#firstTime} and flight as they were when it was first
 * exported. A later flight never changes those, but an older one that is copied in afterwards
 * would. So the flights are noted in batches, each in the order flown, and a record is given as the
 * site had it at the end of the first batch that brought it.
 */
public final class ExportHistory {
  private static final String NAME = "exported.sqlite";
  private static final int VERSION = 1;
  private static final String SCHEMA =
      """
      CREATE TABLE flights (
        simulated INTEGER NOT NULL, started_ms INTEGER NOT NULL, batch INTEGER NOT NULL,
        PRIMARY KEY (simulated, started_ms)
      ) WITHOUT ROWID;
      """;

  /** The site at the end of each batch but the present one. They share its index. */
  private final List<Site> earlier;

  ExportHistory(List<Site> earlier) {
    this.earlier = earlier;
  }

  /**
   * Adds the flights that are new, by their starts. Returns those up to the end of each batch but
   * the last.
   */
  static List<Set<Long>> note(Path folder, boolean simulated, Set<Long> starts) {
    SiteMemory memory = SiteMemory.open(folder, NAME, SCHEMA, VERSION, ExportHistory::failure);
    NavigableMap<Long, Integer> batches = new TreeMap<>();
    try (Connection database = memory.database()) {
      SqlRows.commit(
          database,
          () -> {
            SqlRows.forEach(
                database,
                "SELECT started_ms, batch FROM flights WHERE simulated = ?",
                row -> batches.put(row.getLong(1), row.getInt(2)),
                simulated);
            List<Long> fresh =
                starts.stream().filter(start -> !batches.containsKey(start)).toList();
            int batch =
                last(batches)
                    + (fresh.stream().anyMatch(start -> batches.higherKey(start) != null) ? 1 : 0);
            SqlRows.insert(
                database,
                "INSERT INTO flights",
                fresh.stream().map(start -> List.of(simulated, start, batch)).toList());
            fresh.forEach(start -> batches.put(start, batch));
          });
    } catch (SQLException e) {
      throw failure(memory.file(), e);
    }
    return IntStream.range(0, last(batches))
        .mapToObj(
            batch ->
                batches.entrySet().stream()
                    .filter(each -> each.getValue() <= batch)
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet()))
        .toList();
  }

  private static int last(Map<Long, Integer> batches) {
    return batches.values().stream().mapToInt(batch -> batch).max().orElse(0);
  }

  private static FailureException failure(Path file, Exception cause) {
    return new FailureException(
        "Cannot use "
            + file
            + ", which remembers in what order flights were exported: "
            + Text.reason(cause)
            + ".",
        SiteDatabase.isDamaged(cause)
            ? "Delete it. If you ever added an older flight after a newer one, also empty the"
                + " InfluxDB measurement before you load it again."
            : "Free some space, or check its permissions.",
        cause);
  }

  /** Each of a sensor's records once, batch by batch. */
  public void forEachRecord(SensorHistory sensor, Consumer<SiteRecord> action) {
    HeldRecords given = new HeldRecords();
    for (Site then : earlier) {
      then.sensor(sensor.id())
          .forEachRecord(
              record -> {
                if (!given.holds(record.log(), record.number())) {
                  given.add(record.log(), record.number(), record.number() + 1);
                  action.accept(record.datedBy(sensor));
                }
              });
    }
    sensor.forEachRecord(
        record -> {
          if (!given.holds(record.log(), record.number())) {
            action.accept(record);
          }
        });
  }
}
