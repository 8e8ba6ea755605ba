package org.hoverglean.formats.mission;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a file that a plan names by its whole path, even after the two were moved together. */
public final class MovedFiles {
  private static final int FOLDERS_SEARCHED = 3;

  private MovedFiles() {}

  /**
   * Where it is named, or else beside the plan or up to two folders above it: by its name, with or
   * without that of its own folder.
   */
  public static Optional<Path> find(Path named, Path planOrMission) {
    Path given = planOrMission.toAbsolutePath().normalize();
    int parts = named.getNameCount();
    List<Path> ends =
        IntStream.of(parts - 2, parts - 1)
            .filter(first -> first >= 0)
            .mapToObj(first -> named.subpath(first, parts))
            .toList();
    return Stream.concat(
            Stream.of(named),
            Stream.iterate(
                    Files.isDirectory(given) ? given : given.getParent(),
                    Objects::nonNull,
                    Path::getParent)
                .limit(FOLDERS_SEARCHED)
                .flatMap(folder -> ends.stream().map(folder::resolve)))
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
