package org.hoverglean.testing;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hoverglean.analysis.FlightSummary;
import org.hoverglean.flight.Flight;
import org.hoverglean.flight.collect.BridgeDrain;
import org.hoverglean.flight.collect.RadioPayload;
import org.hoverglean.flight.follow.FlightOutcome;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.gateway.records.LogAccess;
import org.hoverglean.mavlink.link.Link;
import org.hoverglean.mavlink.vehicle.GroundStation;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.mavlink.vehicle.VehicleFinder;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.mavlink.wire.Signing;
import org.hoverglean.mission.Goal;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.field.SimRadio;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightFolder;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.store.RelatedFlights;

/**
 * A flight over any link, with simulated sensors and a scripted operator, into a real flight
 * folder.
 */
public final class FlightRig {
  public final ScriptedOperator operator = new ScriptedOperator();
  public final FlightFolder folder;
  public SortieContext context;
  public RadioPayload payload;
  public boolean stop;
  public Signing signing = Signing.NONE;
  public HoverTolerance limits = HoverTolerance.DEFAULT;
  public Clock clock = Clock.systemUTC();
  private final Link link;
  private final int sortie;

  public FlightRig(Link link, Plan plan, Path parent) {
    this(link, plan, 1, parent);
  }

  public FlightRig(Link link, Plan plan, int sortie, Path parent) {
    this(link, plan, sortie, parent, LogAccess.simulated());
  }

  public FlightRig(Link link, Plan plan, int sortie, Path parent, LogAccess site) {
    this.sortie = sortie;
    this.link = link;
    folder = FlightFolder.createOrResume(parent.resolve("flight"), plan, sortie);
    context = new SortieContext(plan, plan.sortie(sortie), operator, site);
    payload = new RadioPayload.Driven(SimRadio.over(plan.mission(), context.sortie().dock(), 1));
  }

  /** Its folder also holds a declined start, from before the autopilot restarted. */
  public static FlightRig flownAfterARestart(Plan plan, Path parent) {
    VirtualLink link = new VirtualLink(SimVehicle.Firmware.PX4, plan, 1);
    while (link.now() < 40) {
      link.receive(1);
    }
    FlightRig declined = new FlightRig(link, plan, parent);
    declined.operator.decline("take off");
    declined.fly();
    link.sim.restart();
    FlightRig rig = new FlightRig(link, plan, parent);
    rig.fly();
    return rig;
  }

  public FlightOutcome fly() {
    return run(flight -> flight.fly(/* keepFence= */ false, 0));
  }

  public FlightOutcome run(Function<Flight, FlightOutcome> how) {
    try (FlightRecorder record = openRecord()) {
      record.set(FlightFact.SORTIE, Integer.toString(sortie));
      // The C sensors draw by the flight's id, so a random one would make each run differ.
      if (record.get(FlightFact.CURSOR).isEmpty()) {
        record.set(FlightFact.CURSOR, (1 + Math.round(1000 * link.now())) + " 0 0");
      }
      Vehicle vehicle = connect(frame -> record.log(frame, Instant.now()));
      return how.apply(new Flight(context, vehicle, payload, record, limits));
    }
  }

  public void drain() {
    try (FlightRecorder record = openRecord()) {
      Optional<Vehicle> vehicle =
          payload instanceof RadioPayload.Wired
              ? Optional.empty()
              : Optional.of(connect(frame -> {}));
      BridgeDrain.run(context, vehicle, payload, record);
    }
  }

  public FlightRecorder openRecord() {
    return new FlightRecorder(folder, context.mission().sensors(), clock);
  }

  private Vehicle connect(Consumer<Frame> recorder) {
    return VehicleFinder.connect(
        new GroundStation(link, GroundStation.USUAL_SYSTEM, signing, recorder, () -> stop),
        OptionalInt.empty(),
        60);
  }

  public BooleanSupplier inPhase(String phase) {
    return () -> operator.phase.equals(phase);
  }

  public FlightSummary report() {
    FlightSummary summary = FlightSummary.read(new RelatedFlights(List.of(folder.path())));
    // Only a map's verdict needs the map.
    return summary.plan().mission().goal() instanceof Goal.Mse ? summary.mapped() : summary;
  }
}
