package org.hoverglean.analysis;

import java.util.List;
import java.util.stream.Stream;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.RelatedFlights;
import org.hoverglean.store.site.Site;

/** The recordings under a named folder that are not among the flights that were joined. */
final class SkippedFolders {
  private static final int MOST_NAMED = 5;

  private SkippedFolders() {}

  /** A sentence on each kind, if there are any. */
  static List<String> warnings(RelatedFlights set) {
    List<FlightFolder> skipped =
        set.containers().stream()
            .flatMap(folder -> Site.flightsIn(folder).stream())
            .filter(folder -> !set.contains(folder))
            .distinct()
            .toList();
    return Stream.concat(
            sentence(
                skipped.stream().filter(folder -> !folder.isOnGround()),
                "Flights in subfolders are left out: %s. To join them, give their folders too."),
            sentence(
                skipped.stream().filter(FlightFolder::isOnGround),
                "Recordings of hoverglean listen are left out: %s. hoverglean sensors and"
                    + " hoverglean export include them."))
        .toList();
  }

  private static Stream<String> sentence(Stream<FlightFolder> folders, String words) {
    List<String> names = folders.map(folder -> folder.path().toString()).sorted().toList();
    String listed =
        String.join(", ", names.subList(0, Math.min(MOST_NAMED, names.size())))
            + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    return names.isEmpty() ? Stream.empty() : Stream.of(words.replace("%s", listed));
  }
}
