package org.hoverglean.analysis.map;

import static org.hoverglean.Text.format;
import static org.hoverglean.Text.rough;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hoverglean.formats.crs.MapPlane;
import org.hoverglean.geo.Field;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.kriging.CovarianceFit;
import org.hoverglean.kriging.CovarianceSearch;
import org.hoverglean.kriging.CrossValidation;
import org.hoverglean.kriging.Estimate;
import org.hoverglean.kriging.Kriging;
import org.hoverglean.kriging.Matern;
import org.hoverglean.kriging.SamplePoints;
import org.locationtech.jts.geom.Envelope;

/** The measured quantity over a field, by ordinary kriging, with its error. */
public final class FieldMap {
  private static final int LEAST_PLACES_IF_GIVEN = 2;

  private static final int REPORT_CELLS = 20_000;
  private static final int MOST_REPORT_CELLS_ALONG = 400;
  private static final double LEAST_SURROUNDINGS_M = 100;

  private final SamplePoints places;
  private final CovarianceModel model;
  private final EstimateGrid grid;
  private final CrossValidation crossValidation;

  FieldMap(
      SamplePoints places,
      CovarianceModel model,
      MapPlane plane,
      List<List<Point>> rings,
      RasterGrid cells) {
    this.places = places;
    this.model = model;

    Kriging kriging = new Kriging(places, model.covariance(), model.nugget());
    grid = new EstimateGrid(kriging, plane, rings, cells);
    crossValidation = kriging.crossValidation().orElseThrow();
  }

  /**
   * A map in the field's frame, sized for a report. Samples far outside the field are taken for
   * faults and left out.
   *
   * @param given used as it is, with a nugget only if the samples clearly show noise
   * @return empty with fewer than five different places, or two if the covariance is given
   */
  public static Optional<FieldMap> of(
      List<MapSample> samples, Field field, Optional<Matern> given) {
    LocalFrame frame = field.frame();
    Envelope bounds = field.bounds();
    double reach = 2 * bounds.getDiameter() + LEAST_SURROUNDINGS_M;
    List<MapSample> near =
        samples.stream().filter(s -> s.position().distanceTo(frame.origin()) <= reach).toList();
    SamplePoints places =
        new SamplePoints(
            near.stream().map(sample -> frame.toLocal(sample.position())).toList(),
            near.stream().mapToDouble(MapSample::value).toArray());
    if (places.size() < leastPlaces(given.isPresent())) {
      return Optional.empty();
    }
    CovarianceModel model =
        given
            .map(
                known ->
                    CovarianceModel.given(places, known, CovarianceSearch.nugget(places, known)))
            .orElseGet(
                () ->
                    CovarianceModel.fitted(places, OptionalDouble.empty(), OptionalDouble.empty()));
    double side =
        Math.max(
            Math.sqrt(field.areaM2() / REPORT_CELLS), bounds.maxExtent() / MOST_REPORT_CELLS_ALONG);
    return Optional.of(
        new FieldMap(
            places,
            model,
            new MapPlane.Local(frame),
            field.rings(side / 100),
            RasterGrid.over(bounds, side)));
  }

  static int leastPlaces(boolean given) {
    return given ? LEAST_PLACES_IF_GIVEN : CovarianceSearch.LEAST_PLACES;
  }

  /** The readings that were used. */
  public SamplePoints places() {
    return places;
  }

  /** The one that was used. Its variance is 0 if none was given and all readings are alike. */
  public Matern covariance() {
    return model.covariance();
  }

  public double nugget() {
    return model.nugget();
  }

  public boolean isGiven() {
    return model.given();
  }

  /** Empty when the readings are too few or all alike. See also {@link CovarianceFit#doubt}. */
  public Optional<CovarianceFit> fitted() {
    return model.fit();
  }

  /** Sentences that give the fit with its uncertainty, or say that the readings cannot tell it. */
  public String fitInWords() {
    if (model.fit().isEmpty()) {
      return places.vary()
          ? "There are too few readings to determine the covariance."
          : "Every place has the same value, so the covariance cannot be determined.";
    }
    CovarianceFit fit = model.fit().get();
    return fit.doubt()
        .orElseGet(
            () ->
                format(
                    "The readings suggest a variance of %s, a range of %s, a smoothness of %s and a"
                        + " nugget of %s. The brackets are rough 95 %% intervals.",
                    within(fit.covariance().variance(), "", fit.variance()),
                    within(fit.covariance().rangeM(), " m", fit.rangeM()),
                    within(fit.covariance().smoothness(), "", fit.smoothness()),
                    rough(fit.nugget())));
  }

  private static String within(double value, String unit, CovarianceFit.Interval interval) {
    return interval.least() == interval.most()
        ? rough(value) + unit
        : format(
            "%s%s (%s to %s)", rough(value), unit, rough(interval.least()), rough(interval.most()));
  }

  public CrossValidation crossValidation() {
    return crossValidation;
  }

  /** The greatest mean squared error in the field, its edge and corners included. */
  public double worstMse() {
    return grid.span(Estimate::mse).getMax();
  }

  public double meanMse() {
    return grid.meanMse();
  }

  public EstimateGrid grid() {
    return grid;
  }
}
