package org.hoverglean.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.radio.BeaconRounds;
import org.hoverglean.radio.Contention;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.testing.DatabaseRows;
import org.hoverglean.testing.FakeRadio;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Uplinks decoded and durably stored, at a fixed rate of offer. */
class GatewayBenchmark {

  private static final int SENSORS = 100_000;

  @TempDir Path parent;

  /** Offers uplinks at a rate in real time, and the gateway takes whatever has queued up. */
  @ParameterizedTest
  @CsvSource({"5000, 60", "40000, 15"})
  void storesUplinksAsTheyCome(int perSecond, int seconds) throws SQLException {
    Plan plan = Missions.paperPlan();
    FlightFolder folder = FlightFolder.create(parent.resolve("f"), plan);
    FakeRadio radio = new FakeRadio();
    Hover hover =
        new Hover(
            Missions.CENTRE,
            30,
            30,
            Integer.MAX_VALUE,
            1,
            0.01,
            1,
            1,
            1,
            new BeaconRounds(1.0 / perSecond, BeaconRounds.MAX_SLOTS),
            -128,
            new Contention(1, 1, 1),
            Optional.empty());
    long offered = 0;
    double longestWait = 0;
    long start;
    try (FlightRecorder record =
        new FlightRecorder(folder, plan.mission().sensors(), Clock.systemUTC())) {
      Gateway gateway =
          new Gateway(
              radio,
              plan.mission().radio(),
              false,
              1,
              readings -> record.add(readings, List.of(), Map.of()));
      gateway.open(1, 1, hover, 0, 0);
      for (start = System.nanoTime(); radio.now < seconds; gateway.advance()) {
        double now = (System.nanoTime() - start) / 1e9;
        longestWait = Math.max(longestWait, now - radio.now);
        for (; offered < now * perSecond; offered++) {
          Uplink uplink =
              new Uplink(
                  1,
                  offered % SENSORS,
                  (int) (offered / SENSORS),
                  Optional.of(Missions.CENTRE),
                  List.of(20f));
          radio.waiting.add(
              new ReceivedFrame(AirCodec.encode(uplink), (double) offered / perSecond, -70, 9));
        }
        radio.now = now;
      }
    }
    long stored = DatabaseRows.number(folder.path(), "SELECT COUNT(*) FROM readings");
    System.out.println(
        format(
            "Offered %d a second for %d s: %.0f a second stored, and none waited over %.2f s.",
            perSecond, seconds, stored / ((System.nanoTime() - start) / 1e9), longestWait));
    assertThat(stored).isGreaterThan((long) (0.99 * (double) offered));
  }
}
