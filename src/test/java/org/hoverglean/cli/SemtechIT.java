package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.hoverglean.formats.plan.PlanFile;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.link.LiveLink;
import org.hoverglean.mavlink.wire.Signing;
import org.hoverglean.plan.Plan;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.DatabaseRows;
import org.hoverglean.testing.Loopback;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.RealTime;
import org.hoverglean.testing.RunningSim;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real command against a packet forwarder written apart from ours, in real time. */
@RealTime
class SemtechIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {80, 1000})
  void aWholeMissionAcrossTheCountersWrap(int immediateMillis) throws Exception {
    Plan plan =
        Missions.plan(
            Missions.loraWith(
                "side: 150 m",
                "side: 30 m",
                "count: 200",
                "count: 25",
                "samples: 150",
                "samples: 23"));
    Path flight = folder.resolve("flight");
    List<JsonNode> air = fly(plan, flight, immediateMillis);

    assertThat(air).filteredOn(event -> event.has("timed")).first().matches(SemtechIT::isUntimed);
    assertThat(air)
        .filteredOn(event -> event.has("wrapped"))
        .map(uplink -> uplink.get("wrapped").asBoolean())
        .contains(false, true);
    List<String> acknowledged =
        air.stream()
            .flatMap(event -> event.path("acks").valueStream())
            .map(JsonNode::asText)
            .distinct()
            .toList();
    assertThat(acknowledged).isNotEmpty();
    assertThat(count(flight, "repeat = 0 AND sensor IN (" + String.join(",", acknowledged) + ")"))
        .as("acknowledged sensors that are stored")
        .isEqualTo(acknowledged.size());
    assertThat(count(flight, "rssi_dbm <> -71 OR snr_db <> 9.5")).isZero();

    // After a timed beacon, a sensor sends the number of its slot as its value.
    int round = plan.sortie(1).hovers().get(0).rounds().slots();
    assertThat(count(flight, "value >= 0")).isPositive();
    assertThat(count(flight, "value >= 0 AND epoch = 1 AND value <> slot % " + round)).isZero();
    System.out.println(
        "Of "
            + air.stream().filter(event -> event.has("sensor")).count()
            + " sound uplinks, "
            + count(flight, "TRUE")
            + " are stored, from "
            + count(flight, "repeat = 0")
            + " sensors.");
  }

  private static boolean isUntimed(JsonNode beacon) {
    return !beacon.get("timed").asBoolean();
  }

  private static long count(Path flight, String condition) throws Exception {
    return DatabaseRows.number(flight, "SELECT COUNT(*) FROM readings WHERE " + condition);
  }

  /** Returns what the forwarder says of the air. */
  private List<JsonNode> fly(Plan plan, Path flight, int immediateMillis) throws Exception {
    Path planFile = Files.writeString(folder.resolve("plan.json"), PlanFile.toJson(plan));
    Path output = folder.resolve("forwarder.txt");
    int port = Loopback.freePort();
    Process forwarder =
        Peers.start(
            output,
            System.getProperty("python", ".venv/bin/python"),
            "src/test/python/forwarder_peer.py",
            port,
            Missions.CENTRE.lat(),
            Missions.CENTRE.lon(),
            immediateMillis);
    LiveLink link = new LiveLink(Loopback.address(LinkAddress.Kind.TCPIN, 0));
    try (RunningSim unused = new RunningSim(SimVehicle.Firmware.PX4, plan, link, Signing.NONE, 1)) {
      CommandRun run =
          CommandRun.of(
              "fly",
              planFile,
              "--link",
              "tcpout://127.0.0.1:" + link.localPort(),
              "--radio",
              "semtech://127.0.0.1:" + port,
              "--yes",
              "--out",
              flight);
      forwarder.getOutputStream().close();
      assertThat(forwarder.waitFor(1, TimeUnit.MINUTES)).isTrue();
      assertThat(forwarder.exitValue()).as(Files.readString(output)).isZero();
      assertThat(run.succeeded().err())
          .contains("gateway 0016C001FF10A235, at 12.85 dBm ERP for 14");
    } finally {
      forwarder.destroy();
    }
    return new ObjectMapper()
        .readerFor(JsonNode.class)
        .<JsonNode>readValues(Files.readString(output))
        .readAll();
  }
}
