package org.hoverglean.planner;

import static org.hoverglean.Text.format;

import java.util.List;
import org.hoverglean.Text;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.Point;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.mission.VehicleSpec;
import org.hoverglean.plan.FlightTimes;
import org.hoverglean.plan.check.AirtimeCheck;
import org.hoverglean.plan.check.PlanCheck;
import org.hoverglean.planner.search.SensorPopulation;

/** What a mission must pass before any planning is worth the time. */
final class MissionCheck {
  private MissionCheck() {}

  /** Throws {@link UnplannableException} at the first obstacle. */
  static void require(Mission mission, boolean acknowledged) {
    AirtimeCheck.requireDwell(mission.radio(), acknowledged);
    requireEnough(mission, acknowledged);
    for (int vehicle = 1; vehicle <= mission.vehicles().size(); vehicle++) {
      AirtimeCheck.requireDwell(mission.radioOf(vehicle), acknowledged);
    }
    requireFlyable(mission);
  }

  /** The part that concerns the vehicles alone. */
  static void requireFlyable(Mission mission) {
    PlanCheck.requireWind(mission);
    for (LatLon dock : mission.docks()) {
      if (!mission.keepOuts().allows(mission.frame().toLocal(dock))) {
        throw new UnplannableException(
            "docks",
            "The dock at " + dock + " is in a keep-out zone or its margin.",
            "Move it, or lower keep_out.margin.");
      }
    }
  }

  /** Refuses at once a field whose far end no battery reaches. */
  static void requireInRange(Mission mission) {
    for (Point corner :
        mission.docks().isEmpty() ? List.<Point>of() : mission.toCover().hullCorners()) {
      if (mission.vehicles().stream().noneMatch(vehicle -> reaches(mission, vehicle, corner))) {
        throw UnplannableException.beyondBattery(mission);
      }
    }
  }

  private static boolean reaches(Mission mission, VehicleSpec vehicle, Point corner) {
    Point dock = mission.frame().toLocal(mission.docks().get(vehicle.dock()));
    double metres = Math.max(0, dock.distanceTo(corner) - mission.widestRadiusM());
    double seconds =
        FlightTimes.outboundSeconds(vehicle, metres, mission.lowestHoverM())
            + vehicle.kinematics().legSeconds(metres)
            + FlightTimes.landingSeconds(mission.lowestHoverM());
    return Math.min(1, vehicle.cruiseOverHover()) * seconds < mission.usableSeconds(vehicle);
  }

  private static void requireEnough(Mission mission, boolean acknowledged) {
    String there =
        (mission.sensors().count().isPresent() ? "" : "about ")
            + Text.count(Math.round(mission.meanSensors()), "sensor");
    if (mission.goal() instanceof Goal.Distinct goal
        && !goal.percent()
        && goal.amount() > SensorPopulation.surely(mission, goal.confidence())) {
      int most = SensorPopulation.surely(mission, goal.confidence());
      throw new UnplannableException(
          "goal.sensors",
          format("The field has %s, too few for %s.", there, goal.describe()),
          UnplannableException.nearest(most > 0 ? "sensors: " + most : "sensors: 100 %"));
    }
    int mean =
        (int)
            (mission.sensors().count().isPresent()
                ? 0.99 * mission.meanSensors()
                : 0.95 * mission.meanSensors() - 0.5);
    if (mission.goal() instanceof Goal.Samples goal && acknowledged && goal.count() > mean) {
      throw new UnplannableException(
          "goal.samples",
          format(
              "With acknowledgements each sensor gives one sample, and the field has %s.", there),
          "Set radio.acknowledged to false. "
              + (mean > 0 ? UnplannableException.nearest("samples: " + mean) : ""));
    }
  }
}
