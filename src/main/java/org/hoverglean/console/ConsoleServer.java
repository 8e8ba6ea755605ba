package org.hoverglean.console;

import static org.hoverglean.Text.format;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.link.SerialPorts;
import org.hoverglean.mavlink.vehicle.LinkSearch;
import org.hoverglean.mavlink.wire.Signing;

/**
 * The server. It listens on loopback alone, since whoever reaches it with its secret can arm a
 * drone.
 */
public final class ConsoleServer implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  /**
   * The ways to a vehicle and its sensors.
   *
   * @param candidates what a search tries, given the serial ports
   * @param keys of real sensors, if whoever started the console named their file
   */
  public record LinkSources(
      Supplier<List<SerialPorts.Port>> ports,
      Function<List<SerialPorts.Port>, List<List<LinkAddress>>> candidates,
      Supplier<Signing> signing,
      Optional<Path> keys) {
    /** This computer's ports, searched as {@code --link auto} does. */
    public static LinkSources usual(Supplier<Signing> signing, Optional<Path> keys) {
      return new LinkSources(SerialPorts::list, LinkSearch::likely, signing, keys);
    }
  }

  private final RequestGuard guard = new RequestGuard();
  private final Routes routes;
  private final EventLoopGroup loop = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
  private final ExecutorService workers = Executors.newCachedThreadPool();
  final InetSocketAddress local;

  /** Serves a folder. Port 0 takes any that is free. */
  public ConsoleServer(Path folder, int port, LinkSources links) {
    Workspace workspace = new Workspace(folder);
    routes = new Routes(workspace, links);
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childHandler(
                new ChannelInitializer<SocketChannel>() {
                  @Override
                  protected void initChannel(SocketChannel channel) {
                    channel
                        .pipeline()
                        .addLast(
                            new HttpServerCodec(),
                            new HttpConnection(guard, routes, workspace::tidy, workers));
                  }
                })
            .bind(LOOPBACK, port)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      stopThreads();
      throw new FailureException(
          format("Cannot listen on port %d: %s.", port, Text.reason(bound.cause())),
          "End the console that has it, or choose another with --port.");
    }
    local = (InetSocketAddress) bound.channel().localAddress();
  }

  /** What to open. The secret follows the #, which a browser sends to no server. */
  public String address() {
    return "http://" + LOOPBACK + ":" + local.getPort() + "/#" + guard.secret;
  }

  /**
   * The flight that closing would leave unfinished, by its folder within the one that is served.
   */
  public Optional<Path> recording() {
    return routes.underWay();
  }

  private void stopThreads() {
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(2, TimeUnit.SECONDS);
    workers.shutdown();
  }

  /** Cancels any planning, and closes the record of any flight. Nothing changes aloft. */
  @Override
  public void close() {
    stopThreads();
    routes.close();
  }
}
