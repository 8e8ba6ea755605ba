package org.hoverglean.flight.preflight;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoverglean.FailureException;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.flight.operator.StoredMission;
import org.hoverglean.formats.plan.ItemNumbers;
import org.hoverglean.formats.plan.SortieItems;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.autopilot.VehicleSettings;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.mavlink.protocol.TransferOutcome;
import org.hoverglean.mavlink.vehicle.ItemStore;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.plan.airspace.Geofence;
import org.hoverglean.plan.airspace.WaysHome;
import org.hoverglean.plan.check.RadioWarnings;
import org.hoverglean.plan.check.RouteCheck;
import org.jspecify.annotations.Nullable;

/**
 * Everything before the start: it checks the vehicle, puts the fence and the mission on it, and
 * shows the checklist. A vehicle that fails an early check is left untouched.
 */
public final class Preflight {
  public static final double HEARTBEAT_PATIENCE_SECONDS = 20;

  /** PX4 judges a mission about a second after accepting it. */
  private static final double VERDICT_SECONDS = 2.5;

  private static final double ITEM_SECONDS = 3;

  private static final Pattern OBJECTION =
      Pattern.compile(
          "(?i)mission (rejected|contains|(with a take-off )?needs)|take-off height is too"
              + " low|violation for waypoint|waypoint lies outside|waypoints too far");

  private final SortieContext context;
  private final Vehicle vehicle;
  private final boolean keepFence;
  private final VehicleChecks vehicleChecks;
  private final List<Check> checks = new ArrayList<>();
  private final List<MavItem> verifiedFence = new ArrayList<>();
  private List<MavItem> items = List.of();
  private Optional<MotionChecks> motion = Optional.empty();

  /** Empty if the mission ends with the autopilot's own return. */
  private Optional<LandingPlace> landing = Optional.empty();

  private @Nullable StoredMission stored;

  /** With {@code keepFence}, the vehicle's fence is checked against the route, and not replaced. */
  public Preflight(SortieContext context, Vehicle vehicle, boolean keepFence) {
    this.context = context;
    this.vehicle = vehicle;
    this.keepFence = keepFence;
    vehicleChecks = new VehicleChecks(context, vehicle);
  }

  /** Stores the sortie on a vehicle that need not be at the field, or ready to fly. */
  public void upload() {
    identify();
    checks.add(vehicleChecks.home().atMostWarning());
    SettingChecks settings = new SettingChecks(context, vehicle.readSettings());
    // The settings matter at take-off, and there is time to mend them before it.
    Stream.concat(settings.all().stream(), settings.ownFences().stream())
        .map(Check::atMostWarning)
        .forEach(checks::add);
    checkMotion(settings.settings()).forEach(check -> checks.add(check.atMostWarning()));
    ReturnChecks returns =
        ReturnChecks.read(context, vehicle, settings.settings(), /* lands= */ false);
    checks.add(returns.destination().atMostWarning());
    double since = load(settings.settings(), returns, Check::atMostWarning);
    checks.add(verdict(since));
    checks.add(vehicleChecks.link());
    finish("The mission is stored, but must not be flown");
  }

  /** Makes the vehicle ready for the operator's word, and returns the checklist that was shown. */
  public List<Check> prepare(Supplier<List<Check>> payload) {
    identify();
    checks.add(vehicleChecks.position());
    stopIfFailed();
    checks.add(vehicleChecks.home());
    checks.add(vehicleChecks.battery());
    // PX4 1.14 names no current item until it has a mission, and a bridge cannot follow without.
    boolean payloadFirst =
        vehicle.await(() -> vehicle.telemetry().currentItem() >= 0, ITEM_SECONDS);
    if (payloadFirst) {
      checks.addAll(payload.get());
    }
    SettingChecks settings = new SettingChecks(context, vehicle.readSettings());
    checks.addAll(settings.all());
    settings.ownFences().ifPresent(checks::add);
    if (context.sortie().moving()) {
      landing = Optional.of(LandingPlace.under(context, position()));
    }
    checks.addAll(checkMotion(settings.settings()));
    landing.ifPresent(place -> checks.add(place.check()));
    ReturnChecks returns =
        ReturnChecks.read(context, vehicle, settings.settings(), landing.isPresent());
    checks.add(returns.destination());
    stopIfFailed();

    double since = load(settings.settings(), returns, UnaryOperator.identity());
    if (!payloadFirst) {
      checks.addAll(payload.get());
    }
    Check readiness = vehicleChecks.readiness(since);
    checks.add(verdict(since));
    checks.add(readiness);
    checks.add(vehicleChecks.link());
    finish("Nothing was started");
    return List.copyOf(checks);
  }

  private void identify() {
    checks.add(vehicleChecks.airframe());
    checks.add(vehicleChecks.firmware());
    checks.add(vehicleChecks.disarmed());
    stopIfFailed();
    RadioWarnings.of(context.mission())
        .forEach(warning -> checks.add(Check.warn("Radio rules", warning)));
  }

  private LatLon position() {
    return vehicle.telemetry().fix().orElseThrow().position();
  }

  private List<Check> checkMotion(VehicleSettings settings) {
    if (!context.sortie().moving()) {
      return List.of();
    }
    MotionChecks read =
        new MotionChecks(
            context, vehicle.telemetry().autopilot(), settings, vehicle.readMotionSettings());
    motion = Optional.of(read);
    return read.all(vehicleChecks, landing.isPresent());
  }

