package org.skep.ejb.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import java.util.Optional;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.skep.ejb.settings.BrokerSettings;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.access.Principal;
import org.skep.persistence.reservation.Edge;

/** Holds readiness back until the edge that is started with the server has first registered. */
@Readiness
@ApplicationScoped
public class LocalEdgeReadiness implements HealthCheck {
  @Inject Settings settings;

  private volatile boolean arrived;

  @Override
  public HealthCheckResponse call() {
    boolean up = arrived || settings.get(BrokerSettings.READY_EDGE).isEmpty();
    return HealthCheckResponse.named("local-edge").status(up).build();
  }

  void registered(@Observes(during = TransactionPhase.AFTER_SUCCESS) Edge edge) {
    if (settings
        .get(BrokerSettings.READY_EDGE)
        .map(Principal::user)
        .equals(Optional.of(edge.owner()))) {
      arrived = true;
    }
  }
}
