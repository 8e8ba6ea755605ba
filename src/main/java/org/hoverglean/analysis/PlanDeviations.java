package org.hoverglean.analysis;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hoverglean.Text;
import org.hoverglean.formats.log.FlightLog;
import org.hoverglean.plan.HoverWords;

/** Why a flight differed from its plan, in sentences and as a table of where the time went. */
public final class PlanDeviations {
  /** A part of the flight, with its seconds in the plan and in the air. */
  public record FlightPhase(String name, double plannedSeconds, double flownSeconds) {}

  private static final String ON_STATION = "The time at the hovers";
  private static final String LISTENING = "The listening";
  private static final double NOTABLE_SECONDS = 10;
  private static final double NOTABLE_SHARE = 0.1;
  private static final double HEARTBEAT_SECONDS = 1;
  private static final double OUTAGE_SECONDS = 5;
  private static final double NOTABLE_DRIFT_M = 3.5;

  /** A stretch's corners are cut by less. */
  private static final int NOTABLE_STRAYING_M = 10;

  /** With dozens of hovers, one is this many deviations low by chance only seldom. */
  private static final double POOR_DEVIATIONS = 3;

  private static final int MOST_NAMED = 8;

  private final FlownSortie flight;
  private final int hoversBefore;
  private final boolean recorded;
  private final List<HoverResult> visited;
  private final List<String> sentences = new ArrayList<>();

  /** Without {@code recorded}, there is only a log, and nothing is known of slots or readings. */
  public PlanDeviations(FlownSortie flight, int hoversBefore, boolean recorded) {
    this.flight = flight;
    this.hoversBefore = hoversBefore;
    this.recorded = recorded;
    visited = flight.hovers().stream().filter(HoverResult::wasVisited).toList();
    modes();
    hovers();
    outages();
    for (FlightPhase part : parts()) {
      double over = part.flownSeconds() - part.plannedSeconds();
      // Leaving early shortens the stays as it should.
      double off = Set.of(ON_STATION, LISTENING).contains(part.name()) ? over : Math.abs(over);
      if (off > Math.max(NOTABLE_SECONDS, NOTABLE_SHARE * part.plannedSeconds())) {
        String flown = Text.duration(part.flownSeconds());
        String planned = Text.duration(part.plannedSeconds());
        sentences.add(format("%s took %s, against %s in the plan.", part.name(), flown, planned));
      }
    }
  }

  public List<String> sentences() {
    return sentences;
  }

  private void modes() {
    FlightLog.Span armed = flight.armed().orElse(new FlightLog.Span(0, -1));
    HoverResult last = lastNeeded();
    double end = last.wasVisited() ? last.closedSeconds() - 2 : armed.toSeconds() - 2;
    List<FlightLog.Event> events = flight.log().events(armed.fromSeconds() + OUTAGE_SECONDS, end);
    events.stream()
        .filter(event -> event.type() == FlightLog.Event.Type.MODE)
        .limit(3)
        .forEach(
            event ->
                sentences.add(
                    format(
                        "At %s, before the last %s was over, the mode changed to %s.",
                        Text.clock(event.seconds() - armed.fromSeconds()),
                        HoverWords.of(last.planned()).singular(),
                        event.text())));
    List<FlightLog.Event> warnings =
        flight.log().events(armed.fromSeconds(), armed.toSeconds()).stream()
            .filter(event -> event.type() == FlightLog.Event.Type.WARNING)
            .toList();
    if (!warnings.isEmpty()) {
      sentences.add(
          format(
              "The autopilot gave %s in flight, first %s.",
              Text.count(warnings.size(), "warning"), Text.quote(warnings.get(0).text())));
    }
  }

  /** The hover after which the flight was to return. */
  private HoverResult lastNeeded() {
    return flight.hovers().stream()
        .reduce((earlier, later) -> later.wasSkipped() ? earlier : later)
        .orElseThrow();
  }

  private void hovers() {
    name(
        HoverResult::wasSkipped,
        "No stop was needed at %s: the sensors had been heard already.",
        "There was no need to listen on %s: the sensors had been heard already.");
    name(
        hover -> !hover.wasVisited() && !hover.wasSkipped(),
        "The vehicle was never seen at %s.",
        "The vehicle was never seen on %s.");
    Predicate<HoverResult> cut =
        hover -> hover.wasVisited() && (recorded ? !hover.wasServed() : !hover.reachedItsEnd());
    name(
        cut.and(this::wasBrokenOff),
        "The flight was broken off during the stay at %s.",
        "The flight was broken off on %s.");
    name(
        cut.and(hover -> !wasBrokenOff(hover) && endsTheRecord(hover)),
        "The recording ended during the stay at %s.",
        "The recording ended on %s.");
    Predicate<HoverResult> brief = cut.and(hover -> !wasBrokenOff(hover) && !endsTheRecord(hover));
    name(
        brief,
        "The stay was too short for the planned listening at %s.",
        recorded
            ? "The radio listened along only a part of %s."
            : "The vehicle did not follow %s to the end.");
    name(
        hover -> hover.epochs().size() > 1,
        "The vehicle left and came back at %s.",
        "The listening was interrupted on %s.");
    name(
        hover ->
            flight.driftM(hover).orElse(0)
                > (hover.planned().isStretch() ? NOTABLE_STRAYING_M : NOTABLE_DRIFT_M),
        "It drifted over " + NOTABLE_DRIFT_M + " m at %s.",
        "It strayed over " + NOTABLE_STRAYING_M + " m from %s.");
    String look = ": look there for missing sensors or interference.";
    name(
        // A log may be drained anywhere along the route.
        hover -> flight.plan().mission().sensors().records().isEmpty() && isPoor(hover),
        "Far fewer packets came than planned at %s" + look,
        "Far fewer packets came than planned on %s" + look);
    name(
        hover -> hover.doneEarly() && hover.wasVisited(),
        "It moved on early, having had enough or heard nothing new, at %s.",
        "It had enough, or heard nothing new, before the end of %s.");
  }

