package org.hoverglean.formats.gis;

import static org.hoverglean.Text.format;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hoverglean.BadInputException;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.Terrain;
import org.locationtech.jts.geom.Envelope;

/** Heights on a grid of latitude and longitude, while its gaps are filled or cut away. */
final class PostGrid {
  private static final short VOID = Short.MIN_VALUE;

  /** Beyond the files. It is never filled. */
  private static final short OUTSIDE = Short.MIN_VALUE + 1;

  /** A void is filled up to three posts of SRTM in from its edge. */
  private static final int MOST_FILLED_POSTS = 3;

  private final int postsPerDegree;
  private final int firstRow;
  private final int firstColumn;
  private final int columns;
  private short[] heights;

  /** The posts that are kept, counted from the equator and from Greenwich. */
  private Envelope kept;

  /** {@code degrees} has longitude as x. {@code source} is as {@link HeightSource#heightM}. */
  PostGrid(int postsPerDegree, Envelope degrees, DoubleBinaryOperator source) {
    this.postsPerDegree = postsPerDegree;
    kept = postsAround(degrees);
    firstRow = (int) kept.getMinY();
    firstColumn = (int) kept.getMinX();
    columns = (int) kept.getWidth() + 1;
    if ((kept.getHeight() + 1) * columns > TerrainFiles.MAX_POSTS) {
      throw new BadInputException(
          format("The terrain around the mission has over %d grid points.", TerrainFiles.MAX_POSTS),
          "Use SRTM3 tiles, or split the field.");
    }
    heights = new short[((int) kept.getHeight() + 1) * columns];
    for (int i = 0; i < heights.length; i++) {
      double height =
          source.applyAsDouble(
              (double) row(i) / postsPerDegree, (double) column(i) / postsPerDegree);
      heights[i] =
          height == HeightSource.OUTSIDE
              ? OUTSIDE
              : Double.isNaN(height) ? VOID : (short) Math.round(height);
    }
  }

  private Envelope postsAround(Envelope degrees) {
    double south = Math.floor(degrees.getMinY() * postsPerDegree);
    double west = Math.floor(degrees.getMinX() * postsPerDegree);
    return new Envelope(
        west, Math.max(west + 1, Math.ceil(degrees.getMaxX() * postsPerDegree)),
        south, Math.max(south + 1, Math.ceil(degrees.getMaxY() * postsPerDegree)));
  }

  private int row(int index) {
    return firstRow + index / columns;
  }

  private int column(int index) {
    return firstColumn + index % columns;
  }

  private LatLon place(double row, double column) {
    return new LatLon(row / postsPerDegree, Math.IEEEremainder(column / postsPerDegree, 360));
  }

  /**
   * Each takes the highest of its neighbours, which errs towards flying high. Gives their number.
   */
  int fillVoids() {
    int filled = 0;
    for (int pass = 0; pass < MOST_FILLED_POSTS * Math.max(1, postsPerDegree / 3600); pass++) {
      short[] before = heights;
      heights = before.clone();
      for (int i = 0; i < before.length; i++) {
        if (before[i] == VOID) {
          int west = i % columns > 0 ? i - 1 : i;
          int east = (i + 1) % columns > 0 ? i + 1 : i;
          for (int other : new int[] {west, east, i - columns, i + columns}) {
            if (other >= 0 && other < before.length && before[other] > OUTSIDE) {
              heights[i] = (short) Math.max(heights[i], before[other]);
            }
          }
          filled += heights[i] == VOID ? 0 : 1;
        }
      }
    }
    return filled;
  }

  /**
   * Cuts the margin back until it has no gap, nearest first. Gives a gap that is not in the margin.
   */
  Optional<LatLon> trimTo(Envelope degrees) {
    Envelope needed = postsAround(degrees);
    IntToDoubleFunction beyondX =
        i -> Math.max(needed.getMinX() - column(i), column(i) - needed.getMaxX());
    IntToDoubleFunction beyondY =
        i -> Math.max(needed.getMinY() - row(i), row(i) - needed.getMaxY());
    List<Integer> gaps =
        IntStream.range(0, heights.length)
            .filter(i -> heights[i] <= OUTSIDE)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    i ->
                        Math.max(0, beyondX.applyAsDouble(i))
                            + Math.max(0, beyondY.applyAsDouble(i))))
            .toList();
    for (int i : gaps) {
      int x = column(i);
      int y = row(i);
      if (needed.contains(x, y)) {
        return Optional.of(place(y, x));
      }
      if (kept.contains(x, y)) {
        boolean across = beyondX.applyAsDouble(i) > beyondY.applyAsDouble(i);
        kept =
            new Envelope(
                across && x < needed.getMinX() ? x + 1 : kept.getMinX(),
                across && x > needed.getMaxX() ? x - 1 : kept.getMaxX(),
                !across && y < needed.getMinY() ? y + 1 : kept.getMinY(),
                !across && y > needed.getMaxY() ? y - 1 : kept.getMaxY());
      }
    }
    return Optional.empty();
  }

  Terrain terrain() {
    int width = (int) kept.getWidth() + 1;
    short[] cut = new short[width * ((int) kept.getHeight() + 1)];
    int corner = ((int) kept.getMinY() - firstRow) * columns + (int) kept.getMinX() - firstColumn;
    for (int row = 0; row * width < cut.length; row++) {
      System.arraycopy(heights, corner + row * columns, cut, row * width, width);
    }
    return new Terrain(place(kept.getMinY(), kept.getMinX()), postsPerDegree, width, cut);
  }
}
