package org.hoverglean.job;

import static org.hoverglean.Text.format;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.gateway.records.LoggerCodec;
import org.hoverglean.mission.Logging;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.TakeOffTime;
import org.hoverglean.sim.field.SimulatedDates;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.StoredFlight;

/**
 * A visit to simulated sensors that log records. They go on from the site's last simulated flight,
 * whose folder keeps all that this takes. Times are Unix seconds.
 *
 * @param kind tells the sensors of one mission from those of another in the same folder
 * @param number counts the visits from 0
 * @param aheadSeconds how far the simulated date is ahead of this computer's clock
 */
record SimulatedVisit(
    long kind, long seed, int number, long installedSeconds, long seconds, long aheadSeconds) {
  /** A sped-up flight ends in the future, so the next starts at least this much later. */
  private static final long LEAST_GAP_SECONDS = 3600;

  /** The one that a folder was begun with, or else the next of its site. */
  static SimulatedVisit of(Mission mission, SiteVisit visit, Path folder, long seed) {
    Logging logging = mission.sensors().records().orElseThrow();
    long kind =
        Math.round(logging.everySeconds()) << 32
            | (long) mission.radio().network() << 16
            | LoggerCodec.layoutOf(logging.values());
    long now = visit.start().getEpochSecond();
    Optional<SimulatedVisit> begun = storedIn(new FlightFolder(folder));
    if (begun.isPresent()) {
      return begun.get().at(now + begun.get().aheadSeconds, now);
    }
    long later = Math.round(visit.laterSeconds().orElse(0));
    return earlierFlights(visit)
        .flatMap(flight -> storedIn(flight).stream())
        .filter(earlier -> earlier.kind == kind)
        .max(Comparator.comparingLong(SimulatedVisit::seconds))
        .map(
            last -> {
              long soonest = last.seconds + Math.max(LEAST_GAP_SECONDS, later);
              return new SimulatedVisit(
                      kind, last.seed, last.number + 1, last.installedSeconds, 0, 0)
                  .at(later > 0 ? soonest : Math.max(now, soonest), now);
            })
        .orElseGet(
            () ->
                new SimulatedVisit(kind, seed, 0, now - Math.round(logging.waitingSeconds()), 0, 0)
                    .at(now + later, now));
  }

  private SimulatedVisit at(long date, long now) {
    return new SimulatedVisit(kind, seed, number, installedSeconds, date, date - now);
  }

  /** At the plan's own time, or at the first repeat of that from this date on. */
  SimulatedVisit takingOff(TakeOffTime time) {
    return at(Math.max(seconds, time.from(seconds).at()), seconds - aheadSeconds);
  }

  /** With those of fleets, but not the other sorties of this one. */
  private static Stream<FlightFolder> earlierFlights(SiteVisit visit) {
    File[] entries = visit.site().toFile().listFiles(File::isDirectory);
    return Arrays.stream(entries == null ? new File[0] : entries)
        .map(File::toPath)
        .filter(path -> !path.equals(visit.folder()))
        .flatMap(
            path ->
                FlightFolder.isAt(path)
                    ? Stream.of(new FlightFolder(path))
                    : FlightFolder.within(path).stream());
  }

  private static Optional<SimulatedVisit> storedIn(FlightFolder folder) {
    if (!Files.isRegularFile(folder.database())) {
      return Optional.empty();
    }
    try (StoredFlight stored = new StoredFlight(folder)) {
      Map<FlightFact, String> facts = stored.facts();
      return Optional.ofNullable(facts.get(FlightFact.LOGGERS))
          .filter(
              text ->
                  facts.containsKey(FlightFact.UNDER_WAY)
                      && text.matches("(-?\\d{1,19} ){5}-?\\d{1,19}"))
          .map(text -> Arrays.stream(text.split(" ", -1)).mapToLong(Long::parseLong).toArray())
          .map(n -> new SimulatedVisit(n[0], n[1], (int) n[2], n[3], n[4], n[5]));
    } catch (BadInputException | FailureException | NumberFormatException e) {
      // The site's own reading names a damaged flight.
      return Optional.empty();
    }
  }

  String fact() {
    return format("%d %d %d %d %d %d", kind, seed, number, installedSeconds, seconds, aheadSeconds);
  }

  SimulatedDates dates() {
    return new SimulatedDates(OptionalDouble.of((double) installedSeconds), (double) seconds);
  }

  Clock clock() {
    return Clock.offset(Clock.systemUTC(), Duration.ofSeconds(aheadSeconds));
  }

  String describe() {
    return format(
        "The simulated date is %s. The sensors have logged since %s%s.",
        Instant.ofEpochSecond(seconds),
        Instant.ofEpochSecond(installedSeconds),
        number == 0
            ? ""
            : ", and continue from " + Text.count(number, "earlier visit") + ", with seed " + seed);
  }
}
