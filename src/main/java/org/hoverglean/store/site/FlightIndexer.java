package org.hoverglean.store.site;

import static org.hoverglean.Text.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.LogRows;
import org.hoverglean.store.SqlRows;
import org.hoverglean.store.StoredFlight;
import org.hoverglean.store.StoredLogs;

/**
 * Copies what the site needs of one flight into the index. Of a damaged flight, it keeps what can
 * be read.
 */
final class FlightIndexer {
  /**
   * Carries a failure of the index out through a flight's reader, which would take it for its own.
   */
  private static final class IndexFailure extends RuntimeException {
    private static final long serialVersionUID = 1;
    final SQLException failure;

    IndexFailure(SQLException failure) {
      super(failure);
      this.failure = failure;
    }
  }

  private final Connection index;
  private final long flight;
  private final Set<String> problems = new LinkedHashSet<>();

  /** A logger's reading only says that it was drained, and repeats its last record. */
  private final Set<Long> loggers = new HashSet<>();

  private long startedMs;
  private boolean simulated;
  private boolean underWay;

  private FlightIndexer(Connection index, long flight) {
    this.index = index;
    this.flight = flight;
  }

  /**
   * The sizes and times of the files that are read. None is opened, since closing it would drop
   * this process's locks on it.
   */
  static String stamp(FlightFolder folder) {
    return Stream.of(folder.database(), folder.writeAheadLog(), folder.plan(), folder.mission())
        .map(Path::toFile)
        .map(file -> file.length() == 0 ? "none" : file.length() + "@" + file.lastModified())
        .collect(Collectors.joining(" "));
  }

  /** Part of a transaction. */
  static void add(Connection index, FlightFolder folder, String path) throws SQLException {
    String stamp = stamp(folder);
    FlightIndexer indexer =
        new FlightIndexer(
            index,
            SqlRows.query(
                    index, "SELECT 1 + IFNULL(MAX(flight), 0) FROM flights", row -> row.getLong(1))
                .get(0));
    indexer.attempt(() -> indexer.read(folder));
    boolean read = indexer.problems.isEmpty();
    indexer.attempt(() -> indexer.places(folder));
    // The cause of a problem may pass, so it is tried again each time. The stamp shows when a lost
    // plan is back.
    boolean settled = indexer.problems.isEmpty() || (read && Files.notExists(folder.plan()));
    SqlRows.insert(
        index,
        "INSERT INTO flights",
        List.of(
            List.of(
                indexer.flight,
                path,
                settled ? stamp : "",
                indexer.startedMs,
                indexer.simulated,
                indexer.underWay && !folder.isOnGround(),
                String.join(" ", indexer.problems))));
  }

  private void attempt(SqlRows.Work part) throws SQLException {
    try {
      part.run();
    } catch (BadInputException | DateTimeException e) {
      problems.add(String.valueOf(e.getMessage()));
    } catch (IndexFailure e) {
      throw e.failure;
    }
  }

  private void read(FlightFolder folder) throws SQLException {
    if (Files.isWritable(folder.path()) || !Files.exists(folder.writeAheadLog())) {
      readDatabase(folder);
      return;
    }
    // SQLite needs a folder that it can write to, to read what a killed flight left in its log.
    try {
      FlightFolder copy = new FlightFolder(Files.createTempDirectory("hoverglean"));
      try {
        Files.copy(folder.database(), copy.database());
        Files.copy(folder.writeAheadLog(), copy.writeAheadLog());
        readDatabase(copy);
      } finally {
        SiteDatabase.delete(copy.database());
        Files.delete(copy.path());
      }
    } catch (IOException e) {
      problems.add(format("Cannot read %s: %s.", folder.database(), Text.reason(e)));
    }
  }

