package org.hoverglean.plan.check;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.DiskOverhang;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.LeftOutSensor;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.SortieTrack;
import org.hoverglean.radio.RadioSpec;

/** What the operator should know about a plan that passes its checks. */
public final class PlanWarnings {
  /** Longer than most multicopters stay up. */
  private static final double LONG_FLIGHT_SECONDS = 30 * 60;

  private static final double NOTABLE_UNCOVERED_SHARE = 0.01;
  private static final double OVERHANG_SHARE = 0.9;
  private static final double NOTABLE_WAIT_SECONDS = 30;
  private static final int MOST_SORTIES_NAMED = 5;

  private final Plan plan;
  private final Mission mission;
  private final List<String> sentences = new ArrayList<>();
  private final List<String> assumptions = new ArrayList<>();

  private PlanWarnings(Plan plan) {
    this.plan = plan;
    mission = plan.mission();
  }

  public static List<String> of(Plan plan) {
    return gather(plan).sentences;
  }

  /** The same in two parts: what is amiss, and what even a good plan takes for granted. */
  public record Sorted(List<String> warnings, List<String> assumptions) {}

  public static Sorted sorted(Plan plan) {
    PlanWarnings all = gather(plan);
    return new Sorted(
        all.sentences.stream().filter(one -> !all.assumptions.contains(one)).toList(),
        all.assumptions);
  }

  private void assume(String sentence) {
    sentences.add(sentence);
    assumptions.add(sentence);
  }

  private static PlanWarnings gather(Plan plan) {
    PlanWarnings cautions = new PlanWarnings(plan);
    cautions.outOfReach();
    cautions.ground();
    cautions.zones();
    cautions.overhang();
    cautions.sentences.addAll(RadioWarnings.of(plan.mission()));
    if (plan.mission().radio().lora().isPresent() && !plan.mission().sensors().areLorawan()) {
      cautions.lora();
    }
    cautions.vehicles();
    return cautions;
  }

  private Stream<RouteCheck> routes() {
    return plan.sorties().stream().map(sortie -> new RouteCheck(mission, sortie));
  }

  private void outOfReach() {
    for (LeftOutSensor.Cause cause : LeftOutSensor.Cause.values()) {
      List<Long> ids =
          plan.leftOut().stream()
              .filter(sensor -> sensor.isOutOfReach() && sensor.cause() == cause)
              .map(LeftOutSensor::id)
              .toList();
      if (!ids.isEmpty()) {
        sentences.add(
            format(
                "OUT OF REACH, and not planned for: %s. The reason: %s.",
                mission.sensors().describe(ids), cause.phrase()));
      }
    }
  }

  private void ground() {
    if (mission.terrain().isEmpty()) {
      assume("The plan assumes flat ground, level with the dock and free of obstacles.");
      return;
    }
    assume(
        "Heights follow the terrain. An elevation model can be wrong (SRTM by about 10 m), and does"
            + " not reliably show trees, masts or buildings.");
    double lowest = routes().mapToDouble(RouteCheck::lowestReturnAltitudeM).max().orElse(0);
    if (lowest > 0) {
      sentences.add(
          format(
              "The autopilot's return (RTL) flies straight and level: to clear the ground, set its"
                  + " return altitude to %.0f m or more.",
              Math.ceil(lowest)));
    }
  }

  private void zones() {
    double uncovered = plan.uncoveredM2();
    if (plan.hovers().stream().anyMatch(Hover::isStretch)) {
      if (uncovered >= NOTABLE_UNCOVERED_SHARE * mission.field().areaM2()
          && !(mission.goal() instanceof Goal.Mse)) {
        assume(
            format(
                "%.0f m2 of the field, %.1f %%, are outside the radio's coverage. The prediction"
                    + " allows for that.",
                uncovered, 100 * uncovered / mission.field().areaM2()));
      }
    } else if (uncovered >= 1) {
      sentences.add(
          format(
              "%.0f m2 of the field, %.1f %%, lie too deep in keep-out zones for any hover to"
                  + " cover.",
              uncovered, 100 * uncovered / mission.field().areaM2()));
    }
    List<Optional<String>> warnings = routes().map(RouteCheck::returnWarning).toList();
    long warned = warnings.stream().flatMap(Optional::stream).count();
    if (warned > MOST_SORTIES_NAMED) {
      sentences.add(
          format(
              "The autopilot's return (RTL) flies straight, and could cross a keep-out zone in %d"
                  + " sorties. The checklist of each says where.",
              warned));
    }
    for (int i = 0; i < warnings.size() && warned <= MOST_SORTIES_NAMED; i++) {
      String lead = warnings.size() > 1 ? "Sortie " + (i + 1) + ": " : "";
      warnings.get(i).ifPresent(warning -> sentences.add(lead + warning));
    }
  }

