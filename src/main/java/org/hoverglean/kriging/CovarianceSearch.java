package org.hoverglean.kriging;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.hoverglean.Text;
import org.hoverglean.geo.Point;
import org.hoverglean.kriging.CovarianceFit.Interval;

/**
 * Finds the Matérn covariance and nugget of greatest {@link Likelihood}.
 *
 * <p>The smoothness is chosen from a ladder, and leaves the paper's 0.5 only as far as is clearly
 * better. At each rung a simplex searches two logarithms that hardly depend on each other: the
 * <i>reach</i>, range × √(8ν), where the correlation is about 0.13; and the <i>noise</i>, as a
 * share of how much the field differs between neighbours. The intervals come from the profile
 * likelihood.
 */
public final class CovarianceSearch {
  public static final int LEAST_PLACES = 5;

  private static final int LEAST_PLACES_TO_TELL = 20;
  private static final double USUAL_SMOOTHNESS = 0.5;
  private static final double[][] LADDERS = {{0.75, 1, 1.5, 2.5, 5}, {0.25}};

  /** In deviance: the price of a parameter (Akaike), and χ² at 95 % for one and for two. */
  private static final double PRICE = 2;

  private static final double ONE_AT_95 = 3.84;
  private static final double TWO_AT_95 = 5.99;
  private static final double TOLERANCE = 0.002;

  private static final double MOST_REACH_IN_WIDTHS = 10;
  private static final double MOST_NOISE_SHARE = 1e4;
  private static final double[] NOISE_STARTS = {-6, -2, 0, 2, 5, 9};
  private static final int REACH_STARTS = 5;
  private static final int MOST_STEPS = 100;
  private static final int SPACING_SAMPLE = 501;

  private record Trial(
      CorrelationTable table,
      double reach,
      double noise,
      Matern covariance,
      double nugget,
      int freedom,
      double deviance) {}

  private static final Comparator<Trial> BEST = Comparator.comparingDouble(Trial::deviance);

  private final SamplePoints places;
  private final OptionalDouble givenNugget;
  private final Likelihood likelihood;
  private final double spacingM;
  private final double leastReach;
  private final double mostReach;

  private CovarianceSearch(SamplePoints places, OptionalDouble givenNugget) {
    this.places = places;
    this.givenNugget = givenNugget;
    likelihood = new Likelihood(places);
    List<Point> points = places.points();
    double[] gaps =
        points.stream()
            .limit(SPACING_SAMPLE)
            .mapToDouble(point -> point.distanceTo(points.get(places.tree().nearest(point, 2)[1])))
            .sorted()
            .toArray();
    spacingM = gaps[gaps.length / 2];
    leastReach = StrictMath.log(spacingM);
    mostReach = StrictMath.log(MOST_REACH_IN_WIDTHS * places.tree().bounds().getDiameter());
  }

  /**
   * Fits whatever is not given. Empty when there are fewer than {@link #LEAST_PLACES} places, or
   * all have one value.
   */
  public static Optional<CovarianceFit> fit(
      SamplePoints places, OptionalDouble smoothness, OptionalDouble nugget) {
    return places.size() < LEAST_PLACES || !places.vary()
        ? Optional.empty()
        : Optional.of(new CovarianceSearch(places, nugget).fit(smoothness));
  }

  /** The nugget that goes with a known covariance: 0 unless the readings clearly show noise. */
  public static double nugget(SamplePoints places, Matern covariance) {
    if (places.size() < LEAST_PLACES || !places.vary()) {
      return places.nugget(0);
    }
    Likelihood likelihood = new Likelihood(places);
    CorrelationTable table = new CorrelationTable(covariance.smoothness());
    DoubleFunction<Likelihood.Terms> terms =
        share -> likelihood.of(table, covariance.rangeM(), share);
    DoubleFunction<Double> held = share -> terms.apply(share).deviance(covariance.variance());
    DoubleFunction<Double> freed = share -> terms.apply(share).leastDeviance();
    double heldShare = noiseShare(held);
    double freedShare = noiseShare(freed);
    // A variance that was given far too small must not pass for noise, and flatten the map.
    boolean misjudged = held.apply(heldShare) - freed.apply(freedShare) > TWO_AT_95;
    return places.nugget((misjudged ? freedShare : heldShare) * covariance.variance());
  }

