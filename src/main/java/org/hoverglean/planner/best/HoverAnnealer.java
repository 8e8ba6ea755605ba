package org.hoverglean.planner.best;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.hoverglean.planner.search.HoverCountSearch;
import org.hoverglean.route.Tour.TourEffort;

/**
 * Shortens a draft by simulated annealing. A step slides one hover, grows or shrinks its cell, or
 * changes its share of the count, and only that hover and its neighbours are worked out again. The
 * count that a step gains or loses is paid for at the flight's price for one more.
 */
final class HoverAnnealer {
  private static final int STAGES = 40;
  private static final int STAGES_PER_TOUR = 10;

  // From the first stage to the last: the heat as a share of a hover's time, and the stride as a
  // share of its radius.
  private static final double FIRST_HEAT = 0.03;
  private static final double LAST_HEAT = 0.0001;
  private static final double FIRST_STRIDE = 0.25;
  private static final double LAST_STRIDE = 0.006;

  /** With fewer steps than this for each hover, heat would do more harm than they can mend. */
  private static final double STEPS_FOR_HEAT = 500;

  /** For moving to the wire's 1e-7 degrees. */
  static final double CEILING_ROOM_M = 0.03;

  private final DraftLayout draft;
  private final SplittableRandom random;
  private final double widestM;
  private double price;

  private HoverAnnealer(DraftLayout draft, long seed) {
    this.draft = draft;
    random = new SplittableRandom(seed).split();
    widestM = draft.context.mission.widestRadiusM() - CEILING_ROOM_M;
  }

  /** A new draft that is no longer than the given one. */
  static DraftLayout shorten(DraftLayout start, int steps, long seed) {
    HoverAnnealer annealer = new HoverAnnealer(start.copy(), seed);
    DraftLayout draft = annealer.draft;
    DraftLayout best = start;
    double warmth = Math.min(1, Math.pow(steps / STEPS_FOR_HEAT / start.hovers(), 1.5));
    double perHover = (start.listenSeconds() + start.travelSeconds()) / start.hovers();
    for (int stage = 0; stage < STAGES; stage++) {
      double progress = stage / (STAGES - 1.0);
      double heat = warmth * perHover * FIRST_HEAT * Math.pow(LAST_HEAT / FIRST_HEAT, progress);
      double stride = FIRST_STRIDE * Math.pow(LAST_STRIDE / FIRST_STRIDE, progress);
      annealer.price = draft.price();
      for (int step = 0; step < steps / STAGES; step++) {
        annealer.step(heat, stride);
      }
      if (stage % STAGES_PER_TOUR == STAGES_PER_TOUR / 2
          && start.hovers() <= HoverCountSearch.EVERY_COUNT_UP_TO) {
        draft.order(TourEffort.SURVEY);
      } else {
        draft.refresh();
      }
      if (stage % 4 == 3) {
        RadioChooser.choose(draft);
      }
      if (draft.isWithinLimits()
          && (!best.isWithinLimits() || draft.tourSeconds() < best.tourSeconds())) {
        best = draft.copy();
      }
    }
    return best;
  }

  private void step(double heat, double stride) {
    int hover = random.nextInt(draft.hovers());
    HoverChoice choice = draft.choices[hover];
    double allowed = -heat * Math.log(1 - random.nextDouble());
    if (!draft.context.model.isMapping() && random.nextInt(5) == 0) {
      redose(hover, choice.withDose(choice.dose() * Math.exp(2 * stride * jolt())), allowed);
      return;
    }
    double radius = draft.cells[hover].radiusM();
    double reach = stride * radius;
    double weight = choice.weight() + (random.nextBoolean() ? 2 * reach * radius * jolt() : 0);
    boolean slides = weight == choice.weight() || random.nextBoolean();
    move(
        hover,
        choice.at(
            choice.x() + (slides ? reach * jolt() : 0),
            choice.y() + (slides ? reach * jolt() : 0),
            weight),
        allowed);
  }

  /** From -1 to 1, and mostly small. */
  private double jolt() {
    return random.nextDouble() + random.nextDouble() - 1;
  }

  private double cost(ListeningModel.Yield fit) {
    return draft.hoverSeconds(fit) - price * fit.counted();
  }

  private void redose(int hover, HoverChoice choice, double allowed) {
    ListeningModel.Yield fit = draft.context.model.fit(choice, draft.cells[hover], draft.level);
    if (cost(fit) - cost(draft.fits[hover]) < allowed) {
      draft.choices[hover] = choice;
      draft.fits[hover] = fit;
    }
  }

  private void move(int hover, HoverChoice choice, double allowed) {
    if (!draft.context.mission.keepOuts().allows(choice.point())) {
      return;
    }
    HoverChoice old = draft.choices[hover];
    draft.choices[hover] = choice;
    CellContents own = draft.contents(hover);
    draft.choices[hover] = old;
    if (isTooWide(own, hover)) {
      return;
    }
    BitSet touched = new BitSet();
    touched.set(hover);
    Arrays.stream(own.neighbours()).forEach(touched::set);
    Arrays.stream(draft.cells[hover].neighbours()).forEach(touched::set);
    int[] changed = touched.stream().toArray();
    double before = costOf(changed, touched);
    draft.choices[hover] = choice;
    CellContents[] cells = new CellContents[changed.length];
    for (int i = 0; i < changed.length; i++) {
      cells[i] = changed[i] == hover ? own : draft.contents(changed[i]);
      if (isTooWide(cells[i], changed[i])) {
        draft.choices[hover] = old;
        return;
      }
    }
    ListeningModel.Yield[] fits = new ListeningModel.Yield[changed.length];
    Arrays.setAll(
        fits, i -> draft.context.model.fit(draft.choices[changed[i]], cells[i], draft.level));
    swap(changed, cells, fits);
    if (!(costOf(changed, touched) - before < allowed)) {
      swap(changed, cells, fits);
      draft.choices[hover] = old;
    }
  }

  private boolean isTooWide(CellContents contents, int hover) {
    return contents.radiusM() > Math.max(widestM, draft.cells[hover].radiusM());
  }

  private void swap(int[] hovers, CellContents[] cells, ListeningModel.Yield[] fits) {
    for (int i = 0; i < hovers.length; i++) {
      CellContents contents = draft.cells[hovers[i]];
      ListeningModel.Yield fit = draft.fits[hovers[i]];
      draft.cells[hovers[i]] = cells[i];
      draft.fits[hovers[i]] = fits[i];
      cells[i] = contents;
      fits[i] = fit;
    }
  }

  /** The part of the flight's time that depends on some hovers. */
  private double costOf(int[] hovers, BitSet among) {
    int last = draft.hovers() - 1;
    double seconds = among.get(0) || among.get(last) ? draft.endsSeconds(0, last) : 0;
    for (int hover : hovers) {
      seconds += cost(draft.fits[hover]);
      seconds += hover < last ? draft.legSeconds(hover, hover + 1) : 0;
      seconds += hover > 0 && !among.get(hover - 1) ? draft.legSeconds(hover - 1, hover) : 0;
    }
    return seconds;
  }
}
