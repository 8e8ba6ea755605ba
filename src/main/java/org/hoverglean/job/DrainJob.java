package org.hoverglean.job;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.hoverglean.BadInputException;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.flight.collect.BridgeDrain;
import org.hoverglean.flight.collect.RadioPayload;
import org.hoverglean.flight.operator.Operator;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.flight.preflight.Preflight;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.gateway.records.LogAccess;
import org.hoverglean.mavlink.link.Link;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.report.FlightReport;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.store.StoredFlight;

/**
 * Downloads what the bridge still has of a flight, into that flight's folder. It sends no command
 * to the vehicle.
 *
 * @param link to the vehicle, which a tunnel needs and a serial port does not
 * @param keys the site's key, in place of the plan's
 */
public record DrainJob(
    Path folder,
    RadioAddress radio,
    Optional<String> link,
    VehicleConnector connector,
    Optional<Path> keys) {
  public static final String RADIOS = "tunnel, or the bridge's serial port";

  /** One of {@link BridgeDrain}'s tasks. */
  private interface BridgeTask {
    void run(
        SortieContext context,
        Optional<Vehicle> vehicle,
        RadioPayload payload,
        FlightRecorder record);
  }

  public DrainJob {
    if (radio.kind() == RadioAddress.Attachment.SEMTECH) {
      throw new BadInputException(
          "A packet forwarder keeps no readings.",
          "Only the bridge stores them for a later download.");
    }
    if ((radio.kind() == RadioAddress.Attachment.TUNNEL) != link.isPresent()) {
      throw new BadInputException(
          "drain needs one way to the bridge.",
          "Give either --link LINK, or --radio with the bridge's serial port.");
    }
    if (!hadBridge(factsOf(folder))) {
      throw new BadInputException(
          "The flight in " + folder + " had no bridge.",
          "Only the bridge stores readings for a later download.");
    }
  }

  public static boolean hadBridge(Map<FlightFact, String> facts) {
    return facts.getOrDefault(FlightFact.RADIO, "").startsWith(RadioPayload.BRIDGE);
  }

  private static Map<FlightFact, String> factsOf(Path folder) {
    try (StoredFlight stored = new StoredFlight(FlightFolder.open(folder))) {
      return stored.facts();
    }
  }

  /**
   * Writes the report again. Empty if the recording is finished, so that nothing can be missing.
   */
  public Optional<FlightSummary> download(Operator operator, BooleanSupplier stop) {
    if (factsOf(folder).containsKey(FlightFact.CLOSED)) {
      return Optional.empty();
    }
    run(BridgeDrain::run, operator, stop);
    return Optional.of(FlightReport.write(List.of(folder), folder));
  }

  /** Deletes what the bridge has of any other flight. */
  public void discard(Operator operator, BooleanSupplier stop) {
    run(BridgeDrain::discard, operator, stop);
  }

  private void run(BridgeTask task, Operator operator, BooleanSupplier stop) {
    FlightFolder flight = new FlightFolder(folder);
    Plan plan = PlanFile.readAsFlown(flight.plan());
    radio.requireUsable(connector);
    LogAccess logs =
        new SiteVisit(
                folder, folder, keys, OptionalDouble.empty(), Instant.now(), /* prepare= */ false)
            .access(plan.mission(), /* simulated= */ false, operator);
    try (RadioPayload payload = radio.open(plan.mission().radio());
        FlightRecorder record =
            new FlightRecorder(flight, plan.mission().sensors(), Clock.systemUTC());
        Link opened =
            link.map(name -> connector.open(connector.resolve(name, operator))).orElse(null)) {
      Sortie sortie = plan.sortie(Integer.parseInt(record.get(FlightFact.SORTIE).orElse("1")));
      task.run(
          new SortieContext(plan, sortie, operator, logs),
          Optional.ofNullable(opened)
              .map(
                  line ->
                      connector.connect(
                          line, frame -> {}, stop, Preflight.HEARTBEAT_PATIENCE_SECONDS)),
          payload,
          record);
    }
  }
}