  private static double noiseShare(DoubleFunction<Double> deviance) {
    double share =
        StrictMath.exp(
            least(
                log -> deviance.apply(StrictMath.exp(log)),
                StrictMath.log(Cholesky.LEAST_JITTER),
                StrictMath.log(MOST_NOISE_SHARE)));
    return deviance.apply(0) - deviance.apply(share) > TWO_AT_95 ? share : 0;
  }

  private static double least(DoubleFunction<Double> function, double from, double to) {
    return new BrentOptimizer(1e-6, 0.05)
        .optimize(
            MaxEval.unlimited(),
            new UnivariateObjectiveFunction(function::apply),
            GoalType.MINIMIZE,
            new SearchInterval(from, to))
        .getPoint();
  }

  private CovarianceFit fit(OptionalDouble givenSmoothness) {
    double[] reaches =
        DoubleStream.iterate(0.5, i -> i + 1)
            .limit(REACH_STARTS)
            .map(i -> leastReach + (mostReach - leastReach) * i / REACH_STARTS)
            .toArray();
    Trial usual = best(givenSmoothness.orElse(USUAL_SMOOTHNESS), reaches);
    List<Trial> rungs = new ArrayList<>(List.of(usual));
    Trial top = usual;
    if (givenSmoothness.isEmpty() && places.size() >= LEAST_PLACES_TO_TELL) {
      for (double[] ladder : LADDERS) {
        Trial last = usual;
        for (int i = 0; i < ladder.length && last.deviance() < top.deviance() + ONE_AT_95; i++) {
          last = best(ladder[i], last.reach(), last.reach() - 1);
          rungs.add(last);
          top = last.deviance() < top.deviance() ? last : top;
        }
      }
    }
    // Rungs are in the order climbed. Too smooth a choice would understate the map's error.
    double acceptable = top.deviance() + PRICE;
    Trial chosen = rungs.stream().filter(r -> r.deviance() <= acceptable).findFirst().orElse(top);
    Interval smoothness = only(chosen.covariance().smoothness());
    for (Trial rung : rungs) {
      if (rung.deviance() < top.deviance() + ONE_AT_95) {
        smoothness = smoothness.including(rung.covariance().smoothness());
      }
    }
    return describe(chosen, smoothness);
  }

  private static Interval only(double value) {
    return new Interval(value, value);
  }

