package org.hoverglean.flight;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import org.hoverglean.flight.follow.FlightOutcome;
import org.hoverglean.mavlink.link.Link;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.link.LiveLink;
import org.hoverglean.mavlink.wire.Signing;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.Planner;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.FlightRig;
import org.hoverglean.testing.Loopback;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.RealTime;
import org.hoverglean.testing.RunningSim;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Serial links on socat's pseudo-terminals. */
@RealTime
class SerialIT {
  @TempDir Path folder;
  private Process cable;

  private void plugIn() throws Exception {
    cable =
        Peers.start(
            folder.resolve("socat.txt"),
            "socat",
            "pty,raw,echo=0,link=" + folder.resolve("air"),
            "pty,raw,echo=0,link=" + folder.resolve("ground"));
    Peers.await(
        () -> Files.exists(folder.resolve("air")) && Files.exists(folder.resolve("ground")));
  }

  @AfterEach
  void unplug() throws InterruptedException {
    cable.destroy();
    cable.waitFor();
  }

  private Link open(String end) {
    return new LiveLink(LinkAddress.parse(folder.resolve(end) + ",57600"));
  }

  @Test
  void anAdapterRepluggedInMidHoverReconnectsAndTheFlightGoesOn() throws Exception {
    Plan plan =
        Planner.paperUntried(
            Missions.mission(Missions.paperWith("250", "2500")), OptionalInt.of(4));
    plugIn();
    try (RunningSim unused =
            new RunningSim(SimVehicle.Firmware.ARDUPILOT, plan, open("air"), Signing.NONE, 50);
        Link link = open("ground")) {
      FlightRig rig = new FlightRig(link, plan, folder);
      CompletableFuture<FlightOutcome> flight =
          CompletableFuture.supplyAsync(rig::fly, task -> new Thread(task).start());
      Peers.await(() -> rig.inPhase("at hover 2/4").getAsBoolean() || flight.isDone());

      unplug();
      Peers.await(() -> rig.operator.sawStale);
      plugIn();

      assertThat(flight.get()).isEqualTo(FlightOutcome.COMPLETE);
      assertThat(rig.operator.told).contains("The link is back.");
      assertThat(rig.report().hovers().get(1).slots())
          .isEqualTo(plan.sortie(1).hovers().get(1).slots());
    }
  }

  @Test
  void theNativeLibraryIsLoadedFromAFolderThatOnlyWeCanEnter() throws Exception {
    plugIn();
    String temporary = System.getProperty("java.io.tmpdir");
    try (Link air = open("air");
        Link ground = open("ground")) {
      Loopback.assertCarries(air, ground, 1);
    }

    String mapped =
        Files.readAllLines(Path.of("/proc/self/maps")).stream()
            .filter(line -> line.endsWith("libjSerialComm.so"))
            .findFirst()
            .orElseThrow();
    Path ours = Path.of(mapped.replaceFirst("^[^/]*(.*/hoverglean-serial\\d+)/.*", "$1"));
    assertThat(
            java.nio.file.attribute.PosixFilePermissions.toString(
                Files.getPosixFilePermissions(ours)))
        .isEqualTo("rwx------");
    assertThat(System.getProperty("java.io.tmpdir")).isEqualTo(temporary);
  }
}
