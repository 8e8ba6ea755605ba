package org.hoverglean.analysis;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hoverglean.Text;
import org.hoverglean.analysis.loss.ExponentFit;
import org.hoverglean.analysis.loss.LossEstimate;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.mission.VehicleSpec;
import org.hoverglean.plan.HoverWords;
import org.hoverglean.planner.trial.FieldFit;
import org.hoverglean.planner.trial.HoverUplinks;
import org.hoverglean.planner.trial.Measurement;
import org.hoverglean.radio.RadioSpec;

/**
 * What some flights say of their mission's guesses, and the mission for the next flight. That takes
 * the end of each 95 % interval which asks more of the flight.
 *
 * @param losses of the registered sensors whose own loss these flights tell of
 */
public record MissionCalibration(
    List<SettingEstimate> all, List<LossEstimate> losses, Mission next) {

  private static final String COUNT = "sensors.count";
  private static final String EXPONENT = "radio.path_loss_exponent";

  /** So many errors from the stated exponent, a fit is no longer the sensors' own luck. */
  private static final double REFUTING_ERRORS = 3;

  public static MissionCalibration of(FlightSummary summary) {
    Mission mission = summary.plan().mission();
    if (mission.sensors().areLorawan()) {
      // The fits below are of slots and beacons, which LoRaWAN has none of.
      return withVehicles(summary, List.of(), List.of(), mission.sensors(), mission.radio());
    }
    boolean acknowledged = summary.plan().acknowledged();
    List<List<HoverUplinks>> uplinksByHover =
        summary.flights().stream()
            .filter(flight -> flight.plan().acknowledged() == acknowledged)
            .map(FlownSortie::uplinksByHover)
            .toList();
    boolean ownLosses = SensorLosses.areUncertain(mission);
    // With those, the register gives the count, and the exponent is fitted sensor by sensor.
    FieldFit fit = FieldFit.of(mission, acknowledged, ownLosses ? List.of() : uplinksByHover);
    boolean few = summary.readings() + summary.repeats() < FieldFit.FEWEST_UPLINKS;
    String how =
        few
            ? "There were fewer than " + FieldFit.FEWEST_UPLINKS + " uplinks."
            : "Fitted to the uplinks of "
                + HoverWords.of(
                        uplinksByHover.stream()
                            .flatMap(List::stream)
                            .limit(fit.hovers())
                            .map(HoverUplinks::hover)
                            .toList())
                    .eachKind()
                + ".";
    SettingEstimate count =
        count(
            mission,
            fit,
            summary.sensorsHeard(),
            few
                ? how
                : "Too few of the sensors were heard, or their number is over eight times more or"
                    + " less than the mission says.",
            how);
    SettingEstimate exponent =
        ownLosses
            ? exponentBesideOwnLosses(summary)
            : exponent(
                mission.radio(),
                fit,
                few ? how : "The signal strengths are missing, or fit no exponent from 1.5 to 6.",
                how);
    RadioSpec radio =
        exponent.estimate().isEmpty()
            ? mission.radio()
            : mission.radio().withPathLoss(exponent.next());
    List<LossEstimate> losses = SensorLosses.learn(summary, radio.pathLossExponent());
    return withVehicles(
        summary,
        List.of(count, exponent),
        losses,
        count.estimate().isEmpty()
            ? SensorLosses.withLearned(mission.sensors(), losses)
            : sensors(mission, (int) count.next()),
        radio);
  }

  private static MissionCalibration withVehicles(
      FlightSummary summary,
      List<SettingEstimate> ofTheField,
      List<LossEstimate> losses,
      Sensors sensors,
      RadioSpec radio) {
    Mission mission = summary.plan().mission();
    List<SettingEstimate> all = new ArrayList<>(ofTheField);
    List<VehicleSpec> vehicles = new ArrayList<>();
    for (int number = 1; number <= mission.vehicles().size(); number++) {
      VehicleCalibration own = new VehicleCalibration(summary, number);
      all.addAll(own.calibration());
      vehicles.add(own.next());
    }
    return new MissionCalibration(
        all, losses, mission.with(sensors).with(radio).withVehicles(vehicles));
  }

  /** The sensors stay put, so the next flight meets this very number and not a new draw. */
  private static Sensors sensors(Mission mission, int count) {
    return Sensors.counted(count, mission.field())
        .with(mission.sensors().records(), mission.sensors().keys());
  }

  private static SettingEstimate count(
      Mission mission, FieldFit fit, long heard, String whyNot, String how) {
    OptionalDouble before = OptionalDouble.of(Math.rint(mission.meanSensors()));
    Measurement found =
        fit.sensors()
            .map(
                e ->
                    new Measurement(
                        Math.max((double) heard, e.value()),
                        Math.max(1, e.error()),
                        (double) heard))
            .orElse(null);
    if (found == null) {
      return SettingEstimate.unknown(
          COUNT,
          0,
          "",
          before,
          mission.sensors().register().isEmpty() ? whyNot : "The sensor list gives the number.");
    }
    // A share is harder among more sensors, and a number or a map among fewer.
    double next = found.low();
    if (mission.goal() instanceof Goal.Samples) {
      next = found.value();
    } else if (mission.goal() instanceof Goal.Distinct goal && goal.percent()) {
      next = found.high();
    }
    return new SettingEstimate(
        COUNT,
        0,
        "",
        before,
        Optional.of(found),
        Math.min(Sensors.MAX, Math.rint(next)),
        format(
            "%s That is %s per hectare.",
            how, Text.number(Text.round(1e4 * found.value() / mission.field().areaM2(), 1))));
  }

  private static SettingEstimate exponent(
      RadioSpec radio, FieldFit fit, String whyNot, String how) {
    OptionalDouble before = OptionalDouble.of(radio.pathLossExponent());
    return fit.exponent()
        .filter(
            found ->
                found.high() >= RadioSpec.LEAST_EXPONENT && found.high() <= RadioSpec.MOST_EXPONENT)
        .map(
            found ->
                new SettingEstimate(
                    EXPONENT,
                    0,
                    "",
                    before,
                    Optional.of(found),
                    Text.round(found.high(), 3),
                    how + " It includes any error in the power or the antennas."))
        .orElseGet(() -> SettingEstimate.unknown(EXPONENT, 0, "", before, whyNot));
  }

  /**
   * A weak signal is put down to the exponent or to its sensor, and never to both. Each sensor's
   * spread then gives the caution that the interval's end gives otherwise.
   */
  private static SettingEstimate exponentBesideOwnLosses(FlightSummary summary) {
    Mission mission = summary.plan().mission();
    double stated = mission.radio().pathLossExponent();
    OptionalDouble before = OptionalDouble.of(stated);
    if (mission.sensors().register().stream().anyMatch(sensor -> sensor.learned().isPresent())) {
      return SettingEstimate.unknown(
          EXPONENT,
          0,
          "",
          before,
          "It stays, since the sensors' learned losses are measured against it.");
    }
    Measurement found = SensorLosses.fitExponent(summary).orElse(null);
    if (found == null) {
      return SettingEstimate.unknown(
          EXPONENT,
          0,
          "",
          before,
          "Fewer than " + ExponentFit.FEWEST_SENSORS + " sensors gave a signal strength.");
    }
    boolean refuted = Math.abs(found.value() - stated) > REFUTING_ERRORS * found.error();
    return new SettingEstimate(
        EXPONENT,
        0,
        "",
        before,
        Optional.of(found),
        refuted ? Text.round(found.value(), 3) : stated,
        refuted
            ? "The sensors' own losses are measured against the new value."
            : "It stays, since the sensors' own losses explain the difference.");
  }

  public boolean isEmpty() {
    return losses.isEmpty() && all.stream().allMatch(setting -> setting.estimate().isEmpty());
  }
}
