package org.skep.ejb.lifecycle;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.logging.Logger;
import org.skep.persistence.time.Ticker;

/**
 * Tracks whether the database is down. Without this, each request would wait for the database and
 * leave a stack trace in Payara's log. One thread probes at a time; any thread may read the state.
 */
@ApplicationScoped
public class DatabaseMonitor {
  /** One failed probe is not enough, because the database may only have dropped a connection. */
  private static final int TELLING_FAILURES = 2;

  /** This is twice the wait for a free connection, so that a busy pool is not taken for a hang. */
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(10);

  private static final Logger LOG = Logger.getLogger(DatabaseMonitor.class.getName());

  @Inject Ticker ticker;

  private volatile OptionalLong unansweredSince = OptionalLong.empty();
  private volatile int failures;

  public boolean isDown() {
    return failures >= TELLING_FAILURES || silence().compareTo(LONGEST_SILENCE) > 0;
  }

  void probe(BooleanSupplier answers) {
    if (unansweredSince.isEmpty()) {
      unansweredSince = OptionalLong.of(ticker.nanos());
    }
    if (answers.getAsBoolean()) {
      if (isDown()) {
        LOG.info(() -> "The database answers again, after %d s".formatted(silence().toSeconds()));
      }
      unansweredSince = OptionalLong.empty();
      failures = 0;
    } else {
      int inARow = failures + 1;
      failures = inARow;
      if (inARow == TELLING_FAILURES) {
        LOG.warning("The database is away; requests get 503 until it answers");
      }
    }
  }

  private Duration silence() {
    OptionalLong since = unansweredSince;
    return since.isPresent() ? ticker.since(since.getAsLong()) : Duration.ZERO;
  }
}
