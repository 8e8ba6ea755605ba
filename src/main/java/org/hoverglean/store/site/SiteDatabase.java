package org.hoverglean.store.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.UUID;
import org.hoverglean.formats.SqliteFile;
import org.hoverglean.store.SqlRows;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Opens the databases that hoverglean keeps about a site, outside its flights. */
final class SiteDatabase {

  /** Another command may be indexing a large flight. */
  private static final int PATIENCE_MS = 300_000;

  private SiteDatabase() {}

  /** In the site, and then in the user's cache, for a site that cannot be written to. */
  static List<Path> places(Path site, String name) {
    String cache = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    Path base =
        cache.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(cache);
    UUID key = UUID.nameUUIDFromBytes(site.toAbsolutePath().normalize().toString().getBytes(UTF_8));
    return List.of(
        site.resolve(Site.OWN_FOLDER).resolve(name),
        base.resolve("hoverglean").resolve(key.toString()).resolve(name));
  }

  /** Makes the tables of a new one. One of another version is refused as not a database. */
  static Connection open(Path file, String schema, int version) throws SQLException, IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(PATIENCE_MS);
    config.setJournalMode(SQLiteConfig.JournalMode.WAL);
    config.setSynchronous(SQLiteConfig.SynchronousMode.NORMAL);
    config.setGetGeneratedKeys(false);
    return prepared(SqliteFile.open(file, config), schema, version);
  }

  /** One that SQLite deletes when it is closed. */
  static Connection temporary(String schema, int version) throws SQLException {
    Connection database = new SQLiteConfig().createConnection("jdbc:sqlite:file:");
    return prepared(database, schema, version);
  }

  private static Connection prepared(Connection database, String schema, int version)
      throws SQLException {
    try (Statement statement = database.createStatement()) {
      SqlRows.commit(
          database,
          () -> {
            int found = SqlRows.query(database, "PRAGMA user_version", row -> row.getInt(1)).get(0);
            if (found != 0 && found != version) {
              throw new SQLiteException(
                  "another version of hoverglean wrote it", SQLiteErrorCode.SQLITE_NOTADB);
            }
            // Writing the version every time shows at once whether the file can be written.
            statement.executeUpdate(
                (found == 0 ? schema : "") + "PRAGMA user_version = " + version);
          });
      return database;
    } catch (SQLException e) {
      database.close();
      throw e;
    }
  }

  static boolean isDamaged(Exception error) {
    return error instanceof SQLiteException sqlite
        && List.of(SQLiteErrorCode.SQLITE_CORRUPT.code, SQLiteErrorCode.SQLITE_NOTADB.code)
            .contains(sqlite.getResultCode().code & 0xFF);
  }

  static void delete(Path file) {
    for (String end : List.of("-wal", "-shm", "")) {
      file.resolveSibling(file.getFileName() + end).toFile().delete();
    }
  }
}
