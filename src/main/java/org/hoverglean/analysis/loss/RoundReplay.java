package org.hoverglean.analysis.loss;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.hoverglean.geo.LatLon;
import org.hoverglean.geo.LocalFrame;
import org.hoverglean.geo.Point;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.RadioPath;
import org.hoverglean.mission.SensorLoss;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.Hover;
import org.hoverglean.planner.trial.ControllerReplay;
import org.hoverglean.planner.trial.HoverUplinks;
import org.hoverglean.radio.RadioSpec;
import org.jspecify.annotations.Nullable;

/**
 * Goes through one flight round by round, and adds to the evidence of each sensor that it called.
 */
final class RoundReplay {
  /** Within this and half a round's travel of a moving rim, it is not known who was called. */
  private static final double RIM_M = 3;

  private record Sited(long id, Point point, SensorLoss belief) {}

  /**
   * One that the beacons are meant for. The margin is without its own loss.
   *
   * @param surely false at a moving rim, where its silence says nothing
   */
  private record Called(Sited sensor, double marginDb, boolean surely) {}

  private final LocalFrame frame;
  private final RadioSpec radio;
  private final boolean acknowledged;
  private final RadioPath path;
  private final Map<Long, Sited> sensors = new LinkedHashMap<>();
  private final LongFunction<SensorEvidence> evidence;
  private final Set<Long> heard = new HashSet<>();
  private final ControllerReplay controller = new ControllerReplay();
  private final SleepReplay sleep;

  /** The sleeping sensors that some beacon called. */
  private final Set<Long> sleepers = new HashSet<>();

  /** What all sensors lose may have been stated otherwise when it was flown. */
  private final double restatedDb;

  RoundReplay(
      Mission flown,
      boolean acknowledged,
      double statedLossDb,
      List<Sensors.Placed> register,
      LongFunction<SensorEvidence> evidence) {
    this.acknowledged = acknowledged;
    this.evidence = evidence;
    frame = flown.frame();
    radio = flown.radio();
    path = new RadioPath(flown);
    sleep = new SleepReplay(radio);
    restatedDb = radio.propagation().sensorLossDb() - statedLossDb;
    for (Sensors.Placed sensor : register) {
      sensors.put(
          sensor.id(),
          new Sited(sensor.id(), frame.toLocal(sensor.position()), flown.lossOf(sensor)));
    }
  }

  /** In the order flown. */
  void replay(List<HoverUplinks> hovers) {
    hovers.forEach(this::listen);
    sleepers.forEach(id -> sleep.of(id).orElseThrow().addTo(evidence.apply(id)));
  }

  /** A hover's rounds all have one place. Each round of a stretch has its own. */
  private void listen(HoverUplinks atHover) {
    Hover hover = atHover.hover();
    int size = hover.rounds().slots();
    Map<Integer, List<HoverUplinks.Heard>> byRound =
        atHover.uplinks().stream().collect(Collectors.groupingBy(up -> up.slot() / size));
    if (acknowledged) {
      controller.begin(atHover);
    }
    int slotsAtOnePlace = hover.isStretch() ? size : atHover.slots();
    for (int from = 0; from < atHover.slots(); from += slotsAtOnePlace) {
      int end = Math.min(atHover.slots(), from + slotsAtOnePlace);
      ListeningPlace place = new ListeningPlace(atHover, from, end);
      for (int first = from; first < end; first += size) {
        place.round(
            first, Math.min(size, end - first), byRound.getOrDefault(first / size, List.of()));
      }
      place.leave();
    }
  }

  /** Some rounds in which the vehicle is taken to stand still. */
  private final class ListeningPlace {
    private final HoverUplinks atHover;
    private final HoverChannel channel;
    private final Map<Long, Called> called = new LinkedHashMap<>();
    private MarginCurve silence = MarginCurve.CERTAIN;
    private HoverChannel.@Nullable RoundOdds odds;

