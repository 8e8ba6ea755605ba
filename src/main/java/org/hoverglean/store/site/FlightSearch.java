package org.hoverglean.store.site;

import static org.hoverglean.Text.format;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.store.FlightFolder;

/** The flights in a folder, however deep. Folders whose names begin with a dot are passed over. */
public final class FlightSearch extends SimpleFileVisitor<Path> {
  private static final int MAX_FOLDERS = 100_000;

  final List<FlightFolder> flights = new ArrayList<>();
  final List<String> problems = new ArrayList<>();
  final Path root;
  private final Consumer<Path> vet;
  private int folders;

  FlightSearch(Path root) {
    this(root, folder -> {});
  }

  /** A folder that {@code vet} refuses is left out, and named among the problems. */
  public FlightSearch(Path root, Consumer<Path> vet) {
    this.root = root;
    this.vet = vet;
    try {
      Files.walkFileTree(root, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, this);
    } catch (IOException e) {
      problems.add(cannotList(root, e));
    }
  }

  /** What was found, with a stamp for each that changes when its files do. */
  public Map<Path, String> stamps() {
    return flights.stream().collect(Collectors.toMap(FlightFolder::path, FlightIndexer::stamp));
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
    if (!folder.equals(root) && String.valueOf(folder.getFileName()).startsWith(".")) {
      return FileVisitResult.SKIP_SUBTREE;
    }
    if (++folders > MAX_FOLDERS) {
      throw new BadInputException(
          format(
              "%s contains more than the limit of %d folders.",
              root.toAbsolutePath().normalize(), MAX_FOLDERS),
          "Give the folder that contains the site's flights.");
    }
    try {
      vet.accept(folder);
    } catch (BadInputException e) {
      problems.add(String.valueOf(e.getMessage()));
      return FileVisitResult.SKIP_SUBTREE;
    }
    if (FlightFolder.isAt(folder)) {
      flights.add(new FlightFolder(folder));
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path path, IOException error) {
    if (!(error instanceof FileSystemLoopException || error instanceof NoSuchFileException)) {
      problems.add(cannotList(path, error));
    }
    return FileVisitResult.CONTINUE;
  }

  private static String cannotList(Path folder, IOException error) {
    return format("Cannot look for flights in %s: %s.", folder, Text.reason(error));
  }
}
