package org.hoverglean.job;

import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.hoverglean.flight.operator.ForwardingOperator;
import org.hoverglean.flight.operator.Operator;

/**
 * One operator over several vehicles, each on its own thread. There is one question for the start
 * of all, and none starts unless all are ready.
 */
final class FleetOperator {
  private final OperatorUi ui;
  private final int size;

  private final Set<Integer> ready = new TreeSet<>();
  private final CompletableFuture<Boolean> start = new CompletableFuture<>();
  private CompletableFuture<Boolean> lastAnswer = CompletableFuture.completedFuture(true);

  FleetOperator(OperatorUi ui, int size) {
    this.ui = ui;
    this.size = size;
  }

  /** A vehicle's run is over. If it never got ready, the others are not started. */
  synchronized void ended(int vehicle) {

    if (!ready.contains(vehicle)) {
      start.complete(false);
    }
  }

  /** The operator is shown one question at a time. */
  private synchronized CompletableFuture<Boolean> inTurn(
      Supplier<CompletableFuture<Boolean>> question) {
    lastAnswer = lastAnswer.thenCompose(unused -> question.get());
    return lastAnswer;
  }

  private synchronized CompletableFuture<Boolean> askToStart(int vehicle) {
    if (ready.add(vehicle) && ready.size() == size && !start.isDone()) {
      String question = "Arm and take off now with vehicles " + ready + ", each at its time?";
      var unused = inTurn(() -> ui.askToStartAll(question)).thenAccept(start::complete);
    }
    return start;
  }

  Operator of(int vehicle) {
    Operator own = ui.of(vehicle);
    return new ForwardingOperator(own) {

      @Override
      public CompletableFuture<Boolean> ask(String question) {
        return inTurn(() -> own.ask(question));
      }

      @Override
      public CompletableFuture<Boolean> askToStart(String question) {
        return FleetOperator.this.askToStart(vehicle);
      }
    };
  }
}
