package org.hoverglean.flight.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hoverglean.cli.CommandRun;
import org.hoverglean.testing.DatabaseRows;
import org.hoverglean.testing.FieldLoggers;

/** Holds what {@code export} and {@code sensors} print against the sensors' own logs. */
final class RecordOracle {
  private static final double TIME_SECONDS = 5;

  /**
   * A stated error leaves out the link's delay, and that a sensor dates records in whole seconds.
   */
  private static final double UNSTATED_SECONDS = 3.5;

  private static final Pattern OVERWRITTEN =
      Pattern.compile("Sensor (\\d+) .*is missing ([\\d,]+) record.*overwritten");

  /** A flight, between these Unix times, that says it has drained a sensor. */
  private record DrainClaim(long sensor, double from, double to) {}

  /** Its time is NaN where none is given. */
  private record ExportedRecord(double seconds, double errorSeconds, List<Double> values) {}

  private final Path site;
  private final int leastRing;
  private final List<DrainClaim> claims = new ArrayList<>();
  private Map<List<Long>, ExportedRecord> exported = Map.of();

  RecordOracle(Path site, int leastRing) {
    this.site = site;
    this.leastRing = leastRing;
  }

  /** Returns the sensors that a flight counts as drained. */
  List<Long> noteFlight(Path flight, Instant from, Instant to) {
    List<Long> drained =
        DatabaseRows.texts(flight, "SELECT DISTINCT sensor FROM readings").stream()
            .map(Long::valueOf)
            .toList();
    drained.forEach(
        sensor ->
            claims.add(
                new DrainClaim(
                    sensor, (double) from.getEpochSecond(), (double) to.getEpochSecond())));
    return drained;
  }

  private String print(String command) {
    return CommandRun.of(command, site).succeeded().out();
  }

  /** By sensor and number. */
  private Map<List<Long>, ExportedRecord> export() {
    List<String[]> rows = print("export").lines().map(line -> line.split(",", -1)).toList();
    List<String> columns = List.of(rows.get(0));
    Map<List<Long>, ExportedRecord> records = new HashMap<>();
    for (String[] row : rows.subList(1, rows.size())) {
      Function<String, String> cell = name -> row[columns.indexOf(name)];
      long number = Long.parseLong(cell.apply("record").replaceAll(".*-", ""));
      boolean dated = !cell.apply("time").isEmpty();
      records
          .computeIfAbsent(
              List.of(Long.parseLong(row[0]), number),
              unused ->
                  new ExportedRecord(
                      dated
                          ? (double) Instant.parse(cell.apply("time")).toEpochMilli() / 1000
                          : Double.NaN,
                      dated ? Double.parseDouble(cell.apply("time_error_s")) : Double.NaN,
                      new ArrayList<>()))
          .values()
          .add(Double.parseDouble(cell.apply("value")));
    }
    return records;
  }

  /** After any visit. A record that is exported twice shows as one with too many values. */
  void assertTrueAndOnce(List<FieldLoggers.Measured> truth) {
    Map<List<Long>, ExportedRecord> now = export();
    assertThat(now.keySet().containsAll(exported.keySet())).as("no record vanishes").isTrue();
    exported = now;
    Map<List<Long>, ExportedRecord> invented = new HashMap<>(now);
    for (List<FieldLoggers.Measured> log : bySensor(truth)) {
      for (FieldLoggers.Measured logged : log) {
        ExportedRecord record = invented.remove(keyOf(logged));
        if (record != null) {
          assertThat(record.values).as("the values of %s", logged).isEqualTo(logged.values());
          assertThat(error(logged) > record.errorSeconds + UNSTATED_SECONDS)
              .as("%s is further from %s than it says", record, logged)
              .isFalse();
        }
      }
      claimsOn(log).forEach(claim -> assertDrained(claim, log));
    }
    assertThat(invented).as("records that were never logged").isEmpty();
  }

  private void assertDrained(DrainClaim claim, List<FieldLoggers.Measured> log) {
    long oldest = countBefore(log, claim.to) - (long) leastRing;
    assertThat(log)
        .filteredOn(logged -> logged.number() >= oldest && logged.unixSeconds() < claim.from)
        .filteredOn(logged -> !exported.containsKey(keyOf(logged)))
        .as("records that %s left out", claim)
        .isEmpty();
  }

  /** Once the last visit has drained every sensor. */
  void assertTimesAndGaps(List<FieldLoggers.Measured> truth, FaultCounts tally) {
    Map<Long, Long> named = new HashMap<>();
    OVERWRITTEN
        .matcher(print("sensors"))
        .results()
        .forEach(
            gap ->
                named.merge(
                    Long.valueOf(gap.group(1)),
                    Long.valueOf(gap.group(2).replace(",", "")),
                    Long::sum));
    for (List<FieldLoggers.Measured> log : bySensor(truth)) {
      List<DrainClaim> drains = claimsOn(log);
      long lost = 0;
      for (FieldLoggers.Measured logged :
          log.subList(0, countBefore(log, drains.get(drains.size() - 1).from))) {
        if (!exported.containsKey(keyOf(logged))) {
          lost++;
        } else if (ranUnbroken(logged, log, drains)) {
          assertThat(error(logged))
              .as("the error in the time of %s", logged)
              .isLessThan(TIME_SECONDS);
          tally.count("records with no restart near", 1);
          tally.noteMost("ms of error in their times, at worst", (int) (1000 * error(logged)));
        } else {
          tally.count(
              Double.isNaN(error(logged))
                  ? "records near a restart, undated"
                  : "records near a restart, dated",
              1);
        }
      }
      assertThat(named.getOrDefault(log.get(0).sensor(), 0L))
          .as("records of sensor %d that are named as overwritten", log.get(0).sensor())
          .isEqualTo(lost);
      tally.count("records overwritten", (int) lost);
    }
  }

  /** Whether its sensor never restarted, or not from the drain before it to the drain after. */
  private static boolean ranUnbroken(
      FieldLoggers.Measured logged, List<FieldLoggers.Measured> log, List<DrainClaim> drains) {
    int next = (int) drains.stream().filter(drain -> drain.from <= logged.unixSeconds()).count();
    int last = log.size() - 1;
    if (next == 0 || drains.get(next - 1).to > logged.unixSeconds()) {
      return log.get(0).boot() == log.get(last).boot();
    }
    return log.get(countBefore(log, drains.get(next - 1).from) - 1).boot()
        == log.get(Math.min(last, countBefore(log, drains.get(next).to))).boot();
  }

  private double error(FieldLoggers.Measured logged) {
    return Math.abs(exported.get(keyOf(logged)).seconds - logged.unixSeconds());
  }

  private List<DrainClaim> claimsOn(List<FieldLoggers.Measured> log) {
    return claims.stream().filter(claim -> claim.sensor == log.get(0).sensor()).toList();
  }

  private static int countBefore(List<FieldLoggers.Measured> log, double seconds) {
    return (int) log.stream().takeWhile(logged -> logged.unixSeconds() < seconds).count();
  }

  private static Collection<List<FieldLoggers.Measured>> bySensor(
      List<FieldLoggers.Measured> truth) {
    return truth.stream().collect(Collectors.groupingBy(FieldLoggers.Measured::sensor)).values();
  }

  private static List<Long> keyOf(FieldLoggers.Measured logged) {
    return List.of(logged.sensor(), logged.number());
  }
}
