package org.hoverglean.testing;

import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.hoverglean.mavlink.link.Link;
import org.hoverglean.mavlink.vehicle.GroundStation;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.mavlink.vehicle.VehicleFinder;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.mavlink.wire.FrameEncoder;
import org.hoverglean.mavlink.wire.Signing;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.vehicle.SimVehicle;

/** A link to a simulated vehicle, whose time moves only while the ground station waits on it. */
public final class VirtualLink implements Link {
  private static final double HANG_SECONDS = 3600;

  private record Happening(double at, long order, Runnable action) {}

  public final SimVehicle sim;
  public final LinkFaults up;
  public final LinkFaults down;

  /** Every frame that the ground station sent, whether or not it arrived. */
  public final List<Frame> sent = new ArrayList<>();

  /** Every frame that the vehicle sent, whether or not it arrived. */
  public final List<Frame> emitted = new ArrayList<>();

  /** Takes each frame as it reaches the vehicle. */
  public Consumer<Frame> arrival;

  /** The vehicle's. */
  public Signing signing = Signing.NONE;

  /** Runs after each step of the vehicle. */
  public Runnable afterStep = () -> {};

  private final PriorityQueue<Happening> future =
      new PriorityQueue<>(
          Comparator.comparingDouble(Happening::at).thenComparingLong(Happening::order));
  private final Deque<Frame> inbox = new ArrayDeque<>();
  private final Map<BooleanSupplier, Runnable> triggers = new LinkedHashMap<>();
  private final FrameEncoder stranger = new FrameEncoder(200, 190);
  private double now;
  private long order;

  public VirtualLink(SimVehicle.Firmware kind, Plan plan, long seed) {
    up = new LinkFaults(2 * seed);
    down = new LinkFaults(2 * seed + 1);
    sim =
        new SimVehicle(
            kind,
            plan,
            plan.sortie(1),
            seed,
            frame -> {
              emitted.add(frame);
              Frame signed = signing.sign(frame);
              down.delays(frame).forEach(delay -> after(delay, () -> inbox.add(signed)));
            });
    arrival = sim::receive;
    after(0, this::step);
  }

  public VirtualLink(SimVehicle.Firmware kind) {
    this(kind, Missions.paperPlan(), 1);
  }

  private void step() {
    sim.step();
    afterStep.run();
    for (BooleanSupplier condition : List.copyOf(triggers.keySet())) {
      if (condition.getAsBoolean()) {
        triggers.remove(condition).run();
      }
    }
    after(SimVehicle.STEP_SECONDS, this::step);
  }

  public void after(double seconds, Runnable action) {
    future.add(new Happening(now + seconds, order++, action));
  }

  /** Runs an action once, when a condition first holds. */
  public void when(BooleanSupplier condition, Runnable action) {
    triggers.put(condition, action);
  }

  public void bothWays(Consumer<LinkFaults> change) {
    change.accept(up);
    change.accept(down);
  }

  public void outage(double seconds) {
    bothWays(faults -> faults.dropIf = frame -> true);
    after(seconds, () -> bothWays(faults -> faults.dropIf = frame -> false));
  }

  /** Gives the vehicle a message from another ground station, or in effect from the pilot. */
  public void fromStranger(Object message) {
    sim.receive(stranger.encode(message, 2));
  }

  /** Puts a frame from anyone in front of the ground station. */
  public void overhear(Frame frame) {
    inbox.add(frame);
  }

  public GroundStation station(BooleanSupplier stop) {
    return new GroundStation(this, GroundStation.USUAL_SYSTEM, Signing.NONE, frame -> {}, stop);
  }

  public Vehicle connect() {
    return VehicleFinder.connect(station(() -> false), OptionalInt.empty(), 60);
  }

  public <T> List<T> sent(Class<T> message) {
    return sent.stream().flatMap(frame -> frame.as(message).stream()).toList();
  }

  /** The commands that were sent, less those that only ask for information. */
  public List<MavCmd> orders() {
    Set<MavCmd> questions =
        Set.of(
            MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL,
            MavCmd.MAV_CMD_REQUEST_MESSAGE,
            MavCmd.MAV_CMD_RUN_PREARM_CHECKS);
    return sent(CommandLong.class).stream()
        .map(command -> command.command().entry())
        .filter(command -> !questions.contains(command))
        .toList();
  }

  @Override
  public double now() {
    return now;
  }

  @Override
  public void send(Frame frame) {
    sent.add(frame);
    up.delays(frame).forEach(delay -> after(delay, () -> arrive(frame)));
  }

  private void arrive(Frame frame) {
    if (signing.accepts(frame)) {
      arrival.accept(frame);
    }
  }

  @Override
  public Optional<Frame> receive(double timeoutSeconds) {
    double deadline = now + timeoutSeconds;
    if (deadline > HANG_SECONDS) {
      throw new AssertionError("The ground station has hung");
    }
    while (inbox.isEmpty() && future.element().at() <= deadline) {
      Happening next = future.remove();
      now = next.at();
      next.action().run();
    }
    now = inbox.isEmpty() ? deadline : now;
    return Optional.ofNullable(inbox.poll());
  }

  @Override
  public void close() {}
}
