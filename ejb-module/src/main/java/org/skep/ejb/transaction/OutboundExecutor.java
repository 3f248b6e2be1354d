package org.skep.ejb.transaction;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.skep.vocabulary.Refusal;

/**
 * Runs a bounded number of outbound calls on the container's executor. They must not run on HTTP
 * threads: an edge calls the server back while it is being called, and that needs a free HTTP
 * thread.
 */
@ApplicationScoped
public class OutboundExecutor {
  private static final int AT_ONCE = 128;
  private static final Logger LOG = Logger.getLogger(OutboundExecutor.class.getName());

  @Resource ManagedExecutorService executor;
  private final Semaphore permits = new Semaphore(AT_ONCE);

  public <T> CompletableFuture<T> submit(Supplier<T> work) {
    if (!permits.tryAcquire()) {
      throw new Refusal(Refusal.Kind.UNAVAILABLE, "too many requests are waiting for edges");
    }
    CompletableFuture<T> result = new CompletableFuture<>();
    try {
      result.completeAsync(work, executor);
    } catch (RuntimeException rejected) {
      result.completeExceptionally(rejected);
    }
    return result.whenComplete((value, failure) -> permits.release());
  }

  /**
   * Starts work without waiting for it. A failure is only logged, so use this for work that a timer
   * will retry.
   */
  @SuppressWarnings("FutureReturnValueIgnored")
  public void start(Runnable work) {
    submit(
            () -> {
              work.run();
              return true;
            })
        .exceptionally(
            failure -> {
              LOG.log(Level.WARNING, "Background work failed: {0}", failure.toString());
              return false;
            });
  }

  /** Returns how many more tasks a timer may start. Half of the capacity is kept for requests. */
  public int spareCapacity() {
    return Math.max(0, permits.availablePermits() - AT_ONCE / 2);
  }
}
