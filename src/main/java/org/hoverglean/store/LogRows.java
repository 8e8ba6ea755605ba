package org.hoverglean.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hoverglean.gateway.records.ClockMark;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.gateway.records.RecordGap;

/**
 * The columns of a contact, a gap and a clock mark, which a flight and a site's index both store.
 */
public final class LogRows {
  public static final String CONTACT =
      "sensor, log, boot, ticks_ms, vehicle_time_s, error_s, oldest, next, interval_s, battery_v,"
          + " rssi_dbm, snr_db";
  public static final String GAP = "sensor, log, first, next";
  public static final String MARK = "sensor, log, boot, ticks_ms, unix_ms";

  private LogRows() {}

  /** Each reader takes a row that begins with its columns. */
  public static Contact contact(ResultSet row) throws SQLException {
    return new Contact(
        log(row),
        row.getLong(3),
        row.getLong(4),
        row.getDouble(5),
        row.getDouble(6),
        row.getLong(7),
        row.getLong(8),
        SqlRows.number(row, 9),
        SqlRows.number(row, 10),
        SqlRows.number(row, 11),
        SqlRows.number(row, 12));
  }

  public static RecordGap gap(ResultSet row) throws SQLException {
    return new RecordGap(log(row), row.getLong(3), row.getLong(4));
  }

  public static ClockMark mark(ResultSet row) throws SQLException {
    return new ClockMark(log(row), row.getLong(3), row.getLong(4), row.getLong(5));
  }

  static LogId log(ResultSet row) throws SQLException {
    return new LogId(row.getLong(1), row.getLong(2));
  }

  /** Each row has its columns, and then any more. */
  public static List<?> of(Contact contact, Object... more) {
    return row(
        contact.log(),
        List.of(
            contact.boot(),
            contact.ticksMs(),
            contact.vehicleSeconds(),
            contact.errorSeconds(),
            contact.oldest(),
            contact.next(),
            contact.intervalSeconds(),
            contact.batteryVolts(),
            contact.rssiDbm(),
            contact.snrDb()),
        more);
  }

  public static List<?> of(RecordGap gap, Object... more) {
    return row(gap.log(), List.of(gap.first(), gap.next()), more);
  }

  public static List<?> of(ClockMark mark, Object... more) {
    return row(mark.log(), List.of(mark.boot(), mark.ticksMs(), mark.unixMs()), more);
  }

  private static List<?> row(LogId log, List<?> own, Object[] more) {
    List<Object> row = new ArrayList<>(List.of(log.sensor(), log.log()));
    row.addAll(own);
    Collections.addAll(row, more);
    return row;
  }
}
