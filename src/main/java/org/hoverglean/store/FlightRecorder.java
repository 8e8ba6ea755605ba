package org.hoverglean.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.formats.SqliteFile;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.log.TlogWriter;
import org.hoverglean.gateway.AirCodec;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.Uplink;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.records.LoggedRecord;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.Waypoint;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;

/**
 * Writes a flight's database and telemetry log, new or begun by an earlier run. A call returns once
 * its rows are on the disk, so neither a kill nor a power cut loses a reading. One thread uses it.
 */
public final class FlightRecorder implements AutoCloseable {
  /** An event that begins so concerns safety, and heads every report of the flight. */
  public static final String ALERT = "ALERT: ";

  /** Kept in SQLite's user_version. */
  static final int FORMAT = 1;

  private static final DateTimeFormatter UTC =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private final FlightFolder folder;
  private final Clock clock;
  private final Connection database;
  private final TlogWriter tlog;
  private final Map<Long, LatLon> register = new HashMap<>();
  private final Map<FlightFact, String> facts = new EnumMap<>(FlightFact.class);
  private final Map<Long, Integer> lastSequences = new HashMap<>();
  private final HeldRecords held = new HeldRecords();
  private long readings;

  /** The register of {@code sensors} places the readings that carry no position. */
  public FlightRecorder(FlightFolder folder, Sensors sensors, Clock clock) {
    this.folder = folder;
    this.clock = clock;
    sensors.register().forEach(placed -> register.put(placed.id(), placed.position()));
    // First, since its lock keeps a second writer out of the whole folder.
    tlog = new TlogWriter(folder.tlog());
    SQLiteConfig config = new SQLiteConfig();
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    try {
      database = SqliteFile.open(folder.database(), config);
    } catch (SQLException e) {
      tlog.close();
      throw failure(folder, e);
    }
    try {
      load();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private void load() {
    commit(
        () -> {
          try (Statement statement = database.createStatement()) {
            if (statement.executeQuery("PRAGMA user_version").getInt(1) == 0) {
              statement.executeUpdate(
                  TextFiles.resource(FlightRecorder.class, "schema.sql")
                      + "PRAGMA user_version = "
                      + FORMAT);
            }
          }
          VehicleColumns.addIfMissing(database);
        });
    try (StoredFlight stored = read()) {
      facts.putAll(stored.facts());
      lastSequences.putAll(stored.lastSequences());
      held.addAll(stored.logs().held());
      readings = stored.readingsByEpoch().values().stream().mapToLong(Long::longValue).sum();
    }
    if (!facts.containsKey(FlightFact.STARTED)) {
      setNow(FlightFact.STARTED);
    }
  }

  /** What has been stored so far. */
  public StoredFlight read() {
    return new StoredFlight(folder);
  }

  /** Adds a frame, in either direction, to the telemetry log. */
  public void log(Frame frame, Instant time) {
    tlog.write(frame, time);
  }

  public Optional<String> get(FlightFact fact) {
    return Optional.ofNullable(facts.get(fact));
  }

  public void set(FlightFact fact, String value) {
    add(List.of(), List.of(), Map.of(fact, value));
  }

  public void setNow(FlightFact fact) {
    set(fact, now());
  }

  public void clear(FlightFact fact) {
    commit(() -> write("DELETE FROM flight WHERE key = ?", List.of(List.of(fact.key()))));
    facts.remove(fact);
  }

  /** From now on, readings are dated by the vehicle's clock, which reads this now. */
  public void setVehicleClock(double seconds) {
    set(FlightFact.BOOTED, UTC.format(clock.instant().minusMillis(Math.round(1000 * seconds))));
  }

  /** By the clock that dates this record. */
  public Instant instant() {
    return clock.instant();
  }

  public void addEvent(String text) {
    commit(() -> write("INSERT INTO events VALUES (NULL, ?, ?)", List.of(List.of(now(), text))));
  }

  /**
   * Adds readings, adds epochs or brings them up to date, and sets facts: all of it or none.
   * Returns the readings that are not repeats of a sensor's last.
   */
  public List<Reading> add(
      List<Reading> heard, List<Epoch> epochs, Map<FlightFact, String> changed) {
    return add(heard, epochs, changed, Haul.NONE);
  }

  /** Adds what has come from sensors' logs, too. A record that is here already is passed over. */
  public List<Reading> add(
      List<Reading> heard, List<Epoch> epochs, Map<FlightFact, String> changed, Haul haul) {
    Map<Long, Integer> sequences = new HashMap<>();
    List<Reading> fresh = new ArrayList<>();
    List<List<?>> rows = new ArrayList<>();
    Optional<Instant> booted = get(FlightFact.BOOTED).map(Instant::parse);
    DoubleFunction<String> dates = dates(booted);
    for (Reading reading : heard) {
      Uplink uplink = reading.uplink();
      Integer last = sequences.put(uplink.sensor(), uplink.sequence());
      boolean repeat =
          uplink.sequence()
              == (last != null ? last : lastSequences.getOrDefault(uplink.sensor(), -1));
      if (!repeat) {
        fresh.add(reading);
      }
      rows.add(row(reading, dates.apply(reading.vehicleSeconds()), repeat));
    }
    commit(
        () -> {
          write(
              "INSERT INTO readings VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?,"
                  + " ?)",
              rows);
          SqlRows.insert(
              database,
              "INSERT OR REPLACE INTO epochs",
              epochs.stream().map(FlightRecorder::row).toList());
          write(
              "INSERT OR REPLACE INTO flight VALUES (?, ?)",
              changed.entrySet().stream()
                  .map(fact -> List.of(fact.getKey().key(), fact.getValue()))
                  .toList());
          LogTables.write(database, haul, dates(haul.clockZero().or(() -> booted)));
        });
    facts.putAll(changed);
    lastSequences.putAll(sequences);
    haul.records().forEach(record -> held.add(record.log(), record.number(), record.number() + 1));
    readings += fresh.size();
    return fresh;
  }

  /** The UTC of a time on the vehicle's clock. */
  private DoubleFunction<String> dates(Optional<Instant> booted) {
    return seconds ->
        UTC.format(
            booted.map(at -> at.plusMillis(Math.round(1000 * seconds))).orElseGet(clock::instant));
  }

  /** Puts what some sensors' frames give when decoded again in the place of all their records. */
  public void replaceRecords(Set<Long> sensors, List<LoggedRecord> records) {
    commit(
        () -> {
          write("DELETE FROM records WHERE sensor = ?", sensors.stream().map(List::of).toList());
          LogTables.write(database, new Haul(List.of(), records, List.of()), seconds -> now());
        });
  }

  /** The records that this flight holds. It grows as they are added. */
  public HeldRecords held() {
    return held;
  }

  /** Without the repeats. */
  public long readings() {
    return readings;
  }

  public boolean hasHeard(long sensor) {
    return lastSequences.containsKey(sensor);
  }

  public int sensorsHeard() {
    return lastSequences.size();
  }

  private static List<?> row(Epoch epoch) {
    return List.of(
        epoch.number(),
        epoch.hover(),
        epoch.openedSeconds(),
        epoch.closedSeconds(),
        epoch.position().lat(),
        epoch.position().lon(),
        epoch.heightM(),
        epoch.slots(),
        epoch.fromShare(),
        epoch.toShare());
  }

  private List<?> row(Reading reading, String time, boolean repeat) {
    Uplink uplink = reading.uplink();
    Optional<LatLon> position =
        uplink.position().or(() -> Optional.ofNullable(register.get(uplink.sensor())));
    return Arrays.asList(
        uplink.sensor(),
        uplink.sequence(),
        time,
        Text.round(reading.vehicleSeconds(), 6),
        reading.hover(),
        reading.epoch(),
        reading.slot(),
        reading.rssiDbm(),
        reading.snrDb(),
        position.map(LatLon::lat).orElse(null),
        position.map(LatLon::lon).orElse(null),
        // Through text, so that 20.1 on the air is not 20.100000381 in the table.
        Double.valueOf(uplink.values().get(0).toString()),
        AirCodec.encode(uplink),
        repeat ? 1 : 0,
        reading.vehicle().map(at -> at.position().lat()).orElse(null),
        reading.vehicle().map(at -> at.position().lon()).orElse(null),
        reading.vehicle().map(Waypoint::altitudeM).orElse(null));
  }

  private void write(String sql, List<? extends List<?>> rows) throws SQLException {
    SqlRows.write(database, sql, rows);
  }

  private void commit(SqlRows.Work work) {
    try {
      SqlRows.commit(database, work);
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
      statement.execute("PRAGMA journal_mode = DELETE");
    } catch (SQLException e) {
      // Another program has it open, or the disk is full. Every row is safe in the log either way.
      LoggerFactory.getLogger(FlightRecorder.class).debug("The write-ahead log stays", e);
    }
  }

  private static FailureException failure(FlightFolder folder, SQLException cause) {
    return new FailureException(
        "Cannot write " + folder.database() + ": " + Text.reason(cause) + ".",
        "Free some space. What was stored before is safe, and the flight is not affected.",
        cause);
  }
}