  /** What {@link #prepare} has put on the vehicle. */
  public StoredMission stored() {
    return requireNonNull(stored);
  }

  /**
   * The fence goes first, since PX4 judges a mission against it. Returns when the mission's turn
   * came.
   */
  private double load(
      VehicleSettings settings, ReturnChecks returns, UnaryOperator<Check> gravity) {
    FenceLoader.LoadedFence fence =
        new FenceLoader(context, vehicle, settings, motion.map(MotionChecks::cuts))
            .load(vehicleChecks.takeoffPlaces(), keepFence);
    checks.add(gravity.apply(fence.check()));
    stopIfFailed();
    verifiedFence.addAll(fence.items());
    Geofence shapes =
        FenceShapes.of(fence.items(), context.mission().frame())
            .orElse(Geofence.NONE)
            .withInclusionsJoined();
    int room =
        returns.retracesTheMission() ? 0 : SortieItems.room(context.plan(), context.sortie());
    WaysHome ways =
        new WaysHome(context.mission(), context.sortie(), shapes, room, !returns.fliesOn());
    Autopilot autopilot = vehicle.telemetry().autopilot();
    items =
        SortieItems.of(
            context.plan(), context.sortie(), autopilot, ways, landing.map(LandingPlace::position));
    stored =
        new StoredMission(
            new ItemNumbers(context.sortie(), autopilot, items),
            shapes,
            ways,
            returns.endsAtDock(),
            returns.rule(),
            motion.map(MotionChecks::commonRadiusM).orElse(OptionalDouble.empty()));
    if (!ways.branches().isEmpty()) {
      checks.add(Check.ok("Return routes", "stored in the mission, for a return that you command"));
    } else if (!returns.retracesTheMission()
        && new RouteCheck(context.mission(), context.sortie()).returnWarning().isPresent()) {
      checks.add(
          Check.warn(
              "Return routes",
              "The mission has no room for them, so a return that you command waits until the"
                  + " straight line home is clear."));
    }

    context.tell(format("Uploading %d mission items, and reading them back.", items.size()));
    double since = vehicle.now();
    new ItemStore(vehicle, ItemList.MISSION).store(items, reserved());
    vehicle.pause(VERDICT_SECONDS);
    return since;
  }

  private Check verdict(double since) {
    String verified = items.size() + " items, read back and verified";
    if (!vehicleChecks.hasPosition() && vehicle.telemetry().saysMissionInvalid()) {
      return Check.warn(
          "Mission", verified + ", but the vehicle cannot check it until it has a position.");
    }
    if (vehicle.telemetry().autopilot().judgesMissions()
        && !vehicle.telemetry().givesMissionState()) {
      List<String> objections =
          vehicle.warningsSince(since).stream().filter(OBJECTION.asPredicate()).toList();
      return objections.isEmpty()
          ? Check.warn(
              "Mission",
              verified
                  + ". This firmware does not say whether it can fly them, and may yet refuse to"
                  + " start.")
          : Check.stop(
              "Mission",
              "It is stored, but the vehicle rejects it: " + String.join("; ", objections) + ".");
    }
    return vehicle.await(() -> !vehicle.telemetry().saysMissionInvalid(), 2 * VERDICT_SECONDS)
        ? Check.ok("Mission", verified)
        : Check.stop(
            "Mission",
            "It is stored, but the vehicle reports that it cannot be flown. "
                + vehicle.askReasons(since));
  }

  /** The last look before the start: another ground station may have written since the upload. */
  public void requireUnchanged() {
    context.tell("Reading the mission once more.");
    if (!verifiedFence.isEmpty()) {
      requireStill(ItemList.FENCE, verifiedFence, 0);
    }
    requireStill(ItemList.MISSION, items, reserved());
    checks.clear();
    Collections.addAll(
        checks, vehicleChecks.disarmed(), vehicleChecks.home(), vehicleChecks.battery());
    landing.ifPresent(place -> checks.add(place.checkUnmoved(position())));
    if (Check.anyStop(checks)) {
      finish("Nothing was started");
    }
  }

  private void requireStill(ItemList list, List<MavItem> verified, int reserved) {
    TransferOutcome read = new ItemStore(vehicle, list).read();
    Optional<String> difference =
        read.end() == TransferOutcome.End.COMPLETE
            ? ItemStore.difference(verified, read.items(), reserved)
            : Optional.of("reading it " + read.describe());
    if (difference.isPresent()) {
      throw new FailureException(
          "The vehicle's "
              + list
              + " is no longer known to be the verified one: "
              + difference.get()
              + ".",
          "Nothing was started. Run the command again.");
    }
  }

  private int reserved() {
    return vehicle.telemetry().autopilot().reservedItems(context.sortie().dock()).size();
  }

  private void stopIfFailed() {
    if (Check.anyStop(checks)) {
      finish("Nothing was uploaded or started");
    }
  }

  private void finish(String consequence) {
    context.operator().show(checks);
    if (Check.anyStop(checks)) {
      String stops =
          checks.stream()
              .filter(check -> check.level() == Check.Level.STOP)
              .map(check -> check.name() + ": " + check.detail())
              .collect(Collectors.joining(" "));
      throw new FailureException("Preflight failed. " + stops, consequence + ".");
    }
  }
}
