package org.hoverglean.planner.best;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.cover.DiskCover.CoverEffort;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.plan.Hover;
import org.hoverglean.planner.search.CoveringCache;
import org.hoverglean.planner.search.HoverCountSearch;
import org.hoverglean.route.Tour.TourEffort;

/**
 * Lays the hovers out in two steps. It scans their number with equal disks and a quick model, and
 * then anneals the places, sizes and radio settings of the best few. All work is seeded and
 * counted, so the same mission gives the same layout.
 */
public final class BestMethod {

  /** The longest listening that the model may ask for. It is halved if the tuning needs more. */
  private static final double BOLD_LISTEN_SECONDS = 0.8 * Hover.MAX_HOLD_SECONDS;

  static final double CAUTIOUS_LISTEN_SECONDS = BOLD_LISTEN_SECONDS / 4;

  private static final int CONTENDERS = 4;
  private static final double CONTENDER_MARGIN = 1.15;
  private static final int FINALISTS = 2;
  private static final int HEAT_STEPS = 2000;
  private static final int FINAL_STEPS = 16_000;
  private static final int FINAL_STEPS_PER_HOVER = 120;

  /** A thorough covering may be this much smaller than a survey's. */
  private static final double THOROUGH_GAIN = 1.02;

  /** Hovers nearer to each other than this share of a radius may do the work of one. */
  private static final double TWIN_SHARE = 0.4;

  private final Mission mission;
  private final OptionalInt hovers;
  private final Consumer<String> progress;
  private final CoveringCache coverings;
  private final Consumer<Supplier<BestLayout>> drafts;

  public BestMethod(
      Mission mission,
      OptionalInt hovers,
      CoveringCache coverings,
      Consumer<String> progress,
      Consumer<Supplier<BestLayout>> drafts) {
    this.drafts = drafts;
    this.mission = mission;
    this.hovers = hovers;
    this.coverings = coverings;
    this.progress = progress;
  }

  /** Repeats count as samples, so there the acknowledgements would only take time. */
  public static boolean acknowledges(Mission mission) {
    return mission.radio().acknowledged().orElse(!(mission.goal() instanceof Goal.Samples));
  }

  /** The weight is that of the way out and home: 1 is dock to dock, and 0 the circuit alone. */
  public BestLayout layOut(double dockWeight) {
    return layOut(
        new SearchContext(mission, acknowledges(mission), dockWeight, BOLD_LISTEN_SECONDS));
  }

  /**
   * Dock to dock by the scan alone, which the annealing betters by a fifth at most; 0 if it cannot
   * tell.
   */
  public double surveySeconds() {
    SearchContext context =
        new SearchContext(mission, acknowledges(mission), 1, BOLD_LISTEN_SECONDS);
    HoverCountSearch<DraftLayout> search = scanner(context);
    search.scan();
    return search.flyable().stream()
        .findFirst()
        .map(
            leader ->
                withoutAcknowledgements(context, search)
                    .map(other -> draft(other, leader.hovers(), effort()))
                    .orElse(leader)
                    .seconds())
        .orElse(0.0);
  }

  private HoverCountSearch<DraftLayout> scanner(SearchContext context) {
    return new HoverCountSearch<>(
        mission, count -> draft(context, count, CoverEffort.SURVEY).timed(), progress);
  }

  /** In place of a layout whose holds grew too long in the tuning. */
  public BestLayout withShorterHolds(BestLayout tooLong) {
    SearchContext old = tooLong.context();
    if (old.longestListenSeconds <= CAUTIOUS_LISTEN_SECONDS) {
      throw tooLong.refusal();
    }
    return layOut(
        new SearchContext(
            mission, old.links.acknowledged(), old.dockWeight, old.longestListenSeconds / 2));
  }

  private BestLayout layOut(SearchContext context) {
    HoverCountSearch<DraftLayout> search = scanner(context);
    if (hovers.isPresent()) {
      search.put(thorough(context, hovers.getAsInt()));
    } else {
      search.scan();
    }
    Optional<SearchContext> unacknowledged = withoutAcknowledgements(context, search);
    if (unacknowledged.isPresent()) {
      return layOut(unacknowledged.get());
    }
    search.flyable().stream()
        .findFirst()
        .ifPresent(
            leader ->
                drafts.accept(
                    () ->
                        new BestLayout(
                            leader, List.of(), () -> UnplannableException.beyondBattery(mission))));
    if (hovers.isEmpty()) {
      coverThoroughly(context, search);
    }
    List<DraftLayout> tried = search.tried();
    Supplier<UnplannableException> outOfReach =
        () ->
            GoalRefusals.outOfReach(
                context,
                coverings.get(tried.get(tried.size() - 1).hovers(), effort()),
                hovers.isPresent());
    if (search.flyable().isEmpty()) {
      throw tried.stream().anyMatch(DraftLayout::isWithinLimits)
          ? UnplannableException.beyondBattery(mission)
          : outOfReach.get();
    }
    DraftLayout draft = anneal(search);
    return new BestLayout(
        draft,
        search.tried().stream().filter(DraftLayout::isFlyable).map(DraftLayout::candidate).toList(),
        outOfReach);
  }

