package org.hoverglean.mavlink.vehicle;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.mavlink.link.Link;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.link.LiveLink;
import org.hoverglean.mavlink.link.SerialPorts;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the link on which a vehicle answers, by trying the likely ones at once. */
public final class LinkSearch {
  // Made before the probes start, since SLF4J complains when several threads wake it at once.
  private static final Logger LOG = LoggerFactory.getLogger(LinkSearch.class);

  private static final List<Integer> BAUD_RATES = List.of(57_600, 115_200, 921_600);

  /** Two heartbeats, and a moment for the port to open. */
  private static final double SERIAL_SECONDS = 2.5;

  private static final double NETWORK_SECONDS = 8;

  /** After the first answer, how long the other links get to show a second vehicle. */
  private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(1200);

  private LinkSearch() {}

  /** Each USB serial port at the usual rates, UDP 14550, and TCP 5760 on this computer. */
  public static List<List<LinkAddress>> likely(List<SerialPorts.Port> ports) {
    Stream<List<LinkAddress>> serial =
        ports.stream()
            .filter(SerialPorts.Port::usb)
            .map(
                port ->
                    BAUD_RATES.stream()
                        .map(baud -> new LinkAddress(LinkAddress.Kind.SERIAL, port.device(), baud))
                        .toList());
    return Stream.concat(
            serial,
            Stream.of("udpin://0.0.0.0:14550", "tcpout://127.0.0.1:5760")
                .map(text -> List.of(LinkAddress.parse(text))))
        .toList();
  }

  /**
   * The one address with a vehicle, or the first of several that lead to the same one.
   *
   * @param candidates for each port, the addresses to try on it in turn
   * @param stations makes our end of a link, which stops when the given condition holds
   */
  public static LinkAddress find(
      List<List<LinkAddress>> candidates,
      OptionalInt system,
      BiFunction<Link, BooleanSupplier, GroundStation> stations) {
    CompletableFuture<Long> firstAnswer = new CompletableFuture<>();
    BooleanSupplier enough =
        () -> firstAnswer.isDone() && System.nanoTime() - firstAnswer.join() > GRACE_NANOS;
    Predicate<LinkAddress> answers =
        address -> {
          boolean found =
              !enough.getAsBoolean()
                  && hasVehicle(address, system, link -> stations.apply(link, enough));
          if (found) {
            firstAnswer.complete(System.nanoTime());
          }
          return found;
        };
    List<CompletableFuture<Optional<LinkAddress>>> probes =
        candidates.stream()
            .map(
                port ->
                    CompletableFuture.supplyAsync(
                        () -> port.stream().filter(answers).findFirst(),
                        probe -> new Thread(probe, "probe").start()))
            .toList();
    List<LinkAddress> found =
        probes.stream().map(CompletableFuture::join).flatMap(Optional::stream).toList();
    if (found.isEmpty()) {
      throw new FailureException(
          "No vehicle answered on any of "
              + candidates.stream().flatMap(List::stream).toList()
              + ".",
          "Power the vehicle, close other programs that use its port, or give the link with"
              + " --link.");
    }
    if (found.size() > 1
        && !isOneVehicle(found, system, link -> stations.apply(link, () -> false))) {
      throw new BadInputException(
          "Vehicles answered on several links: " + found + ".", "Choose one with --link.");
    }
    return found.get(0);
  }

  /** A Pixhawk 6 has two USB ports. Two vehicles may share a system id, but no serial number. */
  private static boolean isOneVehicle(
      List<LinkAddress> links, OptionalInt system, Function<Link, GroundStation> station) {
    Set<Optional<String>> vehicles = new HashSet<>();
    for (LinkAddress address : links) {
      try (Link link = new LiveLink(address)) {
        Vehicle vehicle = VehicleFinder.find(station.apply(link), system, NETWORK_SECONDS);
        var unused = vehicle.readFirmwareVersion();
        vehicles.add(
            vehicle.telemetry().serialNumber().map(serial -> vehicle.system() + " " + serial));
      } catch (FailureException e) {
        return false;
      }
    }
    return vehicles.size() == 1 && vehicles.iterator().next().isPresent();
  }

  private static boolean hasVehicle(
      LinkAddress address, OptionalInt system, Function<Link, GroundStation> station) {
    try (Link link = new LiveLink(address)) {
      VehicleFinder.find(
          station.apply(link),
          system,
          address.kind() == LinkAddress.Kind.SERIAL ? SERIAL_SECONDS : NETWORK_SECONDS);
      return true;
    } catch (FailureException | StoppedException e) {
      LOG.debug("No vehicle on {}: {}", address, e.getMessage());
      return false;
    }
  }
}
