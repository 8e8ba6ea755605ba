package org.hoverglean.formats.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.hoverglean.formats.log.FlightLog.Event;
import org.hoverglean.formats.log.FlightLog.Sample;
import org.junit.jupiter.api.Test;

class BoundsTest {
  private static List<Sample> thinned(double seconds) {
    DownsampledSeries series = new DownsampledSeries(1);
    for (int i = 0; i <= 20 * seconds; i++) {
      series.add(i / 20.0, i == 1001 ? 9 : i == 50_003 ? -9 : Math.sin(i));
    }
    return series.finish((rows, at) -> new Sample(rows[at], rows[at + 1]));
  }

  private static double longestGap(List<Sample> levels) {
    return IntStream.range(1, levels.size())
        .mapToDouble(i -> levels.get(i).seconds() - levels.get(i - 1).seconds())
        .max()
        .orElseThrow();
  }

  @Test
  void anHourKeepsFiveASecond() {
    assertThat(longestGap(thinned(3600))).isCloseTo(0.2, within(1e-6));
  }

  @Test
  void aDayIsThinnedEvenlyAndKeepsItsExtremesAndItsEnds() {
    List<Sample> levels = thinned(86_400);

    assertThat(levels)
        .hasSizeBetween(DownsampledSeries.MAX_SIZE / 3, DownsampledSeries.MAX_SIZE + 100);
    assertThat(levels).contains(new Sample(0, 0), new Sample(50.05, 9), new Sample(2500.15, -9));
    assertThat(levels.get(levels.size() - 1).seconds()).isEqualTo(86_400);
    assertThat(longestGap(levels)).isLessThan(3.0 * 86_400 / levels.size());
  }

  @Test
  void aTextThatRepeatsHidesNoOther() {
    EventBuffer events = new EventBuffer();
    for (int i = 0; i < 10_000; i++) {
      events.add(i, Event.Type.WARNING, i == 5000 ? "rare" : "again");
    }

    assertThat(events.finish())
        .hasSize(2 * EventBuffer.QUOTA + 1)
        .contains(new Event(5000, Event.Type.WARNING, "rare"))
        .endsWith(new Event(9999, Event.Type.WARNING, "again"));
    assertThat(events.dropped()).isEqualTo(10_000 - 2 * EventBuffer.QUOTA - 1);
  }
}
