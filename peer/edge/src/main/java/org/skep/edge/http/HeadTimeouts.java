package org.skep.edge.http;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.util.thread.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * Closes a connection that has been without a call for too long. Jetty's idle timeout would not do:
 * it starts again with each byte, so a request's headers could trickle in for days.
 */
final class HeadTimeouts implements Connection.Listener {
  private final Map<Connection, Scheduler.Task> timers = new ConcurrentHashMap<>();
  private final Scheduler scheduler;
  private final Duration limit;

  HeadTimeouts(Scheduler scheduler, Duration limit) {
    this.scheduler = scheduler;
    this.limit = limit;
  }

  @Override
  public void onOpened(Connection connection) {
    timers.put(connection, startTimer(connection));
  }

  @Override
  public void onClosed(Connection connection) {
    cancel(timers.remove(connection));
  }

  /** Stops the connection's timer for a call, and returns the action that starts it again. */
  Runnable suspend(Connection connection) {
    cancel(timers.get(connection));
    return () -> timers.computeIfPresent(connection, (open, stopped) -> startTimer(open));
  }

  private Scheduler.Task startTimer(Connection connection) {
    return scheduler.schedule(() -> connection.getEndPoint().close(), limit);
  }

  private static void cancel(Scheduler.@Nullable Task timer) {
    if (timer != null) {
      timer.cancel();
    }
  }
}
