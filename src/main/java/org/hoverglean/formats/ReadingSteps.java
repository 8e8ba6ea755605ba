package org.hoverglean.formats;

import java.util.Optional;
import java.util.function.Supplier;
import org.hoverglean.BadInputException;

/** Runs a step of reading a file, and deals with its refusal. */
public final class ReadingSteps {
  private ReadingSteps() {}

  /** Leads a refusal with the place that it concerns, such as {@code a.csv:12}. */
  public static <T> T blame(Supplier<String> place, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw e.at(place.get());
    }
  }

  /** For a trial reading: the one that counts comes later, and reports the faults. */
  public static <T> Optional<T> ifSound(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }
}
