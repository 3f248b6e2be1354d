package org.skep.engine.swarm;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.timeout.IdleStateHandler;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Port;

/** A swarm's listening socket, and its calls, which leave from the same address. */
final class Sockets {
  private static final int CONNECT_MILLIS = 10_000;
  private static final int SECONDS_UNTIL_SILENT = 240;
  private static final int SECONDS_UNTIL_KEEP_ALIVE = 45;
  private static final AdaptiveRecvByteBufAllocator READS =
      new AdaptiveRecvByteBufAllocator(256, 2048, 256 * 1024);

  private final EventLoop loop;
  private final InetAddress address;
  private final Channel listener;
  private final int port;

  /** Binds, but accepts nobody before {@link #accept}. */
  Sockets(EventLoop loop, InetSocketAddress listen, BiConsumer<Channel, Endpoint> accepted)
      throws IOException {
    this.loop = loop;
    this.address = listen.getAddress();
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .option(ChannelOption.SO_REUSEADDR, true)
            .option(ChannelOption.AUTO_READ, false)
            .childHandler(initializer(channel -> accepted.accept(channel, remoteOf(channel))))
            .bind(listen)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw bound.cause() instanceof IOException e ? e : new IOException(bound.cause());
    }
    this.listener = bound.channel();
    this.port = ((InetSocketAddress) listener.localAddress()).getPort();
  }

  int port() {
    return port;
  }

  void accept() {
    listener.config().setAutoRead(true);
  }

  /** A call that fails closes its channel, as any other end of a connection does. */
  @SuppressWarnings("FutureReturnValueIgnored") // The handler hears of the outcome.
  void call(Endpoint endpoint, Consumer<Channel> opened) {
    new Bootstrap()
        .group(loop)
        .channel(NioSocketChannel.class)
        .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MILLIS)
        .handler(initializer(opened))
        .localAddress(address.isAnyLocalAddress() ? null : new InetSocketAddress(address, 0))
        .connect(
            new InetSocketAddress(
                endpoint.address().parsed().toInetAddress(), endpoint.port().value()));
  }

  /** The port is free once this returns. */
  @SuppressWarnings("FutureReturnValueIgnored") // Only the last step is waited for.
  void close() {
    CompletableFuture<Void> released = new CompletableFuture<>();
    // The selector holds on to a closed socket until its next turn.
    listener
        .close()
        .addListener(
            closed -> loop.schedule(() -> released.complete(null), 1, TimeUnit.MILLISECONDS));
    released.completeOnTimeout(null, 5, TimeUnit.SECONDS).join();
  }

  private static Endpoint remoteOf(Channel channel) {
    InetSocketAddress remote = (InetSocketAddress) channel.remoteAddress();
    return new Endpoint(IpAddress.of(remote.getAddress()), new Port(remote.getPort()));
  }

  private static ChannelInitializer<Channel> initializer(Consumer<Channel> opened) {
    return new ChannelInitializer<>() {
      @Override
      protected void initChannel(Channel channel) {
        channel.config().setRecvByteBufAllocator(READS);
        channel
            .pipeline()
            .addLast(new IdleStateHandler(SECONDS_UNTIL_SILENT, SECONDS_UNTIL_KEEP_ALIVE, 0));
        opened.accept(channel);
      }
    };
  }
}
