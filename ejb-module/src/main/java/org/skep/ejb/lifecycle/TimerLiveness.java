package org.skep.ejb.lifecycle;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;

/** A node whose timer has stopped needs a restart. One that has only lost its database does not. */
@Liveness
@ApplicationScoped
public class TimerLiveness implements HealthCheck {
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(10);

  private volatile long lastTick = System.nanoTime();

  void ticked() {
    lastTick = System.nanoTime();
  }

  @Override
  public HealthCheckResponse call() {
    boolean running = System.nanoTime() - lastTick < LONGEST_SILENCE.toNanos();
    return HealthCheckResponse.named("timer").status(running).build();
  }
}
