package org.hoverglean.analysis.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.gateway.records.LoggedRecord;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.store.site.Site;
import org.hoverglean.testing.LoggedSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a sensor's line breaks. */
class SensorSeriesTest {
  @TempDir Path folder;

  private List<List<SensorTrace.TimedValue>> runs(LongStream minutes, int parts) {
    List<LoggedRecord> records =
        minutes
            .mapToObj(
                minute ->
                    LoggedRecord.dated(
                        7,
                        LoggedSite.START.plusSeconds(60 * minute),
                        LoggedSite.SOIL,
                        List.of((double) minute % 7, 0.0)))
            .toList();
    try (FlightRecorder recorder = LoggedSite.recorder(folder, LoggedSite.START)) {
      recorder.add(List.of(), List.of(), Map.of(), new Haul(List.of(), records, List.of()));
    }
    try (Site site = Site.open(folder, Site.FlightKind.USUAL)) {
      LongSummaryStatistics span = site.sensor(7).span();
      return SensorSeries.of(site.sensor(7))
          .get(0)
          .trace(span.getMin(), span.getMax(), parts)
          .runs();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "one record lost, 0 20 40 80 100 120, 3 3",
    "every other record lost for a while, 0 20 40 60 100 140 180 200 220 240, 4 1 1 4",
    "an uplink between two logged records, 0 20 40 60 80 83 100 120 140 160, 10",
    "a longer interval, 0 20 40 60 80 140 200 260 320 380 440, 11",
    "two readings on each visit, 0 1 9000 9001 18000 18001, 2 2 2",
    "a single value, 0, 1"
  })
  void onlyAnUnusualPauseIsAGap(String what, String minutes, String lengths) {
    assertThat(
            runs(Stream.of(minutes.split(" ", -1)).mapToLong(Long::parseLong), 100_000).stream()
                .map(run -> "" + run.size()))
        .as(what)
        .containsExactly(lengths.split(" ", -1));
  }

  @Test
  void moreGapsThanPartsDoNotMakeMorePoints() {
    List<List<SensorTrace.TimedValue>> runs =
        runs(LongStream.range(0, 2000).filter(n -> n % 10 != 9).map(n -> 20 * n), 10);
    assertThat(runs).hasSize(11);
    assertThat(runs.stream().mapToInt(List::size).sum()).isLessThanOrEqualTo(4 * 10 + 2);
  }
}
