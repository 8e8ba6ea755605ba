package org.hoverglean.cover;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hoverglean.geo.Field;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/**
 * Covers a field with a given number of equal disks, as small as it can find.
 *
 * <p>The problem has many local optima, so this is the best of some seeded searches ({@link
 * CoverSearch}), with no proof that it is the best of all. They see a simplified boundary, and the
 * returned radius is measured on the true one. The result depends on the field, the count and the
 * effort alone, never on threads or time, and any number of threads may share one instance.
 */
public final class DiskCover {
  /** How hard to search. For hundreds of disks, the cost of each is linear in their number. */
  public enum CoverEffort {
    /** Enough to compare numbers of disks. It runs on the calling thread. */
    SURVEY(4e-3, 100),
    /**
     * For the covering that will be flown. It runs in parallel, and is never worse than a survey.
     */
    THOROUGH(1e-3, 300);

    /** How far the boundary is simplified for the search, as a share of the disks' spacing. */
    private final double coarseness;

    private final int polishIterations;

    CoverEffort(double coarseness, int polishIterations) {
      this.coarseness = coarseness;
      this.polishIterations = polishIterations;
    }

    /** Evaluations in all: few disks have few patterns, and many are near a lattice. */
    int evaluations(int count) {
      return (int)
          (this == SURVEY
              ? Math.min(Math.min(250.0 * count, 2000), Math.max(6e4 / count, 1000))
              : Math.min(400.0 * count * count, Math.max(2.5e6 / count, 12_000)));
    }
  }

  /** Fixed, and not the number of cores, so that every machine finds the same covering. */
  private static final int THOROUGH_SEARCHES = 2;

  /** A smaller gain is likely a mirror image, and is no reason to give up the survey's centres. */
  private static final double SAME_RADIUS = 2e-5;

  /** With fewer, a part is often left in the first lattice that was tried. */
  private static final int MIN_PART_EVALUATIONS = 1000;

  /** The most that a ragged boundary is simplified, as a share of the disks' spacing. */
  private static final double MAX_COARSENESS = 0.07;

  /** The polish sees the boundary this many times finer than the search did. */
  private static final int POLISH_DETAIL = 16;

  // So many edges, and four more for each disk, get the full work. The polish is short, so it can
  // afford more.
  private static final int SEARCH_EDGES = 200;
  private static final int POLISH_EDGES = 2000;

  private final Geometry shape;
  private final FieldEdges exact;

  /** Simplified shapes by the power of two of their tolerance, which a scan asks for repeatedly. */
  private final Map<Integer, Geometry> simplified = new ConcurrentHashMap<>();

  public DiskCover(Field field) {
    shape = field.shape();
    exact = new FieldEdges(shape);
  }

  /**
   * The smallest covering found with {@code count} disks.
   *
   * @throws IllegalArgumentException if the count is under 1
   */
  public Covering cover(int count, CoverEffort effort) {
    if (count < 1) {
      throw new IllegalArgumentException("A covering needs at least one disk, not " + count + ".");
    }
    if (effort == CoverEffort.SURVEY) {
      return search(count, effort, 0, effort.evaluations(count));
    }
    int each = effort.evaluations(count) / THOROUGH_SEARCHES;
    List<Covering> found =
        IntStream.rangeClosed(0, THOROUGH_SEARCHES)
            .parallel()
            .mapToObj(
                seed ->
                    seed < THOROUGH_SEARCHES
                        ? search(count, effort, seed + 1, each)
                        : cover(count, CoverEffort.SURVEY))
            .toList();
    Covering surveyed = found.get(THOROUGH_SEARCHES);
    Covering best = Collections.min(found, Comparator.comparingDouble(Covering::radiusM));
    return best.radiusM() < surveyed.radiusM() * (1 - SAME_RADIUS) ? best : surveyed;
  }

  /** One search from a seed, polished and measured. */
  Covering search(int count, CoverEffort effort, int seed, int evaluations) {
    SplittableRandom random = new SplittableRandom((long) count << 32 | seed).split();
    double spacingM = Math.sqrt(exact.areaM2 / count);
    double toleranceM = effort.coarseness * spacingM;
    Geometry coarse = simplified(toleranceM);
    // On a ragged boundary, a full search of a rougher one beats a short search of the truth.
    for (double rougherM = 2 * toleranceM;
        workShare(coarse, count, SEARCH_EDGES) < 1 && rougherM < MAX_COARSENESS * spacingM;
        rougherM *= 2) {
      coarse = simplified(rougherM);
    }
    CoverSearch search = new CoverSearch(new FieldEdges(coarse), count, random);
    int left = (int) (evaluations * workShare(coarse, count, SEARCH_EDGES));
    int parts = coarse.getNumGeometries();
    if (parts > 1 && count >= parts) {
      int forEachPart = Math.max(left / 6, MIN_PART_EVALUATIONS);
      search.offer(MultiPartLayout.layout(coarse, count, forEachPart, random));
      left -= left / 3;
    }
    double[] centres = search.run(left);
    Geometry fine = simplified(toleranceM / POLISH_DETAIL);
    int iterations = (int) (effort.polishIterations * workShare(fine, count, POLISH_EDGES));
    new RadiusMinimiser(new FieldEdges(fine), count).polish(centres, iterations);
    return Covering.centred(exact, Covering.points(centres));
  }

  /** The share of the work that is done, a tenth at least, where many edges make it dear. */
  private static double workShare(Geometry boundary, int count, int freeEdges) {
    return Math.max(0.1, Math.min(1, (4.0 * count + freeEdges) / boundary.getNumPoints()));
  }

  private Geometry simplified(double toleranceM) {
    return simplified.computeIfAbsent(
        Math.getExponent(toleranceM),
        power -> TopologyPreservingSimplifier.simplify(shape, Math.scalb(1.0, power)));
  }
}
