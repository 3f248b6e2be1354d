package org.skep.ejb.lifecycle;

import jakarta.annotation.Resource;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import javax.sql.DataSource;
import org.skep.ejb.monitoring.TimerName;
import org.skep.persistence.database.Schema;

/** Probes the database each second for the {@link DatabaseMonitor}. */
@Singleton
@Startup
@DependsOn("Bootstrap")
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class DatabaseProbe {
  @Resource(lookup = "jdbc/skep")
  DataSource database;

  @Inject TimerRunner runner;
  @Inject DatabaseMonitor monitor;

  @Schedule(hour = "*", minute = "*", second = "*", persistent = false)
  public void tick() {
    runner.run(
        TimerName.DATABASE_PROBE,
        new Step("probe the database", () -> monitor.probe(() -> Schema.answers(database))));
  }
}
