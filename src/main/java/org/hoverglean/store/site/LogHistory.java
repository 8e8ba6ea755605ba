package org.hoverglean.store.site;

import java.nio.LongBuffer;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.hoverglean.gateway.records.ClockMark;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.gateway.records.RecordGap;
import org.hoverglean.store.StoredLogs;

/** All that a site holds of one log, from every flight, with each record once. */
final class LogHistory {
  /** {@code tie} marks those that set the clock. */
  record IndexedContact(StoredLogs.DatedContact dated, boolean tie) {}

  private static final Comparator<RecordBlock> BY_NUMBER =
      Comparator.comparingLong(RecordBlock::first)
          .thenComparing(RecordBlock::flight, IndexedFlight.ORDER);
  private static final Comparator<SiteRecord> IN_ORDER =
      Comparator.comparingLong(SiteRecord::number)
          .thenComparing(record -> record.block().flight(), IndexedFlight.ORDER);

  private final SiteIndex index;
  private final LogId log;
  private final List<RecordBlock> blocks;
  private final List<StoredLogs.DatedContact> contacts;
  private final HeldRecords overwritten = new HeldRecords();
  private final long first;
  private final HeldRecords held = new HeldRecords();
  private final RecordClock clock;

  LogHistory(
      SiteIndex index,
      LogId log,
      List<RecordBlock> blocks,
      List<IndexedContact> contacts,
      List<RecordGap> gaps,
      List<ClockMark> marks) {
    this.index = index;
    this.log = log;
    this.blocks = blocks.stream().sorted(BY_NUMBER).toList();
    this.contacts =
        contacts.stream()
            .sorted(
                Comparator.comparing((IndexedContact each) -> each.dated.time())
                    .thenComparing(each -> !each.tie))
            .map(IndexedContact::dated)
            .toList();
    long oldest = this.contacts.stream().mapToLong(each -> each.contact().oldest()).max().orElse(0);
    first =
        LongStream.concat(
                blocks.stream().mapToLong(RecordBlock::first),
                gaps.stream().mapToLong(RecordGap::first))
            .reduce(oldest, Math::min);
    gaps.forEach(gap -> overwritten.add(log, gap.first(), gap.next()));
    overwritten.add(log, first, oldest);
    NavigableMap<Long, Long> lastTicks = new TreeMap<>();
    if (log.isNumbered()) {
      for (RecordBlock block : blocks) {
        held.add(log, block.first(), block.last() + 1);
        lastTicks.merge(block.boot(), block.lastTicksMs(), Math::max);
      }
    }
    HeldRecords settled = new HeldRecords();
    settled.addAll(held);
    settled.addAll(overwritten);
    clock =
        new RecordClock(
            contacts.stream()
                .filter(IndexedContact::tie)
                .map(each -> tie(each.dated, settled))
                .toList(),
            marks,
            lastTicks);
  }

  private RecordClock.ClockTie tie(StoredLogs.DatedContact dated, HeldRecords settled) {
    Contact contact = dated.contact();
    return new RecordClock.ClockTie(
        contact.boot(),
        contact.ticksMs(),
        dated.time().toEpochMilli(),
        1000 * contact.errorSeconds(),
        settled.firstMissing(log, contact.oldest()) >= contact.next());
  }

  LogId log() {
    return log;
  }

  List<RecordBlock> blocks() {
    return blocks;
  }

  Optional<StoredLogs.DatedContact> lastContact() {
    return contacts.isEmpty() ? Optional.empty() : Optional.of(contacts.get(contacts.size() - 1));
  }

  List<StoredLogs.DatedContact> contacts() {
    return contacts;
  }

  RecordTime time(long boot, long ticksMs) {
    return log.isNumbered()
        ? clock.time(boot, ticksMs)
        : new RecordTime(
            ticksMs,
            Double.NaN,
            log.log() == LogId.HEARD ? RecordTime.Basis.HEARD : RecordTime.Basis.SENSOR);
  }

  RecordTime firstTime(long boot, long ticksMs) {
    return log.isNumbered() ? clock.firstTime(boot, ticksMs) : time(boot, ticksMs);
  }

  /** In the order of their numbers. */
  void forEach(Consumer<SiteRecord> action) {
    merge(blocks, (block, data) -> 0, record -> true, action);
  }

