package org.skep.ejb.lifecycle;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.skep.persistence.time.Ticker;

/** Answers the readiness checks within a few seconds, whatever the database does. */
@ApplicationScoped
public class DatabaseHealth {
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(3);

  @Inject DatabaseCheck check;
  @Inject DatabaseMonitor monitor;
  @Inject Ticker ticker;

  // Guarded by this.
  private Started latest =
      new Started(CompletableFuture.completedFuture(DatabaseCheck.Finding.SILENT), 0);

  private record Started(Future<DatabaseCheck.Finding> finding, long at) {}

  DatabaseCheck.Finding current() {
    if (monitor.isDown()) {
      return DatabaseCheck.Finding.SILENT;
    }
    Started shared = sharedCheck();
    try {
      return shared
          .finding()
          .get(LONGEST_WAIT.minus(ticker.since(shared.at())).toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      return DatabaseCheck.Finding.SILENT;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return DatabaseCheck.Finding.SILENT;
    }
  }

  /** Callers share the check that is under way, so a database that hangs holds only one thread. */
  private synchronized Started sharedCheck() {
    if (latest.finding().isDone()) {
      latest = new Started(check.start(), ticker.nanos());
    }
    return latest;
  }
}
