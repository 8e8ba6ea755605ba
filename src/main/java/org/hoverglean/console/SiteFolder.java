package org.hoverglean.console;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.site.FlightSearch;
import org.hoverglean.store.site.Site;

/** A site inside the working folder, and which of its flights count. */
record SiteFolder(Workspace workspace, Path path, Site.FlightKind kind) {

  /** The one that a call names. */
  static SiteFolder of(Workspace workspace, Request request) {
    return new SiteFolder(
        workspace,
        workspace.resolve(request.get("site")),
        request.flag("simulated") ? Site.FlightKind.SIMULATED : Site.FlightKind.USUAL);
  }

  /**
   * The folders that may be sites. The first is the widest of those that the newest flight is in.
   * The working folder comes last if only it has all the flights.
   */
  static List<Path> around(Workspace workspace, List<Path> flightsNewestFirst) {
    Set<Path> sites = new LinkedHashSet<>();
    for (Path flight : flightsNewestFirst) {
      Path relative = workspace.root.relativize(flight);
      for (int depth = 1; depth < relative.getNameCount(); depth++) {
        if (relative.getName(depth - 1).toString().equals(Site.FLIGHTS_FOLDER)) {
          sites.add(workspace.root.resolve(relative.subpath(0, depth)));
        }
      }
      // A fleet's sorties lie one folder deeper.
      sites.add(
          workspace.resolve(workspace.name(flight).replaceFirst("(^|/)[^/]+(/sortie-\\d+)?$", "")));
    }
    List<Path> ordered = new ArrayList<>(sites);
    ordered.sort(
        Comparator.comparingInt(
            site ->
                flightsNewestFirst.get(0).startsWith(site)
                    ? site.getNameCount()
                    : Integer.MAX_VALUE));
    if (!ordered.isEmpty()
        && sites.stream()
            .noneMatch(
                site -> flightsNewestFirst.stream().allMatch(flight -> flight.startsWith(site)))) {
      ordered.add(workspace.root);
    }
    return ordered;
  }

  /** It follows no link out of the working folder, and lets the index lead to none. */
  FlightSearch search() {
    for (Path owner : List.of(path, Site.home(path))) {
      // Only a console that was started in a flights subfolder has its site's home above it.
      if (owner.startsWith(workspace.root)) {
        Path own = workspace.resolve(owner.resolve(Site.OWN_FOLDER).toString());
        if (Files.isDirectory(own)) {
          workspace.vet(own);
        }
      }
    }
    return new FlightSearch(
        path,
        folder -> {
          if (FlightFolder.isAt(workspace.resolve(folder.toString()))) {
            workspace.vet(folder);
          }
        });
  }

  Site open(FlightSearch search, Site.IndexProgress progress) {
    return Site.find(search, kind, progress)
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no flight in " + Text.quote(name()) + ".",
                    "Choose another site, or copy its flight folders in."));
  }

  String name() {
    return Objects.toString(path.getFileName(), "site");
  }
}
