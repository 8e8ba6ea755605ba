package org.hoverglean.flight.operator;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.mavlink.vehicle.Vehicle;

/** The person at the ground station. No call may block: the link must be served meanwhile. */
public interface Operator {
  void tell(String line);

  void show(List<Check> checklist);

  /** Called many times a second; the front decides how often to draw it. */
  void show(FlightStatus status);

  /** A sensor's download has got further, or stopped. Its records are stored already. */
  default void show(SensorDownload download) {}

  /** With no vehicle: how long the radio has listened. Called many times a second. */
  default void listened(double seconds) {}

  /** The vehicle has answered, for a front that shows more of it. It must only listen. */
  default void follow(Vehicle vehicle) {}

  /** Readings that have just been stored, without the repeats. */
  default void stored(List<Reading> readings) {}

  /** Records that have just been stored, with what their sensors said of themselves. */
  default void hauled(Haul haul) {}

  /** An epoch has been stored for the last time. */
  default void closed(Epoch epoch) {}

  /** Asks a question whose safe answer is no. */
  CompletableFuture<Boolean> ask(String question);

  /** The question that starts a flight. One operator of several may put it once for all. */
  default CompletableFuture<Boolean> askToStart(String question) {
    return ask(question);
  }

  /** True once for each time that the operator has asked for the vehicle to return. */
  boolean takeReturnRequest();
}