  /** Only the dated records between two times, both included. */
  void forEach(long fromUnixMs, long toUnixMs, Consumer<SiteRecord> action) {
    merge(
        blocks.stream()
            .filter(
                block ->
                    time(block.boot(), block.lastTicksMs()).unixMs() >= fromUnixMs
                        && time(block.boot(), block.firstTicksMs()).unixMs() <= toUnixMs)
            .toList(),
        (block, data) -> firstFrom(block, data, fromUnixMs),
        record -> record.time().unixMs() <= toUnixMs,
        record -> {
          RecordTime time = record.time();
          if (time.isKnown() && time.unixMs() >= fromUnixMs && time.unixMs() <= toUnixMs) {
            action.accept(record);
          }
        });
  }

  /** In a block whose last record is no earlier. */
  private int firstFrom(RecordBlock block, LongBuffer data, long unixMs) {
    int low = 0;
    for (int high = block.size() - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (time(block.boot(), block.ticksMs(data, middle)).unixMs() < unixMs) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Reads each block from a start, while its records are wanted. Only blocks that overlap are in
   * memory together.
   */
  private void merge(
      List<RecordBlock> chosen,
      BiFunction<RecordBlock, LongBuffer, Integer> start,
      Predicate<SiteRecord> wanted,
      Consumer<SiteRecord> action) {
    Deque<RecordBlock> waiting = new ArrayDeque<>(chosen);
    PriorityQueue<SiteRecord> heads = new PriorityQueue<>(IN_ORDER);
    long last = Long.MIN_VALUE;
    while (!waiting.isEmpty() || !heads.isEmpty()) {
      if (!waiting.isEmpty()
          && (heads.isEmpty() || waiting.element().first() <= heads.element().number())) {
        RecordBlock block = waiting.remove();
        LongBuffer data = index.data(block);
        heads.add(new SiteRecord(this, block, data, start.apply(block, data)));
        continue;
      }
      SiteRecord record = heads.remove();
      if (record.number() != last) {
        last = record.number();
        action.accept(record);
      }
      record.following().filter(wanted).ifPresent(heads::add);
    }
  }

  long count() {
    if (log.isNumbered()) {
      return held.count();
    }
    long count = 0;
    RecordBlock before = null;
    for (RecordBlock block : blocks) {
      if (before == null || block.first() > before.last()) {
        count += block.size();
      } else if (block.first() != before.first()
          || block.last() != before.last()
          || block.size() != before.size()) {
        // They overlap and are no copies, so only the records themselves can tell.
        long[] seen = {0};
        forEach(record -> seen[0]++);
        return seen[0];
      }
      before = block;
    }
    return count;
  }

  /** {@code current} says that the sensor has started no other log since. */
  List<MissingRecords> missing(boolean current) {
    if (!log.isNumbered() || contacts.isEmpty()) {
      return List.of();
    }
    long next =
        LongStream.concat(
                contacts.stream().mapToLong(each -> each.contact().next()),
                blocks.stream().mapToLong(block -> block.last() + 1))
            .max()
            .orElseThrow();

    List<MissingRecords> missing = new ArrayList<>();
    for (RecordGap hole : held.holes(log, first, next)) {
      Optional<Instant> after =
          blocks.stream()
              .filter(block -> block.last() + 1 == hole.first())
              .findFirst()
              .flatMap(block -> time(block.boot(), block.lastTicksMs()).instant());
      Optional<Instant> before =
          blocks.stream()
              .filter(block -> block.first() == hole.next())
              .findFirst()
              .flatMap(block -> time(block.boot(), block.firstTicksMs()).instant());
      for (long from = hole.first(), to; from < hole.next(); from = to) {
        boolean lost = overwritten.holds(log, from);
        to =
            lost
                ? Math.min(hole.next(), overwritten.firstMissing(log, from))
                : overwritten.holes(log, from, hole.next()).get(0).next();
        missing.add(
            new MissingRecords(
                new RecordGap(log, from, to),
                lost
                    ? MissingRecords.GapCause.OVERWRITTEN
                    : current ? MissingRecords.GapCause.WAITING : MissingRecords.GapCause.WIPED,
                after,
                before));
      }
    }
    return missing;
  }
}
