package org.hoverglean.flight.collect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoverglean.gateway.Reading;
import org.hoverglean.gateway.Uplink;
import org.hoverglean.gateway.records.Haul;
import org.hoverglean.gateway.records.LogId;
import org.hoverglean.gateway.records.RecordGap;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.DepartureRule;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.store.FlightFact;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.KnownSensors;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HoverCompletionTest {
  private static final int QUIET_SLOTS = 20;

  @TempDir Path folder;
  private FlightRecorder record;
  private ReadingLedger ledger;

  /** Hover 1 is flown for sensor 1, and hover 2 for sensor 2. */
  @BeforeEach
  void open() throws IOException {
    Mission mission = KnownSensors.mission(folder, Missions.CENTRE, "", 0, 100, 0, 200);
    Plan plan =
        KnownSensors.plan(mission, KnownSensors.stop(0, 100, 1), KnownSensors.stop(0, 200, 2));
    FlightRig rig = new FlightRig(new VirtualLink(SimVehicle.Firmware.PX4, plan, 1), plan, folder);
    record = rig.openRecord();
    ledger = new ReadingLedger(rig.context, record);
  }

  @AfterEach
  void close() {
    record.close();
  }

  @Test
  void theSlotsOfADownloadAreNotQuietOnesThoughTheRouteIsWeighedMeanwhile() {
    Hover hover =
        Missions.plan(Missions.LORA)
            .hovers()
            .get(0)
            .leaving(Optional.of(new DepartureRule(DepartureRule.NEVER, 0, QUIET_SLOTS)));
    HoverCompletion progress = new HoverCompletion(List.of(hover), ledger);
    progress.note(
        List.of(), new Haul(List.of(), List.of(), List.of(new RecordGap(new LogId(1, 1), 0, 1))));

    assertThat(progress.isNeeded(0)).isTrue();

    assertThat(progress.reasonToLeave(0, QUIET_SLOTS)).isEmpty();
    assertThat(progress.reasonToLeave(0, 2 * QUIET_SLOTS)).contains(DepartureRule.Reason.QUIET);
  }

  @Test
  void aHoverIsMarkedOnlyIfThisFlightsReadingsDoNotShowItDone() {
    Uplink uplink = new Uplink(1, 1, 0, Optional.empty(), List.of(20f));
    ledger.add(
        List.of(new Reading(uplink, 1, 1, 0, 0, -80, 5, Optional.empty())), List.of(), Map.of());
    ledger.progress().takeAsHeard(2);

    assertThat(ledger.progress().markDone(0)).isFalse();
    assertThat(ledger.progress().markDone(1)).isTrue();
    assertThat(ledger.progress().markDone(1)).isFalse();
    assertThat(record.get(FlightFact.DONE)).contains("2");
  }
}
