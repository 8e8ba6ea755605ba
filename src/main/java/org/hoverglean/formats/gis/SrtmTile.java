package org.hoverglean.formats.gis;

import static org.hoverglean.Text.format;

import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.hoverglean.BadInputException;
import org.hoverglean.formats.FileKind;
import org.hoverglean.formats.InputFile;
import org.hoverglean.formats.ZipArchive;
import org.hoverglean.geo.LatLon;
import org.jspecify.annotations.Nullable;

/**
 * An SRTM tile: a square degree of 16-bit heights, in rows from the north. Its name gives its
 * place.
 */
final class SrtmTile implements HeightSource {
  static final int MAX_MEGABYTES = 25;

  private static final Pattern NAME =
      Pattern.compile("(?i)(?:.*[/\\\\])?([NS])(\\d\\d)([EW])(\\d\\d\\d)[^/\\\\]*?\\.(hgt|zip)");
  private static final double ON_EDGE = 1e-9;

  private final int south;
  private final int west;
  private final Supplier<InputFile> file;
  private @Nullable ShortBuffer heights;
  private int postsPerDegree;

  private SrtmTile(int south, int west, Supplier<InputFile> file) {
    this.south = south;
    this.west = west;
    this.file = file;
  }

  static boolean isNamed(String name) {
    return NAME.matcher(name).matches();
  }

  /** The file is read only once a height is asked of it. */
  static SrtmTile named(String name, Supplier<InputFile> file) {
    MatchResult parts = NAME.matcher(name).results().findFirst().orElseThrow();
    return new SrtmTile(
        (parts.group(1).equalsIgnoreCase("S") ? -1 : 1) * Integer.parseInt(parts.group(2)),
        (parts.group(3).equalsIgnoreCase("W") ? -1 : 1) * Integer.parseInt(parts.group(4)),
        file);
  }

  static String nameAt(LatLon place) {
    int lat = (int) Math.floor(place.lat());
    int lon = (int) Math.floor(place.lon());
    return format(
        "%s%02d%s%03d.hgt", lat < 0 ? "S" : "N", Math.abs(lat), lon < 0 ? "W" : "E", Math.abs(lon));
  }

  @Override
  public double heightM(double lat, double lon) {
    double north = lat - south;
    double east = Math.IEEEremainder(lon - west, 360);
    if (Math.min(north, east) < -ON_EDGE || Math.max(north, east) > 1 + ON_EDGE) {
      return OUTSIDE;
    }
    if (heights == null) {
      heights = load();
    }
    int row = postsPerDegree - (int) Math.round(north * postsPerDegree);
    return heights.get(row * (postsPerDegree + 1) + (int) Math.round(east * postsPerDegree));
  }

  private ShortBuffer load() {
    InputFile tile = file.get();
    if (tile.kind() == FileKind.ZIP) {
      ZipArchive zip = new ZipArchive(tile, MAX_MEGABYTES);
      tile = zip.names(".*\\.hgt").stream().findFirst().map(zip::file).orElse(tile);
    }
    for (int posts : new int[] {1200, 3600}) {
      if (tile.bytes().length == 2 * (posts + 1) * (posts + 1)) {
        postsPerDegree = posts;
        return ByteBuffer.wrap(tile.bytes()).asShortBuffer();
      }
    }
    throw new BadInputException(
        tile.name() + " is not an SRTM tile of 1201 or 3601 samples a side.", "Download it again.");
  }

  @Override
  public int postsPerDegree() {
    return postsPerDegree;
  }
}
