package org.hoverglean.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoverglean.cli.SiteBenchmark;
import org.hoverglean.store.site.Site;
import org.hoverglean.testing.LoggedSite;
import org.hoverglean.testing.Missions;
import org.hoverglean.testing.ProbeSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * The Data view on {@link SiteBenchmark}'s ten million values, with a position for each sensor. It
 * prints figures and judges none.
 */
class DataViewBenchmark {
  private static final int REPEATS = 21;
  private static final long SPAN_MS = 10_000 * LoggedSite.EVERY_MS;

  /** A folder in which to keep the flights for the next run. */
  private static final String KEPT = System.getProperty("site", "");

  @TempDir Path folder;

  @Test
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void tenMillionValues() throws Exception {
    Path site = KEPT.isEmpty() ? folder : Files.createDirectories(Path.of(KEPT));
    if (Site.flightsIn(site).isEmpty()) {
      Random random = new Random(1);
      List<String> register =
          IntStream.rangeClosed(1, SiteBenchmark.SENSORS)
              .mapToObj(
                  id ->
                      ProbeSite.row(
                          id,
                          "Plot " + id,
                          Missions.at(random.nextDouble(1800), random.nextDouble(900))))
              .toList();
      SiteBenchmark.writeLogs(site, (flight, time) -> ProbeSite.recorder(flight, register, time));
    }
    Files.deleteIfExists(site.resolve(Site.OWN_FOLDER).resolve("index.sqlite"));
    for (String opening : List.of("first opening", "opening again")) {
      try (ConsoleClient served = new ConsoleClient(site)) {
        open(served, opening);
      }
    }
    try (ConsoleClient served = new ConsoleClient(site)) {
      SiteRoutesTest.open(served, "");
      routes(served);
      System.out.print(DataViewIT.drive(served, "large"));
      export(served);
    }
  }

  private static void open(ConsoleClient served, String what) throws Exception {
    long began = System.nanoTime();
    long cpu = cpuMillis();
    long slowest = 0;
    for (JsonNode status = served.post("/api/site", "site", "").json();
        status.get("busy").asBoolean(); ) {
      Thread.sleep(100);
      long asked = System.nanoTime();
      served.state();
      status = served.get("/api/site", "site", "").json();
      slowest = Math.max(slowest, millisSince(asked));
    }
    System.out.printf(
        "%s: %d ms, %d ms of CPU; the state and the progress came within %d ms%n",
        what, millisSince(began), cpuMillis() - cpu, slowest);
  }

  private static void routes(ConsoleClient served) throws IOException {
    long start = LoggedSite.START.toEpochMilli();
    String subject = ConsoleClient.form("site", "", "quantity", ProbeSite.MOISTURE);
    time(served, "sensors", run -> "sensors?site=");
    time(served, "chart of 5 new sensors", run -> series(subject, 5 * run, 5, start, SPAN_MS, 800));
    time(
        served,
        "chart of 40 new sensors",
        run -> series(subject, (110 + 40 * run) % 460, 40, start, SPAN_MS, 150));
    time(
        served,
        "zoom on 40 sensors",
        run -> series(subject, 0, 40, start, SPAN_MS / (1 + run), 150));
    for (boolean quick : List.of(false, true)) {
      time(
          served,
          quick ? "map while the slider moves" : "map at rest",
          run ->
              "map?" + subject + "&quick=" + quick + "&time=" + (start + SPAN_MS * run / REPEATS));
    }
    System.gc();
    Runtime runtime = Runtime.getRuntime();
    System.out.printf("heap in use: %d MB%n", (runtime.totalMemory() - runtime.freeMemory()) >> 20);
  }

  private static String series(
      String subject, int after, int sensors, long from, long span, int width) {
    return "series?"
        + subject
        + "&"
        + ConsoleClient.form("from", from, "to", from + span, "width", width)
        + IntStream.rangeClosed(after + 1, after + sensors)
            .mapToObj(id -> "&sensor=" + id)
            .collect(Collectors.joining());
  }

  private static void time(ConsoleClient served, String what, IntFunction<String> call)
      throws IOException {
    long[] millis = new long[REPEATS];
    long cpu = cpuMillis();
    int bytes = 0;
    for (int run = 0; run < REPEATS; run++) {
      long began = System.nanoTime();
      ConsoleClient.Answer answer = served.raw(served.own("GET /api/" + call.apply(run), ""));
      millis[run] = millisSince(began);
      bytes = Math.max(bytes, answer.body().length());
      assertThat(answer.body().length()).as(answer.body()).isGreaterThan(5000);
    }
    Arrays.sort(millis);
    System.out.printf(
        "%s: median %d ms, at worst %d; %d ms of CPU each; up to %d kB%n",
        what,
        millis[REPEATS / 2],
        millis[REPEATS - 1],
        (cpuMillis() - cpu) / REPEATS,
        bytes / 1000);
  }

  private static void export(ConsoleClient served) throws IOException {
    long began = System.nanoTime();
    long cpu = cpuMillis();
    try (InputStream file =
        DeliveryRoutesTest.download(served, "site", "", "format", "csv").toURL().openStream()) {
      long bytes = file.transferTo(OutputStream.nullOutputStream());
      System.out.printf(
          "CSV download: %d MB in %d ms, %d ms of CPU, with a heap of at most %d MB%n",
          bytes >> 20,
          millisSince(began),
          cpuMillis() - cpu,
          Runtime.getRuntime().maxMemory() >> 20);
    }
    assertThat(served.get("/api/deliveries").json().at("/export/message").asText())
        .contains("10000000 values");
  }

  private static long millisSince(long nanos) {
    return (System.nanoTime() - nanos) / 1_000_000;
  }

  private static long cpuMillis() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
  }
}
