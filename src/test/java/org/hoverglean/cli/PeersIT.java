package org.hoverglean.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hoverglean.formats.log.TlogFrames;
import org.hoverglean.formats.plan.PlanFolder;
import org.hoverglean.formats.plan.SortieItems;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.link.LiveLink;
import org.hoverglean.mavlink.protocol.ItemList;
import org.hoverglean.mavlink.protocol.MavItem;
import org.hoverglean.mavlink.vehicle.ItemStore;
import org.hoverglean.mavlink.wire.KeySigning;
import org.hoverglean.mavlink.wire.Signing;
import org.hoverglean.plan.Hover;
import org.hoverglean.plan.Plan;
import org.hoverglean.plan.airspace.RouteFence;
import org.hoverglean.sim.vehicle.SimVehicle;
import org.hoverglean.testing.Loopback;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.RunningSim;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our files and frames, as pymavlink, MAVSDK and a browser see them. */
class PeersIT {
  private static final Plan PLAN = Missions.paperPlan();
  private static final List<Hover> HOVERS = PLAN.sortie(1).hovers();

  @TempDir Path folder;

  @BeforeEach
  void writePlan() {
    PlanFolder.write(PLAN, Map.of(), folder);
  }

  private static long total(JsonNode counts) {
    return counts.valueStream().mapToLong(JsonNode::asLong).sum();
  }

  @ParameterizedTest
  @CsvSource({
    "PX4, 2, UDPIN, UDPOUT",
    "ARDUPILOT, 2, TCPIN, TCPOUT",
    "ARDUPILOT, 1, UDPIN, UDPOUT"
  })
  void pymavlinkReadsBothDirectionsOfOurLogWithoutABadFrame(
      SimVehicle.Firmware kind, int version, LinkAddress.Kind listens, LinkAddress.Kind calls)
      throws Exception {
    Path flight = folder.resolve("f");
    LiveLink link = new LiveLink(Loopback.address(listens, 0));
    try (RunningSim unused =
        new RunningSim(
            kind,
            PLAN,
            link,
            Signing.NONE,
            60,
            version == 1 ? SimVehicle::speakVersion1 : sim -> {})) {
      CommandRun.of(
              "fly",
              folder,
              "--link",
              Loopback.address(calls, link.localPort()),
              "--radio",
              "sim",
              "--yes",
              "--out",
              flight)
          .succeeded();
    }

    JsonNode log = Peers.python("pymavlink_peer", "tlog", flight.resolve("telemetry.tlog"));

    assertThat(log.get("errors").asInt()).isZero();
    assertThat(log.get("types").fieldNames())
        .toIterable()
        .contains("HEARTBEAT", "COMMAND_LONG", "GLOBAL_POSITION_INT")
        .noneMatch(name -> name.matches("BAD.*|UNKNOWN.*"));
    assertThat(total(log.get("types")))
        .isEqualTo(CommandRun.of("report", flight, "--json").json().get("messages").asLong());
    for (int system : List.of(1, 255)) {
      assertThat(log.get("holds"))
          .map(JsonNode::toString)
          .containsAll(
              HOVERS.stream()
                  .map(
                      h -> format("[%d,%d,%d]", system, h.position().latE7(), h.position().lonE7()))
                  .toList());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "recordings/px4/08-hover-control.tlog",
        "recordings/arducopter/main_flight.tlog",
        "files/logs/copter_auto_2014.tlog",
        "files/logs/sub_mavlink2_2023.tlog"
      })
  void weFindAsManyFramesAsPymavlinkInOthersLogs(String name) throws Exception {
    JsonNode types = Peers.python("pymavlink_peer", "tlog", Peers.shared(name)).get("types");

    assertThat(TlogFrames.read(Peers.shared(name), (frame, micros) -> {}).messages())
        .isEqualTo(total(types) - types.path("BAD_DATA").asLong());
  }

  @Test
  void pymavlinkLoadsTheWaypointsToSevenDecimals() throws Exception {
    JsonNode rows =
        Peers.python("pymavlink_peer", "waypoints", folder.resolve("sortie-1.waypoints"));

    assertThat(rows)
        .map(row -> row.get(0).asInt())
        .containsExactly(16, 22, 178, 16, 16, 16, 16, 16, 16, 20);
    for (int i = 0; i < HOVERS.size(); i++) {
      Hover hover = HOVERS.get(i);
      assertThat(rows.get(i + 3))
          .map(JsonNode::asDouble)
          .containsExactly(
              16.0,
              3.0,
              (double) hover.holdSeconds(),
              hover.position().lat(),
              hover.position().lon(),
              29.88);
    }
  }

  @ParameterizedTest
  @EnumSource
  void mavsdkImportsThePlanAndStoresWhatOurOwnUploadWould(SimVehicle.Firmware kind)
      throws Exception {
    Autopilot autopilot = kind == SimVehicle.Firmware.PX4 ? Autopilot.PX4 : Autopilot.ARDUCOPTER;
    LiveLink link = new LiveLink(Loopback.address(LinkAddress.Kind.TCPIN, 0));
    RunningSim vehicle = new RunningSim(kind, PLAN, link, Signing.NONE, 1);
    JsonNode result;
    try (vehicle) {
      result =
          Peers.python(
              "mavsdk_peer",
              "tcpout://127.0.0.1:" + link.localPort(),
              folder.resolve("sortie-1.plan"));
    }

    List<MavItem> ours = SortieItems.of(PLAN, PLAN.sortie(1), autopilot);
    assertThat(result.path("items")).as(result.toString()).hasSameSizeAs(ours);
    assertThat(
            ItemStore.difference(
                ours,
                vehicle.sim.stored(ItemList.MISSION),
                autopilot.reservedItems(Missions.CENTRE).size()))
        .isEmpty();
    assertThat(result.get("fence"))
        .map(JsonNode::toString)
        .isEqualTo(
            RouteFence.around(PLAN, PLAN.sortie(1), List.of()).stream()
                .map(c -> format("[5001,%d,%d]", c.latE7(), c.lonE7()))
                .toList());
  }

  @Test
  void pymavlinkAndWeAcceptEachOthersSignatures() throws Exception {
    LiveLink link = new LiveLink(Loopback.address(LinkAddress.Kind.TCPIN, 0));
    Signing signing = new KeySigning("field day".getBytes(UTF_8), java.time.Clock.systemUTC());
    try (RunningSim unused = new RunningSim(SimVehicle.Firmware.PX4, PLAN, link, signing, 1)) {
      JsonNode result =
          Peers.python(
              "pymavlink_peer", "signed", "tcp:127.0.0.1:" + link.localPort(), "field day");

      assertThat(Stream.of("unsigned", "signed", "bad").map(key -> result.get(key).asInt()))
          .containsExactly(0, 1, 0);
      assertThat(result.get("good").asInt()).isPositive();
    }
  }

  @Test
  void aBrowserShowsTheReportWithNoComplaint() throws Exception {
    Path flight = folder.resolve("f");
    CommandRun.of("fly", folder, "--sim", "--speed", 300, "--yes", "--out", flight).succeeded();
    List<Object> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                flight.resolve("report.html").toUri()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }

    String page = Peers.run(command.toArray());

    assertThat(page)
        .contains("<polyline class=\"track\"", "Planned against flown")
        .doesNotContain("CONSOLE");
    assertThat(Pattern.compile("<circle class=\"sensor\"").matcher(page).results().count())
        .isEqualTo(CommandRun.of("report", flight, "--json").json().get("sensors_heard").asLong());
  }
}
