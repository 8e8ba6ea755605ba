package org.hoverglean.planner;

import java.util.Optional;
import java.util.function.Supplier;
import org.hoverglean.plan.Plan;

/** Follows a planning as it goes. It changes nothing of the result, and is called on its thread. */
public interface PlanWatcher {
  /** The step that begins, as a sentence. */
  void step(String step);

  /**
   * The best route so far, which costs time only if it is asked for. It has no promise, so it is
   * for showing and never for flying. Empty if it fails a plan's checks.
   */
  default void draft(Supplier<Optional<Plan>> draft) {}
}
