package org.hoverglean.flight.collect;

import static org.hoverglean.Text.format;

import java.util.Optional;
import java.util.function.LongSupplier;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.gateway.bridge.BridgeStatus;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.store.FlightRecorder;

/** Fetches what the bridge still holds of a flight. It gives no order, and loads nothing. */
public final class BridgeDrain {
  private BridgeDrain() {}

  /** A tunnel needs the vehicle. */
  public static void run(
      SortieContext context,
      Optional<Vehicle> vehicle,
      RadioPayload payload,
      FlightRecorder record) {
    ReadingLedger ledger = new ReadingLedger(context, record);
    boolean logs = context.mission().sensors().records().isPresent();
    LongSupplier stored = logs ? record.held()::count : record::readings;
    long before = stored.getAsLong();
    BridgeCollector collector = collector(ledger, vehicle, payload);
    collector.fetch();
    BridgeStatus status = collector.status().orElse(null);
    if (status == null) {
      throw new FailureException(
          "This bridge has nothing from that flight: it is another bridge, or it has restarted and"
              + " lost its readings.",
          "The folder is unchanged. Check that the flight's own bridge is the one connected.");
    }
    ledger.log(
        format(
            "Downloaded %s from the bridge.",
            Text.count(stored.getAsLong() - before, logs ? "record" : "reading")));
    if (status.openHover() > 0
        || vehicle.filter(present -> present.telemetry().isArmed()).isPresent()) {
      ledger.log(
          "The flight is not over, and the bridge goes on collecting. Download from it again after"
              + " the landing.");
    }
  }

  /** Empties a bridge that holds another flight, whose folder is lost. */
  public static void discard(
      SortieContext context,
      Optional<Vehicle> vehicle,
      RadioPayload payload,
      FlightRecorder record) {
    ReadingLedger ledger = new ReadingLedger(context, record);
    long lost = collector(ledger, vehicle, payload).discardOthers();
    context.tell(
        format("The bridge has deleted %s from another flight.", Text.count(lost, "reading")));
  }

  private static BridgeCollector collector(
      ReadingLedger ledger, Optional<Vehicle> vehicle, RadioPayload payload) {
    BridgeCollector collector =
        new BridgeCollector(BridgeLink.to(payload, vehicle), ledger, Optional::empty);
    vehicle.ifPresent(present -> present.addTask(collector));
    return collector;
  }
}
