package org.hoverglean.gateway.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.hoverglean.gateway.Gateway;
import org.hoverglean.gateway.ReceivedFrame;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Hover;
import org.hoverglean.sim.field.SimRadio;
import org.hoverglean.testing.LoggerBench;
import org.hoverglean.testing.LoggerSites;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.MovingPlans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How long a drain takes, and which order serves a pass best. */
class DrainBenchmark {
  private static final int DRAINS = 1000;
  private static final int PASSES = 25;
  private static final double FIX_SECONDS = 0.2;
  private static final double LENGTH_M = 2000;

  @Test
  void twoWeeksOfRecordsDrainInEightSeconds() {
    Mission mission = LoggerSites.one();
    double[] seconds = new double[DRAINS];
    double[] found = new double[DRAINS];
    for (int seed = 0; seed < DRAINS; seed++) {
      LoggerBench bench = new LoggerBench(mission, seed);
      bench.loss = 0.1;
      bench.takeOff().drainAll();
      ReceivedFrame first =
          bench.sent.stream()
              .filter(frame -> LoggerBench.is(frame, LoggerFrame.Poll.class))
              .findFirst()
              .orElseThrow();
      assertThat(bench.held.count()).isEqualTo(1008);
      seconds[seed] = bench.now() - first.endSeconds() + bench.airSeconds(first);
      found[seed] = bench.now();
    }
    for (double[] times : List.of(seconds, found)) {
      Arrays.sort(times);
      System.out.printf(
          Locale.ROOT,
          "%s: mean %.2f s, 95 %% within %.2f s, %.1f %% within 8 s%n",
          times == seconds ? "From the first poll" : "From the first beacon",
          Arrays.stream(times).average().orElseThrow(),
          times[DRAINS * 95 / 100],
          100.0 * Arrays.stream(times).filter(time -> time <= 8).count() / DRAINS);
    }
    assertThat(found[DRAINS * 95 / 100]).isLessThanOrEqualTo(8);
  }

  /** Thirty sensors, two in three of them buried, lie along a pass with too little time for all. */
  @ParameterizedTest
  @CsvSource({"7, 125, 14", "7, 125, 28", "8, 500, 42"})
  void theUsualOrderDrainsTheMostSensors(int factor, int kilohertz, int days) {
    Map<PollOrder, Double> drained = new EnumMap<>(PollOrder.class);
    for (PollOrder order : PollOrder.values()) {
      long[] sums = new long[2];
      for (int seed = 0; seed < PASSES; seed++) {
        pass(site(factor, kilohertz, days, seed), order, seed, sums);
      }
      drained.put(order, (double) sums[0] / PASSES);
      System.out.printf(
          Locale.ROOT,
          "SF%d at %d kHz, %d d, %s: %.1f sensors, %d records%n",
          factor,
          kilohertz,
          days,
          order,
          drained.get(order),
          sums[1] / PASSES);
    }
    assertThat(drained.get(PollOrder.USUAL))
        .isGreaterThan(0.97 * Collections.max(drained.values()));
  }

  private static Mission site(int factor, int kilohertz, int days, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder register = new StringBuilder("  loss: 25 dB\n  register:\n");
    for (int id = 1; id <= 30; id++) {
      LatLon place =
          Missions.at(random.nextDouble(200, LENGTH_M - 200), random.nextDouble(-200, 200));
      register.append(
          format(
              "    - {id: %d, lat: %.7f, lon: %.7f, loss: %d}\n",
              id, place.lat(), place.lon(), id % 3 == 0 ? 0 : 25));
    }
    return Missions.mission(
        LoggerSites.threeWith(
                "EU868",
                "AU915\n  shadowing: 4 dB\n  bandwidth: " + kilohertz + " kHz",
                "14 dBm",
                "20 dBm",
                "factor: 7",
                "factor: " + factor,
                "waiting: 2 d",
                "waiting: " + days + " d")
            .replaceFirst("(?s)  register:.*(?=  records:)", register.toString()));
  }

  private static void pass(Mission mission, PollOrder order, long seed, long[] sums) {
    double speed = 12;
    double height = 100;
    Hover stretch =
        MovingPlans.along(
                mission,
                List.of(
                    new MovingPlans.Mark(10, 0, height, speed),
                    new MovingPlans.Mark(LENGTH_M, 0, height, speed),
                    new MovingPlans.Mark(0, 0, height, speed)))
            .hovers()
            .get(1);
    SimRadio radio = new SimRadio(mission, seed);
    Gateway gateway =
        new Gateway(radio, mission.radio(), true, 1, readings -> sums[0] += readings.size());
    gateway.pollWith(
        new Poller(
            radio,
            mission.radio(),
            2,
            1,
            LogAccess.simulated(),
            order,
            haul -> sums[1] += haul.records().size()));
    for (int step = 0; step * FIX_SECONDS * speed < LENGTH_M; step++) {
      double seconds = step * FIX_SECONDS;
      PositionFix fix =
          new PositionFix(
              seconds, Missions.at(10 + speed * seconds, 0), height, speed, speed, 0, 0);
      radio.carry(seconds, fix.position(), height);
      gateway.advance();
      gateway.locate(fix);
      if (step == 0) {
        gateway.open(1, 1, stretch, 0, 0);
      }
    }
  }
}
