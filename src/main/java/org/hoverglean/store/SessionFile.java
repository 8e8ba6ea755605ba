package org.hoverglean.store;

import static org.hoverglean.Text.format;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.OptionalInt;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.formats.SqliteFile;
import org.hoverglean.gateway.lorawan.DeviceSession;
import org.hoverglean.gateway.lorawan.LorawanKey;
import org.hoverglean.gateway.lorawan.SessionStore;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;

/**
 * LoRaWAN sessions in a database beside the keys, which only its owner may read, and one run at a
 * time may use.
 */
public final class SessionFile implements SessionStore {
  private static final int VERSION = 1;
  private static final String SCHEMA =
      """
      CREATE TABLE IF NOT EXISTS sessions (eui INTEGER NOT NULL, address INTEGER NOT NULL, network_key BLOB NOT NULL,
        application_key BLOB NOT NULL, next_up INTEGER NOT NULL, next_down INTEGER NOT NULL, delay_s INTEGER NOT NULL,
        second_data_rate INTEGER NOT NULL, standing TEXT NOT NULL, PRIMARY KEY (eui, network_key));
      CREATE TABLE IF NOT EXISTS nonces (eui INTEGER NOT NULL, device_nonce INTEGER NOT NULL, join_nonce INTEGER NOT NULL);
      """;

  private final Path file;
  private final Connection database;

  public static Path beside(Path keys) {
    return Path.of(keys + ".sessions");
  }

  public SessionFile(Path keys) {
    file = beside(keys);
    SQLiteConfig config = new SQLiteConfig();
    config.setLockingMode(SQLiteConfig.LockingMode.EXCLUSIVE);
    config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
    config.setBusyTimeout(500);
    try {
      ownersOnly();
      database = SqliteFile.open(file, config);
    } catch (IOException | SQLException e) {
      throw failure(e);
    }
    // SQLite gives its write-ahead log the database's own permissions.
    try (Statement statement = database.createStatement()) {
      statement.execute("PRAGMA journal_mode = WAL");
      int found = SqlRows.query(database, "PRAGMA user_version", row -> row.getInt(1)).get(0);
      if (found > VERSION) {
        close();
        throw new BadInputException(
            format(
                "%s has format %d, and this version of hoverglean reads up to %d.",
                file, found, VERSION),
            "Upgrade hoverglean.");
      }
      statement.executeUpdate(SCHEMA + "PRAGMA user_version = " + VERSION);
    } catch (SQLException e) {
      close();
      throw failure(e);
    }
  }

  private void ownersOnly() throws IOException {
    if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      var permissions = PosixFilePermissions.fromString("rw-------");
      try {
        Files.createFile(file, PosixFilePermissions.asFileAttribute(permissions));
      } catch (FileAlreadyExistsException e) {
        if (!Files.getPosixFilePermissions(file).equals(permissions)) {
          Files.setPosixFilePermissions(file, permissions);
        }
      }
    }
  }

  @Override
  public List<KeptSession> sessions() {
    return query(
        "SELECT * FROM sessions",
        row ->
            new KeptSession(
                new DeviceSession(
                    row.getLong(1),
                    row.getInt(2),
                    new LorawanKey(row.getBytes(3)),
                    new LorawanKey(row.getBytes(4)),
                    row.getLong(5),
                    row.getLong(6),
                    row.getInt(7),
                    row.getInt(8) < 0 ? OptionalInt.empty() : OptionalInt.of(row.getInt(8))),
                Standing.valueOf(row.getString(9))));
  }

  @Override
  public List<UsedNonce> nonces() {
    return query(
        "SELECT * FROM nonces", row -> new UsedNonce(row.getLong(1), row.getInt(2), row.getInt(3)));
  }

  private <T> List<T> query(String sql, SqlRows.RowReader<T> reader) {
    try {
      return SqlRows.query(database, sql, reader);
    } catch (SQLException | IllegalArgumentException e) {
      throw failure(e);
    }
  }

  @Override
  public void save(List<KeptSession> sessions, List<UsedNonce> nonces) {
    try {
      SqlRows.commit(
          database,
          () -> {
            SqlRows.insert(
                database,
                "INSERT OR REPLACE INTO sessions",
                sessions.stream().map(SessionFile::row).toList());
            SqlRows.insert(
                database,
                "INSERT INTO nonces",
                nonces.stream()
                    .map(nonce -> List.of(nonce.eui(), nonce.deviceNonce(), nonce.joinNonce()))
                    .toList());
          });
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private static List<?> row(KeptSession kept) {
    DeviceSession session = kept.session();
    return List.of(
        session.eui(),
        session.address(),
        session.networkKey().secret(),
        session.applicationKey().secret(),
        session.nextUp(),
        session.nextDown(),
        session.delaySeconds(),
        session.secondDataRate().orElse(-1),
        kept.standing().name());
  }

  private FailureException failure(Exception cause) {
    return new FailureException(
        "Cannot keep the sensors' sessions in " + file + ": " + Text.reason(cause) + ".",
        "End any other run on these keys, and check that their folder can be written. Without that"
            + " file, every sensor must join again.",
        cause);
  }

  @Override
  public void close() {
    try {
      database.close();
    } catch (SQLException e) {
      LoggerFactory.getLogger(SessionFile.class).debug("The write-ahead log stays", e);
    }
  }
}
