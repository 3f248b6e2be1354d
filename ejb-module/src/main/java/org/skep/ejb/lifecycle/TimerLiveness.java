package org.skep.ejb.lifecycle;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;
import org.skep.ejb.monitoring.TimerName;
import org.skep.persistence.time.Ticker;

/**
 * Asks for a restart of the node when any of its timers has stopped. Timers keep ticking while the
 * database is down, so an outage of the database restarts nothing.
 */
@Liveness
@ApplicationScoped
public class TimerLiveness implements HealthCheck {
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(10);

  @Inject Ticker ticker;

  private final Map<TimerName, Long> lastTicks = new ConcurrentHashMap<>();

  /** Starts watching every timer, so that one that never fires is noticed too. */
  @PostConstruct
  void start() {
    Stream.of(TimerName.values()).forEach(this::ticked);
  }

  void ticked(TimerName timer) {
    lastTicks.put(timer, ticker.nanos());
  }

  @Override
  public HealthCheckResponse call() {
    List<TimerName> stopped = stopped();
    HealthCheckResponseBuilder response = HealthCheckResponse.named("timer");
    stopped.forEach(timer -> response.withData(timer.label(), "stopped"));
    return response.status(stopped.isEmpty()).build();
  }

  List<TimerName> stopped() {
    return lastTicks.entrySet().stream()
        .filter(tick -> ticker.since(tick.getValue()).compareTo(LONGEST_SILENCE) >= 0)
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }
}
