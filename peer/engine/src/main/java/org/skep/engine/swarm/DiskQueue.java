package org.skep.engine.swarm;

import io.netty.channel.Channel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs one connection's disk work in order, off the event loop. While the disk lags, the connection
 * is not read, so that TCP slows the sender.
 */
final class DiskQueue {
  private static final int MOST_WAITING = 64;

  private final Swarm swarm;
  private final Channel channel;
  private final List<Work> waiting = new ArrayList<>();
  private boolean running;

  /** One step, which runs whether or not the earlier ones failed. */
  interface Work {
    void run() throws IOException;
  }

  DiskQueue(Swarm swarm, Channel channel) {
    this.swarm = swarm;
    this.channel = channel;
  }

  void add(Work work) {
    waiting.add(work);
    if (!running) {
      running = true;
      swarm.post(this::start);
    }
    if (waiting.size() >= MOST_WAITING) {
      channel.config().setAutoRead(false);
    }
  }

  private void start() {
    List<Work> batch = List.copyOf(waiting);
    waiting.clear();
    running = !batch.isEmpty();
    channel.config().setAutoRead(true);
    if (running) {
      swarm.onDisk(() -> batch.forEach(this::attempt), this::start);
    }
  }

  private void attempt(Work work) {
    try {
      work.run();
    } catch (IOException e) {
      swarm.post(() -> swarm.storeFailed(e));
    }
  }
}
