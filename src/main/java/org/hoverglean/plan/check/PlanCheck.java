package org.hoverglean.plan.check;

import static org.hoverglean.Text.format;

import org.hoverglean.Text;
import org.hoverglean.mission.Limits;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.mission.VehicleSpec;
import org.hoverglean.mission.Wind;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;

/**
 * The checks that every plan passes before it is written or flown. Autopilots accept nonsense, and
 * a plan file may have been edited since it was made.
 */
public final class PlanCheck {

  private PlanCheck() {}

  /** Throws {@link UnplannableException} at the first broken limit. */
  public static void require(Plan plan) {
    Mission mission = plan.mission();
    requireWind(mission);
    for (int number = 1; number <= plan.sorties().size(); number++) {
      Sortie sortie = plan.sortie(number);
      String name = plan.sorties().size() == 1 ? "The flight" : "Sortie " + number;
      Mission.requireNear(mission.field(), sortie.dock(), "The dock");
      for (int i = 0; i < sortie.hovers().size(); i++) {
        requireSound(mission, sortie.hovers().get(i), "Hover " + (i + 1));
      }
      new RouteCheck(mission, sortie).require(name);
      MovingCheck.require(mission, sortie, name);
      requireBattery(name, sortie, mission.usableSeconds(plan.vehicleOf(sortie)));
    }
    AirtimeCheck.require(plan);
  }

  /** In more wind, a leg's time and battery cannot be worked out, and so would pass any check. */
  public static void requireWind(Mission mission) {
    double wind = mission.surroundings().wind().speed();
    for (VehicleSpec vehicle : mission.vehicles()) {
      if (wind > Wind.MOST_SHARE * vehicle.airSpeed()) {
        throw new UnplannableException(
            "wind",
            format(
                "A wind of %.1f m/s is over %.0f %% of a vehicle's top speed through the air, %.1f"
                    + " m/s.",
                wind, 100 * Wind.MOST_SHARE, vehicle.airSpeed()),
            "Set vehicle.airspeed if it is faster than that, or wait for a calmer day.");
      }
    }
  }

  private static void requireSound(Mission mission, Hover hover, String name) {
    Limits limits = mission.limits();
    Mission.requireNear(mission.field(), hover.position(), name);
    if (hover.heightM() > limits.ceilingM() || hover.heightM() < limits.floorM()) {
      throw new UnplannableException(
          "limits",
          format(
              "%s is at %s m, outside the limits of %s.",
              name, Text.number(hover.heightM()), limits.heights()),
          "Plan the mission again.");
    }
    if (hover.holdSeconds() > Hover.MAX_HOLD_SECONDS) {
      throw new UnplannableException(
          "radio.region",
          name + " would wait over an hour for the duty cycle.",
          "Use more hovers, ask for less, or choose a band with a longer duty cycle.");
    }
    if (!hover.isStretch() && hover.holdSeconds() < hover.listenSeconds()) {
      throw new UnplannableException(
          "goal", name + " holds for less time than it listens.", "Plan the mission again.");
    }
  }

  private static void requireBattery(String name, Sortie sortie, double usableSeconds) {
    if (sortie.batterySeconds() > usableSeconds) {
      throw new UnplannableException(
          "vehicle.endurance",
          format(
              "%s needs %s of battery time, and the battery gives %s before its reserve.",
              name, Text.duration(sortie.batterySeconds()), Text.duration(usableSeconds)),
          "Plan the mission again, or ask for less.");
    }
  }
}
