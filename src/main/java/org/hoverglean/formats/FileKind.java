package org.hoverglean.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hoverglean.Text.format;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.hoverglean.BadInputException;

/**
 * What a file is, by its first bytes. Most kinds are known only so that a refusal can name them.
 */
public enum FileKind {
  ZIP("a zip archive", "PK[\\x03\\x05][\\x04\\x06]"),
  SHAPEFILE("a shapefile", "\\x00\\x00\\x27\\x0A"),
  GEOPACKAGE("a GeoPackage", "SQLite format 3\\x00.{52}GP"),
  SQLITE("an SQLite database", "SQLite format 3\\x00"),
  TIFF("a TIFF raster", "II[*+]\\x00|MM\\x00[*+]"),
  OLD_OFFICE("an old Excel or Word file, or one with a password", "\\xD0\\xCF\\x11\\xE0"),
  PDF("a PDF document", "%PDF-"),
  PICTURE("a picture", "\\x89PNG|\\xFF\\xD8\\xFF|GIF8[79]a|RIFF.{4}WEBP|.{4}ftyphei|.{4}jP  "),
  OTHER_ARCHIVE("a 7z, RAR, gzip or tar archive", "7z\\xBC\\xAF|Rar!\\x1A|\\x1F\\x8B|.{257}ustar"),
  DRAWING("an AutoCAD drawing", "AC10\\d\\d|\\s*(999\\s[^\\n]*\\n\\s*)?0\\s+SECTION\\s"),
  POINT_CLOUD("a LAS point cloud", "LASF"),
  FLATGEOBUF("a FlatGeobuf file", "fgb\\x03"),
  PARQUET("a Parquet table", "PAR1"),
  GARMIN_FIT("a Garmin FIT file", ".{8}\\.FIT"),
  ERDAS("an ERDAS raster", "EHFA_HEADER"),
  FLIGHT_LOG("a flight log", "ULog\\x01|\\xA3\\x95\\x80"),
  ASCII_GRID("an ESRI ASCII grid", "(?i)\\s*ncols\\s+\\d"),
  MAPINFO("a MapInfo file", "(?i)!table\\s|version\\s+\\d+\\s+charset\\s"),
  WEB_PAGE("a web page, perhaps from a failed download", "(?i)\\s*<(!doctype )?html"),
  EMPTY("empty", "[\\s\\h]*\\z"),
  GML("a GML document", "\\s*<(?!.*<(kml|gpx)).*opengis\\.net/gml"),
  XML("an XML document", "\\s*<"),
  JSON("a JSON document", "\\s*\\{"),
  WAYPOINTS("a Mission Planner waypoint or fence file", "\\s*QGC WPL"),
  TEXT("a table or other text", "[^\\x01-\\x08]*\\z"),
  BINARY("binary data of an unknown kind", "");

  private static final int LOOKED_AT = 4096;

  private final String description;
  private final Pattern start;

  FileKind(String description, String start) {
    this.description = description;
    this.start = Pattern.compile(start, Pattern.DOTALL);
  }

  public static FileKind of(byte[] content) {
    byte[] head = Arrays.copyOf(content, Math.min(content.length, LOOKED_AT));
    String raw = new String(head, ISO_8859_1);
    String text = TextFiles.decode(head);
    return Arrays.stream(values())
        .filter(kind -> kind != EMPTY || content.length <= LOOKED_AT)
        .filter(kind -> kind.start.matcher(kind.compareTo(ASCII_GRID) < 0 ? raw : text).lookingAt())
        .findFirst()
        .orElseThrow();
  }

  /** Without reading more than its start. */
  public static FileKind of(Path file) {
    return of(TextFiles.start(file, LOOKED_AT + 1));
  }

  /** That a file of this kind is not what is wanted, such as {@code terrain}. */
  public BadInputException refusal(String file, String wanted, String cure) {
    return this == EMPTY
        ? new BadInputException(
            file + " is empty.", "Check that it is the right file, and save or export it again.")
        : new BadInputException(
            format("%s is %s, which hoverglean does not read as %s.", file, description, wanted),
            cure);
  }
}
