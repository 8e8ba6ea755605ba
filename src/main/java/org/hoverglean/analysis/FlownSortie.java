package org.hoverglean.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoverglean.formats.log.FlightLog;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.SortieTimeline;
import org.hoverglean.planner.trial.HoverUplinks;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.StoredFlight;
import org.hoverglean.store.StoredFlight.ReadingCounts;

/**
 * One flight, as its folder and its logs have it.
 *
 * @param hovers every planned one, in flight order
 * @param uplinksByHover those at which slots ran, in the order flown; of a long flight without a
 *     register, only the first
 * @param signals of some uplinks whose sensor's place is known
 * @param contacted the loggers that answered
 * @param facts none for a log alone, like the {@code events}
 */
public record FlownSortie(
    Plan plan,
    Sortie sortie,
    FlightLog log,
    List<HoverResult> hovers,
    List<HoverUplinks> uplinksByHover,
    List<RangedSignal> signals,
    Set<Long> contacted,
    Map<FlightFact, String> facts,
    List<StoredFlight.LoggedEvent> events) {

  /**
   * An uplink's strength at its slant range, with the sensor's stated loss and the whips' added
   * back.
   */
  public record RangedSignal(double rangeM, double dbm) {}

  static FlownSortie read(
      Plan plan, StoredFlight stored, FlightLog log, Set<Long> contacted, Set<Long> heardEarlier) {
    Map<FlightFact, String> facts = stored.facts();
    Sortie sortie = plan.sortie(Integer.parseInt(facts.getOrDefault(FlightFact.SORTIE, "1")));
    Map<Integer, List<Epoch>> epochs =
        stored.epochs().stream()
            .map(epoch -> EpochAligner.date(log, epoch))
            .collect(Collectors.groupingBy(Epoch::hover));
    Map<Integer, ReadingCounts> counts = stored.readingCounts(heardEarlier);
    Set<Integer> done = FlightFact.hovers(facts.getOrDefault(FlightFact.DONE, ""));
    Set<Long> heard = stored.lastSequences().keySet();
    List<HoverResult> hovers = new ArrayList<>();
    for (Hover hover : sortie.hovers()) {
      int number = hovers.size() + 1;
      List<Epoch> own = epochs.getOrDefault(number, List.of());
      hovers.add(
          new HoverResult(
              number,
              hover,
              own,
              counts.getOrDefault(number, ReadingCounts.NOTHING),
              done.contains(number) || hadNoneLeft(hover, own, heard)));
    }
    UplinkReader uplinks = new UplinkReader(plan, sortie, stored, log);
    return new FlownSortie(
        plan,
        sortie,
        log,
        hovers,
        uplinks.byHover(),
        uplinks.signals(),
        contacted,
        facts,
        stored.events());
  }

  /** With no record, it is the sortie of which the log shows the most. */
  public static FlownSortie of(Plan plan, FlightLog log) {
    LogMatcher matcher = new LogMatcher(plan.mission().frame(), log);
    return plan.sorties().stream()
        .map(
            sortie ->
                new FlownSortie(
                    plan,
                    sortie,
                    log,
                    matcher.match(sortie),
                    List.of(),
                    List.of(),
                    Set.of(),
                    Map.of(),
                    List.of()))
        .max(
            Comparator.comparingLong(
                flown -> flown.hovers.stream().filter(HoverResult::wasVisited).count()))
        .orElseThrow();
  }

  /** By the readings, so it holds for a flight that was only watched, or broken off, too. */
  private static boolean hadNoneLeft(Hover hover, List<Epoch> epochs, Set<Long> heard) {
    return hover.isServedByHearing(heard::contains)
        && (hover.isStretch()
            ? Epoch.listenedShare(epochs) < 1
            : epochs.stream().mapToLong(Epoch::slots).sum() < hover.slots());
  }

  boolean wasStarted() {
    return facts.containsKey(FlightFact.UNDER_WAY)
        || hovers.stream().anyMatch(HoverResult::wasVisited);
  }

  /** Whether the recording ended before the flight did. */
  boolean isUnfinished() {
    return facts.containsKey(FlightFact.UNDER_WAY) && !facts.containsKey(FlightFact.CLOSED);
  }

  /** A vehicle that was simulated along with its sensors ended with the recording. */
  public boolean mayBeAloft() {
    return isUnfinished() && !hadSimulatedVehicle();
  }

  boolean hadSimulatedVehicle() {
    return facts.getOrDefault(FlightFact.SIMULATED, "").startsWith("vehicle");
  }

  /** Only the record tells an ordered return from the end of the mission. */
  boolean wasCalledBack() {
    return events.stream()
        .anyMatch(event -> event.text().matches("The operator (command|order)ed a return.*"));
  }

  /** Whether its plan was made for what that flight, among others, had left. */
  boolean goesOnFrom(FlownSortie other) {
    return plan.earlier().folders().size() > other.plan.earlier().folders().size();
  }

  /** The arming in which the hovers were flown, or else the longest. */
  public Optional<FlightLog.Span> armed() {
    double first =
        hovers.stream()
            .filter(HoverResult::wasVisited)
            .mapToDouble(HoverResult::openedSeconds)
            .min()
            .orElse(Double.NaN);
    return log.armed().stream()
        .max(
            Comparator.<FlightLog.Span, Boolean>comparing(
                    span -> span.fromSeconds() <= first && first <= span.toSeconds())
                .thenComparingDouble(FlightLog.Span::seconds));
  }

  /** When the vehicle armed, on its own clock. */
  public double zeroSeconds() {
    return armed().map(FlightLog.Span::fromSeconds).orElse(0.0);
  }

  SortieTimeline timeline() {
    return new SortieTimeline(plan.mission(), sortie);
  }

  /** From arming, with every hold in full. */
  public double[] plannedArrivals() {
    SortieTimeline timeline = timeline();
    double[] stays = plannedStays();
    return IntStream.range(0, hovers.size())
        .mapToDouble(i -> timeline.departureSeconds(i) - stays[i])
        .toArray();
  }

  /** Each hover's hold, and the time that each stretch is to take. */
  public double[] plannedStays() {
    SortieTimeline timeline = timeline();
    return IntStream.range(0, hovers.size())
        .mapToDouble(
            i ->
                sortie.hovers().get(i).isStretch()
                    ? timeline.departureSeconds(i) - timeline.arrivalSeconds(i)
                    : sortie.hovers().get(i).holdSeconds())
        .toArray();
  }

  /**
   * The furthest that it was from a hover's planned place while on station, or a stretch's line.
   */
  public OptionalDouble driftM(HoverResult hover) {
    Hover planned = hover.planned();
    return hover.epochs().stream()
        .flatMap(epoch -> log.track(epoch.openedSeconds(), epoch.closedSeconds()).stream())
        .filter(place -> planned.isStretch() || place.speed() < HoverTolerance.DEFAULT.speed())
        .map(FlightLog.Place::position)
        .mapToDouble(place -> place.distanceTo(planned.positionAt(planned.shareAt(place))))
        .max();
  }
}
