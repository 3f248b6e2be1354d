package org.skep.ejb.lifecycle;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import javax.sql.DataSource;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.skep.persistence.database.Schema;

/** The server is ready while it can read its own schema. */
@Readiness
@ApplicationScoped
public class DatabaseReadiness implements HealthCheck {
  @Resource(lookup = "jdbc/skep")
  DataSource database;

  @Inject DatabaseMonitor monitor;

  @Override
  public HealthCheckResponse call() {
    boolean ready = !monitor.isDown() && Schema.answers(database);
    return HealthCheckResponse.named("database").status(ready).build();
  }
}
