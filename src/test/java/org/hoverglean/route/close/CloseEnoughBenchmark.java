package org.hoverglean.route.close;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import org.hoverglean.geo.Point;
import org.hoverglean.testing.DiskInstance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Close-enough tours beside the best known, and their CPU time. The property {@code seeds} repeats
 * each.
 *
 * <p>The instances are Mennell's, and the best tours those of Lei and Hao (2024). The largest three
 * helped to choose the solver's settings. The generated sets did not, and are held against the same
 * solver with four times the work.
 */
@Timeout(3600)
class CloseEnoughBenchmark {
  private static final int SEEDS = Integer.getInteger("seeds", 1);
  private static final double LONG_EFFORT = 4;

  private record TimedLength(double length, double seconds) {
    static TimedLength of(DiskInstance disks, double effort, long seed) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      List<Point> turns =
          CloseEnoughTour.shortest(
              disks.depot(), disks.centres(), disks.radiusArray(), effort, seed);
      long end = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      assertThat(disks.worstMiss(turns)).as(disks.name()).isLessThan(1e-8);
      return new TimedLength(disks.length(turns), (end - start) / 1e9);
    }
  }

  @Test
  void published() throws IOException {
    for (String name : DiskInstance.PUBLISHED) {
      compare(DiskInstance.read(name), DiskInstance.bestKnown(name));
    }
  }

  @Test
  void generated() {
    for (DiskInstance disks :
        List.of(
            DiskInstance.random(11, 200, 2, 2),
            DiskInstance.random(12, 200, 10, 10),
            DiskInstance.random(13, 200, 30, 30),
            DiskInstance.rings(6, 0.6),
            DiskInstance.lattice(14, 1.2),
            DiskInstance.random(14, 1000, 2, 2))) {
      compare(disks, TimedLength.of(disks, LONG_EFFORT, -1).length());
    }
  }

  @Test
  void sizes() {
    for (DiskInstance disks :
        List.of(
            DiskInstance.lattice(100, 20),
            DiskInstance.lattice(100, 5),
            DiskInstance.lattice(100, 0.3),
            DiskInstance.random(15, 20, 2, 8))) {
      for (double effort : new double[] {0.02, 0.3}) {
        TimedLength run = TimedLength.of(disks, effort, 1);
        System.out.printf(
            Locale.ROOT,
            "%s, %d disks, effort %s: %.1f in %.3f s%n",
            disks.name(),
            disks.centres().size(),
            effort,
            run.length(),
            run.seconds());
      }
    }
  }

  private static void compare(DiskInstance disks, double reference) {
    for (int seed = 1; seed <= SEEDS; seed++) {
      TimedLength full = TimedLength.of(disks, 1, seed);
      TimedLength tenth = TimedLength.of(disks, 0.1, seed);
      System.out.printf(
          Locale.ROOT,
          "%s, %d disks: %.3f, %+.2f %% in %.2f s; at a tenth of the effort %+.2f %% in %.2f s%n",
          disks.name(),
          disks.centres().size(),
          full.length(),
          100 * (full.length() / reference - 1),
          full.seconds(),
          100 * (tenth.length() / reference - 1),
          tenth.seconds());
      assertThat(full.length() / reference)
          .as(disks.name())
          .isLessThan(disks.centres().size() <= 200 ? 1.01 : 1.03);
    }
  }
}
