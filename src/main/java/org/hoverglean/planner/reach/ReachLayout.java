package org.hoverglean.planner.reach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hoverglean.Text;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Goal;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.DepartureRule;
import org.hoverglean.plan.FlightTimes;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.LeftOutSensor;
import org.hoverglean.planner.trial.HoverLayout;
import org.hoverglean.planner.trial.OutOfReachException;
import org.hoverglean.planner.trial.TrialSummary;
import org.hoverglean.radio.Contention;
import org.hoverglean.radio.RadioSpec;

/** A tour whose places are settled. It makes the hovers for an effort of listening. */
public final class ReachLayout implements HoverLayout {

  private static final double QUIET_OVER_SUCCESS = 14;

  private final Reach reach;
  private final Mission mission;
  private final RadioSpec radio;
  private final boolean acknowledged;

  private final List<LeftOutSensor> leftOut;

  private final List<HoverSizer.Draft> drafts = new ArrayList<>();

  /** The sensors that a flight hears if it listens long enough. */
  private final double inReach;

  private final double firstEffort;

  ReachLayout(
      Reach reach,
      VantageTour tour,
      boolean acknowledged,
      List<LeftOutSensor> leftOut,
      double needed) {
    this.reach = reach;
    this.acknowledged = acknowledged;
    this.leftOut = leftOut;
    mission = reach.mission;
    radio = mission.radio();
    HoverSizer sizer = new HoverSizer(reach, tour.coverage, acknowledged, countsRepeats());
    double[] unheard = new double[reach.targets.size()];
    Arrays.fill(unheard, 1);
    tour.stops().forEach(stop -> drafts.add(sizer.draft(stop, unheard)));
    double heard =
        IntStream.range(0, unheard.length)
            .mapToDouble(i -> reach.targets.get(i).sensors() * (1 - unheard[i]))
            .sum();
    inReach = Math.max(needed, mission.sensors().count().isPresent() ? Math.ceil(heard) : heard);
    firstEffort =
        countsRepeats()
            ? needed
                / drafts.stream()
                    .mapToDouble(draft -> draft.slots() * draft.contention().bestSuccess())
                    .sum()
            : listeningFor(needed) / listeningFor(inReach);
  }

  public int size() {
    return drafts.size();
  }

  @Override
  public List<LeftOutSensor> leftOut() {
    return leftOut;
  }

  @Override
  public List<LatLon> docks() {
    return reach.docks;
  }

  @Override
  public boolean acknowledged() {
    return acknowledged;
  }

  private boolean countsRepeats() {
    return mission.goal() instanceof Goal.Samples && !acknowledged;
  }

  /** With acknowledgements the crowd takes a steady time each, and the last few take longer. */
  @Override
  public double listeningFor(double count) {
    if (countsRepeats()) {
      return count;
    }
    double most = inReach + 0.1;
    double tail = -Math.log1p(-Math.min(count, most - 0.05) / most);
    return acknowledged ? count + 2 * drafts.size() * tail : tail;
  }

  @Override
  public List<Hover> hovers(double effort, Optional<TrialSummary> earlier, boolean last) {
    List<Hover> hovers =
        drafts.stream()
            .map(
                draft ->
                    hover(
                        draft,
                        effort * firstEffort,
                        earlier.map(summary -> summary.at(draft.position()))))
            .toList();
    OutOfReachException.refuse(hovers);
    return hovers;
  }

  private Hover hover(HoverSizer.Draft draft, double effort, Optional<TrialSummary.AtHover> seen) {
    int slots = (int) Math.ceil(Math.min(Integer.MAX_VALUE, effort * draft.slots()));
    Contention contention =
        draft
            .contention()
            .of(
                Text.round(
                    Math.max(
                        1,
                        seen.map(at -> at.waiting().mean()).orElse(draft.contention().waiting())),
                    2));
    double guess =
        Math.min(contention.bestSuccess(), acknowledged ? contention.waiting() / slots : 1);
    double success =
        Math.max(
            1e-4,
            Math.min(
                1,
                seen.map(
                        at ->
                            at.readings().mean()
                                / (acknowledged ? slots : Math.max(1, at.slots().mean())))
                    .orElse(guess)));
    double listen =
        Text.round(
            draft.rounds().listenSeconds(radio, slots, acknowledged ? slots * success : 0), 6);
    double load = acknowledged ? contention.bestLoad() : Math.min(1, contention.bestLoad());
    double probability =
        Math.min(acknowledged ? 1.0 / draft.rounds().slots() : 1, load / contention.waiting());
    // A known sensor is waited for; of unknown ones, only silence shows that none is left.
    boolean known = !draft.sensors().isEmpty() && !countsRepeats();
    double quiet =
        known || !acknowledged || reach.backlogs.isPresent()
            ? DepartureRule.NEVER
            : Math.max(
                QUIET_OVER_SUCCESS / contention.bestSuccess(),
                Math.max(1, effort) * draft.tailSlots());
    return new Hover(
        draft.position(),
        draft.heightM(),
        draft.radiusM(),
        slots,
        draft.threshold(),
        Text.round(probability, 9),
        listen,
        FlightTimes.holdSeconds(listen),
        Text.round(success, 4),
        draft.rounds(),
        draft.wakeDbm(),
        contention,
        Optional.of(new DepartureRule(DepartureRule.NEVER, 0, (int) Math.ceil(quiet), known)),
        draft.sensors(),
        Optional.empty());
  }
}
