package org.hoverglean.sim.field;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hoverglean.gateway.Gateway;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.gateway.records.LogAccess;
import org.hoverglean.gateway.records.Poller;
import org.hoverglean.geo.Point;
import org.hoverglean.geo.PointGrid;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.mission.RadioPath;
import org.hoverglean.plan.DepartureRule;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.trial.SensorSampler;
import org.hoverglean.planner.trial.TrialResult;
import org.hoverglean.planner.trial.TrialRunner;
import org.hoverglean.planner.trial.TrialSummary;

/**
 * Whole flights of the real gateway over simulated sensors, under a vehicle that stands exactly at
 * each hover, and flies each stretch in full as PX4 and ArduCopter do in turn. With the flights
 * that a plan is tuned on they share no draw, and of the simulation only the mean signal of whips.
 */
public final class GatewayTrials {
  private static final double FIX_SECONDS = 0.2;

  /** A long hover is looked at less often. */
  private static final int MOST_FIXES = 300;

  private final Plan plan;
  private final boolean leavingEarly;
  private final SimRadio radio;

  private final Map<Long, Integer> lastSequences = new LinkedHashMap<>();
  private final Set<Long> heardThisFlight = new HashSet<>();
  private final LogAccess logs = LogAccess.simulated();
  private int[] readings = new int[0];
  private int[] newSensors = new int[0];
  private long slotsToLastReading;
  private boolean hauledLately;
  private double seconds;

  private GatewayTrials(Plan plan, RadioPath path, boolean leavingEarly, long seed) {
    this.plan = plan;
    this.leavingEarly = leavingEarly;
    radio = SimRadio.forTrial(plan.mission(), path, seed);
  }

  /** Without {@code leavingEarly}, it is as if every command from the ground were lost. */
  public static TrialSummary fly(Plan plan, int flights, long seed, boolean leavingEarly) {
    SensorSampler sampler = new SensorSampler(plan.mission());
    if (plan.mission().sensors().areLorawan()) {
      return new TrialRunner(sampler, plan)
          .summary(
              plan,
              flights,
              number ->
                  new LorawanTrial(
                          plan,
                          sampler.path(),
                          new SplittableRandom(seed << 32 | number).nextLong())
                      .fly(leavingEarly));
    }
    List<List<List<TrialStretch>>> tracks =
        IntStream.range(0, plan.flights().size())
            .mapToObj(flight -> TrialStretch.of(plan, flight))
            .toList();
    return new TrialRunner(sampler, plan)
        .summary(
            plan,
            flights,
            number ->
                new GatewayTrials(
                        plan,
                        sampler.path(),
                        leavingEarly,
                        new SplittableRandom(seed << 32 | number).nextLong())
                    .fly(tracks.stream().map(ways -> ways.get(number % ways.size())).toList()));
  }

  private void store(Reading reading) {
    heardThisFlight.add(reading.uplink().sensor());
    Integer last = lastSequences.put(reading.uplink().sensor(), reading.uplink().sequence());
    newSensors[reading.hover() - 1] += last == null ? 1 : 0;
    if (last == null || last != reading.uplink().sequence()) {
      readings[reading.hover() - 1]++;
      slotsToLastReading = Math.max(slotsToLastReading, reading.slot() + 1);
    }
  }

  /** For the next sortie, which goes on from there. */
  private void hold(Haul haul) {
    hauledLately = true;
    if (plan.flights().size() > 1) {
      haul.records()
          .forEach(record -> logs.held().add(record.log(), record.number(), record.number() + 1));
    }
  }

