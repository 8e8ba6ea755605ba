package org.hoverglean.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hoverglean.job.FlightSetup;
import org.hoverglean.job.VehicleConnector;
import org.hoverglean.mavlink.link.LinkAddress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to reach the vehicle. */
final class LinkOptions {

  @Option(
      names = "--link",
      paramLabel = "LINK",
      description =
          "udpin://0.0.0.0:14550, udpout://HOST:PORT, tcpout://HOST:PORT,"
              + " serial:///dev/ttyUSB0:57600, COM7, or auto. A fleet takes one for all, or one for"
              + " each.")
  List<String> links = new ArrayList<>();

  @Option(
      names = "--vehicle",
      paramLabel = "ID",
      description =
          "The vehicle's MAVLink system id, when several share the link; for a fleet, those of"
              + " each.",
      split = ",")
  private List<Integer> vehicles = new ArrayList<>();

  @Option(
      names = "--system-id",
      paramLabel = "ID",
      description =
          "hoverglean's own MAVLink system id (default: 255, or 252 with --forward or --watch).")
  private @Nullable Integer system;

  @Mixin private SigningOptions signing = new SigningOptions();

  /** For a command that serves one vehicle. */
  Optional<String> link() {
    FlightSetup.requireOneOrEach("--link", links, 1);
    return links.stream().findFirst();
  }

  List<Optional<Integer>> systems() {
    return vehicles.stream().map(Optional::of).toList();
  }

  /** For a command that serves one vehicle. */
  VehicleConnector connector(Terminal terminal, boolean watching) {
    return FlightSetup.connectors(
            ours(terminal, Optional.empty(), watching), links, systems(), List.of(1))
        .get(0);
  }

  /** Our end of the link, for any vehicle. */
  VehicleConnector ours(Terminal terminal, Optional<LinkAddress> forward, boolean watching) {
    return VehicleConnector.of(
        Optional.ofNullable(system), watching, signing.load(terminal), forward);
  }
}
