package org.hoverglean.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hoverglean.cli.CommandRun;
import org.hoverglean.testing.LongCampaign;
import org.hoverglean.testing.Loopback;
import org.hoverglean.testing.Peers;
import org.hoverglean.testing.ProbeSite;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Data view's export and publish. {@link DataViewIT} has a real broker. */
@LongCampaign
class DeliveryRoutesTest {
  @TempDir static Path meadow;
  private static ConsoleClient served;

  @BeforeAll
  static void serve() {
    ProbeSite.visit(meadow.resolve("flights"), ProbeSite.VISITS).close();
    served = new ConsoleClient(meadow);
  }

  @AfterAll
  static void close() {
    served.close();
  }

  static URI download(ConsoleClient client, Object... pairs) throws IOException {
    return URI.create(
        "http://"
            + client.host
            + "/exports/"
            + client.half
            + "/"
            + client.post("/api/export", pairs).json().get("ticket").asText());
  }

  @Test
  void eachFormatDownloadsOnceAsTheCommandWritesIt() throws IOException {
    for (String format : List.of("csv", "influx", "senml", "geojson")) {
      URI address = download(served, "site", "flights", "format", format, "since", "2026-04-10");
      assertThat(served.get(address.getPath().replace(served.half, "0".repeat(32))).status())
          .isEqualTo(403);
      try (InputStream file = address.toURL().openStream()) {
        assertThat(new String(file.readAllBytes(), UTF_8))
            .hasSizeGreaterThan(1 << 17)
            .isEqualTo(
                CommandRun.of(
                        "export",
                        meadow.resolve("flights"),
                        "--format",
                        format,
                        "--since",
                        "2026-04-10")
                    .out());
      }
      assertThat(served.get(address.getPath()).status()).isEqualTo(404);
    }
    ConsoleClient.Answer broken =
        served.get(download(served, "site", "gone", "format", "csv").getPath());
    assertThat(broken.head()).contains("chunked", "attachment", "Policy: sandbox");
    assertThat(broken.body()).as("no last chunk").isEmpty();
    assertThat(served.get("/api/deliveries").json().at("/export/message").asText())
        .contains("no flight");
  }

  @Test
  void whatIsTypedWronglyIsRefusedInThePagesWordsAndWithoutThePassword() throws Exception {
    String closed = "mqtt://127.0.0.1:" + Loopback.freePort();
    Map<List<Object>, String> refusals =
        Map.of(
            List.of("to", "broker"), "not the address",
            List.of("to", closed.replace("//", "//me:hunter2@")), "Password field",
            List.of("to", closed, "password", "hunter2"), "no user",
            List.of("to", closed, "certificate", "ca.pem"), "TLS",
            List.of("to", closed, "certificate", "../ca.pem"), "outside",
            List.of("to", closed, "name", "n".repeat(201)), "200 characters",
            List.of("to", closed, "since", "May"), "not a time");
    for (Map.Entry<List<Object>, String> refusal : refusals.entrySet()) {
      ConsoleClient.Answer answer =
          served.post(
              "/api/publish",
              Stream.concat(Stream.of("site", "flights"), refusal.getKey().stream()).toArray());
      assertThat(answer.status()).isEqualTo(400);
      assertThat(answer.body()).contains(refusal.getValue()).doesNotContain("hunter2", "--");
    }
    served
        .post(
            "/api/publish",
            "site",
            "flights",
            "to",
            closed,
            "user",
            "me@farm",
            "password",
            "hunter2")
        .json();
    Peers.await(
        () -> served.get("/api/deliveries").json().at("/publish/stage").asText().equals("failed"));
    assertThat(served.get("/api/deliveries").body())
        .contains("Cannot connect")
        .doesNotContain("hunter2");
    assertThat(served.post("/api/export", "site", "flights", "format", "xls").body())
        .contains("csv, influx");
    assertThat(
            served.get("/api/map", "site", "flights", "quantity", "value", "time", "noon").status())
        .isEqualTo(400);
  }
}
