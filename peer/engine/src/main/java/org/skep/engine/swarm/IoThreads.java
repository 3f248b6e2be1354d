package org.skep.engine.swarm;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.skep.engine.swarm.wire.Block;

/** The threads that all swarms of a process share: event loops, and others for the disk. */
public final class IoThreads implements AutoCloseable {
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final int SEND_BUFFER_BYTES = 48 * 1024 * 1024;
  private static final int LARGEST_BATCH_BYTES = 512 * 1024;
  private static final int DISK_THREADS = Math.max(4, Math.min(CORES, 16));
  private static final int IDLE_SECONDS = 10;
  private static final int CLOSING_SECONDS = 5;

  private final EventLoopGroup loops =
      new MultiThreadIoEventLoopGroup(
          Math.min(CORES, 8), new DefaultThreadFactory("swarm", true), NioIoHandler.newFactory());
  private final ThreadPoolExecutor disk =
      new ThreadPoolExecutor(
          DISK_THREADS,
          DISK_THREADS,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          new DefaultThreadFactory("swarm-disk", true));
  private final AtomicInteger batches = new AtomicInteger();

  public IoThreads() {
    disk.allowCoreThreadTimeOut(true);
    // Netty starts a loop at its first task. Starting all now keeps the count of threads steady.
    loops.forEach(loop -> loop.execute(() -> {}));
  }

  /** Close the swarms first. */
  @Override
  public void close() {
    disk.shutdown();
    try {
      disk.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    loops.shutdownGracefully(0, CLOSING_SECONDS, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  EventLoop nextLoop() {
    return loops.next();
  }

  Executor disk() {
    return disk;
  }

  /** How much a connection may read ahead. It shrinks as more do, which bounds their memory. */
  int beginBatch() {
    long others = batches.getAndIncrement();
    long left = SEND_BUFFER_BYTES - others * LARGEST_BATCH_BYTES;
    return (int) Math.max(Block.USUAL_LENGTH, Math.min(LARGEST_BATCH_BYTES, left));
  }

  void endBatch() {
    batches.decrementAndGet();
  }
}
