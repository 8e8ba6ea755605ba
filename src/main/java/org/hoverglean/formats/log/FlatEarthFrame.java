package org.hoverglean.formats.log;

import org.hoverglean.geo.LatLon;

/**
 * Metres east and north of a point, on a sphere laid flat there. It is true to 1 % nearby, and so
 * much cheaper than a {@code LocalFrame} that every position of a log can afford it.
 */
final class FlatEarthFrame {
  private static final double METRES_PER_DEGREE = 111_200;

  private final LatLon origin;
  private final double metresPerDegreeEast;

  FlatEarthFrame(LatLon origin) {
    this.origin = origin;
    metresPerDegreeEast = METRES_PER_DEGREE * Math.cos(Math.toRadians(origin.lat()));
  }

  static double distance(LatLon from, LatLon to) {
    FlatEarthFrame frame = new FlatEarthFrame(from);
    return length(frame.east(to), frame.north(to));
  }

  /** Most pairs are so near that the cosine of the latitude is not needed. */
  static boolean isWithin(LatLon from, LatLon to, double metres) {
    double degrees = Math.abs(to.lat() - from.lat()) + Math.abs(to.lon() - from.lon());
    return degrees * METRES_PER_DEGREE < metres || distance(from, to) <= metres;
  }

  static double length(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }

  double east(LatLon position) {
    return wrapped(position.lon() - origin.lon()) * metresPerDegreeEast;
  }

  double north(LatLon position) {
    return (position.lat() - origin.lat()) * METRES_PER_DEGREE;
  }

  LatLon at(double east, double north) {
    return new LatLon(
        Math.max(-90, Math.min(90, origin.lat() + north / METRES_PER_DEGREE)),
        wrapped(origin.lon() + east / metresPerDegreeEast));
  }

  private static double wrapped(double degrees) {
    return Math.abs(degrees) <= 180 ? degrees : Math.IEEEremainder(degrees, 360);
  }
}
