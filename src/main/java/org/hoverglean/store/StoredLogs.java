package org.hoverglean.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hoverglean.gateway.AirCodec;
import org.hoverglean.gateway.Uplink;
import org.hoverglean.gateway.records.ClockMark;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.records.KeptFrame;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.gateway.records.LoggedRecord;
import org.hoverglean.gateway.records.RecordGap;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Measurand;

/** Reads what one flight has brought of sensors' logs, while its {@link StoredFlight} is open. */
public final class StoredLogs {
  /** A contact, with its time. */
  public record DatedContact(Instant time, Contact contact) {}

  /** A reading as a record. Its number is its Unix millisecond and then its sequence number. */
  public record HeardRecord(
      LoggedRecord record, Optional<LatLon> position, double rssiDbm, double snrDb) {}

  public static final int SEQUENCE_BITS = 16;

  /** For each count of values. */
  private static final List<List<Measurand>> UNNAMED =
      IntStream.rangeClosed(0, 64)
          .mapToObj(
              count ->
                  List.copyOf(
                      IntStream.rangeClosed(1, count)
                          .mapToObj(i -> new Measurand(i == 1 ? "value" : "value_" + i, "", 0))
                          .toList()))
          .toList();

  private final FlightFolder folder;
  private final Connection database;

  StoredLogs(FlightFolder folder, Connection database) {
    this.folder = folder;
    this.database = database;
  }

  public HeldRecords held() {
    HeldRecords held = new HeldRecords();
    forEach(
        "SELECT sensor, log, number FROM records",
        row -> held.add(LogRows.log(row), row.getLong(3), row.getLong(3) + 1));
    return held;
  }

  /** By sensor, the first measurand of its latest record that it did not date itself. */
  public Map<Long, Measurand> firstMeasurands() {
    Map<Long, Measurand> first = new HashMap<>();
    forEach(
        "SELECT sensor, name, unit, resolution FROM (SELECT sensor, layout, MAX(number) FROM"
            + " records WHERE log != "
            + LogId.DATED
            + " GROUP BY sensor) JOIN quantities USING (layout) WHERE position = 0",
        row ->
            first.put(
                row.getLong(1),
                new Measurand(row.getString(2), row.getString(3), row.getDouble(4))));
    return first;
  }

  /** How many records it has, without reading them. */
  public long count() {
    long[] count = {0};
    forEach("SELECT COUNT(*) FROM records", row -> count[0] = row.getLong(1));
    return count[0];
  }

  /** In the order that they were stored. */
  public List<DatedContact> contacts() {
    List<DatedContact> contacts = new ArrayList<>();
    forEach(
        "SELECT " + LogRows.CONTACT + ", time FROM contacts ORDER BY id",
        row ->
            contacts.add(new DatedContact(Instant.parse(row.getString(13)), LogRows.contact(row))));
    return contacts;
  }

  public List<RecordGap> gaps() {
    List<RecordGap> gaps = new ArrayList<>();
    forEach("SELECT " + LogRows.GAP + " FROM gaps", row -> gaps.add(LogRows.gap(row)));
    return gaps;
  }

  public List<ClockMark> marks() {
    List<ClockMark> marks = new ArrayList<>();
    forEach("SELECT " + LogRows.MARK + " FROM marks", row -> marks.add(LogRows.mark(row)));
    return marks;
  }

  /** The LoRaWAN uplinks, in the order that they came. */
  public List<KeptFrame> frames() {
    List<KeptFrame> frames = new ArrayList<>();
    read(
        "frames",
        () ->
            SqlRows.forEach(
                database,
                "SELECT * FROM frames ORDER BY rowid",
                row ->
                    frames.add(
                        new KeptFrame(
                            row.getLong(1),
                            row.getLong(2),
                            row.getLong(3),
                            row.getInt(4),
                            row.getBytes(5),
                            row.getBytes(6),
                            row.getLong(7),
                            row.getString(8),
                            SqlRows.number(row, 9),
                            SqlRows.number(row, 10)))));
    return frames;
  }

  /** Log by log, in the order of their numbers. */
  public void forEachRecord(Consumer<LoggedRecord> action) {
    read(
        "records",
        () -> {
          LayoutTable layouts = new LayoutTable(database);
          SqlRows.forEach(
              database,
              "SELECT sensor, log, number, boot, ticks_ms, layout, measured FROM records ORDER BY"
                  + " sensor, log, number",
              row ->
                  action.accept(
                      new LoggedRecord(
                          LogRows.log(row),
                          row.getLong(3),
                          row.getLong(4),
                          row.getLong(5),
                          layouts.get(row.getInt(6)),
                          LogTables.values(row.getString(7)))));
        });
  }

  /** The readings of sensors that keep no log, less the repeats, in the order that they came. */
  public void forEachReading(Consumer<HeardRecord> action) {
    // An uplink of one value has 16 bytes, or 24 if its tenth says that a position follows. Only a
    // longer one need be decoded.
    String sql =
        """
        SELECT sensor, sequence, round(1000 * unixepoch(time, 'subsec')), value,
          iif(length(payload) > iif(substr(payload, 10, 1) = x'00', 16, 24), payload, NULL),
          lat, lon, rssi_dbm, snr_db
        FROM readings WHERE NOT repeat ORDER BY id
        """;
    read(
        "readings",
        () ->
            SqlRows.forEach(
                database,
                sql,
                row ->
                    action.accept(
                        new HeardRecord(
                            reading(row),
                            position(row, 6),
                            SqlRows.number(row, 8),
                            SqlRows.number(row, 9)))));
  }

  private static LoggedRecord reading(ResultSet row) throws SQLException {
    List<Double> values = new ArrayList<>(List.of(SqlRows.number(row, 4)));
    byte[] payload = row.getBytes(5);
    if (payload != null && AirCodec.decode(payload).orElse(null) instanceof Uplink uplink) {
      // Through text, so that 20.1 on the air is not 20.100000381.
      for (int i = 1; i < uplink.values().size(); i++) {
        values.add(Double.valueOf(uplink.values().get(i).toString()));
      }
    }
    long unixMs = row.getLong(3);
    if (unixMs == 0 && row.wasNull()) {
      throw new IllegalArgumentException("a reading has no time");
    }
    return new LoggedRecord(
        new LogId(row.getLong(1), LogId.HEARD),
        unixMs << SEQUENCE_BITS | (row.getInt(2) & 0xFFFF),
        0,
        unixMs,
        UNNAMED.get(values.size()),
        values);
  }

  /** From a column of latitudes and the next. */
  public static Optional<LatLon> position(ResultSet row, int column) throws SQLException {
    double lat = SqlRows.number(row, column);
    return Double.isNaN(lat)
        ? Optional.empty()
        : Optional.of(new LatLon(lat, row.getDouble(column + 1)));
  }

  private void forEach(String sql, SqlRows.RowVisitor visitor) {
    read("records", () -> SqlRows.forEach(database, sql, visitor));
  }

  /** A flight that lacks the table has no such rows. */
  private void read(String table, SqlRows.Work work) {
    try {
      if (SqlRows.hasTable(database, table)) {
        work.run();
      }
    } catch (SQLException | IllegalArgumentException | DateTimeException e) {
      throw StoredFlight.damaged(folder, e);
    }
  }
}
