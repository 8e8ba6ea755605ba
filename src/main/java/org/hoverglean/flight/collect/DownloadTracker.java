package org.hoverglean.flight.collect;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.hoverglean.flight.operator.Operator;
import org.hoverglean.flight.operator.SensorDownload;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.records.KeptFrame;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.gateway.records.LoggedRecord;
import org.hoverglean.gateway.records.RecordGap;
import org.hoverglean.store.StoredFlight;
import org.hoverglean.store.StoredLogs;
import org.jspecify.annotations.Nullable;

/**
 * Follows each sensor's download by what is stored, and shows it to the operator. So it works alike
 * for a radio here and for a bridge, whose records can come long after they were on the air.
 */
final class DownloadTracker {
  /** Longer than the wait between two polls of one sensor. */
  private static final double QUIET_SECONDS = 15;

  /** A LoRaWAN sensor can leave a minute between the frames of its log. */
  private static final double LORAWAN_QUIET_SECONDS = 150;

  private static final class SensorProgress {
    long records;
    @Nullable Contact contact;
    @Nullable LoggedRecord newest;
  }

  private record Unfinished(SensorDownload download, double sinceSeconds) {}

  private final Operator operator;
  private final HeldRecords held = new HeldRecords();
  private final Map<Long, SensorProgress> sensors = new HashMap<>();
  private final Map<Long, Unfinished> unfinished = new HashMap<>();
  private LongFunction<OptionalLong> estimate = sensor -> OptionalLong.empty();
  private double seconds = Double.NaN;

  /** It goes on from what an earlier run on the same flight has stored. */
  DownloadTracker(Operator operator, HeldRecords ofSite, StoredFlight flight) {
    this.operator = operator;
    StoredLogs logs = flight.logs();
    logs.forEachRecord(this::count);
    held.addAll(ofSite);
    logs.gaps().forEach(this::lose);
    logs.contacts().forEach(dated -> of(dated.contact().log()).contact = dated.contact());
    Set<Long> finished = flight.lastSequences().keySet();
    sensors.forEach(
        (sensor, progress) ->
            download(progress)
                .map(
                    download ->
                        finished.contains(sensor)
                            ? download.at(SensorDownload.Stage.DONE)
                            : download)
                .ifPresent(this::show));
  }

  /** For sensors that do not number their records: how many each has left. */
  void estimateWith(LongFunction<OptionalLong> recordsLeft) {
    estimate = recordsLeft;
  }

  void add(Haul haul) {
    haul.contacts().forEach(contact -> of(contact.log()).contact = contact);
    haul.records().forEach(this::count);
    haul.gaps().forEach(this::lose);
    Stream.of(
            haul.contacts().stream().map(contact -> contact.log().sensor()),
            haul.records().stream().map(record -> record.log().sensor()),
            haul.gaps().stream().map(gap -> gap.log().sensor()),
            haul.frames().stream().map(KeptFrame::sensor))
        .flatMap(Function.identity())
        .distinct()
        .flatMap(
            sensor -> Optional.ofNullable(sensors.get(sensor)).flatMap(this::download).stream())
        .forEach(this::show);
  }

  /** Notes the downloads that have stopped, at a time on the vehicle's clock. */
  void advance(double now, BooleanSupplier radioBusy) {
    if (Double.isNaN(seconds)) {
      unfinished.replaceAll((sensor, open) -> new Unfinished(open.download(), now));
    }
    seconds = now;
    for (Unfinished open : List.copyOf(unfinished.values())) {
      SensorDownload download = open.download();
      if (now - open.sinceSeconds()
          > (download.contact().log().isNumbered() ? QUIET_SECONDS : LORAWAN_QUIET_SECONDS)) {
        SensorDownload.Stage stage =
            radioBusy.getAsBoolean()
                ? SensorDownload.Stage.PAUSED
                : SensorDownload.Stage.BROKEN_OFF;
        if (stage != download.stage()) {
          show(download.at(stage), open.sinceSeconds());
        }
      }
    }
  }

  private SensorProgress of(LogId log) {
    return sensors.computeIfAbsent(log.sensor(), unused -> new SensorProgress());
  }

  private void count(LoggedRecord record) {
    SensorProgress progress = of(record.log());
    LoggedRecord newest = progress.newest;
    // A LoRaWAN sensor's log is older than the reading that it has just sent.
    if (newest == null
        || (newest.log().equals(record.log())
            ? record.number() >= newest.number()
            : record.log().log() != LogId.DATED)) {
      progress.newest = record;
    }
    if (!held.holds(record.log(), record.number())) {
      held.add(record.log(), record.number(), record.number() + 1);
      progress.records++;
    }
  }

  private void lose(RecordGap gap) {
    if (gap.log().isNumbered()) {
      held.add(gap.log(), gap.first(), gap.next());
    }
  }

  private Optional<SensorDownload> download(SensorProgress progress) {
    Contact contact = progress.contact;
    if (contact == null) {
      return Optional.empty();
    }
    OptionalLong left =
        contact.log().isNumbered()
            ? OptionalLong.of(held.missing(contact.log(), contact.oldest(), contact.next()))
            : estimate.apply(contact.log().sensor());
    return Optional.of(
        new SensorDownload(
            left.orElse(1) == 0 ? SensorDownload.Stage.DONE : SensorDownload.Stage.RUNNING,
            progress.records,
            left,
            contact,
            Optional.ofNullable(progress.newest)));
  }

  private void show(SensorDownload download) {
    show(download, seconds);
  }

  private void show(SensorDownload download, double sinceSeconds) {
    if (download.stage() == SensorDownload.Stage.DONE
        || download.stage() == SensorDownload.Stage.BROKEN_OFF) {
      unfinished.remove(download.sensor());
    } else {
      unfinished.put(download.sensor(), new Unfinished(download, sinceSeconds));
    }
    operator.show(download);
  }
}
