package org.hoverglean.plan;

import org.hoverglean.BadInputException;

/** A mission that cannot be flown as asked, with the setting that is most to blame. */
public final class UnplannableException extends BadInputException {
  private static final long serialVersionUID = 1;

  private final String key;

  UnplannableException(String key, String problem, String cure) {
    super(problem, cure);
    this.key = key;
  }

  /** The setting's path in a mission file, such as {@code goal.mse}. */
  public String key() {
    return key;
  }
}
