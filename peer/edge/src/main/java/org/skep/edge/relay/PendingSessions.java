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
 * time. When there are too many, the oldest from the address with the most is closed, so one host
 * cannot keep the others out.
 */
final class PendingSessions implements SessionListener {
  record Bounds(int connections, Duration time) {
    static final Bounds DEFAULT = new Bounds(128, Duration.ofSeconds(30));
  }

  private record Pending(InetAddress address, Future<?> deadline) {}

  private final Bounds bounds;
  private final ScheduledExecutorService timer;

  // Guarded by this. The oldest comes first.
  private final Map<Session, Pending> sessions = new LinkedHashMap<>();

  PendingSessions(Bounds bounds, ScheduledExecutorService timer) {
    this.bounds = bounds;
    this.timer = timer;
  }

  @Override
  public void sessionEstablished(Session session) {
    add(session).ifPresent(surplus -> surplus.close(true));
  }

  @Override
  public void sessionClosed(Session session) {
    remove(session);
  }

  synchronized void remove(Session session) {
    Pending pending = sessions.remove(session);
    if (pending != null) {
      pending.deadline().cancel(false);
    }
  }

  private synchronized Optional<Session> add(Session session) {
    InetAddress address =
        ((InetSocketAddress) session.getIoSession().getRemoteAddress()).getAddress();
    Future<?> deadline =
        timer.schedule(() -> session.close(true), bounds.time().toMillis(), TimeUnit.MILLISECONDS);
    sessions.put(session, new Pending(address, deadline));
    if (sessions.size() <= bounds.connections()) {
      return Optional.empty();
    }
    Map<InetAddress, Long> counts =
        sessions.values().stream()
            .collect(Collectors.groupingBy(Pending::address, Collectors.counting()));
    Long most = Collections.max(counts.values());
    Optional<Session> surplus =
        sessions.entrySet().stream()
            .filter(pending -> most.equals(counts.get(pending.getValue().address())))
            .map(Map.Entry::getKey)
            .findFirst();
    surplus.ifPresent(this::remove);
    return surplus;
  }
}
