package org.hoverglean.formats.gis;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hoverglean.Text.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipFile;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.FileKind;
import org.hoverglean.formats.InputFile;
import org.hoverglean.formats.ZipArchive;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.geo.Terrain;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/** The ground around a mission, from SRTM tiles and GeoTIFFs: loose, zipped, or in folders. */
public final class TerrainFiles {
  static final int MAX_POSTS = 4_000_000;

  private static final int MAX_FILES = 2000;
  private static final int MAX_ZIP_MEGABYTES = 100;
  private static final int SRTM1 = 3600;

  /** With more, a fine model is read at the spacing of SRTM1, so that the plan stays small. */
  private static final int MOST_FINE_POSTS = 400_000;

  /** Room for detours, pads and hovers outside the field. */
  private static final double MARGIN_M = 600;

  private static final double METRES_PER_DEGREE = 111_000;

  /** The masks, errors and counts that come with Copernicus, ASTER and ALOS, and are no heights. */
  private static final String COMPANIONS =
      "(?i).*_(EDM|FLM|HEM|WBM|NUM|MSK|STK|QL|QL_\\w+)\\.tiff?";

  private final List<HeightSource> sources = new ArrayList<>();
  private final ImportContext context;

  private TerrainFiles(ImportContext context) {
    this.context = context;
  }

  /** Where files overlap, the first that has a height gives it. */
  public static Terrain read(List<Path> paths, List<LatLon> places, ImportContext context) {
    TerrainFiles reader = new TerrainFiles(context);
    paths.forEach(reader::add);
    Terrain terrain = reader.crop(places, paths.size() == 1 ? paths.get(0).toString() : "terrain");
    requirePlausible(terrain, places);
    return terrain;
  }

  private void add(Path path) {
    String[] names = path.toFile().list();
    if (names == null) {
      addFile(path, /* inFolder= */ false);
      return;
    }
    List<String> files =
        Arrays.stream(names)
            .sorted()
            .filter(
                name ->
                    !name.startsWith("._")
                        && (name.matches("(?i).*\\.tiff?") || SrtmTile.isNamed(name)))
            .toList();
    if (files.size() > MAX_FILES && files.stream().anyMatch(name -> !SrtmTile.isNamed(name))) {
      throw new BadInputException(
          format("%s has over %d terrain files.", path, MAX_FILES),
          "List only the files around the field.");
    }
    if (files.isEmpty()) {
      throw holdsNone(path.toString());
    }
    files.stream()
        .filter(name -> holdsHeights(path + "/" + name))
        .forEach(name -> addFile(path.resolve(name), /* inFolder= */ true));
  }

  private boolean holdsHeights(String name) {
    if (name.matches(COMPANIONS)) {
      context
          .notes()
          .add(name, "By its name it is a mask or a measure of quality, and is not read.");
    }
    return !name.matches(COMPANIONS);
  }

  private static BadInputException holdsNone(String name) {
    return new BadInputException(
        name + " has no GeoTIFF and no SRTM tile.", "Check that it is the right one.");
  }

  private void addFile(Path path, boolean inFolder) {
    String name = path.toString();
    // A zip of GeoTIFFs may have such a name too. A folder's tiles are too many to look into.
    if (SrtmTile.isNamed(name) && (inFolder || !holdsGeoTiffs(path))) {
      sources.add(SrtmTile.named(name, () -> InputFile.read(path, SrtmTile.MAX_MEGABYTES)));
      return;
    }
    FileKind kind = FileKind.of(path);
    if (kind == FileKind.TIFF) {
      sources.add(new GeoTiffTerrain(TiffFile.at(path), context));
    } else if (kind == FileKind.ZIP) {
      addZipped(new ZipArchive(InputFile.read(path, MAX_ZIP_MEGABYTES), MAX_ZIP_MEGABYTES / 2));
    } else if (name.matches("(?i).*\\.hgt")) {
      throw new BadInputException(
          path + " is not named as an SRTM tile.",
          "Its name gives its place, such as N47E008.hgt or S36E149.hgt.zip.");
    } else {
      throw kind.refusal(name, "terrain", "Give a GeoTIFF of heights, or SRTM .hgt tiles.");
    }
  }

  private static boolean holdsGeoTiffs(Path path) {
    try (ZipFile zip = new ZipFile(path.toFile(), ISO_8859_1)) {
      return zip.stream().anyMatch(entry -> entry.getName().matches("(?i).*\\.tiff?"))
          && zip.stream().noneMatch(entry -> entry.getName().matches("(?i).*\\.hgt"));
    } catch (IOException e) {
      // Reading it as a tile tells what is wrong, if the mission needs it.
      return false;
    }
  }

