package org.hoverglean.mavlink.vehicle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.hoverglean.formats.plan.PlanFolder;
import org.hoverglean.formats.plan.SortieItems;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.link.Link;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.link.LiveLink;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.mavlink.wire.Signing;
import org.hoverglean.plan.Plan;
import org.hoverglean.planner.Planner;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.Loopback;
import org.hoverglean.testing.LossyLink;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.RunningSim;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Our upload beside MAVSDK's, to the same simulator over the same seeded link. It judges nothing.
 */
@Timeout(value = 60, unit = TimeUnit.MINUTES)
class UploadBenchmark {
  private static final int RUNS = Integer.getInteger("runs", 5);
  private static final int HOVERS = 147;
  private static final double LATENCY_SECONDS = 0.01;

  /** Times a client, given the address of the vehicle, as {@code upload_s} and {@code total_s}. */
  private interface Client {
    JsonNode time(LinkAddress address) throws Exception;
  }

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "PX4, 0",
    "PX4, 0.05",
    "PX4, 0.2",
    "ARDUPILOT, 0",
    "ARDUPILOT, 0.05",
    "ARDUPILOT, 0.2"
  })
  void upload(SimVehicle.Firmware kind, double loss) throws Exception {
    Plan plan =
        Planner.paperUntried(
            Missions.mission(Missions.paperWith("100 m", "500 m")), OptionalInt.of(HOVERS));
    PlanFolder.write(plan, Map.of(), folder);
    Map<String, Client> clients = new TreeMap<>();
    clients.put("hoverglean", address -> ours(plan, address));
    clients.put(
        "MAVSDK", address -> Peers.python("mavsdk_peer", address, folder.resolve("sortie-1.plan")));
    for (Map.Entry<String, Client> client : clients.entrySet()) {
      List<JsonNode> results = new ArrayList<>();
      for (int seed = 0; seed < RUNS; seed++) {
        LiveLink socket = new LiveLink(Loopback.address(LinkAddress.Kind.UDPIN, 0));
        Link link =
            new LossyLink(
                socket,
                seed,
                faults -> {
                  faults.loss = loss;
                  faults.latencySeconds = LATENCY_SECONDS;
                });
        try (RunningSim unused = new RunningSim(kind, plan, link, Signing.NONE, 1)) {
          results.add(
              client
                  .getValue()
                  .time(Loopback.address(LinkAddress.Kind.UDPOUT, socket.localPort())));
        }
      }
      System.out.println(
          format(
              "%s, %.0f %% loss, %s: upload %s; with read-back %s",
              kind,
              100 * loss,
              client.getKey(),
              median(results, "upload_s"),
              median(results, "total_s")));
      results.stream()
          .filter(result -> result.has("error"))
          .forEach(result -> System.out.println("  " + result.get("error").asText()));
    }
  }

  private static JsonNode ours(Plan plan, LinkAddress address) {
    try (Link link = new LiveLink(address)) {
      Vehicle vehicle =
          VehicleFinder.connect(
              new GroundStation(
                  link, GroundStation.USUAL_SYSTEM, Signing.NONE, frame -> {}, () -> false),
              OptionalInt.empty(),
              30);
      Autopilot autopilot = vehicle.telemetry().autopilot();
      List<MavItem> items = SortieItems.of(plan, plan.sortie(1), autopilot);
      ItemStore store = new ItemStore(vehicle, ItemList.MISSION);
      double started = link.now();
      store.send(items);
      double upload = link.now() - started;
      assertThat(
              ItemStore.difference(
                  items, store.read().items(), autopilot.reservedItems(Missions.CENTRE).size()))
          .isEmpty();
      return new ObjectMapper()
          .createObjectNode()
          .put("upload_s", upload)
          .put("total_s", link.now() - started);
    }
  }

  private static String median(List<JsonNode> results, String key) {
    double[] seconds =
        results.stream()
            .filter(result -> result.has(key))
            .mapToDouble(result -> result.get(key).asDouble())
            .sorted()
            .toArray();
    return format(
        "%s (%d of %d succeeded)",
        seconds.length == 0 ? "never" : format("%.2f s", seconds[seconds.length / 2]),
        seconds.length,
        results.size());
  }
}
