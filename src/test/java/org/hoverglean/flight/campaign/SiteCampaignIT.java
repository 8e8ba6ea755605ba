package org.hoverglean.flight.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Seeded sites, each visited ten times under faults. {@code -Dsites=30} visits more, and {@code
 * -Dsite=SEED} one alone. A site that fails is left in the temporary folder.
 *
 * <p>The flights have the faults of {@link FaultCampaignIT}. Besides, a tenth of the frames are
 * lost each way, clocks drift by up to 40 ppm, sensors and the bridge restart even within a write
 * to flash, rings overflow, and the disk refuses writes. Each record must have its true values,
 * appear once and never vanish, and each one that is missing must be named as overwritten. A time
 * must be right to 5 s if the sensor did not restart between the drains around it, and otherwise
 * within 3.5 s of its stated error.
 *
 * <p>It leaves out LoRaWAN, wiped sensors, and a computer whose clock is wrong. A fleet's two
 * flights run one after the other, so their frames never collide. The forwarder's datagrams go
 * through no socket, and the full disk is a trigger in the database; {@code ForwarderDrainIT} has
 * real UDP, and {@code LiveBridgeIT} writes that really fail.
 */
class SiteCampaignIT {
  private static final int SHORT_CAMPAIGN = 6;
  private static final FaultCounts TALLY = new FaultCounts();

  static IntStream seeds() {
    int first = Integer.getInteger("site", 1);
    int usual = System.getProperty("site") == null ? SHORT_CAMPAIGN : 1;
    return IntStream.range(first, first + Integer.getInteger("sites", usual));
  }

  /** The time-out is for a loop that never lets virtual time pass. */
  @ParameterizedTest(name = "site {0}")
  @MethodSource("seeds")
  @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void everyRecordArrivesOnceAndWithItsTime(
      int seed, @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
    new CampaignSite(seed, folder, TALLY).run();
  }

  @AfterAll
  static void everyFaultStruckAndEveryOracleHadWork() {
    System.out.println(TALLY);
    if (TALLY.countOf("sites") >= SHORT_CAMPAIGN) {
      assertThat(TALLY.struck()).contains(Fault.values());
      assertThat(
              List.of(
                  "visits by a fleet",
                  "visits with signing",
                  "runs that a full disk ended",
                  "records overwritten",
                  "records with no restart near",
                  "records near a restart, dated"))
          .allMatch(what -> TALLY.countOf(what) > 0);
    }
  }
}
