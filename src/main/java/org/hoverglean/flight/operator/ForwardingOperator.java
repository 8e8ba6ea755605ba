package org.hoverglean.flight.operator;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.mavlink.vehicle.Vehicle;

/** Passes every call on to another operator. A subclass overrides those that it changes. */
public abstract class ForwardingOperator implements Operator {
  private final Operator next;

  protected ForwardingOperator(Operator next) {
    this.next = next;
  }

  @Override
  public void tell(String line) {
    next.tell(line);
  }

  @Override
  public void show(List<Check> checklist) {
    next.show(checklist);
  }

  @Override
  public void show(FlightStatus status) {
    next.show(status);
  }

  @Override
  public void show(SensorDownload download) {
    next.show(download);
  }

  @Override
  public void listened(double seconds) {
    next.listened(seconds);
  }

  @Override
  public void follow(Vehicle vehicle) {
    next.follow(vehicle);
  }

  @Override
  public void stored(List<Reading> readings) {
    next.stored(readings);
  }

  @Override
  public void hauled(Haul haul) {
    next.hauled(haul);
  }

  @Override
  public void closed(Epoch epoch) {
    next.closed(epoch);
  }

  @Override
  public CompletableFuture<Boolean> ask(String question) {
    return next.ask(question);
  }

  @Override
  public CompletableFuture<Boolean> askToStart(String question) {
    return next.askToStart(question);
  }

  @Override
  public boolean takeReturnRequest() {
    return next.takeReturnRequest();
  }
}
