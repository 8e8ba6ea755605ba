package org.hoverglean.store;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.plan.Plan;

/** The flights that belong together: those named, and those that their plans went on from. */
public final class RelatedFlights {
  /** One flight, with the plan that it flew. */
  public record Member(FlightFolder folder, Plan plan) {}

  private final Map<Path, Member> members = new LinkedHashMap<>();
  private final List<Path> logs;
  private final List<Path> containers = new ArrayList<>();
  private final Set<Path> seen = new HashSet<>();
  private final Set<String> missing = new LinkedHashSet<>();

  /** Each path is a flight's folder, holds some, or is a log. At least one is no log. */
  public RelatedFlights(List<Path> paths) {
    logs = paths.stream().filter(Files::isRegularFile).toList();
    for (Path path :
        logs.size() == paths.size()
            ? paths
            : paths.stream().filter(path -> !logs.contains(path)).toList()) {
      List<FlightFolder> inside = FlightFolder.isAt(path) ? List.of() : FlightFolder.within(path);
      if (!inside.isEmpty()) {
        containers.add(path);
      }
      List<FlightFolder> flown = inside.stream().filter(folder -> !folder.isOnGround()).toList();
      (inside.isEmpty()
              ? List.of(FlightFolder.open(path))
              : flown.isEmpty() ? inside : inOrderFlown(flown))
          .forEach(this::add);
    }
  }

  private void add(FlightFolder folder) {
    Path key = folder.path().toAbsolutePath().normalize();
    if (!seen.add(key)) {
      return;
    }
    if (folder.isOnGround()) {
      throw new BadInputException(
          folder.path() + " was made by hoverglean listen, so there is no flight to report on.",
          "Give it alone to hoverglean report, with no options, or use hoverglean sensors or"
              + " export.");
    }
    Plan plan = PlanFile.readAsFlown(folder.plan());
    plan.earlier()
        .folders()
        .forEach(
            name -> findEarlier(name, folder).ifPresentOrElse(this::add, () -> missing.add(name)));
    Member first = members.values().stream().findFirst().orElse(null);
    if (first != null
        && !first.plan().mission().field().parcels().equals(plan.mission().field().parcels())) {
      throw new BadInputException(
          folder.path() + " is a flight over another field than " + first.folder().path() + ".",
          "Give only flights of one mission.");
    }
    members.put(key, new Member(folder, plan));
  }

  /** Names need not sort as their dates do. A fleet's sorties keep their numbers' order. */
  private static List<FlightFolder> inOrderFlown(List<FlightFolder> folders) {
    if (folders.stream()
        .allMatch(folder -> String.valueOf(folder.path().getFileName()).startsWith("sortie-"))) {
      return folders;
    }
    Map<FlightFolder, String> starts = new HashMap<>();
    folders.forEach(folder -> starts.put(folder, fact(folder, FlightFact.STARTED).orElse("")));
    return folders.stream().sorted(Comparator.comparing(starts::get)).toList();
  }

  /**
   * Where it was, or else beside the later flight or its parent, in case they were moved together.
   */
  public static Optional<FlightFolder> findEarlier(String name, FlightFolder later) {
    Path flight = later.path().toAbsolutePath().normalize();
    List<String> parts = List.of(name.split("[/\\\\]", -1));
    String last = parts.get(parts.size() - 1);
    String tail =
        last.startsWith("sortie-") && parts.size() > 1
            ? parts.get(parts.size() - 2) + "/" + last
            : last;
    try {
      return Stream.of(
              Path.of(name),
              flight.resolveSibling(tail),
              flight.resolveSibling("..").resolve(tail).normalize())
          .filter(path -> FlightFolder.isAt(path) && !path.equals(flight))
          .findFirst()
          .map(FlightFolder::new);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** The seed of the simulated sensors that a plan's earlier flights met, if they met such. */
  public static Optional<Long> earlierSeed(Plan plan, FlightFolder later) {
    return plan.earlier().folders().stream()
        .flatMap(name -> findEarlier(name, later).stream())
        .flatMap(folder -> fact(folder, FlightFact.SEED).stream())
        .map(Long::valueOf)
        .findFirst();
  }

  private static Optional<String> fact(FlightFolder folder, FlightFact fact) {
    try (StoredFlight stored = new StoredFlight(folder)) {
      return Optional.ofNullable(stored.facts().get(fact));
    }
  }

  /** The earlier ones first. */
  public List<Member> members() {
    return List.copyOf(members.values());
  }

  public List<Path> logs() {
    return logs;
  }

  /** The named folders that hold flights. Only the flights directly inside them are joined. */
  public List<Path> containers() {
    return List.copyOf(containers);
  }

  public boolean contains(FlightFolder folder) {
    return members.containsKey(folder.path().toAbsolutePath().normalize());
  }

  /** Earlier flights that could not be found. */
  public List<String> missing() {
    return List.copyOf(missing);
  }
}
