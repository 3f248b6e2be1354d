package org.skep.engine.swarm;

import static java.util.Objects.requireNonNull;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.skep.engine.swarm.wire.MessageDecoder;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Port;

/**
 * A process's one listening socket. It hands each caller to the swarm whose info hash the caller
 * names, and makes the swarms' own calls from the same address.
 */
public final class PeerPort implements AutoCloseable {
  private static final int CONNECT_MILLIS = 10_000;
  private static final int SECONDS_TO_NAME_CONTENT = 15;
  private static final int MOST_UNROUTED = 1024;
  private static final AdaptiveRecvByteBufAllocator READS =
      new AdaptiveRecvByteBufAllocator(256, 2048, 256 * 1024);

  private final IoThreads threads;
  private final EventLoop loop;
  private final Channel listener;
  private final InetSocketAddress address;
  private final Map<InfoHash, Swarm> swarms = new ConcurrentHashMap<>();
  private volatile UnaryOperator<InetSocketAddress> origins = UnaryOperator.identity();

  // The listener's loop alone uses this.
  private int unrouted;

  /** Port 0 takes any free one. */
  public PeerPort(IoThreads threads, InetSocketAddress listen) throws IOException {
    this.threads = threads;
    this.loop = threads.nextLoop();
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .option(ChannelOption.SO_REUSEADDR, true)
            .childHandler(initializer(channel -> channel.pipeline().addLast(new Router())))
            .bind(listen)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw bound.cause() instanceof IOException e ? e : new IOException(bound.cause());
    }
    this.listener = bound.channel();
    this.address =
        new InetSocketAddress(
            listen.getAddress(), ((InetSocketAddress) listener.localAddress()).getPort());
  }

  public InetSocketAddress address() {
    return address;
  }

  /** For a port behind a relay: gives the real source of a connection that the relay forwarded. */
  public void setOrigins(UnaryOperator<InetSocketAddress> origins) {
    this.origins = origins;
  }

  /** The port is free once this returns. */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Only the last step is waited for.
  public void close() {
    CountDownLatch released = new CountDownLatch(1);
    // The selector holds on to a closed socket until its next turn.
    listener
        .close()
        .addListener(closed -> loop.schedule(released::countDown, 1, TimeUnit.MILLISECONDS));
    try {
      released.await(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  IoThreads threads() {
    return threads;
  }

  void attach(InfoHash content, Swarm swarm) {
    if (swarms.putIfAbsent(content, swarm) != null) {
      throw new IllegalStateException(content + " is open on this port already");
    }
  }

  void detach(InfoHash content, Swarm swarm) {
    swarms.remove(content, swarm);
  }

  /** A call that fails closes its channel, as any other end of a connection does. */
  @SuppressWarnings("FutureReturnValueIgnored") // The handler hears of the outcome.
  void call(EventLoop from, Endpoint endpoint, Consumer<Channel> opened) {
    InetAddress own = address.getAddress();
    new Bootstrap()
        .group(from)
        .channel(NioSocketChannel.class)
        .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MILLIS)
        .handler(initializer(opened))
        .localAddress(own.isAnyLocalAddress() ? null : new InetSocketAddress(own, 0))
        .connect(
            new InetSocketAddress(
                endpoint.address().parsed().toInetAddress(), endpoint.port().value()));
  }

  private static ChannelInitializer<Channel> initializer(Consumer<Channel> opened) {
    return new ChannelInitializer<>() {
      @Override
      protected void initChannel(Channel channel) {
        channel.config().setRecvByteBufAllocator(READS);
        opened.accept(channel);
      }
    };
  }

  /** Reads as far as the info hash, and then moves the connection to its swarm's event loop. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing follows a refusal.
  private final class Router extends SimpleChannelInboundHandler<ByteBuf> {
    private final ByteBuf received = Unpooled.buffer(0);
    private @Nullable Future<?> timeout;
    private boolean routed;

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
      timeout =
          loop.schedule(() -> context.channel().close(), SECONDS_TO_NAME_CONTENT, TimeUnit.SECONDS);
      if (++unrouted > MOST_UNROUTED) {
        context.close();
      }
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
      unrouted--;
      requireNonNull(timeout).cancel(false);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
      received.writeBytes(bytes);
      if (!routed) {
        MessageDecoder.peekInfoHash(received)
            .ifPresent(content -> route(context.channel(), content));
      }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      context.close();
    }

    private void route(Channel channel, InfoHash content) {
      routed = true;
      Swarm swarm = swarms.get(content);
      if (swarm == null) {
        channel.close();
        return;
      }
      InetSocketAddress from = origins.apply((InetSocketAddress) channel.remoteAddress());
      Endpoint remote = new Endpoint(IpAddress.of(from.getAddress()), new Port(from.getPort()));
      channel.config().setAutoRead(false);
      channel
          .deregister()
          .addListener(
              left -> {
                if (channel.pipeline().context(this) != null) {
                  channel.pipeline().remove(this);
                  swarm.adopt(channel, remote, received);
                }
              });
    }
  }
}
