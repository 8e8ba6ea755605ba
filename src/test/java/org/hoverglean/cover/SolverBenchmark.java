package org.hoverglean.cover;

import static org.hoverglean.Text.format;
import static org.hoverglean.cover.DiskCover.CoverEffort.SURVEY;
import static org.hoverglean.cover.DiskCover.CoverEffort.THOROUGH;

import com.google.errorprone.annotations.FormatMethod;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hoverglean.cover.DiskCover.CoverEffort;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.Point;
import org.hoverglean.route.Kinematics;
import org.hoverglean.route.Lkh;
import org.hoverglean.route.RandomStops;
import org.hoverglean.route.Tour;
import org.hoverglean.route.Tour.TourEffort;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * Coverings and tours beside what others reach, and their CPU time over all threads. It prints
 * figures and judges none.
 *
 * <p>The references are an independent search on the square, the best known coverings of the
 * circle, the triangle's lattice, and LKH for tours. For other shapes it is this solver with ten
 * times the work, which shows what more time would gain, and not how far the optimum is.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SolverBenchmark {
  private static final Kinematics VEHICLE = new Kinematics(8, 2, 2);

  /** A long search is the best of this many, each with all the work of a thorough covering. */
  private static final int LONG_SEARCHES = 10;

  @TempDir Path folder;

  private record Timed<T>(T result, double cpuSeconds) {
    static <T> Timed<T> run(Supplier<T> work) {
      double before = processSeconds();
      T result = work.get();
      return new Timed<>(result, processSeconds() - before);
    }

    private static double processSeconds() {
      return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }
  }

  /** First, so that it pays for compiling the solver, as a plan does. */
  @Test
  @Order(1)
  void aPlannersScan() {
    scan("100 m square", TestFields.SQUARE, upTo(30), 28, 29, 30);
    scan(
        "1,000 ha",
        TestFields.ESTATE,
        IntStream.rangeClosed(4, 15).map(i -> 100 * i).toArray(),
        1500);
  }

  private static void scan(String name, Field field, int[] counts, int... finalists) {
    DiskCover cover = new DiskCover(field);
    print(
        "%s (%.0f ha): %d surveys take %.2f s, and %d thorough %.2f s",
        name,
        field.areaM2() / 1e4,
        counts.length,
        Timed.run(() -> coverEach(cover, counts, SURVEY)).cpuSeconds(),
        finalists.length,
        Timed.run(() -> coverEach(cover, finalists, THOROUGH)).cpuSeconds());
  }

  private static List<Covering> coverEach(DiskCover cover, int[] counts, CoverEffort effort) {
    return IntStream.of(counts).mapToObj(count -> cover.cover(count, effort)).toList();
  }

  @Test
  @Order(2)
  void knownCoverings() throws Exception {
    List<Double> square = TestFields.squareRadii();
    int[] past20 = IntStream.rangeClosed(21, 30).toArray();
    compare("square", TestFields.SQUARE, upTo(20), count -> square.get(count - 1));
    compare("square", TestFields.SQUARE, past20, count -> square.get(count - 1));
    compare("turned square", TestFields.TURNED_SQUARE, upTo(20), count -> square.get(count - 1));
    compare("turned square", TestFields.TURNED_SQUARE, past20, count -> square.get(count - 1));
    compare("circle", TestFields.CIRCLE, upTo(12), count -> TestFields.CIRCLE_RADII.get(count - 1));
    compare(
        "triangle",
        TestFields.TRIANGLE,
        new int[] {3, 6, 10, 15, 21, 28},
        count -> 100 / Math.floor(Math.sqrt(2.0 * count)));
  }

  @Test
  @Order(3)
  void longSearches() {
    int[] few = {5, 8, 11, 14, 17, 20};
    int[] more = {23, 26, 30};
    int[] many = {60, 120};
    for (int[] counts : List.of(few, more, many)) {
      compareWithLongSearch("L", TestFields.ELL, counts);
      compareWithLongSearch("holed", TestFields.HOLED, counts);
      compareWithLongSearch("star", Missions.randomField(1), counts);
    }
    compareWithLongSearch("twelve parcels", TestFields.parcels(), new int[] {30, 60, 120});
  }

  private static void compareWithLongSearch(String name, Field field, int[] counts) {
    DiskCover cover = new DiskCover(field);
    compare(
        name + ", against a long search",
        field,
        counts,
        count ->
            IntStream.rangeClosed(1, LONG_SEARCHES)
                .mapToObj(i -> cover.search(count, THOROUGH, 100 + i, THOROUGH.evaluations(count)))
                .mapToDouble(Covering::radiusM)
                .min()
                .orElseThrow());
  }

  private static void compare(String name, Field field, int[] counts, IntToDoubleFunction known) {
    DiskCover cover = new DiskCover(field);
    DoubleSummaryStatistics survey = new DoubleSummaryStatistics();
    DoubleSummaryStatistics thorough = new DoubleSummaryStatistics();
    for (int count : counts) {
      double radius = known.applyAsDouble(count);
      survey.accept(percentOver(cover.cover(count, SURVEY).radiusM(), radius));
      thorough.accept(percentOver(cover.cover(count, THOROUGH).radiusM(), radius));
    }
    print(
        "%s, %d to %d disks: thorough %s; survey %s",
        name, counts[0], counts[counts.length - 1], spread(thorough), spread(survey));
  }

  @Test
  @Order(4)
  void manyDisks() {
    DiskCover cover = new DiskCover(TestFields.ESTATE);
    for (int count : new int[] {150, 500, 1500}) {
      double hexagons = Math.sqrt(TestFields.ESTATE.areaM2() / count / (1.5 * Math.sqrt(3)));
      for (CoverEffort effort : CoverEffort.values()) {
        Timed<Covering> run = Timed.run(() -> cover.cover(count, effort));
        print(
            "1,000 ha, %d disks, %s: %+.2f %% over endless hexagons, in %.2f s",
            count, effort, percentOver(run.result().radiusM(), hexagons), run.cpuSeconds());
      }
    }
  }

  @Test
  @Order(5)
  void tours() throws Exception {
    DiskCover estate = new DiskCover(TestFields.ESTATE);
    race("uniform", 5, i -> RandomStops.uniform(i, 200, 700));
    race("clustered", 5, i -> RandomStops.clustered(i, 200, 3000));
    race("hovers", 5, i -> new DiskCover(Missions.randomField(i)).cover(200, SURVEY).centres());
    race("hovers", 1, i -> estate.cover(1000, SURVEY).centres());
    race("uniform", 1, i -> RandomStops.uniform(i, 1000, 2000));
    race("uniform", 1, i -> RandomStops.uniform(i, 2000, 2000));
  }

  private void race(String name, int sets, IntFunction<List<Point>> stopsOf) throws Exception {
    List<List<Point>> all = IntStream.range(0, sets).mapToObj(stopsOf).toList();
    int count = all.get(0).size();
    double[] peerSeconds = new double[sets];
    double peerCpu = 0;
    for (int i = 0; i < sets; i++) {
      Lkh peer = Lkh.tour(all.get(i), VEHICLE, count <= 200 ? 10 : 1, folder);
      peerSeconds[i] = peer.tourSeconds();
      peerCpu += peer.cpuSeconds();
    }
    for (TourEffort effort : TourEffort.values()) {
      Timed<List<Tour>> run =
          Timed.run(
              () -> all.stream().map(stops -> Tour.quickest(stops, VEHICLE, effort)).toList());
      DoubleSummaryStatistics gaps =
          IntStream.range(0, sets)
              .mapToDouble(i -> percentOver(run.result().get(i).seconds(), peerSeconds[i]))
              .summaryStatistics();
      print(
          "%d stops, %s, %s: %s, in %.2f s; LKH %.1f s",
          count, name, effort, spread(gaps), run.cpuSeconds() / sets, peerCpu / sets);
    }
  }

  private static int[] upTo(int last) {
    return IntStream.rangeClosed(1, last).toArray();
  }

  private static double percentOver(double value, double reference) {
    return 100 * (value / reference - 1);
  }

  private static String spread(DoubleSummaryStatistics percents) {
    return format(
        "%+.3f to %+.3f %%, mean %+.3f",
        percents.getMin(), percents.getMax(), percents.getAverage());
  }

  @FormatMethod
  private static void print(String pattern, Object... values) {
    System.out.println(format(pattern, values));
  }
}
