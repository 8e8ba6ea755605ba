package org.hoverglean.cli;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hoverglean.BadInputException;
import org.hoverglean.flight.collect.BridgeDrain;
import org.hoverglean.flight.collect.RadioPayload;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.flight.preflight.Preflight;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.gateway.records.LogAccess;
import org.hoverglean.job.RadioAddress;
import org.hoverglean.job.SiteVisit;
import org.hoverglean.job.VehicleConnector;
import org.hoverglean.mavlink.link.Link;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.plan.Plan;
import org.hoverglean.report.FlightReport;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.store.StoredFlight;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "drain",
    sortOptions = false,
    description =
        "Download the readings of a flight that are still in the bridge. It sends the vehicle no"
            + " command.")
final class DrainCommand extends Subcommand {
  @Parameters(paramLabel = "FLIGHT", description = "The flight's folder.")
  private Path path = Path.of("");

  @Option(
      names = "--radio",
      paramLabel = "RADIO",
      description = "tunnel (the default), which needs --link, or the bridge's serial port.")
  private String radio = "tunnel";

  @Option(
      names = "--keys",
      paramLabel = "FILE",
      description = "The site's key, if it is not where the plan says.")
  private @Nullable Path keys;

  @Option(
      names = "--discard",
      description =
          "Instead, delete what the bridge has stored from another flight, whose folder is lost.")
  private boolean discard;

  @Mixin private LinkOptions link = new LinkOptions();

  @Override
  public Integer call() {
    RadioAddress address = RadioAddress.parse(radio, "tunnel, or the bridge's serial port");
    if (address.kind() == RadioAddress.Attachment.SEMTECH) {
      throw new BadInputException(
          "A packet forwarder keeps no readings.", "Only the bridge stores readings to download.");
    }
    if ((address.kind() == RadioAddress.Attachment.TUNNEL) != link.link().isPresent()) {
      throw new BadInputException(
          "drain needs one way to the bridge.",
          "Give either --link LINK, or --radio with the bridge's serial port.");
    }
    FlightFolder flight = FlightFolder.open(path);
    Plan plan = PlanFile.readAsFlown(flight.plan());
    try (StoredFlight stored = new StoredFlight(flight)) {
      Map<FlightFact, String> facts = stored.facts();
      if (!facts.getOrDefault(FlightFact.RADIO, "").startsWith(RadioPayload.BRIDGE)) {
        throw new BadInputException(
            "The flight in " + path + " had no bridge.",
            "Only a bridge stores readings to download.");
      }
      if (facts.containsKey(FlightFact.CLOSED) && !discard) {
        say(
            "That flight's recording is finished, with every reading stored. There is nothing to"
                + " download.");
        return Main.OK;
      }
    }
    TerminalOperator operator = new TerminalOperator(terminal(), /* alwaysYes= */ false);
    VehicleConnector connector = link.connector(terminal(), /* watching= */ true);
    address.requireUsable(connector);
    LogAccess logs =
        new SiteVisit(
                path,
                path,
                Optional.ofNullable(keys),
                OptionalDouble.empty(),
                Instant.now(),
                /* prepare= */ false)
            .access(plan.mission(), /* simulated= */ false, operator);
    try (RadioPayload payload = address.open(plan.mission().radio());
        FlightRecorder record =
            new FlightRecorder(flight, plan.mission().sensors(), Clock.systemUTC());
        Link opened =
            link.link()
                .map(name -> connector.open(connector.resolve(name, operator)))
                .orElse(null)) {
      SortieContext context =
          new SortieContext(
              plan,
              plan.sortie(Integer.parseInt(record.get(FlightFact.SORTIE).orElse("1"))),
              operator,
              logs);
      double patience = Preflight.HEARTBEAT_PATIENCE_SECONDS;
      Optional<Vehicle> vehicle =
          Optional.ofNullable(opened)
              .map(line -> connector.connect(line, frame -> {}, stopSignal().listen(), patience));
      if (discard) {
        BridgeDrain.discard(context, vehicle, payload, record);
        return Main.OK;
      }
      BridgeDrain.run(context, vehicle, payload, record);
    }
    FlightPrinter.print(FlightReport.write(List.of(path), path), List.of(path), path, terminal());
    return Main.OK;
  }
}
