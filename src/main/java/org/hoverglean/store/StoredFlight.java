package org.hoverglean.store;

import static org.hoverglean.Text.format;

import java.io.IOException;
import java.io.Writer;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.SqliteFile;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.geo.LatLon;
import org.hoverglean.plan.Waypoint;
import org.sqlite.SQLiteConfig;

/**
 * Reads a flight's database: a finished one, one still being written, or one whose writer was
 * killed.
 */
public final class StoredFlight implements AutoCloseable {
  /**
   * What one hover collected. Repeats are no readings. A sensor is new at the first hover that
   * heard it.
   */
  public record ReadingCounts(long readings, long repeats, long newSensors) {
    public static final ReadingCounts NOTHING = new ReadingCounts(0, 0, 0);
  }

  /** A sensor whose position is known, with the mean of its values, or NaN if none was a number. */
  public record HeardSensor(long id, LatLon position, double value, long readings) {
    /** With the mean of both values, or the only one that is a number. */
    public HeardSensor plus(HeardSensor later) {
      long all = readings + later.readings;
      return Double.isNaN(value) || Double.isNaN(later.value)
          ? replacedBy(later)
          : new HeardSensor(
              id,
              later.position,
              (value * (double) readings + later.value * (double) later.readings) / (double) all,
              all);
    }

    /** With the later value, if that is a number. */
    public HeardSensor replacedBy(HeardSensor later) {
      return new HeardSensor(
          id,
          later.position,
          Double.isNaN(later.value) ? value : later.value,
          readings + later.readings);
    }
  }

  /** One uplink, as the radio had it. The signal is not a number where it gave none. */
  public record Packet(
      long sensor,
      int hover,
      long slot,
      double dbm,
      Optional<LatLon> from,
      double vehicleSeconds,
      Optional<Waypoint> vehicle) {}

  /** A reading by when it came, on the vehicle's clock, and from where if that is known. */
  public record Arrival(
      double seconds,
      long sensor,
      Optional<LatLon> position,
      int epoch,
      Optional<Waypoint> vehicle) {}

  /** A line of the flight's log, with its time in UTC. */
  public record LoggedEvent(String time, String text) {
    /** Its sentence, if it is an alert. */
    public Optional<String> alert() {
      return text.startsWith(FlightRecorder.ALERT)
          ? Optional.of(text.substring(FlightRecorder.ALERT.length()))
          : Optional.empty();
    }
  }

  private final FlightFolder folder;
  private final Connection database;
  private final int version;
  private final String epochParts;
  private final String vehicle;

  public StoredFlight(FlightFolder folder) {
    this.folder = folder;
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    try {
      database = SqliteFile.open(folder.database(), config);
    } catch (SQLException e) {
      throw damaged(folder, e);
    }
    try {
      // One transaction, so that every figure is from the same moment of a flight under way.
      database.setAutoCommit(false);
      epochParts = VehicleColumns.ofEpochs(database);
      vehicle = VehicleColumns.ofReadings(database);
      version = SqlRows.query(database, "PRAGMA user_version", row -> row.getInt(1)).get(0);
    } catch (SQLException e) {
      close();
      throw damaged(folder, e);
    }

    if (version > FlightRecorder.FORMAT) {
      close();
      throw new BadInputException(
          format(
              "%s has format %d, and this version of hoverglean reads up to %d.",
              folder.database(), version, FlightRecorder.FORMAT),
          "Upgrade hoverglean.");
    }
  }

  /** None if the writer was killed before it had made the tables. */
  public Map<FlightFact, String> facts() {
    Map<FlightFact, String> facts = new EnumMap<>(FlightFact.class);
    if (version == 0) {
      return facts;
    }
    for (Map.Entry<String, String> row :
        query("SELECT key, value FROM flight", r -> Map.entry(r.getString(1), r.getString(2)))) {
      Arrays.stream(FlightFact.values())
          .filter(fact -> fact.key().equals(row.getKey()))
          .forEach(fact -> facts.put(fact, row.getValue()));
    }
    return facts;
  }

  public List<Epoch> epochs() {
    return query(
        "SELECT epoch, hover, opened_s, closed_s, lat, lon, height_m, slots, "
            + epochParts
            + " FROM epochs ORDER BY epoch",
        r ->
            new Epoch(
                r.getInt(1),
                r.getInt(2),
                r.getDouble(3),
                r.getDouble(4),
                new LatLon(r.getDouble(5), r.getDouble(6)),
                r.getDouble(7),
                r.getLong(8),
                r.getDouble(9),
                r.getDouble(10)));
  }

  public StoredLogs logs() {
    return new StoredLogs(folder, database);
  }

