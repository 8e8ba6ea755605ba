package org.hoverglean.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import org.hoverglean.Text;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.gateway.records.LoggedRecord;
import org.hoverglean.mission.Measurand;

/** The tables of a flight that hold sensors' logs. A flight has them from its first haul on. */
final class LogTables {
  private LogTables() {}

  /** Part of a transaction. {@code dates} gives the UTC of a time on the vehicle's clock. */
  static void write(Connection database, Haul haul, DoubleFunction<String> dates)
      throws SQLException {
    if (haul.isEmpty()) {
      return;
    }
    if (!SqlRows.hasTable(database, "records")) {
      try (Statement statement = database.createStatement()) {
        statement.executeUpdate(TextFiles.resource(LogTables.class, "logs.sql"));
      }
    }
    LayoutTable layouts = new LayoutTable(database);
    Map<Integer, int[]> decimals = new HashMap<>();

    List<List<?>> records = new ArrayList<>();
    for (LoggedRecord record : haul.records()) {
      List<Measurand> measurands = record.measurands();
      int layout = layouts.numberOf(measurands);
      int[] places =
          decimals.computeIfAbsent(
              layout,
              unused ->
                  measurands.stream()
                      .mapToInt(each -> each.resolution() > 0 ? each.decimals() : -1)
                      .toArray());
      records.add(
          List.of(
              record.log().sensor(),
              record.log().log(),
              record.number(),
              record.boot(),
              record.ticksMs(),
              layout,
              json(record.values(), places)));
    }

    SqlRows.insert(database, "INSERT OR IGNORE INTO records", records);
    SqlRows.insert(
        database,
        "INSERT INTO frames",
        haul.frames().stream()
            .map(
                frame ->
                    List.of(
                        frame.sensor(),
                        frame.unixMs(),
                        frame.counter(),
                        frame.port(),
                        frame.payload(),
                        frame.frame(),
                        frame.frequencyHz(),
                        frame.dataRate(),
                        frame.rssiDbm(),
                        frame.snrDb()))
            .toList());
    SqlRows.insert(
        database,
        "INSERT INTO contacts (" + LogRows.CONTACT + ", time)",
        haul.contacts().stream()
            .map(contact -> LogRows.of(contact, dates.apply(contact.vehicleSeconds())))
            .toList());
    SqlRows.insert(
        database, "INSERT OR IGNORE INTO gaps", haul.gaps().stream().map(LogRows::of).toList());
    SqlRows.insert(
        database, "INSERT OR IGNORE INTO marks", haul.marks().stream().map(LogRows::of).toList());
  }

  /** Rounded, so that 201 steps of 0.1 are not 20.100000000000001. */
  private static String json(List<Double> values, int[] decimals) {
    StringJoiner array = new StringJoiner(",", "[", "]");
    for (int i = 0; i < decimals.length; i++) {
      double value = values.get(i);
      array.add(
          !Double.isFinite(value)
              ? "null"
              : decimals[i] < 0 || decimals[i] > 9 || Math.abs(value) > 1e9
                  ? Double.toString(value)
                  : Text.fixed(value, decimals[i]));
    }
    return array.toString();
  }

  /** Reads the column {@code measured}. */
  static List<Double> values(String json) {
    List<Double> values = new ArrayList<>();
    for (int from = 1; from < json.length() - 1; ) {
      int comma = json.indexOf(',', from);
      int to = comma < 0 ? json.length() - 1 : comma;
      String value = json.substring(from, to).strip();
      values.add(value.equals("null") ? Double.NaN : Double.parseDouble(value));
      from = to + 1;
    }
    return values;
  }
}