  private TrialResult fly(List<List<TrialStretch>> tracks) {
    List<TrialResult.Visit> visits = new ArrayList<>();
    plan.earlier().heard().forEach(sensor -> lastSequences.put(sensor, -1));
    for (int flight = tracks.size() - plan.flightsToTry().size();
        flight < tracks.size();
        flight++) {
      visits.addAll(fly(flight + 1, plan.flights().get(flight), tracks.get(flight)));
    }
    visits.subList(0, visits.size() - plan.hovers().size()).clear();
    Map<Long, Point> sensors = radio.sensors();
    List<Long> ids = List.copyOf(sensors.keySet());
    int[] heard =
        IntStream.range(0, ids.size()).filter(i -> lastSequences.containsKey(ids.get(i))).toArray();
    return new TrialResult(PointGrid.of(List.copyOf(sensors.values())), heard, visits);
  }

  private List<TrialResult.Visit> fly(long flight, List<Hover> hovers, List<TrialStretch> tracks) {
    Gateway gateway =
        new Gateway(
            radio,
            plan.mission().radio(),
            plan.acknowledged(),
            flight,
            heard -> heard.forEach(this::store));
    Poller.ifLogging(
            radio, plan.mission().radio(), plan.mission().sensors(), flight, logs, this::hold)
        .ifPresent(gateway::pollWith);
    heardThisFlight.clear();
    readings = new int[hovers.size()];
    newSensors = new int[hovers.size()];
    long[] slots = new long[hovers.size()];
    for (int i = 0; i < hovers.size(); i++) {
      Hover hover = hovers.get(i);
      if (i == 0 || !hover.followsOn(hovers.get(i - 1))) {
        double metres = i == 0 ? 0 : hovers.get(i - 1).position().distanceTo(hover.start());
        seconds += plan.mission().vehicle().legSeconds(metres) + 1;
      }
      slots[i] =
          hover.isStretch()
              ? pass(
                  gateway,
                  i + 1,
                  hover,
                  tracks.get(i),
                  i + 1 < hovers.size() && hovers.get(i + 1).followsOn(hover))
              : visit(gateway, i + 1, hover);
    }
    return IntStream.range(0, hovers.size())
        .mapToObj(
            i ->
                new TrialResult.Visit(
                    leavingEarly ? slots[i] : Long.MAX_VALUE, readings[i], newSensors[i], 0))
        .toList();
  }

  /** Returns the slots that ran. */
  private long pass(
      Gateway gateway, int number, Hover stretch, TrialStretch track, boolean goesOn) {
    double start = seconds;
    for (PositionFix fix : track.fixes()) {
      seconds = start + fix.seconds();
      radio.carry(seconds, fix.position(), fix.heightM());
      gateway.advance();
      gateway.locate(fix);
      if (fix.seconds() == 0) {
        gateway.open(number, number, stretch, 0, seconds);
      }
    }
    if (goesOn) {
      return gateway.handOver();
    }
    gateway.close();
    return gateway.slotsRun();
  }

  /** Returns the slots that ran. */
  private long visit(Gateway gateway, int number, Hover hover) {
    stand(gateway, hover);
    slotsToLastReading = 0;
    gateway.open(number, number, hover, 0, seconds);
    double end = seconds + hover.holdSeconds();
    double step = Math.max(FIX_SECONDS, (double) hover.holdSeconds() / MOST_FIXES);
    while (seconds < end && !mayLeave(gateway, hover, readings[number - 1])) {
      seconds = Math.min(end, seconds + step);
      stand(gateway, hover);
    }
    gateway.close();
    return gateway.slotsRun();
  }

  private void stand(Gateway gateway, Hover hover) {
    radio.carry(seconds, hover.position(), hover.heightM());
    gateway.advance();
  }

  private boolean mayLeave(Gateway gateway, Hover hover, int readingsHere) {
    long run = gateway.slotsRun();
    slotsToLastReading = hauledLately ? run : slotsToLastReading;
    hauledLately = false;
    return leavingEarly
        && DepartureRule.reason(
                hover,
                run,
                run - slotsToLastReading,
                readingsHere,
                lastSequences.size(),
                heardThisFlight.containsAll(hover.sensors()))
            .filter(why -> why == DepartureRule.Reason.ALL_HEARD || !gateway.isDraining())
            .isPresent();
  }
}
