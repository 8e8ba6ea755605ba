package org.hoverglean.flight.collect;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.operator.FlightStatus;
import org.hoverglean.flight.operator.Operator;
import org.hoverglean.flight.operator.SensorDownload;
import org.hoverglean.gateway.records.Contact;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.gateway.records.LoggedRecord;
import org.hoverglean.gateway.records.RecordGap;
import org.hoverglean.mission.Measurand;
import org.hoverglean.mission.Mission;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.store.StoredFlight;
import org.hoverglean.testing.LoggerSites;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DownloadTrackerTest {
  private static final LogId LOG = new LogId(7, 1);

  @TempDir Path folder;
  private final List<String> shown = new ArrayList<>();
  private final HeldRecords site = new HeldRecords();
  private FlightRecorder record;

  private final Operator operator =
      new Operator() {
        @Override
        public void show(SensorDownload download) {
          shown.add(
              download.stage() + " " + download.records() + "+" + download.left().orElseThrow());
        }

        @Override
        public void tell(String line) {}

        @Override
        public void show(List<Check> checklist) {}

        @Override
        public void show(FlightStatus status) {}

        @Override
        public CompletableFuture<Boolean> ask(String question) {
          return new CompletableFuture<>();
        }

        @Override
        public boolean takeReturnRequest() {
          return false;
        }
      };

  @BeforeEach
  void open() {
    Mission mission = LoggerSites.one();
    record =
        new FlightRecorder(
            FlightFolder.createOnGround(folder, mission), mission.sensors(), Clock.systemUTC());
  }

  @AfterEach
  void close() {
    record.close();
  }

  private DownloadTracker tracker() {
    try (StoredFlight stored = record.read()) {
      return new DownloadTracker(operator, site, stored);
    }
  }

  /** From a sensor whose log runs from 0 to 99. */
  private static Haul haul(long first, long next, RecordGap... gaps) {
    return new Haul(
        List.of(new Contact(LOG, 1, 0, 0, 0, 0, 100, 60, 3.6, -90, 5)),
        LongStream.range(first, next)
            .mapToObj(
                number ->
                    new LoggedRecord(
                        LOG,
                        number,
                        1,
                        number,
                        List.of(new Measurand("depth", "m", 0.1)),
                        List.of(1.0)))
            .toList(),
        List.of(gaps));
  }

  @Test
  void whatTheSiteHasOrTheSensorHasLostIsNotWaitedForAndNothingCountsTwice() {
    site.add(LOG, 0, 40);
    DownloadTracker tracker = tracker();
    tracker.add(haul(39, 50));
    tracker.add(haul(45, 60, new RecordGap(LOG, 60, 70)));
    tracker.add(haul(70, 100));
    assertThat(shown).containsExactly("RUNNING 10+50", "RUNNING 20+30", "DONE 50+0");
  }

  @Test
  void aQuietDownloadPausesWhileTheRadioIsBusyThenBreaksOffAndCanGoOn() {
    DownloadTracker tracker = tracker();
    tracker.add(haul(0, 10));
    tracker.advance(5000, () -> false);
    tracker.advance(5010, () -> false);
    tracker.advance(5020, () -> true);
    tracker.advance(5021, () -> true);
    tracker.advance(5022, () -> false);
    tracker.add(haul(10, 20));
    assertThat(shown)
        .containsExactly("RUNNING 10+90", "PAUSED 10+90", "BROKEN_OFF 10+90", "RUNNING 20+80");
  }

  @Test
  void aLaterRunGoesOnFromWhatIsStored() {
    record.add(List.of(), List.of(), Map.of(), haul(0, 30));
    site.add(LOG, 0, 30);
    tracker().add(haul(30, 100));
    assertThat(shown).containsExactly("RUNNING 30+70", "DONE 100+0");
  }
}
