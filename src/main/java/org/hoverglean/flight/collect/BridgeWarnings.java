package org.hoverglean.flight.collect;

import java.util.HashSet;
import java.util.Set;
import org.hoverglean.gateway.bridge.BridgeClient;
import org.hoverglean.gateway.records.Poller;
import org.hoverglean.store.FlightFact;

/** Tells the operator what keeps a bridge from collecting. */
final class BridgeWarnings {
  private static final int MOST_REMARKS = 50;

  private final ReadingLedger ledger;
  private final Set<String> troubles = new HashSet<>();
  private final Set<Long> wrongKeys = new HashSet<>();

  BridgeWarnings(ReadingLedger ledger) {
    this.ledger = ledger;
  }

  void noteFrom(BridgeClient client) {
    note(client.isTakenByAnother(), "The bridge is collecting for another flight.");
    client
        .fault()
        .ifPresent(
            fault -> note(ledger.record().get(FlightFact.UNDER_WAY).isPresent(), fault.advice()));
    client
        .status()
        .filter(client::isOurs)
        .ifPresent(
            status -> {
              note(
                  status.isFull(),
                  "The bridge is full. It collects nothing more until its readings have been"
                      + " downloaded.");
              note(status.isHeldBack(), "The duty cycle is used up, so the beacons wait.");
              note(!status.radioWorks(), "The bridge's radio chip does not answer.");
              note(
                  status.storageFails(),
                  "The bridge's flash does not answer, so it cannot store readings. Check the flash"
                      + " chip's wires.");
              if (status.wrongKeySensor() != 0
                  && wrongKeys.size() < MOST_REMARKS
                  && wrongKeys.add(status.wrongKeySensor())) {
                ledger.log(Poller.wrongKey(status.wrongKeySensor()));
              }
              note(
                  status.openHover() > 0 && !status.followsAutopilot(),
                  "The bridge receives no position or current mission item from the autopilot.");
            });
  }

  /** Logs a trouble each time that it starts. */
  void note(boolean present, String trouble) {
    if (!present) {
      troubles.remove(trouble);
    } else if (troubles.add(trouble)) {
      ledger.log(trouble);
    }
  }
}
