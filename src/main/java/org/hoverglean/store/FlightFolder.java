package org.hoverglean.store;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.PlanFile;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.plan.Plan;

/** The folder of one flight. It is made once, and never used for another. */
public record FlightFolder(Path path) {
  public static final String READINGS_CSV = "readings.csv";
  public static final String REPORT = "report.html";

  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT);

  /** Whether a folder holds a flight, or what is left of one. */
  public static boolean isAt(Path path) {
    FlightFolder folder = new FlightFolder(path);
    return Files.exists(folder.database()) || Files.exists(folder.tlog());
  }

  /** Refuses a place where a flight cannot go without touching what is there. */
  public static void requireFree(Path path) {
    String[] names = path.toFile().list();
    if (Files.exists(path) && (names == null || names.length > 0)) {
      throw taken(path);
    }
  }

  /** Claims a folder that is new or empty, and puts the plan in it. */
  public static FlightFolder create(Path path, Plan plan) {
    requireFree(path);
    FlightFolder folder = new FlightFolder(path);
    try {
      Files.createDirectories(path);
      // Of two runs that race for one folder, only one can make this file.
      Files.createFile(folder.database());
    } catch (FileAlreadyExistsException e) {
      throw taken(path);
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot make the folder " + path + ": " + Text.reason(e) + ".",
          "Choose another with --out.");
    }
    TextFiles.write(folder.plan(), PlanFile.toJson(plan));
    return folder;
  }

  /** A free name under a parent, from the local time. */
  public static Path freeName(Path parent, LocalDateTime time) {
    Path path = parent.resolve(STAMP.format(time));
    for (int copy = 2; Files.exists(path); copy++) {
      path = parent.resolve(STAMP.format(time) + "-" + copy);
    }
    return path;
  }

  public static FlightFolder open(Path path) {
    FlightFolder folder = new FlightFolder(path);
    if (!Files.isRegularFile(folder.database())) {
      throw new BadInputException(
          path + (Files.exists(path) ? " is not a flight folder." : " does not exist."),
          "Name a folder that hoverglean fly wrote; it holds flight.sqlite.");
    }
    return folder;
  }

  private static BadInputException taken(Path path) {
    return new BadInputException(
        path + " is already in use, and a flight never overwrites anything.",
        "Name a new or empty folder with --out.");
  }

  public Path plan() {
    return path.resolve(PlanFile.NAME);
  }

  public Path tlog() {
    return path.resolve("telemetry.tlog");
  }

  public Path database() {
    return path.resolve("flight.sqlite");
  }
}
