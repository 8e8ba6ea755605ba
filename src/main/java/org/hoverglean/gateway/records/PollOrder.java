package org.hoverglean.gateway.records;

/** Which of several sensors in reach is polled next. docs/benchmarks.md compares them. */
public enum PollOrder {
  STRONGEST_FIRST,
  WEAKEST_FIRST,
  FEWEST_RECORDS_FIRST,
  MOST_RECORDS_FIRST;

  public static final PollOrder USUAL = FEWEST_RECORDS_FIRST;

  /** The lowest goes first. */
  double rank(PolledSensor drain) {
    return switch (this) {
      case STRONGEST_FIRST -> -drain.rssiDbm;
      case WEAKEST_FIRST -> drain.rssiDbm;
      case FEWEST_RECORDS_FIRST -> (double) drain.waiting();
      case MOST_RECORDS_FIRST -> (double) -drain.waiting();
    };
  }
}