  /** By hover number. No sensor is new that earlier flights have heard. */
  public Map<Integer, ReadingCounts> readingCounts(Set<Long> earlier) {
    Map<Integer, Long> firsts =
        query(
                "SELECT sensor, hover, MIN(id) FROM readings GROUP BY sensor",
                r -> Map.entry(r.getLong(1), r.getInt(2)))
            .stream()
            .filter(first -> !earlier.contains(first.getKey()))
            .collect(Collectors.groupingBy(Map.Entry::getValue, Collectors.counting()));
    return map(
        "SELECT hover, SUM(NOT repeat), SUM(repeat) FROM readings GROUP BY hover",
        r ->
            Map.entry(
                r.getInt(1),
                new ReadingCounts(
                    r.getLong(2), r.getLong(3), firsts.getOrDefault(r.getInt(1), 0L))));
  }

  /** Without the repeats. */
  public Map<Integer, Long> readingsByEpoch() {
    return map(
        "SELECT epoch, SUM(NOT repeat) FROM readings GROUP BY epoch",
        r -> Map.entry(r.getInt(1), r.getLong(2)));
  }

  /** By sensor. */
  public Map<Long, Integer> lastSequences() {
    return map(
        "SELECT sensor, sequence, MAX(id) FROM readings GROUP BY sensor",
        r -> Map.entry(r.getLong(1), r.getInt(2)));
  }

  private <K, V> Map<K, V> map(String sql, SqlRows.RowReader<Map.Entry<K, V>> reader) {
    return query(sql, reader).stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  public List<HeardSensor> placedSensors() {
    return query(
        "SELECT sensor, lat, lon, AVG(value), COUNT(*), MAX(id) FROM readings WHERE lat NOT NULL"
            + " AND NOT repeat GROUP BY sensor",
        r ->
            new HeardSensor(
                r.getLong(1),
                new LatLon(r.getDouble(2), r.getDouble(3)),
                r.getObject(4) == null ? Double.NaN : r.getDouble(4),
                r.getLong(5)));
  }

  public List<Packet> firstPackets(int most) {
    return packets("1", most);
  }

  /** Spread evenly over the flight. */
  public List<Packet> somePackets(int most) {
    return packets("id % (1 + (SELECT MAX(id) FROM readings) / " + most + ") = 0", most);
  }

  private List<Packet> packets(String condition, int most) {
    return query(
        "SELECT sensor, hover, slot, rssi_dbm, lat, lon, vehicle_time_s, "
            + vehicle
            + " FROM readings WHERE "
            + condition
            + " ORDER BY id LIMIT "
            + most,
        r ->
            new Packet(
                r.getLong(1),
                r.getInt(2),
                r.getLong(3),
                r.getObject(4) == null ? Double.NaN : r.getDouble(4),
                r.getObject(5) == null
                    ? Optional.empty()
                    : Optional.of(new LatLon(r.getDouble(5), r.getDouble(6))),
                r.getDouble(7),
                VehicleColumns.read(r)));
  }

  /** The first reading of each sensor, in order of time. */
  public List<Arrival> firstArrivals() {
    return query(
        "SELECT MIN(vehicle_time_s) AS first, sensor, lat, lon, epoch, "
            + vehicle
            + " FROM readings GROUP BY sensor ORDER BY first",
        r ->
            new Arrival(
                r.getDouble(1),
                r.getLong(2),
                r.getObject(3) == null
                    ? Optional.empty()
                    : Optional.of(new LatLon(r.getDouble(3), r.getDouble(4))),
                r.getInt(5),
                VehicleColumns.read(r)));
  }

  public List<LoggedEvent> events() {
    return query(
        "SELECT time, text FROM events ORDER BY id",
        r -> new LoggedEvent(r.getString(1), r.getString(2)));
  }

  /** Writes a row per uplink, under a header for the first flight of those that are joined. */
  public void writeReadingsCsv(Writer out, int flight) throws IOException {
    try {
      ReadingsCsv.write(database, vehicle, flight, out);
    } catch (SQLException e) {
      throw damaged(folder, e);
    }
  }

  private <T> List<T> query(String sql, SqlRows.RowReader<T> reader) {
    try {
      return SqlRows.query(database, sql, reader);
    } catch (SQLException e) {
      throw damaged(folder, e);
    }
  }

  @Override
  public void close() {
    try {
      database.close();
    } catch (SQLException e) {
      throw damaged(folder, e);
    }
  }

  static BadInputException damaged(FlightFolder folder, Exception cause) {
    return new BadInputException(
        "Cannot read " + folder.database() + ": " + Text.reason(cause) + ".",
        "Copy the whole flight folder again.");
  }
}
