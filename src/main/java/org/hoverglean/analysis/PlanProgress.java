package org.hoverglean.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.geo.LatLon;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.HoverWords;

/**
 * How far some flights have got with their plan. A hover counts once, however many of them were to
 * serve it, and what one left to a resumed plan is not planned twice.
 */
public final class PlanProgress {
  private record Attempt(FlownSortie flight, HoverResult result) {}

  private record HoverEnds(LatLon start, LatLon end) {
    static HoverEnds of(Hover hover) {
      return new HoverEnds(hover.start(), hover.position());
    }
  }

  /** Positions are rounded, so a part lies only about this near the line of its whole. */
  private static final double ALONG_M = 0.5;

  private final List<FlownSortie> flights;
  private final Map<HoverEnds, List<Attempt>> byPlace = new LinkedHashMap<>();

  /** For each resumed stretch that lies along an earlier one, that one. */
  private final Map<HoverEnds, HoverEnds> wholes = new HashMap<>();

  public PlanProgress(List<FlownSortie> flights) {
    this.flights = flights;
    for (FlownSortie flight : flights) {
      for (HoverResult result : flight.hovers()) {
        Hover hover = result.planned();
        if (hover.isStretch() && !flight.plan().earlier().folders().isEmpty()) {
          wholeOf(flight, hover).ifPresent(whole -> wholes.put(HoverEnds.of(hover), whole));
        }
        byPlace
            .computeIfAbsent(key(hover), unused -> new ArrayList<>())
            .add(new Attempt(flight, result));
      }
    }
  }

  private Optional<HoverEnds> wholeOf(FlownSortie flight, Hover part) {
    return byPlace.values().stream()
        .map(attempts -> attempts.get(0))
        .filter(first -> flight.goesOnFrom(first.flight))
        .map(first -> first.result.planned())
        .filter(
            whole ->
                whole.isStretch() && liesOn(whole, part.position()) && liesOn(whole, part.start()))
        .min(Comparator.comparingDouble(whole -> whole.position().distanceTo(part.position())))
        .map(HoverEnds::of);
  }

  private static boolean liesOn(Hover stretch, LatLon place) {
    return stretch.positionAt(stretch.shareAt(place)).distanceTo(place) < ALONG_M;
  }

  private HoverEnds key(Hover hover) {
    return wholes.getOrDefault(HoverEnds.of(hover), HoverEnds.of(hover));
  }

  private List<Attempt> at(Hover hover) {
    return byPlace.getOrDefault(key(hover), List.of());
  }

  public HoverWords words() {
    return HoverWords.of(places());
  }

  private List<Hover> places() {
    return byPlace.values().stream().map(attempts -> attempts.get(0).result.planned()).toList();
  }

  public int hovers() {
    return byPlace.size();
  }

  public long visited() {
    return places().stream().filter(this::wasVisited).count();
  }

  /** Whether no flight stopped there, though one should have. */
  public boolean wasMissed(Hover hover) {
    return !wasVisited(hover) && !hasListenedInFull(hover);
  }

  public boolean missedAny() {
    return places().stream().anyMatch(this::wasMissed);
  }

  /** By any of the flights. */
  private boolean wasVisited(Hover hover) {
    return at(hover).stream().anyMatch(attempt -> attempt.result.wasVisited());
  }

  /** By one flight, or by several between them. */
  public long served() {
    return places().stream()
        .filter(
            hover ->
                (hover.isStretch() ? gapsOf(hover).isServed() : hover.isServedBy(slotsAt(hover)))
                    || at(hover).stream().anyMatch(attempt -> attempt.result.doneEarly()))
        .count();
  }

  /** In all the flights. */
  long slotsAt(Hover hover) {
    return at(hover).stream().mapToLong(attempt -> attempt.result.slots()).sum();
  }

  /** Whether any flight gave that place all the listening that was planned for it then. */
  boolean hasListenedInFull(Hover hover) {
    return hover.isStretch()
        ? gapsOf(hover).isEmpty()
            || at(hover).stream().anyMatch(attempt -> attempt.result.doneEarly())
        : at(hover).stream().anyMatch(attempt -> isFull(attempt.result));
  }

  /** A stretch's slots depend on the firmware and the wind, so its length counts. */
  private static boolean isFull(HoverResult result) {
    return result.doneEarly()
        || (result.planned().isStretch()
            ? new StretchGaps(result.planned(), List.of(result)).isEmpty()
            : result.slots() >= result.planned().slots());
  }

  /** What no flight has listened to of a stretch. */
  StretchGaps gapsOf(Hover stretch) {
    return new StretchGaps(stretch, at(stretch).stream().map(Attempt::result).toList());
  }

  /** Whether a resumed plan took over what that flight left undone there. */
  public boolean wasHandedOn(FlownSortie flight, HoverResult result) {
    return !isFull(result)
        && at(result.planned()).stream().anyMatch(later -> later.flight.goesOnFrom(flight));
  }

  long plannedSlots() {
    return Math.round(planned(Hover::slots));
  }

  public double plannedUplinks() {
    return planned(Hover::expectedUplinks);
  }

  private double planned(ToDoubleFunction<Hover> amount) {
    return byPlace.values().stream()
        .flatMap(List::stream)
        .mapToDouble(
            attempt ->
                share(attempt.flight, attempt.result)
                    * amount.applyAsDouble(attempt.result.planned()))
        .sum();
  }

  /** How much of what was planned for that flight there still counts as planned. */
  public double share(FlownSortie flight, HoverResult result) {
    if (!wasHandedOn(flight, result)) {
      return 1;
    }
    return result.planned().isStretch()
        ? Epoch.listenedShare(result.epochs())
        : (double) result.slots() / result.planned().slots();
  }

  public double plannedSeconds() {
    return flights.stream().mapToDouble(this::plannedSeconds).sum();
  }

  private double plannedSeconds(FlownSortie flight) {
    double whole = flight.sortie().durationSeconds();
    return flight.hovers().stream().anyMatch(result -> wasHandedOn(flight, result))
        ? Math.min(whole, flight.log().armedSeconds())
        : whole;
  }
}
