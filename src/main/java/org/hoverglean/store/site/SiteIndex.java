package org.hoverglean.store.site;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.mission.Measurand;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.LayoutTable;
import org.hoverglean.store.SqlRows;
import org.slf4j.LoggerFactory;

/**
 * The database that holds a copy of the flights' records, packed by sensor. Deleting it loses
 * nothing.
 */
final class SiteIndex implements AutoCloseable {
  private static final String NAME = "index.sqlite";
  private static final int VERSION = 2;
  private static final String SCHEMA = TextFiles.resource(SiteIndex.class, "index.sql");

  private final Connection database;
  private final Optional<Path> site;
  private final Optional<Path> file;
  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private final List<IndexedFlight> flights;
  private final LayoutTable layouts;

  private SiteIndex(
      Connection database,
      Optional<Path> site,
      Optional<Path> file,
      Map<String, FlightFolder> folders,
      Site.IndexProgress progress)
      throws SQLException {
    this.database = database;
    this.site = site;
    this.file = file;
    try {
      update(folders, progress);
      // One transaction, so that another command's update changes nothing that is being read.
      database.setAutoCommit(false);
      flights = readFlights();
      layouts = new LayoutTable(database);
    } catch (SQLException | RuntimeException e) {
      database.close();
      throw e;
    }
  }

  /** Brings the site's index up to date with these flights, in the first place that can hold it. */
  static SiteIndex of(Path site, List<FlightFolder> flights, Site.IndexProgress progress) {
    Map<String, FlightFolder> folders = byName(flights, folder -> site.relativize(folder.path()));
    for (Path file : SiteDatabase.places(site, NAME)) {
      for (int attempt = 0; attempt < 2; attempt++) {
        try {
          return new SiteIndex(
              SiteDatabase.open(file, SCHEMA, VERSION),
              Optional.of(site),
              Optional.of(file),
              folders,
              progress);
        } catch (SQLException | IOException e) {
          LoggerFactory.getLogger(SiteIndex.class).debug("Cannot use {}", file, e);
          if (!SiteDatabase.isDamaged(e)) {
            break;
          }
          SiteDatabase.delete(file);
        }
      }
    }
    return temporary(flights, progress);
  }

  /** An index that is not kept. */
  static SiteIndex temporary(List<FlightFolder> flights, Site.IndexProgress progress) {
    try {
      return new SiteIndex(
          SiteDatabase.temporary(SCHEMA, VERSION),
          Optional.empty(),
          Optional.empty(),
          byName(flights, FlightFolder::path),
          progress);
    } catch (SQLException e) {
      throw new FailureException(
          "Cannot index the flights: " + Text.reason(e) + ".", "Free some space.", e);
    }
  }

  private static Map<String, FlightFolder> byName(
      List<FlightFolder> flights, Function<FlightFolder, Path> name) {
    Map<String, FlightFolder> folders = new TreeMap<>();
    flights.forEach(folder -> folders.put(name.apply(folder).toString(), folder));
    return folders;
  }

  private void update(Map<String, FlightFolder> folders, Site.IndexProgress progress)
      throws SQLException {
    Map<String, String> stamps = new HashMap<>();
    readFlights().forEach(flight -> stamps.put(flight.path(), flight.stamp()));
    for (String path : stamps.keySet()) {
      if (!folders.containsKey(path)) {
        SqlRows.commit(database, () -> remove(path));
      }
    }
    List<Map.Entry<String, FlightFolder>> changed =
        folders.entrySet().stream()
            .filter(
                folder ->
                    !FlightIndexer.stamp(folder.getValue()).equals(stamps.get(folder.getKey())))
            .toList();
    for (int done = 0; done < changed.size(); done++) {
      progress.indexed(done, changed.size());
      Map.Entry<String, FlightFolder> folder = changed.get(done);
      SqlRows.commit(database, () -> replace(folder.getKey(), folder.getValue()));
    }
  }

  /** Unless another command, or a flight that is starting, has just done so. */
  private void replace(String path, FlightFolder folder) throws SQLException {
    if (!SqlRows.query(
            database, "SELECT stamp FROM flights WHERE path = ?", row -> row.getString(1), path)
        .contains(FlightIndexer.stamp(folder))) {
      remove(path);
      FlightIndexer.add(database, folder, path);
    }
  }

  private void remove(String path) throws SQLException {
    for (long flight :
        SqlRows.query(
            database, "SELECT flight FROM flights WHERE path = ?", row -> row.getLong(1), path)) {
      List<List<Long>> key = List.of(List.of(flight));
      SqlRows.write(
          database,
          "DELETE FROM packs WHERE pack IN (SELECT pack FROM blocks WHERE flight = ?)",
          key);
      for (String table : List.of("blocks", "contacts", "gaps", "marks", "places", "flights")) {
        SqlRows.write(database, "DELETE FROM " + table + " WHERE flight = ?", key);
      }
    }
  }

  private List<IndexedFlight> readFlights() throws SQLException {
    return SqlRows.query(
            database,
            "SELECT flight, path, stamp, started_ms, simulated, flown, problem FROM flights",
            row ->
                new IndexedFlight(
                    row.getLong(1),
                    row.getString(2),
                    row.getString(3),
                    row.getLong(4),
                    row.getBoolean(5),
                    row.getBoolean(6),
                    row.getString(7)))
        .stream()
        .sorted(IndexedFlight.ORDER)
        .toList();
  }

  /** The earliest first. */
  List<IndexedFlight> flights() {
    return flights;
  }

  /** The folder that it indexes, unless it is temporary. */
  Optional<Path> site() {
    return site;
  }

  List<Measurand> layout(int number) {
    return layouts.get(number);
  }

  LongBuffer data(RecordBlock block) {
    return query(
            "SELECT data FROM packs WHERE pack = ?",
            row -> ByteBuffer.wrap(row.getBytes(1)).asLongBuffer(),
            block.pack())
        .get(0);
  }

  /** Each statement is prepared once, since a site may have a million sensors. */
  <T> List<T> query(String sql, SqlRows.RowReader<T> reader, Object... arguments) {
    try {
      PreparedStatement statement = statements.get(sql);
      if (statement == null) {
        statement = database.prepareStatement(sql);
        statements.put(sql, statement);
      }
      return SqlRows.query(statement, reader, arguments);
    } catch (SQLException e) {
      if (SiteDatabase.isDamaged(e)) {
        close();
        file.ifPresent(SiteDatabase::delete);
      }
      throw new FailureException(
          "Cannot read the site's index: " + Text.reason(e) + ".",
          "Run the command again. A damaged index is rebuilt from the flights.",
          e);
    }
  }

  @Override
  public void close() {
    try {
      database.close();
    } catch (SQLException e) {
      LoggerFactory.getLogger(SiteIndex.class).debug("The index did not close", e);
    }
  }
}
