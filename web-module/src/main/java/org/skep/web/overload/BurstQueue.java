package org.skep.web.overload;

import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.skep.persistence.time.Ticker;

/**
 * Lets requests wait during a short burst, but not during lasting overload. All requests in one
 * spell of overload share a deadline. After it, requests are refused at once until there has been a
 * quiet period. This keeps health checks from queueing behind them.
 *
 * <p>The owner's monitor guards this object, and is notified when there may be room.
 */
final class BurstQueue {
  private static final long QUIET_PERIOD = TimeUnit.MILLISECONDS.toNanos(250);

  /**
   * Waiters also poll, because nothing notifies them when a client falls behind or a limit is
   * raised.
   */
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

  /** Waits for room until the shared deadline, and returns whether there was any. */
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
