package org.skep.edge.relay;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.SocketChannel;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.RejectedExecutionException;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.channel.AbstractChannel;
import org.apache.sshd.common.channel.ChannelAsyncOutputStream;
import org.apache.sshd.common.util.buffer.ByteArrayBuffer;
import org.apache.sshd.common.util.threads.ThreadUtils;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Allowance;

/**
 * Joins a TCP socket to an SSH channel. SSHD's own forwarding knows no rates, and takes a
 * half-closed socket for a closed one. The socket is read only after the last read was forwarded,
 * and the channel's window opens only as the socket takes bytes.
 *
 * <p>The state belongs to the socket's event loop; the methods may be called from any thread.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A socket's failures arrive as events.
final class ForwardedConnection {
  /** A call into SSHD. If it fails, this connection is reset. */
  interface Step {
    void run() throws IOException;
  }

  private static final int READ_BYTES = 32 * 1024;

  private final SocketChannel socket;
  private final AbstractChannel channel;
  private final Step sendEof;
  private final ChannelAsyncOutputStream toChannel;
  private final ThrottledPipe outward;
  private final ThrottledPipe inward;
  private boolean outputEnded;

  /**
   * @param socket already configured by {@link #prepare}
   * @param allowance its uplink is what is written to the socket
   */
  ForwardedConnection(
      SocketChannel socket, AbstractChannel channel, Step sendEof, Allowance allowance) {
    this.socket = socket;
    this.channel = channel;
    this.sendEof = sendEof;
    toChannel = new ChannelAsyncOutputStream(channel, SshConstants.SSH_MSG_CHANNEL_DATA);
    outward =
        new ThrottledPipe(
            socket.eventLoop(), allowance.uplink(), new SocketSink(), this::reopenWindow);
    inward =
        new ThrottledPipe(
            socket.eventLoop(), allowance.downlink(), new ChannelSink(), n -> readOn());
  }

  static void prepare(SocketChannel socket) {
    socket
        .config()
        .setAllowHalfClosure(true)
        .setKeepAlive(true)
        .setTcpNoDelay(true)
        .setAutoRead(false)
        .setRecvByteBufAllocator(new FixedRecvByteBufAllocator(READ_BYTES));
  }

  /** A channel has its connection once the other end has confirmed it. */
  static ForwardedConnection confirmed(@Nullable ForwardedConnection connection)
      throws IOException {
    if (connection == null) {
      throw new IOException("the channel was used before it was confirmed");
    }
    return connection;
  }

  /**
   * Resets the connection, so that its other end does not mistake a partial stream for a whole one.
   */
  static void reset(SocketChannel socket) {
    onLoop(
        socket,
        () -> {
          if (socket.isOpen()) {
            socket.config().setSoLinger(0);
            socket.close();
          }
        });
  }

  /** To be called once both ends know that the channel is open. */
  void start() {
    channel.addCloseFutureListener(closed -> channelClosed());
    onLoop(
        socket,
        () -> {
          socket.pipeline().addLast(new SocketEvents());
          socket.closeFuture().addListener(closed -> socketClosed());
          readOn();
        });
  }

  void received(byte[] data, int offset, long length) {
    byte[] bytes = Arrays.copyOfRange(data, offset, offset + Math.toIntExact(length));
    onLoop(socket, () -> outward.offer(bytes));
  }

  void receivedEof() {
    onLoop(socket, outward::end);
  }

  void windowExpanded() throws IOException {
    toChannel.onWindowExpanded();
  }

  private void channelClosed() {
    if (!channel.isEofSignalled() && !channel.getSession().isOpen()) {
      reset(socket);
      return;
    }
    onLoop(
        socket,
        () -> {
          inward.abandon();
          outward.end();
          closeIfDone();
        });
  }

  private void socketClosed() {
    inward.abandon();
    outward.abandon();
    channel.close(false);
  }

  private void readOn() {
    if (inward.isEmpty() && !socket.isInputShutdown()) {
      socket.read();
    }
  }

  private void reopenWindow(int bytes) {
    if (channel.isOpen()) {
      attempt(() -> channel.getLocalWindow().release(bytes));
    }
  }

  private void closeIfDone() {
    if (outputEnded && inward.isOver()) {
      socket.close();
    }
  }

  private void attempt(Step step) {
    try {
      // SSHD would otherwise block this thread for the length of a key exchange.
      ThreadUtils.runAsInternal(
          () -> {
            step.run();
            return true;
          });
    } catch (Exception e) {
      failed();
    }
  }

  /** A channel that is closing may have left bytes that the socket is still owed. */
  private void failed() {
    if (channel.isOpen()) {
      reset(socket);
    }
  }

  private static void onLoop(SocketChannel socket, Runnable task) {
    try {
      socket.eventLoop().execute(task);
    } catch (RejectedExecutionException stopped) {
      // A loop closes its sockets as it stops, so nothing is left to do.
    }
  }

  private final class SocketSink implements ThrottledPipe.Sink {
    @Override
    public void write(byte[] bytes, Runnable written) {
      socket
          .writeAndFlush(Unpooled.wrappedBuffer(bytes))
          .addListener(
              write -> {
                if (write.isSuccess()) {
                  written.run();
                } else {
                  reset(socket);
                }
              });
    }

    @Override
    public void end() {
      socket
          .shutdownOutput()
          .addListener(
              done -> {
                outputEnded = true;
                closeIfDone();
              });
    }
  }

  private final class ChannelSink implements ThrottledPipe.Sink {
    @Override
    public void write(byte[] bytes, Runnable written) {
      attempt(
          () ->
              toChannel
                  .writeBuffer(new ByteArrayBuffer(bytes))
                  .addListener(
                      write ->
                          onLoop(
                              socket,
                              write.isWritten() ? written : ForwardedConnection.this::failed)));
    }

    @Override
    public void end() {
      attempt(sendEof);
      closeIfDone();
    }
  }

  private final class SocketEvents extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      ByteBuf bytes = (ByteBuf) message;
      inward.offer(ByteBufUtil.getBytes(bytes));
      bytes.release();
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
      readOn();
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
      if (event instanceof ChannelInputShutdownEvent) {
        inward.end();
      }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      reset(socket);
    }
  }
}
