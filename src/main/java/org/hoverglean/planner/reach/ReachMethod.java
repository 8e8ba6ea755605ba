package org.hoverglean.planner.reach;

import static org.hoverglean.Text.format;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.hoverglean.Text;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.mission.UnplannableException;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.search.SensorPopulation;
import org.hoverglean.planner.trial.SensorSampler;
import org.hoverglean.radio.BeaconRounds;
import org.hoverglean.radio.RadioSpec;
import org.hoverglean.radio.TransmitLimits;

/**
 * Lays out hovers for the sensors and not for the ground: it finds which can be reached, what the
 * goal lets a flight miss, and the shortest tour that misses no more.
 */
public final class ReachMethod {
  /**
   * The shares of a goal's risk that the places may use up, the rest being the listening's. Each is
   * tried if simulated flights refute the one before.
   */
  public static final List<Double> RISK_SHARES = List.of(0.5, 0.2, 0.04);

  private static final int SEEDS = 2;

  /** A goal of samples or a map needs the sensors in general, but no single one for sure. */
  private static final double LOOSE_RISK = 0.4;

  private static final double LOOSE_SPARE_SHARE = 0.05;

  /** With fewer sensors missed on average, the links are not what stands in the way. */
  private static final double SURELY_IN_RANGE = 0.01;

  private final Reachability reachability;
  private final Reach reach;
  private final Mission mission;
  private final OptionalInt hovers;
  private final boolean acknowledged;
  private final List<Sensors.Placed> register;

  public ReachMethod(SensorSampler sampler, OptionalInt hovers, boolean acknowledged) {
    this.hovers = hovers;
    this.acknowledged = acknowledged;
    mission = sampler.mission();
    register = mission.sensors().register();
    reachability = new Reachability(sampler, acknowledged);
    reach = reachability.reach;
  }

  /**
   * Whether acknowledging every sensor would take most of an hour's time on air, even in long
   * rounds.
   */
  public static boolean acknowledgementsWait(Mission mission) {
    RadioSpec radio = mission.tightestRadio();
    BeaconRounds longest =
        BeaconRounds.of(radio, 1, Math.max(1, radio.mostAcks(/* waking= */ false)));
    double air = longest.beaconSeconds(radio, 3 * mission.meanSensors(), mission.meanSensors());
    return radio.limits().secondsPerHour() < Math.min(TransmitLimits.HOUR_SECONDS, 1.5 * air);
  }

  /** Empty if no tour keeps within that share of the risk. */
  public Optional<ReachLayout> layOut(double riskShare) {
    double caution = riskShare / RISK_SHARES.get(0);
    BitSet wanted =
        mission.goal() instanceof Goal.Mse goal && !register.isEmpty()
            ? MapSensors.choose(reach, reachability.reachable(), goal, Math.pow(caution, 0.25))
            : reachability.reachable();
    MissBudget budget = budget(wanted, riskShare, caution);
    return IntStream.range(0, SEEDS)
        .parallel()
        .mapToObj(seed -> TourAnnealer.shortest(reach, wanted, budget, hovers, seed))
        .filter(VantageTour::meetsTheGoal)
        .min(Comparator.comparingDouble(VantageTour::cost))
        .map(
            tour ->
                new ReachLayout(
                    reach,
                    tour,
                    acknowledged,
                    reachability.leftOut(tour.coverage::miss),
                    needed()));
  }

  private MissBudget budget(BitSet wanted, double riskShare, double caution) {
    if (mission.goal() instanceof Goal.Distinct goal) {
      return new MissBudget(reachability.spare(goal), riskShare * (1 - goal.confidence()));
    }
    double unavoidable = reachability.leastMisses(wanted, miss -> miss);
    double spare =
        register.isEmpty() && mission.goal() instanceof Goal.Samples
            ? caution * LOOSE_SPARE_SHARE * reachability.population()
            : 0;
    return new MissBudget(
        spare + (unavoidable < caution * LOOSE_RISK / 2 ? 0 : 1 + 1.5 * unavoidable),
        caution * LOOSE_RISK);
  }

  private double needed() {
    if (mission.goal() instanceof Goal.Distinct goal) {
      return Math.min(reachability.population(), goal.neededOf(mission.meanSensors()));
    }
    return mission.goal() instanceof Goal.Samples goal
        ? goal.count()
        : reachability.population() / 2;
  }

  /** For when no layout keeps the promise. */
  public UnplannableException refusal() {
    if (hovers.isPresent()) {
      return new UnplannableException(
          "goal",
          format(
              "%s cannot reliably reach %s.",
              Text.count(hovers.getAsInt(), "hover"), mission.goal().describe()),
          "Use more hovers, or let the planner choose their number.");
    }
    if (acknowledgementsWait(mission)) {
      return new UnplannableException(
          "radio.frequency",
          "The duty cycle leaves too little time on air to hear so many sensors.",
          "Choose a band with a longer duty cycle, lower radio.spreading_factor, or ask for less.");
    }
    double misses = reachability.leastMisses(reachability.reachable(), miss -> miss);
    if (reach.backlogs.isPresent() && misses < SURELY_IN_RANGE) {
      return new UnplannableException(
          "sensors.records",
          "The sensors are in range, but their records take longer to download than a battery or"
              + " the band's duty cycle allows.",
          "Visit more often, plan for fewer records with sensors.records.waiting, or choose a"
              + " radio.frequency with a longer duty cycle. What one flight leaves, the next one"
              + " fetches.");
    }
    int spare = (int) misses;
    while (mission.goal() instanceof Goal.Distinct goal
        && spare < reachability.population()
        && !reachability.isFeasible(
            reachability.reachable(), spare, RISK_SHARES.get(1) * (1 - goal.confidence()))) {
      spare += 1 + spare / 20;
    }
    int nearest =
        Math.min((int) reachability.population(), SensorPopulation.surely(mission, 0.95)) - spare;
    boolean helps = mission.goal() instanceof Goal.Distinct && nearest > 0 && nearest < needed();
    return new UnplannableException(
        "goal",
        format(
            "No flight can reliably reach %s: from the best places a flight would still miss %s on"
                + " average, or need over %d hovers, or an hour at one hover.",
            mission.goal().describe(), format("%.2g sensors", misses), Plan.MAX_HOVERS),
        (helps ? "Ask for sensors: " + nearest : "Ask for less")
            + ", raise radio.power or radio.spreading_factor, or lower limits.floor.");
  }
}
