package org.skep.edge.relay;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import org.apache.sshd.client.future.DefaultOpenFuture;
import org.apache.sshd.client.future.OpenFuture;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.channel.exception.SshChannelOpenException;
import org.apache.sshd.common.util.buffer.Buffer;
import org.apache.sshd.server.channel.AbstractServerChannel;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Allowance;
import org.skep.vocabulary.IpAddress;

/** The peer's end of a channel: it carries one visitor on to the local port. */
final class LocalChannel extends AbstractServerChannel {
  private final EventLoopGroup loops;
  private final InetSocketAddress target;
  private final Visitors visitors;
  private volatile @Nullable ForwardedConnection connection;

  LocalChannel(EventLoopGroup loops, InetSocketAddress target, Visitors visitors) {
    super(null);
    this.loops = loops;
    this.target = target;
    this.visitors = visitors;
  }

  @Override
  protected OpenFuture doInit(Buffer request) {
    OpenFuture opening = new DefaultOpenFuture(this, futureLock);
    connect(opening, originIn(request));
    return opening;
  }

  @Override
  protected void doWriteData(byte[] data, int offset, long length) throws IOException {
    ForwardedConnection.confirmed(connection).received(data, offset, length);
  }

  @Override
  protected void doWriteExtendedData(byte[] data, int offset, long length) throws IOException {
    throw new IOException("a forwarded connection has no extended data");
  }

  @Override
  public void handleEof() throws IOException {
    super.handleEof();
    ForwardedConnection.confirmed(connection).receivedEof();
  }

  @Override
  public void handleWindowAdjust(Buffer buffer) throws IOException {
    super.handleWindowAdjust(buffer);
    ForwardedConnection.confirmed(connection).windowExpanded();
  }

  /** RFC 4254, 7.2: the address and port that were called come first, and then the visitor's. */
  private static InetSocketAddress originIn(Buffer request) {
    request.getString();
    request.getUInt();
    return new InetSocketAddress(
        new IpAddress(request.getString()).parsed().toInetAddress(), request.getInt());
  }

  private void connect(OpenFuture opening, InetSocketAddress origin) {
    ChannelFuture connecting =
        new Bootstrap()
            .group(loops)
            .channel(NioSocketChannel.class)
            .handler(
                new ChannelInitializer<SocketChannel>() {
                  @Override
                  protected void initChannel(SocketChannel socket) {
                    ForwardedConnection.prepare(socket);
                  }
                })
            .connect(target);
    connecting.addListener(
        outcome -> {
          if (outcome.isSuccess()) {
            SocketChannel socket = (SocketChannel) connecting.channel();
            ForwardedConnection opened =
                new ForwardedConnection(socket, this, this::sendEof, Allowance.unlimited());
            connection = opened;
            visitors.add(socket, origin);
            // This sends the confirmation, which no data may overtake.
            signalChannelOpenSuccess();
            opening.setOpened();
            opened.start();
          } else {
            opening.setException(
                new SshChannelOpenException(
                    getChannelId(), SshConstants.SSH_OPEN_CONNECT_FAILED, "nothing listens"));
            close(true);
          }
        });
  }
}
