package org.skep.edge.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.sshd.common.session.ConnectionService;
import org.apache.sshd.common.session.Session;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Allowance;
import org.skep.engine.limit.Slot;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Secret;

/** One reservation's public port, and the tunnel through which its visitors reach the peer. */
public final class RelayInstance implements AutoCloseable {

  private record Forwarding(ConnectionService connection, String boundName) {
    Session session() {
      return connection.getSession();
    }
  }

  private final RelayServer server;
  private final Secret credential;
  private final Allowance allowance;
  private final Set<SocketChannel> visitors = ConcurrentHashMap.newKeySet();
  private final Channel listener;
  private final Port port;

  // Written under this.
  private volatile @Nullable Forwarding forwarding;
  private volatile boolean closed;

  RelayInstance(
      RelayServer server,
      EventLoopGroup loops,
      InetSocketAddress address,
      Secret credential,
      Allowance allowance)
      throws IOException {
    this.server = server;
    this.credential = credential;
    this.allowance = allowance;
    ChannelFuture binding =
        new ServerBootstrap()
            .group(loops)
            .channel(NioServerSocketChannel.class)
            .option(ChannelOption.SO_REUSEADDR, true)
            .childHandler(
                new ChannelInitializer<SocketChannel>() {
                  @Override
                  protected void initChannel(SocketChannel socket) {
                    ForwardedConnection.prepare(socket);
                    admit(socket);
                  }
                })
            .bind(address)
            .awaitUninterruptibly();
    if (!binding.isSuccess()) {
      throw binding.cause() instanceof IOException cause ? cause : new IOException(binding.cause());
    }
    listener = binding.channel();
    port = new Port(((InetSocketAddress) listener.localAddress()).getPort());
  }

  /** The public port. */
  public Port port() {
    return port;
  }

  public Secret credential() {
    return credential;
  }

  /** The link for the peer, which reaches this edge at the given name or address. */
  public Secret link(String host) {
    return new RelayLink(credential, host, server.port(), server.fingerprint()).toSecret();
  }

  public boolean isConnected() {
    Forwarding current = forwarding;
    return current != null && current.session().isOpen();
  }

  /** Frees the port, and cuts the tunnel and every connection through it. */
  @Override
  public void close() {
    Forwarding last;
    synchronized (this) {
      closed = true;
      last = forwarding;
      forwarding = null;
    }
    server.forget(this);
    if (listener.isOpen()) {
      // A traffic limit may end the reservation on an event loop, which must not wait for itself.
      ChannelFuture closing = listener.close();
      if (!server.isOwnThread()) {
        closing.awaitUninterruptibly();
      }
    }
    visitors.forEach(ForwardedConnection::reset);
    if (last != null) {
      last.session().close(true);
    }
  }

  boolean accepts(String user) {
    return MessageDigest.isEqual(credential.value().getBytes(UTF_8), user.getBytes(UTF_8))
        && !allowance.isClosed();
  }

  /**
   * Makes this connection the tunnel. It displaces the one before, which may have died behind its
   * NAT unnoticed.
   *
   * @return false if it is the tunnel already, or the reservation has ended
   */
  boolean attach(ConnectionService connection, String boundName) {
    Forwarding before;
    synchronized (this) {
      before = forwarding;
      if (closed || (before != null && before.connection().equals(connection))) {
        return false;
      }
      forwarding = new Forwarding(connection, boundName);
    }
    if (before != null) {
      before.session().close(true);
    }
    return true;
  }

  private void admit(SocketChannel socket) {
    // The socket is listed before the tunnel is read, so that a concurrent close() cannot miss it.
    visitors.add(socket);
    socket.closeFuture().addListener(done -> visitors.remove(socket));
    Forwarding tunnel = forwarding;
    if (tunnel == null || !tunnel.session().isOpen()) {
      ForwardedConnection.reset(socket);
      return;
    }
    allowance
        .connect(Slot.ORDINARY, () -> ForwardedConnection.reset(socket))
        .ifPresentOrElse(
            slot -> forward(socket, slot, tunnel), () -> ForwardedConnection.reset(socket));
  }

  private void forward(SocketChannel socket, Slot slot, Forwarding tunnel) {
    socket.closeFuture().addListener(done -> slot.close());
    VisitorChannel channel =
        new VisitorChannel(socket, tunnel.boundName(), allowance, server.windowFor(socket));
    try {
      tunnel.connection().registerChannel(channel);
      channel.open();
    } catch (IOException | RuntimeException tunnelClosed) {
      channel.close(true);
      ForwardedConnection.reset(socket);
    }
  }
}
