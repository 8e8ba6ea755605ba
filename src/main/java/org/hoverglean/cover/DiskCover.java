package org.hoverglean.cover;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.geo.Field;

/**
 * Covers a field with a given number of equal disks, as small as it can find.
 *
 * <p>The problem has many local optima. From each of many seeded starts, the centres descend a soft
 * maximum of the far distances ({@link FarPoints}), which is sharpened by stages; the best few go
 * on to the sharpest stages. The search sees a simplified boundary, and the returned radius is
 * measured on the true one. The result depends on the field, the count and the effort alone, never
 * on threads or time.
 */
public final class DiskCover {
  /** How hard to search. */
  public enum Effort {
    /** Enough to compare numbers of disks. */
    SURVEY(60, 1),
    /** For the covering that will be flown. Never worse than a survey. */
    THOROUGH(900, 4);

    /** Starts times disks, which keeps the work about level as the disks grow in number. */
    private final int work;

    private final int finalists;

    Effort(int work, int finalists) {
      this.work = work;
      this.finalists = finalists;
    }
  }

  // Softness as a share of the radius. Starts take turns at where they begin, since a soft
  // beginning leads them all to the same even pattern, which is not always the best.
  private static final double[] ROUGH_STAGES = {0.1, 0.03, 0.008};
  private static final double[] FINE_STAGES = {2e-3, 4e-4, 5e-5};
  private static final int ROUGH_ITERATIONS = 25;
  private static final int FINE_ITERATIONS = 80;
  private static final int MIN_STARTS = 2;
  private static final double SIMPLIFY_SHARE = 0.004;

  private final Field field;
  private final Layouts layouts;

  public DiskCover(Field field) {
    this.field = field;
    layouts = new Layouts(field);
  }

  /** The smallest covering found with {@code count} disks, at least one. */
  public Covering cover(int count, Effort effort) {
    Outline outline = new Outline(field.rings(SIMPLIFY_SHARE * Math.sqrt(field.areaM2() / count)));
    int starts = Math.max(MIN_STARTS * effort.finalists, effort.work / Math.max(count, 8));
    Stream<Covering> finished =
        IntStream.range(0, starts)
            .parallel()
            .mapToObj(start -> rough(outline, count, start))
            .sorted(Comparator.comparingDouble(Covering::radiusM))
            .toList()
            .subList(0, effort.finalists)
            .parallelStream()
            .map(
                rough ->
                    descend(
                        outline, Covering.flatten(rough.centres()), FINE_STAGES, FINE_ITERATIONS))
            .map(fine -> Covering.of(field, fine.centres()));
    Stream<Covering> surveyed =
        effort == Effort.SURVEY ? Stream.empty() : Stream.of(cover(count, Effort.SURVEY));
    return Stream.concat(finished, surveyed)
        .min(Comparator.comparingDouble(Covering::radiusM))
        .orElseThrow();
  }

  private Covering rough(Outline outline, int count, int start) {
    SplittableRandom random = new SplittableRandom(1000L * count + start).split();
    double[] centres =
        start % 2 == 0 ? layouts.lattice(count, random) : layouts.scattered(count, random);
    double[] stages = Arrays.copyOfRange(ROUGH_STAGES, start % 4 / 2, ROUGH_STAGES.length);
    return descend(outline, centres, stages, ROUGH_ITERATIONS + count / 4);
  }

  private static Covering descend(
      Outline outline, double[] start, double[] stages, int iterations) {
    FarPoints far = new FarPoints(outline, start.length / 2);
    double[] centres = start;
    for (double stage : stages) {
      double radius = far.measure(centres);
      double softness = stage * radius;
      centres =
          Lbfgs.minimise(
              (x, gradient) -> far.softRadius(x, softness, gradient),
              centres,
              iterations,
              softness,
              radius / 3);
    }
    return new Covering(Covering.points(centres), far.measure(centres));
  }
}
