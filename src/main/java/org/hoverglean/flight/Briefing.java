package org.hoverglean.flight;

import java.util.concurrent.CompletableFuture;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;

/** One sortie of a plan, and the operator who answers for it. */
public record Briefing(Plan plan, Sortie sortie, Operator operator) {
  /** Puts a question to the operator, and serves the link until it is answered. */
  boolean confirm(Vehicle vehicle, String question) {
    CompletableFuture<Boolean> answer = operator.ask(question);
    vehicle.await(answer::isDone, Double.POSITIVE_INFINITY);
    return answer.join();
  }
}
