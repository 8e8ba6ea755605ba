package org.hoverglean.flight.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Seeded flights under faults, in virtual time. {@code -Dflights=200} flies more, and {@code
 * -Dflight=SEED} one alone.
 *
 * <p>From seed 10000 on, hovers can be skipped, and from 20000 on, the flight listens on the way.
 * The radio is the real C bridge, through the tunnel or on its own line, or one that hoverglean
 * drives. Faults come in bursts of up to three, many of which wait for an upload, the start, an
 * early leave or the drain. The oracles see the wires, the simulator's true state and the database,
 * and hold that:
 *
 * <ul>
 *   <li>no reading vanishes or is stored twice, and none is acknowledged or confirmed before
 *       another connection can read it;
 *   <li>only listed messages are sent, a start only once confirmed, and no order after a takeover;
 *   <li>every run ends, a failure is a plain sentence, no folder is closed on an armed vehicle, and
 *       the folder gives a report.
 * </ul>
 *
 * <p>A kill copies the folder as it lies on the disk, and the next run gets the copy. A replug
 * drops and tears frames. No frame is delayed by more than 2.3 s. {@code LiveBridgeIT} has the real
 * signals, and {@code SerialIT} the real ports.
 */
class FaultCampaignIT {
  private static final int SHORT_CAMPAIGN = 20;
  private static final int KNOWN_SENSOR_FLIGHTS = 8;
  private static final int MOVING_FLIGHTS = 8;
  private static final FaultCounts TALLY = new FaultCounts();

  static IntStream seeds() {
    int first = Integer.getInteger("flight", 1);
    if (System.getProperty("flights", System.getProperty("flight")) != null) {
      return IntStream.range(first, first + Integer.getInteger("flights", 1));
    }
    return Stream.of(
            IntStream.range(first, first + SHORT_CAMPAIGN),
            IntStream.range(0, KNOWN_SENSOR_FLIGHTS).map(i -> CampaignSetup.FIRST_KNOWN_SEED + i),
            IntStream.range(0, MOVING_FLIGHTS).map(i -> CampaignSetup.FIRST_MOVING_SEED + i))
        .flatMapToInt(seeds -> seeds);
  }

  /** The time-out is for a loop that never lets virtual time pass. */
  @ParameterizedTest(name = "flight {0}")
  @MethodSource("seeds")
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void noReadingIsLostNoRuleIsBrokenAndNothingHangs(int seed, @TempDir Path folder)
      throws Exception {
    boolean asked = System.getProperty("flights", System.getProperty("flight")) != null;
    new CampaignFlight(CampaignSetup.of(seed), folder, TALLY, /* thorough= */ asked).run();
  }

  @AfterAll
  static void everyFaultStruckAndEveryOracleHadWork() {
    System.out.println(TALLY);
    if (TALLY.countOf("flights") >= SHORT_CAMPAIGN) {
      assertThat(TALLY.struck())
          .containsAll(EnumSet.complementOf(EnumSet.of(Fault.FULL_DISK, Fault.SENSOR_RESTART)));
      assertThat(TALLY.countOf("confirmations")).isPositive();
      assertThat(TALLY.countOf("acknowledgements")).isPositive();
      assertThat(TALLY.countOf("holds cut short")).isPositive();
    }
    if (TALLY.countOf("flights") == SHORT_CAMPAIGN + KNOWN_SENSOR_FLIGHTS + MOVING_FLIGHTS
        && System.getProperty("flights") == null) {
      assertThat(TALLY.countOf("skips")).isPositive();
      assertThat(TALLY.countOf("skips in motion")).isPositive();
      assertThat(TALLY.countOf("hurries")).isPositive();
    }
  }
}
