package org.skep.persistence.database;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;

/** The one clock that all nodes share. Read it after taking a lock, not before. */
@ApplicationScoped
public class DatabaseClock {
  public static final String NOW = "select clock_timestamp() as now";

  @Inject Sql sql;

  public Instant now() {
    return sql.one(NOW, row -> row.instant("now"));
  }
}
