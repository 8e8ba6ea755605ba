package org.hoverglean.store;

import java.io.IOException;
import java.io.Writer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** readings.csv. The payload begins with 0x, so that no spreadsheet takes it for a number. */
final class ReadingsCsv {
  private ReadingsCsv() {}

  /** {@code vehicle} is the query's part for where the vehicle was. */
  static void write(Connection database, String vehicle, int flight, Writer out)
      throws IOException, SQLException {
    String sql =
        """
        SELECT iif(sensor >> 32, printf('%016X', sensor), sensor) AS sensor,
               sequence, time, vehicle_time_s, hover, epoch, slot, rssi_dbm, snr_db, lat, lon,
               value, '0x' || hex(payload) AS payload, repeat, ? AS flight, ? AS format,
        """
            + vehicle
            + " FROM readings ORDER BY id";
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      statement.setInt(1, flight);
      statement.setInt(2, FlightRecorder.FORMAT);
      ResultSet rows = statement.executeQuery();
      CSVPrinter csv = new CSVPrinter(out, CSVFormat.RFC4180);
      ResultSetMetaData columns = rows.getMetaData();
      if (flight == 1) {
        for (int column = 1; column <= columns.getColumnCount(); column++) {
          csv.print(columns.getColumnLabel(column));
        }
        csv.println();
      }
      while (rows.next()) {
        for (int column = 1; column <= columns.getColumnCount(); column++) {
          csv.print(rows.getString(column));
        }
        csv.println();
      }
    }
  }
}
