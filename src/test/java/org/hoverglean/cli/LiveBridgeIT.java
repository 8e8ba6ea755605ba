package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import com.fasterxml.jackson.databind.JsonNode;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.mavlink.link.Link;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.link.LiveLink;
import org.hoverglean.mavlink.wire.Frame;
import org.hoverglean.mavlink.wire.Signing;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.BridgeSim;
import org.hoverglean.testing.DatabaseRows;
import org.hoverglean.testing.Loopback;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.RealTime;
import org.hoverglean.testing.RunningSim;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The real command against the real C bridge and C sensors, over real lines and in real time. */
@RealTime
class LiveBridgeIT {
  private static final int KILLS = Integer.getInteger("kills", 50);

  /** The vehicle's end of its link, with a clock that can be made to run faster. */
  private static final class Hurried implements Link {
    final LiveLink link = new LiveLink(Loopback.address(LinkAddress.Kind.TCPIN, 0));
    final List<Frame> sent = Collections.synchronizedList(new ArrayList<>());
    final List<Frame> received = Collections.synchronizedList(new ArrayList<>());
    volatile double rate = 1;
    private double last = link.now();
    private double now;

    @Override
    public double now() {
      double real = link.now();
      now += rate * (real - last);
      last = real;
      return now;
    }

    @Override
    public void send(Frame frame) {
      sent.add(frame);
      link.send(frame);
    }

    @Override
    public Optional<Frame> receive(double timeoutSeconds) {
      Optional<Frame> frame = link.receive(timeoutSeconds / rate);
      frame.ifPresent(received::add);
      return frame;
    }

    @Override
    public void close() {
      link.close();
    }
  }

  @TempDir Path folder;
  private final List<Process> processes = new ArrayList<>();
  private final Hurried ground = new Hurried();
  private Path planFile;
  private Path flight;
  private Path output;

  private Plan plan(String yaml) throws IOException {
    Plan plan = Missions.plan(yaml);
    planFile = Files.writeString(folder.resolve("plan.json"), PlanFile.toJson(plan));
    flight = folder.resolve("flight");
    output = folder.resolve("fly.txt");
    return plan;
  }

  private void startBridge(String socatAddress) throws Exception {
    processes.add(
        Peers.start(
            folder.resolve("socat.txt"),
            "socat",
            socatAddress,
            "exec:" + String.join(" ", BridgeSim.command())));
  }

  @Test
  void listenNeedsNoVehicle() throws Exception {
    Path port = folder.resolve("bridge");
    startBridge("pty,raw,echo=0,link=" + port);
    Peers.await(() -> Files.exists(port));
    Path mission = Files.writeString(folder.resolve("mission.yaml"), Missions.LORA);

    assertThat(
            CommandRun.of(
                    "listen",
                    mission,
                    "--radio",
                    port,
                    "--for",
                    "8s",
                    "--out",
                    folder.resolve("bench"))
                .succeeded()
                .out())
        .containsPattern("Sensor \\d+: -\\d+ dBm");
  }

  @AfterEach
  void stop() {
    processes.forEach(Process::destroy);
  }

  private String link() {
    return "tcpout://127.0.0.1:" + ground.link.localPort();
  }

  @ParameterizedTest
  @EnumSource
  void aWholeMissionOverAPseudoTerminal(SimVehicle.Firmware kind) throws Exception {
    Plan plan = plan(Missions.LORA);
    Path port = folder.resolve("bridge");
    startBridge("pty,raw,echo=0,link=" + port);
    Peers.await(() -> Files.exists(port));
    try (RunningSim unused = new RunningSim(kind, plan, ground, Signing.NONE, 20)) {
      CommandRun.of("fly", planFile, "--link", link(), "--radio", port, "--yes", "--out", flight)
          .succeeded();
    }
    JsonNode report = CommandRun.of("report", flight, "--json").json();
    assertThat(report.get("sensors_heard").asInt())
        .isEqualTo(report.get("readings").asInt())
        .isGreaterThan(100);
    assertThat(report.findValuesAsText("slots"))
        .hasSize(plan.sortie(1).hovers().size())
        .containsOnly("" + plan.sortie(1).hovers().get(0).slots());
    assertThat(CommandRun.of("drain", flight, "--radio", port).succeeded().out())
        .contains("nothing to download");
  }