  /** A promise says more than this estimate can. */
  private void overhang() {
    if (plan.promise().isEmpty()) {
      double likely =
          plan.sorties().stream()
              .mapToDouble(sortie -> DiskOverhang.likelyUplinks(mission, sortie))
              .sum();
      if (likely < OVERHANG_SHARE * plan.expectedUplinks()) {
        sentences.add(
            format(
                "The coverage circles reach well outside the field, where the paper's method still"
                    + " counts sensors. Expect nearer %.0f readings than %.0f, or ask for more.",
                likely, plan.expectedUplinks()));
      }
    }
  }

  private void lora() {
    RadioSpec radio = mission.radio();
    if (mission.goal() instanceof Goal.Mse
        && !radio.sensorsKnowTheirPlace()
        && mission.sensors().register().isEmpty()) {
      sentences.add(
          "The packets are too short to carry a position, so the report cannot draw the map. Give"
              + " sensors.register, or a radio.packet of 24 B or more.");
    }
    double waits = 0;
    for (Hover hover : plan.hovers()) {
      double acks = plan.acknowledged() ? hover.expectedUplinks() : 0;
      waits +=
          hover.isStretch()
              ? 0
              : hover.listenSeconds() - hover.rounds().listenSeconds(radio, hover.slots(), acks);
    }
    if (waits > NOTABLE_WAIT_SECONDS) {
      sentences.add(
          format(
              "The holds include %s of waiting for the duty cycle. A band with a longer duty cycle"
                  + " would save that.",
              Text.duration(waits)));
    }
    // Where the paper's plan was the quicker, it is the one that is flown.
    if (plan.method().equals("best")
        && plan.baseline()
            .filter(paper -> Math.abs(paper.circuitSeconds() - plan.circuitSeconds()) < 0.01)
            .isEmpty()
        && !plan.acknowledged()
        && radio.acknowledged().isEmpty()
        && !(mission.goal() instanceof Goal.Samples)) {
      sentences.add(
          "The duty cycle leaves no room for acknowledgements, so sensors are heard more than once."
              + " A band with a longer duty cycle would be quicker.");
    }
    RadioWarnings.betterBand(plan).ifPresent(sentences::add);
    if (mission.isFleet()) {
      long channels =
          IntStream.rangeClosed(1, mission.vehicles().size())
              .mapToObj(mission::radioOf)
              .distinct()
              .count();
      sentences.add(
          channels == mission.vehicles().size()
              ? "Each vehicle has its own channel, so the sensors under its hovers must listen on"
                  + " that one."
              : "Some vehicles share a channel, and the plan does not allow for their beacons"
                  + " colliding.");
    }
  }

  private void vehicles() {
    if (mission.docks().isEmpty()) {
      assume(
          "The mission has no dock (take-off point), so the plan proposes "
              + plan.sortie(1).dock()
              + ".");
    }
    if (plan.sorties().stream()
        .anyMatch(
            sortie ->
                sortie.durationSeconds() > LONG_FLIGHT_SECONDS
                    && plan.vehicleOf(sortie).enduranceSeconds().isEmpty())) {
      sentences.add(
          "The flight is longer than most batteries last. Give vehicle.endurance to have it split"
              + " into sorties.");
    }
    SortieTrack.Approach closest = SortieTrack.closest(plan).orElse(null);
    if (closest != null) {
      String alarm = "TOO CLOSE for limits.separation: fly these sorties one after another. ";
      sentences.add(
          format(
              "%sVehicles %d and %d come closest, %.1f m apart at %s. That is true only while all"
                  + " keep to the plan: a return or a late start can bring them closer.",
              closest.metres() < mission.limits().separationM() ? alarm : "",
              closest.vehicle(),
              closest.otherVehicle(),
              closest.metres(),
              Text.duration(closest.seconds())));
    }
  }
}
