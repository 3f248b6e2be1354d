package org.skep.web.overload;

import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.skep.persistence.time.Ticker;

/**
 * Lets a burst wait, but not a standing crowd. All who come in one crowded spell share a deadline,
 * and after it nobody waits until there has been a calm. So the HTTP threads soon go back to
 * emptying the container's queue, where the health checks are.
 *
 * <p>Guarded by its owner's monitor, which is notified when there may be room.
 */
final class BurstQueue {
  private static final long QUIET_PERIOD = TimeUnit.MILLISECONDS.toNanos(250);

  /** Room also comes without a notice, when a client falls behind or a limit is raised. */
  private static final long LOOK_AGAIN = TimeUnit.MILLISECONDS.toNanos(50);

  private final Object monitor;
  private final Ticker ticker;
  private int waiting;
  private OptionalLong lastOverloaded = OptionalLong.empty();
  private long deadline;

  BurstQueue(Object monitor, Ticker ticker) {
    this.ticker = ticker;
    this.monitor = monitor;
  }

  int waiting() {
    return waiting;
  }

  /** Whether there was room before the spell's deadline. */
  boolean await(BooleanSupplier tryAcquire, Duration longestWait) {
    long now = ticker.nanos();
    boolean wasQuiet = lastOverloaded.isEmpty() || now - lastOverloaded.getAsLong() >= QUIET_PERIOD;
    if (waiting == 0 && wasQuiet) {
      deadline = now + longestWait.toNanos();
    }
    waiting++;
    try {
      for (long left = deadline - now; left > 0; left = deadline - ticker.nanos()) {
        TimeUnit.NANOSECONDS.timedWait(monitor, Math.min(left, LOOK_AGAIN));
        if (tryAcquire.getAsBoolean()) {
          return true;
        }
      }
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } finally {
      waiting--;
      lastOverloaded = OptionalLong.of(ticker.nanos());
    }
  }
}
