package org.hoverglean.console;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hoverglean.cli.CommandRun;
import org.hoverglean.testing.Mosquitto;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.ProbeSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Data view in headless Chromium, driven by src/test/web/data.js, as in {@link JourneyIT}. */
class DataViewIT {
  @TempDir Path folder;
  @TempDir Path elsewhere;

  static String drive(ConsoleClient served, String journey, Object... more) throws Exception {
    return Peers.run(
        Stream.concat(
                Stream.of("node", "src/test/web/data.js", journey, served.console.address()),
                Stream.of(more))
            .toArray());
  }

  @Test
  void fromAnEmptyFolderToChartsAMapAnExportAndABroker() throws Exception {
    Path flights = elsewhere.resolve("flights");
    ProbeSite.write(flights);
    ProbeSite.visit(elsewhere, ProbeSite.VISITS + 1).close();
    try (Mosquitto broker = new Mosquitto(elsewhere);
        ConsoleClient served = new ConsoleClient(folder)) {
      Files.copy(broker.certificate(), folder.resolve("authority.pem"));

      drive(
          served,
          "meadow",
          folder,
          elsewhere,
          broker.securePort,
          Mosquitto.USER,
          Mosquitto.PASSWORD);

      List<Mosquitto.Delivery> delivered =
          broker.delivered().stream().filter(each -> !each.topic().contains("/stopped/")).toList();
      assertThat(delivered)
          .extracting(each -> each.topic() + each.json().get("record"))
          .hasSize(19 * 72 + 24 + 1)
          .doesNotHaveDuplicates();
      assertThat(delivered)
          .filteredOn(each -> each.topic().equals("hoverglean/meadow/5"))
          .hasSize(72)
          .allMatch(each -> each.json().get("name").asText().equals(ProbeSite.HOSTILE));
    }
    assertThat(Files.readString(elsewhere.resolve("flights.csv")))
        .isEqualTo(
            CommandRun.of("export", folder.resolve("flights"), "--since", "2026-04-25").out());
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(Files::isRegularFile))
          .noneSatisfy(
              file -> assertThat(Files.readString(file, ISO_8859_1)).contains(Mosquitto.PASSWORD));
    }
  }
}