    ListeningPlace(HoverUplinks atHover, int first, int end) {
      this.atHover = atHover;
      Hover hover = atHover.hover();
      LatLon beacon = atHover.placeAt(first).position();
      double share = hover.shareAt(beacon);
      channel =
          new HoverChannel(radio, hover.sinrThreshold(), hover.wakeDbmAt(share), acknowledged);
      Point centre = frame.toLocal(beacon);
      double reachM =
          radio.sensorsKnowTheirPlace() ? hover.radiusAt(share) : RadioSpec.MAX_RADIUS_M;
      double stepM = beacon.distanceTo(atHover.placeAt(end).position());
      double sureM = hover.isStretch() ? reachM - RIM_M - stepM / 2 : reachM;
      HoverUplinks.SlotPlace middle = atHover.placeAt((first + end) / 2.0);
      Point vehicle = frame.toLocal(middle.position());
      if (sleep.matters(hover)) {
        sleep.beacon(hover, first, beacon);
        sensors.values().stream()
            .filter(sensor -> !heard.contains(sensor.id))
            .forEach(
                sensor ->
                    sleep.reach(
                        sensor.id, sensor.belief, marginDb(sensor, vehicle, middle.heightM())));
      }
      for (Sited sensor : sensors.values()) {
        double groundM = sensor.point.distanceTo(centre);
        if (groundM > reachM || (acknowledged && heard.contains(sensor.id))) {
          continue;
        }
        double marginDb = marginDb(sensor, vehicle, middle.heightM());
        if (Double.isFinite(marginDb)) {
          evidence.apply(sensor.id).calledFrom(rangeM(sensor, vehicle, middle.heightM()));
          // Whips have a rim too, at their lowest elevation, and it moves far with the height.
          boolean inView =
              !hover.isStretch()
                  || Double.isFinite(marginDb(sensor, vehicle, middle.heightM() - RIM_M));
          called.put(sensor.id, new Called(sensor, marginDb, inView && groundM <= sureM));
          channel.join(marginDb, sensor.belief);
        }
      }
    }

    private double marginDb(Sited sensor, Point vehicle, double heightM) {
      return path.signalDbm(vehicle, heightM, sensor.point.x(), sensor.point.y())
          + restatedDb
          - channel.floorDbm();
    }

    void round(int first, int slots, List<HoverUplinks.Heard> uplinks) {
      Hover hover = atHover.hover();
      double probability =
          acknowledged ? controller.choose(first, slots) : hover.transmitProbability();
      if (odds == null || acknowledged || slots < hover.rounds().slots()) {
        odds = channel.round(probability, slots);
      }
      for (HoverUplinks.Heard uplink : uplinks) {
        addStrength(uplink, odds.decoded());
        Called one = heard.add(uplink.sensor()) ? called.get(uplink.sensor()) : null;
        if (one != null) {
          weigh(one, silence.and(odds.heard()), /* answered= */ true);
        }
        if (one != null && acknowledged) {
          channel.leave(one.marginDb, one.sensor.belief);
        }
      }
      silence = silence.and(odds.missed());
      if (acknowledged) {
        controller.learn(probability, slots, uplinks.size());
      }
    }

    private void addStrength(HoverUplinks.Heard uplink, MarginCurve decoded) {
      Sited sensor = sensors.get(uplink.sensor());
      HoverUplinks.SlotPlace place = atHover.placeAt(uplink.slot());
      Point vehicle = frame.toLocal(place.position());
      if (sensor == null || isFarOutside(sensor, place)) {
        return;
      }
      double marginDb = marginDb(sensor, vehicle, place.heightM());
      if (Double.isFinite(marginDb)) {
        evidence
            .apply(sensor.id)
            .addUplink(
                uplink.signalDbm() - channel.floorDbm(),
                marginDb,
                rangeM(sensor, vehicle, place.heightM()),
                decoded,
                radio.nakagamiM());
      }
    }

    /**
     * Then it does not stand where the register has it. A moving disk soon leaves those it woke.
     */
    private boolean isFarOutside(Sited sensor, HoverUplinks.SlotPlace place) {
      Hover hover = atHover.hover();
      return radio.sensorsKnowTheirPlace()
          && !hover.isStretch()
          && sensor.point.distanceTo(frame.toLocal(place.position())) > hover.radiusM();
    }

    void leave() {
      for (Called one : called.values()) {
        if (!heard.contains(one.sensor.id)) {
          weigh(one, silence, /* answered= */ false);
        }
      }
    }

    private void weigh(Called one, MarginCurve chance, boolean answered) {
      SleepingSensor sleeper = sleep.of(one.sensor.id).orElse(null);
      if (one.surely && !sleep.matters(atHover.hover())) {
        evidence.apply(one.sensor.id).add(chance, one.marginDb);
      } else if (one.surely && sleeper != null) {
        sleepers.add(one.sensor.id);
        if (answered) {
          sleeper.answer(chance, one.marginDb);
        } else {
          sleeper.miss(chance, one.marginDb);
        }
      }
    }
  }

  private static double rangeM(Sited sensor, Point vehicle, double heightM) {
    return Math.max(1, Math.hypot(sensor.point.distanceTo(vehicle), heightM));
  }
}