  /** By the pilot, a failsafe or the operator, whose return need not change the mode. */
  private boolean wasBrokenOff(HoverResult hover) {
    boolean isFinal = hover.number() == lastNeeded().number();
    // After the final hover, the mission itself changes the mode.
    double until = hover.closedSeconds() + (isFinal ? -HEARTBEAT_SECONDS : 2 * HEARTBEAT_SECONDS);
    return flight.log().events(hover.openedSeconds(), until).stream()
            .anyMatch(event -> event.type() == FlightLog.Event.Type.MODE)
        || (isLastSeen(hover) && (flight.wasCalledBack() || (!isFinal && !flight.isUnfinished())));
  }

  private boolean endsTheRecord(HoverResult hover) {
    return isLastSeen(hover) && flight.isUnfinished();
  }

  /** Whether nothing was seen of the mission after a part of this hold or stretch. */
  private boolean isLastSeen(HoverResult hover) {
    return (hover.seconds() < hover.planned().holdSeconds() || !hover.reachedItsEnd())
        && visited.stream().allMatch(other -> other.closedSeconds() <= hover.closedSeconds());
  }

  /** One that was left for its quiet had simply run out of sensors. */
  private static boolean isPoor(HoverResult hover) {
    double expected =
        Math.min(
            hover.planned().expectedUplinks(),
            (double) hover.slots() * hover.planned().slotSuccess());
    return (double) (hover.counts().readings() + hover.counts().repeats())
        < expected - POOR_DEVIATIONS * Math.sqrt(expected);
  }

  private void name(Predicate<HoverResult> which, String ofHovers, String ofStretches) {
    name(which.and(hover -> hover.planned().isStretch()), ofStretches, new HoverWords(1, 0));
    name(which.and(hover -> !hover.planned().isStretch()), ofHovers, new HoverWords(0, 1));
  }

  private void name(Predicate<HoverResult> which, String pattern, HoverWords words) {
    List<String> numbers =
        flight.hovers().stream()
            .filter(which)
            .map(hover -> Integer.toString(hoversBefore + hover.number()))
            .toList();
    if (!numbers.isEmpty()) {
      String all = Text.firstFew(numbers, MOST_NAMED);
      sentences.add(
          pattern.replace(
              "%s", (numbers.size() == 1 ? words.singular() : words.plural()) + " " + all));
    }
  }

  private void outages() {
    FlightLog.Span armed = flight.armed().orElse(new FlightLog.Span(0, -1));
    List<FlightLog.Place> track = flight.log().track(armed.fromSeconds(), armed.toSeconds());
    double least = Math.max(OUTAGE_SECONDS, 4 * armed.seconds() / Math.max(1, track.size()));
    DoubleSummaryStatistics gaps =
        IntStream.range(1, track.size())
            .mapToDouble(i -> track.get(i).seconds() - track.get(i - 1).seconds())
            .filter(gap -> gap > least)
            .summaryStatistics();
    if (gaps.getCount() > 0) {
      sentences.add(
          format(
              "The log has %s in flight, of %s in all.",
              Text.count(gaps.getCount(), "gap"), Text.duration(gaps.getSum())));
    }
  }

  /** Empty unless the vehicle was seen at every hover, in turn. The plan's holds are in full. */
  public List<FlightPhase> parts() {
    FlightLog.Span armed = flight.armed().orElse(null);
    int count = flight.hovers().size();
    boolean moving = flight.sortie().moving();
    // One stretch leads into the next, and a log tells that moment only roughly.
    double overlap = moving ? HEARTBEAT_SECONDS : 0;
    if (armed == null
        || visited.stream().filter(HoverResult::reachedItsEnd).count() < count
        || IntStream.range(1, count)
            .anyMatch(
                i ->
                    visited.get(i).openedSeconds()
                        < visited.get(i - 1).closedSeconds() - overlap)) {
      return List.of();
    }
    double out = flight.plannedArrivals()[0];
    double holds = Arrays.stream(flight.plannedStays()).sum();
    double stays = visited.stream().mapToDouble(HoverResult::seconds).sum();
    double left = flight.timeline().departureSeconds(count - 1);
    double first = visited.get(0).openedSeconds();
    double last = visited.get(count - 1).closedSeconds();
    return List.of(
        new FlightPhase("The take-off and the way out", out, first - armed.fromSeconds()),
        new FlightPhase(moving ? LISTENING : ON_STATION, holds, stays),
        new FlightPhase(
            moving ? "The travel without listening" : "The travel between hovers",
            Math.max(0, left - out - holds),
            Math.max(0, last - first - stays)),
        new FlightPhase(
            "The return and the landing",
            flight.sortie().durationSeconds() - left,
            armed.toSeconds() - last));
  }
}
