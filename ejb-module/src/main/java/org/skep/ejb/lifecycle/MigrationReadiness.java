package org.skep.ejb.lifecycle;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import javax.sql.DataSource;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.skep.persistence.database.Schema;

/** A node is not ready once a later release has migrated the database under it. */
@Readiness
@ApplicationScoped
public class MigrationReadiness implements HealthCheck {
  @Resource(lookup = "jdbc/skep")
  DataSource database;

  @Inject DatabaseHealth health;

  private volatile Optional<String> own = Optional.empty();

  void migrated() {
    own = Schema.version(database);
  }

  @Override
  public HealthCheckResponse call() {
    Optional<String> found = health.current().version();
    return HealthCheckResponse.named("migrations")
        .withData("version", found.orElse("unknown"))
        .status(found.isPresent() && found.equals(own))
        .build();
  }
}
