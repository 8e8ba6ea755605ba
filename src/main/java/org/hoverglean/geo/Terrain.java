package org.hoverglean.geo;

import static org.hoverglean.Text.format;

import java.util.Optional;
import java.util.Set;

/**
 * The ground's height on a grid of latitude and longitude, joined bilinearly. Beyond the grid, its
 * edge goes on.
 *
 * @param southWest the first post
 * @param postsPerDegree 1200 for SRTM3, 3600 for SRTM1, and more for a finer model
 * @param heightsM above sea level, row by row from the south
 */
// The array is only ever read, never compared.
@SuppressWarnings("ArrayRecordComponent")
public record Terrain(LatLon southWest, int postsPerDegree, int columns, short[] heightsM) {
  public static final String USE_ANOTHER =
      "Use another elevation model, or keep the flight away from a real cliff.";

  /** Below the Dead Sea and above Everest. */
  private static final int LOWEST_M = -500;

  private static final int HIGHEST_M = 9000;
  private static final double METRES_PER_DEGREE = 111_000;

  /** Steeper than 70 degrees, and so high that no field ends in it. */
  private static final double CLIFF_SLOPE = 3;

  private static final int CLIFF_M = 100;
  private static final int STEP_M = 20;

  /** What programs fill a gap with, where that could be a height too. */
  private static final Set<Integer> FILLINGS = Set.of(0, -1, -99, -100, -128, -255, -256);

  public static boolean isOnEarth(double heightM) {
    return heightM >= LOWEST_M && heightM <= HIGHEST_M;
  }

  /** Between its rows. */
  public double spacingM() {
    return METRES_PER_DEGREE / postsPerDegree;
  }

  /** Why the posts around a place cannot be the real ground, if they cannot. */
  public Optional<String> flawAt(LatLon place) {
    int column = (int) Math.max(0, Math.min(columns - 2, column(place)));
    int row = (int) Math.max(0, Math.min(rows() - 2, row(place)));
    for (int corner = 0; corner < 4; corner++) {
      int north = corner / 2;
      int east = corner % 2;
      Optional<String> flaw = flaw(row + north, column + east, 1 - 2 * north, 0);
      flaw = flaw.isPresent() ? flaw : flaw(row + north, column + east, 0, 1 - 2 * east);
      if (flaw.isPresent()) {
        return flaw.map(what -> format("The terrain is not plausible near %s: %s.", place, what));
      }
    }
    return Optional.empty();
  }

  /** Of a post, and of the step from it to its neighbour in a direction. */
  private Optional<String> flaw(int row, int column, int north, int east) {
    int here = post(row, column);
    int next = post(row + north, column + east);
    int fall = here - next;
    if (!isOnEarth(here) || !isOnEarth(next)) {
      return Optional.of("it has a height of " + (isOnEarth(here) ? next : here) + " m");
    }
    boolean abrupt = fall > STEP_M && fall > 3 * Math.abs(here - post(row - north, column - east));
    if (abrupt && FILLINGS.contains(next)) {
      return Optional.of(
          format(
              "the ground falls from %d m to exactly %d between two grid points, which looks like a"
                  + " filled gap",
              here, next));
    }
    return fall > Math.max(CLIFF_M, CLIFF_SLOPE * spacingM())
        ? Optional.of(
            format("the ground falls from %d m to %d m between two grid points", here, next))
        : Optional.empty();
  }

  private int post(int row, int column) {
    return heightsM[
        Math.max(0, Math.min(rows() - 1, row)) * columns
            + Math.max(0, Math.min(columns - 1, column))];
  }

  int rows() {
    return heightsM.length / columns;
  }

  public double heightM(LatLon place) {
    double column = Math.max(0, Math.min(columns - 1.000_001, column(place)));
    double row = Math.max(0, Math.min(rows() - 1.000_001, row(place)));
    int corner = ((int) row) * columns + (int) column;
    double east = column % 1;
    double south = heightsM[corner] + east * (heightsM[corner + 1] - heightsM[corner]);
    double north =
        heightsM[corner + columns]
            + east * (heightsM[corner + columns + 1] - heightsM[corner + columns]);
    return south + (row % 1) * (north - south);
  }

  public boolean covers(LatLon place) {
    return column(place) >= 0
        && column(place) <= columns - 1
        && row(place) >= 0
        && row(place) <= rows() - 1;
  }

  private double column(LatLon place) {
    return Math.IEEEremainder(place.lon() - southWest.lon(), 360) * postsPerDegree;
  }

  private double row(LatLon place) {
    return (place.lat() - southWest.lat()) * postsPerDegree;
  }
}
