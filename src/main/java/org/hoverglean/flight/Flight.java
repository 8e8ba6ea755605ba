package org.hoverglean.flight;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.formats.SortieItems;
import org.hoverglean.gateway.Gateway;
import org.hoverglean.gateway.Radio;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.TransferOutcome;
import org.hoverglean.mavlink.vehicle.Fix;
import org.hoverglean.mavlink.vehicle.ItemStore;
import org.hoverglean.mavlink.vehicle.Remark;
import org.hoverglean.mavlink.vehicle.StoppedException;
import org.hoverglean.mavlink.vehicle.Telemetry;
import org.hoverglean.mavlink.vehicle.Vehicle;
import org.hoverglean.plan.Hover;
import org.hoverglean.store.Fact;
import org.hoverglean.store.FlightRecord;

/** One sortie, from a connected vehicle to a closed record. */
public final class Flight {

  private static final double REREAD_SECONDS = 15;
  private static final int RECENT_REMARKS = 4;

  private final Briefing briefing;
  private final Vehicle vehicle;
  private final Telemetry telemetry;
  private final Radio radio;
  private final FlightRecord record;
  private final Collector collector;
  private HoverItems hoverItems;
  private double nextReadAt;
  private boolean underWay;
  private final Deque<String> recentRemarks = new ArrayDeque<>();

  public Flight(
      Briefing briefing, Vehicle vehicle, Radio radio, FlightRecord record, StationLimits limits) {
    this.briefing = briefing;
    this.vehicle = vehicle;
    this.radio = radio;
    this.record = record;
    telemetry = vehicle.telemetry();
    List<Hover> hovers = briefing.sortie().hovers();
    hoverItems =
        new HoverItems(
            SortieItems.of(briefing.plan(), briefing.sortie(), telemetry.autopilot()), hovers);
    collector = new Collector(hovers, limits, radio, record, this::log);
    record.set(Fact.SYSTEM, Integer.toString(vehicle.system()));
    record.set(
        Fact.AUTOPILOT,
        (telemetry.autopilot().name() + " " + telemetry.firmwareVersion().orElse("")).strip());
    record.set(Fact.RADIO, radio.name());
    telemetry.addListener(new Follower());
  }

  private final class Follower implements Telemetry.Listener {
    @Override
    public void moved(Fix fix) {
      collector.update(
          fix,
          telemetry.isArmed() ? hoverItems.hoverAt(telemetry.currentItem()) : HoverItems.NO_HOVER);
    }

    @Override
    public void said(Remark remark) {
      // Before the start, the checklist gives the warnings that matter.
      if (remark.warning() && underWay && isNews(remark.text())) {
        log("Autopilot: " + remark.text());
      }
    }

    /** Autopilots repeat their warnings, often several in turn. */
    private boolean isNews(String text) {
      if (recentRemarks.contains(text)) {
        return false;
      }
      recentRemarks.add(text);
      if (recentRemarks.size() > RECENT_REMARKS) {
        recentRemarks.remove();
      }
      return true;
    }

    @Override
    public void rebooted() {
      collector.closeEpoch();
      log("The autopilot has restarted.");
    }
  }

  /** Uploads, checks, starts on the operator's word, and records until the vehicle has disarmed. */
  public Outcome fly(boolean keepFence) {
    return conclude(
        () -> {
          Preflight preflight = new Preflight(briefing, vehicle, keepFence);
          preflight
              .prepare(radio)
              .forEach(
                  check -> record.addEvent("Preflight: " + check.toString().replaceAll(" +", " ")));

          if (!briefing.confirm(
              vehicle,
              format(
                  "Arm and take off now, for a flight of %s?",
                  Text.duration(briefing.sortie().durationSeconds())))) {
            return Outcome.NOT_STARTED;
          }
          preflight.requireUnchanged();
          underWay = true;
          log("The operator gave the word to start.");
          boolean commanding = new Starter(vehicle).start();
          if (!commanding) {
            log(
                "The vehicle is armed in "
                    + telemetry.modeName()
                    + ", and not on the mission. hoverglean gives no more orders, and keeps"
                    + " recording.");
          }
          return supervisor(commanding).follow(() -> {});
        });
  }

  /**
   * Serves a mission that someone else starts. It writes nothing to the vehicle, and gives no
   * order.
   */
  public Outcome watch() {
    return conclude(
        () -> {
          if (!telemetry.isArmed()) {
            readMission();
          }
          while (true) {
            if (!telemetry.isArmed()) {
              briefing
                  .operator()
                  .tell("Watching. Start the mission from the transmitter or your ground station.");
            }
            vehicle.await(telemetry::isArmed, Double.POSITIVE_INFINITY);
            underWay = true;
            log("The vehicle is armed.");
            // The mission may have been replaced since we read it.
            nextReadAt = vehicle.now();
            Supervisor supervisor = supervisor(/* commanding= */ false);
            Outcome outcome = supervisor.follow(this::readMissionIfDue);
            if (supervisor.hasFlown() || outcome == Outcome.LINK_LOST) {
              return outcome;
            }
            log("The vehicle disarmed without flying.");
          }
        });
  }

  private Supervisor supervisor(boolean commanding) {
    return new Supervisor(briefing, vehicle, collector, () -> hoverItems, this::log, commanding);
  }

  private void readMissionIfDue() {
    if (vehicle.now() >= nextReadAt) {
      boolean read = readMission();
      nextReadAt = read ? Double.POSITIVE_INFINITY : vehicle.now() + REREAD_SECONDS;
    }
  }

  /** Until a read succeeds, the items are taken to be numbered as our own upload numbers them. */
  private boolean readMission() {
    TransferOutcome read = new ItemStore(vehicle, ItemList.MISSION).read();
    if (read.end() != TransferOutcome.End.COMPLETE) {
      log("Reading the vehicle's mission " + read.describe() + ".");
      return false;
    }
    int planned = briefing.sortie().hovers().size();
    hoverItems = new HoverItems(read.items(), briefing.sortie().hovers());
    log(
        format(
            "The vehicle's mission holds %d of the plan's %s.%s",
            hoverItems.count(),
            Text.count(planned, "hover"),
            hoverItems.count() < planned
                ? " Only those can be served: load the plan with hoverglean upload."
                : ""));
    return true;
  }

  /** Whatever ends the flight, the record says so and holds every epoch. */
  private Outcome conclude(Supplier<Outcome> flight) {
    Outcome outcome;
    try {
      outcome = flight.get();
    } catch (StoppedException e) {
      outcome = underWay ? Outcome.STOPPED : Outcome.NOT_STARTED;
    } catch (FailureException e) {
      record.set(Fact.OUTCOME, Text.printable(requireNonNull(e.getMessage())));
      throw e;
    }
    collector.closeEpoch();
    Gateway.Discards discards = collector.discards();
    if (discards.garbage() + discards.foreign() + discards.late() > 0) {
      log(
          format(
              "Frames that gave no reading: %d garbled, %d foreign, %d late.",
              discards.garbage(), discards.foreign(), discards.late()));
    }
    record.set(Fact.OUTCOME, outcome.sentence());
    return outcome;
  }

  private void log(String line) {
    briefing.operator().tell(line);
    record.addEvent(line);
  }
}
