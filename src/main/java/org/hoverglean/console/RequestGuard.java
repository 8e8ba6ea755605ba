package org.hoverglean.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hoverglean.Text.format;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Judges a request by its head alone, before any of its body is kept. */
final class RequestGuard {
  static final String SECRET_HEADER = "X-Hoverglean-Secret";
  static final String IMPORT = "/api/import";

  /** A mission of 1 MB may triple when it is encoded. */
  private static final int MAX_FORM_MEGABYTES = 4;

  /** An SRTM1 tile has 25 MB. */
  private static final int MAX_FILE_MEGABYTES = 32;

  /**
   * Pictures, frames and downloads cannot send a header. Their path holds half of the secret, so
   * that the address of a report, which may be printed or passed on, cannot arm anything.
   */
  private static final Pattern SECRET_IN_PATH =
      Pattern.compile("/(?:files|tiles|exports)/([^/]*)/.*");

  final String secret;

  RequestGuard() {
    byte[] random = new byte[32];
    new SecureRandom().nextBytes(random);
    secret = HexFormat.of().formatHex(random);
  }

  /**
   * Throws a {@link HttpException}, or returns the longest body that the request may have, in
   * bytes.
   */
  int admit(HttpRequest request, int port) {
    String suffix = port == 80 ? "" : ":" + port;
    List<String> host = request.headers().getAll(HttpHeaderNames.HOST);
    // A foreign name that resolves to this computer would make its pages ours.
    if (host.size() != 1
        || Stream.of("127.0.0.1", "localhost")
            .noneMatch(name -> host.get(0).equalsIgnoreCase(name + suffix))) {
      throw forbidden(
          "The console answers only to 127.0.0.1" + suffix + " and localhost" + suffix + ".");
    }
    if (!request.headers().getAll(HttpHeaderNames.ORIGIN).stream()
        .allMatch(("http://" + host.get(0))::equalsIgnoreCase)) {
      throw forbidden("The console takes no request from another site.");
    }
    boolean post = request.method().equals(HttpMethod.POST);
    if (!post && !request.method().equals(HttpMethod.GET)) {
      throw new HttpException(HttpResponseStatus.METHOD_NOT_ALLOWED, "Use GET or POST.");
    }
    String path = new QueryStringDecoder(request.uri()).rawPath();
    Matcher inPath = SECRET_IN_PATH.matcher(path);
    if (post || !StaticAssets.isPublic(path)) {
      boolean picture = !post && inPath.matches();
      String given = picture ? inPath.group(1) : request.headers().get(SECRET_HEADER, "");
      String needed = picture ? secret.substring(0, secret.length() / 2) : secret;
      if (!MessageDigest.isEqual(given.getBytes(UTF_8), needed.getBytes(UTF_8))) {
        throw forbidden("Open the whole address that hoverglean console printed when it started.");
      }
    }
    int limit = (!post ? 0 : path.equals(IMPORT) ? MAX_FILE_MEGABYTES : MAX_FORM_MEGABYTES) << 20;
    requireWithin(HttpUtil.getContentLength(request, 0L), limit);
    return limit;
  }

  static void requireWithin(long bytes, int limit) {
    if (bytes > limit) {
      throw new HttpException(
          HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE,
          format(
              "That is larger than the limit of %d MB. Check that it is the right file.",
              limit >> 20));
    }
  }

  private static HttpException forbidden(String message) {
    return new HttpException(HttpResponseStatus.FORBIDDEN, message);
  }
}
