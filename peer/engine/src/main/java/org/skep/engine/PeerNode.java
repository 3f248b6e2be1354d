package org.skep.engine;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.skep.engine.membership.ContentAddress;
import org.skep.engine.membership.LocalPeer;
import org.skep.engine.membership.NodeProfile;
import org.skep.engine.membership.ServerSync;
import org.skep.engine.membership.TransferPolicy;
import org.skep.engine.schedule.Scheduler;
import org.skep.engine.store.ContentStore;
import org.skep.engine.swarm.IoThreads;
import org.skep.engine.swarm.PeerPort;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.Port;

/**
 * A process's one peer. It has one listening port, one scheduler, and one batched exchange with
 * each server, however many contents it has open. It exchanges pieces whether or not a server
 * answers. Safe for many threads.
 */
public final class PeerNode implements AutoCloseable {
  private static final Duration LONGEST_LEAVE = Duration.ofSeconds(8);

  private final IoThreads threads = new IoThreads();
  private final PeerPort port;
  private final Scheduler scheduler;
  private final LocalPeer self;

  // Guarded by this.
  private final Map<URI, ServerSync> servers = new HashMap<>();

  /**
   * Starts to listen.
   *
   * @param listen port 0 takes any free one
   */
  public PeerNode(InetSocketAddress listen, NodeProfile profile) throws IOException {
    try {
      port = new PeerPort(threads, listen);
    } catch (IOException e) {
      threads.close();
      throw e;
    }
    scheduler = new Scheduler();
    self = new LocalPeer(profile, new Port(port.address().getPort()));
  }

  /**
   * Serves and fetches a content at once, and joins its overlay in the background. The storage
   * stays the caller's. A node has each content open at most once.
   */
  public synchronized Transfer open(
      ContentAddress content, ContentStore storage, TransferPolicy policy) {
    servers.values().removeIf(ServerSync::stopIfUnused);
    ServerSync sync =
        servers.computeIfAbsent(
            content.server().address(),
            unused -> new ServerSync(content.server(), self, scheduler));
    return new Transfer(sync.join(port, content, storage, policy));
  }

  public InetSocketAddress address() {
    return port.address();
  }

  /** For the caller's own repeated work. It stops when the node is closed. */
  public Scheduler scheduler() {
    return scheduler;
  }

  /**
   * Has the node listed at a relay's public endpoint from now on.
   *
   * @param origins gives the real source of a connection that the relay forwarded
   */
  public void listAtRelay(Endpoint endpoint, UnaryOperator<InetSocketAddress> origins) {
    port.setOrigins(origins);
    self.listAt(endpoint);
    renewAll();
  }

  /** Renews every membership now, as when the server may have forgotten them. */
  public synchronized void renewAll() {
    servers.values().forEach(ServerSync::renewAll);
  }

  /** Leaves every overlay. What a server cannot be told within a few seconds lapses by itself. */
  public void leaveAll() {
    List<ServerSync> all;
    synchronized (this) {
      all = List.copyOf(servers.values());
    }
    CompletableFuture.allOf(
            all.stream().map(ServerSync::leaveAll).toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, LONGEST_LEAVE.toMillis(), TimeUnit.MILLISECONDS)
        .join();
    all.forEach(ServerSync::abandonAll);
  }

  /** Leaves every overlay, and frees the port and the threads. */
  @Override
  public void close() {
    leaveAll();
    scheduler.close();
    port.close();
    threads.close();
  }
}
