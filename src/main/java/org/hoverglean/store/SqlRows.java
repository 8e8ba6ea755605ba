package org.hoverglean.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Plain statements, for the databases of flights and sites. */
public final class SqlRows {
  /** Makes a value of the row that the cursor is on. */
  public interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Takes the row that the cursor is on. */
  public interface RowVisitor {
    void visit(ResultSet row) throws SQLException;
  }

  /** What a transaction does. */
  public interface Work {
    void run() throws SQLException;
  }

  private SqlRows() {}

  public static void forEach(
      Connection database, String sql, RowVisitor visitor, Object... arguments)
      throws SQLException {
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      forEach(statement, visitor, arguments);
    }
  }

  private static void forEach(PreparedStatement statement, RowVisitor visitor, Object... arguments)
      throws SQLException {
    bind(statement, Arrays.asList(arguments));
    try (ResultSet rows = statement.executeQuery()) {
      while (rows.next()) {
        visitor.visit(rows);
      }
    }
  }

  public static <T> List<T> query(
      Connection database, String sql, RowReader<T> reader, Object... arguments)
      throws SQLException {
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      return query(statement, reader, arguments);
    }
  }

  public static <T> List<T> query(
      PreparedStatement statement, RowReader<T> reader, Object... arguments) throws SQLException {
    List<T> values = new ArrayList<>();
    forEach(statement, row -> values.add(reader.read(row)), arguments);
    return values;
  }

  /** Runs a statement once for each row. */
  public static void write(Connection database, String sql, List<? extends List<?>> rows)
      throws SQLException {
    if (rows.isEmpty()) {
      return;
    }
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      for (List<?> row : rows) {
        bind(statement, row);
        statement.addBatch();
      }
      statement.executeBatch();
    }
  }

  /** Completes a statement such as {@code INSERT INTO gaps} with the rows' values. */
  public static void insert(Connection database, String into, List<? extends List<?>> rows)
      throws SQLException {
    if (!rows.isEmpty()) {
      write(database, into + " VALUES (?" + ", ?".repeat(rows.get(0).size() - 1) + ")", rows);
    }
  }

  public static void bind(PreparedStatement statement, List<?> row) throws SQLException {
    for (int column = 0; column < row.size(); column++) {
      statement.setObject(column + 1, row.get(column));
    }
  }

  public static boolean hasTable(Connection database, String name) throws SQLException {
    return !query(database, "SELECT 1 FROM sqlite_master WHERE name = ?", row -> 1, name).isEmpty();
  }

  /** SQLite keeps what is not a number as null. */
  public static double number(ResultSet row, int column) throws SQLException {
    double value = row.getDouble(column);
    return value == 0 && row.wasNull() ? Double.NaN : value;
  }

  /**
   * Does all of the work or none. SQLite ends a transaction by itself on some failures, so the
   * driver is not left to track it.
   */
  public static void commit(Connection database, Work work) throws SQLException {
    try (Statement statement = database.createStatement()) {
      statement.execute("BEGIN IMMEDIATE");
      try {
        work.run();
        statement.execute("COMMIT");
      } catch (SQLException | RuntimeException e) {
        try {
          statement.execute("ROLLBACK");
        } catch (SQLException alreadyDone) {
          e.addSuppressed(alreadyDone);
        }
        throw e;
      }
    }
  }
}
