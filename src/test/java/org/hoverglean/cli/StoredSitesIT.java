package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.hoverglean.formats.SqliteFile;
import org.hoverglean.formats.mission.SiteKeyFile;
import org.hoverglean.testing.BridgeSim;
import org.hoverglean.testing.Mosquitto;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.StoredFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.SQLiteConfig;

/** What release 0.2.0 left unfinished goes on: with a broker, a bridge, and sensors that joined. */
class StoredSitesIT {
  @TempDir Path folder;

  @BeforeEach
  void copy() throws IOException {
    StoredFiles.copy(StoredFiles.RELEASE_0_2, folder);
  }

  @Test
  void publishSendsOnlyTheVisitThatCameAfterIt() throws Exception {
    Path site = folder.resolve("loggers");
    try (Mosquitto broker = new Mosquitto(folder)) {
      // The broker of that day had this port, which need not be free now.
      try (Connection ledger =
              SqliteFile.open(site.resolve(".hoverglean/published.sqlite"), new SQLiteConfig());
          Statement statement = ledger.createStatement()) {
        statement.executeUpdate(
            "UPDATE confirmed SET destination = replace(destination, '18831', "
                + broker.port
                + ")");
      }

      CommandRun.of("publish", site, "--to", "mqtt://127.0.0.1:" + broker.port).succeeded();

      assertThat(broker.delivered())
          .hasSize(3 * 7)
          .allMatch(sent -> sent.json().get("record").asText().matches("L\\d+-3[1-7]"));
    }
  }

  @Test
  void todaysBridgeGivesUpTheFlightThatTheOldOneLeftInItsFlash() throws Exception {
    Path site = folder.resolve("loggers");
    Path visit = site.resolve("flights/visit");
    Path firmware = folder.resolve("firmware");
    Files.copy(
        firmware.resolve("visit-before-drain.sqlite"),
        visit.resolve("flight.sqlite"),
        StandardCopyOption.REPLACE_EXISTING);
    Files.copy(firmware.resolve("bridge.flash"), firmware.resolve("bridge-0"));
    assertThat(CommandRun.of("sensors", site, "--json").json().get("records").asInt())
        .isEqualTo(93);
    String key = HexFormat.of().formatHex(SiteKeyFile.read(site.resolve("test-only.key")));
    Path port = folder.resolve("port");

    Process bridge =
        Peers.start(
            folder.resolve("socat.txt"),
            "socat",
            "pty,raw,echo=0,link=" + port,
            "exec:"
                + String.join(
                    " ",
                    BridgeSim.command(
                        "--count", 0, "--flash", 32_768, "--key", key, "--state", firmware)));
    try {
      Peers.await(() -> Files.exists(port));
      CommandRun.of("drain", visit, "--radio", port).succeeded();
    } finally {
      bridge.destroy();
    }

    StoredFiles.assertKept(
        folder.resolve("answers/loggers/export.csv"),
        CommandRun.of("export", site).succeeded().out());
  }

  /** npm's lora-packet made these frames, for the session that it had from its join. */
  @Test
  void aLorawanSensorIsHeardWithoutJoiningAndItsCountersGoOn() throws Exception {
    String heardBefore = "gPuEzwAAAAACuJ7Jy/3p";
    String next = "gPuEzwAAAgACz9pkKEJi";
    Path flight = folder.resolve("lorawan/flights/later");
    byte[] answer;
    try (ListeningProcess listening =
            ListeningProcess.start(folder.resolve("lorawan/mission.yaml"), flight);
        DatagramSocket forwarder = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      forwarder.setSoTimeout(60_000);
      listening.send(forwarder, 2, "");
      for (String frame : List.of(heardBefore, next)) {
        listening.send(
            forwarder,
            0,
            "{\"rxpk\":[{\"stat\":1,\"tmst\":1000,\"freq\":868.1,\"datr\":\"SF7BW125\",\"rssi\":-80,\"lsnr\":7,\"data\":\""
                + frame
                + "\"}]}");
      }
      answer = downlink(forwarder);
      Peers.await(() -> Files.readString(listening.output()).contains("level"));
    }

    // The acknowledgements on the bench had the counters 0 and 1.
    assertThat(ByteBuffer.wrap(answer).order(ByteOrder.LITTLE_ENDIAN).getShort(6))
        .isEqualTo((short) 2);
    assertThat(StoredFiles.rows(CommandRun.of("export", folder.resolve("lorawan")).out()))
        .filteredOn(row -> row.get("quantity").equals("level"))
        .map(row -> row.get("value"))
        .containsExactlyInAnyOrder("123.4", "120", "115");
  }

  private static byte[] downlink(DatagramSocket forwarder) throws IOException {
    byte[] bytes = new byte[2048];
    java.net.DatagramPacket datagram;
    do {
      datagram = new java.net.DatagramPacket(bytes, bytes.length);
      forwarder.receive(datagram);
    } while (bytes[3] != 3);
    return Base64.getDecoder()
        .decode(
            new ObjectMapper()
                .readTree(bytes, 4, datagram.getLength() - 4)
                .at("/txpk/data")
                .asText());
  }
}
