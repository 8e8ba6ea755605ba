package org.hoverglean.mavlink.link;

import java.util.Optional;
import org.hoverglean.mavlink.wire.Frame;

/**
 * Shares a vehicle's link with another ground station. Frames pass both ways unchanged, and the
 * other station's are also received here, so that the log holds all that the vehicle was told.
 */
public record ForwardingLink(Link vehicle, Link other) implements Link {
  @Override
  public double now() {
    return vehicle.now();
  }

  @Override
  public void send(Frame frame) {
    vehicle.send(frame);
  }

  @Override
  public Optional<Frame> receive(double timeoutSeconds) {
    // The vehicle goes first, so that a chatty ground station cannot starve the flight.
    Optional<Frame> fromVehicle = vehicle.receive(0);
    Optional<Frame> fromOther = fromVehicle.isPresent() ? Optional.empty() : other.receive(0);
    fromOther.ifPresent(vehicle::send);
    if (fromOther.isPresent()) {
      return fromOther;
    }
    fromVehicle = fromVehicle.or(() -> vehicle.receive(timeoutSeconds));
    fromVehicle.ifPresent(other::send);
    return fromVehicle;
  }

  @Override
  public void close() {
    try (vehicle) {
      other.close();
    }
  }
}
