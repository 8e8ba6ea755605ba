package org.hoverglean.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.link.SerialPorts;
import org.hoverglean.mavlink.wire.Signing;

/**
 * A console on a folder, and a client that writes its requests byte by byte. It sees no real port.
 */
final class ConsoleClient implements AutoCloseable {
  record Answer(int status, String head, String body) {
    JsonNode json() throws IOException {
      assertThat(status).as(body).isEqualTo(200);
      return new ObjectMapper().readTree(body);
    }
  }

  final ConsoleServer console;
  final String host;
  final String secret;
  final String half;

  /** A search tries only the given links. */
  ConsoleClient(Path folder, LinkAddress... searched) {
    this(folder, Optional.empty(), searched);
  }

  ConsoleClient(Path folder, Optional<Path> keys, LinkAddress... searched) {
    console =
        new ConsoleServer(
            folder,
            0,
            new ConsoleServer.LinkSources(
                () -> List.of(new SerialPorts.Port("/dev/example", "<i>A radio</i>", true)),
                ports -> Stream.of(searched).map(List::of).toList(),
                () -> Signing.NONE,
                keys));
    host = URI.create(console.address()).getAuthority();
    secret = URI.create(console.address()).getFragment();
    half = secret.substring(0, 32);
  }

  Socket connect() throws IOException {
    Socket socket = new Socket(console.local.getAddress(), console.local.getPort());
    socket.setSoTimeout(60_000);
    return socket;
  }

  Answer raw(String request) throws IOException {
    try (Socket socket = connect()) {
      socket.getOutputStream().write(request.getBytes(UTF_8));
      String[] parts =
          new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
      return new Answer(Integer.parseInt(parts[0].split(" ", -1)[1]), parts[0], parts[1]);
    }
  }

  /** With exactly these headers, and the body's length. */
  static String request(String line, String body, String... headers) {
    return line
        + " HTTP/1.1\r\n"
        + String.join("\r\n", headers)
        + "\r\nContent-Length: "
        + body.getBytes(UTF_8).length
        + "\r\n\r\n"
        + body;
  }

  /** As the page sends it. */
  String own(String line, String body) {
    return request(
        line,
        body,
        "Host: " + host,
        "Origin: http://" + host,
        RequestGuard.SECRET_HEADER + ": " + secret);
  }

  Answer get(String path, Object... pairs) throws IOException {
    return raw(own("GET " + path + "?" + form(pairs), ""));
  }

  Answer post(String path, Object... pairs) throws IOException {
    return raw(own("POST " + path, form(pairs)));
  }

  static String form(Object... pairs) {
    return IntStream.range(0, pairs.length / 2)
        .mapToObj(i -> pairs[2 * i] + "=" + URLEncoder.encode(pairs[2 * i + 1].toString(), UTF_8))
        .collect(Collectors.joining("&"));
  }

  JsonNode state() throws IOException {
    return get("/api/state").json();
  }

  /** The state, once the value at a JSON pointer matches. */
  JsonNode await(String pointer, String pattern) throws Exception {
    for (int tries = 1200; ; tries--) {
      JsonNode state = state();
      if (state.at(pointer).asText().matches(pattern)) {
        return state;
      }
      assertThat(
              tries > 0
                  && (!pointer.startsWith("/flight")
                      || !state.at("/flight/stage").asText().equals("ended")))
          .as("%s is %s in %s", pointer, pattern, state)
          .isTrue();
      Thread.sleep(50);
    }
  }

  @Override
  public void close() {
    console.close();
  }
}
