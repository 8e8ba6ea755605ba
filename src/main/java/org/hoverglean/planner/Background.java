package org.hoverglean.planner;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** A part of the planning that runs beside the rest, on a thread of its own. */
final class Background<T> implements Supplier<T> {
  private final CompletableFuture<T> result;

  Background(Supplier<T> work) {
    result =
        CompletableFuture.supplyAsync(
            work,
            task -> {
              Thread thread = new Thread(task, "planning aside");
              // Nobody waits for it once the planning is refused.
              thread.setDaemon(true);
              thread.start();
            });
  }

  /** Waits for it, and throws what it threw. */
  @Override
  public T get() {
    try {
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