  private Trial best(double smoothness, double... reaches) {
    CorrelationTable table = new CorrelationTable(smoothness);
    Trial start =
        DoubleStream.of(reaches)
            .boxed()
            .flatMap(at -> DoubleStream.of(NOISE_STARTS).mapToObj(noise -> trial(table, at, noise)))
            .min(BEST)
            .orElseThrow();
    double[] found =
        new SimplexOptimizer(new SimpleValueChecker(0, TOLERANCE, MOST_STEPS))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(
                    at -> {
                      // Past a bound nothing changes, so a penalty leads the simplex back.
                      Trial trial = trial(table, at[0], at[1]);
                      return trial.deviance() + Math.abs(at[0] - trial.reach());
                    }),
                GoalType.MINIMIZE,
                new InitialGuess(new double[] {start.reach(), start.noise()}),
                new NelderMeadSimplex(new double[] {-0.5, 1}))
            .getPoint();
    return trial(table, found[0], found[1]);
  }

  private Trial trial(CorrelationTable table, double wantedReach, double noise) {
    double reach = Math.max(leastReach, Math.min(mostReach, wantedReach));
    double rangeM = StrictMath.exp(reach) / Math.sqrt(8 * table.smoothness());
    double betweenNeighbours = Math.max(1e-12, 1 - table.at(spacingM * spacingM / rangeM / rangeM));
    double share =
        givenNugget.orElse(1) == 0
            ? 0
            : Math.min(
                MOST_NOISE_SHARE,
                Cholesky.LEAST_JITTER + StrictMath.exp(noise) * betweenNeighbours);
    Likelihood.Terms terms = likelihood.of(table, rangeM, share);
    double variance =
        givenNugget.orElse(0) > 0 ? givenNugget.getAsDouble() / share : terms.bestVariance();
    return new Trial(
        table,
        reach,
        noise,
        new Matern(variance, rangeM, table.smoothness()),
        share * variance,
        terms.freedom(),
        terms.deviance(variance));
  }

  private CovarianceFit describe(Trial best, Interval smoothness) {
    Interval variance = only(best.covariance().variance());
    Interval range = only(best.covariance().rangeM());
    Trial shortest = edge(best, -1);
    Trial longest = edge(best, 1);
    double ownSpread = StrictMath.exp(Math.sqrt(ONE_AT_95 * 2 / best.freedom()));
    for (Trial end : List.of(shortest, longest)) {
      range = range.including(end.covariance().rangeM());
      variance = variance.including(end.covariance().variance());
    }
    return new CovarianceFit(
        best.covariance(),
        givenNugget.orElseGet(() -> places.nugget(needsNoise(best) ? best.nugget() : 0)),
        new Interval(variance.least() / ownSpread, variance.most() * ownSpread),
        range,
        smoothness,
        doubt(best, shortest, longest));
  }

  private boolean needsNoise(Trial best) {
    Trial quiet = trial(best.table(), best.reach(), Double.NEGATIVE_INFINITY);
    return quiet.deviance() > best.deviance() + 10 * TOLERANCE;
  }

  /** Where the profile likelihood of the reach leaves its 95 % interval, or else the bound. */
  private Trial edge(Trial best, int direction) {
    double bound = direction < 0 ? leastReach : mostReach;
    Trial inner = best;
    for (double step = 0.1; direction * (bound - inner.reach()) > 0; step *= 2) {
      Trial outer = profile(inner, best.reach() + direction * step);
      if (outer.deviance() > best.deviance() + ONE_AT_95) {
        // The root of the deviance is nearly straight.
        double near = Math.sqrt(Math.max(0, inner.deviance() - best.deviance()));
        double far = Math.sqrt(outer.deviance() - best.deviance());
        double part = (Math.sqrt(ONE_AT_95) - near) / (far - near);
        return profile(inner, inner.reach() + part * (outer.reach() - inner.reach()));
      }
      inner = outer;
    }
    return inner;
  }

  private Trial profile(Trial near, double reach) {
    double from = Math.max(NOISE_STARTS[0], near.noise());
    double noise = least(at -> trial(near.table(), reach, at).deviance(), from - 4, from + 4);
    return trial(near.table(), reach, noise);
  }

  private Optional<String> doubt(Trial best, Trial shortest, Trial longest) {
    if (places.size() < LEAST_PLACES_TO_TELL) {
      return Optional.of(
          "Fewer than "
              + LEAST_PLACES_TO_TELL
              + " places are too few to determine the covariance.");
    }
    Likelihood.Terms unrelated = likelihood.of(best.table(), spacingM * 1e-9, 0);
    if (unrelated.leastDeviance() < best.deviance() + TWO_AT_95 || shortest.reach() <= leastReach) {
      return Optional.of(
          "The readings do not determine the range: near ones are hardly more alike than far"
              + " ones.");
    }
    // Only rounding stops the range of a plain slope, so its narrow interval tells nothing.
    boolean beyond = StrictMath.exp(shortest.reach()) > 2 * places.tree().bounds().getDiameter();
    return beyond || longest.reach() >= mostReach
        ? Optional.of(
            "The readings do not determine the range or the variance, since the field may stay"
                + " correlated beyond the ground that they cover. The range is at least about "
                + Text.rough(shortest.covariance().rangeM())
                + " m.")
        : Optional.empty();
  }
}
