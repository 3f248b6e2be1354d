package org.skep.edge.http;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.skep.vocabulary.Port;

/** Listens on one port, and serves each call on a thread of its own. */
public final class HttpServer implements AutoCloseable {
  private static final int MOST_CALLS = 2048;
  private static final int CHUNK_BYTES = 64 << 10;

  private final EventLoopGroup loop =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("http", true), NioIoHandler.newFactory());
  private final Workers workers;
  private final CompletableFuture<Routes> routes = new CompletableFuture<>();

  private final Optional<SSLContext> tls;

  public HttpServer(Optional<SSLContext> tls) {
    this(tls, MOST_CALLS);
  }

  HttpServer(Optional<SSLContext> tls, int mostCalls) {
    this.tls = tls;
    this.workers = new Workers(mostCalls);
  }

  /** Answers a call, or throws an {@link HttpFailure}. */
  public interface Routes {
    void serve(Call call) throws IOException, InterruptedException;
  }

  /** Takes the port. Calls wait until {@link #open}, since the routes need to know the port. */
  public Port bind(InetSocketAddress address) throws BindException {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .option(ChannelOption.SO_REUSEADDR, true)
            .childOption(ChannelOption.AUTO_READ, false)
            .childHandler(new Initializer())
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw new BindException(bound.cause().getMessage());
    }
    return new Port(((InetSocketAddress) bound.channel().localAddress()).getPort());
  }

  public void open(Routes ready) {
    routes.complete(ready);
  }

  @Override
  public void close() {
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    workers.shutdown();
  }

  private final class Initializer extends ChannelInitializer<SocketChannel> {
    @Override
    protected void initChannel(SocketChannel channel) {
      if (tls.isPresent()) {
        SSLEngine engine = tls.get().createSSLEngine();
        engine.setUseClientMode(false);
        channel.pipeline().addLast(new SslHandler(engine));
      }
      channel
          .pipeline()
          .addLast(
              new HttpServerCodec(new HttpDecoderConfig().setMaxChunkSize(CHUNK_BYTES)),
              new CallHandler(channel, call -> routes.join().serve(call), workers));
    }
  }
}
