package org.hoverglean.flight.preflight;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.autopilot.MotionSettings;
import org.hoverglean.mavlink.autopilot.VehicleSettings;
import org.hoverglean.plan.FlyThrough;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.airspace.CornerCuts;
import org.hoverglean.plan.check.RouteCheck;
import org.hoverglean.route.Kinematics;
import org.hoverglean.route.motion.FirmwareMotion;
import org.hoverglean.route.motion.PathLeg;

/** The checks of the parameters on which a moving sortie's corners and slants depend. */
record MotionChecks(
    SortieContext context, Autopilot autopilot, VehicleSettings settings, MotionSettings motion) {
  private static final String CORNERS = "Corners";
  private static final String PACE = "Pace";

  /** A radius within this factor of the default changes little. */
  private static final double RADIUS_FACTOR = 1.5;

  /** Of a flight's time, or of its listening. */
  private static final double NOTABLE_SHARE = 0.03;

  /** Both firmwares have slowed to their landing speed by about this height. */
  private static final double FINAL_DESCENT_M = 10;

  /** With {@code lands}, the mission ends with a landing item. */
  List<Check> all(VehicleChecks vehicle, boolean lands) {
    Optional<Check> refused =
        motion
            .landingRequiredBy()
            .filter(unused -> !lands)
            .map(
                parameter ->
                    Check.stop(
                        "Landing",
                        parameter
                            + " requires a landing item in the mission, which only hoverglean fly"
                            + " can place. Use fly, or set the parameter to 0."));
    return Stream.concat(Stream.of(corners(), pace(vehicle)), refused.stream()).toList();
  }

  /** By how much the vehicle may miss any waypoint, if they have no radius of their own. */
  OptionalDouble commonRadiusM() {
    return autopilot.keepsWaypointRadius()
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            motion
                .acceptanceRadius()
                .map(VehicleSettings.Value::amount)
                .orElse(FirmwareMotion.USUAL_CORNER_M));
  }

  CornerCuts cuts() {
    return new CornerCuts(context.mission(), context.sortie(), commonRadiusM());
  }

  private Check corners() {
    VehicleSettings.Value radius = motion.acceptanceRadius().orElse(null);
    if (radius == null) {
      return SettingChecks.unread(CORNERS);
    }
    double usual = FirmwareMotion.USUAL_CORNER_M;
    String detail = format("%.1f m (%s)", radius.amount(), radius.parameter());
    String cure = format(" Set it to %.0f m.", usual);
    boolean widened = commonRadiusM().orElse(0) > usual;
    Optional<LatLon> unclear = cuts().firstUnclear();
    if (unclear.isPresent()) {
      String cut =
          "turn at " + unclear.get() + " could leave a zone's margin or the height limits.";
      return widened
          ? Check.stop(CORNERS, "With " + detail + ", the " + cut + cure)
          : Check.warn(CORNERS, "The " + cut);
    }
    if (widened
        && radius.amount() > context.mission().keepOuts().marginM() / 2
        && new RouteCheck(context.mission(), context.sortie()).returnWarning().isPresent()) {
      return Check.stop(
          CORNERS,
          "With " + detail + ", a return route could cut too near a keep-out zone." + cure);
    }
    // Where waypoints have their own radius, the parameter applies only to those that it stops at.
    boolean applies =
        commonRadiusM().isPresent()
            || context.hovers().stream().anyMatch(hover -> !hover.isStretch());
    if (applies && radius.amount() > RADIUS_FACTOR * usual) {
      return Check.warn(
          CORNERS,
          detail + " is wider than planned, so it listens less and may miss the goal." + cure);
    }
    if (applies && radius.amount() < usual / RADIUS_FACTOR) {
      return Check.warn(
          CORNERS, detail + " is tighter than planned, so the flight will be longer." + cure);
    }
    return Check.ok(CORNERS, commonRadiusM().isPresent() ? detail : "set by the mission");
  }

  private Check pace(VehicleChecks vehicle) {
    MotionSettings.Rate climb = motion.climb().orElse(null);
    MotionSettings.Rate descent = motion.descent().orElse(null);
    MotionSettings.Rate landing = motion.landing().orElse(null);
    if (climb == null || descent == null || landing == null) {
      return SettingChecks.unread(PACE);
    }
    Kinematics planned = context.plan().vehicleOf(context.sortie()).kinematics();
    double acceleration =
        settings
            .acceleration()
            .map(VehicleSettings.Value::amount)
            .filter(amount -> amount > 0)
            .orElse(planned.acceleration());
    Kinematics real =
        new Kinematics(
            Math.min(
                planned.speed(),
                settings
                    .speedLimit()
                    .map(VehicleSettings.Value::amount)
                    .filter(amount -> amount > 0)
                    .orElse(planned.speed())),
            Math.min(planned.acceleration(), acceleration),
            Math.min(planned.deceleration(), acceleration));
    List<PathLeg> legs = FlyThrough.legs(context.mission(), context.sortie());
    List<Optional<Hover>> ends = context.sortie().hoversByWaypoint();
    double extra =
        Math.min(FINAL_DESCENT_M, context.mission().limits().floorM())
            * (1 / landing.speed() - 1 / landing.usual());
    double listening = 0;
    double unheard = 0;
    for (int i = 0; i < legs.size(); i++) {
      double usual = seconds(legs.get(i), planned, climb.usual(), descent.usual());
      double flown = seconds(legs.get(i), real, climb.speed(), descent.speed());
      extra += flown - usual;
      if (ends.get(i + 1).filter(Hover::isStretch).isPresent()) {
        listening += usual;
        unheard += Math.max(0, usual - flown);
      }
    }
    String detail =
        format(
            "climbs at %.1f m/s (%s), descends at %.1f (%s) and lands at %.1f (%s)",
            climb.speed(),
            climb.parameter(),
            descent.speed(),
            descent.parameter(),
            landing.speed(),
            landing.parameter());
    String assumed =
        format(
            "It %s; the plan assumes %.1f, %.1f and %.1f.",
            detail, climb.usual(), descent.usual(), landing.usual());
    List<String> faults = new ArrayList<>();
    if (unheard > NOTABLE_SHARE * listening) {
      faults.add(
          format(
              "Its climbs and descents lose %s of listening, so it may miss the goal.",
              Text.duration(unheard)));
    }
    Check battery = vehicle.battery(Math.max(0, extra));
    boolean drained =
        battery.level() == Check.Level.STOP && vehicle.battery().level() != Check.Level.STOP;
    if (drained || extra > NOTABLE_SHARE * context.sortie().durationSeconds()) {
      faults.add(
          format(
              "With its speed and acceleration, the flight takes about %s longer than planned.",
              Text.duration(extra)));
    }
    String found = assumed + " " + String.join(" ", faults);
    if (drained) {
      return Check.stop(PACE, found + " The battery is too low for that.");
    }
    return faults.isEmpty() ? Check.ok(PACE, detail) : Check.warn(PACE, found);
  }

  /** Only for comparing two vehicles: a corner is taken to lose half of what a stop does. */
  private static double seconds(PathLeg leg, Kinematics vehicle, double climb, double descent) {
    double speed = Math.min(leg.speed(), vehicle.speed());
    return Math.max(
        leg.groundM() / speed
            + speed / (4 * vehicle.acceleration())
            + speed / (4 * vehicle.deceleration()),
        leg.upM() > 0 ? leg.upM() / climb : -leg.upM() / descent);
  }
}
