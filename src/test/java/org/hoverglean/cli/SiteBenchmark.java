package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.gateway.records.LoggedRecord;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.testing.LoggedSite;
import org.hoverglean.testing.Peers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * The whole processes of {@code sensors} and {@code export} on ten million values. It prints
 * figures and judges none.
 */
public class SiteBenchmark {
  public static final int SENSORS = 500;
  private static final int VISITS = 10;
  private static final int RECORDS = 1000;

  /**
   * Counts the lines in place of storing gigabytes, and gives their number as the timer expects it.
   */
  private static final String COUNTED = "echo {\\\"messages\\\": $(./hoverglean \"$@\" | wc -l)}";

  @TempDir Path folder;

  static void writeLogs(Path site) {
    writeLogs(site, LoggedSite::recorder);
  }

  /** Two values in each record, both noise. The sensors' ids count from 1. */
  public static void writeLogs(Path site, BiFunction<Path, Instant, FlightRecorder> recorders) {
    Random random = new Random(1);
    for (int visit = 1; visit <= VISITS; visit++) {
      long next = (long) visit * RECORDS;
      try (FlightRecorder recorder =
          recorders.apply(
              site.resolve("visit-" + visit),
              LoggedSite.START.plusMillis(next * LoggedSite.EVERY_MS))) {
        for (int sensor = 1; sensor <= SENSORS; sensor++) {
          LogId log = new LogId(sensor, 3_000_000_000L + sensor);
          long every = LoggedSite.EVERY_MS + sensor % 48;
          List<LoggedRecord> records =
              LongStream.range(next - RECORDS, next)
                  .mapToObj(
                      n ->
                          new LoggedRecord(
                              log,
                              n,
                              1,
                              n * every,
                              LoggedSite.SOIL,
                              List.of(random.nextDouble(50), random.nextDouble(-5, 35))))
                  .toList();
          recorder.add(
              List.of(),
              List.of(),
              Map.of(),
              new Haul(
                  List.of(new Contact(log, 1, next * every, 0, 0.1, 0, next, 1200, 3.6, -90, 5)),
                  records,
                  List.of()));
        }
      }
    }
  }

  @Test
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void tenMillionValues() throws Exception {
    writeLogs(folder);
    Peers.run("./hoverglean", "--version");
    for (int run = 0; run < 2; run++) {
      assertThat(measure("sensors", folder)).isGreaterThan(SENSORS);
    }
    for (String format : List.of("csv", "influx", "senml", "geojson")) {
      assertThat(measure("export", folder, "--format", format))
          .isGreaterThanOrEqualTo(2L * SENSORS * VISITS * RECORDS);
    }
  }

  private long measure(Object... arguments) throws Exception {

    JsonNode cost =
        Peers.python(
            "log_peer",
            Stream.concat(Stream.of("timed", "bash", "-c", COUNTED, "bash"), Stream.of(arguments))
                .toArray());
    System.out.println(List.of(arguments) + ": " + cost);
    return cost.get("messages").asLong();
  }
}
