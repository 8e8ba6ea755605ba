package org.hoverglean.geo;

import org.locationtech.jts.geom.Coordinate;

/** A place in a {@link LocalFrame}: metres east ({@code x}) and north ({@code y}) of its origin. */
public record Point(double x, double y) {
  public double distanceTo(Point other) {
    double east = x - other.x;
    double north = y - other.y;
    return Math.sqrt(east * east + north * north);
  }

  /** The point a given share of the way to another. */
  public Point towards(Point other, double share) {
    return new Point(x + share * (other.x - x), y + share * (other.y - y));
  }

  /** The point at a distance, in a direction given in radians anticlockwise from east. */
  public Point offset(double distance, double angle) {
    return new Point(x + distance * StrictMath.cos(angle), y + distance * StrictMath.sin(angle));
  }

  /** As JTS has it. */
  public Coordinate coordinate() {
    return new Coordinate(x, y);
  }

  public static Point of(Coordinate coordinate) {
    return new Point(coordinate.x, coordinate.y);
  }
}
