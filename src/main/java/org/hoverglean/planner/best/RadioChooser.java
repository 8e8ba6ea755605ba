package org.hoverglean.planner.best;

/** Chooses the SINR threshold and the length of a round at each hover of a draft. */
final class RadioChooser {
  private static final double LEAST_SUCCESS = 0.1;

  private RadioChooser() {}

  /** Each hover climbs to its best threshold and round, from where the one before ended. */
  static void choose(DraftLayout draft) {
    for (int i = 0; i < draft.choices.length; i++) {
      HoverChoice before = draft.choices[Math.max(0, i - 1)];
      tryRadio(draft, i, before.threshold(), before.round());
      for (boolean better = true; better; ) {
        HoverChoice from = draft.choices[i];
        for (int step = -2; step <= 2; step++) {
          tryRadio(draft, i, from.threshold() + step, from.round());
          tryRadio(draft, i, from.threshold(), from.round() + step);
        }
        better = !draft.choices[i].equals(from);
      }
    }
  }

  private static void tryRadio(DraftLayout draft, int hover, int threshold, int round) {
    HoverChoice choice = draft.choices[hover].withRadio(threshold, round);
    if (threshold >= 0
        && threshold < draft.context.links.thresholdChoices()
        && round >= 0
        && round < draft.context.links.roundChoices(threshold, draft.isDutyBound())
        && !choice.equals(draft.choices[hover])) {
      ListeningModel.Yield fit = draft.context.model.fit(choice, draft.cells[hover], draft.level);
      // A hover with nothing to hear would take any threshold for its short slots.
      boolean sensible =
          threshold <= draft.choices[hover].threshold()
              || draft.context.links.link(draft.cells[hover].radiusM(), threshold).success()
                  > LEAST_SUCCESS;
      if (sensible && draft.hoverSeconds(fit) < draft.hoverSeconds(draft.fits[hover])) {
        draft.choices[hover] = choice;
        draft.fits[hover] = fit;
      }
    }
  }
}
