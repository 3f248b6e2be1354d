package org.skep.ejb.lifecycle;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** The server is ready while it can read its own schema. */
@Readiness
@ApplicationScoped
public class DatabaseReadiness implements HealthCheck {
  @Inject DatabaseHealth health;

  @Override
  public HealthCheckResponse call() {
    return HealthCheckResponse.named("database").status(health.current().answers()).build();
  }
}
