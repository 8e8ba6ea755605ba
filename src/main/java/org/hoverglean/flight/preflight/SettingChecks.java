package org.hoverglean.flight.preflight;

import static org.hoverglean.Text.format;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.flight.operator.SortieContext;
import org.hoverglean.mavlink.autopilot.VehicleSettings;
import org.hoverglean.mission.Limits;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.Waypoint;
import org.hoverglean.plan.check.RouteCheck;
import org.hoverglean.route.Kinematics;

/**
 * The checks of a vehicle's parameters against the plan. They read, and never change, a parameter.
 */
record SettingChecks(SortieContext context, VehicleSettings settings) {
  private static final double TOLERANCE = 0.85;

  /** Where the ground calls for a return above the ceiling, this much more is let pass. */
  private static final double RETURN_SLACK_M = 10;

  List<Check> all() {
    Stream<Check> way =
        route().returnWarning().stream()
            .filter(
                unused ->
                    settings
                        .returnRule()
                        .filter(
                            rule -> rule.kind() == VehicleSettings.ReturnRule.Destination.RETRACE)
                        .isEmpty())
            .map(warning -> Check.warn("Return", warning));
    return Stream.concat(Stream.of(speed(), acceleration(), returnAltitude(), linkLoss()), way)
        .toList();
  }

  private RouteCheck route() {
    return new RouteCheck(context.mission(), context.sortie());
  }

  private Kinematics planned() {
    return context.plan().vehicleOf(context.sortie()).kinematics();
  }

  private Check speed() {
    double speed = planned().speed();
    return settings
        .speedLimit()
        .filter(limit -> limit.amount() < speed)
        .map(
            limit ->
                Check.warn(
                    "Speed",
                    format(
                        "The plan flies at %.1f m/s, but %s allows %.1f: the flight will be"
                            + " longer.",
                        speed, limit.parameter(), limit.amount())))
        .orElse(Check.ok("Speed", format("%.1f m/s, set by the mission", speed)));
  }

  private Check acceleration() {
    VehicleSettings.Value value = settings.acceleration().orElse(null);
    if (value == null) {
      return unread("Acceleration");
    }
    double wanted = Math.max(planned().acceleration(), planned().deceleration());
    String detail =
        format("%.1f m/s2 (%s); the plan assumes %.1f", value.amount(), value.parameter(), wanted);
    return value.amount() < TOLERANCE * wanted
        ? Check.warn("Acceleration", detail + ", so the flight will be longer.")
        : Check.ok("Acceleration", detail);
  }

  /** A vehicle that is already higher returns at the height that it has. */
  private Check returnAltitude() {
    VehicleSettings.Value value = settings.returnAltitude().orElse(null);
    if (value == null) {
      return unread("Return altitude");
    }
    Limits limits = context.mission().limits();
    String detail = format("%.0f m (%s)", value.amount(), value.parameter());
    double lowest = route().lowestReturnAltitudeM();
    if (value.amount() < lowest) {
      return Check.stop(
          "Return altitude",
          format(
              "%s would take a return below the floor on rising ground. Set it to %.0f m or more.",
              detail, Math.ceil(lowest)));
    }
    if (value.amount() > Math.max(limits.ceilingM(), lowest > 0 ? lowest + RETURN_SLACK_M : 0)) {
      return Check.stop(
          "Return altitude",
          format(
              "%s is above the ceiling of %.0f m. Lower that parameter.",
              detail, limits.ceilingM()));
    }
    double highest = route().highestReturnHeightM(value.amount());
    if (highest > limits.ceilingM() + 1) {
      return Check.warn(
          "Return altitude",
          format(
              "%s: a return could pass %.0f m above low ground, over the ceiling.",
              detail, highest));
    }
    return value.amount() < limits.floorM()
        ? Check.warn(
            "Return altitude",
            format(
                "%s is below the floor of %.0f m: a return during the climb would fly low.",
                detail, limits.floorM()))
        : Check.ok("Return altitude", detail);
  }

  private Check linkLoss() {
    VehicleSettings.Reaction reaction = settings.linkLoss().orElse(null);
    if (reaction == null) {
      return unread("Link loss");
    }
    String detail = format("the vehicle %s (%s)", reaction.action().phrase(), reaction.parameter());
    return switch (reaction.action()) {
      case NOTHING -> Check.ok("Link loss", detail);
      case CUT_MOTORS ->
          Check.stop(
              "Link loss",
              "If this program ends or the link drops, " + detail + ". Choose another action.");
      case RETURN ->
          Check.warn(
              "Link loss",
              "If this program ends or the link drops, "
                  + detail
                  + "."
                  + (route().returnWarning().isPresent()
                      ? " That return goes straight, even after you have commanded one around the"
                          + " zones."
                      : ""));
      default -> Check.warn("Link loss", "If this program ends or the link drops, " + detail + ".");
    };
  }

  /**
   * The vehicle's own ceiling and circle, which act beside any polygon. Empty when they leave room.
   */
  Optional<Check> ownFences() {
    Sortie sortie = context.sortie();
    double highest =
        Math.max(
            sortie.path().stream().mapToDouble(Waypoint::altitudeM).max().orElseThrow(),
            settings.returnAltitude().map(VehicleSettings.Value::amount).orElse(0.0));
    double farthest =
        sortie.path().stream()
            .mapToDouble(waypoint -> waypoint.position().distanceTo(sortie.dock()))
            .max()
            .orElseThrow();
    return breached(settings.fenceCeiling(), highest, "high")
        .or(() -> breached(settings.fenceRadius(), farthest, "from the dock"));
  }

  private static Optional<Check> breached(
      Optional<VehicleSettings.Value> limit, double metres, String direction) {
    return limit
        .filter(value -> value.amount() <= metres)
        .map(
            value ->
                Check.stop(
                    "Own fence",
                    format(
                        "The flight goes %.0f m %s, but %s stops it at %.0f m. Raise that"
                            + " parameter.",
                        metres, direction, value.parameter(), value.amount())));
  }

  static Check unread(String name) {
    return Check.warn(
        name, "The vehicle did not report this parameter. Check it in your ground station.");
  }
}
