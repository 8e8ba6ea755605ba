package org.hoverglean.formats.gis;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.SqliteFile;
import org.sqlite.SQLiteConfig;

/** Offline imagery in an MBTiles file. */
public record MbTiles(Path file) {
  private static final int MAX_ZOOM = 30;
  private static final int MAX_TILE_BYTES = 4 << 20;

  /**
   * What the file says of itself, and the zoom levels that it really holds. The text may be
   * anything.
   */
  public record Description(String attribution, String bounds, int minZoom, int maxZoom) {}

  /** A picture, with its media type. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Tile(String type, byte[] bytes) {}

  private interface Query<T> {
    T run(Connection database) throws SQLException;
  }

  /** Refuses a file that has no pictures. */
  public Description describe() {
    return query(
        database -> {
          Map<String, String> metadata = new HashMap<>();
          try (Statement statement = database.createStatement()) {
            ResultSet rows =
                statement.executeQuery(
                    "SELECT name, value FROM metadata WHERE value NOT NULL LIMIT 1000");
            while (rows.next()) {
              metadata.put(rows.getString(1), rows.getString(2));
            }
            if (tile(statement.executeQuery("SELECT tile_data FROM tiles LIMIT 1")).isEmpty()) {
              throw new BadInputException(
                  file + " has no PNG, JPEG or WebP tiles.",
                  "Export raster tiles; vector tiles are not drawn.");
            }
            // Apart, each is one look at the index.
            ResultSet zooms =
                statement.executeQuery(
                    "SELECT (SELECT MIN(zoom_level) FROM tiles), (SELECT MAX(zoom_level) FROM"
                        + " tiles)");
            return new Description(
                metadata.getOrDefault("attribution", ""),
                metadata.getOrDefault("bounds", ""),
                zooms.getInt(1),
                zooms.getInt(2));
          }
        });
  }

  /** {@code y} counts from the north, as web maps do. The file's rows count from the south. */
  public Optional<Tile> tile(int zoom, int x, int y) {
    if (zoom < 0 || zoom > MAX_ZOOM) {
      return Optional.empty();
    }
    return query(
        database -> {
          try (PreparedStatement statement =
              database.prepareStatement(
                  "SELECT tile_data FROM tiles WHERE zoom_level = ? AND tile_column = ? AND"
                      + " tile_row = ?")) {
            statement.setInt(1, zoom);
            statement.setInt(2, x);
            statement.setInt(3, (1 << zoom) - 1 - y);
            return tile(statement.executeQuery());
          }
        });
  }

  /** By its first bytes, since one file may mix kinds, and may say anything of them. */
  private static Optional<Tile> tile(ResultSet row) throws SQLException {
    byte[] bytes = row.next() ? row.getBytes(1) : null;
    if (bytes == null || bytes.length < 12 || bytes.length > MAX_TILE_BYTES) {
      return Optional.empty();
    }
    String start = HexFormat.of().formatHex(bytes, 0, 12);
    return Stream.of(
            Map.entry("89504e47.*", "image/png"),
            Map.entry("ffd8ff.*", "image/jpeg"),
            Map.entry("52494646.{8}57454250", "image/webp"))
        .filter(kind -> start.matches(kind.getKey()))
        .findFirst()
        .map(kind -> new Tile(kind.getValue(), bytes));
  }

  private <T> T query(Query<T> query) {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    try (Connection database = SqliteFile.open(file, config)) {
      return query.run(database);
    } catch (SQLException e) {
      throw new BadInputException(
          "Cannot read " + file + " as MBTiles: " + Text.reason(e) + ".", "Export it again.");
    }
  }
}
