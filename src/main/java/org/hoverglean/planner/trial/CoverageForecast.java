package org.hoverglean.planner.trial;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.Point;
import org.hoverglean.geo.PointGrid;
import org.hoverglean.kriging.LocalKriging;
import org.hoverglean.mission.Goal;
import org.hoverglean.plan.Plan;
import org.locationtech.jts.geom.Envelope;

/**
 * What a plan is expected to give at each place, on a square grid over the field: the map's mean
 * error for that goal, and otherwise the chance that a sensor there is heard.
 *
 * @param places the middles of the squares that touch the field
 * @param values for each; not a number where no sensor ever lay
 */
// The array is only ever read, never compared.
@SuppressWarnings("ArrayRecordComponent")
public record CoverageForecast(
    boolean isError, double spacingM, List<Point> places, double[] values) {
  private static final int SQUARES = 1000;
  private static final int MOST_BOX_SQUARES = 40_000;
  private static final int MAP_FLIGHTS = 36;
  private static final int SEED = 3000;

  /** Empty for a plan that is too long to try. */
  public static Optional<CoverageForecast> of(Plan plan) {
    if (TrialRunner.slots(plan) > 2 * TrialRunner.MAX_SLOTS) {
      return Optional.empty();
    }
    Field field = plan.mission().field();
    double spacing =
        Math.sqrt(Math.max(field.areaM2() / SQUARES, field.bounds().getArea() / MOST_BOX_SQUARES));
    List<Point> places = squares(field, spacing);
    TrialRunner trials = new TrialRunner(new SensorSampler(plan.mission()), plan);
    int flights = Math.max(2, trials.flightsFor(plan) / 6);
    if (plan.mission().goal() instanceof Goal.Mse goal) {
      LocalKriging kriging = new LocalKriging(goal.covariance());
      int few = Math.min(MAP_FLIGHTS, flights);
      double[] sums =
          sum(
              few,
              number -> errors(kriging, trials.quick(plan, SEED, number).heardPlaces(), places));
      return Optional.of(
          new CoverageForecast(
              true, spacing, places, Arrays.stream(sums).map(sum -> sum / few).toArray()));
    }
    PointGrid grid = PointGrid.of(places);
    double[] counts =
        sum(flights, number -> counts(trials.quick(plan, SEED, number), grid, spacing));
    double[] shares =
        IntStream.range(0, places.size())
            .mapToDouble(i -> counts[2 * i] / counts[2 * i + 1])
            .toArray();
    return Optional.of(new CoverageForecast(false, spacing, places, shares));
  }

  private static List<Point> squares(Field field, double spacing) {
    Envelope bounds = field.bounds();
    Set<Point> squares = new LinkedHashSet<>();
    for (Point p :
        Stream.concat(
                ErrorCheckpoints.grid(field, spacing).stream(),
                ErrorCheckpoints.alongBoundary(field, spacing / 3).stream())
            .toList()) {
      squares.add(
          new Point(
              middle(p.x(), bounds.getMinX(), spacing), middle(p.y(), bounds.getMinY(), spacing)));
    }
    return List.copyOf(squares);
  }

  private static double middle(double value, double origin, double spacing) {
    return origin + (Math.floor((value - origin) / spacing) + 0.5) * spacing;
  }

  /** In order, so that the cores change nothing. */
  private static double[] sum(int flights, IntFunction<double[]> flight) {
    List<double[]> all = IntStream.range(0, flights).parallel().mapToObj(flight).toList();
    double[] sums = new double[all.get(0).length];
    all.forEach(values -> Arrays.setAll(sums, i -> sums[i] + values[i]));
    return sums;
  }

  private static double[] errors(LocalKriging kriging, PointGrid heard, List<Point> places) {
    return places.stream()
        .mapToDouble(place -> kriging.error(heard, place.x(), place.y()))
        .toArray();
  }

  /** For each square in turn, the sensors heard near it and all those near it. */
  private static double[] counts(TrialResult flight, PointGrid squares, double spacing) {
    PointGrid heard = flight.heardPlaces();
    double[] counts = new double[2 * squares.size()];
    for (int i = 0; i < squares.size(); i++) {
      counts[2 * i] = heard.within(squares.x(i), squares.y(i), spacing).length;
      counts[2 * i + 1] = flight.sensors().within(squares.x(i), squares.y(i), spacing).length;
    }
    return counts;
  }
}
