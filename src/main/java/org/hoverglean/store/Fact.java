package org.hoverglean.store;

import java.util.Locale;

/** The keys of the table {@code flight}, in lower case there. */
public enum Fact {
  /** When the record was opened, in UTC. */
  STARTED,
  SORTIE,
  LINK,
  RADIO,
  /** What was simulated, if anything, and with which seed. */
  SIMULATED,
  AUTOPILOT,
  /** The vehicle's MAVLink system id. */
  SYSTEM,
  /** How it ended. Absent when the process was killed. */
  OUTCOME;

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
