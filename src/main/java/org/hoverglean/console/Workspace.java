package org.hoverglean.console;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.mission.KeyMaterial;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.plan.Plan;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.RelatedFlights;
import org.jspecify.annotations.Nullable;

/** The working folder. Every name from the page or from a file passes through here. */
final class Workspace {
  /** Deep enough for flights/NAME/sortie-1 under a folder of the user's. */
  private static final int MAX_DEPTH = 5;

  private static final int MAX_VISITS = 50_000;

  private static final Set<PosixFilePermission> OWNER_ONLY =
      PosixFilePermissions.fromString("rw-------");

  final Path root;

  Workspace(Path folder) {
    try {
      root = folder.toRealPath();
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot open " + folder + ": " + Text.reason(e) + ".",
          "Start the console in another folder.");
    }
  }

  /** The place of that name, which need not exist. */
  Path resolve(String name) {
    try {
      return requireInside(root.resolve(name).normalize());
    } catch (InvalidPathException e) {
      throw new BadInputException(
          Text.quote(name) + " is not a path on this computer.", "Use another name.");
    }
  }

  /**
   * For reading or writing what a folder holds: none of that may be a link to the outside either.
   */
  Path folder(String name) {
    Path folder = resolve(name);
    vet(folder);
    return folder;
  }

  /**
   * For a file that a mission names. A folder brings its tiles, and a shapefile the files of its
   * name.
   */
  void vet(Path named) {
    requireInside(named);
    boolean folder = Files.isDirectory(named);
    Path parent = folder ? named : requireNonNull(named.getParent());
    String stem =
        folder ? "" : String.valueOf(named.getFileName()).replaceFirst("\\.[^.]*$", "") + ".";
    for (String name : Objects.requireNonNullElse(parent.toFile().list(), new String[0])) {
      if (name.regionMatches(true, 0, stem, 0, stem.length())) {
        requireInside(parent.resolve(name));
      }
    }
  }

  private Path requireInside(Path path) {
    Path existing = path;
    while (existing.getParent() != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = existing.getParent();
    }
    try {
      if (path.normalize().startsWith(root) && existing.toRealPath().startsWith(root)) {
        return path;
      }
    } catch (IOException e) {
      // A link that leads nowhere could be written through.
    }
    throw new BadInputException(
        Text.quote(tidy(path.toString())) + " leads outside the console's folder.",
        "Copy it in, or start the console in a folder that holds it.");
  }

  /** Writes by way of a .part file, which must not lead outside either. */
  void write(Path file, String text) {
    requireInside(file.resolveSibling(file.getFileName() + ".part"));
    TextFiles.write(file, text);
  }

  /** Replaces a user's file, through any link to it, and keeps who may read it. */
  void replace(Path file, byte[] content) {
    try {
      if (!Files.exists(file)) {
        Files.createDirectories(requireNonNull(file.getParent()));
        Files.createFile(file);
        if (KeyMaterial.isIn(content)) {
          setPermissions(file, OWNER_ONLY);
        }
      }
      Path real = requireInside(file).toRealPath();
      if (!Files.isWritable(real)) {
        throw new IOException("it is read-only");
      }
      requireInside(real.resolveSibling(real.getFileName() + ".part"));
      Set<PosixFilePermission> allowed =
          isPosix(real) ? Files.getPosixFilePermissions(real) : Set.of();
      TextFiles.write(real, content);
      setPermissions(real, allowed);
    } catch (IOException e) {
      throw new FailureException(
          "Cannot write " + file + ": " + Text.reason(e) + ".",
          "Close it in other programs, and check its permissions and the free space.",
          e);
    }
  }

  private static boolean isPosix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  private static void setPermissions(Path file, Set<PosixFilePermission> allowed)
      throws IOException {
    if (isPosix(file)) {
      Files.setPosixFilePermissions(file, allowed);
    }
  }

  /** That name, or else the first such as mission-2.yaml that nothing has. */
  static Path freeName(Path wanted) {
    Path free = wanted;
    for (int copy = 2; Files.exists(free, LinkOption.NOFOLLOW_LINKS); copy++) {
      free =
          wanted.resolveSibling(
              String.valueOf(wanted.getFileName()).replaceFirst("(\\.[^.]*)?$", "-" + copy + "$0"));
    }
    return free;
  }

  Plan plan(String name) {
    Path path = resolve(name);
    return PlanFile.read(
        requireInside(Files.isDirectory(path) ? path.resolve(PlanFile.NAME) : path), this::vet);
  }

  /** A flight's folder or a fleet's, with the earlier flights that a report would join to it. */
  Path flight(String name) {
    Path folder = folder(name);
    vetFlights(folder, new HashSet<>());
    return folder;
  }

  private void vetFlights(Path folder, Set<Path> seen) {
    vet(folder);
    for (FlightFolder flight : flightsAt(folder)) {
      if (seen.add(flight.path())) {
        vet(flight.path());
        if (flight.isOnGround()) {
          continue;
        }
        for (String earlier : plan(flight.path().toString()).earlier().folders()) {
          RelatedFlights.findEarlier(earlier, flight)
              .ifPresent(found -> vetFlights(found.path().toAbsolutePath(), seen));
        }
      }
    }
  }

  /** The flight in a folder, or else those of a fleet. */
  static List<FlightFolder> flightsAt(Path folder) {
    return FlightFolder.isAt(folder)
        ? List.of(new FlightFolder(folder))
        : FlightFolder.within(folder);
  }

  /** With forward slashes on every system. */
  String name(Path path) {
    return root.relativize(path).toString().replace(File.separatorChar, '/');
  }

  /** A message, with its paths as the operator knows them. */
  String tidy(String message) {
    return message.replace(root + File.separator, "");
  }

  /** The files that match, newest first. Links and hidden folders are passed over. */
  List<Path> find(Predicate<String> fileName) {
    Map<Path, Long> found = new TreeMap<>();
    Deque<Path> folders = new ArrayDeque<>(List.of(root));
    for (int visits = 0; !folders.isEmpty() && visits < MAX_VISITS; ) {
      Path folder = folders.remove();
      for (File entry : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
        visits++;
        Path path = ifNameable(entry);
        if (path == null || entry.getName().startsWith(".") || Files.isSymbolicLink(path)) {
          continue;
        }
        if (entry.isDirectory() && root.relativize(path).getNameCount() < MAX_DEPTH) {
          folders.add(path);
        } else if (entry.isFile() && fileName.test(entry.getName().toLowerCase(Locale.ROOT))) {
          found.put(path, entry.lastModified());
        }
      }
    }
    return found.entrySet().stream()
        .sorted(Map.Entry.<Path, Long>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  private static @Nullable Path ifNameable(File entry) {
    try {
      return entry.toPath();
    } catch (InvalidPathException e) {
      return null;
    }
  }
}
