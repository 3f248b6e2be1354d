package org.skep.edge.relay;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.skep.engine.retry.Backoff;
import org.skep.protocol.client.ResourceClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.orcp.Requirement;
import org.skep.vocabulary.Refusal;

/**
 * Keeps a local port reachable at a relay's public port. It reserves the relay, opens the tunnel
 * again whenever that breaks, and follows the reservation when the server moves it to another edge.
 */
public final class RelayedPort implements AutoCloseable {
  private static final Backoff BACKOFF = new Backoff(Duration.ofMillis(500), Duration.ofSeconds(8));

  /** What to do when the reservation was released by someone else, or has timed out. */
  public enum WhenEnded {
    FAIL,
    RESERVE_AGAIN
  }

  /** Is called by one thread at a time, and should not block. */
  public interface Listener {
    /** Visitors now arrive at this place. It is the first, or its address differs from the last. */
    void reachableAt(RelayPlace place);

    /** The tunnel is down, and will be opened again. The same reason is not told twice running. */
    default void disconnected(String reason) {}

    /** The tunnel is open again at the same address. */
    default void reconnected() {}

    /** No further attempt will be made. The owner still has to close the port. */
    void failed(RuntimeException cause);
  }

  private record Connection(RelayPlace place, Tunnel tunnel) {}

  private final RelayLease lease;
  private final WhenEnded whenEnded;
  private final InetSocketAddress local;
  private final Listener listener;
  private final Visitors visitors = new Visitors();
  private final CompletableFuture<Void> closed = new CompletableFuture<>();

  /**
   * Reserves nothing yet, so that a shutdown hook can be given the port before {@link #open}.
   *
   * @param timeout how long the reservation outlives this process, should that be killed or cut off
   * @param local where visitors are led; their connections come from this machine's own address
   */
  public RelayedPort(
      ResourceClient server,
      Requirement require,
      Duration timeout,
      WhenEnded whenEnded,
      InetSocketAddress local,
      Listener listener) {
    this.lease = new RelayLease(server, require, timeout);
    this.whenEnded = whenEnded;
    this.local = local;
    this.listener = listener;
  }

  /**
   * Returns once the listener has been told the public address, or the port has been closed. This
   * first attempt is not retried; a thread of the port's own does all that follows.
   *
   * @throws SkepException if no relay can be reserved
   * @throws IOException if the relay cannot be reached
   */
  public void open() throws IOException {
    lease.reserve();
    Optional<RelayPlace> place = lease.place();
    if (closed.isDone()) {
      return;
    }
    Connection first = connect(place.orElseThrow(RelayedPort::ended));
    listener.reachableAt(first.place());
    Thread keeper = new Thread(() -> keepOpen(first), "relayed-port");
    keeper.setDaemon(true);
    keeper.start();
  }

  /**
   * Closes the tunnel and releases the reservation. Any thread may, and more than once.
   *
   * @throws SkepException if the server could not be told; the reservation then times out
   */
  @Override
  public void close() {
    closed.complete(null);
    lease.close();
  }

  public Visitors visitors() {
    return visitors;
  }

  private void keepOpen(Connection first) {
    try {
      Optional<Connection> current = Optional.of(first);
      while (current.isPresent()) {
        try (Tunnel tunnel = current.get().tunnel()) {
          CompletableFuture.anyOf(tunnel.lost().toCompletableFuture(), closed).join();
        }
        current = reconnect(current.get().place());
      }
    } catch (RuntimeException e) {
      if (!closed.isDone()) {
        listener.failed(e);
      }
    }
  }

  /** Empty if the port is closed first. */
  private Optional<Connection> reconnect(RelayPlace last) {
    RelayPlace place = last;
    String trouble = "the connection to the relay was lost";
    String told = "";
    for (int failures = 1; !isClosedWithin(BACKOFF.delay(failures)); failures++) {
      Optional<RelayPlace> found = locate(place);
      if (!trouble.equals(told)) {
        listener.disconnected(trouble);
        told = trouble;
      }
      try {
        place = found.orElseGet(this::reserveAgain);
        Connection connection = connect(place);
        if (place.address().equals(last.address())) {
          listener.reconnected();
        } else {
          listener.reachableAt(place);
        }
        return Optional.of(connection);
      } catch (IOException e) {
        trouble = String.valueOf(e.getMessage());
        lease.probe(place);
      } catch (SkepException e) {
        // No relay is free now, but one may be later. Refused credentials end the next look-up.
        trouble = "no relay could be reserved: " + e.reason();
      }
    }
    return Optional.empty();
  }

  /** Empty if the reservation has ended and is to be made again. */
  private Optional<RelayPlace> locate(RelayPlace last) {
    try {
      Optional<RelayPlace> place = lease.place();
      if (place.isEmpty() && whenEnded == WhenEnded.FAIL) {
        throw ended();
      }
      return place;
    } catch (SkepException e) {
      if (!e.isTransient()) {
        throw e;
      }
      // While the server is away, the edge may well be where it was.
      return Optional.of(last);
    }
  }

  private RelayPlace reserveAgain() {
    lease.reserve();
    return lease.place().orElseThrow(RelayedPort::ended);
  }

  private Connection connect(RelayPlace place) throws IOException {
    RelayLink link =
        Refusal.naming("the relay's link_address", () -> RelayLink.parse(place.link()));
    return new Connection(place, Tunnel.open(link, place.address().port(), local, visitors));
  }

  private boolean isClosedWithin(Duration wait) {
    return closed
        .thenApply(ignored -> true)
        .completeOnTimeout(false, wait.toNanos(), TimeUnit.NANOSECONDS)
        .join();
  }

  private static Refusal ended() {
    return Refusal.declined("the reservation has ended: it was released, or its timeout ran out");
  }
}
