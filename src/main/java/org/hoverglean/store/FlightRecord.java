package org.hoverglean.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.TlogWriter;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.Reception;
import org.hoverglean.gateway.Uplink;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mavlink.wire.Frame;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;

/**
 * Writes a flight's database and telemetry log. A call returns once its rows are on the disk, so
 * neither a kill nor a power cut loses a reading. One thread uses it.
 */
public final class FlightRecord implements AutoCloseable {
  /** Kept in SQLite's user_version. */
  static final int FORMAT = 1;

  private static final DateTimeFormatter UTC =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private final FlightFolder folder;
  private final Clock clock;
  private final Connection database;
  private final TlogWriter tlog;

  public FlightRecord(FlightFolder folder, Clock clock) {
    this.folder = folder;
    this.clock = clock;
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    try {
      database = connect(folder, config);
      database.setAutoCommit(false);
      try (Statement statement = database.createStatement()) {
        statement.executeUpdate(
            TextFiles.resource(FlightRecord.class, "schema.sql")
                + "PRAGMA user_version = "
                + FORMAT);
      }
    } catch (SQLException e) {
      throw failure(folder, e);
    }
    tlog = new TlogWriter(folder.tlog());
    set(Fact.STARTED, now());
  }

  /**
   * By URI, since the driver takes a question mark in a plain path for the start of its options.
   */
  static Connection connect(FlightFolder folder, SQLiteConfig config) throws SQLException {
    return config.createConnection("jdbc:sqlite:" + folder.database().toAbsolutePath().toUri());
  }

  /** Adds a frame, in either direction, to the telemetry log. */
  public void log(Frame frame, Instant time) {
    tlog.write(frame, time);
  }

  public void set(Fact fact, String value) {
    store("INSERT OR REPLACE INTO flight VALUES (?, ?)", List.of(List.of(fact.key(), value)));
  }

  public void addEvent(String text) {
    store("INSERT INTO events VALUES (NULL, ?, ?)", List.of(List.of(now(), text)));
  }

  /** Adds an epoch, or brings it up to date. */
  public void put(Epoch epoch) {
    store(
        "INSERT OR REPLACE INTO epochs VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        List.of(
            List.of(
                epoch.number(),
                epoch.hover(),
                epoch.openedSeconds(),
                epoch.closedSeconds(),
                epoch.position().lat(),
                epoch.position().lon(),
                epoch.heightM(),
                epoch.slots())));
  }

  public void add(List<Reading> readings) {
    if (!readings.isEmpty()) {
      String time = now();
      store(
          "INSERT INTO readings VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
          readings.stream().map(r -> row(r, time)).toList());
    }
  }

  private static List<?> row(Reading reading, String time) {
    Uplink uplink = reading.uplink();
    Reception reception = reading.reception();
    return Arrays.asList(
        uplink.sensor(),
        uplink.sequence(),
        time,
        Json.round(reading.vehicleSeconds(), 6),
        reading.hover(),
        reading.epoch(),
        reading.slot(),
        reception.rssiDbm(),
        reception.snrDb(),
        uplink.position().map(LatLon::lat).orElse(null),
        uplink.position().map(LatLon::lon).orElse(null),
        // Through text, so that 20.1 on the air is not 20.100000381 in the table.
        Double.valueOf(uplink.values().get(0).toString()),
        reception.frame());
  }

  private void store(String sql, List<? extends List<?>> rows) {
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      for (List<?> row : rows) {
        for (int column = 0; column < row.size(); column++) {
          statement.setObject(column + 1, row.get(column));
        }
        statement.addBatch();
      }
      statement.executeBatch();
      database.commit();
    } catch (SQLException e) {
      throw failure(folder, e);
    }
  }

  private String now() {
    return UTC.format(clock.instant());
  }

  /** Folds the write-ahead log in, so that flight.sqlite alone is the whole database. */
  @Override
  public void close() {
    try (tlog;
        database;
        Statement statement = database.createStatement()) {
      database.setAutoCommit(true);
      statement.execute("PRAGMA journal_mode = DELETE");
    } catch (SQLException e) {
      // Another program has it open, or the disk is full. Every row is safe in the log either way.
      LoggerFactory.getLogger(FlightRecord.class).debug("The write-ahead log stays", e);
    }
  }

  private static FailureException failure(FlightFolder folder, SQLException cause) {
    return new FailureException(
        "Cannot write " + folder.database() + ": " + Text.reason(cause) + ".",
        "Free some space. What was stored before is safe, and nothing changes aloft.",
        cause);
  }
}
