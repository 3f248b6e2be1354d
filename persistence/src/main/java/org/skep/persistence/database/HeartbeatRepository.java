package org.skep.persistence.database;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;

/**
 * Stores the time at which a node last served. This separates a lease that ran out from one that
 * could not be renewed because no server was running.
 */
@ApplicationScoped
public class HeartbeatRepository {
  @Inject Sql sql;

  /** Notes that this node is serving, and returns when any node last did so. */
  public Instant record() {
    Instant last = sql.one("select beat_at from pulse for update", row -> row.instant("beat_at"));
    sql.update("update pulse set beat_at = clock_timestamp()");
    return last;
  }
}
