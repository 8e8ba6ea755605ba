package org.hoverglean.analysis.site;

import static org.hoverglean.Text.format;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.UtcText;
import org.hoverglean.formats.crs.MapPlane;
import org.hoverglean.formats.gis.ReadingsFile;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.mission.Measurand;
import org.hoverglean.store.site.SensorHistory;
import org.hoverglean.store.site.Site;
import org.hoverglean.store.site.SiteRecord;

/**
 * One quantity over a site at one time: each sensor's value nearest to it, ready to be mapped.
 *
 * @param sensors the id of each reading's sensor
 */
public record SiteSnapshot(
    Measurand measurand, Instant time, ReadingsFile readings, List<Long> sensors) {
  private static final long MOST_APART_MS = 86_400_000;

  /**
   * A value this near is always used. Beyond that it must be about as near as the others, since a
   * day has its own cycle.
   */
  private static final long NEAR_MS = 3_600_000;

  private static final int TIMES_THE_MEDIAN = 3;

  private record NearestValue(long sensor, LatLon position, double value, long apartMs) {}

  /** Without a time, it takes the latest that most of the sensors have reached. */
  public static SiteSnapshot of(Site site, String quantity, Optional<Instant> at) {
    Measurand measurand = named(site.measurands(), quantity);
    return of(
        measurand,
        site.sensors().filter(sensor -> indexIn(sensor.measurands(), measurand) >= 0).toList(),
        at);
  }

  /** The same, from the sensors that measure it. */
  public static SiteSnapshot of(
      Measurand measurand, List<SensorHistory> sensors, Optional<Instant> at) {
    List<LongSummaryStatistics> spans =
        sensors.stream().map(SensorHistory::span).filter(span -> span.getCount() > 0).toList();
    if (spans.isEmpty()) {
      throw new BadInputException(
          "No record of " + Text.quote(measurand.name()) + " has a time.",
          "hoverglean sensors says why.");
    }
    long time =
        at.map(Instant::toEpochMilli)
            .orElseGet(() -> median(spans.stream().mapToLong(LongSummaryStatistics::getMax)));
    List<NearestValue> found =
        sensors.stream()
            .flatMap(
                sensor ->
                    nearest(sensor, measurand, time, NEAR_MS)
                        .or(() -> nearest(sensor, measurand, time, MOST_APART_MS))
                        .stream())
            .toList();
    if (found.isEmpty()) {
      throw new BadInputException(
          format(
              "No sensor with a position has %s within a day of %s UTC.",
              Text.quote(measurand.name()), minute(time)),
          format(
              "Give --at a time from %s to %s.",
              minute(spans.stream().mapToLong(LongSummaryStatistics::getMin).min().orElseThrow()),
              minute(spans.stream().mapToLong(LongSummaryStatistics::getMax).max().orElseThrow())));
    }
    long limit =
        Math.max(
            NEAR_MS, TIMES_THE_MEDIAN * median(found.stream().mapToLong(NearestValue::apartMs)));
    List<NearestValue> used = found.stream().filter(each -> each.apartMs <= limit).toList();
    LocalFrame frame = LocalFrame.around(used.stream().map(NearestValue::position).toList());
    if (used.stream()
        .anyMatch(each -> each.position.distanceTo(frame.origin()) > ReadingsFile.MAX_REACH_M)) {
      throw new BadInputException(
          "These sensors lie too far apart for one map.",
          "Give a folder with the flights of one site.");
    }
    List<String> notes = new ArrayList<>();
    long farthest = used.stream().mapToLong(NearestValue::apartMs).max().orElseThrow();
    if (farthest > NEAR_MS) {
      notes.add(
          format(
              "The values were measured up to %s from that time.",
              Text.duration((double) farthest / 1000)));
    }
    if (used.size() < sensors.size()) {
      notes.add(
          format(
              "Left out: %s without a position, or without a value near that time.",
              Text.count(sensors.size() - used.size(), "sensor")));
    }
    return new SiteSnapshot(
        measurand,
        Instant.ofEpochMilli(time),
        new ReadingsFile(
            new MapPlane.Local(frame),
            used.stream().map(each -> frame.toLocal(each.position)).toList(),
            used.stream().map(NearestValue::value).toList(),
            0,
            0,
            notes),
        used.stream().map(NearestValue::sensor).toList());
  }

  /**
   * The time itself if some sensor has records that near, and otherwise the nearest time at which
   * one has.
   */
  public static Instant nearestWithRecords(List<SensorHistory> sensors, Instant time) {
    long wanted = time.toEpochMilli();
    for (SensorHistory sensor : sensors) {
      List<SiteRecord> near = new ArrayList<>();
      sensor.forEachRecord(wanted - MOST_APART_MS, wanted + MOST_APART_MS, near::add);
      if (!near.isEmpty()) {
        return time;
      }
    }
    return sensors.stream()
        .flatMapToLong(SensorHistory::runEnds)
        .boxed()
        .min(Comparator.comparingLong(end -> Math.abs(end - wanted)))
        .map(Instant::ofEpochMilli)
        .orElse(time);
  }

  /** By its name, with its unit where it has had several. */
  private static Measurand named(List<Measurand> all, String quantity) {
    Map<String, Measurand> byLabel = new LinkedHashMap<>();
    all.forEach(each -> byLabel.put(each.label(), each));
    List<Measurand> fitting =
        byLabel.values().stream().filter(each -> each.name().equalsIgnoreCase(quantity)).toList();
    Measurand chosen = byLabel.getOrDefault(quantity, fitting.size() == 1 ? fitting.get(0) : null);
    if (chosen == null) {
      throw new BadInputException(
          format(
              "The site has %s quantity %s.",
              fitting.isEmpty() ? "no" : "more than one", Text.quote(quantity)),
          byLabel.isEmpty()
              ? "It has no records."
              : "Give --value one of "
                  + byLabel.keySet().stream().map(Text::quote).collect(Collectors.joining(", "))
                  + ".");
    }
    return chosen;
  }

  private static int indexIn(List<Measurand> measurands, Measurand wanted) {
    return IntStream.range(0, measurands.size())
        .filter(
            i ->
                measurands.get(i).name().equals(wanted.name())
                    && measurands.get(i).unit().equals(wanted.unit()))
        .findFirst()
        .orElse(-1);
  }

  private static Optional<NearestValue> nearest(
      SensorHistory sensor, Measurand measurand, long time, long withinMs) {
    List<SiteRecord> near = new ArrayList<>();
    sensor.forEachRecord(
        time - withinMs,
        time + withinMs,
        record -> {
          int index = indexIn(record.measurands(), measurand);
          if (index >= 0 && record.has(index)) {
            near.add(record);
          }
        });
    ToLongFunction<SiteRecord> apart = record -> Math.abs(record.time().unixMs() - time);
    return near.stream()
        .min(Comparator.comparingLong(apart))
        .flatMap(
            record ->
                sensor
                    .positionFor(record)
                    .map(
                        position ->
                            new NearestValue(
                                sensor.id(),
                                position,
                                record.value(indexIn(record.measurands(), measurand)),
                                apart.applyAsLong(record))));
  }

  static long median(LongStream values) {
    long[] sorted = values.sorted().toArray();
    return sorted[(sorted.length - 1) / 2];
  }

  private static String minute(long unixMs) {
    return UtcText.toMinute(Instant.ofEpochMilli(unixMs));
  }

  /** Such as {@code soil_moisture (%) at 2026-05-04 03:02 UTC}. */
  public String title() {
    return measurand.label() + " at " + UtcText.toMinute(time) + " UTC";
  }
}
