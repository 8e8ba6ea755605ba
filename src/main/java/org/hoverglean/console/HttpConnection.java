package org.hoverglean.console;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.LastHttpContent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One connection, for one request. The work runs on another thread, so that a slow call holds up no
 * other, least of all an order to return.
 */
final class HttpConnection extends SimpleChannelInboundHandler<HttpObject> {
  /** How long a client may take over its request, and over the answer. */
  private static final long PATIENCE_SECONDS = 60;

  private final RequestGuard guard;
  private final Function<Request, Response> routes;
  private final UnaryOperator<String> tidy;
  private final Executor workers;
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();
  private @Nullable HttpRequest request;
  private int limit;
  private boolean whole;

  HttpConnection(
      RequestGuard guard,
      Function<Request, Response> routes,
      UnaryOperator<String> tidy,
      Executor workers) {
    this.guard = guard;
    this.routes = routes;
    this.tidy = tidy;
    this.workers = workers;
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    closeLaterIf(context.channel(), () -> !whole);
  }

  private static void closeLaterIf(Channel channel, BooleanSupplier stuck) {
    var timer =
        channel
            .eventLoop()
            .schedule(
                () -> {
                  if (stuck.getAsBoolean()) {
                    var unused = channel.close();
                  }
                },
                PATIENCE_SECONDS,
                TimeUnit.SECONDS);
    var unused = channel.closeFuture().addListener(closed -> timer.cancel(false));
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, HttpObject part) throws IOException {
    if (whole) {
      return;
    }
    SocketChannel channel = (SocketChannel) context.channel();
    try {
      if (part.decoderResult().isFailure()) {
        throw new HttpException(
            HttpResponseStatus.BAD_REQUEST, "The request is not HTTP, or its head is too long.");
      }
      if (part instanceof HttpRequest head) {
        limit = guard.admit(head, channel.localAddress().getPort());
        request = head;
      }
      if (part instanceof HttpContent content) {
        RequestGuard.requireWithin((long) body.size() + content.content().readableBytes(), limit);
        content.content().readBytes(body, content.content().readableBytes());
      }
      if (part instanceof LastHttpContent) {
        whole = true;
        workers.execute(() -> finish(channel, answer()));
      }
    } catch (HttpException e) {
      whole = true;
      finish(channel, Response.error(e.status, Text.reason(e)));
    }
  }

  private Response answer() {
    try {
      return routes.apply(new Request(requireNonNull(request), body.toByteArray()));
    } catch (HttpException e) {
      return Response.error(e.status, Text.reason(e));
    } catch (RuntimeException e) {
      return Response.error(
          e instanceof BadInputException ? 400 : 500, tidy.apply(ErrorMessages.explain(e)));
    }
  }

  /**
   * Only our half is closed, since a reset could destroy a refusal before the client has read it.
   */
  private static void finish(SocketChannel channel, Response response) {
    try {
      ChannelFuture sending = response.send(channel);
      closeLaterIf(channel, () -> true);
      var unused =
          sending.addListener(
              sent -> {
                var unusedClosing = channel.shutdownOutput();
              });
    } catch (RejectedExecutionException e) {
      // The console is ending, and has closed the connection.
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    LoggerFactory.getLogger(HttpConnection.class).debug("A connection broke", cause);
    var unused = context.close();
  }
}
