package org.hoverglean.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.hoverglean.cli.CommandRun;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.formats.mission.MissionFile;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.gateway.records.LoggedRecord;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.link.LiveLink;
import org.hoverglean.mavlink.wire.Signing;
import org.hoverglean.mission.Mission;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.store.StoredFlight;
import org.hoverglean.store.site.Site;
import org.hoverglean.testing.BridgeSim;
import org.hoverglean.testing.FieldLoggers;
import org.hoverglean.testing.LoggerSites;
import org.hoverglean.testing.Loopback;
import org.hoverglean.testing.LorawanSites;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.RunningSim;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The Fly view's ways of collecting, in headless Chromium, driven by src/test/web/collecting.js.
 */
class CollectingIT {
  private static final String HOSTILE = "<img src=x onerror=alert(1)>";

  @TempDir Path folder;
  @TempDir Path elsewhere;
  private final List<Process> processes = new ArrayList<>();

  @AfterEach
  void stop() {
    processes.forEach(Process::destroy);
  }

  private static void drive(ConsoleClient served, String journey, Object... more) throws Exception {
    Peers.run(
        Stream.concat(
                Stream.of("node", "src/test/web/collecting.js", journey, served.console.address()),
                Stream.of(more))
            .toArray());
  }

  /** Three loggers with awkward names, and their key. */
  private Mission probes(String waiting) {
    TextFiles.write(folder.resolve("site.key"), FieldLoggers.KEY);
    TextFiles.write(
        folder.resolve("probes.yaml"),
        LoggerSites.threeWith(
            "North gate",
            '"' + HOSTILE + '"',
            "id: 8,",
            "id: 8, name: \"<i>\\u202Ewell</i>" + "W".repeat(40) + "\",",
            "waiting: 2 d",
            "waiting: " + waiting,
            "  records:",
            "  keys: site.key\n  records:"));
    return MissionFile.read(folder.resolve("probes.yaml")).mission();
  }

  private Path lorawan() throws IOException {
    Path mission = LorawanSites.write(folder, "EU868", LorawanSites.times(4, "lht65n,20 min"));
    Path register = folder.resolve("sensors.csv");
    Files.writeString(register, Files.readString(register).replace("Plot 1", HOSTILE));
    return mission;
  }

  private Plan plan(String mission) {
    CommandRun.of("plan", folder.resolve(mission), "--out", folder.resolve("plans/site"))
        .succeeded();
    return PlanFile.read(folder.resolve("plans/site"));
  }

  /** The real C bridge and loggers, at the far end of a line. */
  private FieldLoggers startBridge(Mission mission, String socatAddress) throws Exception {
    FieldLoggers loggers = new FieldLoggers(mission, elsewhere.resolve("field"));
    processes.add(
        Peers.start(
            elsewhere.resolve("socat.txt"),
            "socat",
            socatAddress,
            "exec:"
                + String.join(
                    " ", BridgeSim.command(loggers.options(Instant.now(), "--flash", 262_144)))));
    return loggers;
  }

  @Test
  void eachLoggersDownloadShowsAndTheNextVisitTakesOnlyWhatIsNew() throws Exception {
    probes("45 d");
    plan("probes.yaml");
    try (ConsoleClient served = new ConsoleClient(folder)) {
      drive(served, "loggers");
    }
  }

  @Test
  void lorawanSensorsShowAnEstimateOfWhatIsLeft() throws Exception {
    lorawan();
    plan("mission.yaml");
    try (ConsoleClient served = new ConsoleClient(folder)) {
      drive(served, "lorawan");
    }
  }

  @Test
  void sensorsArePreparedAndARealBridgeListensUntilItIsStopped() throws Exception {
    lorawan();
    Path port = elsewhere.resolve("bridge");
    startBridge(probes("4 h"), "pty,raw,echo=0,link=" + port);
    Peers.await(() -> Files.exists(port));
    try (ConsoleClient served = new ConsoleClient(folder)) {
      drive(served, "listen", port);
    }
  }

  @Test
  void whatTheBridgeCollectedAfterAStopIsDownloaded() throws Exception {
    Instant start = Instant.now();
    Mission mission = probes("45 d");
    Plan plan = plan("probes.yaml");
    LiveLink far = new LiveLink(Loopback.address(LinkAddress.Kind.TCPIN, 0));
    LiveLink payload = new LiveLink(Loopback.address(LinkAddress.Kind.TCPIN, 0));
    FieldLoggers loggers =
        startBridge(mission, "tcp:127.0.0.1:" + payload.localPort() + ",nodelay");
    LinkAddress link = Loopback.address(LinkAddress.Kind.TCPOUT, far.localPort());
    try (RunningSim vehicle =
            new RunningSim(
                SimVehicle.Firmware.ARDUPILOT,
                plan,
                far,
                Signing.NONE,
                8,
                sim -> {},
                Optional.of(payload));
        ConsoleClient served = new ConsoleClient(folder)) {
      drive(served, "stopped", link);
      Peers.await(() -> !vehicle.sim.isArmed());
      drive(served, "drain", link);
    }
    List<LoggedRecord> records = new ArrayList<>();
    try (StoredFlight stored = new StoredFlight(Site.flightsIn(folder).get(0))) {
      stored.logs().forEachRecord(records::add);
    }
    loggers.assertAllCame(records, start);
  }

  @Test
  void aFlightThatAnotherProgramStartsIsWatched() throws Exception {
    probes("2 d");
    Plan plan = plan("probes.yaml");
    LiveLink far = new LiveLink(Loopback.address(LinkAddress.Kind.TCPIN, 0));
    int other = Loopback.freePort();
    try (RunningSim unused = new RunningSim(SimVehicle.Firmware.PX4, plan, far, Signing.NONE, 20);
        ConsoleClient served = new ConsoleClient(folder)) {
      FutureTask<CommandRun> pilot =
          new FutureTask<>(
              () -> {
                Peers.await(() -> served.state().toString().contains("Watching."));
                assertThat(served.post("/api/return").status()).isEqualTo(409);
                return CommandRun.of(
                    "fly",
                    folder.resolve("plans/site"),
                    "--link",
                    Loopback.address(LinkAddress.Kind.UDPIN, other),
                    "--radio",
                    "sim",
                    "--yes",
                    "--out",
                    elsewhere.resolve("flight"));
              });
      new Thread(pilot).start();
      drive(
          served,
          "watch",
          Loopback.address(LinkAddress.Kind.TCPOUT, far.localPort()),
          "127.0.0.1:" + other);
      pilot.get().succeeded();
    }
  }

  @Test
  void aTabletFliesAndRecallsByTouch() throws Exception {
    Files.copy(Path.of("missions/probes.yaml"), folder.resolve("probes.yaml"));
    Files.writeString(
        folder.resolve("probes.csv"),
        Files.readString(Path.of("missions/probes.csv"))
            .replaceAll("(?m)^(\\d+1),", "$1," + HOSTILE));
    plan("probes.yaml");
    try (ConsoleClient served = new ConsoleClient(folder)) {
      drive(served, "tablet");
    }
  }
}
