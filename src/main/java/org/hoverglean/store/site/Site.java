package org.hoverglean.store.site;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.mission.Measurand;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.LogRows;

/**
 * The flights in a folder, as one set of sensors and their records. It shows the moment when it was
 * opened, and either the real flights or the simulated ones. One thread uses it.
 */
public final class Site implements AutoCloseable {
  /** Which flights count. */
  public enum FlightKind {
    REAL,
    SIMULATED,
    /** The real ones, unless there are only simulated ones. */
    USUAL
  }

  /** Is told before each flight that has to be indexed. An exception from it stops the work. */
  public interface IndexProgress {
    void indexed(int done, int total);
  }

  /** Where a site keeps its index, and what it has published. */
  public static final String OWN_FOLDER = ".hoverglean";

  /** The subfolder that new flights go into. */
  public static final String FLIGHTS_FOLDER = "flights";

  /** Flights this close to the last one are the same visit. */
  private static final long VISIT_MS = 24 * 3_600_000;

  private final SiteIndex index;
  private final boolean simulated;
  private final Map<Long, IndexedFlight> flights = new LinkedHashMap<>();
  private final List<String> problems;
  private final String among;
  private final Optional<IndexedFlight> lastWithRegister;
  private final Optional<IndexedFlight> lastFlown;

  private Site(SiteIndex index, FlightKind kind, List<String> unlisted) {
    this(index, kind, unlisted, flight -> true);
  }

  private Site(
      SiteIndex index, FlightKind kind, List<String> unlisted, Predicate<IndexedFlight> counted) {
    this.index = index;
    List<IndexedFlight> begun =
        index.flights().stream().filter(flight -> flight.startedMs() != 0).toList();
    simulated =
        kind == FlightKind.USUAL
            ? !begun.isEmpty() && begun.stream().allMatch(IndexedFlight::simulated)
            : kind == FlightKind.SIMULATED;
    begun.stream()
        .filter(flight -> flight.simulated() == simulated)
        .filter(counted)
        .forEach(flight -> flights.put(flight.id(), flight));
    among =
        flights.keySet().stream()
            .map(String::valueOf)
            .collect(Collectors.joining(",", "flight + 0 IN (", ")"));
    problems =
        Stream.concat(
                unlisted.stream(),
                index.flights().stream()
                    .map(IndexedFlight::problem)
                    .filter(problem -> !problem.isEmpty())
                    .map(
                        problem ->
                            "A flight could not be read completely, so some of its data may be"
                                + " missing. "
                                + problem))
            .toList();
    List<IndexedFlight> withRegister =
        index.query(
            "SELECT DISTINCT flight FROM places WHERE " + among,
            row -> requireNonNull(flights.get(row.getLong(1))));
    lastWithRegister = withRegister.stream().max(IndexedFlight.ORDER);
    lastFlown = withRegister.stream().filter(IndexedFlight::flown).max(IndexedFlight.ORDER);
  }

