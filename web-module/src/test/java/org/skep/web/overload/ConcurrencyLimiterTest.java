package org.skep.web.overload;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class ConcurrencyLimiterTest {
  private final AtomicReference<Duration> longestWait = new AtomicReference<>(Duration.ZERO);
  private final ConcurrencyLimiter limiter =
      new ConcurrencyLimiter(() -> 2, longestWait::get, System::nanoTime);

  @Test
  void aPlaceIsFreeAgainWhenItsRequestLeaves() {
    assertThat(List.of(limiter.enter(), limiter.enter(), limiter.enter()))
        .containsExactly(true, true, false);

    limiter.leave();

    assertThat(List.of(limiter.enter(), limiter.enter())).containsExactly(true, false);
  }

  @Test
  void aBurstWaitsItsTurnAndNeverExceedsThePlaces() throws Exception {
    longestWait.set(Duration.ofMinutes(1));
    AtomicInteger inside = new AtomicInteger();
    Callable<Integer> request =
        () -> {
          assertThat(limiter.enter()).isTrue();
          int together = inside.incrementAndGet();
          Thread.sleep(1);
          inside.decrementAndGet();
          limiter.leave();
          return together;
        };
    ExecutorService threads = Executors.newFixedThreadPool(16);
    try {
      for (Future<Integer> together : threads.invokeAll(Collections.nCopies(200, request))) {
        assertThat(together.get()).isBetween(1, 2);
      }
    } finally {
      threads.shutdownNow();
    }
  }
}
