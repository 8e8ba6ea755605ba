package org.hoverglean;

/** The input was sound, but a link, a vehicle or a disk let us down. Commands exit with 1. */
public final class FailureException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Both parts are whole sentences: what went wrong, and what to do about it. */
  public FailureException(String problem, String cure) {
    super(problem + " " + cure);
  }

  public FailureException(String problem, String cure, Throwable cause) {
    super(problem + " " + cure, cause);
  }
}
