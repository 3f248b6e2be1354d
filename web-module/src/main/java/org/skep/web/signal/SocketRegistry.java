package org.skep.web.signal;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.skep.ejb.cluster.RemoteSockets;
import org.skep.vocabulary.PeerId;

/**
 * Maps peer ids to their sockets. An id belongs to its socket for as long as the socket is open.
 */
@ApplicationScoped
public class SocketRegistry {
  private static final long PING_SECONDS = 45;

  @Resource ManagedScheduledExecutorService timer;
  @Inject RemoteSockets remote;

  private final ConcurrentMap<PeerId, SignalSocket> sockets = new ConcurrentHashMap<>();
  private Optional<Future<?>> pings = Optional.empty();

  @PostConstruct
  void start() {
    remote.listen(
        (to, frame) ->
            Optional.ofNullable(sockets.get(to)).ifPresent(socket -> socket.send(frame)));
    pings =
        Optional.of(
            timer.scheduleWithFixedDelay(
                () -> sockets.values().forEach(SignalSocket::ping),
                PING_SECONDS,
                PING_SECONDS,
                TimeUnit.SECONDS));
  }

  @PreDestroy
  void stop() {
    pings.ifPresent(task -> task.cancel(false));
  }

  /** Returns false if the id is another open socket's. */
  boolean connect(PeerId id, SignalSocket socket) {
    boolean taken = false;
    try {
      taken =
          sockets
                  .merge(id, socket, (held, offered) -> held.isOpen() ? held : offered)
                  .equals(socket)
              && remote.claim(id);
      return taken;
    } finally {
      if (!taken) {
        sockets.remove(id, socket);
      }
    }
  }

  void disconnect(PeerId id, SignalSocket socket) {
    // The grid's entry is removed first. Later, it might already belong to a new socket with the
    // same id.
    if (socket.equals(sockets.get(id))) {
      remote.release(id);
      sockets.remove(id, socket);
    }
  }

  /** A frame for an unknown peer is dropped silently, as the clients expect. */
  void forward(PeerId to, String frame) {
    Optional.ofNullable(sockets.get(to))
        .ifPresentOrElse(socket -> socket.send(frame), () -> remote.forward(to, frame));
  }
}
