package org.hoverglean.planner.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.hoverglean.geo.PointGrid;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.radio.AlohaController;
import org.hoverglean.radio.RadioSpec;

/**
 * One flight of a vehicle that keeps exactly to its plan: every slot and fade is drawn, and the
 * real controller runs, but no frame is built. The simulator in {@code sim} does the same through
 * the gateway, and checks this one.
 */
final class TrialFlight {

  final RadioSpec radio;
  final TrialChannel channel;
  final boolean acknowledged;
  final SplittableRandom random;
  final PointGrid sensors;
  final SensorSampler sampler;
  final double[] gains;
  final double mostGain;
  AlohaController controller = new AlohaController();
  private final boolean[] wasHeard;
  final boolean[] silenced;

  /** Heard in this sortie, so that another uplink is a repeat of the same sample. */
  final BitSet repeating = new BitSet();

  /** Each sensor's mean signal, and the vehicle's place, by its number, that it was found for. */
  final double[] signals;

  final int[] signalPlaces;
  int place;

  private final int[] heard;
  int heardCount;

  private TrialFlight(
      SensorSampler sampler,
      RadioSpec radio,
      boolean acknowledged,
      PointGrid sensors,
      SplittableRandom random) {
    this.sampler = sampler;
    gains = sampler.drawGains(sensors, random);
    mostGain = Arrays.stream(gains).max().orElse(1);
    this.random = random;
    this.radio = radio;
    channel = new TrialChannel(radio, random);
    this.acknowledged = acknowledged;
    this.sensors = sensors;
    wasHeard = new boolean[sensors.size()];
    silenced = new boolean[sensors.size()];
    heard = new int[sensors.size()];
    signals = new double[sensors.size()];
    signalPlaces = new int[sensors.size()];
  }

  static TrialResult fly(Plan plan, SensorSampler sampler, SplittableRandom random) {
    TrialFlight flight =
        new TrialFlight(
            sampler, plan.mission().radio(), plan.acknowledged(), sampler.draw(random), random);

    List<TrialResult.Visit> visits = new ArrayList<>();
    sampler.indexesOf(plan.earlier().heard()).forEach(flight::note);
    for (List<Hover> hovers : plan.flightsToTry()) {
      flight.takeOff();
      for (int i = 0; i < hovers.size(); i++) {
        visits.add(flight.visit(hovers, i).run());
      }
    }
    visits.subList(0, visits.size() - plan.hovers().size()).clear();
    return new TrialResult(flight.sensors, Arrays.copyOf(flight.heard, flight.heardCount), visits);
  }

  /** What the same slots at the same hovers give over other sensors. */
  static List<List<HoverUplinks>> again(
      List<List<HoverUplinks>> flights,
      SensorSampler sampler,
      RadioSpec radio,
      boolean acknowledged,
      PointGrid sensors,
      SplittableRandom random) {
    TrialFlight flight = new TrialFlight(sampler, radio, acknowledged, sensors, random);

    List<List<HoverUplinks>> all = new ArrayList<>();
    for (List<HoverUplinks> flown : flights) {
      flight.takeOff();
      List<HoverUplinks> uplinksByHover = new ArrayList<>();
      List<Hover> hovers = flown.stream().map(HoverUplinks::hover).toList();
      for (int i = 0; i < hovers.size(); i++) {
        uplinksByHover.add(flight.visit(hovers, i).listen(flown.get(i).slots()));
      }
      all.add(uplinksByHover);
    }
    return all;
  }

  private void takeOff() {
    controller = new AlohaController();
    Arrays.fill(silenced, false);
    repeating.clear();
  }

  void note(int sensor) {
    if (!wasHeard[sensor]) {
      wasHeard[sensor] = true;
      heard[heardCount++] = sensor;
    }
  }

  private TrialHover visit(List<Hover> hovers, int index) {
    return new TrialHover(
        this,
        hovers.get(index),
        TrialPath.of(sampler.mission(), hovers, index),
        index > 0 && hovers.get(index).followsOn(hovers.get(index - 1)));
  }
}