  /** Where acknowledgements wait for the duty cycle, it can be quicker to hear sensors twice. */
  private Optional<SearchContext> withoutAcknowledgements(
      SearchContext context, HoverCountSearch<DraftLayout> search) {
    DraftLayout leader =
        search.flyable().stream().findFirst().filter(DraftLayout::isDutyBound).orElse(null);
    if (leader == null
        || !context.links.acknowledged()
        || mission.radio().acknowledged().isPresent()) {
      return Optional.empty();
    }
    SearchContext other =
        new SearchContext(
            mission, /* acknowledged= */ false, context.dockWeight, context.longestListenSeconds);
    DraftLayout draft = draft(other, leader.hovers(), effort());
    return Optional.of(other)
        .filter(unused -> draft.isFlyable() && draft.seconds() < leader.seconds());
  }

  /** Of the coverings that the scan has seen. */
  private CoverEffort effort() {
    return hovers.isPresent() ? CoverEffort.THOROUGH : CoverEffort.SURVEY;
  }

  private DraftLayout thorough(SearchContext context, int count) {
    return draft(context, count, CoverEffort.THOROUGH);
  }

  private DraftLayout draft(SearchContext context, int count, CoverEffort effort) {
    return CeilingRepair.underCeiling(new DraftLayout(context, coverings.get(count, effort)));
  }

  /** The best count, or one below it that a survey only just failed to get under the ceiling. */
  private void coverThoroughly(SearchContext context, HoverCountSearch<DraftLayout> search) {
    if (search.flyable().isEmpty()) {
      return;
    }
    DraftLayout best = search.flyable().get(0);
    DraftLayout surveyed =
        search.tried().stream()
            .filter(
                draft ->
                    draft.tourSeconds() < best.tourSeconds()
                        && draft.radiusM() < THOROUGH_GAIN * mission.widestRadiusM()
                        && !draft.isUnderCeiling())
            .reduce((fewer, more) -> more)
            .orElse(best);
    progress.accept("Covering with " + Text.count(surveyed.hovers(), "hover") + " thoroughly.");
    DraftLayout refined = thorough(context, surveyed.hovers());
    if (refined.isFlyable() && refined.seconds() < best.seconds()) {
      search.put(refined);
    }
  }

  /** A short heat for the contenders, and a long one for the best of them. */
  private DraftLayout anneal(HoverCountSearch<DraftLayout> search) {
    progress.accept("Adjusting the hovers' positions and heights.");
    DraftLayout leader = search.flyable().get(0);
    boolean few = leader.hovers() <= HoverCountSearch.EVERY_COUNT_UP_TO;
    if (few) {
      search.flyable().stream()
          .filter(draft -> draft.seconds() < CONTENDER_MARGIN * leader.seconds())
          .limit(CONTENDERS)
          .toList()
          .parallelStream()
          .map(
              draft ->
                  HoverAnnealer.shorten(draft, steps(draft, HEAT_STEPS), draft.hovers()).timed())
          .toList()
          .forEach(search::put);
    }
    List<DraftLayout> finalists = search.flyable();
    List<DraftLayout> finished =
        IntStream.range(0, FINALISTS)
            .parallel()
            .mapToObj(i -> finish(finalists.get(Math.min(i, finalists.size() - 1)), i))
            .toList();
    finished.stream()
        .sorted(Comparator.comparingDouble(DraftLayout::seconds).reversed())
        .forEach(search::put);
    return Collections.min(finished, Comparator.comparingDouble(DraftLayout::seconds));
  }

  /** A map leaves fewer choices than a count, and settles sooner. */
  private static int steps(DraftLayout draft, int forCount) {
    return draft.context.model.isMapping() ? forCount / 2 : forCount;
  }

  private DraftLayout finish(DraftLayout start, int seed) {
    DraftLayout ordered = start.copy();
    ordered.order(TourEffort.THOROUGH);
    DraftLayout draft =
        HoverAnnealer.shorten(
                ordered,
                Math.max(steps(start, FINAL_STEPS), FINAL_STEPS_PER_HOVER * start.hovers()),
                seed)
            .copy();
    draft.makeExact();
    return (hovers.isPresent() ? draft : withoutTwins(draft)).timed();
  }

  /** Where there are hovers to spare, the annealing parks some beside others. */
  private static DraftLayout withoutTwins(DraftLayout start) {
    DraftLayout draft = start;
    for (int hover = start.hovers() - 1; hover > 0; hover--) {
      double apart = draft.choices[hover].point().distanceTo(draft.choices[hover - 1].point());
      if (apart < TWIN_SHARE * draft.cells[hover].radiusM()) {
        DraftLayout both = draft;
        draft =
            Stream.of(both.without(hover), both.without(hover - 1))
                .filter(fewer -> fewer.isWithinLimits() && fewer.tourSeconds() < both.tourSeconds())
                .min(Comparator.comparingDouble(DraftLayout::tourSeconds))
                .orElse(both);
      }
    }
    return draft.hovers() == start.hovers() || draft.isFlyable() ? draft : start;
  }
}
