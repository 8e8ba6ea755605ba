package org.hoverglean.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.testing.FieldLoggers;
import org.hoverglean.testing.LoggerSites;
import org.hoverglean.testing.Loopback;
import org.hoverglean.testing.LorawanSites;
import org.hoverglean.testing.Peers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Listening and downloading keep to the working folder, as flying does. */
class GroundRoutesTest {
  @TempDir Path folder;
  @TempDir Path outside;

  private Path mission(Path keys) {
    TextFiles.write(keys, FieldLoggers.KEY);
    TextFiles.write(
        folder.resolve("m.yaml"),
        LoggerSites.threeWith("  records:", "  keys: '" + keys + "'\n  records:"));
    return keys;
  }

  private static ConsoleClient.Answer listen(ConsoleClient served, Object radio)
      throws IOException {
    return served.post("/api/listen", "mission", "m.yaml", "radio", radio, "for", "1min");
  }

  @Test
  void keysOutsideAreReadOnlyIfTheConsoleWasStartedWithThem() throws Exception {
    Path keys = mission(outside.resolve("site.key"));
    Path absent = outside.resolve("no-port");
    try (ConsoleClient served = new ConsoleClient(folder)) {
      assertThat(listen(served, absent).body()).contains("outside the console's folder", "--keys");
    }
    try (ConsoleClient served = new ConsoleClient(folder, Optional.of(keys))) {
      listen(served, absent).json();
      assertThat(served.await("/flight/stage", "ended").toString())
          .contains("key is from", "Listening failed")
          .doesNotContain(FieldLoggers.KEY);
    }
  }

  @Test
  void whatLeadsOutsideOrIsNoRadioIsRefusedBeforeAnythingStarts() throws Exception {
    Path keys = mission(folder.resolve("site.key"));
    try (ConsoleClient served = new ConsoleClient(folder)) {
      assertThat(listen(served, keys).body()).contains("is a file");
      assertThat(listen(served, "tunnel").body()).contains("needs a vehicle");
      assertThat(
              served.post("/api/listen", "mission", "m.yaml", "radio", "sim", "for", "8d").body())
          .contains("The time is out of range");
      assertThat(served.get("/api/listen", "mission", outside.resolve("m.yaml")).body())
          .contains("leads outside");
      assertThat(served.post("/api/drain", "flight", outside, "radio", "tunnel").body())
          .contains("leads outside");
      Files.createSymbolicLink(
          Files.createDirectory(folder.resolve("flights")).resolve("old"), outside);
      assertThat(listen(served, "sim").body()).contains("leads outside");
      assertThat(served.state().has("flight")).isFalse();
    }
  }

  @Test
  void aPacketForwarderIsListenedToWithTheLorawanKeys() throws Exception {
    Files.move(LorawanSites.write(folder, "EU868", "lht65n,20 min"), folder.resolve("m.yaml"));
    int port = Loopback.freePort();
    try (ConsoleClient served = new ConsoleClient(folder);
        DatagramSocket forwarder = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      listen(served, "semtech://127.0.0.1:" + port).json();
      byte[] pull = {2, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 1};
      Peers.await(
          () -> {
            forwarder.send(
                new java.net.DatagramPacket(
                    pull, pull.length, InetAddress.getLoopbackAddress(), port));
            return served.state().at("/flight/seconds").isNumber();
          });
      served.post("/api/stop").json();
      assertThat(served.await("/flight/stage", "ended").toString())
          .contains("keys.csv.sessions", "0 sensors heard", "have joined")
          .doesNotContain(LorawanSites.APP_KEY);
    }
  }

  @Test
  void aListeningIsReviewedButNeitherReplayedNorDownloaded() throws Exception {
    mission(folder.resolve("site.key"));
    try (ConsoleClient served = new ConsoleClient(folder)) {
      listen(served, "sim").json();
      String stored = served.await("/flight/stage", "ended").at("/flight/folder").asText();
      served.post("/api/report", "flight", stored).json();
      assertThat(folder.resolve(stored).resolve("report.html"))
          .content()
          .contains("3 sensors heard", "7 (North gate)", "soil_moisture");
      assertThat(
              List.of(
                  served.post("/api/return"),
                  served.get("/api/replay", "flight", stored),
                  served.post("/api/drain", "flight", stored, "radio", "COM9")))
          .extracting(ConsoleClient.Answer::status)
          .containsExactly(409, 400, 400);
    }
  }
}
