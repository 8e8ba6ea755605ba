package org.hoverglean.analysis.site;

import static org.hoverglean.Text.format;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.hoverglean.Text;
import org.hoverglean.formats.UtcText;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Eui;
import org.hoverglean.mission.Measurand;
import org.hoverglean.store.StoredLogs;
import org.hoverglean.store.site.MissingRecords;
import org.hoverglean.store.site.SensorHistory;
import org.hoverglean.store.site.Site;

/**
 * How one sensor of a site stands.
 *
 * @param silent whether the last visit looked for it in vain
 * @param span from its first dated record to its last
 * @param backlog the records that were left on it after its last contact
 * @param gaps the runs of records that will not come
 */
public record SensorStatus(
    long id,
    String name,
    Optional<LatLon> position,
    Optional<StoredLogs.DatedContact> last,
    boolean silent,
    long records,
    long undated,
    Optional<DatedSpan> span,
    List<Measurand> measurands,
    long backlog,
    List<MissingRecords> gaps) {
  /** Both ends are included. */
  public record DatedSpan(Instant first, Instant last) {}

  public static SensorStatus of(Site site, SensorHistory sensor) {
    LongSummaryStatistics times = sensor.span();
    Map<Boolean, List<MissingRecords>> missing =
        sensor.missing().stream()
            .collect(
                Collectors.partitioningBy(run -> run.cause() == MissingRecords.GapCause.WAITING));
    return new SensorStatus(
        sensor.id(),
        sensor.name(),
        sensor.position(),
        sensor.lastContact(),
        site.isSilent(sensor),
        sensor.records(),
        sensor.undated(),
        times.getCount() == 0
            ? Optional.empty()
            : Optional.of(
                new DatedSpan(
                    Instant.ofEpochMilli(times.getMin()), Instant.ofEpochMilli(times.getMax()))),
        sensor.measurands(),
        missing.getOrDefault(true, List.of()).stream().mapToLong(MissingRecords::count).sum(),
        missing.getOrDefault(false, List.of()));
  }

  /** Such as {@code 1007 (North gate)}. */
  public String label() {
    return Eui.label(id, name);
  }

  /** Something that it said at its last contact, or else not a number. */
  public double reported(ToDoubleFunction<Contact> part) {
    return last.map(dated -> part.applyAsDouble(dated.contact())).orElse(Double.NaN);
  }

  /** Empty if it is not known, like {@link #signalText}. */
  public String batteryText() {
    return text(reported(Contact::batteryVolts), 2, " V");
  }

  public String signalText() {
    return text(reported(Contact::rssiDbm), 0, " dBm");
  }

  private static String text(double value, int decimals, String unit) {
    return Double.isFinite(value) ? Text.fixed(value, decimals) + unit : "";
  }

  /**
   * The records that it should hold by some time, if it has said how often it logs. Its ring may
   * hold fewer.
   */
  public OptionalLong backlogAt(Instant time) {
    double interval = reported(Contact::intervalSeconds);
    return interval > 0
        ? OptionalLong.of(backlog + (long) (secondsSinceContact(time) / interval))
        : OptionalLong.empty();
  }

  /** 0 if it was never heard, or only later. */
  public double secondsSinceContact(Instant time) {
    return last.map(
            dated ->
                Math.max(0, (double) (time.toEpochMilli() - dated.time().toEpochMilli()) / 1000))
        .orElse(0.0);
  }

  /** A sentence on each gap, and on the records without a time. */
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    for (MissingRecords gap : gaps) {
      remarks.add(
          format(
              "Sensor %s is missing %s%s%s: %s.",
              label(),
              Text.count(gap.count(), "record"),
              gap.after().map(time -> " after " + UtcText.toMinute(time)).orElse(""),
              gap.before()
                  .map(
                      time ->
                          (gap.after().isPresent() ? " and" : "")
                              + " before "
                              + UtcText.toMinute(time))
                  .orElse(""),
              gap.cause().words));
    }
    if (undated > 0) {
      remarks.add(
          format(
              "Sensor %s has %s without a time, since it restarted before its clock was read.",
              label(), Text.count(undated, "record")));
    }
    return remarks;
  }
}
