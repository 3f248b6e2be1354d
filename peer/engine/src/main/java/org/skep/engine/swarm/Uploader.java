package org.skep.engine.swarm;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.ChannelFuture;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.skep.engine.limit.Throttle;
import org.skep.engine.swarm.wire.Block;

/**
 * Serves one peer's requests: it reads a batch of adjoining blocks off the event loop, sends it as
 * the uplink allows, and reads the next only when the socket has taken the last.
 */
final class Uploader {
  static final int QUEUE_LENGTH = 1000;

  private static final int MOST_PIECES_TALLIED = 4096;

  private final Connection connection;
  private final Swarm swarm;
  private final Throttle throttle;
  private final Set<Block> queue = new LinkedHashSet<>();
  private final Map<Integer, Integer> sentOfPiece = new HashMap<>();

  /** The batch's blocks that are not all sent, and how much of the first is. */
  private final Deque<Block> batch = new ArrayDeque<>();

  private int sentOfFirst;
  private boolean busy;

  Uploader(Connection connection, Swarm swarm) {
    this.connection = connection;
    this.swarm = swarm;
    this.throttle = connection.allowance().uplink();
  }

  void request(Block block) {
    if (!swarm.picker().has(block.piece()) || queue.size() >= 4 * QUEUE_LENGTH) {
      connection.close("it asks for too much, or for a piece that was never offered");
    } else {
      queue.add(block);
    }
  }

  void cancel(Block block) {
    queue.remove(block);
  }

  void serve() {
    if (busy || queue.isEmpty() || !connection.isOpen()) {
      return;
    }
    busy = true;
    long start = offsetOf(queue.iterator().next());
    int bytes = takeBatch(start, Math.min(swarm.threads().beginBatch(), 2 * throttle.quantum()));
    ByteBuf data = ByteBufAllocator.DEFAULT.directBuffer(bytes, bytes).writerIndex(bytes);
    swarm.threads().disk().execute(() -> read(start, data));
  }

  private int takeBatch(long start, int most) {
    int bytes = 0;
    for (Iterator<Block> blocks = queue.iterator(); blocks.hasNext(); ) {
      Block block = blocks.next();
      if (bytes > 0 && (offsetOf(block) != start + bytes || bytes + block.length() > most)) {
        break;
      }
      blocks.remove();
      batch.add(block);
      bytes += block.length();
    }
    return bytes;
  }

  /** The one method that runs on a disk thread. */
  private void read(long start, ByteBuf data) {
    try {
      swarm.store().read(start, data.nioBuffer());
      swarm.post(() -> pace(data));
    } catch (IOException e) {
      swarm.post(
          () -> {
            swarm.storeFailed(e);
            connection.close("its block cannot be read");
            pace(data);
          });
    }
  }

  private void pace(ByteBuf data) {
    if (!data.isReadable() || !connection.isOpen()) {
      data.release();
      swarm.threads().endBatch();
      busy = false;
      serve();
      return;
    }
    int bytes = Math.min(data.readableBytes(), throttle.quantum());
    swarm.after(throttle.reserve(bytes), () -> send(data, bytes));
  }

  private void send(ByteBuf data, int bytes) {
    int left = bytes;
    ChannelFuture written;
    do {
      Block block = batch.element();
      int length = Math.min(left, block.length() - sentOfFirst);
      written = connection.outbox().write(block, sentOfFirst, data.readRetainedSlice(length));
      written.addListener(result -> count(block.piece(), result.isSuccess() ? length : 0));
      left -= length;
      sentOfFirst = (sentOfFirst + length) % block.length();
      if (sentOfFirst == 0) {
        batch.remove();
      }
    } while (left > 0);
    written.addListener(result -> swarm.post(() -> pace(data)));
    connection.outbox().flush();
  }

  private void count(int piece, int bytes) {
    connection.neighbour().countSent(bytes);
    swarm.countSent(bytes);
    if (sentOfPiece.size() >= MOST_PIECES_TALLIED) {
      sentOfPiece.clear();
    }
    if (sentOfPiece.merge(piece, bytes, Integer::sum) >= swarm.store().pieceLength(piece)) {
      sentOfPiece.remove(piece);
      swarm.listener().pieceSent(connection.neighbour(), piece);
    }
    throttle.count(bytes);
  }

  private long offsetOf(Block block) {
    return swarm.store().pieceOffset(block.piece()) + block.offset();
  }
}
