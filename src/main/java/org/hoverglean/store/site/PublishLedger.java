package org.hoverglean.store.site;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.store.SqlRows;

/** Remembers which records a destination has confirmed. */
public final class PublishLedger implements AutoCloseable {
  private static final String NAME = "published.sqlite";
  private static final int VERSION = 1;
  private static final String SCHEMA =
      """
      CREATE TABLE confirmed (
        destination TEXT NOT NULL,
        sensor INTEGER NOT NULL,
        log INTEGER NOT NULL,
        first INTEGER NOT NULL,
        next INTEGER NOT NULL,
        PRIMARY KEY (destination, sensor, log, first)
      ) WITHOUT ROWID;
      """;

  private record Run(LogId log, long first, long next) {}

  private final Path file;
  private final Connection database;
  private final boolean inCache;
  private final String destination;
  private final List<Run> unsaved = new ArrayList<>();

  private PublishLedger(SiteMemory memory, String destination) {
    this.destination = destination;
    file = memory.file();
    database = memory.database();
    inCache = memory.inCache();
  }

  /** {@code destination} is any text that tells it from the others, and holds no secret. */
  public static PublishLedger open(Path site, String destination) {
    return new PublishLedger(
        SiteMemory.open(site, NAME, SCHEMA, VERSION, PublishLedger::failure), destination);
  }

  /** Its file, if that is in the user's cache because the site could not be written to. */
  public Optional<Path> cached() {
    return inCache ? Optional.of(file) : Optional.empty();
  }

  public HeldRecords confirmed(long sensor) {
    HeldRecords confirmed = new HeldRecords();
    try {
      SqlRows.forEach(
          database,
          "SELECT log, first, next FROM confirmed WHERE destination = ? AND sensor = ?",
          row -> confirmed.add(new LogId(sensor, row.getLong(1)), row.getLong(2), row.getLong(3)),
          destination,
          sensor);
    } catch (SQLException e) {
      throw failure(file, e);
    }
    return confirmed;
  }

  /** It is kept from the next {@link #save} on. */
  public void confirm(LogId log, long number) {
    Run last = unsaved.isEmpty() ? null : unsaved.get(unsaved.size() - 1);
    if (last != null && last.log.equals(log) && last.next == number) {
      unsaved.set(unsaved.size() - 1, new Run(log, last.first, number + 1));
    } else {
      unsaved.add(new Run(log, number, number + 1));
    }
  }

  public void save() {
    write(
        "INSERT INTO confirmed VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET next = MAX(next,"
            + " excluded.next)",
        unsaved.stream()
            .map(run -> List.of(destination, run.log.sensor(), run.log.log(), run.first, run.next))
            .toList());
    unsaved.clear();
  }

  /** From now on the destination counts as having had nothing. */
  public void forget() {
    write("DELETE FROM confirmed WHERE destination = ?", List.of(List.of(destination)));
  }

  private void write(String sql, List<? extends List<?>> rows) {
    try {
      SqlRows.commit(database, () -> SqlRows.write(database, sql, rows));
    } catch (SQLException e) {
      throw failure(file, e);
    }
  }

  @Override
  public void close() {
    try (database) {
      save();
    } catch (SQLException e) {
      throw failure(file, e);
    }
  }

  private static FailureException failure(Path file, Exception cause) {
    return new FailureException(
        "Cannot use "
            + file
            + ", which remembers what has been published: "
            + Text.reason(cause)
            + ".",
        SiteDatabase.isDamaged(cause)
            ? "Delete it, and every record is sent again."
            : "Free some space, or check its permissions.",
        cause);
  }
}
