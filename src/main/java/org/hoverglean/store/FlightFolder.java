package org.hoverglean.store;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.formats.mission.MissionJson;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Plan;

/** The folder of one flight. It is made once, and never used for another. */
public record FlightFolder(Path path) {
  public static final String READINGS_CSV = "readings.csv";
  public static final String REPORT = "report.html";

  private static final int MISSION_FORMAT = 1;
  private static final int MISSION_MEGABYTES = 100;
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT);

  /** Whether a folder holds a flight, or what is left of one. */
  public static boolean isAt(Path path) {
    FlightFolder folder = new FlightFolder(path);
    return Files.exists(folder.database()) || Files.exists(folder.tlog());
  }

  /** The flights directly inside a folder, by name, and with sortie-10 after sortie-9. */
  public static List<FlightFolder> within(Path path) {
    String[] names = path.toFile().list();
    return Arrays.stream(names == null ? new String[0] : names)
        .sorted(Comparator.comparingInt(String::length).thenComparing(Function.identity()))
        .map(path::resolve)
        .filter(FlightFolder::isAt)
        .map(FlightFolder::new)
        .toList();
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
    FlightFolder folder = claim(path);
    TextFiles.write(folder.plan(), PlanFile.toJson(plan));
    return folder;
  }

  /** The same for listening with no vehicle, which has a mission and no plan. */
  public static FlightFolder createOnGround(Path path, Mission mission) {
    FlightFolder folder = claim(path);
    TextFiles.write(
        folder.mission(), Json.write(MissionJson.of(mission).with("format", MISSION_FORMAT)));
    return folder;
  }

  private static FlightFolder claim(Path path) {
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
    return folder;
  }

  /**
   * The facts of a flight that was left unfinished here, or empty if the place is free. Anything
   * else is refused.
   */
  public static Optional<Map<FlightFact, String>> unfinished(Path path, Plan plan, int sortie) {
    FlightFolder folder = new FlightFolder(path);
    if (!Files.isRegularFile(folder.database())) {
      requireFree(path);
      return Optional.empty();
    }
    try (StoredFlight stored = new StoredFlight(folder)) {
      Map<FlightFact, String> facts = stored.facts();
      // A kill can come between the folder's claim and its plan.
      boolean same =
          Files.exists(folder.plan())
              ? PlanFile.toJson(PlanFile.readAsFlown(folder.plan())).equals(PlanFile.toJson(plan))
              : facts.isEmpty();
      if (!same
          || facts.containsKey(FlightFact.CLOSED)
          || !facts.getOrDefault(FlightFact.SORTIE, "" + sortie).equals("" + sortie)) {
        throw taken(path);
      }
      return Optional.of(facts);
    }
  }

  /** Takes up a folder that {@link #unfinished} accepts, or else claims a new one. */
  public static FlightFolder createOrResume(Path path, Plan plan, int sortie) {
    if (unfinished(path, plan, sortie).isEmpty()) {
      return create(path, plan);
    }
    FlightFolder folder = new FlightFolder(path);
    if (!Files.exists(folder.plan())) {
      TextFiles.write(folder.plan(), PlanFile.toJson(plan));
    }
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
          "Give a folder that hoverglean fly wrote: it contains flight.sqlite.");
    }
    return folder;
  }

  private static BadInputException taken(Path path) {
    return new BadInputException(
        path + " is already in use, and a flight never overwrites anything.",
        "Give a new or empty folder with --out.");
  }

  public Path plan() {
    return path.resolve(PlanFile.NAME);
  }

  /** Only where there is no plan. */
  public Path mission() {
    return path.resolve("mission.json");
  }

  /** Whether it was made by listening with no vehicle. */
  public boolean isOnGround() {
    return Files.exists(mission()) && !Files.exists(plan());
  }

  /** What was flown, or listened for. */
  public Mission readMission() {
    return isOnGround()
        ? MissionFile.from(
                Json.parse(
                    TextFiles.read(mission(), MISSION_MEGABYTES),
                    mission().toString(),
                    /* lastWins= */ false),
                mission(),
                named -> {})
            .mission()
        : PlanFile.readAsFlown(plan()).mission();
  }

  public Path tlog() {
    return path.resolve("telemetry.tlog");
  }

  public Path database() {
    return path.resolve("flight.sqlite");
  }

  /** What a killed flight has left beside its database. */
  public Path writeAheadLog() {
    return Path.of(database() + "-wal");
  }

  /** Whether a file is one of a flight's own, which nothing could write again. */
  public static boolean isIrreplaceable(Path file) {
    Path whole = file.toAbsolutePath().normalize();
    FlightFolder beside = new FlightFolder(Objects.requireNonNullElse(whole.getParent(), whole));
    return isAt(beside.path)
        && List.of(
                beside.database(),
                beside.writeAheadLog(),
                beside.plan(),
                beside.mission(),
                beside.tlog())
            .contains(whole);
  }
}