  /** A vehicle with the bridge on its second port, and readings for eight minutes. */
  private RunningSim vehicleWithBridge() throws Exception {
    Plan plan =
        plan(
            Missions.loraWith(
                "acknowledged: true", "acknowledged: false", "samples: 150", "samples: 2500"));
    LiveLink port = new LiveLink(Loopback.address(LinkAddress.Kind.TCPIN, 0));
    startBridge("tcp:127.0.0.1:" + port.localPort() + ",nodelay");
    return new RunningSim(
        SimVehicle.Firmware.ARDUPILOT, plan, ground, Signing.NONE, 1, sim -> {}, Optional.of(port));
  }

  private Process fly() throws IOException {
    Process process =
        Peers.start(
            output,
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "fly",
            planFile,
            "--link",
            link(),
            "--radio",
            "tunnel",
            "--yes",
            "--out",
            flight);
    processes.add(process);
    return process;
  }

  private void awaitOutput(Process process, String words) throws Exception {
    Peers.await(() -> Files.readString(output).contains(words) || !process.isAlive());
    assertThat(output).content().contains(words);
  }

  private void finishAndAssertNothingLostOrDoubled() throws Exception {
    Process last = fly();
    awaitOutput(last, "continues recording it");
    ground.rate = 30;
    assertThat(last.waitFor(4, TimeUnit.MINUTES)).isTrue();
    assertThat(last.exitValue()).as(Files.readString(output)).isZero();
    long logged = BridgeSim.logged(List.copyOf(ground.sent));
    assertThat(DatabaseRows.uplinks(flight)).isEqualTo(logged).isGreaterThan(2000);
    assertThat(
            List.copyOf(ground.received).stream()
                .flatMap(frame -> frame.as(CommandLong.class).stream()))
        .filteredOn(
            command ->
                command.command().entry() == MavCmd.MAV_CMD_COMPONENT_ARM_DISARM
                    && command.confirmation() == 0)
        .hasSize(1);
    System.out.println(format("The bridge logged %d readings, and each is stored once.", logged));
  }

  @Test
  @Timeout(value = 15, unit = TimeUnit.MINUTES)
  void killsAtRandomMomentsLoseAndDoubleNothing() throws Exception {
    try (RunningSim vehicle = vehicleWithBridge()) {
      Process process = fly();
      Peers.await(
          () ->
              List.copyOf(ground.received).stream()
                      .anyMatch(
                          frame ->
                              frame
                                  .as(CommandLong.class)
                                  .filter(c -> c.command().entry() == MavCmd.MAV_CMD_MISSION_START)
                                  .isPresent())
                  && vehicle.sim.isArmed());
      SplittableRandom random = new SplittableRandom(1);
      for (int kill = 1; kill <= KILLS; kill++) {
        Thread.sleep(random.nextLong(1200));
        process.destroyForcibly().waitFor();
        if (kill < KILLS) {
          process = fly();
          // The vehicle waits out the start of Java, so that every kill falls in the flight.
          ground.rate = 0.3;
          if (kill % 5 > 0) {
            awaitOutput(process, "continues recording it");
          }
          ground.rate = 4;
        }
      }
      assertThat(DatabaseRows.uplinks(flight)).isPositive();
      assertThat(vehicle.sim.isArmed()).isTrue();
      finishAndAssertNothingLostOrDoubled();
    }
  }

  @Test
  void aFullDiskIsNamedAndTheRecordOpensAndGoesOn() throws Exception {
    try (RunningSim vehicle = vehicleWithBridge()) {
      Process process = fly();
      awaitOutput(process, "confirmed the start");
      Peers.await(vehicle.sim::isArmed);
      ground.rate = 5;
      Peers.await(() -> DatabaseRows.number(flight, "SELECT COUNT(*) FROM readings") > 20);
      // No file of the process can grow past this, so the next write that needs room fails.
      Peers.run(
          "prlimit",
          "--pid",
          process.pid(),
          "--fsize=" + (Files.size(flight.resolve("flight.sqlite-wal")) + 6000));
      assertThat(process.waitFor()).isOne();
      ground.rate = 1;
      assertThat(output)
          .content()
          .contains(
              "Error: Cannot write", "flight.sqlite", "flight is not affected", "Keep it powered")
          .doesNotContain("Exception");
      assertThat(CommandRun.of("report", flight, "--json").json().get("readings").asLong())
          .isEqualTo(DatabaseRows.uplinks(flight))
          .isGreaterThan(20);
      finishAndAssertNothingLostOrDoubled();
    }
  }
}
