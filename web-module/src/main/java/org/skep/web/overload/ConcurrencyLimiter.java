package org.skep.web.overload;

import java.time.Duration;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.skep.persistence.time.Ticker;

/** Limits how many requests are served at once, whoever sent them. */
public final class ConcurrencyLimiter {
  private final IntSupplier limit;
  private final Supplier<Duration> longestWait;

  /** This object's monitor guards the queue and the count below. */
  private final BurstQueue queue;

  private int inside;

  public ConcurrencyLimiter(IntSupplier limit, Supplier<Duration> longestWait, Ticker ticker) {
    this.queue = new BurstQueue(this, ticker);
    this.limit = limit;
    this.longestWait = longestWait;
  }

  /** Returns whether the request is admitted. An admitted request must call {@link #leave}. */
  public boolean enter() {
    int most = limit.getAsInt();
    return enterAtOnce(most) || enterInTurn(most, longestWait.get());
  }

  @SuppressWarnings("NotifyNotNotifyAll") // All wait for the same thing, and there is one of it.
  public synchronized void leave() {
    inside--;
    if (queue.waiting() > 0) {
      notify();
    }
  }

  private synchronized boolean enterAtOnce(int most) {
    return take(most - queue.waiting());
  }

  private synchronized boolean enterInTurn(int most, Duration wait) {
    return enterAtOnce(most) || queue.await(() -> take(most), wait);
  }

  private boolean take(int most) {
    if (inside >= most) {
      return false;
    }
    inside++;
    return true;
  }
}
