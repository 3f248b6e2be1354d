package org.skep.edge.relay;

import io.netty.channel.socket.SocketChannel;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.sshd.client.channel.AbstractClientChannel;
import org.apache.sshd.client.future.DefaultOpenFuture;
import org.apache.sshd.client.future.OpenFuture;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.util.buffer.Buffer;
import org.apache.sshd.core.CoreModuleProperties;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Allowance;

/** The relay's end of a channel: it carries one connection to the public port (RFC 4254, 7.2). */
final class VisitorChannel extends AbstractClientChannel {
  private static final Duration TIMEOUT = Duration.ofSeconds(20);

  private final SocketChannel socket;
  private final String boundName;
  private final Allowance allowance;
  private volatile @Nullable ForwardedConnection connection;

  /**
   * @param boundName the address as the client asked for it, by which OpenSSH finds its forwarding
   */
  VisitorChannel(SocketChannel socket, String boundName, Allowance allowance, long window) {
    super(Ssh.FORWARDED_CHANNEL);
    this.socket = socket;
    this.boundName = boundName;
    this.allowance = allowance;
    CoreModuleProperties.WINDOW_SIZE.set(this, window);
  }

  @Override
  public synchronized OpenFuture open() throws IOException {
    OpenFuture opening = new DefaultOpenFuture(socket, futureLock);
    openFuture = opening;
    Future<?> deadline =
        socket
            .eventLoop()
            .schedule(
                () -> ForwardedConnection.reset(socket), TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    opening.addListener(
        outcome -> {
          deadline.cancel(false);
          if (!outcome.isOpened()) {
            ForwardedConnection.reset(socket);
          }
        });
    addCloseFutureListener(
        closed -> {
          if (connection == null) {
            ForwardedConnection.reset(socket);
          }
        });
    Buffer request = getSession().createBuffer(SshConstants.SSH_MSG_CHANNEL_OPEN);
    request.putString(getChannelType());
    request.putUInt(getChannelId());
    request.putUInt(getLocalWindow().getSize());
    request.putUInt(getLocalWindow().getPacketSize());
    request.putString(boundName);
    request.putUInt(socket.localAddress().getPort());
    request.putString(socket.remoteAddress().getAddress().getHostAddress());
    request.putUInt(socket.remoteAddress().getPort());
    writePacket(request);
    return opening;
  }

  @Override
  protected void doOpen() {
    if (connection == null) {
      ForwardedConnection opened = new ForwardedConnection(socket, this, this::sendEof, allowance);
      connection = opened;
      opened.start();
    }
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
}
