package org.skep.engine.limit;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * A token bucket that may go into debt, so that callers are served in the order they asked and any
 * amount can be booked at any rate. It never blocks.
 */
public final class RateLimiter {
  public static final long UNLIMITED = Long.MAX_VALUE;

  private static final double NANOS_PER_SECOND = 1e9;
  private static final double BURST_SECONDS = 0.1;
  private static final int QUANTA_PER_SECOND = 20;
  private static final int LARGEST_QUANTUM = 256 * 1024;

  private final LongSupplier nanoTime;
  private volatile long rate = UNLIMITED;

  // Guarded by this.
  private double balance;
  private long settledAt;

  public RateLimiter() {
    this(System::nanoTime);
  }

  RateLimiter(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
    this.settledAt = nanoTime.getAsLong();
  }

  /** A rate of nothing counts as one byte a second, so that waiters notice when it rises again. */
  public synchronized void setRate(long bytesPerSecond) {
    settle();
    rate = Math.max(1, bytesPerSecond);
  }

  long rate() {
    return rate;
  }

  /** The most to book at once: larger steps make the flow jerky, and slow to follow a new rate. */
  public int quantum() {
    return (int) Math.max(1, Math.min(LARGEST_QUANTUM, rate / QUANTA_PER_SECOND));
  }

  /** Books the bytes, and says how long to wait before moving them. */
  public Duration reserve(long bytes) {
    return rate == UNLIMITED ? Duration.ZERO : borrow(bytes);
  }

  private synchronized Duration borrow(long bytes) {
    settle();
    balance -= (double) bytes;
    return balance >= 0
        ? Duration.ZERO
        : Duration.ofNanos((long) (-balance / (double) rate * NANOS_PER_SECOND));
  }

  private void settle() {
    long now = nanoTime.getAsLong();
    double earned = (double) (now - settledAt) / NANOS_PER_SECOND * (double) rate;
    balance = rate == UNLIMITED ? 0 : Math.min(balance + earned, (double) rate * BURST_SECONDS);
    settledAt = now;
  }
}
