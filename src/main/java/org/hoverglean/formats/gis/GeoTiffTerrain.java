package org.hoverglean.formats.gis;

import static org.hoverglean.Text.format;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import mil.nga.tiff.FieldTagType;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.Quantity;
import org.hoverglean.formats.crs.Crs;
import org.hoverglean.formats.crs.MapPlane;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.Point;
import org.hoverglean.geo.Terrain;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.NoninvertibleTransformationException;

/** A model of the ground in a GeoTIFF, in degrees or on any grid that {@link Crs} knows. */
final class GeoTiffTerrain implements HeightSource {
  private static final int MODEL_TYPE = 1024;
  private static final int RASTER_TYPE = 1025;
  private static final int GEODETIC_CRS = 2048;
  private static final int PROJECTED_CRS = 3072;
  private static final int PROJECTION = 3074;
  private static final int VERTICAL_CRS = 4096;
  private static final int VERTICAL_UNITS = 4099;
  private static final int USER_DEFINED = 32767;
  private static final double FOOT = 0.3048;

  /** EPSG's codes for the metre, the foot and the US survey foot. */
  private static final Map<Integer, Double> UNITS =
      Map.of(9001, 1.0, 9002, FOOT, 9003, 1200.0 / 3937);

  /** The codes for heights in feet: NGVD29, Poolbeg, NAVD88 and mean sea level. */
  private static final Set<Integer> HEIGHTS_IN_FEET = Set.of(5702, 5754, 6360, 8050, 8052, 8228);

  private final TiffFile file;
  private final TiffBand band;
  private final Map<Integer, Integer> keys = new HashMap<>();
  private final Crs crs;
  private final AffineTransformation toPixels;
  private final double noData;
  private final double scale;
  private final double offsetM;

  GeoTiffTerrain(TiffFile file, ImportContext context) {
    this.file = file;
    band = new TiffBand(file);
    double[] directory = file.numbers(FieldTagType.GeoKeyDirectory);
    for (int at = 4; at + 3 < directory.length; at += 4) {
      if (directory[at + 1] == 0) {
        keys.put((int) directory[at], (int) directory[at + 3]);
      }
    }
    toPixels = toPixels();
    crs = context.using(crs(context), file.name);
    noData = number(file.text(FieldTagType.GDAL_NODATA), Double.NaN);
    double unit = metresPerUnit();
    scale = unit * number(metadata("scale"), 1);
    offsetM = unit * number(metadata("offset"), 0);
  }

  private static double number(String text, double otherwise) {
    return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
        ? Double.parseDouble(text)
        : otherwise;
  }

  private String metadata(String role) {
    return Pattern.compile("role=\"" + role + "\"[^>]{0,100}>([^<]*)<")
        .matcher(file.text(FieldTagType.GDAL_METADATA))
        .results()
        .map(found -> found.group(1).strip())
        .findFirst()
        .orElse("");
  }

  /** To columns and rows that are whole numbers at the pixels' centres. */
  private AffineTransformation toPixels() {
    double[] size = file.numbers(FieldTagType.ModelPixelScale);
    double[] tie = file.numbers(FieldTagType.ModelTiepoint);
    double[] matrix = file.numbers(FieldTagType.ModelTransformation);
    if (matrix.length < 16 && (size.length < 2 || tie.length < 6)) {
      throw new BadInputException(
          file.name + " is a TIFF that does not say where it lies.", "Export it as a GeoTIFF.");
    }
    AffineTransformation toModel =
        matrix.length >= 16
            ? new AffineTransformation(
                matrix[0], matrix[1], matrix[3], matrix[4], matrix[5], matrix[7])
            : new AffineTransformation(
                size[0], 0, tie[3] - tie[0] * size[0], 0, -size[1], tie[4] + tie[1] * size[1]);
    double centre = keys.getOrDefault(RASTER_TYPE, 1) == 2 ? 0 : 0.5;
    try {
      return toModel.getInverse().translate(-centre, -centre);
    } catch (NoninvertibleTransformationException e) {
      throw file.damaged();
    }
  }