  private void readDatabase(FlightFolder folder) throws SQLException {
    try (StoredFlight stored = new StoredFlight(folder);
        BlockWriter blocks = new BlockWriter(index, flight)) {
      Map<FlightFact, String> facts = stored.facts();
      simulated = facts.containsKey(FlightFact.SIMULATED);
      underWay = facts.containsKey(FlightFact.UNDER_WAY);
      startedMs =
          Optional.ofNullable(facts.get(FlightFact.STARTED))
              .map(time -> Instant.parse(time).toEpochMilli())
              .orElse(0L);
      StoredLogs logs = stored.logs();
      attempt(() -> contacts(logs));
      attempt(
          () ->
              SqlRows.insert(
                  index,
                  "INSERT INTO marks",
                  logs.marks().stream().map(mark -> LogRows.of(mark, flight)).toList()));
      attempt(
          () ->
              SqlRows.insert(
                  index,
                  "INSERT INTO gaps",
                  logs.gaps().stream().map(gap -> LogRows.of(gap, flight)).toList()));
      attempt(
          () ->
              logs.forEachRecord(record -> unchecked(() -> blocks.add(record, Optional.empty()))));
      attempt(() -> readings(logs, blocks));
      if (startedMs == 0 && !blocks.isEmpty()) {
        startedMs = folder.database().toFile().lastModified();
      }
    }
  }

  /** A sensor's last reading is its last contact. */
  private void readings(StoredLogs logs, BlockWriter blocks) throws SQLException {
    int mostSensors = 20_000;
    Map<Long, StoredLogs.HeardRecord> last = new HashMap<>();
    SqlRows.Work flush =
        () -> {
          write(last.values().stream().map(FlightIndexer::contact).toList(), /* tie= */ false);
          last.clear();
        };
    try {
      logs.forEachReading(
          heard ->
              unchecked(
                  () -> {
                    if (loggers.contains(heard.record().log().sensor())) {
                      return;
                    }
                    blocks.add(heard.record(), heard.position());
                    last.put(heard.record().log().sensor(), heard);
                    if (last.size() > mostSensors) {
                      flush.run();
                    }
                  }));
    } finally {
      flush.run();
    }
  }

  private static StoredLogs.DatedContact contact(StoredLogs.HeardRecord heard) {
    return new StoredLogs.DatedContact(
        Instant.ofEpochMilli(heard.record().ticksMs()),
        new Contact(
            heard.record().log(),
            0,
            0,
            0,
            0,
            0,
            0,
            Double.NaN,
            Double.NaN,
            heard.rssiDbm(),
            heard.snrDb()));
  }

  /**
   * Keeps each log's last, and ties each boot's clock by its first and then one an hour. So no tie
   * changes as a flight grows.
   */
  private void contacts(StoredLogs logs) throws SQLException {
    Map<LogId, StoredLogs.DatedContact> last = new HashMap<>();
    Map<LogId, Contact> lastTies = new HashMap<>();
    List<StoredLogs.DatedContact> ties = new ArrayList<>();
    for (StoredLogs.DatedContact dated : logs.contacts()) {
      Contact contact = dated.contact();
      last.put(contact.log(), dated);
      loggers.add(contact.log().sensor());
      Contact before = lastTies.get(contact.log());
      if (contact.log().isNumbered()
          && contact.errorSeconds() < Contact.UNDATED_SECONDS
          && (before == null
              || before.boot() != contact.boot()
              || contact.ticksMs() - before.ticksMs() >= RecordClock.TIE_SPACING_MS)) {
        lastTies.put(contact.log(), contact);
        ties.add(dated);
      }
    }
    write(ties, /* tie= */ true);
    write(last.values(), /* tie= */ false);
  }

  private void write(Collection<StoredLogs.DatedContact> contacts, boolean tie)
      throws SQLException {
    SqlRows.insert(
        index,
        "INSERT OR REPLACE INTO contacts",
        contacts.stream()
            .map(dated -> LogRows.of(dated.contact(), dated.time().toEpochMilli(), tie, flight))
            .toList());
  }

  private void places(FlightFolder folder) throws SQLException {
    // A kill can come between the folder's claim and its plan.
    if (startedMs == 0 && !Files.exists(folder.plan())) {
      return;
    }
    SqlRows.insert(
        index,
        "INSERT OR REPLACE INTO places",
        folder.readMission().sensors().register().stream()
            .map(
                sensor ->
                    List.of(
                        sensor.id(),
                        flight,
                        sensor.name(),
                        sensor.position().lat(),
                        sensor.position().lon()))
            .toList());
  }

  private static void unchecked(SqlRows.Work work) {
    try {
      work.run();
    } catch (SQLException e) {
      throw new IndexFailure(e);
    }
  }
}
