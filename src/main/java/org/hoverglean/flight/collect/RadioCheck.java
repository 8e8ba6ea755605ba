package org.hoverglean.flight.collect;

import java.util.Optional;
import java.util.function.Supplier;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.mavlink.vehicle.Vehicle;

/** The checklist's line on a radio that hoverglean drives itself. */
final class RadioCheck {
  static final String NAME = "Radio";

  /** A packet forwarder calls every ten seconds. */
  static final double PATIENCE_SECONDS = 15;

  private RadioCheck() {}

  /** Gives the radio time to start working. */
  static Check await(Vehicle vehicle, Supplier<Optional<String>> fault, Supplier<String> name) {
    vehicle.await(() -> fault.get().isEmpty(), PATIENCE_SECONDS);
    return fault.get().map(text -> Check.stop(NAME, text)).orElse(Check.ok(NAME, name.get()));
  }
}
