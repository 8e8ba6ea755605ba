package org.hoverglean.store.site;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hoverglean.gateway.records.ClockMark;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.gateway.records.RecordGap;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Eui;
import org.hoverglean.mission.Measurand;
import org.hoverglean.store.LogRows;
import org.hoverglean.store.StoredLogs;

/** All that a site knows of one sensor. It can be used while its {@link Site} is open. */
public final class SensorHistory {
  private record RegisterEntry(IndexedFlight flight, String name, LatLon position) {}

  private final long id;
  private final List<RegisterEntry> entries;

  /** The one last heard comes last. */
  private final List<LogHistory> logs;

  /** Only what these flights brought counts. {@code among} says the same in SQL. */
  SensorHistory(SiteIndex index, Map<Long, IndexedFlight> flights, String among, long id) {
    this.id = id;
    String where = " WHERE sensor = ? AND " + among;
    entries =
        index
            .query(
                "SELECT flight, name, lat, lon FROM places" + where,
                row ->
                    new RegisterEntry(
                        requireNonNull(flights.get(row.getLong(1))),
                        row.getString(2),
                        new LatLon(row.getDouble(3), row.getDouble(4))),
                id)
            .stream()
            .sorted(Comparator.comparing(RegisterEntry::flight, IndexedFlight.ORDER))
            .toList();
    Map<LogId, List<RecordBlock>> blocks =
        byLog(
            RecordBlock::log,
            index.query(
                "SELECT log, pack, flight, boot, layout, size, first, last, first_ticks_ms,"
                    + " last_ticks_ms, lat, lon FROM blocks"
                    + where,
                row ->
                    new RecordBlock(
                        new LogId(id, row.getLong(1)),
                        row.getLong(2),
                        requireNonNull(flights.get(row.getLong(3))),
                        row.getLong(4),
                        index.layout(row.getInt(5)),
                        row.getInt(6),
                        row.getLong(7),
                        row.getLong(8),
                        row.getLong(9),
                        row.getLong(10),
                        StoredLogs.position(row, 11)),
                id));
    Map<LogId, List<LogHistory.IndexedContact>> contacts =
        byLog(
            each -> each.dated().contact().log(),
            index.query(
                "SELECT " + LogRows.CONTACT + ", time_ms, tie FROM contacts" + where,
                row ->
                    new LogHistory.IndexedContact(
                        new StoredLogs.DatedContact(
                            Instant.ofEpochMilli(row.getLong(13)), LogRows.contact(row)),
                        row.getBoolean(14)),
                id));
    Map<LogId, List<RecordGap>> gaps =
        byLog(
            RecordGap::log,
            index.query("SELECT " + LogRows.GAP + " FROM gaps" + where, LogRows::gap, id));
    Map<LogId, List<ClockMark>> marks =
        byLog(
            ClockMark::log,
            index.query("SELECT " + LogRows.MARK + " FROM marks" + where, LogRows::mark, id));
    logs =
        Stream.concat(blocks.keySet().stream(), contacts.keySet().stream())
            .distinct()
            .sorted()
            .map(
                log ->
                    new LogHistory(
                        index,
                        log,
                        blocks.getOrDefault(log, List.of()),
                        contacts.getOrDefault(log, List.of()),
                        gaps.getOrDefault(log, List.of()),
                        marks.getOrDefault(log, List.of())))
            .sorted(
                Comparator.comparing(
                    log ->
                        log.lastContact().map(StoredLogs.DatedContact::time).orElse(Instant.MIN)))
            .toList();
  }

  private static <T> Map<LogId, List<T>> byLog(Function<T, LogId> log, List<T> rows) {
    return rows.stream().collect(Collectors.groupingBy(log));
  }

  public long id() {
    return id;
  }

  /** Its id, or its EUI. */
  public String label() {
    return Eui.label(id);
  }

  /** The latest that a register gave it, or empty. */
  public String name() {
    return entries.stream()
        .map(RegisterEntry::name)
        .filter(name -> !name.isEmpty())
        .reduce("", (earlier, later) -> later);
  }

  /** Its name on the flight that brought a record, which no later renaming changes. */
  public String nameFor(SiteRecord record) {
    return entryOn(record.block().flight()).map(RegisterEntry::name).orElse("");
  }

  /** Where it was last known to be. */
  public Optional<LatLon> position() {
    Optional<RecordBlock> sent =
        blocks()
            .filter(block -> block.position().isPresent())
            .max(
                Comparator.comparing(RecordBlock::flight, IndexedFlight.ORDER)
                    .thenComparingLong(RecordBlock::last));
    if (entries.isEmpty()) {
      return sent.flatMap(RecordBlock::position);
    }
    RegisterEntry last = entries.get(entries.size() - 1);
    return sent.filter(block -> block.flight().startedMs() >= last.flight.startedMs())
        .flatMap(RecordBlock::position)
        .or(() -> Optional.of(last.position));
  }

