package org.hoverglean.store.site;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.BiFunction;
import org.hoverglean.FailureException;

/**
 * A database of what has left a site, which the flights cannot rebuild. Once it exists, no empty
 * one takes its place.
 */
record SiteMemory(Path file, Connection database, boolean inCache) {
  /** {@code failure} words an error with the file that it was about. */
  static SiteMemory open(
      Path folder,
      String name,
      String schema,
      int version,
      BiFunction<Path, Exception, FailureException> failure) {
    List<Path> places = SiteDatabase.places(Site.home(folder), name);
    List<Path> tried =
        places.stream()
            .filter(file -> file.toFile().length() > 0)
            .findFirst()
            .map(List::of)
            .orElse(places);
    for (int i = 0; ; i++) {
      Path file = tried.get(i);
      try {
        return new SiteMemory(
            file, SiteDatabase.open(file, schema, version), !file.equals(places.get(0)));
      } catch (SQLException | IOException e) {
        if (i == tried.size() - 1) {
          throw failure.apply(file, e);
        }
      }
    }
  }
}
