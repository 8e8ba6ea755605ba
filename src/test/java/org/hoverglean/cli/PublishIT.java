package org.hoverglean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.testing.LoggedSite;
import org.hoverglean.testing.Mosquitto;
import org.hoverglean.testing.Peers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Publishes to a real Mosquitto, and reads back with its own client. */
class PublishIT {
  @TempDir Path parent;

  private Path site() {
    return parent.resolve("top #1+2");
  }

  private Object[] publish(Mosquitto broker, Object... more) {
    return Stream.concat(
            Stream.of("publish", site(), "--to", "mqtt://127.0.0.1:" + broker.port),
            Stream.of(more))
        .toArray();
  }

  /** The command line of another process, with a cache of its own. */
  private Object[] alone(Object... arguments) {
    return Stream.concat(
            Stream.of(
                "env",
                "XDG_CACHE_HOME=" + parent.resolve("cache"),
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()),
            Stream.of(arguments))
        .toArray();
  }

  private static List<String> keys(List<Mosquitto.Delivery> deliveries) {
    return deliveries.stream().map(each -> each.json().get("record").asText()).toList();
  }

  private static List<String> keysUpTo(int next) {
    return IntStream.range(0, next).mapToObj(number -> "L1-" + number).toList();
  }

  @Test
  void eachRecordGoesOnce() throws Exception {
    LoggedSite logger = new LoggedSite(site(), 0).pass(1).visit("a");
    try (Mosquitto broker = new Mosquitto(parent)) {
      assertThat(CommandRun.of(publish(broker, "--since", "2026-03-01T23:50")).succeeded().out())
          .contains("Published 1 record ");
      assertThat(CommandRun.of(publish(broker)).succeeded().out()).contains("Published 71 records");
      logger.pass(1).visit("b");
      LoggedSite.copy(site().resolve("a"), site().resolve("copy"));
      assertThat(CommandRun.of(publish(broker)).succeeded().out()).contains("Published 72 records");
      assertThat(CommandRun.of(publish(broker)).succeeded().out()).contains("has had every record");

      List<Mosquitto.Delivery> delivered = broker.delivered();
      assertThat(keys(delivered)).containsExactlyInAnyOrderElementsOf(keysUpTo(144));
      assertThat(delivered).allMatch(each -> each.topic().equals("hoverglean/top %231%2B2/7"));
      JsonNode fifth = delivered.get(6).json();
      assertThat(
              Stream.of(
                      "/sensor",
                      "/name",
                      "/time",
                      "/lat",
                      "/values/0/quantity",
                      "/values/0/value",
                      "/values/0/unit",
                      "/values/1/value")
                  .map(at -> fifth.at(at).asText()))
          .containsExactly(
              "7",
              LoggedSite.AWKWARD,
              "2026-03-01T02:00:00.000Z",
              "47.3978",
              "soil_moisture",
              "0.5",
              "%",
              "null");
      assertThat(CommandRun.of(publish(broker, "--again")).succeeded().out())
          .contains("Published 144 records");
    }
  }

  /** A file is in the way, since no permission keeps root out. */
  @Test
  void aSiteThatCannotBeWrittenToIsRememberedInTheCache() throws Exception {
    new LoggedSite(site(), 0).pass(1).visit("a");
    Files.createFile(site().resolve(".hoverglean"));
    try (Mosquitto broker = new Mosquitto(parent)) {
      assertThat(Peers.run(alone(publish(broker))))
          .contains("Published 72 records", "could not be written to");
      Files.delete(site().resolve(".hoverglean"));
      assertThat(Peers.run(alone(publish(broker)))).contains("has had every record");
    }
  }

  @Test
  void tlsChecksTheBrokerAndTheBrokerThePassword() throws Exception {
    new LoggedSite(site(), 0).pass(1).visit("a");
    try (Mosquitto broker = new Mosquitto(parent)) {
      String to = "mqtts://" + Mosquitto.USER + "@127.0.0.1:" + broker.securePort;
      Map<String, String> right = Map.of("HOVERGLEAN_MQTT_PASSWORD", Mosquitto.PASSWORD);
      Map<String, CommandRun> refused =
          Map.of(
              "ends with a space",
              CommandRun.of(
                  "publish",
                  site(),
                  "--to",
                  to,
                  "--ca-file",
                  broker.certificate(),
                  "--password-file",
                  Files.writeString(parent.resolve("padded"), Mosquitto.PASSWORD + " \n")),
              "--ca-file",
              CommandRun.with("", right, "publish", site(), "--to", to),
              "localhost",
              CommandRun.with(
                  "",
                  right,
                  "publish",
                  site(),
                  "--to",
                  to.replace("127.0.0.1", "localhost"),
                  "--ca-file",
                  broker.certificate()),
              "password",
              CommandRun.with(
                  "",
                  Map.of("HOVERGLEAN_MQTT_PASSWORD", "wrong"),
                  "publish",
                  site(),
                  "--to",
                  to,
                  "--ca-file",
                  broker.certificate()));
      refused.forEach(
          (cure, run) ->
              assertThat(run)
                  .matches(
                      each ->
                          each.status() == 1
                              && each.err().contains(cure)
                              && !each.err().contains(Mosquitto.PASSWORD)));

      CommandRun.with(
              "",
              right,
              "publish",
              site(),
              "--to",
              to,
              "--ca-file",
              broker.certificate(),
              "--name",
              "one")
          .succeeded();
      Path secret =
          Files.writeString(parent.resolve("secret"), "\uFEFF" + Mosquitto.PASSWORD + "\r\n");
      CommandRun.of(
              "publish",
              site(),
              "--to",
              to,
              "--ca-file",
              broker.certificate(),
              "--password-file",
              secret,
              "--name",
              "two")
          .succeeded();
      assertThat(
              broker.delivered().stream()
                  .collect(Collectors.groupingBy(Mosquitto.Delivery::topic, Collectors.counting())))
          .isEqualTo(Map.of("hoverglean/one/7", 72L, "hoverglean/two/7", 72L));
    }
  }