  private Crs crs(ImportContext context) {
    boolean projected = keys.getOrDefault(MODEL_TYPE, 0) == 1 || keys.containsKey(PROJECTED_CRS);
    int code = keys.getOrDefault(projected ? PROJECTED_CRS : GEODETIC_CRS, USER_DEFINED);
    int utm = keys.getOrDefault(PROJECTION, 0) - 16_000;
    String citation = file.text(FieldTagType.GeoAsciiParams);
    try {
      if (code != USER_DEFINED && code != 0) {
        return Crs.named("EPSG:" + code);
      }
      if (citation.contains("PROJCS[") || citation.contains("GEOGCS[")) {
        return Crs.ofWkt(citation.replaceFirst("(?s).*?((PROJCS|GEOGCS)\\[[^|]*).*", "$1"));
      }
      // WGS 84, ETRS89 or NAD83, with a UTM zone that is given apart.
      if (utm > 0
          && utm <= 160
          && Set.of(4326, 4258, 4269).contains(keys.getOrDefault(GEODETIC_CRS, 0))) {
        return Crs.named("EPSG:" + (32_600 + utm));
      }
      context
          .notes()
          .add(file.name, "It names no system by a code, and is taken to be in the mission's crs.");
      return context
          .crs()
          .orElseThrow(
              () ->
                  new BadInputException(
                      "It names no coordinate system by an EPSG code.",
                      ImportContext.NAME_THE_GRID));
    } catch (BadInputException e) {
      throw e.at(file.name);
    }
  }

  /** A grid in feet may have its heights in feet or in metres, and must say which. */
  private double metresPerUnit() {
    String named = metadata("unittype").toLowerCase(Locale.ROOT);
    Double coded = UNITS.get(keys.getOrDefault(VERTICAL_UNITS, 0));
    if (!named.isEmpty()) {
      try {
        return named.matches(".*(foot|feet|ft).*")
            ? FOOT
            : Quantity.LENGTH.parse("1 " + named, "Its unit");
      } catch (BadInputException e) {
        throw new BadInputException(
            format("%s has values in %s, which are not heights.", file.name, Text.quote(named)),
            "Check that it is the right file.");
      }
    }
    if (coded != null || keys.containsKey(VERTICAL_CRS)) {
      return coded != null ? coded : HEIGHTS_IN_FEET.contains(keys.get(VERTICAL_CRS)) ? FOOT : 1;
    }
    if (crs.isProjected()
        && crs.plane().map(MapPlane.Projected::metresPerUnit).orElseGet(() -> metresAlong(1, 0))
            < 0.5) {
      throw new BadInputException(
          file.name
              + " lies on a grid in feet, and does not say whether its heights are feet or metres.",
          "Give its band a unit, as with gdal_edit -units ft.");
    }
    return 1;
  }

  /** The length on the ground of a step in the file's coordinates, at its middle. */
  private double metresAlong(double x, double y) {
    try {
      Coordinate middle =
          toPixels
              .getInverse()
              .transform(new Coordinate(band.width / 2.0, band.height / 2.0), new Coordinate());
      return crs.position(middle.x, middle.y).distanceTo(crs.position(middle.x + x, middle.y + y));
    } catch (NoninvertibleTransformationException e) {
      throw file.damaged();
    }
  }

  @Override
  public int postsPerDegree() {
    double[] matrix = toPixels.getMatrixEntries();
    double rowM = metresAlong(0, 1 / Math.hypot(matrix[3], matrix[4]));
    // A model whose rows are SRTM's own loses nothing on that grid.
    return !crs.isProjected() && rowM > 25 ? 3600 : 10_800;
  }

  @Override
  public double heightM(double lat, double lon) {
    if (Math.abs(lat) > 90) {
      return OUTSIDE;
    }
    Point place = crs.coordinates(new LatLon(lat, Math.IEEEremainder(lon, 360)));
    Coordinate pixel = toPixels.transform(new Coordinate(place.x(), place.y()), new Coordinate());
    // Tiles meet at their pixels' edges.
    if (!(pixel.x > -0.51
        && pixel.x < band.width - 0.49
        && pixel.y > -0.51
        && pixel.y < band.height - 0.49)) {
      return OUTSIDE;
    }
    double x = Math.max(0, Math.min(band.width - 1, pixel.x));
    double y = Math.max(0, Math.min(band.height - 1, pixel.y));
    double sum = 0;
    for (int corner = 0; corner < 4; corner++) {
      int column = (int) x + corner % 2;
      int row = (int) y + corner / 2;
      double height = pixel(Math.min(column, band.width - 1), Math.min(row, band.height - 1));
      // Blending would hide the edge of a gap, or of zeros that fill one.
      if (!Terrain.isOnEarth(height) || height == 0) {
        return pixel((int) Math.round(x), (int) Math.round(y));
      }
      sum += height * (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
    }
    return sum;
  }

  private double pixel(int column, int row) {
    double value = band.at(column, row);
    return (float) value == (float) noData || Double.isInfinite(value)
        ? Double.NaN
        : value * scale + offsetM;
  }
}
