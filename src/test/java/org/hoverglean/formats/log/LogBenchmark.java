package org.hoverglean.formats.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoverglean.Text.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hoverglean.testing.Installed;
import org.hoverglean.testing.Peers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The whole process of {@code report} on large logs, beside pymavlink and pyulog. It prints figures
 * and judges none. The property {@code runs} is how many paired runs give each ULog's median, and
 * {@code logs} names a folder in which to leave the logs.
 */
class LogBenchmark {
  private static final String TLOG = "recordings/px4/01-main-flight.tlog";
  private static final String DATAFLASH = "recordings/arducopter/main_flight.BIN";
  private static final String PYTHON = System.getProperty("python", ".venv/bin/python");
  private static final String PEER = "src/test/python/log_peer.py";
  private static final Path CHECKOUT = Path.of("./hoverglean");
  private static final long MEGABYTE = 1_000_000;

  @TempDir static Path folder;
  private static Path logs;
  private static Path installed;

  /** Each launcher starts once, since its first start makes its archive of classes. */
  @BeforeAll
  static void install() throws Exception {
    logs = Path.of(System.getProperty("logs", folder.toString()));
    installed = Installed.launcherIn(folder.resolve("release"));
    Peers.run(installed, "--version");
  }

  private static JsonNode ours(Path launcher, Path log, String... environment) throws Exception {
    List<Object> command = new ArrayList<>(List.of("env"));
    command.addAll(List.of(environment));
    command.addAll(List.of(launcher, "report", log, "--json", "--out", folder.resolve("out")));
    return timed(command);
  }

  /** Waits as long as it takes: on a busy machine, pymavlink takes many minutes. */
  private static JsonNode timed(List<Object> command) throws Exception {
    Path output = folder.resolve("cost.json");
    Object[] timer = Stream.concat(Stream.of(PYTHON, PEER, "timed"), command.stream()).toArray();
    int status = Peers.start(output, timer).waitFor();
    String text = Files.readString(output);
    assertThat(status).as(text).isZero();
    return new ObjectMapper().readTree(text.substring(text.lastIndexOf('{')));
  }

  @Test
  void ulogsBesidePyulog() throws Exception {
    int runs = Integer.getInteger("runs", 5);
    compare(LargeLogs.usualUlog(100 * MEGABYTE, logs), runs);
    compare(LargeLogs.repeated(LargeLogs.CUBE, 100 * MEGABYTE, logs), runs);
    compare(LargeLogs.repeated(LargeLogs.NAVIGATION, 100 * MEGABYTE, logs), runs);
  }

  @ParameterizedTest
  @ValueSource(strings = {DATAFLASH, TLOG})
  void theOthersBesidePymavlink(String name) throws Exception {
    compare(LargeLogs.repeated(name, 100 * MEGABYTE, logs), 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {LargeLogs.NAVIGATION, DATAFLASH, TLOG})
  void aGigabyteInASmallHeap(String name, @TempDir Path own) throws Exception {
    Path log = LargeLogs.repeated(name, 1000 * MEGABYTE, own);

    JsonNode cost = ours(CHECKOUT, log, "JDK_JAVA_OPTIONS=-Xmx256m");

    System.out.println(describe(log) + ", -Xmx256m: " + describe(List.of(cost)));
  }

  private static void compare(Path log, int runs) throws Exception {
    List<JsonNode> peer = new ArrayList<>();
    List<JsonNode> checkout = new ArrayList<>();
    List<JsonNode> release = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      peer.add(timed(List.of(PYTHON, PEER, "read", log)));
      checkout.add(ours(CHECKOUT, log));
      release.add(ours(installed, log));
    }
    System.out.println(describe(log) + ": the peer reads it in " + describe(peer));
    for (Map.Entry<String, List<JsonNode>> launcher :
        List.of(Map.entry("./hoverglean:  ", checkout), Map.entry("bin/hoverglean:", release))) {
      List<JsonNode> ours = launcher.getValue();
      assertThat(ours.get(0).get("messages")).isEqualTo(peer.get(0).get("messages"));
      System.out.println(
          format(
              "  %s %s; %.1f times as fast, %.1f by CPU",
              launcher.getKey(),
              describe(ours),
              median(peer, "wall_s") / median(ours, "wall_s"),
              median(peer, "cpu_s") / median(ours, "cpu_s")));
    }
  }

  private static double median(List<JsonNode> costs, String key) {
    return costs.stream()
        .mapToDouble(cost -> cost.get(key).asDouble())
        .sorted()
        .toArray()[costs.size() / 2];
  }

  private static String describe(Path log) throws IOException {
    return Files.size(log) / MEGABYTE + " MB " + log.getFileName();
  }

  private static String describe(List<JsonNode> costs) {
    return format(
        "%.2f s, %.2f s of CPU, %.0f MB",
        median(costs, "wall_s"), median(costs, "cpu_s"), median(costs, "peak_mb"));
  }
}
