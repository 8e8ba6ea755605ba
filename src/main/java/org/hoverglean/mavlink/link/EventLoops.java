package org.hoverglean.mavlink.link;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.TimeUnit;
import org.hoverglean.FailureException;
import org.hoverglean.Text;

/** The one Netty thread that each network transport runs on. */
final class EventLoops {
  private EventLoops() {}

  static EventLoopGroup start() {
    return new MultiThreadIoEventLoopGroup(
        1, new DefaultThreadFactory("link", /* daemon= */ true), NioIoHandler.newFactory());
  }

  /** Sends what is queued and closes every channel, without Netty's two quiet seconds. */
  static void stop(EventLoopGroup loop) {
    loop.submit(() -> {}).awaitUninterruptibly(1, TimeUnit.SECONDS);
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(2, TimeUnit.SECONDS);
  }

  /** The channel of a finished bind, or the reason why there is none. */
  static Channel bound(ChannelFuture bind, LinkAddress address, EventLoopGroup loop) {
    if (!bind.isSuccess()) {
      stop(loop);
      throw new FailureException(
          "Cannot open " + address + ": " + Text.reason(bind.cause()) + ".",
          "Close the program that has the port, or choose another.",
          bind.cause());
    }
    return bind.channel();
  }
}
