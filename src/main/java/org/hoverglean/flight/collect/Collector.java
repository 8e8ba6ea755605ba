package org.hoverglean.flight.collect;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.gateway.DiscardCounts;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mavlink.vehicle.Vehicle;

/**
 * Brings the readings of one flight into its {@link ReadingLedger}, by way of one kind of payload.
 */
public interface Collector extends Vehicle.PumpedTask {
  /** The one that suits a payload. */
  static Collector of(
      SortieContext context,
      RadioPayload payload,
      ReadingLedger ledger,
      HoverTolerance limits,
      Supplier<BridgeCollector> bridge) {
    if (payload instanceof RadioPayload.Lorawan lorawan) {
      return new LorawanCollector(context, lorawan, ledger, limits);
    }
    return payload instanceof RadioPayload.Driven driven
        ? new RadioCollector(context, driven.radio(), ledger, limits)
        : bridge.get();
  }

  /** Makes the payload ready, and says whether it is. */
  List<Check> prepare(Vehicle vehicle);

  /** Takes each fix, with the hover that the mission is at or heading for. */
  void update(PositionFix fix, int currentHover);

  /** The vehicle's clock has started again. */
  void rebooted();

  /** The hover of the open epoch, counted from 0, or {@link HoverItems#NO_HOVER}. */
  int openHover();

  /** The slots that a hover has run, while it is open and all their readings are stored. */
  Optional<Long> slotsRunAt(int hover);

  /** Whether records wait in a sensor that is taken to be in reach. */
  default boolean isDraining() {
    return false;
  }

  /** After a landing: waits for whatever has been heard and is not yet stored. */
  void drain();

  /** The record ends, though the vehicle may fly on. It does not wait. */
  void stop();

  /** Ends whatever it has started, also after a failure. It stores nothing. */
  default void release() {}

  /** What the operator must know if the record ends now. */
  default Optional<String> parting() {
    return Optional.empty();
  }

  DiscardCounts discards();
}
