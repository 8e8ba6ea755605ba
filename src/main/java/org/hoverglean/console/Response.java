package org.hoverglean.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.DefaultFileRegion;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import java.nio.file.Path;
import java.util.Optional;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.TextFiles;

/** An answer: bytes, or a file or a download that is sent without being held in memory. */
final class Response {
  static final String HTML = "text/html; charset=utf-8";

  private static final String PAGE_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; frame-src"
          + " 'self'; img-src 'self' data: https://tile.openstreetmap.org; base-uri 'none';"
          + " form-action 'none'; frame-ancestors 'none'";

  /** A file may be anyone's. The sandbox gives it no script, and an origin that is not ours. */
  private static final String FILE_POLICY =
      "sandbox allow-downloads; default-src 'none'; style-src 'unsafe-inline'; img-src data:;"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'self'";

  private record Download(String fileName, TextFiles.Content content) {}

  private final int status;
  private final String type;
  private final byte[] bytes;
  private final Optional<Path> file;
  private final Optional<Download> download;

  private Response(int status, String type, byte[] bytes, Optional<Path> file) {
    this(status, type, bytes, file, Optional.empty());
  }

  private Response(
      int status, String type, byte[] bytes, Optional<Path> file, Optional<Download> download) {
    this.download = download;
    this.status = status;
    this.type = type;
    this.bytes = bytes;
    this.file = file;
  }

  static Response of(String type, byte[] bytes) {
    return new Response(200, type, bytes, Optional.empty());
  }

  static Response json(Json.Fields fields) {
    return json(200, fields);
  }

  static Response done() {
    return json(Json.object("done", true));
  }

  static Response error(int status, String message) {
    return json(status, Json.object("error", message));
  }

  private static Response json(int status, Json.Fields fields) {
    return new Response(
        status, "application/json", Json.write(fields).getBytes(UTF_8), Optional.empty());
  }

  /** Anything but a page is a download. */
  static Response file(Path path) {
    return new Response(
        200,
        path.toString().endsWith(".html") ? HTML : "application/octet-stream",
        new byte[0],
        Optional.of(path));
  }

  /** Text that is written as fast as the browser saves it. */
  static Response download(String fileName, TextFiles.Content content) {
    return new Response(
        200,
        "application/octet-stream",
        new byte[0],
        Optional.empty(),
        Optional.of(new Download(fileName, content)));
  }

  /** It returns at once, except that a download keeps the calling thread to its end. */
  ChannelFuture send(Channel channel) {
    long length = file.map(path -> path.toFile().length()).orElse((long) bytes.length);
    HttpResponse head =
        new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.valueOf(status));
    head.headers()
        .set("Content-Type", type)
        .set("Connection", "close")
        .set("Cache-Control", "no-store")
        .set(
            "Content-Security-Policy",
            file.isPresent() || download.isPresent() ? FILE_POLICY : PAGE_POLICY)
        .set("X-Content-Type-Options", "nosniff")
        .set("Referrer-Policy", "same-origin")
        .set("Cross-Origin-Resource-Policy", "same-origin");
    if (download.isPresent()) {
      return DownloadWriter.send(channel, head, download.get().fileName, download.get().content);
    }
    head.headers().set("Content-Length", length);
    var unusedHead = channel.write(head);
    var unusedBody =
        channel.write(
            file.isPresent()
                ? new DefaultFileRegion(file.get().toFile(), 0, length)
                : Unpooled.wrappedBuffer(bytes));
    return channel.writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT);
  }
}
