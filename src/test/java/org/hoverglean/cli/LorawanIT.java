package org.hoverglean.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.hoverglean.mission.Eui;
import org.hoverglean.testing.LorawanSites;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.RealTime;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The crate lorawan-device against the real command, with npm's lora-packet reading what passed
 * between them.
 */
@RealTime
class LorawanIT {
  private static final String READING = "CBC6008200F2017FFF7FFF";
  private static final String PEER = "src/test/rust/target/debug/lorawan-peer";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"EU868", "US915", "AU915", "AS923", "IN865"})
  void aSensorJoinsAndIsAskedForItsLogInBothWindows(String region) throws Exception {
    assertThat(Path.of(PEER)).as("the peer (see docs/testing.md)").exists();
    Path mission = LorawanSites.write(folder, region, "dragino-lht65n,20 min");
    long logged = Instant.now().getEpochSecond() - 86_400;
    String said;
    try (ListeningProcess listening = ListeningProcess.start(mission, folder.resolve("flight"))) {
      said =
          Peers.run(
              PEER,
              listening.port(),
              region,
              Eui.label(LorawanSites.FIRST_EUI),
              LorawanSites.APP_KEY,
              READING,
              format("7FFF0898014641%08X", logged));
    }
    // In two regions the crate opens its second window at SF12, where the regional parameters and
    // our join accept say SF10.
    int answers = region.matches("AS923|IN865") ? 1 : 2;
    assertThat(said.lines().filter(line -> line.matches("window .:.*")))
        .as(said)
        .isEqualTo(
            List.of(
                    "window 1: JoinSuccess",
                    "window 1: DownlinkReceived(0)",
                    "window 2: DownlinkReceived(1)")
                .subList(0, 1 + answers));
    String request =
        said.lines()
            .filter(line -> line.startsWith("payload "))
            .findFirst()
            .orElseThrow()
            .substring(8);
    assertThat(request).matches("31\\p{XDigit}{16}05");
    assertThat(logged)
        .isBetween(
            Long.parseLong(request.substring(2, 10), 16),
            Long.parseLong(request.substring(10, 18), 16));

    JsonNode read =
        new ObjectMapper()
            .readTree(
                Peers.run(
                    Stream.concat(
                            Stream.of(
                                "node", "src/test/node/lora_packet_peer.js", LorawanSites.APP_KEY),
                            said.lines()
                                .filter(line -> line.matches("(up|down) .*"))
                                .map(line -> line.replaceFirst(".* ", "")))
                        .toArray()));
    assertThat(read.get("acceptIsGenuine").asBoolean()).isTrue();
    assertThat(read.get("frames"))
        .hasSize(2 + answers)
        .allMatch(frame -> frame.get("genuine").asBoolean());
    assertThat(read.at("/frames/1/ack").asBoolean()).isTrue();
    assertThat(read.at("/frames/1/payload").asText()).isEqualTo(request);

    // What was acknowledged has outlived the kill.
    assertThat(CommandRun.of("export", folder).succeeded().out().replace("\"", ""))
        .contains(
            ",temperature,1.3",
            Instant.ofEpochSecond(logged).toString().replace("Z", ""),
            ",humidity,32.6,%");
    try (Stream<Path> files = Files.walk(folder.resolve("flight"))) {
      for (Path file :
          Stream.concat(files.filter(Files::isRegularFile), Stream.of(folder.resolve("flight.txt")))
              .toList()) {
        assertThat(Files.readString(file, ISO_8859_1))
            .doesNotContainIgnoringCase(LorawanSites.APP_KEY)
            .doesNotContain(new String(HexFormat.of().parseHex(LorawanSites.APP_KEY), ISO_8859_1));
      }
    }
  }
}