  /** Refuses a folder that holds no flight. */
  public static Site open(Path folder, FlightKind kind) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          folder + (Files.exists(folder) ? " is a file." : " does not exist."),
          "Give the folder that contains the site's flights.");
    }
    return find(folder, kind)
        .orElseThrow(
            () ->
                new BadInputException(
                    folder.toAbsolutePath().normalize() + " contains no flight.",
                    "Give the folder that contains the site's flights, or one above it."));
  }

  /** Empty if the folder holds no flight. */
  public static Optional<Site> find(Path folder, FlightKind kind) {
    return find(new FlightSearch(folder), kind, (done, total) -> {});
  }

  /** Empty if the search found no flight. */
  public static Optional<Site> find(FlightSearch search, FlightKind kind, IndexProgress progress) {
    if (search.flights.isEmpty()) {
      return Optional.empty();
    }
    // Nothing is written into a flight's own folder.
    SiteIndex index =
        FlightFolder.isAt(search.root)
            ? SiteIndex.temporary(search.flights, progress)
            : SiteIndex.of(search.root, search.flights, progress);
    return Optional.of(new Site(index, kind, search.problems));
  }

  /** Just these flights, with no index kept. */
  public static Site ofFlights(List<FlightFolder> flights) {
    return new Site(SiteIndex.temporary(flights, (done, total) -> {}), FlightKind.USUAL, List.of());
  }

  /**
   * The folder that gives a site its name, and remembers what it has published and exported. A
   * folder and its flights subfolder are one site.
   */
  public static Path home(Path folder) {
    Path home = folder.toAbsolutePath().normalize();
    while (home.getNameCount() > 1
        && FLIGHTS_FOLDER.equalsIgnoreCase(String.valueOf(home.getFileName()))) {
      home = requireNonNull(home.getParent());
    }
    return home;
  }

  /** Which numbered records the flights in a folder hold or know to be lost, if there are any. */
  public static HeldRecords held(Path folder, boolean simulated) {
    HeldRecords held = new HeldRecords();
    find(folder, simulated ? FlightKind.SIMULATED : FlightKind.REAL)
        .ifPresent(
            found -> {
              try (Site site = found) {
                site.index
                    .query(
                        "SELECT sensor, log, first, last + 1 FROM blocks WHERE log >= 0 AND "
                            + site.among
                            + " UNION ALL SELECT sensor, log, first, next FROM gaps WHERE log >= 0"
                            + " AND "
                            + site.among,
                        LogRows::gap)
                    .forEach(run -> held.add(run.log(), run.first(), run.next()));
              }
            });
    return held;
  }

  public boolean isSimulated() {
    return simulated;
  }

  /**
   * For sensors that date their own records: the Unix milliseconds for which the site has all that
   * they logged.
   */
  public HeldRecords settledTimes() {
    HeldRecords settled = new HeldRecords();
    index
        .query(
            "SELECT " + LogRows.GAP + " FROM gaps WHERE log = ? AND " + among,
            LogRows::gap,
            LogId.DATED)
        .forEach(run -> settled.add(run.log(), run.first(), run.next()));
    return settled;
  }

  /** The flights under a folder, real and simulated. */
  public static List<FlightFolder> flightsIn(Path folder) {
    return new FlightSearch(folder).flights;
  }

  /** How many count, copies among them. */
  public int flights() {
    return flights.size();
  }

  /** How many are left out for being of the other kind. */
  public long otherFlights() {
    return index.flights().stream()
        .filter(flight -> flight.startedMs() != 0 && flight.simulated() != simulated)
        .count();
  }

  /** A sentence on each folder that could not be read. */
  public List<String> problems() {
    return problems;
  }

  /**
   * Those that were ever heard and those of the latest register, by id. Each is read as the stream
   * comes to it.
   */
  public Stream<SensorHistory> sensors() {
    return sensorIds().stream().map(this::sensor);
  }

  /** In the order of {@link #sensors}. */
  public List<Long> sensorIds() {
    return index
        .query(
            format(
                "SELECT sensor FROM blocks WHERE %1$s UNION SELECT sensor FROM contacts WHERE %1$s"
                    + " UNION SELECT sensor FROM places WHERE flight = ?",
                among),
            row -> row.getLong(1),
            lastWithRegister.map(IndexedFlight::id).orElse(0L))
        .stream()
        .sorted(Long::compareUnsigned)
        .toList();
  }

  /** One that the site does not know has no history. */
  public SensorHistory sensor(long id) {
    return new SensorHistory(index, flights, among, id);
  }

  /** Notes that its flights are being exported now, and gives what earlier exports had. */
  public ExportHistory noteExport() {
    Set<Long> starts =
        flights.values().stream().map(IndexedFlight::startedMs).collect(Collectors.toSet());
    FlightKind kind = simulated ? FlightKind.SIMULATED : FlightKind.REAL;
    return new ExportHistory(
        index.site().stream()
            .flatMap(folder -> ExportHistory.note(folder, simulated, starts).stream())
            .map(
                earlier ->
                    new Site(
                        index, kind, List.of(), flight -> earlier.contains(flight.startedMs())))
            .toList());
  }

  /** All that was ever measured, in the order that it first came. */
  public List<Measurand> measurands() {
    return index
        .query(
            "SELECT DISTINCT layout FROM blocks WHERE " + among + " ORDER BY layout",
            row -> index.layout(row.getInt(1)))
        .stream()
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /**
   * Whether the last flight looked for a sensor that is still in the register, and it has not been
   * heard on that visit or since. Listening on the ground may well be for one sensor alone.
   */
  public boolean isSilent(SensorHistory sensor) {
    return lastWithRegister.filter(sensor::isRegisteredOn).isPresent()
        && lastFlown
            .filter(sensor::isRegisteredOn)
            .filter(
                flight ->
                    sensor
                        .lastContact()
                        .filter(last -> last.time().toEpochMilli() > flight.startedMs() - VISIT_MS)
                        .isEmpty())
            .isPresent();
  }

  @Override
  public void close() {
    index.close();
  }
}