  private void addZipped(ZipArchive zip) {
    int before = sources.size();
    zip.names(".*\\.hgt").stream()
        .filter(SrtmTile::isNamed)
        .forEach(name -> sources.add(SrtmTile.named(name, () -> zip.file(name))));
    zip.names(".*\\.tiff?").stream()
        .filter(name -> holdsHeights(zip.name() + "/" + name))
        .forEach(name -> sources.add(new GeoTiffTerrain(TiffFile.of(zip.file(name)), context)));
    if (sources.size() == before) {
      throw holdsNone(zip.name());
    }
  }

  private double heightM(double lat, double lon) {
    double result = HeightSource.OUTSIDE;
    for (HeightSource source : sources) {
      double height = source.heightM(lat, lon);
      if (Terrain.isOnEarth(height)) {
        return height;
      }
      result = height == HeightSource.OUTSIDE ? result : Double.NaN;
    }
    return result;
  }

  private int postsAt(LatLon place) {
    return sources.stream()
        .filter(source -> source.heightM(place.lat(), place.lon()) != HeightSource.OUTSIDE)
        .findFirst()
        .orElseThrow(() -> missing(place))
        .postsPerDegree();
  }

  private BadInputException missing(LatLon place) {
    return new BadInputException(
        sources.stream().allMatch(SrtmTile.class::isInstance)
            ? "The terrain has no tile " + SrtmTile.nameAt(place) + ", which the mission needs."
            : "The terrain does not cover " + place + ", which the mission needs.",
        "Add it to terrain, as a list or a folder.");
  }

  private Terrain crop(List<LatLon> places, String name) {
    double firstLon = places.get(0).lon();
    Envelope needed = new Envelope();
    places.forEach(
        p ->
            needed.expandToInclude(
                firstLon + Math.IEEEremainder(p.lon() - firstLon, 360), p.lat()));
    double marginLat = MARGIN_M / METRES_PER_DEGREE;
    double meanLat = places.stream().mapToDouble(LatLon::lat).average().orElseThrow();
    Envelope wanted = new Envelope(needed);
    wanted.expandBy(marginLat / Math.max(0.05, Math.cos(Math.toRadians(meanLat))), marginLat);
    int finest = places.stream().mapToInt(this::postsAt).max().orElseThrow();
    int posts =
        wanted.getArea() * finest * finest > MOST_FINE_POSTS ? Math.min(finest, SRTM1) : finest;
    PostGrid grid = new PostGrid(posts, wanted, this::heightM);
    int filled = grid.fillVoids();
    Optional<LatLon> gap = grid.trimTo(needed);
    if (gap.isPresent()) {
      throw heightM(gap.get().lat(), gap.get().lon()) == HeightSource.OUTSIDE
          ? missing(gap.get())
          : new BadInputException(
              "The terrain has a wide gap in its data at " + gap.get() + ".",
              "Use a model without gaps, such as Copernicus or SRTMGL1.");
    }
    if (filled > 0) {
      context
          .notes()
          .add(
              name,
              format(
                  "It has no height, or an impossible one such as -9999, at %s near the field. Each"
                      + " takes the height of its highest neighbour.",
                  Text.count(filled, "grid point")));
    }
    Terrain terrain = grid.terrain();
    if (places.stream().allMatch(place -> terrain.heightM(place) == 0)) {
      context
          .notes()
          .add(
              name,
              "It has the whole field at exactly 0 m, as it would the sea or a gap that was"
                  + " filled.");
    }
    return terrain;
  }

  /** Among the places. The plan's own check looks along the route, which may leave them. */
  private static void requirePlausible(Terrain terrain, List<LatLon> places) {
    LocalFrame frame = LocalFrame.around(places);
    GeometryFactory geometry = new GeometryFactory();
    Geometry hull = geometry.createMultiPointFromCoords(frame.coordinates(places)).convexHull();
    PreparedGeometry inside = PreparedGeometryFactory.prepare(hull);
    Envelope box = hull.getEnvelopeInternal();
    double step =
        terrain.spacingM() * Math.max(0.25, Math.cos(Math.toRadians(frame.origin().lat())));
    List<LatLon> samples = new ArrayList<>(places);
    for (double y = box.getMinY(); y <= box.getMaxY(); y += step) {
      for (double x = box.getMinX(); x <= box.getMaxX(); x += step) {
        LatLon place = frame.toLatLon(new Point(x, y));
        if (terrain.flawAt(place).isPresent()
            && inside.intersects(geometry.createPoint(new Coordinate(x, y)))) {
          samples.add(place);
        }
      }
    }
    samples.stream()
        .flatMap(place -> terrain.flawAt(place).stream())
        .findFirst()
        .ifPresent(
            flaw -> {
              throw new BadInputException(flaw, Terrain.USE_ANOTHER);
            });
  }
}
