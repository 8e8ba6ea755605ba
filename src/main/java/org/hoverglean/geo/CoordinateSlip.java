package org.hoverglean.geo;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;

/** The usual ways in which a position is written wrongly, and ends up far from where it belongs. */
public enum CoordinateSlip {
  SWAPPED("Its latitude and longitude are swapped"),
  LONGITUDE_SIGN("Its longitude has the wrong sign"),
  LATITUDE_SIGN("Its latitude has the wrong sign"),
  BOTH_SIGNS("Its latitude and longitude have the wrong signs");

  private final String description;

  CoordinateSlip(String description) {
    this.description = description;
  }

  /** Where a position would be without this slip, if that is a place on earth. */
  public Optional<LatLon> undo(LatLon written) {
    double lat =
        this == SWAPPED ? written.lon() : this == LONGITUDE_SIGN ? written.lat() : -written.lat();
    double lon =
        this == SWAPPED ? written.lat() : this == LATITUDE_SIGN ? written.lon() : -written.lon();
    return LatLon.isValid(lat, lon) ? Optional.of(new LatLon(lat, lon)) : Optional.empty();
  }

  /** A sentence on the first slip that explains a position. */
  public static Optional<String> cure(Predicate<CoordinateSlip> explains) {
    return Arrays.stream(values())
        .filter(explains)
        .findFirst()
        .map(slip -> slip.description + ": correct that.");
  }
}
