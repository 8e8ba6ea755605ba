package org.hoverglean.cli;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.vehicle.Station;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to reach the vehicle. */
final class LinkOptions {
  /**
   * Beside another ground station we need an id of our own, or each would take the other's answers.
   */
  private static final int SYSTEM_WHEN_FORWARDING = 252;

  @Option(
      names = "--link",
      paramLabel = "LINK",
      description =
          "udpin://0.0.0.0:14550, udpout://HOST:PORT, tcpout://HOST:PORT,"
              + " serial:///dev/ttyUSB0:57600, COM7, or auto.")
  @Nullable String link;

  @Option(
      names = "--vehicle",
      paramLabel = "ID",
      description = "The vehicle's MAVLink system id, when several share the link.")
  private @Nullable Integer vehicle;

  @Option(
      names = "--system-id",
      paramLabel = "ID",
      description = "Our own system id (default: 255, or 252 with --forward).")
  private @Nullable Integer system;

  @Option(names = "--keep-fence", description = "Leave the vehicle's fence as it is.")
  boolean keepFence;

  @Mixin private SigningOptions signing = new SigningOptions();

  Connector connector(Terminal terminal, Optional<LinkAddress> forward) {
    Stream.of(vehicle, system)
        .filter(Objects::nonNull)
        .forEach(id -> Subcommand.requireRange("A system id", id, 1, 255));
    int usual = forward.isPresent() ? SYSTEM_WHEN_FORWARDING : Station.USUAL_SYSTEM;
    return new Connector(
        vehicle == null ? OptionalInt.empty() : OptionalInt.of(vehicle),
        system == null ? usual : system,
        signing.load(terminal),
        forward);
  }
}
