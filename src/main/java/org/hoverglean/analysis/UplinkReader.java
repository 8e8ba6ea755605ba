package org.hoverglean.analysis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hoverglean.formats.log.FlightLog;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.geo.LatLon;
import org.hoverglean.mission.Mission;
import org.hoverglean.mission.Sensors;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.plan.Waypoint;
import org.hoverglean.planner.trial.FieldFit;
import org.hoverglean.planner.trial.HoverUplinks;
import org.hoverglean.store.StoredFlight;

/** What a flight's radio decoded, and from where, in the form that the fits take. */
final class UplinkReader {
  private static final int MOST_SIGNALS = 1500;

  private final Mission mission;
  private final boolean acknowledged;
  private final Sortie sortie;
  private final StoredFlight stored;
  private final FlightLog log;

  UplinkReader(Plan plan, Sortie sortie, StoredFlight stored, FlightLog log) {
    mission = plan.mission();
    acknowledged = plan.acknowledged();
    this.sortie = sortie;
    this.stored = stored;
    this.log = log;
  }

  /** In the order flown: one for each hover, and one for each epoch of a stretch. */
  List<HoverUplinks> byHover() {
    // No slot gives more than one, so these reach past the slots that a fit uses.
    int most = 2 * FieldFit.MOST_SLOTS;
    // A register needs them all, or its later sensors would seem silent.
    Map<Integer, List<StoredFlight.Packet>> packets =
        stored
            .firstPackets(mission.sensors().register().isEmpty() ? most : Integer.MAX_VALUE)
            .stream()
            .collect(Collectors.groupingBy(StoredFlight.Packet::hover));
    List<Epoch> epochs =
        stored.epochs().stream()
            .filter(epoch -> isPlanned(epoch.hover()) && epoch.slots() > 0)
            .toList();
    Map<Integer, Long> totals =
        epochs.stream()
            .collect(Collectors.groupingBy(Epoch::hover, Collectors.summingLong(Epoch::slots)));
    Map<Integer, Long> slotsRun = new HashMap<>();
    List<HoverUplinks> all = new ArrayList<>();
    for (Epoch epoch : epochs) {
      Hover hover = sortie.hovers().get(epoch.hover() - 1);
      List<StoredFlight.Packet> own = packets.getOrDefault(epoch.hover(), List.of());
      long first = slotsRun.merge(epoch.hover(), epoch.slots(), Long::sum) - epoch.slots();
      if (hover.isStretch()) {
        Hover part =
            hover
                .part(epoch.fromShare(), epoch.toShare())
                .withSlots(mission.radio(), acknowledged, (double) epoch.slots());
        List<StoredFlight.Packet> within = within(own, first, epoch.slots());
        StretchTrack track =
            new StretchTrack(mission, sortie.dock(), part, log, epoch, first, within);
        all.add(new HoverUplinks(part, capped(epoch.slots()), heard(within, first), track.way()));
      } else if (first == 0) {
        int slots = capped(requireNonNull(totals.get(epoch.hover())));
        all.add(new HoverUplinks(hover, slots, heard(within(own, 0, slots), 0)));
      }
    }
    return all;
  }

  private boolean isPlanned(int hover) {
    return hover >= 1 && hover <= sortie.hovers().size();
  }

  private static int capped(long slots) {
    return (int) Math.min(Integer.MAX_VALUE, slots);
  }

  private static List<StoredFlight.Packet> within(
      List<StoredFlight.Packet> packets, long first, long slots) {
    return packets.stream()
        .filter(packet -> packet.slot() >= first && packet.slot() < first + slots)
        .toList();
  }

  private static List<HoverUplinks.Heard> heard(List<StoredFlight.Packet> packets, long first) {
    return packets.stream()
        .map(
            packet ->
                new HoverUplinks.Heard(
                    (int) (packet.slot() - first), packet.sensor(), packet.dbm()))
        .toList();
  }

  /** Of some uplinks whose sensor's place is known. */
  List<FlownSortie.RangedSignal> signals() {
    Map<Long, Double> statedDb =
        mission.sensors().register().stream()
            .collect(Collectors.toMap(Sensors.Placed::id, mission::knownLossDb));
    return stored.somePackets(MOST_SIGNALS).stream()
        .filter(packet -> Double.isFinite(packet.dbm()) && isPlanned(packet.hover()))
        .flatMap(
            packet ->
                packet
                    .from()
                    .map(
                        sensor ->
                            signal(packet, sensor, statedDb.getOrDefault(packet.sensor(), 0.0)))
                    .stream())
        .toList();
  }

  private FlownSortie.RangedSignal signal(
      StoredFlight.Packet packet, LatLon sensor, double statedDb) {
    Hover hover = sortie.hovers().get(packet.hover() - 1);
    LatLon vehicle =
        packet
            .vehicle()
            .filter(known -> hover.isStretch() || mission.sensors().areLorawan())
            .map(Waypoint::position)
            .orElse(hover.position());
    double groundM = sensor.distanceTo(vehicle);
    double heightM = hover.heightAt(hover.shareAt(vehicle));
    double whipsDb =
        mission.radio().dipole().isPresent() ? mission.radio().antennaLossDb(groundM, heightM) : 0;
    return new FlownSortie.RangedSignal(
        Math.hypot(groundM, heightM), packet.dbm() + statedDb + whipsDb);
  }
}
