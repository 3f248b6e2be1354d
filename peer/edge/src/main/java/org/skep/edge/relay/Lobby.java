package org.skep.edge.relay;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.common.session.SessionListener;

/**
 * The SSH connections that have no tunnel yet, logged in or not. They are bounded in number and in
 * time. The address with the most of them makes room, so one host cannot keep the others out.
 */
final class Lobby implements SessionListener {
  record Bounds(int connections, Duration time) {
    static final Bounds DEFAULT = new Bounds(128, Duration.ofSeconds(30));
  }

  private record Guest(InetAddress address, Future<?> deadline) {}

  private final Bounds bounds;
  private final ScheduledExecutorService timer;

  // Guarded by this. Oldest first.
  private final Map<Session, Guest> guests = new LinkedHashMap<>();

  Lobby(Bounds bounds, ScheduledExecutorService timer) {
    this.bounds = bounds;
    this.timer = timer;
  }

  @Override
  public void sessionEstablished(Session session) {
    enter(session).ifPresent(surplus -> surplus.close(true));
  }

  @Override
  public void sessionClosed(Session session) {
    leave(session);
  }

  synchronized void leave(Session session) {
    Guest guest = guests.remove(session);
    if (guest != null) {
      guest.deadline().cancel(false);
    }
  }

  private synchronized Optional<Session> enter(Session session) {
    InetAddress address =
        ((InetSocketAddress) session.getIoSession().getRemoteAddress()).getAddress();
    Future<?> deadline =
        timer.schedule(() -> session.close(true), bounds.time().toMillis(), TimeUnit.MILLISECONDS);
    guests.put(session, new Guest(address, deadline));
    if (guests.size() <= bounds.connections()) {
      return Optional.empty();
    }
    Map<InetAddress, Long> counts =
        guests.values().stream()
            .collect(Collectors.groupingBy(Guest::address, Collectors.counting()));
    Long most = Collections.max(counts.values());
    Optional<Session> surplus =
        guests.entrySet().stream()
            .filter(guest -> most.equals(counts.get(guest.getValue().address())))
            .map(Map.Entry::getKey)
            .findFirst();
    surplus.ifPresent(this::leave);
    return surplus;
  }
}
