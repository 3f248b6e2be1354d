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
 * Runs work that waits for another server on the container's executor, so much at a time. An edge
 * calls back while it is being asked, which it could not if all HTTP threads were waiting for it.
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

  /** For work that a timer will find again if it fails. */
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

  /** How many more a timer should start: it leaves half of the room to requests. */
  public int spareCapacity() {
    return Math.max(0, permits.availablePermits() - AT_ONCE / 2);
  }
}