  /** Where it was on the flight that brought a record, or else where it was last known to be. */
  public Optional<LatLon> positionFor(SiteRecord record) {
    return record
        .block()
        .position()
        .or(() -> entryOn(record.block().flight()).map(RegisterEntry::position))
        .or(this::position);
  }

  private Optional<RegisterEntry> entryOn(IndexedFlight flight) {
    return entries.stream().filter(entry -> entry.flight.id() == flight.id()).findFirst();
  }

  boolean isRegisteredOn(IndexedFlight flight) {
    return entryOn(flight).isPresent();
  }

  /** Of a log that it has. */
  LogHistory log(LogId id) {
    return logs.stream().filter(log -> log.log().equals(id)).findFirst().orElseThrow();
  }

  private Stream<RecordBlock> blocks() {
    return logs.stream().flatMap(log -> log.blocks().stream());
  }

  public Optional<StoredLogs.DatedContact> lastContact() {
    return logs.isEmpty() ? Optional.empty() : logs.get(logs.size() - 1).lastContact();
  }

  /** At least the last of each flight. */
  public List<StoredLogs.DatedContact> contacts() {
    return logs.stream().flatMap(log -> log.contacts().stream()).toList();
  }

  /** Only what it sent as it measured it. */
  public void forEachHeard(Consumer<SiteRecord> action) {
    logs.stream().filter(log -> log.log().log() == LogId.HEARD).forEach(log -> log.forEach(action));
  }

  public long records() {
    return logs.stream().mapToLong(LogHistory::count).sum();
  }

  /** Those of its records whose time cannot be known. */
  public long undated() {
    HeldRecords undated = new HeldRecords();
    for (LogHistory log : logs) {
      log.blocks().stream()
          .filter(block -> !log.time(block.boot(), block.firstTicksMs()).isKnown())
          .forEach(block -> undated.add(block.log(), block.first(), block.last() + 1));
    }
    return undated.count();
  }

  /** The Unix milliseconds of its first and last dated records. The count is 0 if it has none. */
  public LongSummaryStatistics span() {
    return runEnds().summaryStatistics();
  }

  /** The Unix milliseconds at which the dated records of each flight begin and end. */
  public LongStream runEnds() {
    return logs.stream()
        .flatMap(
            log ->
                log.blocks().stream()
                    .flatMap(
                        block ->
                            Stream.of(
                                log.time(block.boot(), block.firstTicksMs()),
                                log.time(block.boot(), block.lastTicksMs()))))
        .filter(RecordTime::isKnown)
        .mapToLong(RecordTime::unixMs);
  }

  /** All that it has ever measured. */
  public List<Measurand> measurands() {
    return blocks()
        .map(RecordBlock::measurands)
        .distinct()
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** The runs of records that the site lacks, those that still wait on the sensor among them. */
  public List<MissingRecords> missing() {
    List<LogHistory> numbered = logs.stream().filter(log -> log.log().isNumbered()).toList();
    return IntStream.range(0, numbered.size())
        .mapToObj(i -> numbered.get(i).missing(i == numbered.size() - 1))
        .flatMap(List::stream)
        .toList();
  }

  /** Log by log, and each from its oldest on. */
  public void forEachRecord(Consumer<SiteRecord> action) {
    forEach(LogHistory::forEach, action);
  }

  /** What a sensor sent as it measured goes in its place among what it has dated itself. */
  private void forEach(
      BiConsumer<LogHistory, Consumer<SiteRecord>> reader, Consumer<SiteRecord> action) {
    boolean dates = blocks().anyMatch(block -> block.log().log() == LogId.DATED);
    Deque<SiteRecord> heard = new ArrayDeque<>();
    Map<Boolean, List<LogHistory>> merged =
        logs.stream()
            .collect(Collectors.partitioningBy(log -> dates && log.log().log() == LogId.HEARD));
    merged.getOrDefault(true, List.of()).forEach(log -> reader.accept(log, heard::add));
    for (LogHistory log : merged.getOrDefault(false, List.of())) {
      reader.accept(
          log,
          record -> {
            while (!heard.isEmpty() && heard.element().time().unixMs() <= record.time().unixMs()) {
              action.accept(heard.remove());
            }
            action.accept(record);
          });
    }
    heard.forEach(action);
  }

  /** Only the dated records between two times, both included. It reads little else. */
  public void forEachRecord(long fromUnixMs, long toUnixMs, Consumer<SiteRecord> action) {
    forEach((log, each) -> log.forEach(fromUnixMs, toUnixMs, each), action);
  }
}
