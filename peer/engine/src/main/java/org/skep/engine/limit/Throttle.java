package org.skep.engine.limit;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One direction of an {@link Allowance}: its rate, and the count of what has passed. */
public final class Throttle {
  private final Allowance allowance;
  private final RateLimiter shared;
  private final RateLimiter own = new RateLimiter();
  private final AtomicLong total = new AtomicLong();
  private volatile RateLimiter limiter;

  Throttle(Allowance allowance, RateLimiter shared) {
    this.allowance = allowance;
    this.shared = shared;
    this.limiter = shared;
  }

  /** The most to move for one call of {@link #reserve}. */
  public int quantum() {
    return (int) Math.max(1, Math.min(limiter.quantum(), allowance.trafficLeft()));
  }

  /** Books the bytes, and says how long to wait before moving them. It does not count them. */
  public Duration reserve(long bytes) {
    return limiter.reserve(bytes);
  }

  /** Notes payload that has been moved. */
  public void count(long bytes) {
    total.addAndGet(bytes);
    allowance.checkCeiling();
  }

  public long total() {
    return total.get();
  }

  long rate() {
    return limiter.rate();
  }

  void book(@Nullable Long bytesPerSecond) {
    if (bytesPerSecond == null) {
      limiter = shared;
    } else {
      own.setRate(bytesPerSecond);
      limiter = own;
    }
  }
}
