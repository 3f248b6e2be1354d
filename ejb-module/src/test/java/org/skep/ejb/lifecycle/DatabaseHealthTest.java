package org.skep.ejb.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class DatabaseHealthTest {
  private final DatabaseHealth health = new DatabaseHealth();
  private final List<CompletableFuture<DatabaseCheck.Finding>> started = new ArrayList<>();
  private Duration time = Duration.ZERO;

  @Test
  void aDatabaseThatHangsIsAskedOnceAndCountsAsSilentUntilItAnswers() {
    // Each look at the clock is past the wait, so that the test does not sit it out.
    health.ticker =
        () -> {
          time = time.plusSeconds(4);
          return time.toNanos();
        };
    health.monitor = new DatabaseMonitor();
    DatabaseCheck.Finding well = new DatabaseCheck.Finding(true, Optional.of("9"));
    health.check =
        new DatabaseCheck() {
          @Override
          public Future<Finding> start() {
            started.add(
                started.isEmpty()
                    ? new CompletableFuture<>()
                    : CompletableFuture.completedFuture(well));
            return started.get(started.size() - 1);
          }
        };

    assertThat(health.current().answers()).isFalse();
    assertThat(health.current().version()).isEmpty();
    assertThat(started).hasSize(1);

    started.get(0).complete(well);
    assertThat(health.current()).isEqualTo(well);
  }
}
