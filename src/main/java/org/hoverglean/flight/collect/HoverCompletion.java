package org.hoverglean.flight.collect;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hoverglean.gateway.Epoch;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.plan.DepartureRule;
import org.hoverglean.plan.Hover;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightRecorder;

/**
 * Which hovers and stretches have done their job, by what a flight has stored. They are counted
 * from 0.
 */
public final class HoverCompletion {
  private final List<Hover> hovers;
  private final ReadingLedger ledger;
  private final Set<Long> heardBefore = new HashSet<>();

  /** Only this run's, since a run that continues a recording sends no command. */
  private final long[] slotsToLastReading;

  private boolean hauledLately;

  HoverCompletion(List<Hover> hovers, ReadingLedger ledger) {
    this.hovers = hovers;
    this.ledger = ledger;
    slotsToLastReading = new long[hovers.size()];
  }

  /** Takes what has just been stored. */
  void note(List<Reading> readings, Haul haul) {
    hauledLately |= !haul.isEmpty();
    for (Reading reading : readings) {
      int hover = reading.hover() - 1;
      slotsToLastReading[hover] = Math.max(slotsToLastReading[hover], reading.slot() + 1);
    }
  }

  /** No hover need wait for a sensor that an earlier sortie has drained. */
  void takeAsHeard(long sensor) {
    heardBefore.add(sensor);
  }

  /** For the hover at which the vehicle is listening. */
  public Optional<DepartureRule.Reason> reasonToLeave(int hover, long slotsRun) {
    if (hauledLately) {
      // The slots that polls have taken were not quiet ones.
      slotsToLastReading[hover] = slotsRun;
      hauledLately = false;
    }
    return reason(hover, slotsRun, slotsRun - slotsToLastReading[hover]);
  }

  /** False if what has been heard makes a hover needless, whatever slots it has run. */
  public boolean isNeeded(int hover) {
    return reason(hover, 0, 0).isEmpty();
  }

  private Optional<DepartureRule.Reason> reason(int hover, long slotsRun, long quietSlots) {
    return DepartureRule.reason(
        hovers.get(hover),
        slotsRun,
        quietSlots,
        ledger.epochsAt(hover).stream().mapToLong(ledger::readingsIn).sum(),
        ledger.record().sensorsHeard(),
        hasHeardAll(hover));
  }

  /** Whether the readings of a hover's sensors are stored, wherever they came in. */
  public boolean hasHeardAll(int hover) {
    return hovers
        .get(hover)
        .isServedByHearing(
            sensor -> ledger.record().hasHeard(sensor) || heardBefore.contains(sensor));
  }

  /**
   * From now on a hover counts as completed, however few of its slots have run. Returns whether
   * that is news, which it is not if this flight's own readings show it.
   */
  public boolean markDone(int hover) {
    FlightRecorder record = ledger.record();
    if (hovers.get(hover).isServedByHearing(record::hasHeard) || isMarkedDone(hover)) {
      return false;
    }
    record.set(
        FlightFact.DONE, (record.get(FlightFact.DONE).orElse("") + " " + (hover + 1)).strip());
    return true;
  }

  private boolean isMarkedDone(int hover) {
    return FlightFact.hovers(ledger.record().get(FlightFact.DONE).orElse("")).contains(hover + 1);
  }

  public boolean isComplete() {
    return IntStream.range(0, hovers.size())
        .allMatch(
            i ->
                isMarkedDone(i)
                    || hasHeardAll(i)
                    || Epoch.serve(hovers.get(i), ledger.epochsAt(i)));
  }
}
