package org.hoverglean;

/** The user's input is wrong, or asks for the impossible. Commands exit with 2. */
public class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String problem;
  private final String cure;

  /** Both parts are whole sentences: what is wrong, and what to do about it. */
  public BadInputException(String problem, String cure) {
    super(problem + " " + cure);
    this.problem = problem;
    this.cure = cure;
  }

  /** The same error, led by the place it concerns, such as {@code mission.yaml:12}. */
  public BadInputException at(String place) {
    return new BadInputException(place + ": " + problem, cure);
  }
}
