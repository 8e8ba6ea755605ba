package org.hoverglean.flight.collect;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import org.hoverglean.gateway.HoverTolerance;
import org.hoverglean.gateway.lorawan.Concentrator;
import org.hoverglean.gateway.lorawan.DeviceKeys;
import org.hoverglean.gateway.lorawan.HeardReadings;
import org.hoverglean.gateway.lorawan.LorawanAccess;
import org.hoverglean.gateway.lorawan.SessionStore;
import org.hoverglean.gateway.records.HeldRecords;
import org.hoverglean.gateway.semtech.SemtechConcentrator;
import org.hoverglean.mavlink.vehicle.PositionFix;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.field.SimForwarder;
import org.hoverglean.sim.field.SimLorawanSites;
import org.hoverglean.sim.field.SimulatedDates;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.store.FlightRecorder;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.LorawanSites;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.VirtualLink;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LorawanCollectorTest {
  private static final double START_SECONDS = 1_800_000_000;

  @TempDir Path folder;
  private FlightRig rig;
  private FlightRecorder record;

  @BeforeEach
  void open() {
    Plan plan = GroundListener.plan(LorawanSites.mission(folder, "lht65n,20 min"));
    rig = new FlightRig(new VirtualLink(SimVehicle.Firmware.PX4), plan, folder);
    record = rig.openRecord();
  }

  @AfterEach
  void close() {
    record.close();
  }

  private LorawanCollector collector(Concentrator radio, List<DeviceKeys> keys) {
    LorawanAccess access =
        new LorawanAccess(
            keys,
            SessionStore.forgetful(),
            new HeldRecords(),
            new HeardReadings(),
            Map.of(),
            /* prepare= */ false);
    return new LorawanCollector(
        rig.context,
        new RadioPayload.Lorawan(radio, access),
        new ReadingLedger(rig.context, record),
        HoverTolerance.DEFAULT);
  }

  @Test
  void itGoesOnCollectingAfterTheVehicleHasDisarmedWithoutFlying() {
    SimulatedDates dates =
        new SimulatedDates(OptionalDouble.of(START_SECONDS - 7200), START_SECONDS);
    SimForwarder radio =
        SimLorawanSites.onSite(rig.context.mission(), Missions.CENTRE, 1, dates)
            .onBench(/* boxed= */ false);
    LorawanCollector collector = collector(radio, radio.keys());

    collector.drain();
    for (int seconds = 0; seconds < 1500; seconds += 10) {
      collector.update(new PositionFix(seconds, Missions.CENTRE, 0, 0), HoverItems.NO_HOVER);
    }
    collector.stop();

    assertThat(record.held().count()).isGreaterThanOrEqualTo(7);
  }

  @Test
  void aForwarderThatFallsSilentIsReportedOnceAndSoIsItsReturn() {
    AtomicLong unixMs = new AtomicLong();
    SemtechConcentrator radio =
        new SemtechConcentrator("here", unixMs::get, (datagram, to) -> {}, () -> {});
    byte[] pullData = {2, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 1};
    LorawanCollector collector = collector(radio, List.of());

    for (int seconds = 0; seconds <= 120; seconds += 10) {
      unixMs.set(1000L * seconds);
      if (seconds == 10 || seconds == 100) {
        radio.accept(pullData, InetSocketAddress.createUnresolved("forwarder", 1));
      }
      collector.tick();
    }
    collector.stop();

    assertThat(rig.operator.told)
        .hasSize(2)
        .endsWith("The packet forwarder is back.")
        .first()
        .asString()
        .startsWith("Nothing is being collected");
  }
}