  @Test
  void aKillAndABrokerThatGoesAwayLoseNothing() throws Exception {
    LoggedSite logger = new LoggedSite(site(), 0).pass(50).visit("a");
    try (Mosquitto broker = new Mosquitto(parent)) {
      Process killed =
          Peers.start(parent.resolve("killed.txt"), alone(publish(broker, "--rate", 300)));
      try {
        awaitMore(broker, 400);
      } finally {
        killed.destroyForcibly().waitFor();
      }

      CompletableFuture<CommandRun> impatient =
          CompletableFuture.supplyAsync(
              () -> CommandRun.of(publish(broker, "--rate", 300, "--patience", 1)));
      awaitMore(broker, 200);
      broker.stop();
      assertThat(impatient.get())
          .matches(run -> run.status() == 1 && run.err().contains("stopped taking messages"));

      broker.start();
      CompletableFuture<CommandRun> patient =
          CompletableFuture.supplyAsync(() -> CommandRun.of(publish(broker, "--rate", 500)));
      awaitMore(broker, 100);
      broker.stop();
      broker.start();
      assertThat(patient.get().succeeded().err()).contains("Trying again");

      List<String> keys = keys(broker.delivered());
      assertThat(keys.stream().distinct()).isEqualTo(keysUpTo(logger.logged()));
      assertThat(keys.size() - logger.logged()).as("repeats").isLessThanOrEqualTo(100 + 3 * 64);
    }
  }

  private static void awaitMore(Mosquitto broker, int messages) throws Exception {
    Peers.run(
        "mosquitto_sub",
        "-h",
        "127.0.0.1",
        "-p",
        broker.port,
        "-t",
        "hoverglean/#",
        "-C",
        messages);
  }

  @Test
  void homeAssistantFindsTheLatestValues() throws Exception {
    new LoggedSite(site(), 0).pass(1).visit("a");
    try (Mosquitto broker = new Mosquitto(parent)) {
      CommandRun.of(publish(broker, "--home-assistant")).succeeded();
      List<String> topics =
          broker.delivered().stream()
              .map(Mosquitto.Delivery::topic)
              .filter(topic -> topic.endsWith("/config"))
              .toList();
      assertThat(topics)
          .hasSize(3)
          .allMatch(topic -> topic.matches("homeassistant/sensor/[a-zA-Z0-9_-]+/config"));
      JsonNode config = broker.retained(topics.get(1));
      assertThat(
              Stream.of("/name", "/unit_of_measurement", "/device_class", "/device/name")
                  .map(at -> config.at(at).asText()))
          .containsExactly("soil_temperature", "°C", "temperature", LoggedSite.AWKWARD);
      assertThat(broker.retained(config.get("state_topic").asText()).toString())
          .isEqualTo("{\"value\":-2.9,\"time\":\"2026-03-02T00:00:00.000Z\"}");
    }
  }

  @Test
  void aFolderAndItsFlightsSubfolderHaveOneNameAndOneMemory() throws Exception {
    Path flights = site().resolve("flights");
    LoggedSite logger = new LoggedSite(flights, 0).pass(1).visit("a");
    try (Mosquitto broker = new Mosquitto(parent)) {
      Object[] below = {"publish", flights, "--to", "mqtt://127.0.0.1:" + broker.port};
      CommandRun.of(below).succeeded();
      logger.pass(1).visit("b");
      CommandRun.of(publish(broker)).succeeded();
      assertThat(CommandRun.of(below).succeeded().out()).contains("has had every record");

      List<Mosquitto.Delivery> delivered = broker.delivered();
      assertThat(keys(delivered)).isEqualTo(keysUpTo(144));
      assertThat(delivered).allMatch(each -> each.topic().equals("hoverglean/top %231%2B2/7"));
    }
  }

  /** A folder is in the way of SQLite's log, since no permission keeps root out. */
  @Test
  void aLedgerThatCanNoLongerBeWrittenStopsThePublishing() throws Exception {
    new LoggedSite(site(), 0).pass(1).visit("a");
    try (Mosquitto broker = new Mosquitto(parent)) {
      CommandRun.of(publish(broker)).succeeded();
      Path obstacle = Files.createDirectory(site().resolve(".hoverglean/published.sqlite-wal"));
      CommandRun refused = CommandRun.of(publish(broker));
      assertThat(refused.status()).isEqualTo(1);
      assertThat(refused.err()).contains("published.sqlite", "permissions");

      Files.delete(obstacle);
      assertThat(CommandRun.of(publish(broker)).succeeded().out()).contains("has had every record");
      assertThat(broker.delivered()).hasSize(72);
    }
  }
}
