package org.skep.engine.swarm;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import org.jspecify.annotations.Nullable;
import org.skep.engine.swarm.wire.Block;
import org.skep.engine.swarm.wire.Frames;
import org.skep.engine.swarm.wire.Message;

/** Writes to one connection. Other messages wait while a block is going out in slices. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the connection.
final class Outbox {
  private static final int MOST_UNSENT_BYTES = 4 * 1024 * 1024;

  private final Channel channel;
  private @Nullable ByteBuf waiting;
  private boolean insideBlock;
  private boolean flushIsDue;

  Outbox(Channel channel) {
    this.channel = channel;
  }

  /** Messages that are sent in one turn of the event loop leave together. */
  void send(Message message) {
    if (!channel.isActive()) {
      return;
    }
    waiting = Frames.write(message, waiting == null ? channel.alloc().ioBuffer() : waiting);
    if (waiting.readableBytes() + channel.bytesBeforeWritable() > MOST_UNSENT_BYTES) {
      channel.close();
    } else if (!flushIsDue) {
      flushIsDue = true;
      channel.eventLoop().execute(this::flush);
    }
  }

  /** Writes some or all of a block, without flushing. */
  ChannelFuture write(Block block, int from, ByteBuf slice) {
    if (from == 0) {
      writeWaiting();
      channel.write(
          Frames.writePieceHeader(block, channel.alloc().ioBuffer(16)), channel.voidPromise());
    }
    insideBlock = from + slice.readableBytes() < block.length();
    return channel.write(slice);
  }

  void flush() {
    flushIsDue = false;
    writeWaiting();
    channel.flush();
  }

  void discard() {
    if (waiting != null) {
      waiting.release();
      waiting = null;
    }
  }

  private void writeWaiting() {
    ByteBuf messages = waiting;
    if (messages != null && !insideBlock) {
      waiting = null;
      channel.write(messages, channel.voidPromise());
    }
  }
}
