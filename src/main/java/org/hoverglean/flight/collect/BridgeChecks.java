package org.hoverglean.flight.collect;

import static org.hoverglean.Text.format;

import java.util.List;
import java.util.Optional;
import org.hoverglean.Text;
import org.hoverglean.flight.operator.Check;
import org.hoverglean.gateway.bridge.BridgeClient;
import org.hoverglean.gateway.bridge.BridgeFault;
import org.hoverglean.gateway.bridge.BridgeFeature;
import org.hoverglean.gateway.bridge.BridgeSchedule;
import org.hoverglean.gateway.bridge.BridgeStatus;
import org.hoverglean.gateway.bridge.MemoryForecast;
import org.hoverglean.plan.GatewayAirtime;
import org.hoverglean.plan.Sortie;
import org.hoverglean.radio.LoraChannel;

/** The checklist's lines on the bridge, once it has had its time to take the schedule. */
final class BridgeChecks {
  private static final String RADIO = RadioCheck.NAME;
  private static final String MEMORY = "Bridge memory";

  private BridgeChecks() {}

  static List<Check> of(BridgeClient client, BridgeSchedule schedule, BridgeLink line) {
    BridgeStatus status = client.status().orElse(null);
    Optional<BridgeFault> fault = client.fault();
    if (fault.isPresent()) {
      return List.of(Check.stop(RADIO, fault.get().advice()));
    }
    if (status == null) {
      return List.of(Check.stop(RADIO, "The bridge does not answer. " + line.advice()));
    }
    if (client.isTakenByAnother()) {
      return List.of(
          Check.stop(
              RADIO,
              format(
                  "The bridge still has %s from another flight. Download them with hoverglean drain"
                      + " and that flight's folder, or %s.",
                  Text.count(status.held(), "reading"),
                  status.has(BridgeFeature.DURABLE)
                      ? "delete them with hoverglean drain --discard and the folder of any other"
                          + " flight"
                      : "switch the bridge off and on to delete them")));
    }

    MemoryForecast backlog = MemoryForecast.of(schedule, status, line.paceSeconds());
    return List.of(radio(client, status, schedule), memory(backlog, schedule.sortie(), status));
  }

  private static Check radio(BridgeClient client, BridgeStatus status, BridgeSchedule schedule) {
    if (!client.isLoaded()) {
      return Check.stop(
          RADIO,
          "The bridge did not accept the plan. Check the link, and that its firmware is from this"
              + " version of hoverglean.");
    }
    LoraChannel lora = schedule.radio().lora().orElseThrow();
    String channel = format("%s MHz, SF%d", lora.megahertz(), lora.spreadingFactor());
    if (!status.radioWorks()) {
      return Check.stop(
          RADIO,
          status.chipAnswers()
              ? format(
                  "The bridge's radio chip cannot use %s at %.0f dBm. Change the mission's"
                      + " radio.frequency or radio.power; an SX1276 takes 2 to 17 dBm.",
                  channel, schedule.radio().powerDbm())
              : status.has(BridgeFeature.SEALS)
                  ? "The bridge's radio chip is missing. Check that it is a LoRa chip, and its"
                      + " wires: select, reset and SPI."
                  : "The bridge's radio chip is missing, or cannot use "
                      + channel
                      + " at the mission's power.");
    }
    if (!status.followsAutopilot()) {
      return Check.stop(
          RADIO,
          "The bridge receives no position or current mission item from the autopilot. Check the"
              + " wire between them. PX4 1.14 reports no item until it has a mission, and"
              + " ArduCopter ignores the bridge while MAVLink signing is on.");
    }
    double needed = GatewayAirtime.busiestHour(schedule.plan(), schedule.sortie());
    double left = lora.limits().secondsPerHour() - status.airSeconds();
    return needed <= left
        ? Check.ok(RADIO, "the bridge has the plan, on " + channel)
        : Check.warn(
            RADIO,
            format(
                "The beacons need %.1f s on the air, and earlier flights have left %.1f s of this"
                    + " hour's duty cycle.",
                needed, Math.max(0, left)));
  }

  private static Check memory(MemoryForecast backlog, Sortie sortie, BridgeStatus status) {
    if (status.isSaving() || status.storageFails()) {
      return Check.stop(
          MEMORY,
          "The plan cannot be saved in the bridge's flash. Switch the bridge off and on, and check"
              + " the flash chip's wires.");
    }
    String figures =
        format(
            "about %.0f readings need %.1f kB of its %.1f kB%s, and the link carries %.1f kB/s",
            sortie.expectedUplinks(),
            backlog.bytes() / 1e3,
            Math.max(0, backlog.capacityBytes()) / 1e3,
            status.has(BridgeFeature.DURABLE) ? " of flash" : "",
            backlog.bytesPerSecond() / 1e3);
    if (backlog.bytes() <= backlog.capacityBytes()) {
      return Check.ok(MEMORY, figures);
    }
    return backlog.peakBytes() < backlog.capacityBytes()
        ? Check.warn(MEMORY, "It fills up if the link is lost: " + figures + ".")
        : Check.stop(
            MEMORY,
            "It would fill up: " + figures + ". Lower the mission's goal, or use a faster link.");
  }
}
