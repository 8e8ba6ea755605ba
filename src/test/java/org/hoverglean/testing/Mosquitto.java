package org.hoverglean.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Debian's MQTT broker on loopback. It keeps what a subscriber has not fetched, even when it is
 * stopped and started.
 */
public final class Mosquitto implements AutoCloseable {
  public static final String USER = "farm";
  public static final String PASSWORD = "sw0rd fish";

  /** A message as Mosquitto's own client got it. */
  public record Delivery(String topic, JsonNode json) {}

  public final int port = Loopback.freePort();

  /** With TLS for 127.0.0.1 alone, and a password. */
  public final int securePort = freePortOtherThan(port);

  private final Path folder;
  private Process process;

  public Mosquitto(Path folder) throws Exception {
    this.folder = folder;
    Peers.run(
        "openssl",
        "req",
        "-x509",
        "-newkey",
        "ec",
        "-pkeyopt",
        "ec_paramgen_curve:prime256v1",
        "-nodes",
        "-days",
        2,
        "-subj",
        "/CN=broker",
        "-addext",
        "subjectAltName=IP:127.0.0.1",
        "-keyout",
        folder.resolve("key.pem"),
        "-out",
        certificate());
    Peers.run("mosquitto_passwd", "-b", "-c", folder.resolve("passwords"), USER, PASSWORD);
    Files.writeString(
        folder.resolve("mosquitto.conf"),
        format(
            """
            per_listener_settings true
            user %s
            persistence true
            persistence_location %2$s/
            max_queued_messages 1000000
            listener %3$d 127.0.0.1
            allow_anonymous true
            listener %4$d 127.0.0.1
            password_file %2$s/passwords
            certfile %2$s/certificate.pem
            keyfile %2$s/key.pem
            """,
            System.getProperty("user.name"), folder, port, securePort));
    process = launch();
    Peers.run(subscriber("-E"));
  }

  public Path certificate() {
    return folder.resolve("certificate.pem");
  }

  private static int freePortOtherThan(int taken) throws IOException {
    int free = Loopback.freePort();
    return free == taken ? freePortOtherThan(taken) : free;
  }

  private Process launch() throws Exception {
    Path log = folder.resolve("log.txt");
    Process started =
        Peers.start(log, "/usr/sbin/mosquitto", "-c", folder.resolve("mosquitto.conf"));
    Peers.await(() -> !started.isAlive() || Files.readString(log).contains(" running"));
    assertThat(started.isAlive()).as(Files.readString(log)).isTrue();
    return started;
  }

  public void start() throws Exception {
    process = launch();
  }

  private Object[] subscriber(Object... more) {
    return Stream.concat(
            Stream.of(
                "mosquitto_sub",
                "-h",
                "127.0.0.1",
                "-p",
                port,
                "-c",
                "-i",
                "reader",
                "-q",
                1,
                "-t",
                "#",
                "-F",
                "%t\\t%p"),
            Stream.of(more))
        .toArray();
  }

  /**
   * All that was published. It can be asked once, since it would get the retained messages again.
   */
  public List<Delivery> delivered() throws Exception {
    Peers.run("mosquitto_pub", "-h", "127.0.0.1", "-p", port, "-q", 1, "-t", "end", "-m", "{}");
    Path output = folder.resolve("delivered.txt");
    Process reader = Peers.start(output, subscriber("-R"));
    try {
      Peers.await(() -> new String(Files.readAllBytes(output), UTF_8).contains("end\t{}\n"));
    } finally {
      reader.destroy();
    }
    List<Delivery> all = new ArrayList<>();
    ObjectMapper json = new ObjectMapper();
    for (String line :
        Files.readAllLines(output).stream().takeWhile(each -> !each.startsWith("end\t")).toList()) {
      all.add(
          new Delivery(
              line.substring(0, line.indexOf('\t')),
              json.readTree(line.substring(line.indexOf('\t')))));
    }
    return all;
  }

  /** What a subscriber that comes later finds on a topic. */
  public JsonNode retained(String topic) throws Exception {
    return new ObjectMapper()
        .readTree(
            Peers.run(
                "mosquitto_sub", "-h", "127.0.0.1", "-p", port, "-t", topic, "-C", 1, "-W", 20));
  }

  public void stop() {
    process.destroy();
    process.onExit().join();
  }

  @Override
  public void close() {
    stop();
  }
}
