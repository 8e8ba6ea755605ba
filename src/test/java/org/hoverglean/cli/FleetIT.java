package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.link.LiveLink;
import org.hoverglean.mavlink.link.SharedLink;
import org.hoverglean.mavlink.wire.Signing;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.Sortie;
import org.hoverglean.sim.vehicle.SimRunner;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.Loopback;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.RealTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three simulated vehicles at once, through the real command. */
@RealTime
class FleetIT {
  private static final Plan PLAN = Missions.fleetPlan();

  @TempDir Path folder;
  private final StringWriter err = new StringWriter();

  /** Types a line once vehicle 2 has finished its first hover. */
  private int fly(String typed, Object... options) throws Exception {
    Path plan = Files.writeString(folder.resolve("plan.json"), PlanFile.toJson(PLAN));
    PipedWriter keys = new PipedWriter();
    Terminal terminal =
        new Terminal(
            new BufferedReader(new PipedReader(keys)),
            new PrintWriter(new StringWriter()),
            new PrintWriter(err),
            false,
            false,
            Map.of());
    String[] arguments =
        Stream.concat(
                Stream.of("fly", plan, "--yes", "--seed", 1, "--out", folder.resolve("f")),
                Arrays.stream(options))
            .map(Object::toString)
            .toArray(String[]::new);
    CompletableFuture<Integer> status =
        CompletableFuture.supplyAsync(
            () -> Main.run(terminal, arguments), task -> new Thread(task).start());
    Peers.await(() -> err.toString().contains("Vehicle 2: Hover 1 of") || status.isDone());
    keys.write(typed);
    return status.get();
  }

  private int visited(int sortie) throws IOException {
    return CommandRun.of("report", folder.resolve("f/sortie-" + sortie), "--json")
        .json()
        .get("hovers")
        .size();
  }

  @Test
  void onOneLinkOneAbortsAndResumePlansItsHovers() throws Exception {
    LiveLink air = new LiveLink(Loopback.address(LinkAddress.Kind.TCPIN, 0));
    AtomicBoolean over = new AtomicBoolean();
    try (SharedLink shared = new SharedLink(air)) {
      for (Sortie sortie : PLAN.sorties()) {
        SimVehicle.Firmware kind =
            sortie.vehicle() == 3 ? SimVehicle.Firmware.ARDUPILOT : SimVehicle.Firmware.PX4;
        SimRunner runner =
            new SimRunner(
                out -> new SimVehicle(kind, PLAN, sortie, 1, out),
                shared.branch(frame -> true),
                Signing.NONE,
                15);
        new Thread(() -> runner.run(over::get)).start();
      }
      assertThat(fly("r 2\n", "--link", "tcp:127.0.0.1:" + air.localPort(), "--radio", "sim"))
          .as(err.toString())
          .isOne();
    } finally {
      over.set(true);
    }
    assertThat(err.toString())
        .containsOnlyOnce("Arm and take off now")
        .containsOnlyOnce("commanded a return")
        .contains("Vehicle 2: The operator commanded a return");
    assertThat(visited(1)).isEqualTo(PLAN.sortie(1).hovers().size());
    assertThat(visited(2)).isLessThan(PLAN.sortie(2).hovers().size());
    assertThat(visited(3)).isEqualTo(PLAN.sortie(3).hovers().size());
    assertThat(CommandRun.of("report", folder.resolve("f"), "--json").json().get("flights").asInt())
        .isEqualTo(3);
    List<Double> ofVehicle2 =
        PLAN.sortie(2).hovers().stream().map(hover -> hover.position().lat()).toList();
    JsonNode rest = CommandRun.of("resume", folder.resolve("f"), "--json").json();
    assertThat(
            rest.get("sorties").findValues("hovers").stream()
                .flatMap(hovers -> StreamSupport.stream(hovers.spliterator(), false)))
        .isNotEmpty()
        .allMatch(hover -> ofVehicle2.contains(hover.get("lat").asDouble()));
  }

  @Test
  void onALinkEachAllLand() throws Exception {
    assertThat(fly("", "--sim", "--speed", 40)).as(err.toString()).isZero();
    assertThat(visited(1) + visited(2) + visited(3)).isEqualTo(PLAN.hovers().size());
    assertThat(folder.resolve("f/report.html")).content().contains("Flight 3: ");
  }
}
