package org.hoverglean.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.LastHttpContent;
import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.util.concurrent.TimeUnit;
import org.hoverglean.formats.TextFiles;
import org.slf4j.LoggerFactory;

/** Sends text in chunks. Each waits for the one before it, so a slow reader costs no memory. */
final class DownloadWriter extends Writer {
  /** A browser may stop reading while it asks where to save. */
  private static final long PATIENCE_MINUTES = 10;

  private final Channel channel;

  private DownloadWriter(Channel channel) {
    this.channel = channel;
  }

  /** After a failure the last chunk is missing, so the browser does not take the file for whole. */
  static ChannelFuture send(
      Channel channel, HttpResponse head, String fileName, TextFiles.Content content) {
    head.headers()
        .set("Transfer-Encoding", "chunked")
        .set(
            "Content-Disposition",
            "attachment; filename*=UTF-8''"
                + URLEncoder.encode(fileName, UTF_8).replace("+", "%20"));
    var unused = channel.writeAndFlush(head);
    try {
      content.writeTo(new DownloadWriter(channel));
      return channel.writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT);
    } catch (IOException | RuntimeException e) {
      LoggerFactory.getLogger(DownloadWriter.class).debug("A download broke off", e);
      return channel.close();
    }
  }

  /** Each call must end on a whole character. */
  @Override
  public void write(char[] text, int from, int length) throws IOException {
    ChannelFuture sent =
        channel.writeAndFlush(
            new DefaultHttpContent(
                Unpooled.wrappedBuffer(new String(text, from, length).getBytes(UTF_8))));
    if (!sent.awaitUninterruptibly(PATIENCE_MINUTES, TimeUnit.MINUTES) || !sent.isSuccess()) {
      throw new IOException("the browser stopped the download", sent.cause());
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
