package org.hoverglean.job;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hoverglean.BadInputException;
import org.hoverglean.flight.operator.Operator;
import org.hoverglean.mavlink.link.ForwardingLink;
import org.hoverglean.mavlink.link.Link;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.link.LiveLink;
import org.hoverglean.mavlink.link.SerialPorts;
import org.hoverglean.mavlink.vehicle.GroundStation;
import org.hoverglean.mavlink.vehicle.LinkSearch;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.mavlink.vehicle.VehicleFinder;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.mavlink.wire.Signing;

/** Opens links and finds the vehicle on them, as the options ask. */
public record VehicleConnector(
    OptionalInt vehicle,
    int system,
    boolean companion,
    Supplier<Signing> signing,
    Optional<LinkAddress> forward) {
  /**
   * Beside another ground station we need an id of our own, or each would take the other's answers.
   */
  private static final int SYSTEM_BESIDE_ANOTHER = 252;

  public static final VehicleConnector PLAIN =
      new VehicleConnector(
          OptionalInt.empty(),
          GroundStation.USUAL_SYSTEM,
          /* companion= */ false,
          () -> Signing.NONE,
          Optional.empty());

  /** For any vehicle. Without a {@code system} id of our own, it takes the usual one. */
  public static VehicleConnector of(
      Optional<Integer> system,
      boolean watching,
      Supplier<Signing> signing,
      Optional<LinkAddress> forward) {
    int ours =
        system.orElse(
            forward.isPresent() || watching ? SYSTEM_BESIDE_ANOTHER : GroundStation.USUAL_SYSTEM);
    return new VehicleConnector(
        OptionalInt.empty(),
        requireId(ours),
        watching && ours != GroundStation.USUAL_SYSTEM,
        signing,
        forward);
  }

  VehicleConnector to(int id) {
    return new VehicleConnector(OptionalInt.of(requireId(id)), system, companion, signing, forward);
  }

  private static int requireId(int id) {
    if (id < 1 || id > 255) {
      throw new BadInputException("A system id is out of range.", "Give a value from 1 to 255.");
    }
    return id;
  }

  /** Reads a link as the user wrote it; {@code auto} searches. */
  public LinkAddress resolve(String link, Operator operator) {
    if (!link.equalsIgnoreCase("auto")) {
      LinkAddress address = LinkAddress.parse(link);
      if (forward.filter(address::collidesWith).isPresent()) {
        throw new BadInputException(
            "--forward leads back into --link.",
            "Give the other ground station a port of its own, such as 14551.");
      }
      return address;
    }
    operator.tell("Looking for a vehicle on USB serial ports, UDP 14550 and TCP 5760.");
    return search(LinkSearch.likely(SerialPorts.list()));
  }

  /** The one link with a vehicle, given for each port the addresses to try on it. */
  public LinkAddress search(List<List<LinkAddress>> ports) {
    List<List<LinkAddress>> candidates =
        ports.stream().filter(port -> forward.filter(port.get(0)::collidesWith).isEmpty()).toList();
    return LinkSearch.find(candidates, vehicle, (probe, stop) -> station(probe, frame -> {}, stop));
  }

  public Link open(LinkAddress address) {
    Link link = new LiveLink(address);
    try {
      return forward.<Link>map(other -> new ForwardingLink(link, new LiveLink(other))).orElse(link);
    } catch (RuntimeException e) {
      link.close();
      throw e;
    }
  }

  public Vehicle connect(
      Link link, Consumer<Frame> recorder, BooleanSupplier stop, double patienceSeconds) {
    return VehicleFinder.connect(station(link, recorder, stop), vehicle, patienceSeconds);
  }

  private GroundStation station(Link link, Consumer<Frame> recorder, BooleanSupplier stop) {
    GroundStation station = new GroundStation(link, system, signing.get(), recorder, stop);
    if (companion) {
      station.actAsCompanion();
    }
    return station;
  }
}
