package org.hoverglean.mavlink.vehicle;

/** The operator asked the program to stop, as with Ctrl-C. Nothing more is sent to the vehicle. */
public final class StoppedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  StoppedException() {
    super("Stopped by the operator.");
  }
}
