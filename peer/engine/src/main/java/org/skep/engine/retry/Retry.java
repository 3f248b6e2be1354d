package org.skep.engine.retry;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.skep.protocol.client.SkepException;

/**
 * Repeats an attempt on the calling thread until it succeeds. Code that runs on a scheduler uses
 * {@link Backoff} directly. Instances are immutable.
 */
public final class Retry {
  /** One try at the work. */
  public interface Attempt<T, X extends Exception> {
    T run() throws X, InterruptedException;
  }

  /** Is told of each failure that will be retried. */
  public interface Listener {
    void retrying(Exception failure, int failures);
  }

  private final Backoff backoff;
  private final Predicate<Exception> worthRetrying;
  private final Duration limit;
  private final Listener listener;

  private Retry(
      Backoff backoff, Predicate<Exception> worthRetrying, Duration limit, Listener listener) {
    this.backoff = backoff;
    this.worthRetrying = worthRetrying;
    this.limit = limit;
    this.listener = listener;
  }

  /** Retries the failures that the predicate accepts, without end. */
  public static Retry on(Predicate<Exception> worthRetrying, Backoff backoff) {
    return new Retry(
        backoff, worthRetrying, ChronoUnit.FOREVER.getDuration(), (failure, failures) -> {});
  }

  /** Retries what {@link SkepException#isTransient} accepts, without end. */
  public static Retry onTransient(Backoff backoff) {
    return on(failure -> failure instanceof SkepException e && e.isTransient(), backoff);
  }

  /**
   * Gives up once that long has passed since the first failure. The last wait is cut short to end
   * then, and an attempt that is under way is left to finish.
   */
  public Retry within(Duration limit) {
    return new Retry(backoff, worthRetrying, limit, listener);
  }

  public Retry notifying(Listener listener) {
    return new Retry(backoff, worthRetrying, limit, listener);
  }

  /** Returns the first success, or throws the failure at which it gave up. */
  public <T, X extends Exception> T call(Attempt<T, X> attempt) throws X, InterruptedException {
    long firstFailure = 0;
    for (int failures = 1; ; failures++) {
      try {
        return attempt.run();
      } catch (InterruptedException e) {
        throw e;
      } catch (Exception e) {
        if (Thread.interrupted()) {
          throw new InterruptedException(e.getMessage());
        }
        if (failures == 1) {
          firstFailure = System.nanoTime();
        }
        Duration left = limit.minusNanos(System.nanoTime() - firstFailure);
        if (left.isNegative() || !worthRetrying.test(e)) {
          throw e;
        }
        listener.retrying(e, failures);
        Duration delay = backoff.delay(failures, e);
        TimeUnit.NANOSECONDS.sleep((delay.compareTo(left) < 0 ? delay : left).toNanos());
      }
    }
  }
}
