package org.skep.engine.retry;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoubleSupplier;
import org.skep.protocol.client.SkepException;

/**
 * Delays that double with each failure, up to a cap. Each is shortened at random by up to half, so
 * that peers that failed together do not come back together.
 *
 * @param random gives numbers from 0 to 1
 */
public record Backoff(Duration first, Duration cap, DoubleSupplier random) {
  /** A mistaken {@code Retry-After} must not silence a peer for hours. */
  private static final Duration LONGEST_RETRY_AFTER = Duration.ofMinutes(5);

  private static final Backoff AFTER_OUTAGE =
      new Backoff(Duration.ofMillis(250), Duration.ofSeconds(5));
  private static final Backoff AFTER_REFUSAL =
      new Backoff(Duration.ofSeconds(1), Duration.ofMinutes(1));

  public Backoff {
    if (first.isNegative() || first.isZero() || cap.compareTo(first) < 0) {
      throw new IllegalArgumentException("cannot back off from " + first + " to " + cap);
    }
  }

  public Backoff(Duration first, Duration cap) {
    this(first, cap, () -> ThreadLocalRandom.current().nextDouble());
  }

  /**
   * How long a process that must stay in touch with its server waits. A refusal seldom ends soon.
   */
  public static Duration beforeCallingAgain(int failures, SkepException last) {
    return (last.isTransient() ? AFTER_OUTAGE : AFTER_REFUSAL).delay(failures, last);
  }

  /** The wait after that many failures in a row, counted from 1. */
  public Duration delay(int failures) {
    double doubled = Math.scalb((double) first.toNanos(), failures - 1);
    double full = Math.min(doubled, (double) cap.toNanos());
    return Duration.ofNanos(Math.round(full * (1 - random.getAsDouble() / 2)));
  }

  /** The same, on top of any wait that the server asked for with the last failure. */
  public Duration delay(int failures, Throwable last) {
    Duration asked =
        last instanceof SkepException refusal
            ? refusal.retryAfter().orElse(Duration.ZERO)
            : Duration.ZERO;
    return delay(failures)
        .plus(asked.compareTo(LONGEST_RETRY_AFTER) < 0 ? asked : LONGEST_RETRY_AFTER);
  }
}
