package org.hoverglean.geo;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.triangulate.polygon.PolygonTriangulator;

/**
 * Draws points uniformly from a field, by triangles, so that thin and scattered fields cost no
 * more.
 */
public final class FieldSampler {
  private final Coordinate[][] triangles;
  private final double[] areaUpTo;

  public FieldSampler(Field field) {
    Geometry mesh = PolygonTriangulator.triangulate(field.shape());
    triangles = new Coordinate[mesh.getNumGeometries()][];
    Arrays.setAll(triangles, i -> mesh.getGeometryN(i).getCoordinates());
    areaUpTo = new double[triangles.length];
    double sum = 0;
    for (int i = 0; i < areaUpTo.length; i++) {
      Coordinate[] corners = triangles[i];
      sum += Triangle.area(corners[0], corners[1], corners[2]);
      areaUpTo[i] = sum;
    }
  }

  public Point next(SplittableRandom random) {
    int found = Arrays.binarySearch(areaUpTo, random.nextDouble(areaUpTo[areaUpTo.length - 1]));
    Coordinate[] corners = triangles[found < 0 ? -found - 1 : found];
    double along = random.nextDouble();
    double baseX = corners[1].x + along * (corners[2].x - corners[1].x);
    double baseY = corners[1].y + along * (corners[2].y - corners[1].y);
    double out = Math.sqrt(random.nextDouble());
    return new Point(
        corners[0].x + out * (baseX - corners[0].x), corners[0].y + out * (baseY - corners[0].y));
  }
}
